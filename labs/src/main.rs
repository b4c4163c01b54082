//! `rlab` works the exercises of a compiler course and shows the steps.

fn main() -> std::process::ExitCode {
    ryacc_labs::cli::main()
}
