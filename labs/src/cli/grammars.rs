//! The commands that take a grammar.

use std::ffi::OsStr;
use std::path::Path;

use ryacc_spec::{Source, files};

use super::arguments::Format;
use super::options::{self, GrammarFile, GrammarOptions, Method, ParserChoice};
use super::{Run, only_for};
use crate::failure::{Failure, Result};
use crate::grammar::sentence::{self, Alphabet};
use crate::grammar::{Grammar, Reading, Remarks, SemanticRules, Word, properties};
use crate::ll::{self, Strength};
use crate::lr::{self, Naming};
use crate::report::Report;
use crate::transform::{Draft, Place, Step, Tail};
use crate::view::{Document, Figure, counted};
use crate::{classify, sets, words};

/// For those who know `--output` from rlex and ryacc.
const OUTPUT_IS_NO_FILE: &str = "`--output` names the output symbols of a translation grammar; \
    to write a file, use `-o FILE` with `report`, and `> FILE` with other commands";

impl Run<'_> {
    /// The grammar with its output symbols marked, and its semantic rules.
    pub(super) fn annotated_grammar(
        &mut self,
        source: &mut Source,
        options: &GrammarOptions,
    ) -> Result<(Grammar, Vec<SemanticRules>)> {
        let words = || options.output.iter().flat_map(|names| names.split_whitespace());
        let outputs = words().chain(words().flat_map(|word| word.split(','))).map(plain_primes);
        let (reading, mut remarks) =
            (Reading { ebnf: options.ebnf, outputs: outputs.collect() }, Remarks::default());
        let grammar = Grammar::read(source, &reading, &mut remarks);
        remarks.notes.iter().for_each(|note| self.remark("note", note));
        let mut grammar = self.checked(grammar, source, &remarks.diagnostics)?;
        self.budget.allow_for(grammar.symbols.all().map(|symbol| grammar.symbols.name(symbol)));

        for word in words().map(plain_primes) {
            let is_one_name = grammar.symbols.terminal(&word).is_some();
            for name in word.split(|it| it == ',' && !is_one_name).filter(|name| !name.is_empty()) {
                let unknown = || {
                    Failure::Trouble(format!(
                        "the grammar has no terminal `{name}`: {OUTPUT_IS_NO_FILE}"
                    ))
                };
                grammar.emit(grammar.symbols.terminal(name).ok_or_else(unknown)?);
            }
        }
        if let Some(end) = &options.end {
            if grammar.terminals().iter().any(|&it| grammar.symbols.name(it) == end) {
                return Err(Failure::Trouble(format!(
                    "`{end}` is a terminal, so it cannot mark the end"
                )));
            }
            grammar.symbols.end = Some(end.clone());
        }
        Ok((grammar, remarks.semantics))
    }

    pub(super) fn grammar_in(
        &mut self,
        mut source: Source,
        options: &GrammarOptions,
    ) -> Result<Grammar> {
        let (grammar, semantics) = self.annotated_grammar(&mut source, options)?;
        if !semantics.is_empty() {
            self.remark("note", "the semantic rules are left out; `attributes` evaluates them");
        }
        Ok(grammar)
    }

    pub(super) fn grammar(&mut self, file: &GrammarFile) -> Result<Grammar> {
        self.grammar_in(self.read(&file.path)?, &file.options)
    }

    /// What tables are made from: the input grammar without its useless rules.
    fn reduced(&mut self, written: &Grammar) -> Result<Grammar> {
        let input = written.input_grammar();
        require_sentence(&input)?;
        properties::useless_rules(&input).inspect(|text| self.remark("warning", text));
        Ok(properties::reduced(&input))
    }

    fn sentence(&self, grammar: &Grammar, text: &OsStr) -> Result<Word> {
        self.symbols_in(grammar, text, Alphabet::Terminals)
    }

    pub(super) fn symbols_in(
        &self,
        grammar: &Grammar,
        text: &OsStr,
        alphabet: Alphabet,
    ) -> Result<Word> {
        let source = self.argument("<sentence>", text)?;
        sentence::read(grammar, &source, alphabet).map_err(|error| Failure::at(&source, *error))
    }

    pub(super) fn sets(
        &mut self,
        file: &GrammarFile,
        k: usize,
        string: Option<&OsStr>,
        steps: bool,
    ) -> Result<()> {
        let grammar = self.grammar(file)?.input_grammar();
        let mut document =
            if steps { sets::rounds(&grammar, k, self.budget)? } else { Document::default() };
        document.append(sets::document(&grammar, k, self.budget)?);
        if let Some(string) = string {
            let string = self.symbols_in(&grammar, string, Alphabet::AllSymbols)?;
            document.line(sets::first_of_string(&grammar, &string, k, self.budget)?);
        }
        self.write(document)
    }

    pub(super) fn classify(&mut self, file: &GrammarFile, k: Option<usize>) -> Result<()> {
        let grammar = self.grammar(file)?;
        let answers = classify::classify(&self.reduced(&grammar)?, k, self.budget);
        if grammar.has_precedence() {
            self.remark("note", "classes ignore precedence; `table` and `parse` use it");
        }
        self.write(Document::of_lines(
            answers.iter().map(|(class, answer)| format!("{class}: {answer}")),
        ))
    }

    pub(super) fn table(&mut self, choice: &ParserChoice, file: &GrammarFile) -> Result<()> {
        let (method, written, budget) = (choice.lr_method()?, self.grammar(file)?, self.budget);
        let grammar = self.reduced(&written)?;
        let Some(method) = method else {
            return self.write(
                ll::Table::new(&grammar, choice.k, choice.strength(), budget)?.document(budget)?,
            );
        };
        let table = lr::Table::new(&grammar, method, budget)?.with_precedence();
        let shown = table.shown(naming(choice.named_states));
        self.write_either(|| shown.document(budget), || shown.graph(budget).map(Figure::Graph))
    }

    pub(super) fn parse(
        &mut self,
        choice: &ParserChoice,
        file: &GrammarFile,
        text: &OsStr,
    ) -> Result<()> {
        let (method, written, budget) = (choice.lr_method()?, self.grammar(file)?, self.budget);
        let (grammar, sentence) = (self.reduced(&written)?, self.sentence(&written, text)?);
        let (trace, faults) = if let Some(method) = method {
            let table = lr::Table::new(&grammar, method, budget)?.with_precedence();
            let trace =
                table.shown(naming(choice.named_states)).parse(&written, &sentence, budget)?;
            (trace, (table.conflicts().len(), "conflict"))
        } else {
            let table = ll::Table::new(&grammar, choice.k, choice.strength(), budget)?;
            (table.parse(&written, &sentence, budget)?, (table.crowded_cells(), "collision"))
        };
        if let (count @ 1.., noun) = faults {
            let effect = match (trace.guessed, trace.rejection.is_some()) {
                (false, _) => "this parse meets none",
                (true, false) => "this parse takes the first entry of a cell",
                (true, true) => {
                    "this parse takes the first entry of a cell, and another might have led on"
                }
            };
            self.remark("warning", &format!("the table has {}; {effect}", counted(count, noun)));
        }
        if let Some(reason) = &trace.rejection {
            if faults.0 > 0 {
                self.remark(
                    "help",
                    "`rlab derive` tells for any grammar whether it has this sentence",
                );
            }
            self.answer_no();
            if matches!(self.format, Format::Dot | Format::Svg) {
                self.remark("error", reason);
            }
        }
        self.write_either(|| Ok(trace.document()), || Ok(Figure::Tree(trace.tree.clone())))
    }

    pub(super) fn transform(&mut self, mut arguments: options::Transform) -> Result<()> {
        let step = arguments.chosen_step()?;
        only_for(
            arguments.grammar.options.output.is_some(),
            "--output",
            false,
            &format!("commands that parse: {OUTPUT_IS_NO_FILE}"),
        )?;
        arguments.grammar.options.ebnf |= arguments.step == options::Step::Ebnf;
        let grammar = self.grammar(&arguments.grammar)?;
        require_sentence(&grammar)?;
        let mut draft = Draft::new(&grammar, self.budget);
        let collisions = step.map(|step| draft.apply(step)).transpose()?.unwrap_or_default();
        self.outcome.stderr.extend(draft.explanations.iter().flat_map(|line| [line, "\n"]));
        let notation = draft.finish().notation();
        if !collisions.is_empty() {
            let remaining = collisions.iter().map(|collision| format!("\n    {collision}"));
            self.remark(
                "error",
                &format!(
                    "no LL(1) grammar was found; the nearest still has{}",
                    String::from_iter(remaining)
                ),
            );
            self.answer_no();
        } else if step.is_some() && notation == grammar.notation() {
            self.remark("note", "there was nothing to change");
        }
        self.write(Document::of_lines(notation))
    }

    pub(super) fn words(
        &mut self,
        file: &GrammarFile,
        length: usize,
        ambiguous: bool,
    ) -> Result<()> {
        let grammar = self.grammar(file)?.input_grammar();
        if ambiguous {
            let (document, trees) = words::ambiguity(&grammar, length, self.budget)?;
            let none = || {
                Failure::Impossible(format!(
                    "no sentence of at most {} has two trees to draw",
                    counted(length, "symbol")
                ))
            };
            return self.write_either(|| Ok(document), || trees.map(Figure::Tree).ok_or_else(none));
        }
        let sentences = words::sentences(&grammar, length, self.budget)?;
        self.write(Document::of_lines(sentences.iter().map(|word| grammar.symbols.show_word(word))))
    }

    pub(super) fn report(
        &mut self,
        file: &GrammarFile,
        text: Option<&OsStr>,
        page: Option<&Path>,
        named_states: bool,
    ) -> Result<()> {
        only_for(
            self.format != Format::Text,
            "--format",
            false,
            "other commands: a report is HTML",
        )?;
        let grammar = self.grammar(file)?;
        self.reduced(&grammar)?;
        let sentence = text.map(|text| self.sentence(&grammar, text)).transpose()?;
        let title = file.path.file_name().filter(|name| *name != "-").unwrap_or("Grammar".as_ref());
        let report = Report::new(&grammar, naming(named_states), self.budget);
        let html = report.page(&title.to_string_lossy(), sentence.as_deref());
        match page.filter(|page| *page != Path::new("-") && self.files.is_none()) {
            Some(page) => {
                files::keep_spec(&file.path, page).and_then(|()| files::write(page, &html))?
            }
            None => self.outcome.stdout = html,
        }
        Ok(())
    }
}

