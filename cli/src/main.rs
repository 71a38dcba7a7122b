fn main() -> std::process::ExitCode {
    tclval_cli::main()
}
