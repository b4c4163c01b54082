//! Bison's categories of warnings, and what `-W` does with them.

use ryacc_spec::{Diagnostic, Error, Severity, closest, error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    ShiftReduce,
    ReduceReduce,
    /// No warning of its own: whether conflicts come with examples.
    Counterexamples,
    EmptyRule,
    MidRuleValues,
    Precedence,
    Other,
    /// The last, since `-Wall` leaves it out.
    DanglingAlias,
}

/// Each category in order, with its name and whether it is on by default.
const CATEGORIES: [(&str, bool); 8] = [
    ("conflicts-sr", true),
    ("conflicts-rr", true),
    ("counterexamples", true),
    ("empty-rule", false),
    ("midrule-values", false),
    ("precedence", false),
    ("other", true),
    ("dangling-alias", false),
];

/// Bison's warnings about its own past and about POSIX yacc. They are accepted, and never given.
const SILENT_CATEGORIES: [&str; 2] = ["deprecated", "yacc"];

impl Category {
    pub fn warning(self, code: &'static str, message: impl Into<String>) -> Diagnostic {
        ryacc_spec::warning(code, message).tag(CATEGORIES[self as usize].0)
    }
}

/// Which warnings are shown, and which of them are errors.
#[derive(Clone, Debug)]
pub struct Warnings {
    shown: [bool; CATEGORIES.len()],
    /// What is said of one category outranks `all_fatal`, in either order.
    fatal: [Option<bool>; CATEGORIES.len()],
    all_fatal: bool,
}

impl Default for Warnings {
    fn default() -> Self {
        Self {
            shown: CATEGORIES.map(|category| category.1),
            fatal: Default::default(),
            all_fatal: false,
        }
    }
}

impl Warnings {
    /// Applies what follows a `-W`: a list such as `all,no-empty-rule,error=conflicts-rr`.
    pub fn set(&mut self, list: &str) -> Result<(), Error> {
        list.split(',').try_for_each(|setting| {
            let (on, setting) =
                setting.strip_prefix("no-").map_or((true, setting), |rest| (false, rest));
            match setting {
                "error" => self.all_fatal = on,
                "none" => self.shown.fill(!on),
                _ => match setting.strip_prefix("error=") {
                    Some(name) => indices(name)?.for_each(|index| {
                        self.fatal[index] = Some(on);
                        self.shown[index] |= on;
                    }),
                    None => indices(setting)?.for_each(|index| self.shown[index] = on),
                },
            }
            Ok(())
        })
    }

    pub fn shows(&self, category: Category) -> bool {
        self.shown[category as usize]
    }

    /// Drops a warning that is off, and makes an error of one that is fatal.
    pub fn apply(&self, mut diagnostic: Diagnostic) -> Option<Diagnostic> {
        if diagnostic.severity == Severity::Error {
            return Some(diagnostic);
        }
        let named =
            CATEGORIES.iter().position(|category| diagnostic.tag.as_deref() == Some(category.0));
        let index = named.unwrap_or(Category::Other as usize);
        if self.fatal[index].unwrap_or(self.all_fatal) {
            diagnostic.severity = Severity::Error;
        }
        self.shown[index].then_some(diagnostic)
    }
}

fn indices(name: &str) -> Result<std::ops::Range<usize>, Error> {
    let name = if name == "cex" { "counterexamples" } else { name };
    match CATEGORIES.iter().position(|category| category.0 == name) {
        Some(index) => Ok(index..index + 1),
        None if name == "all" => Ok(0..Category::DanglingAlias as usize),
        None if name == "everything" => Ok(0..CATEGORIES.len()),
        None if SILENT_CATEGORIES.contains(&name) => Ok(0..0),
        None => {
            let names = CATEGORIES.map(|category| category.0);
            let error = error("unknown-warning", format!("unknown warning category `{name}`"));
            Err(match closest(name, names) {
                Some(_) => error.suggest(name, names).into(),
                None => {
                    error.help(format!("there are: all, none, error, {}", names.join(", "))).into()
                }
            })
        }
    }
}