fn plain_primes(name: &str) -> String {
    name.replace(['’', '‘', '′', '´'], "'")
}

fn require_sentence(grammar: &Grammar) -> Result<()> {
    if properties::productive(grammar).has(grammar.start) {
        return Ok(());
    }
    let start = grammar.symbols.show(grammar.start);
    Err(Failure::Impossible(format!(
        "the language is empty: no derivation from {start} ends in terminals alone"
    )))
}

fn naming(named_states: bool) -> Naming {
    if named_states { Naming::Symbols } else { Naming::Numbers }
}

impl ParserChoice {
    /// None for a top-down parser.
    fn lr_method(&self) -> Result<Option<lr::Method>> {
        let is_ll = self.method == Method::Ll;
        only_for(self.k != 1, "-k", self.method != Method::Lr0, "methods with lookahead")?;
        only_for(self.full, "--full", is_ll, "`ll`")?;
        only_for(self.named_states, "--named-states", !is_ll, "the LR methods")?;
        Ok(match self.method {
            Method::Ll => None,
            Method::Lr0 => Some(lr::Method::Lr0),
            Method::Slr => Some(lr::Method::Slr(self.k)),
            Method::Lalr => Some(lr::Method::Lalr(self.k)),
            Method::Lr1 => Some(lr::Method::Canonical(self.k)),
        })
    }

