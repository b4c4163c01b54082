//! Why an exercise has no answer.

use ryacc_spec::{Diagnostic, Diagnostics, Error, Source, cli};

use crate::reading::rendered;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The input is wrong, and these rendered diagnostics say where.
    Diagnosed(String),
    /// The input is well formed, but the exercise cannot be done on it.
    Impossible(String),
    /// The named piece of work ran past the limit on steps.
    Limit { work: String, limit: usize },
    /// The command line is wrong, or a file cannot be read or written.
    Trouble(String),
}

impl Failure {
    pub fn diagnosed(source: &Source, report: &Diagnostics) -> Self {
        Self::Diagnosed(rendered(source, report))
    }

    pub fn at(source: &Source, error: Diagnostic) -> Self {
        let mut report = Diagnostics::new();
        report.push(error);
        Self::diagnosed(source, &report)
    }

    pub fn status(&self) -> u8 {
        if matches!(self, Self::Trouble(_)) { cli::TROUBLE } else { cli::FAULTY }
    }

    /// The reason alone, to stand in a larger answer.
    pub fn reason(&self) -> String {
        match self {
            Self::Diagnosed(text) | Self::Impossible(text) | Self::Trouble(text) => text.clone(),
            Self::Limit { work, limit } => {
                format!("{work} takes more than {limit} steps; `--max-steps` allows more")
            }
        }
    }

    /// What standard error shows.
    pub fn message(&self) -> String {
        match self {
            Self::Diagnosed(text) => text.clone(),
            _ => format!("error: {}\n", self.reason()),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Trouble(error.to_string())
    }
}
