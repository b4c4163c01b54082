//! Attribute grammars (Knuth, 1968): their equations, and which kind of grammar they make.
//!
//! A rule defines the *synthesized* attributes of its left side, and the *inherited* ones of its
//! right side. The attributes of an input terminal come with the sentence.

mod evaluate;

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use ryacc_spec::{Diagnostic, Source, Span};

use crate::failure::{Failure, Result};
use crate::grammar::{Grammar, Kind, Rule, SemanticRules, Symbol};
use crate::reading::{generated, syntax_error};
use crate::translate::Operator;
use crate::value::Value;
use crate::view::{Document, Table, joined};
pub use evaluate::Evaluation;

generated!("equations");

const SHAPE: &str = "semantic rules follow their rule: `E -> E + T { E0.v = E1.v + T.v }`";

/// `E1.v`, as it is written.
type Mention<'a> = (&'a str, Span);

/// An attribute of the symbol at a place in a rule. Place 0 is the left side.
type Occurrence<'a> = (usize, &'a str);

/// One step of an expression in postfix order.
pub enum Step<'a, Attribute> {
    Constant(Value),
    Attribute(Attribute),
    Apply(Operator),
    /// With the number of its arguments.
    Call(&'a str, usize),
}

pub struct Equation<'a, Attribute> {
    /// None for `print`.
    target: Option<Attribute>,
    code: Vec<Step<'a, Attribute>>,
    span: Span,
}

#[derive(Default)]
pub struct Written<'a> {
    equations: Vec<Equation<'a, Mention<'a>>>,
    /// Of the equation that is being read.
    code: Vec<Step<'a, Mention<'a>>>,
}

impl<'a> Written<'a> {
    fn end(&mut self, target: Option<Mention<'a>>, span: Range<usize>) {
        self.equations.push(Equation {
            target,
            code: std::mem::take(&mut self.code),
            span: span.into(),
        });
    }
}

impl<Attribute: Copy> Equation<'_, Attribute> {
    fn needs(&self) -> impl Iterator<Item = Attribute> {
        self.code
            .iter()
            .filter_map(|step| if let Step::Attribute(it) = step { Some(*it) } else { None })
    }
}

pub struct Attributed<'a> {
    grammar: &'a Grammar,
    source: &'a Source,
    /// By the rule's number.
    equations: BTreeMap<usize, Vec<Equation<'a, Occurrence<'a>>>>,
    /// The attributes of each symbol in the order of their first definition, and which are inherited.
    attributes: HashMap<Symbol, Vec<(&'a str, bool)>>,
}

fn symbol_at(rule: &Rule, place: usize) -> Symbol {
    place.checked_sub(1).map_or(rule.left, |at| rule.right[at])
}

impl<'a> Attributed<'a> {
    pub fn new(
        grammar: &'a Grammar,
        source: &'a Source,
        semantics: &[SemanticRules],
    ) -> Result<Self> {
        if semantics.is_empty() {
            let error = Diagnostic::error("the grammar has no semantic rule").at(0..0, "");
            return Err(Failure::at(source, error.help(SHAPE)));
        }
        let mut this =
            Self { grammar, source, equations: BTreeMap::new(), attributes: HashMap::new() };
        for SemanticRules { rule, names, texts } in semantics {
            let (rule, mut written) = (&grammar.rules()[*rule], Written::default());
            for text in texts {
                let tokens = scanner::Scanner::new(source.slice(*text));
                let tokens = tokens
                    .map(|(token, span)| (token, text.start + span.start..text.start + span.end));
                parser::parse(tokens, &mut written).map_err(|error| {
                    let span = error.span().start.max(text.start)..error.span().end.max(text.start);
                    Failure::at(
                        source,
                        syntax_error(source, span, error.found(), &error, |_| true).help(SHAPE),
                    )
                })?;
            }
            for equation in written.equations {
                this.add(rule, names, equation)?;
            }
        }
        Ok(this)
    }

    fn fail(&self, span: Span, message: String, help: &str) -> Failure {
        Failure::at(self.source, Diagnostic::error(message).at(span, "").help(help))
    }

    fn add(
        &mut self,
        rule: &Rule,
        names: &[Span],
        written: Equation<'a, Mention<'a>>,
    ) -> Result<()> {
        let resolve = |mention| self.resolve(rule, names, mention);
        let step = |step| {
            Ok(match step {
                Step::Attribute(mention) => Step::Attribute(resolve(mention)?),
                Step::Constant(value) => Step::Constant(value),
                Step::Apply(operator) => Step::Apply(operator),
                Step::Call(name, count) => Step::Call(name, count),
            })
        };
        let code = written.code.into_iter().map(step).collect::<Result<_>>()?;
        let (target, span) = (written.target.map(resolve).transpose()?, written.span);
        if let Some((place, name)) = target {
            let (symbol, is_inherited) = (symbol_at(rule, place), place > 0);
            let shown = self.grammar.symbols.show(symbol);
            if self.grammar.symbols.kind(symbol) == Kind::Terminal {
                let help = format!("if it is emitted, say `--output {shown}`");
                return Err(self.fail(
                    span,
                    format!("the attributes of `{shown}` come with the sentence"),
                    &help,
                ));
            } else if self.is_inherited(symbol, name).is_some_and(|known| known != is_inherited) {
                let message = format!("`{shown}.{name}` is both inherited and synthesized");
                return Err(self.fail(span, message, "give the two different names"));
            } else if self.of_rule(rule.number).iter().any(|it| it.target == target) {
                return Err(self.fail(
                    span,
                    "the rule defines this attribute twice".to_owned(),
                    SHAPE,
                ));
            } else if self.is_inherited(symbol, name).is_none() {
                self.attributes.entry(symbol).or_default().push((name, is_inherited));
            }
        }
        self.equations.entry(rule.number).or_default().push(Equation { target, code, span });
        Ok(())
    }

