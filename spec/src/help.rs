//! What a diagnostic advises. Advice that names an option is data, so that each front end words it.

use std::fmt;

use crate::limits::Limit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Help {
    Text(String),
    /// The caller can raise this limit.
    RaiseLimit(Limit),
    /// So can a scanner's `%option`.
    RaiseLimitInSpec(Limit),
    /// The caller can name the file's encoding.
    NameEncoding,
}

impl Help {
    /// In the words of a build script, which has methods where a command line has flags.
    pub(crate) fn for_builder(self) -> Self {
        match self {
            Help::RaiseLimit(limit) => {
                let method = limit.option().replace('-', "_");
                format!("raise the limit with `Builder::{method}`").into()
            }
            Help::NameEncoding => "save the file as UTF-8, or name its encoding with \
                `Builder::encoding`, which needs the `cli` feature"
                .into(),
            Help::Text(_) | Help::RaiseLimitInSpec(_) => self,
        }
    }
}

/// In the words of a command line.
impl fmt::Display for Help {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Help::Text(text) => out.write_str(text),
            Help::RaiseLimit(limit) => {
                let unit = if *limit == Limit::Size { "MIB" } else { "N" };
                write!(out, "raise the limit with `--{} {unit}`", limit.option())
            }
            Help::RaiseLimitInSpec(limit) => {
                write!(out, "the spec can raise it too: `%option {}=N`", limit.option())
            }
            Help::NameEncoding => out.write_str(
                "save the file as UTF-8, or name its encoding: `--encoding windows-1250`",
            ),
        }
    }
}

impl From<String> for Help {
    fn from(text: String) -> Self {
        Help::Text(text)
    }
}

impl From<&str> for Help {
    fn from(text: &str) -> Self {
        Help::Text(text.to_owned())
    }
}
