//! iMPerator: Latin keywords, `?variables?`, and a statement a line.

#[cfg(test)]
mod tests;

include_generated!("imperator");

use ryacc_spec::{Diagnostic, Diagnostics, Source};

use crate::shared::{add_once_a_word, include_generated, parse_error, token_table};
use crate::untyped::tree::Tree;
use crate::untyped::{FrontEnd, advise};
use parser::ParseError;
use scanner::{LexError, Scanner};

pub struct Imperator;

impl FrontEnd for Imperator {
    const NAME: &str = "imperator";
    const ABOUT: &str = "Compiles and runs iMPerator programs";
    const RESULT: &str = "?REVERSIO?";

    fn tokens(source: &Source, report: &mut Diagnostics) -> String {
        token_table(source, Scanner::new(source.text()), report)
    }

    fn parse<'input>(source: &'input Source, tree: &mut Tree<'input>, report: &mut Diagnostics) {
        let tokens = Scanner::new(source.text());
        parser::parse_with(tokens, tree, |error, _| {
            add_once_a_word(explain(&error, source), error.lexical().is_some(), source, report);
        });
    }
}

fn explain(error: &ParseError<LexError>, source: &Source) -> Diagnostic {
    let diagnostic = parse_error!(source, error);
    let expects = |token| error.expected().contains(&token);
    match error.found() {
        Some("end of line") if ["'{'", "ERGO", "IS"].into_iter().any(expects) => diagnostic
            .help("a new line ends the statement: keep `{`, ERGO, CETERA and IS on this one"),
        Some("<-") if expects("comparison") => {
            diagnostic.help("to compare with a negative number, write `< -` with a space")
        }
        _ => advise(diagnostic, error.found(), error.expected()),
    }
}