    /// `E` means what is written so in the rule, the left side first. Otherwise `E0` is the left
    /// side, and `E1`, `E2` are the `E`s of the right side.
    fn resolve(
        &self,
        rule: &Rule,
        names: &[Span],
        (text, span): Mention<'a>,
    ) -> Result<Occurrence<'a>> {
        let (owner, attribute) = text.split_once('.').expect("an attribute has a period");
        let (owner, stem) = (owner.trim_end(), owner.trim_end().trim_end_matches(char::is_numeric));
        let digit = |it: char| {
            "0123456789₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == it).map(|at| at % 10)
        };
        let index =
            owner[stem.len()..].parse().ok().or_else(|| digit(owner[stem.len()..].parse().ok()?));
        let places = 0..=rule.right.len();
        let named: Vec<usize> =
            places.clone().filter(|&at| self.source.slice(names[at]) == owner).collect();
        let mut alike = places.filter(|&at| self.grammar.symbols.name(symbol_at(rule, at)) == stem);
        let place = match (&named[..], index) {
            (&[place] | &[place @ 0, ..], _) => Some(place),
            ([], Some(0)) => alike.find(|&place| place == 0),
            ([], Some(index)) => alike.filter(|&place| place > 0).nth(index - 1),
            _ => None,
        };
        let fault = if named.is_empty() { "no symbol" } else { "several symbols" };
        let help = format!(
            "`{stem}0` is the left side, and `{stem}1`, `{stem}2` are those of the right side"
        );
        let message = || format!("`{owner}` names {fault} of {}", self.grammar.cite(rule.number));
        Ok((place.ok_or_else(|| self.fail(span, message(), &help))?, attribute))
    }

    fn of_rule(&self, number: usize) -> &[Equation<'a, Occurrence<'a>>] {
        self.equations.get(&number).map_or(&[], Vec::as_slice)
    }

    fn of_symbol(&self, symbol: Symbol) -> &[(&'a str, bool)] {
        self.attributes.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// None if no rule defines the attribute.
    fn is_inherited(&self, symbol: Symbol, name: &str) -> Option<bool> {
        self.of_symbol(symbol).iter().find(|(known, _)| *known == name).map(|it| it.1)
    }

    /// Why one pass from left to right will not do: an inherited attribute needs one that stands
    /// to its right, or a synthesized one of its own symbol or of the left side.
    fn against_one_pass(&self) -> Option<String> {
        self.equations.iter().find_map(|(&number, equations)| {
            let rule = self.grammar.rule(number);
            equations.iter().find_map(|equation| {
                let (target, _) = equation.target.filter(|&(place, _)| place > 0)?;
                let (place, name) = equation.needs().find(|&(place, name)| {
                    let is_synthesized =
                        self.is_inherited(symbol_at(rule, place), name) == Some(false);
                    place > target || (is_synthesized && (place == 0 || place == target))
                })?;
                let (text, owner) = (
                    self.source.slice(equation.span),
                    self.grammar.symbols.show(symbol_at(rule, place)),
                );
                Some(format!("`{text}` of rule {number} needs {owner}.{name}, which comes later"))
            })
        })
    }

    /// The attributes of each symbol, and the grammar's classes.
    pub fn document(&self) -> Document {
        let symbols = &self.grammar.symbols;
        let mut table = Table::new(["symbol", "inherited", "synthesized"]);
        for symbol in symbols.all().filter(|symbol| self.attributes.contains_key(symbol)) {
            let names = |wanted| {
                joined(
                    self.of_symbol(symbol).iter().filter(|it| it.1 == wanted).map(|it| it.0),
                    " ",
                )
            };
            table.row([symbols.show(symbol), names(true), names(false)]);
        }
        let inherits = |&symbol: &Symbol| {
            symbols.is_nonterminal(symbol) && self.of_symbol(symbol).iter().any(|it| it.1)
        };
        let is_output = |&symbol: &Symbol| symbols.kind(symbol) == Kind::Output;
        let early_output =
            self.grammar.rules().iter().find(|rule| !rule.right.is_sorted_by_key(is_output));
        let against_bottom_up = (symbols
            .all()
            .find(inherits)
            .map(|it| format!("{} has an inherited attribute", symbols.show(it))))
        .or(early_output
            .map(|rule| format!("{} emits before its end", self.grammar.cite(rule.number))))
        .or_else(|| self.against_one_pass());
        let answer = |fault: Option<String>| {
            fault.map_or("yes".to_owned(), |reason| format!("no, {reason}"))
        };
        let mut document = Document::default();
        document.table(table).lines([
            format!("S-attributed: {}", answer(against_bottom_up)),
            format!("L-attributed: {}", answer(self.against_one_pass())),
        ]);
        document
    }
}
