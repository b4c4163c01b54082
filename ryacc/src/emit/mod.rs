//! Writes the parser: the user's code on its own lines, and below it the module `yyparser`.
//!
//! That holds the module `grammar`, with all that depends on the user's types; the tables; and the
//! files of the skeleton. Typed items are quoted. The reductions name no type and there may be
//! thousands, so they are written as text.

mod api;
mod direct;
mod dispatch;
mod errors;
mod plan;
mod quoted;
mod reductions;
mod tables;
mod token;
mod tree;
mod user_code;
mod values;

use quote::quote;
use ryacc_spec::skeleton::{expand, indented, module};
use ryacc_spec::{Source, rust};

use crate::errors::skeleton::Guide;
use crate::semantics::TypedGrammar;
use crate::settings::{Settings, Size};
use crate::table::Table;
use plan::Plan;

/// The user's code stands outside the module, so none of this covers it.
const HEAD: &str = "\
/// The parser's machinery. Names that start with `yy` or `Yy` are its own.
#[allow(warnings, dead_code, unused, nonstandard_style, rust_2018_idioms, unreachable_pub)]
#[allow(private_bounds, private_interfaces, missing_debug_implementations, unused_qualifications)]
#[allow(bindings_with_variant_name, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
mod yyparser {
";

/// The skeleton's files, each with the flag under which a parser has it.
const MODULES: &[(&str, &str, &str)] = &[
    ("driver", "always", include_str!("../skeleton/driver.rs")),
    ("run", "always", include_str!("../skeleton/run.rs")),
    ("stack", "always", include_str!("../skeleton/stack.rs")),
    ("span", "always", include_str!("../skeleton/span.rs")),
    ("lookup", "always", include_str!("../skeleton/lookup.rs")),
    ("values", "always", include_str!("../skeleton/values.rs")),
    ("vectors", "always", include_str!("../skeleton/vectors.rs")),
    ("control", "always", include_str!("../skeleton/control.rs")),
    ("error", "always", include_str!("../skeleton/error.rs")),
    ("mark", "always", include_str!("../skeleton/mark.rs")),
    ("lists", "lists", include_str!("../skeleton/lists.rs")),
    ("payload", "payloads", include_str!("../skeleton/payload.rs")),
    ("steering", "steers", include_str!("../skeleton/steering.rs")),
    ("recovery", "recovers", include_str!("../skeleton/recovery.rs")),
    ("stalls", "recovers", include_str!("../skeleton/stalls.rs")),
    ("repair", "repair", include_str!("../skeleton/repair.rs")),
    ("scout", "repair", include_str!("../skeleton/scout.rs")),
    ("trace", "trace", include_str!("../skeleton/trace.rs")),
    ("tree", "tree", include_str!("../skeleton/tree.rs")),
];

pub fn parser(
    source: &Source,
    typed: &TypedGrammar,
    table: &Table,
    settings: &Settings,
    guide: Option<&Guide>,
    least: Size,
) -> String {
    let plan = Plan::new(source, typed, table, settings, least);
    let mut modules = format!("\n{}\n{}", grammar_module(&plan), tables::module(&plan));
    for (name, _, skeleton) in MODULES.iter().filter(|module| plan.flag(module.1)) {
        let expanded = expand(skeleton, |flag| plan.flag(flag), |_| String::new());
        modules.extend(["\n", &module(name, skeleton, &expanded)]);
    }
    modules.extend(guide.map(|guide| format!("\n{}", errors::items(&plan, guide))));
    let root =
        expand(include_str!("../skeleton/mod.rs"), |flag| plan.flag(flag), |_| String::new());
    let (root, exports) = (root.trim_start(), api::exports(&plan));
    let user_code = user_code::line_true(&plan);
    typed.items.shield_from_rustfmt(&format!("{user_code}\n{exports}\n{HEAD}{root}{modules}}}\n"))
}

fn grammar_module(plan: &Plan) -> String {
    let (token, api) = (token::items(plan), api::items(plan));
    let values = if plan.typed.builds_tree { tree::items(plan) } else { values::items(plan) };
    let mut items = rust::lay_out(quote! {
        use super::super::yyparser as yy;
        use super::super::*;
        #token #api #values
    });
    if !plan.typed.builds_tree {
        items.extend(["\n", &dispatch::implementation(plan)]);
    }
    format!(
        "/// What depends on the spec's types and rules.\npub mod grammar {{\n{}}}\n",
        indented(&items)
    )
}
