fn main() -> std::process::ExitCode {
    mjc::main()
}
