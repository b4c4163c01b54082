//! The arguments of the commands that have many, or that share them. Doc comments are the help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum, value_parser};

use super::arguments::positive;
use crate::array::Order;
use crate::automaton::{Notation, Stage};

#[derive(Args)]
pub struct GrammarFile {
    /// A .y file, or rules such as `A -> x y | z`; - is standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    #[command(flatten)]
    pub options: GrammarOptions,
}

#[derive(Args, Default)]
pub struct GrammarOptions {
    /// Read { }, [ ] and ( | ) as repetition, option and choice
    #[arg(long)]
    pub ebnf: bool,
    /// The output symbols of a translation grammar, which are emitted and not matched; not a file
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub output: Option<String>,
    /// Write the end of input as this sign, such as $ [default: ε]
    #[arg(long, value_name = "SIGN")]
    pub end: Option<String>,
}

#[derive(Args)]
pub struct ParserChoice {
    pub method: Method,
    /// The length of the lookahead
    #[arg(short, value_name = "N", default_value_t = 1, value_parser = positive())]
    pub k: usize,
    /// For ll: the full LL(k) table, with a row for each context of a nonterminal
    #[arg(long)]
    pub full: bool,
    /// Name LR states after the symbols that lead to them: #, E1, E2, +
    #[arg(long)]
    pub named_states: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// LL(1), or strong LL(k)
    #[value(alias = "ll1")]
    Ll,
    /// LR(0)
    Lr0,
    /// SLR(1), or SLR(k)
    #[value(alias = "slr1")]
    Slr,
    /// LALR(1), or LALR(k)
    #[value(alias = "lalr1")]
    Lalr,
    /// Canonical LR(1), or LR(k)
    #[value(alias = "lr")]
    Lr1,
}

#[derive(Args)]
pub struct Transform {
    pub step: Step,
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// For left-recursion: the longer form, which adds no ε-rule
    #[arg(long)]
    pub no_epsilon: bool,
    /// For substitute and absorb: the rule to change [default: those in LL(1) collisions]
    #[arg(long, value_name = "N")]
    pub rule: Option<usize>,
    /// With --rule: the nonterminal's place in it, from 1 [default: the first that fits]
    #[arg(long, value_name = "N", requires = "rule")]
    pub symbol: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Step {
    /// Remove unproductive symbols, then unreachable ones
    Useless,
    /// Remove ε-rules
    Epsilon,
    /// Remove rules of the form A -> B
    Unit,
    /// Remove left recursion, direct and indirect
    LeftRecursion,
    /// Factor out common beginnings
    Factor,
    /// Replace a nonterminal in a rule by its right sides
    Substitute,
    /// Merge a nonterminal with the terminal after it
    Absorb,
    /// Turn { }, [ ] and ( | ) into plain rules
    Ebnf,
    /// Try the steps in turn until the grammar is LL(1)
    Ll1,
}

#[derive(Args)]
pub struct Automaton {
    /// A right- or left-linear grammar, a .l spec or a transition table; - is standard input
    #[arg(required_unless_present = "regex", conflicts_with = "regex")]
    pub file: Option<PathBuf>,
    /// A pattern in lex's syntax
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    pub regex: Option<String>,
    /// How patterns are written
    #[arg(long, default_value = "lex")]
    pub notation: Notation,
    /// The output symbols of a translation grammar, which then gives a transducer
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true, conflicts_with = "regex")]
    pub output: Option<String>,
    /// Trace the minimal DFA, or the transducer, on a word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pub run: Option<OsString>,
    /// Eliminate states until a pattern is left
    #[arg(long)]
    pub to_regex: bool,
    /// Set up the regular equations, and solve them
    #[arg(long)]
    pub equations: bool,
    /// Write only the right-linear grammar
    #[arg(long, conflicts_with_all = ["run", "to_regex", "equations", "same_as"])]
    pub to_grammar: bool,
    /// Tell whether a pattern has the same language, or find a word that differs
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    pub same_as: Option<String>,
    /// The automaton that dot and svg draw
    #[arg(long, default_value = "minimal")]
    pub stage: Stage,
    /// The start condition of a .l spec
    #[arg(long, value_name = "CONDITION", default_value = "INITIAL", conflicts_with = "regex")]
    pub start: String,
}

#[derive(Args)]
#[command(group = ArgGroup::new("automaton").args(["file", "top_down", "bottom_up"]).required(true))]
pub struct Pushdown {
    /// Lines such as `start q Z`, `final p` and `δ(q, a, Z) = {(q, AZ)}`; - is standard input
    #[arg(conflicts_with_all = ["ebnf", "output"])]
    pub file: Option<PathBuf>,
    /// The automaton that expands and matches
    #[arg(long, value_name = "GRAMMAR")]
    pub top_down: Option<PathBuf>,
    /// The automaton that shifts and reduces
    #[arg(long, value_name = "GRAMMAR")]
    pub bottom_up: Option<PathBuf>,
    /// Read { }, [ ] and ( | ) as repetition, option and choice
    #[arg(long)]
    pub ebnf: bool,
    /// The output symbols of a translation grammar, which then gives a transducer
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub output: Option<String>,
    /// Search for a run that accepts this word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pub run: Option<OsString>,
}

#[derive(Args)]
pub struct Array {
    /// Such as a[2..3][1..5] or 2..3,1..5; a lone number is a length, counted from 0
    #[arg(allow_hyphen_values = true)]
    pub bounds: OsString,
    /// The indexes of an element, such as 2,2
    #[arg(allow_hyphen_values = true)]
    pub element: Option<OsString>,
    /// The size of one element
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u64).range(1..))]
    pub size: u64,
    /// The address at which the array starts
    #[arg(long, value_name = "ADDRESS", default_value_t = 0, allow_negative_numbers = true)]
    pub at: i64,
    /// The order of the elements in memory [default: both]
    #[arg(long, value_name = "ORDER")]
    pub by: Option<Order>,
}
