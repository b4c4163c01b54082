//! The command line's definition. Its doc comments are the help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Arg, Args, Parser, Subcommand, ValueEnum, value_parser};

use crate::array::Order;
use crate::automaton::Stage;
use crate::budget::DEFAULT_LIMIT;
use crate::translate::{Basis, Form};

/// Works the exercises of a compiler course, and shows the steps
#[derive(Parser)]
#[command(name = "rlab", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// How to write the answer
    #[arg(long, global = true, default_value = "text", display_order = 100)]
    pub format: Format,
    /// The encoding of input files that are neither UTF-8 nor UTF-16, such as windows-1250
    #[arg(long, global = true, value_name = "NAME", display_order = 101)]
    pub encoding: Option<String>,
    /// Give up after so many steps; a step is about one symbol written down
    #[arg(long, global = true, value_name = "N", display_order = 102)]
    #[arg(default_value_t = DEFAULT_LIMIT)]
    pub max_steps: usize,
    /// Refuse a larger input file
    // Even the work that is linear in an input keeps hundreds of bytes for each of its own.
    #[arg(long, global = true, value_name = "MIB", default_value_t = 1, display_order = 103)]
    pub max_size: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Json,
    /// The answer's graph or tree, for Graphviz
    Dot,
    /// The answer's graph or tree, drawn
    Svg,
}

#[derive(Subcommand)]
pub enum Command {
    /// Nullable symbols, FIRST and FOLLOW
    #[command(arg = format_without_figures())]
    Sets {
        #[command(flatten)]
        grammar: GrammarFile,
        /// The length of the lookahead
        #[arg(short, value_name = "N", default_value_t = 1, value_parser = positive())]
        k: usize,
    },
    /// Which LL and LR classes a grammar is in, and why not the others
    #[command(arg = format_without_figures())]
    Classify {
        #[command(flatten)]
        grammar: GrammarFile,
        /// Also try strong LL(N) and LL(N)
        #[arg(short, value_name = "N", value_parser = positive())]
        k: Option<usize>,
    },
    /// A parse table, with its item sets and its conflicts
    Table {
        #[command(flatten)]
        parser: ParserChoice,
        #[command(flatten)]
        grammar: GrammarFile,
    },
    /// Each configuration of a parse, and the derivation tree
    Parse {
        #[command(flatten)]
        parser: ParserChoice,
        #[command(flatten)]
        grammar: GrammarFile,
        /// Terminals, with spaces where they are needed
        #[arg(allow_hyphen_values = true)]
        sentence: OsString,
    },
    /// Rewrite a grammar; the steps go to standard error
    #[command(arg = format_without_figures(), mut_arg("output", |it| it.hide(true)))]
    Transform(Transform),
    /// The sentences of a grammar up to a length
    Words {
        #[command(flatten)]
        grammar: GrammarFile,
        /// The most symbols that a sentence may have
        length: usize,
        /// Show only the first sentence that has two derivation trees, with them
        #[arg(long)]
        ambiguous: bool,
    },
    /// An NFA, its subset construction and the minimal DFA
    Automaton(Automaton),
    /// Statements and expressions in an intermediate language
    Translate {
        form: Form,
        /// Assignments, `if`, `while` and expressions, with `;` between them; - is standard input
        #[arg(allow_hyphen_values = true)]
        text: OsString,
        /// What accumulator code is generated from [default: triples]
        #[arg(long, value_name = "CODE")]
        from: Option<Basis>,
    },
    /// Live variables, interference and colouring of three-address code
    Registers {
        /// The code; - is standard input
        file: PathBuf,
        /// The names that need no register [default: those in capitals that nothing assigns to]
        #[arg(long, value_name = "NAMES")]
        constants: Option<String>,
    },
    /// The mapping function of an array, and an element's address
    #[command(arg = format_without_figures())]
    Array(Array),
    /// One HTML page for a grammar, with drawn automata and a parse to step through
    #[command(arg = format_without_figures().hide(true))]
    Report {
        #[command(flatten)]
        grammar: GrammarFile,
        /// The sentence to step through [default: a short one]
        #[arg(allow_hyphen_values = true)]
        sentence: Option<OsString>,
        /// Where to write the page [default: standard output]
        #[arg(short = 'o', value_name = "FILE")]
        page: Option<PathBuf>,
        /// Name LR states after the symbols that lead to them: #, E1, E2, +
        #[arg(long)]
        named_states: bool,
    },
}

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
    /// The length of the lookahead, for ll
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
    /// SLR(1)
    #[value(alias = "slr1")]
    Slr,
    /// LALR(1)
    #[value(alias = "lalr1")]
    Lalr,
    /// Canonical LR(1)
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
    /// Trace the minimal DFA on a word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pub run: Option<OsString>,
    /// Eliminate states until a pattern is left
    #[arg(long)]
    pub to_regex: bool,
    /// The automaton that dot and svg draw
    #[arg(long, default_value = "minimal")]
    pub stage: Stage,
    /// The start condition of a .l spec
    #[arg(long, value_name = "CONDITION", default_value = "INITIAL", conflicts_with = "regex")]
    pub start: String,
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

/// Takes the place of the global `--format`, so that a command's help offers only what it can write.
fn format_without_figures() -> Arg {
    let values = Format::value_variants().iter().filter_map(|format| {
        Some(format.to_possible_value()?.hide(matches!(format, Format::Dot | Format::Svg)))
    });
    Arg::new("format")
        .long("format")
        .value_name("FORMAT")
        .help("How to write the answer")
        .default_value("text")
        .display_order(100)
        .value_parser(PossibleValuesParser::new(values).try_map(|it| Format::from_str(&it, false)))
}

fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}
