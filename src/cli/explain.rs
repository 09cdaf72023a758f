//! `mjc explain`.

use super::{SUCCESS, output};
use crate::diagnostics::Code;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The code in a message's brackets, such as E0501 [default: list them all]
    #[arg(value_name = "CODE")]
    code: Option<String>,
}

pub(super) fn run(args: &Args) -> Result<u8, String> {
    let text: String = match &args.code {
        None => {
            Code::ALL.iter().flat_map(|code| [code.explanation().lines().next().unwrap_or_default(), "\n"]).collect()
        }
        Some(wanted) => {
            let code = Code::ALL.iter().find(|code| code.as_str().eq_ignore_ascii_case(wanted));
            format!("{}\n", code.ok_or(format!("there is no code `{wanted}`; `mjc explain` lists them"))?.explanation())
        }
    };
    output::print(text.as_bytes()).map(|()| SUCCESS)
}
