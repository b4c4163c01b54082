//! Writes the scanner: first the user's code on its own lines, then the module `yy_scanner`.

mod arms;
mod direct;
mod keywords;
mod tables;
mod user_code;

use std::collections::BTreeSet;
use std::path::Path;

use ryacc_spec::{Source, skeleton};

use crate::Analysis;
use crate::actions::{Actions, Feature};
use Needed::{Always, With, Without};

/// When a file of the skeleton is copied.
#[derive(Clone, Copy)]
enum Needed {
    Always,
    With(Feature),
    Without(Feature),
}

#[rustfmt::skip]
const PARTS: &[(&str, Needed, &str)] = &[
    ("scanner", Always, include_str!("../skeleton/scanner.rs")),
    ("error", Always, include_str!("../skeleton/error.rs")),
    ("engine", Always, include_str!("../skeleton/engine.rs")),
    ("cursor", Always, include_str!("../skeleton/cursor.rs")),
    ("tables", Always, include_str!("../skeleton/tables.rs")),
    ("utf8", Without(Feature::Bytes), include_str!("../skeleton/utf8.rs")),
    ("bytes", With(Feature::Bytes), include_str!("../skeleton/bytes.rs")),
    ("borrowed", Without(Feature::Stream), include_str!("../skeleton/borrowed.rs")),
    ("stream", With(Feature::Stream), include_str!("../skeleton/stream.rs")),
    ("direct", With(Feature::Direct), include_str!("../skeleton/direct.rs")),
    ("keywords", With(Feature::Keywords), include_str!("../skeleton/keywords.rs")),
    ("reject", With(Feature::Reject), include_str!("../skeleton/reject.rs")),
    ("unput", With(Feature::Unput), include_str!("../skeleton/unput.rs")),
    ("buffers", With(Feature::Buffers), include_str!("../skeleton/buffers.rs")),
    ("echo", With(Feature::Echo), include_str!("../skeleton/echo.rs")),
    ("program", With(Feature::Main), include_str!("../skeleton/program.rs")),
];

pub fn scanner(source: &Source, analysis: &Analysis, actions: &Actions) -> String {
    let Analysis { spec, rules, machine, .. } = analysis;
    let arms = arms::Arm::all(analysis, actions);
    let silent = arms::silent_rules(&arms, analysis, actions);
    let matcher = || direct::matcher(machine, rules, &|rule| silent.contains(&rule));
    let states = (!spec.options.table_driven).then(matcher).flatten();
    let mut features = actions.features.clone();
    features.extend(states.is_some().then_some(Feature::Direct));
    features.extend((!machine.keywords.by_identifier.is_empty()).then_some(Feature::Keywords));

    let mut text = user_code::line_true(source, analysis, actions, &arms);
    text += &opening(source, &features);
    text += &start_conditions(&actions.condition_names);
    text += &states.unwrap_or_default();
    text += &keywords::lookups(&machine.keywords);
    text += &tables::of_rules(source, analysis, actions, &arms);
    text += &tables::of_states(&machine.dfa, &features);
    for &(name, needs, part) in PARTS {
        let is_needed = match needs {
            Always => true,
            With(feature) => features.contains(&feature),
            Without(feature) => !features.contains(&feature),
        };
        if is_needed {
            let is_on = |flag: &str| features.iter().any(|feature| format!("{feature:?}") == flag);
            let part = skeleton::expand(part, is_on, |_| String::new());
            text += &format!("\npub use self::{name}::*;\nmod {name} {{{part}}}\n");
        }
    }
    text + "}\n"
}

fn opening(source: &Source, features: &BTreeSet<Feature>) -> String {
    let has = |feature| features.contains(&feature);
    // `Debug` escapes whatever could end the comment.
    let file = Path::new(source.name()).file_name().unwrap_or_default();
    let needs_std = has(Feature::Stream) || has(Feature::Echo) || has(Feature::Trace);
    let std = if needs_std { "extern crate std;\n" } else { "" };
    let main = if has(Feature::Main) { ", program::main" } else { "" };
    let (counts_lines, uses_more) = (has(Feature::Lines), has(Feature::More));
    let has_anchors = has(Feature::Anchors);
    format!(
        "
// rlex generated this file from {file:?}. The lines above are the spec's; edit them there.

// Through a glob, so that any name of the user's takes precedence.
#[allow(unused_imports)]
pub use self::yy_scanner::public::*;

#[rustfmt::skip]
#[allow(unused, missing_docs, missing_debug_implementations, nonstandard_style, unreachable_pub)]
#[allow(private_bounds, private_interfaces, unused_qualifications, unused_lifetimes)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
mod yy_scanner {{
extern crate alloc;
extern crate core;
{std}use super::{{YyExtra, YyLexToken}};

pub mod public {{
    pub use super::{{LexError, Scanner, StartCondition{main}}};
}}

const COUNTS_LINES: bool = {counts_lines};
const HAS_ANCHORS: bool = {has_anchors};
const USES_MORE: bool = {uses_more};
"
    )
}

fn start_conditions(names: &[String]) -> String {
    let variants: String = names.iter().map(|name| format!("    {name},\n")).collect();
    format!(
        "
/// The start conditions of the spec.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum StartCondition {{
    #[default]
{variants}}}
"
    )
}

/// The items of an array, a few to a line.
fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    const WIDTH: usize = 88;
    let (mut text, mut line_start) = (String::from("["), 0);
    for item in items {
        if text.len() - line_start > WIDTH {
            line_start = text.len();
            text.pop();
            text += "\n    ";
        }
        text.extend([&item.to_string(), ", "]);
    }
    text.trim_end_matches(", ").to_owned() + "]"
}
