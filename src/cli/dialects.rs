//! `mjc dialects`.

use super::{SUCCESS, output};
use crate::dialect::{self, DIALECTS};

pub(super) fn run() -> Result<u8, String> {
    let summaries: String =
        DIALECTS.iter().map(|dialect| format!("{:<9} {}\n", dialect.name, dialect.summary)).collect();
    output::print(format!("{summaries}\n{}", dialect::feature_table()).as_bytes()).map(|()| SUCCESS)
}