    fn strength(&self) -> Strength {
        if self.full { Strength::Full } else { Strength::Strong }
    }
}

impl options::Transform {
    /// None for EBNF, which the reader has already turned into plain rules.
    fn chosen_step(&self) -> Result<Option<Step>> {
        use options::Step as Named;
        only_for(
            self.no_epsilon,
            "--no-epsilon",
            self.step == Named::LeftRecursion,
            "`left-recursion`",
        )?;
        let takes_place = matches!(self.step, Named::Substitute | Named::Absorb);
        only_for(self.rule.is_some(), "--rule", takes_place, "`substitute` and `absorb`")?;
        let place = self.rule.map(|rule| Place { rule, symbol: self.symbol });
        Ok(Some(match self.step {
            Named::Useless => Step::Useless,
            Named::Epsilon => Step::Epsilon,
            Named::Unit => Step::Unit,
            Named::LeftRecursion if self.no_epsilon => Step::LeftRecursion(Tail::NeverEmpty),
            Named::LeftRecursion => Step::LeftRecursion(Tail::Nullable),
            Named::Factor => Step::Factor,
            Named::Substitute => Step::Substitute(place),
            Named::Absorb => Step::Absorb(place),
            Named::Ll1 => Step::Ll1,
            Named::Ebnf => return Ok(None),
        }))
    }
}
