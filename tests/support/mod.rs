//! The parts of the harness in `tests/programs.rs`.

pub mod case;
pub mod marks;
pub mod process;
