fn main() -> std::process::ExitCode {
    ryacc_languages::calc::main()
}
