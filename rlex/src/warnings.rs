//! What `-W` does with warnings. Its lists are those of ryacc, without categories.

use ryacc_spec::{Diagnostic, Error, Severity};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Warnings {
    pub hidden: bool,
    /// Those that are shown are errors.
    pub fatal: bool,
}

impl Warnings {
    /// Applies a list such as `all,error`.
    pub fn set(&mut self, list: &str) -> Result<(), Error> {
        for setting in list.split(',') {
            match setting {
                "all" | "none" => self.hidden = setting == "none",
                "error" | "no-error" => self.fatal = setting == "error",
                _ => {
                    let known = "there are: all, none, error, no-error";
                    return Err(Error::new(format!(
                        "unknown warning setting `{setting}`; {known}"
                    )));
                }
            }
        }
        Ok(())
    }

    /// Drops a warning that is hidden, and makes an error of one that is fatal.
    pub(crate) fn apply(self, diagnostic: Diagnostic) -> Option<Diagnostic> {
        match diagnostic.severity {
            Severity::Warning if self.hidden => None,
            Severity::Warning if self.fatal => {
                Some(Diagnostic { severity: Severity::Error, ..diagnostic })
            }
            _ => Some(diagnostic),
        }
    }
}
