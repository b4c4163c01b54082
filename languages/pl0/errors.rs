//! Gives syntax errors the course's numbers.
//!
//! The course numbers the places in its recursive-descent parser. Here the tokens that the parser
//! expected, and the last two that it read, tell which of those places an error is at.

use std::error::Error;
use std::iter::Peekable;
use std::ops::Range;

use ryacc_spec::{Diagnostic, Source};

use super::parser::{ParseError, Token};
use super::scanner::{LexError, Scanner};
use crate::integer::LexicalError;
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
    /// `begin`s less `end`s, in the whole program. It is counted at the first error.
    surplus: Option<isize>,
    /// Whether that has been blamed for an error.
    has_blamed_blocks: bool,
}

impl<'input> Numbering<'input> {
    pub fn new(source: &'input Source) -> Self {
        let tokens = Scanner::new(source.text()).peekable();
        Self {
            source,
            tokens,
            before: [None, None],
            position: 0,
            surplus: None,
            has_blamed_blocks: false,
        }
    }

    /// After an error in a program whose `begin`s and `end`s do not match, the parser may have taken
    /// statements for those of another block. Then these are all names that any block declares.
    pub fn stray_declarations(&self) -> Vec<Range<usize>> {
        let (mut names, mut is_in_declaration) = (Vec::new(), false);
        let text = if self.surplus.unwrap_or(0) == 0 { "" } else { self.source.text() };
        for (token, span) in Scanner::new(text) {
            match token {
                Ok(Token::CONST | Token::VAR | Token::PROCEDURE) => is_in_declaration = true,
                Ok(Token::Char(';')) => is_in_declaration = false,
                Ok(Token::IDENTIFIER(_)) if is_in_declaration => names.push(span),
                _ => {}
            }
        }
        names
    }

    /// Nothing if the error only follows from a missing `begin` or `end` that has been blamed already.
    /// `procedure_end` is where the last whole declaration of a procedure ended.
    pub fn explain(
        &mut self,
        error: &ParseError<LexError>,
        procedure_end: Option<usize>,
    ) -> Option<Diagnostic> {
        let diagnostic = parse_error!(self.source, error);
        if let Some(lexical) = error.lexical() {
            return Some(match lexical.source().and_then(|cause| cause.downcast_ref()) {
                Some(LexicalError::NumberTooLarge) => diagnostic.tag("E30"),
                _ => diagnostic,
            });
        }
        self.read_up_to(error.span().start);
        let found = error.found().unwrap_or("end of file");
        let class = self.classify(found, error.expected(), procedure_end == Some(self.position));
        let diagnostic = match class {
            Some((number, meaning)) => diagnostic.tag(format!("E{number}")).note(meaning),
            None => diagnostic,
        };
        let surplus = *self.surplus.get_or_insert_with(|| surplus_of_begins(self.source));
        let is_between_statements = matches!(class, None | Some((5..=9 | 17, _)));
        if surplus == 0
            || !is_between_statements
            || !(BOUNDARIES.contains(&found) || found == "begin")
        {
            return Some(diagnostic);
        }
        let (few, many) = if surplus > 0 { ("end", "begin") } else { ("begin", "end") };
        let help = format!("the program has fewer `{few}`s than `{many}`s");
        (!std::mem::replace(&mut self.has_blamed_blocks, true)).then(|| diagnostic.help(help))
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

fn surplus_of_begins(source: &Source) -> isize {
    let weigh = |token| isize::from(token == Token::BEGIN) - isize::from(token == Token::END);
    Scanner::new(source.text()).filter_map(|(token, _)| token.ok()).map(weigh).sum()
}
