//! The commands for finite and pushdown automata.

use std::ffi::OsStr;
use std::path::Path;

use ryacc_spec::limits::without_options;
use ryacc_spec::{Diagnostics, Source};

use super::options::{self, GrammarOptions};
use super::{Run, only_for};
use crate::automaton::{Machine, Notation, Stages};
use crate::failure::{Failure, Result};
use crate::grammar::{EMPTY, Kind, has_sections};
use crate::pushdown::Pushdown;
use crate::view::{Document, Figure};

impl Run<'_> {
    pub(super) fn automaton(&mut self, arguments: &options::Automaton) -> Result<()> {
        let budget = self.budget;
        let machine = match &arguments.file {
            Some(file) => self.machine_in(&self.read(file)?, arguments)?,
            None => {
                self.pattern(arguments.regex.as_deref().unwrap_or_default(), arguments.notation)?
            }
        };
        let word = arguments.run.as_ref().map(|word| self.argument("<word>", word)).transpose()?;
        if let Some(transducer) = machine.transducer() {
            let asks_more = arguments.to_regex
                || arguments.equations
                || arguments.to_grammar
                || arguments.same_as.is_some();
            if asks_more {
                return Err(Failure::Impossible(
                    "a transducer can only be shown and run".to_owned(),
                ));
            }
            let run =
                self.verdict(word.map(|word| transducer.run(&machine.spell(&word), budget)))?;
            let document = || machine.transducer_table(budget).map(|table| table.followed_by(run));
            return self.write_either(document, || Ok(Figure::Graph(transducer.graph())));
        }
        let stages = Stages::new(machine, budget)?;
        if arguments.to_grammar {
            return self.write(Document::of_lines(stages.to_grammar(budget)?.notation()));
        }
        let run = self.verdict(word.map(|word| stages.run(&word, budget)))?;
        let comparison =
            arguments.same_as.as_ref().map(|it| self.comparison(&stages, it, arguments.notation));
        let comparison = self.verdict(comparison)?;
        let document = || {
            let mut document = stages.document(budget)?;
            if arguments.to_regex {
                document.append(stages.to_pattern(budget)?);
            }
            if arguments.equations {
                document.append(stages.equations(budget)?);
            }
            Ok(document.followed_by(run).followed_by(comparison))
        };
        self.write_either(document, || Ok(Figure::Graph(stages.graph(arguments.stage))))
    }

    /// The document of a question that may have been asked. A "no" sets the status.
    fn verdict(&mut self, answer: Option<Result<(Document, bool)>>) -> Result<Document> {
        let (document, is_yes) = answer.transpose()?.unwrap_or((Document::default(), true));
        if !is_yes {
            self.answer_no();
        }
        Ok(document)
    }

    fn pattern(&mut self, pattern: &str, notation: Notation) -> Result<Machine> {
        let (machine, warnings) = Machine::from_pattern(pattern, notation, self.budget)?;
        self.outcome.stderr += &warnings;
        Ok(machine)
    }

    fn comparison(
        &mut self,
        stages: &Stages,
        pattern: &str,
        notation: Notation,
    ) -> Result<(Document, bool)> {
        let other = Stages::new(self.pattern(pattern, notation)?, self.budget)?;
        let difference = stages.difference(&other, self.budget)?;
        let line = difference.as_ref().map_or("equivalent".to_owned(), |(word, is_ours)| {
            let word = if word.is_empty() { EMPTY } else { word };
            let (yes, no) = if *is_ours {
                ("the automaton", "the pattern")
            } else {
                ("the pattern", "the automaton")
            };
            format!("different: {yes} accepts `{word}`, and {no} does not")
        });
        Ok((Document::of_lines([line]), difference.is_none()))
    }

    /// Tells a scanner, a table and a grammar apart by the file's name, or else by its text.
    fn machine_in(&mut self, source: &Source, arguments: &options::Automaton) -> Result<Machine> {
        let extension = Path::new(source.name()).extension().and_then(OsStr::to_str);
        let is_scanner = extension == Some("l") || (extension != Some("y") && has_sections(source));
        let is_table =
            !is_scanner && !matches!(extension, Some("y" | "bnf")) && Machine::is_table(source);
        only_for(arguments.start != "INITIAL", "--start", is_scanner, "a `.l` spec")?;
        only_for(arguments.output.is_some(), "--output", !is_scanner && !is_table, "a grammar")?;
        if is_scanner {
            let mut report = Diagnostics::new();
            let machine = without_options(&mut report, |report| {
                Machine::from_scanner(source, &arguments.start, report, self.budget)
            })?;
            self.checked(machine, source, &report)
        } else if is_table {
            let (machine, warnings) = Machine::from_table(source, self.budget)?;
            self.outcome.stderr += &warnings;
            Ok(machine)
        } else {
            let options = GrammarOptions { output: arguments.output.clone(), ..Default::default() };
            Machine::from_grammar(&self.grammar_in(source.clone(), &options)?)
        }
    }

    pub(super) fn pushdown(&mut self, arguments: &options::Pushdown) -> Result<()> {
        let options::Pushdown { file, top_down, bottom_up, ebnf, output, run } = arguments;
        let options = GrammarOptions { ebnf: *ebnf, output: output.clone(), end: None };
        let source = self.read(
            [file, top_down, bottom_up].into_iter().flatten().next().expect("clap requires one"),
        )?;
        let word = run.as_ref().map(|word| self.argument("<word>", word)).transpose()?;
        let automaton = if file.is_some() {
            let (automaton, notes) = Pushdown::read(&source)?;
            notes.iter().for_each(|note| self.remark("note", note));
            automaton
        } else if top_down.is_some() {
            Pushdown::top_down(&self.grammar_in(source, &options)?)
        } else {
            let grammar = self.grammar_in(source, &options)?;
            let is_output = |&symbol: &_| grammar.symbols.kind(symbol) == Kind::Output;
            if let Some(rule) =
                grammar.rules().iter().find(|it| !it.right.is_sorted_by_key(is_output))
            {
                let rule = grammar.cite(rule.number);
                return Err(Failure::Impossible(format!(
                    "a reduction can emit only at its end, and {rule} emits before"
                )));
            }
            Pushdown::bottom_up(&grammar)
        };
        let budget = self.budget;
        budget.allow_for(automaton.symbols.iter().chain(&automaton.states).map(String::as_str));
        let run = self.verdict(word.map(|word| automaton.run(&automaton.spell(&word), budget)))?;
        self.write_either(
            || Ok(automaton.document(budget)?.followed_by(run)),
            || Ok(Figure::Graph(automaton.graph())),
        )
    }
}
