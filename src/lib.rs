mod diagnostics;
mod source;
mod syntax;
