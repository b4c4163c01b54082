use ryacc_languages::{imperator::Imperator, shared};

fn main() -> std::process::ExitCode {
    shared::main::<Imperator>()
}
