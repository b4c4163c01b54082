//! JUGA: `$variables`, `@definitions`, `#calls`, and statements that end with `;`.

#[cfg(test)]
mod tests;

include_generated!("juga");

use ryacc_spec::{Diagnostics, Source};

use crate::shared::{add_once_a_word, include_generated, parse_error, token_table};
use crate::untyped::tree::Tree;
use crate::untyped::{FrontEnd, advise};
use scanner::Scanner;

pub struct Juga;

impl FrontEnd for Juga {
    const NAME: &str = "juga";
    const ABOUT: &str = "Compiles and runs JUGA programs";
    const RESULT: &str = "$RETURN";

    fn tokens(source: &Source, report: &mut Diagnostics) -> String {
        token_table(source, Scanner::new(source.text()), report)
    }

    fn parse<'input>(source: &'input Source, tree: &mut Tree<'input>, report: &mut Diagnostics) {
        parser::parse_with(Scanner::new(source.text()), tree, |error, _| {
            let diagnostic = advise(parse_error!(source, error), error.found(), error.expected());
            add_once_a_word(diagnostic, error.lexical().is_some(), source, report);
        });
    }
}
