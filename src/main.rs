fn main() -> std::process::ExitCode {
    tectonaut::run_command_line()
}
