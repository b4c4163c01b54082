//! What `-W` does with warnings. Its lists are those of ryacc, without categories.

use ryacc_spec::{Diagnostic, Diagnostics, Error, Severity, error};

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
                    let message = format!("unknown warning setting `{setting}`; {known}");
                    return Err(error("unknown-warning", message).into());
                }
            }
        }
        Ok(())
    }

    /// Drops the warnings of `report` if they are hidden, or makes errors of them if they are
    /// fatal. Tells whether it is then free of errors.
    pub(crate) fn apply(self, report: &mut Diagnostics) -> bool {
        let apply = |diagnostic: Diagnostic| match diagnostic.severity {
            Severity::Warning if self.hidden => None,
            _ if self.fatal => Some(Diagnostic { severity: Severity::Error, ..diagnostic }),
            _ => Some(diagnostic),
        };
        *report = std::mem::take(report).into_iter().filter_map(apply).collect();
        !report.has_errors()
    }
}
