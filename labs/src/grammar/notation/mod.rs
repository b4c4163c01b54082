//! Textbook notation, as people paste it from books, slides and exams.
//!
//! `characters` makes typography plain. `layout` finds the rules among the lines, `endings` and
//! `ebnf` settle what their punctuation means, and the parser gives each right side as it is
//! [`Written`]. `words` and `ranges` find the symbols in that, and `lower` makes the grammar.
//! Each step leaves a note where it chose a reading, and `slips` warns of what is still doubtful.

pub mod characters;
mod ebnf;
mod endings;
mod layout;
mod lower;
mod ranges;
mod slips;
mod words;

use ryacc_spec::{Diagnostic, Source, Span};

use super::{Grammar, Reading, Remarks};
use crate::reading;
use layout::RuleText;
pub use lower::SemanticRules;

reading::generated!("notation");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Word,
    Quoted,
    /// A quote that is empty or not closed.
    Quote,
    Arrow,
    /// `=`, `:` or the like, which is the arrow in a grammar that has no other.
    Sign,
    /// The `*`, `+` or `?` of EBNF.
    Suffix(char),
    /// Equations between attributes.
    Semantics,
    Comment,
    Newline,
    Char(char),
}

type Lexeme = (Token, Span);

const BAR: Token = Token::Char('|');

#[derive(Default)]
pub struct Written<'a> {
    text: &'a str,
    lines: Vec<Line<'a>>,
    /// The bracketed parts of EBNF, inner ones first. A flat list needs no recursion.
    groups: Vec<Group<'a>>,
    /// The offset of each `|` between two alternatives.
    bars: Vec<usize>,
    /// The numbers that the author gave to the alternatives.
    numbers: Vec<usize>,
}

struct Line<'a> {
    left: &'a str,
    span: Span,
    choices: Vec<Alternative<'a>>,
}

struct Group<'a> {
    bracket: Bracket,
    /// The index of the line that holds it.
    line: usize,
    choices: Vec<Alternative<'a>>,
}

#[derive(Clone, Default)]
pub struct Alternative<'a> {
    parts: Vec<Part<'a>>,
    semantics: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Repetition,
    Option,
    Choice,
}

#[derive(Clone, Copy)]
pub enum Part<'a> {
    Word(&'a str, Span),
    /// With its quotes.
    Quoted(&'a str, Span),
    /// One of the terminals of a range.
    Character(char, Span),
    Group(usize, Span),
}

impl Part<'_> {
    fn span(self) -> Span {
        use Part::{Character, Group, Quoted, Word};
        let (Word(_, span) | Quoted(_, span) | Character(_, span) | Group(_, span)) = self;
        span
    }
}

impl<'a> From<Part<'a>> for Alternative<'a> {
    fn from(only: Part<'a>) -> Self {
        Self { parts: vec![only], semantics: Vec::new() }
    }
}

impl<'a> Written<'a> {
    fn group(&mut self, bracket: Bracket, span: Span, choices: Vec<Alternative<'a>>) -> Part<'a> {
        self.groups.push(Group { bracket, line: self.lines.len(), choices });
        Part::Group(self.groups.len() - 1, span)
    }

    /// `x?` is `[x]`, `x*` is `{x}`, and `x+` is `x {x}`. Braces before a suffix only group.
    fn suffixed(&mut self, part: Part<'a>, suffix: char) -> Vec<Part<'a>> {
        let bracket = if suffix == '?' { Bracket::Option } else { Bracket::Repetition };
        if let Part::Group(index, _) = part {
            self.groups[index].bracket = if suffix == '+' { Bracket::Choice } else { bracket };
            if suffix != '+' {
                return vec![part];
            }
        }
        let group = self.group(bracket, part.span(), vec![part.into()]);
        if suffix == '+' { vec![part, group] } else { vec![group] }
    }

    fn sequences(&self) -> impl Iterator<Item = &Vec<Part<'a>>> {
        let in_groups = self.groups.iter().flat_map(|group| &group.choices);
        self.lines.iter().flat_map(|line| &line.choices).chain(in_groups).map(|it| &it.parts)
    }

    fn choices_mut(&mut self) -> impl Iterator<Item = &mut Vec<Alternative<'a>>> {
        let in_groups = self.groups.iter_mut().map(|group| &mut group.choices);
        self.lines.iter_mut().map(|line| &mut line.choices).chain(in_groups)
    }

