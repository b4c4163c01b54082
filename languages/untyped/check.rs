//! The errors that a grammar cannot find. A tree that has been repaired is checked too.

use std::collections::HashMap;

use ryacc_spec::{Diagnostic, Diagnostics, Source};

use super::tree::{Expression, Function, Name, Statement, Tree};
use super::value::{MAX_BUFFERS, MAX_TEXT_BYTES};

/// A suggestion looks at every function, so only the first errors get one.
const MAX_SUGGESTIONS: usize = 20;

pub fn check(tree: &Tree<'_>, source: &Source, report: &mut Diagnostics) {
    let mut functions = HashMap::new();
    for function in tree.functions() {
        functions.entry(function.name.text).or_insert(function);
        report_repeats("parameter", function.parameters.iter().copied(), report);
    }
    report_repeats("function", tree.functions().iter().map(|function| function.name), report);

    for (expression, span) in tree.expressions() {
        match expression {
            Expression::Call(call) => match functions.get(call.name.text) {
                Some(function) => {
                    report.extend(wrong_call(call.name, call.arguments.len(), function))
                }
                None => report.push(undefined(call.name, tree, report.len() < MAX_SUGGESTIONS)),
            },
            // Bytes of an unknown encoding would print wrongly, or make two names the same.
            Expression::Text(_) | Expression::Variable(_) => report.extend(source.undecoded(span)),
            _ => {}
        }
    }
    check_strings(tree, report);
    let parameters = tree.functions().iter().flat_map(|function| function.parameters.clone());
    let targets = tree.all_statements().filter_map(Statement::target);
    report.extend(parameters.chain(targets).filter_map(|name| source.undecoded(name.span)));
}

/// A value has only so many bits for the number and the length of a text.
fn check_strings(tree: &Tree<'_>, report: &mut Diagnostics) {
    let strings = tree.expressions().filter_map(|(expression, span)| match expression {
        Expression::Text(text) => Some((text, span)),
        _ => None,
    });
    for (number, (text, span)) in strings.enumerate() {
        if text.len() > MAX_TEXT_BYTES {
            report.push(Diagnostic::error("this string is too long").at(span, ""));
        } else if number == MAX_BUFFERS {
            report.push(Diagnostic::error("the program has too many strings").at(span, ""));
        }
    }
}

fn report_repeats<'input>(
    kind: &str,
    names: impl Iterator<Item = Name<'input>>,
    report: &mut Diagnostics,
) {
    let mut first_places = HashMap::new();
    for Name { text, span } in names {
        let first = *first_places.entry(text).or_insert(span);
        if first != span {
            let error = Diagnostic::error(format!("the {kind} `{text}` is defined twice"));
            report.push(error.at(span, "").at(first, "first defined here"));
        }
    }
}

fn undefined(call: Name<'_>, tree: &Tree<'_>, suggests: bool) -> Diagnostic {
    let error = Diagnostic::error(format!("the function `{}` is not defined", call.text));
    let candidates = if suggests { tree.functions() } else { &[] };
    error.at(call.span, "").suggest(call.text, candidates.iter().map(|other| other.name.text))
}

fn wrong_call(call: Name<'_>, given: usize, function: &Function<'_>) -> Option<Diagnostic> {
    let (name, wanted) = (call.text, function.parameters.len());
    let message = if call.span.start < function.name.span.start {
        format!("the function `{name}` is called before its definition")
    } else if function.body.is_some() && given != wanted {
        let plural = if wanted == 1 { "" } else { "s" };
        format!("the function `{name}` takes {wanted} argument{plural}, not {given}")
    } else {
        return None;
    };
    Some(Diagnostic::error(message).at(call.span, "").at(function.name.span, "defined here"))
}
