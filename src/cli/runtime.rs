//! `mjc runtime`.

use super::{SUCCESS, output};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  mjc build Sort.java -O0 -o Sort.ll
  mjc runtime
  clang-22 Sort.ll libmjrt.a -o sort")]
pub(super) struct Args {
    /// Where to write the archive
    #[arg(short, long, value_name = "OUT", default_value = "libmjrt.a")]
    output: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<u8, String> {
    output::write(&args.output, crate::link::RUNTIME, false).map(|()| SUCCESS)
}
