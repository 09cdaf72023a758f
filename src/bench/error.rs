//! Why measuring had to stop.

use std::io;

/// Something that stops the whole benchmark. A problem with just one program is a failure in the report.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("cannot {action}: {source}")]
    Io { action: String, source: io::Error },
    #[error(
        "`mjc bench` needs a JDK, but `{0}` was not found: install one (`sudo apt install default-jdk-headless`, \
         `brew install openjdk`, or from https://adoptium.net), or name its `java` with --java"
    )]
    NoJdk(&'static str),
    #[error("{0}")]
    Tool(String),
}

impl Error {
    /// An argument for `map_err` that says what was being tried: "cannot `action`: the system's reason".
    pub(super) fn cannot(action: impl Into<String>) -> impl FnOnce(io::Error) -> Error {
        |source| Error::Io { action: action.into(), source }
    }
}
