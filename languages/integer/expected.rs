//! Syntax errors in the words of the language: "expected `;` or an operator", not a list of twenty.

use std::ops::Range;

use ryacc_spec::Diagnostic;

use crate::shared;

/// Where a group's first token is expected, the group's name stands for all its tokens.
const GROUPS: [(&str, &str); 4] = [
    (
        "a statement",
        "while identifier begin break call continue dec exit for if inc read write writeln",
    ),
    ("an expression", "number identifier not '(' '+' '-'"),
    ("an operator", "'*' '+' '-' '/' '%' and div mod or xor"),
    ("a comparison", "'<' '=' '>' <= <> >="),
];

/// The tokens whose names describe them. All others are named as they are spelled.
const DESCRIBED: [&str; 4] = ["identifier", "number", "text", "end of file"];

pub fn syntax_error(span: Range<usize>, found: Option<&str>, expected: &[&str]) -> Diagnostic {
    let mut tokens = expected.to_vec();
    let mut groups = Vec::new();
    for (name, members) in GROUPS {
        let members: Vec<&str> = members.split(' ').collect();
        if tokens.len() > 1 && tokens.contains(&members[0]) {
            tokens.retain(|token| !members.contains(token));
            groups.push(name);
        }
    }
    let tokens: Vec<String> = tokens.into_iter().map(quote).collect();
    let expected: Vec<&str> = tokens.iter().map(String::as_str).chain(groups).collect();
    shared::syntax_error(span, found.map(quote).as_deref(), &expected)
}

fn quote(token: &str) -> String {
    if DESCRIBED.contains(&token) {
        token.to_owned()
    } else {
        format!("`{}`", token.trim_matches('\''))
    }
}
