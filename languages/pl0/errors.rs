//! Gives syntax errors the course's numbers.
//!
//! The course numbers the places in its recursive-descent parser. Here the tokens that the parser
//! expected tell which of those places an error is at.

use std::error::Error;

use ryacc_spec::{Diagnostic, Source};

use super::parser::{ParseError, Token};
use super::scanner::{LexError, Scanner};
use crate::integer::{LexicalError, syntax_error};
use crate::shared::parse_error;

/// The `errors` are in the order of their places.
pub fn numbered(source: &Source, errors: &[ParseError<LexError>]) -> Vec<Diagnostic> {
    let mut tokens = Scanner::new(source.text()).peekable();
    let mut previous = None;
    let numbered = |error: &ParseError<LexError>| {
        while let Some((token, _)) = tokens.next_if(|(_, span)| span.start < error.span().start) {
            previous = token.ok();
        }
        let diagnostic = parse_error!(source, error, syntax_error);
        match error.lexical() {
            Some(lexical) => match lexical.source().and_then(|cause| cause.downcast_ref()) {
                Some(LexicalError::NumberTooLarge) => diagnostic.code("E30"),
                _ => diagnostic,
            },
            None => match classify(previous.as_ref(), error.found(), error.expected()) {
                Some((number, meaning)) => diagnostic.code(format!("E{number}")).note(meaning),
                None => diagnostic,
            },
        }
    };
    errors.iter().map(numbered).collect()
}

fn classify(
    previous: Option<&Token<'_>>,
    found: Option<&str>,
    expected: &[&str],
) -> Option<(u8, &'static str)> {
    let expects = |token| expected.contains(&token);
    let is_at_end = matches!(found, None | Some("end of file"));
    Some(match expected {
        ["'='"] if found == Some(":=") => (1, "a constant is defined with `=`"),
        ["'='"] => (3, "`=` must follow a constant's name"),
        ["number"] => (2, "a number must follow `=`"),
        [":="] => (13, "the assignment operator is `:=`"),
        ["identifier"] if previous == Some(&Token::CALL) => (14, "a name must follow `call`"),
        ["identifier"] => (4, "a name must stand here"),
        _ if expects("number") => (24, "an operand cannot start with this"),
        _ if expects("'*'") && matches!(found, Some("number" | "'('")) => {
            (23, "an operator is missing")
        }
        _ if expects("')'") => (22, "a closing parenthesis is missing"),
        _ if expects("'<'") => (20, "a condition needs a comparison"),
        _ if expects("then") => (16, "`then` is missing"),
        _ if expects("do") => (18, "`do` is missing"),
        _ if expects("'.'") && (is_at_end || found == Some("';'")) => {
            (9, "a program ends with a period")
        }
        _ if expects("begin") && !is_at_end => (7, "a statement must stand here"),
        _ if expects("end") => (17, "a semicolon or `end` is missing"),
        _ if expects("'.'") => (8, "nothing may follow the program's statement"),
        _ if expects("';'") => (5, "a semicolon or a comma is missing"),
        _ => return None,
    })
}
