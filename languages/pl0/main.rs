use ryacc_languages::{pl0::Pl0, shared};

fn main() -> std::process::ExitCode {
    shared::main::<Pl0>()
}