    fn sequences_mut(&mut self) -> impl Iterator<Item = &mut Vec<Part<'a>>> {
        self.choices_mut().flatten().map(|alternative| &mut alternative.parts)
    }

    /// Each unquoted word of the right sides.
    fn words(&self) -> impl Iterator<Item = (&'a str, Span)> {
        self.sequences().flatten().filter_map(|part| match *part {
            Part::Word(word, span) => Some((word, span)),
            _ => None,
        })
    }
}

pub fn has_arrow(line: &str) -> bool {
    ["->", "→", "::=", "⟶"].iter().any(|arrow| line.contains(arrow))
}

pub fn is_empty_mark(word: &str) -> bool {
    ["ε", "ϵ", "%empty"].contains(&word)
}

/// One letter, primes aside.
pub fn is_one_letter(name: &str) -> bool {
    name.trim_end_matches('\'').chars().count() == 1
}

/// The source's characters must be [plain](characters::plain) already.
pub fn read(source: &Source, reading: &Reading, remarks: &mut Remarks) -> Option<Grammar> {
    let mut lexemes = scan(source, reading.ebnf);
    let is_wirths = ebnf::is_wirths(&lexemes, source);
    let is_ebnf = reading.ebnf || (is_wirths && ebnf::has_brackets(&lexemes, source));
    if is_ebnf && !reading.ebnf {
        remarks.note("the terminals are quoted, so brackets are read as EBNF");
        lexemes = scan(source, true);
    }
    let (mut rules, mut numbers) = layout::rules(source, &lexemes, is_ebnf, remarks);
    endings::drop_terminators(&mut rules, source, remarks);
    if numbers.is_empty() {
        numbers = endings::take_numbers(&mut rules, source);
    }
    if is_wirths {
        ebnf::drop_commas(&mut rules, source, remarks);
    }
    if is_ebnf {
        ebnf::find_suffixes(&mut rules, source, remarks);
        ebnf::find_plain_parentheses(&mut rules, source, remarks);
    } else {
        endings::find_slashes(&mut rules, source, remarks);
    }

    let mut written = Written { text: source.text(), numbers, ..Written::default() };
    for RuleText { left, right } in &rules {
        let tokens =
            right.iter().map(|&(token, span)| (Ok::<_, std::fmt::Error>(token), span.range()));
        match parser::parse(tokens, &mut written) {
            Ok(choices) => {
                written.lines.push(Line { left: source.slice(*left), span: *left, choices })
            }
            Err(error) => remarks.diagnostics.push(explain(source, error.span().into())),
        }
    }
    if remarks.diagnostics.has_errors() {
        return None;
    }
    lower::lower(written, source, &reading.outputs, is_ebnf, remarks)
}

fn scan(source: &Source, ebnf: bool) -> Vec<Lexeme> {
    let tokens = scanner::Scanner::with_extra(source.text(), ebnf);
    tokens.map(|(token, span)| (token.expect("each character has a rule"), span.into())).collect()
}

fn explain(source: &Source, span: Span) -> Diagnostic {
    match source.slice(span) {
        "'" | "\"" => Diagnostic::error("this quote is empty or not closed")
            .at(span, "")
            .help(r#"the empty string is `ε`; the quotes themselves are written `"'"` and `'"'`"#),
        arrow if has_arrow(arrow) => Diagnostic::error("a second arrow in one rule")
            .at(span, "")
            .help(format!("start each rule on a new line, or quote the terminal: `'{arrow}'`")),
        _ => Diagnostic::error("these brackets do not match")
            .at(span, "")
            .help("in EBNF, quote a bracket that is a terminal: `'('`"),
    }
}
