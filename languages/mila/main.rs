use ryacc_languages::{mila::Mila, shared};

fn main() -> std::process::ExitCode {
    shared::main::<Mila>()
}
