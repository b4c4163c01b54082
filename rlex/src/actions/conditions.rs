//! Start conditions as the variants of an enum, and which names in actions mean them.

use std::collections::{BTreeMap, BTreeSet};

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::rust::{Name, Role};
use ryacc_spec::{Diagnostics, Source};

use crate::error;
use crate::rules::Rules;
use crate::syntax::{Spec, is_reserved};

pub struct Conditions<'a> {
    /// The names as identifiers: `-` becomes `_`, and a keyword gets a `_` after it.
    pub variants: Vec<String>,
    /// The variant for each name, as declared and as an identifier.
    by_name: BTreeMap<String, String>,
    /// The words of the code outside actions, where a macro or a glob may define any of them.
    words_outside: BTreeSet<&'a str>,
}

impl<'a> Conditions<'a> {
    pub fn new(source: &'a Source, spec: &Spec, rules: &Rules, report: &mut Diagnostics) -> Self {
        let declared = || rules.conditions.iter().map(|condition| condition.name.clone());
        let mut taken: BTreeSet<String> = declared().collect();
        let variant = |written: String| {
            let mut name = written.replace('-', "_");
            while is_reserved(&name) || name != written && !taken.insert(name.clone()) {
                name.push('_');
            }
            name
        };
        let variants: Vec<String> = declared().map(variant).collect();
        for condition in &spec.conditions {
            if source.slice(condition.name).parse::<proc_macro2::TokenStream>().is_err() {
                let message = "this name has a character that Rust's names cannot have";
                report.push(error("invalid-name", message, condition.name));
            }
        }
        let names = variants.iter().cloned().chain(declared());
        let by_name = names.zip(variants.iter().cloned().cycle()).collect();
        let outside = spec.items().into_iter().chain(spec.preamble.iter().copied());
        let words = outside.flat_map(|code| code::significant(source.text(), code, Dialect::Rust));
        Self { variants, by_name, words_outside: words.map(|it| it.text(source.text())).collect() }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }

    /// The Rust for the condition with this name. As in flex, 0 is `INITIAL`.
    pub fn path(&self, name: &str) -> Option<String> {
        let variant = self.by_name.get(if name == "0" { "INITIAL" } else { name })?;
        Some(format!("yy_scanner::StartCondition::{variant}"))
    }

    /// Whether `name`, given to `BEGIN`, is in capitals and yet no condition or constant.
    pub fn is_undeclared(&self, name: &str) -> bool {
        name.starts_with(char::is_uppercase)
            && !name.contains(char::is_lowercase)
            && !self.words_outside.contains(name)
    }
}

/// Whether a start condition's name, outside `BEGIN`, stands for that condition. One in lower case
/// could be a variable, so it does only where it is compared with `YY_START`.
pub fn means_condition(source: &Source, name: &Name) -> bool {
    match name.role {
        Role::Compared(Some(other)) if matches!(source.slice(other), "YY_START" | "YYSTATE") => {
            true
        }
        Role::Called(_) => false,
        _ => !name.text.contains(char::is_lowercase),
    }
}
