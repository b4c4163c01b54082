//! Writes the scanner: first the user's code on its own lines, then the module `yy_scanner`.

mod arms;
mod direct;
mod keywords;
mod public;
mod tables;
mod user_code;

use std::path::Path;

use ryacc_spec::{Source, skeleton};

use crate::actions::{Actions, Declarations};
use crate::features::{Feature, Features};
use crate::machine::Machine;
use crate::rules::Rules;
use crate::syntax::Spec;

macro_rules! part {
    ($name:literal $(if $condition:literal)?) => {
        ($name, concat!($($condition)?), include_str!(concat!("../skeleton/", $name, ".rs")))
    };
}

/// The files of the skeleton, each with the features for which it is copied, unless it always is.
const PARTS: &[(&str, &str, &str)] = &[
    part!("scanner"),
    part!("error" if "!ErrorType"),
    part!("typed_error" if "ErrorType"),
    part!("engine"),
    part!("cursor"),
    part!("tables"),
    part!("utf8" if "!Bytes"),
    part!("bytes" if "Bytes"),
    part!("borrowed" if "!Stream"),
    part!("stream" if "Stream"),
    part!("direct" if "Direct"),
    part!("runs" if "Direct | Positions"),
    part!("keywords" if "Keywords"),
    part!("trailing" if "Trailing"),
    part!("positions" if "Positions"),
    part!("locator" if "Positions"),
    part!("stretch" if "Positions"),
    part!("routines" if "Lines | Less | Input | Reject | Trailing | Trace"),
    part!("reject" if "Reject"),
    part!("unput" if "Unput"),
    part!("buffers" if "Buffers"),
    part!("echo" if "Echo"),
    part!("program" if "Main"),
];

/// The one allowance for all that is ours. A scanner has methods that its program never calls.
const ALLOW: &str = "\
#[allow(
    unused, nonstandard_style, unreachable_pub, private_bounds, private_interfaces,
    missing_debug_implementations, unused_qualifications, unused_lifetimes,
    clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
)]";

pub fn scanner(
    source: &Source,
    spec: &Spec,
    declared: &Declarations,
    rules: &Rules,
    actions: &Actions,
    machine: &Machine,
) -> String {
    let arms = arms::Arm::all(&spec.rules, rules, actions);
    let silent = arms::silent_rules(&arms, &machine.keywords, actions);
    let mut features = actions.features.clone();
    features.add_if(Feature::Keywords, !machine.keywords.by_identifier.is_empty());
    let states = match spec.options.table_driven {
        true => String::new(),
        false => direct::matcher(machine, rules, &silent, &mut features),
    };
    let machinery = [
        public::items(rules, &actions.variants, declared, &features),
        tables::of_rules(source, rules, &arms, &machine.trailing, &features),
        states,
        keywords::lookups(&machine.keywords),
        tables::of_states(&machine.dfa, &features),
        skeleton(&features),
    ];
    let user_code = user_code::line_true(
        source,
        spec,
        &declared.items,
        actions,
        &arms,
        &machine.keywords.rules,
    );
    // `Debug` escapes whatever could end the comment.
    let file = Path::new(source.name()).file_name().unwrap_or_default();
    declared.items.shield_from_rustfmt(&format!(
        "{user_code}
// rlex generated this file from {file:?}. The lines above are the spec's; edit them there.

// This is a glob, so that any name of the user's takes precedence.
#[allow(unused_imports, clippy::wildcard_imports)]
pub use self::yy_scanner::public::*;

{ALLOW}
mod yy_scanner {{
{}}}
",
        indented(&machinery.concat())
    ))
}

/// The parts that are the same in every scanner that has them, each a module.
fn skeleton(features: &Features) -> String {
    let mut text = String::new();
    for &(name, condition, part) in PARTS {
        if condition.is_empty() || features.meet(condition) {
            let about = part.lines().next().unwrap_or_default().replace("//!", "///");
            let code = skeleton::expand(part, |it| features.meet(it), |_| String::new());
            let code = indented(code.trim_start());
            text += &format!("\npub use self::{name}::*;\n{about}\nmod {name} {{\n{code}}}\n");
        }
    }
    text
}

fn indented(code: &str) -> String {
    let mut text = String::with_capacity(code.len() * 5 / 4);
    for line in code.lines() {
        text.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
    text
}

/// The items of an array, a few to a line.
fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    const WIDTH: usize = 72;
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
