//! The command line's definition. Its doc comments are the help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Arg, Parser, Subcommand, ValueEnum};

use super::options::{Array, Automaton, GrammarFile, ParserChoice, Pushdown, Transform};
use crate::budget::DEFAULT_LIMIT;
use crate::calls::{Binding, Passing};
use crate::symbols::Organisation;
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
        /// Also FIRST of this string of symbols
        #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
        first: Option<OsString>,
        /// Show the sets after each round
        #[arg(long)]
        steps: bool,
    },
    /// Which LL and LR classes a grammar is in, and why not the others
    #[command(arg = format_without_figures())]
    Classify {
        #[command(flatten)]
        grammar: GrammarFile,
        /// Also try strong LL(N), LL(N), SLR(N), LALR(N) and LR(N)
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
    /// A derivation in any grammar, with its tree, its phrases and its handle
    Derive {
        #[command(flatten)]
        grammar: GrammarFile,
        /// A sentence or a sentential form
        #[arg(allow_hyphen_values = true)]
        form: OsString,
        /// Expand the last nonterminal first
        #[arg(long)]
        rightmost: bool,
    },
    /// The decorated tree of an attribute grammar, and the order of evaluation
    Attributes {
        #[command(flatten)]
        grammar: GrammarFile,
        /// Terminals, each perhaps with a value: 'n:2 + n:3'
        #[arg(allow_hyphen_values = true)]
        sentence: OsString,
        /// The attributes that the start symbol inherits, such as 'base=2'
        #[arg(long, value_name = "VALUES")]
        given: Option<String>,
    },
    /// A pushdown automaton or transducer, and an accepting run
    Pushdown(Pushdown),
    /// An NFA, its subset construction and the minimal DFA
    Automaton(Automaton),
    /// Statements and expressions in an intermediate language
    Translate {
        form: Form,
        /// Assignments, `if`, `while` and expressions with `;` between them, or triples or quads; - is standard input
        #[arg(allow_hyphen_values = true)]
        text: OsString,
        /// What accumulator code is generated from [default: triples]
        #[arg(long, value_name = "CODE")]
        from: Option<Basis>,
    },
    /// Postfix code on a stack
    #[command(arg = format_without_figures())]
    Evaluate {
        /// Such as 'a b + 2 *'; - is standard input
        #[arg(allow_hyphen_values = true)]
        postfix: OsString,
    },
    /// One assignment after each phase of a compiler
    Phases {
        /// Such as 'p = z + r * 60'; - is standard input
        statement: OsString,
        /// The variables that are real; the others are integers
        #[arg(long, value_name = "NAMES")]
        real: Option<String>,
    },
    /// A symbol table, and the comparisons that it makes
    Symbols {
        organisation: Organisation,
        /// The names in the order of their use; ?x only looks x up, and { } enclose a block
        names: OsString,
        /// For hash: the number of chains [default: 7]
        #[arg(long, value_name = "N", value_parser = positive())]
        buckets: Option<usize>,
    },
    /// The offsets in records and objects, and the method tables
    Layout {
        /// Records and classes; - is standard input
        file: PathBuf,
        /// Put each field at a multiple of its size
        #[arg(long)]
        align: bool,
    },
    /// Run a program, and show the activation records at each call
    #[command(arg = format_without_figures())]
    Calls {
        /// The program; - is standard input
        file: PathBuf,
        /// How arguments are passed
        #[arg(long, value_name = "WAY", default_value = "value")]
        pass: Passing,
        /// Where a procedure that was passed finds its non-local names
        #[arg(long, default_value = "deep")]
        binding: Binding,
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

pub fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}
