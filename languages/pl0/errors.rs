//! Gives syntax errors the course's numbers.
//!
//! The course numbers the places in its recursive-descent parser. Here the tokens that the parser
//! expected, and the last two that it read, tell which of those places an error is at.

use std::error::Error;
use std::iter::Peekable;

use ryacc_spec::{Diagnostic, Source};

use super::parser::{ParseError, Token};
use super::scanner::{LexError, Scanner};
use crate::integer::{LexicalError, syntax_error};
use crate::shared::parse_error;

const STATEMENT_KEYWORDS: [&str; 6] = ["begin", "call", "if", "while", "read", "write"];

/// Where one of these stands in place of a statement, the course takes the statement to be empty.
const BOUNDARIES: [&str; 7] = ["';'", "end", "'.'", "const", "var", "procedure", "end of file"];

/// Follows the parser from error to error, with a scanner of its own.
pub struct Numbering<'input> {
    source: &'input Source,
    tokens: Peekable<Scanner<'input>>,
    /// The two tokens before the error, and where the second ends.
    before: [Option<Token<'input>>; 2],
    position: usize,
}

impl<'input> Numbering<'input> {
    pub fn new(source: &'input Source) -> Self {
        let tokens = Scanner::new(source.text()).peekable();
        Self { source, tokens, before: [None, None], position: 0 }
    }

    /// `procedure_end` is where the last whole declaration of a procedure ended.
    pub fn explain(
        &mut self,
        error: &ParseError<LexError>,
        procedure_end: Option<usize>,
    ) -> Diagnostic {
        let diagnostic = parse_error!(self.source, error, syntax_error);
        if let Some(lexical) = error.lexical() {
            return match lexical.source().and_then(|cause| cause.downcast_ref()) {
                Some(LexicalError::NumberTooLarge) => diagnostic.tag("E30"),
                _ => diagnostic,
            };
        }
        self.read_up_to(error.span().start);
        let found = error.found().unwrap_or("end of file");
        match self.classify(found, error.expected(), procedure_end == Some(self.position)) {
            Some((number, meaning)) => diagnostic.tag(format!("E{number}")).note(meaning),
            None => diagnostic,
        }
    }

    fn read_up_to(&mut self, offset: usize) {
        while let Some((token, span)) = self.tokens.next_if(|(_, span)| span.start < offset) {
            self.before = [self.before[1].take(), token.ok()];
            self.position = span.end;
        }
    }

    fn classify(
        &self,
        found: &str,
        expected: &[&str],
        follows_procedure: bool,
    ) -> Option<(u8, &'static str)> {
        let expects = |token| expected.contains(&token);
        let is_keyword = STATEMENT_KEYWORDS.contains(&found);
        let is_stray = !is_keyword && !BOUNDARIES.contains(&found);
        let is_in_declaration = expects("','") || self.before[0] == Some(Token::PROCEDURE);
        Some(match expected {
            ["'='"] if found == ":=" => (1, "a constant is defined with `=`"),
            ["'='"] => (3, "`=` must follow a constant's name"),
            ["number"] => (2, "a number must follow `=`"),
            [":="] => (13, "the assignment operator is `:=`"),
            ["identifier"] if self.before[1] == Some(Token::CALL) => {
                (14, "a name must follow `call`")
            }
            ["identifier"] => (4, "a name must stand here"),
            ["end of file"] => return None,

            // In an expression, or a list in parentheses.
            _ if expects("number") => (24, "an operand cannot start with this"),
            _ if expects("'*'") && matches!(found, "number" | "'('") => {
                (23, "an operator is missing")
            }
            _ if expects("')'") => (22, "a closing parenthesis is missing"),
            _ if expects("'<'") => (20, "a condition needs a comparison"),
            _ if expects("then") => (16, "`then` is missing"),
            _ if expects("do") => (18, "`do` is missing"),
            _ if expects("'('") => (4, "a name must stand here"),

            // Before a statement.
            _ if expects("'.'") && matches!(found, "';'" | "end of file") => {
                (9, "a program ends with a period")
            }
            _ if expects("procedure") && found != "end of file" => match follows_procedure {
                true => (6, "a declaration or a statement must follow a procedure"),
                false => (7, "a statement must stand here"),
            },
            _ if expects("begin") && is_stray => (10, "a statement cannot start with this"),

            // After one.
            _ if expects("end") && is_keyword => (10, "a semicolon is missing before this"),
            _ if is_stray && !expects("'*'") && !is_in_declaration => {
                (19, "this cannot follow a statement; a semicolon may be missing")
            }
            _ if expects("end") => (17, "a semicolon or `end` is missing"),
            _ if expects("'.'") => (8, "nothing may follow the program's statement"),
            _ if expects("';'") => (5, "a semicolon or a comma is missing"),
            _ => return None,
        })
    }
}
