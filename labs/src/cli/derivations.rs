//! The commands that need a derivation tree of any grammar.

use std::ffi::OsStr;

use super::Run;
use super::options::GrammarFile;
use crate::attributes::{Attributed, Evaluation};
use crate::derive::{Derivation, Side};
use crate::failure::{Failure, Result};
use crate::grammar::sentence::Alphabet;
use crate::grammar::{Grammar, Symbol, Word};
use crate::value::Value;
use crate::view::Figure;

impl Run<'_> {
    fn derivation(&mut self, grammar: &Grammar, form: &[Symbol]) -> Result<Derivation> {
        let found = Derivation::find(grammar, form, self.budget)?;
        let derivation =
            found.map_err(|stuck| Failure::Impossible(stuck.explain(grammar, form)))?;
        if derivation.is_ambiguous {
            self.remark("note", "the grammar is ambiguous, and this is one of several trees");
        }
        Ok(derivation)
    }

    pub(super) fn derive(
        &mut self,
        file: &GrammarFile,
        text: &OsStr,
        rightmost: bool,
    ) -> Result<()> {
        let (grammar, budget) = (self.grammar(file)?.input_grammar(), self.budget);
        let derivation =
            self.derivation(&grammar, &self.symbols_in(&grammar, text, Alphabet::AllSymbols)?)?;
        let side = if rightmost { Side::Rightmost } else { Side::Leftmost };
        self.write_either(
            || derivation.document(&grammar, side, budget),
            || Ok(Figure::Tree(derivation.tree(&grammar))),
        )
    }

    pub(super) fn attributes(
        &mut self,
        file: &GrammarFile,
        text: &OsStr,
        given: Option<&str>,
    ) -> Result<()> {
        let mut source = self.read(&file.path)?;
        let (grammar, semantics) = self.annotated_grammar(&mut source, &file.options)?;
        let attributed = Attributed::new(&grammar, &source, &semantics)?;
        let (sentence, inputs) = self.sentence_with_values(&grammar, text)?;
        let derivation = self.derivation(&grammar, &sentence)?;

        let mut inherited = Vec::new();
        for word in given.unwrap_or_default().split([' ', ',']).filter(|word| !word.is_empty()) {
            let wrong = || Failure::Trouble(format!("`--given` takes `NAME=VALUE`, not `{word}`"));
            let (name, value) = word.split_once('=').ok_or_else(wrong)?;
            inherited.push((name.rsplit('.').next().unwrap_or(name), Value::read(value)));
        }
        let evaluation = Evaluation::new(&attributed, &derivation, inputs, inherited, self.budget)?;
        if evaluation.cycle.is_some() {
            self.answer_no();
        }
        self.write_either(|| Ok(evaluation.document()), || Ok(Figure::Tree(evaluation.tree())))
    }

    /// `d:2` is the terminal `d` with the value 2. Any other terminal has its own name for a value.
    fn sentence_with_values(&self, grammar: &Grammar, text: &OsStr) -> Result<(Word, Vec<Value>)> {
        let (mut sentence, mut values) = (Word::new(), Vec::new());
        for word in self.argument("<sentence>", text)?.text().split_whitespace() {
            let valued = word.rsplit_once(':').filter(|(name, value)| {
                name.ends_with(char::is_alphanumeric)
                    && !value.is_empty()
                    && !value.starts_with('=')
            });
            let symbols = self.symbols_in(
                grammar,
                valued.map_or(word, |it| it.0).as_ref(),
                Alphabet::Terminals,
            )?;
            values.extend(symbols.iter().map(|&symbol| Value::read(grammar.symbols.name(symbol))));
            if let Some(((_, value), last)) = valued.zip(values.last_mut()) {
                *last = Value::read(value);
            }
            sentence.extend(symbols);
        }
        Ok((sentence, values))
    }
}
