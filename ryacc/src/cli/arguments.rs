//! The flags of the `ryacc` command.

use std::path::PathBuf;

use clap::{ArgMatches, Parser};
use ryacc::Error;
use ryacc::limits::Limits;
use ryacc::settings::Options;
use ryacc_spec::cli::Messages;

/// Yacc for Rust: turns a grammar into an LR parser
#[derive(Parser)]
#[command(name = "ryacc", version, args_override_self = true, infer_long_args = true)]
#[command(
    after_help = "The status is 1 for a faulty spec, and 2 for a wrong command line or a file error."
)]
pub struct Arguments {
    /// The grammar; `-` is standard input
    pub spec: PathBuf,
    #[arg(hide = true)]
    pub surplus: Vec<PathBuf>,

    /// Write the parser to FILE instead of NAME_y.rs; `-` is standard output
    #[arg(short, long, alias = "output-file", value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Name the output files PREFIX_y.rs, PREFIX.output and so on
    #[arg(short = 'b', long, value_name = "PREFIX")]
    pub file_prefix: Option<PathBuf>,
    /// Name the output files as yacc does: the same as `-b y`
    #[arg(short, long)]
    pub yacc: bool,
    /// Analyse and report, but write no parser; takes grammars with C code too
    #[arg(long)]
    check: bool,
    /// Ignore all code and types, and write a parser that builds a syntax tree
    #[arg(long)]
    tree: bool,
    /// Write a parser that traces its steps on standard error
    #[arg(short = 't', long = "debug")]
    trace: bool,
    /// As in bison: `syntax-only` and `all` are --check, and the others have no effect
    #[arg(short, long, value_name = "FEATURES", num_args = 0..=1, require_equals = true, value_delimiter = ',', value_parser = feature)]
    feature: Vec<String>,
    #[command(flatten)]
    pub messages: Messages,

    /// Describe the grammar and its states in NAME.output
    #[arg(short, long, help_heading = "Reports")]
    pub verbose: bool,
    /// Like -v, with more about each state
    #[arg(short, long, value_name = "THINGS", value_delimiter = ',', help_heading = "Reports")]
    pub report: Vec<Thing>,
    /// Like -v, but write to FILE
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    pub report_file: Option<PathBuf>,
    /// Draw the automaton for Graphviz in NAME.gv, or in FILE
    #[arg(short, long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    pub graph: Option<Option<PathBuf>>,
    /// Write a page of conflicts, rules and linked states to NAME.html, or to FILE
    #[arg(long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    pub html: Option<Option<PathBuf>>,
    /// Write the grammar, states and conflicts as data to NAME.json, or to FILE
    #[arg(long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    pub json: Option<Option<PathBuf>>,

    /// Turn warnings on or off: all, none, error, CATEGORY, no-CATEGORY, error=CATEGORY; alone, all
    #[arg(short = 'W', long, value_name = "LIST", help_heading = "Settings")]
    warnings: Vec<String>,
    /// Like `%define NAME VALUE`
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]", help_heading = "Settings")]
    define: Vec<String>,
    /// Like -D, and overrides the spec
    #[arg(short = 'F', long, value_name = "NAME[=VALUE]", help_heading = "Settings")]
    force_define: Vec<String>,
    /// The spec's encoding, if it is not UTF-8 or UTF-16: windows-1250, iso-8859-2, …
    #[arg(long, value_name = "NAME", help_heading = "Settings")]
    pub encoding: Option<String>,

    /// Refuse a larger spec; the limits on its words and its reports grow with this
    #[arg(long, value_name = "MIB", default_value_t = Limits::DEFAULT.size, help_heading = "Limits")]
    pub max_size: usize,
    /// Refuse a longer name, type, alternative or list of parameters
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.length, help_heading = "Limits")]
    max_length: usize,
    /// Refuse arguments and `%inline` rules that nest deeper
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.nesting, help_heading = "Limits")]
    max_nesting: usize,
    /// Refuse a grammar with more rules
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.rules, help_heading = "Limits")]
    max_rules: usize,
    /// Refuse an automaton with more states
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.states, help_heading = "Limits")]
    max_states: usize,

    #[command(flatten)]
    _for_c: FlagsForC,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Accepted from yacc and bison, with no effect on Rust")]
struct FlagsForC {
    /// Write a header
    #[arg(short = 'd')]
    write_header: bool,
    /// Write a header to FILE
    #[arg(short = 'H', long, alias = "defines", value_name = "FILE", num_args = 0..=1, require_equals = true)]
    header: Option<Option<PathBuf>>,
    /// Leave out `#line`
    #[arg(short = 'l', long)]
    no_lines: bool,
    /// Rename the external names; a module does that in Rust
    #[arg(short = 'p', long, value_name = "PREFIX")]
    name_prefix: Option<String>,
    /// Keep the tokens' names
    #[arg(short = 'k', long)]
    token_table: bool,
    /// Track locations
    #[arg(long)]
    locations: bool,
    /// Write the parser in this language
    #[arg(short = 'L', long)]
    language: Option<String>,
    /// Make the parser from this skeleton
    #[arg(short = 'S', long, value_name = "FILE")]
    skeleton: Option<PathBuf>,
    /// Rewrite the paths in the output
    #[arg(short = 'M', long, value_name = "OLD=NEW")]
    file_prefix_map: Vec<String>,
    /// Take the colours of messages from this style sheet
    #[arg(long, value_name = "FILE")]
    style: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Thing {
    /// The states
    #[value(alias = "state")]
    States,
    /// The closure of each state
    #[value(alias = "itemset")]
    Itemsets,
    /// The lookaheads of reductions
    #[value(alias = "lookahead")]
    Lookaheads,
    /// The conflicts that precedence settled
    Solved,
    /// An example for each conflict
    #[value(alias = "cex")]
    Counterexamples,
    All,
    None,
}

fn feature(word: &str) -> Result<String, String> {
    const FEATURES: [&str; 7] = [
        "caret",
        "diagnostics-show-caret",
        "fixit",
        "diagnostics-parseable-fixits",
        "syntax-only",
        "all",
        "none",
    ];
    let is_known = FEATURES.contains(&word.strip_prefix("no-").unwrap_or(word));
    if is_known { Ok(word.to_owned()) } else { Err(format!("there are: {}", FEATURES.join(", "))) }
}

impl Arguments {
    /// Only the `matches` tell the order of `-D` and `-F`.
    pub fn options(&self, matches: &ArgMatches) -> Result<Options, Error> {
        let mut options = Options {
            tree: self.tree,
            trace: self.trace,
            limits: Limits {
                size: self.max_size,
                length: self.max_length,
                nesting: self.max_nesting,
                rules: self.max_rules,
                states: self.max_states,
            },
            ..Options::default()
        };
        self.warnings.iter().try_for_each(|list| options.warnings.set(list))?;
        let places = |flag| matches.indices_of(flag).into_iter().flatten();
        let plain = places("define").zip(&self.define).map(|define| (define, false));
        let forced = places("force_define").zip(&self.force_define).map(|define| (define, true));
        let mut defines: Vec<_> = plain.chain(forced).collect();
        defines.sort();
        for ((_, define), is_forced) in defines {
            let (name, value) = define.split_once('=').unwrap_or((define, ""));
            options.define(name, value, is_forced);
        }
        Ok(options)
    }

    pub fn only_checks(&self) -> bool {
        let last = self.feature.iter().rfind(|it| {
            matches!(it.as_str(), "all" | "none" | "no-all" | "syntax-only" | "no-syntax-only")
        });
        self.check || last.is_some_and(|it| !it.starts_with("no"))
    }
}
