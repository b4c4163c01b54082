//! Writes the parser: the user's code on its own lines, and the machinery below it.

mod api;
mod direct;
mod dispatch;
mod names;
mod plan;
mod reductions;
mod tables;
mod token;
mod tree;
mod user_code;
mod values;

use ryacc_spec::skeleton::expand;

use crate::Analysis;
use crate::semantics::Semantics;
use crate::settings::Size;
use plan::{Generics, Plan};

/// For all that is ours. The user's code stands elsewhere, and none of this covers it.
const ALLOW: &str = "#[allow(warnings, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, \
    dead_code, unused, nonstandard_style, private_interfaces, private_bounds, unreachable_pub, missing_docs, \
    missing_debug_implementations, unused_qualifications, rust_2018_idioms, unreachable_patterns, \
    bindings_with_variant_name)]";

const MODULES: [(&str, &str); 15] = [
    ("control", include_str!("../skeleton/control.rs")),
    ("driver", include_str!("../skeleton/driver.rs")),
    ("error", include_str!("../skeleton/error.rs")),
    ("frame", include_str!("../skeleton/frame.rs")),
    ("lookup", include_str!("../skeleton/lookup.rs")),
    ("mark", include_str!("../skeleton/mark.rs")),
    ("payload", include_str!("../skeleton/payload.rs")),
    ("recovery", include_str!("../skeleton/recovery.rs")),
    ("run", include_str!("../skeleton/run.rs")),
    ("stack", include_str!("../skeleton/stack.rs")),
    ("stalls", include_str!("../skeleton/stalls.rs")),
    ("trace", include_str!("../skeleton/trace.rs")),
    ("tree", include_str!("../skeleton/tree.rs")),
    ("values", include_str!("../skeleton/values.rs")),
    ("vectors", include_str!("../skeleton/vectors.rs")),
];

/// Without `semantics`, the parser builds a tree.
pub fn parser(analysis: &Analysis, semantics: Option<&Semantics>, least: Size) -> String {
    let plan = Plan::new(analysis, semantics, least);
    let mut code = user_code::line_true(&plan);
    let tokens = token::Tokens::new(&plan);
    let mut items = tokens.declarations();
    items.extend(api::items(&plan, &tokens.type_name()));
    match semantics {
        Some(semantics) => {
            items.extend(values::items(&plan, semantics, &tokens));
            items.extend(dispatch::items(&plan, semantics));
            items.extend(plan.is_direct.then(|| direct::function(&plan, semantics, &tokens)));
        }
        None => items.extend(tree::items(&plan, &tokens)),
    }
    items.push(runtime(&plan));
    code +=
        "\n// The parser's machinery follows. Names that start with `yy` or `Yy` are its own.\n";
    for item in items {
        code.extend(["\n", ALLOW, "\n", &item]);
    }
    code
}

fn runtime(plan: &Plan) -> String {
    let copy = |skeleton| {
        expand(
            skeleton,
            |name| plan.flag(name),
            |name| unreachable!("only the root inserts `{name}`"),
        )
    };
    let wanted =
        MODULES.iter().filter(|(name, _)| !matches!(*name, "trace" | "tree") || plan.flag(name));
    let mut modules: String =
        wanted.map(|(name, skeleton)| format!("mod {name} {{{}}}\n\n", copy(skeleton))).collect();
    let tree_tables =
        if plan.flag("tree") { tree::tables(plan).join("\n") + "\n" } else { String::new() };
    modules += &format!("mod tables {{\n{}{tree_tables}}}\n", tables::module(plan));
    let root = expand(
        include_str!("../skeleton/mod.rs"),
        |name| plan.flag(name),
        |_| std::mem::take(&mut modules),
    );
    format!("mod yyparser {{{root}}}\n")
}
