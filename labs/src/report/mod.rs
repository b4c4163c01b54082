//! One page with every exercise on a grammar. It needs no other file and no network.

mod parts;
mod stepper;

use ryacc::report::markup::{Page, escape_html};

use crate::budget::Budget;
use crate::failure::{Failure, Result};
use crate::grammar::{Grammar, Symbol, properties};
use crate::lr::{Method, Naming};

/// A page holds less than a terminal can take, so each part gets this fraction of the limit.
const SHARES_OF_LIMIT: usize = 50;

pub struct Report<'a> {
    /// As it was read, with its output symbols.
    written: &'a Grammar,
    /// Without output symbols.
    input: Grammar,
    /// Without useless rules either.
    reduced: Grammar,
    naming: Naming,
    budget: &'a Budget,
}

impl<'a> Report<'a> {
    /// The grammar's language must not be empty.
    pub fn new(written: &'a Grammar, naming: Naming, budget: &'a Budget) -> Self {
        let input = written.input_grammar();
        Self { written, reduced: properties::reduced(&input), input, naming, budget }
    }

    /// Without a sentence to step through, it takes a short one of the language.
    pub fn page(&self, title: &str, sentence: Option<&[Symbol]>) -> String {
        let mut sections = vec![
            ("grammar", "Grammar", self.overview()),
            ("parse", "Parse", self.part(|budget| self.steppers(sentence, budget))),
            ("sets", "FIRST and FOLLOW", self.part(|budget| self.sets(budget))),
            ("ll", "LL", self.part(|budget| self.top_down(budget))),
        ];
        let names = Method::USUAL.map(Method::name);
        for ((id, name), method) in
            ["lr0", "slr", "lalr", "lr1"].into_iter().zip(&names).zip(Method::USUAL)
        {
            sections.push((id, name, self.part(|budget| self.bottom_up(method, budget))));
        }
        sections.extend([
            ("automaton", "Finite automaton", self.part(|budget| self.finite_automaton(budget))),
            ("sentences", "Sentences", self.part(|budget| self.sentences(budget))),
            (
                "transformations",
                "Transformations",
                self.part(|budget| self.transformations(budget)),
            ),
        ]);
        sections.retain(|(_, _, html)| !html.is_empty());

        let contents: Vec<(&str, &str)> =
            sections.iter().map(|&(id, name, _)| (id, name)).collect();
        let section = |(id, name, html): &(&str, &str, String)| {
            format!("<section id=\"{id}\">\n<h2>{name}</h2>\n{html}</section>\n")
        };
        let body: String = sections.iter().map(section).collect();
        let (style, script) = (include_str!("report.css"), include_str!("stepper.js"));
        Page { title, contents: &contents, body: &body, style, script }.render()
    }

    /// A message as HTML, with what it quotes set as code, unless a symbol has a backtick itself.
    fn prose(&self, text: &str) -> String {
        let symbols = &self.written.symbols;
        if text.contains('`') && symbols.all().any(|symbol| symbols.name(symbol).contains('`')) {
            return escape_html(text);
        }
        let parts = text.split('`').map(escape_html).zip([false, true].into_iter().cycle());
        parts
            .map(|(part, quoted)| if quoted { format!("<code>{part}</code>") } else { part })
            .collect()
    }

    fn share(&self) -> Budget {
        self.budget.share(SHARES_OF_LIMIT)
    }

    /// A part that cannot be made says why, and leaves the rest of the page alone.
    fn part(&self, make: impl FnOnce(&Budget) -> Result<String>) -> String {
        make(&self.share()).unwrap_or_else(left_out)
    }
}

fn remark(text: &str) -> String {
    format!("<p class=\"faint\">{}</p>\n", escape_html(text))
}

fn left_out(failure: Failure) -> String {
    remark(&format!("Left out: {}.", failure.reason()))
}

fn block(class: &str, html: &str) -> String {
    format!("<div class=\"{class}\">\n{html}</div>\n")
}
