use ryacc_languages::{juga::Juga, shared};

fn main() -> std::process::ExitCode {
    shared::main::<Juga>()
}
