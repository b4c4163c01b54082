//! Writes the module `errors`, for `parse.error helpful` and `parse.recovery repair`.

use ryacc_spec::skeleton::{expand, indented, module};

use super::Plan;
use crate::errors::{self, skeleton::Guide};

const ROOT: &str = include_str!("../errors/skeleton/mod.rs");

/// Each file with the flag under which a parser has it.
const MODULES: &[(&str, &str, &str)] = &[
    ("guide", "helpful", include_str!("../errors/skeleton/guide.rs")),
    ("report", "helpful", include_str!("../errors/skeleton/report.rs")),
    ("explain", "helpful", include_str!("../errors/skeleton/explain.rs")),
    ("wording", "helpful", include_str!("../errors/skeleton/wording.rs")),
    ("render", "helpful", include_str!("../errors/skeleton/render.rs")),
    ("mender", "repair", include_str!("../errors/skeleton/mender.rs")),
    ("recogniser", "repair", include_str!("../errors/skeleton/recogniser.rs")),
    ("search", "repair", include_str!("../errors/skeleton/search.rs")),
    ("odds", "repair", include_str!("../errors/skeleton/odds.rs")),
    ("finish", "repair", include_str!("../errors/skeleton/finish.rs")),
    ("stacks", "repair", include_str!("../errors/skeleton/stacks.rs")),
    ("map", "repair", include_str!("../errors/skeleton/map.rs")),
];

pub fn items(plan: &Plan, guide: &Guide) -> String {
    let expanded = |skeleton| expand(skeleton, |flag| plan.flag(flag), |_| String::new());
    let mut items = format!("{}\n{}", expanded(ROOT).trim_start(), errors::source(guide));
    for (name, _, skeleton) in MODULES.iter().filter(|module| plan.flag(module.1)) {
        items.extend(["\n", &module(name, skeleton, &expanded(skeleton))]);
    }
    format!(
        "/// Messages in a person's words, and repair.\nmod errors {{\n{}}}\n",
        indented(&items)
    )
}
