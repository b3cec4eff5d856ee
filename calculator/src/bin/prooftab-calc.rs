//! The `prooftab-calc` command. The Python package runs the same code.

use std::process::ExitCode;

fn main() -> ExitCode {
    prooftab_calc::command::main(std::env::args_os().collect()).into()
}
