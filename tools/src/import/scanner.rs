//! Writes our `.l` file from the one for lrlex.

use ryacc_spec::Diagnostics;

use super::lrlex::{Change, Line, Rule, Scanner};
use super::names::Names;
use super::{needs_a_person, pattern};

pub fn write(
    old: &Scanner,
    names: &Names,
    parser_module: &str,
    report: &mut Diagnostics,
) -> String {
    let mut text =
        format!("%{{\nuse super::{parser_module}::Token;\n%}}\n\n%option token-type=\"Token\"\n");
    let mut write = |lines: &[Line], text: &mut String| {
        for line in lines {
            *text += &match line {
                Line::Remark(comment) => (*comment).to_owned(),
                Line::States { is_exclusive, names } => {
                    format!(
                        "%{} {}",
                        if *is_exclusive { 'x' } else { 's' },
                        condition(&names.join(" "))
                    )
                }
                Line::Rule(rule) => {
                    let pattern = pattern::translate(rule.regex, &old.header, report);
                    format!("{}{pattern} {}", scope(rule), action(rule, names))
                }
            };
            text.push('\n');
        }
    };
    write(&old.definitions, &mut text);
    text += "%%\n";
    write(&old.rules, &mut text);

    let pops = old.rules().any(|rule| matches!(rule.change, Some(Change::Pop)));
    let replaces = old.rules().find(|rule| matches!(rule.change, Some(Change::Replace(_))));
    if let Some(rule) = replaces.filter(|_| pops) {
        let message = "this rule emptied the stack of start states, and `BEGIN` does not";
        let help = "see that each `yy_pop_state` has its own `yy_push_state`";
        report.push(needs_a_person(message, rule.regex.span, help));
    }
    text
}

fn condition(state: &str) -> String {
    state.replace('.', "_")
}

fn scope(rule: &Rule) -> String {
    if rule.states.is_empty() {
        String::new()
    } else {
        format!("<{}>", condition(&rule.states.join(",")))
    }
}

fn action(rule: &Rule, names: &Names) -> String {
    let change = match rule.change {
        Some(Change::Push(state)) => format!("yy_push_state({}); ", condition(state)),
        Some(Change::Pop) => "yy_pop_state(); ".to_owned(),
        Some(Change::Replace(state)) => format!("BEGIN({}); ", condition(state)),
        None => String::new(),
    };
    let token = rule.token.map(|name| format!("return {}; ", names.in_scanner(name)));
    format!("{{ {change}{}}}", token.unwrap_or_default())
}
