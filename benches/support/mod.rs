//! Measures commands with the stopwatch of `mjc bench`, so that all the figures mean the same.

// Only part of each is needed here, and the stopwatch's own tests run with the library's.
#[allow(dead_code)]
#[path = "../../src/bench/error.rs"]
mod error;
#[allow(dead_code)]
#[path = "../../src/bench/stopwatch.rs"]
mod stopwatch;

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use tempfile::TempDir;

use error::Error;
use stopwatch::Stopwatch;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub const MJC: &str = env!("CARGO_BIN_EXE_mjc");

/// Runs `benchmark` under `cargo bench`. `cargo test --all-targets` starts the program too, but without `--bench`.
pub fn main<Args: clap::Parser>(benchmark: fn(Args) -> Result<()>) -> ExitCode {
    if !env::args().any(|arg| arg == "--bench") {
        return ExitCode::SUCCESS;
    }
    match benchmark(Args::parse_from(env::args().filter(|arg| arg != "--bench"))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// What one whole process took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

/// A stopwatch, and a temporary folder to work in.
pub struct Workbench {
    stopwatch: Stopwatch,
    folder: TempDir,
}

impl Workbench {
    pub fn new() -> Result<Workbench> {
        let folder = tempfile::tempdir()?;
        Ok(Workbench { stopwatch: Stopwatch::new(folder.path())?, folder })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs the command, which must succeed, with no input.
    pub fn measure(&self, command: &[OsString]) -> Result<Cost> {
        let reading = self.stopwatch.time(command, Path::new("/dev/null"), &self.path("stdout"))?;
        if !reading.status.success() {
            let reason = reading.stderr.lines().next().map_or_else(|| reading.status.to_string(), str::to_owned);
            let name = Path::new(&command[0]).file_name().unwrap_or_default();
            return Err(format!("{} failed: {reason}", name.display()).into());
        }
        Ok(Cost { seconds: reading.seconds, megabytes: reading.peak_memory_bytes as f64 / 1e6 })
    }
}
