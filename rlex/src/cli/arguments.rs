//! The command line.

use std::path::PathBuf;

use clap::{ArgAction, Args, Parser};
use rlex::{Error, Limits, Options};

use crate::switches::Switches;

/// Lex for Rust: turns a .l spec into a scanner
#[derive(Parser)]
#[command(name = "rlex", version, args_override_self = true, infer_long_args = true)]
#[command(
    after_help = "flex's flags for table compression and for its C code are accepted, and change nothing.\n\
                        The status is 1 for a faulty spec, and 2 for a wrong command line or a file error."
)]
pub struct Arguments {
    /// The spec; `-` is standard input
    #[arg(value_name = "SPEC.l")]
    pub spec: PathBuf,

    /// Write the scanner to FILE; `-` is standard output [default: SPEC_l.rs]
    #[arg(short, long, visible_alias = "output", value_name = "FILE")]
    pub outfile: Option<PathBuf>,
    /// Only analyse the spec, whose code may be C
    #[arg(long)]
    pub check: bool,
    /// Print `rule<TAB>start<TAB>end` for each match in TEXTFILE, and run no action
    #[arg(long, value_name = "TEXTFILE", conflicts_with = "check")]
    pub scan: Option<PathBuf>,
    /// The start condition for --scan [default: INITIAL]
    #[arg(long, value_name = "CONDITION", requires = "scan")]
    pub start: Option<String>,
    /// The spec's encoding, if it is not UTF-8 or UTF-16
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    #[command(flatten)]
    pub messages: ryacc_spec::cli::Messages,
    /// Print no statistics
    #[arg(short = 'n', overrides_with = "verbose")]
    pub no_statistics: bool,
    /// What becomes of warnings: all, none, error, no-error
    #[arg(short = 'W', long, value_name = "LIST")]
    warnings: Vec<String>,

    /// How large the spec may be
    #[arg(long, value_name = "MIB", default_value_t = Options::MAX_SIZE, help_heading = "Limits")]
    pub max_size: usize,
    /// How deeply a pattern may nest
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting, help_heading = "Limits")]
    max_nesting: usize,
    /// How many states the NFA may have
    #[arg(long, value_name = "N", default_value_t = Limits::default().nfa_states, help_heading = "Limits")]
    max_nfa_states: usize,
    /// How many states the DFA may have before it is minimised
    #[arg(long, value_name = "N", default_value_t = Limits::default().dfa_states, help_heading = "Limits")]
    max_dfa_states: usize,

    #[command(flatten)]
    switches: Switches,
    #[command(flatten)]
    _needless: Needless,
}

// flex's other flags that tune its tables or its C. A module does the work of `-P`.
#[derive(Args)]
struct Needless {
    #[arg(
        hide = true,
        action = ArgAction::Count,
        short = 'f',
        short_aliases = ['C', 'a', 'e', 'm', 'r', 'F', '7', '8', 'B', 'I', 'L', 'R', 'T', 'b', 'c', 'p', '+'],
    )]
    letters: u8,
    #[arg(
        hide = true,
        short = 'P',
        short_aliases = ['D', 'S'],
        long = "prefix",
        aliases = ["header-file", "backup-file", "yyclass", "skel"],
    )]
    settings: Vec<String>,
    #[arg(hide = true, long, num_args = 0..=1, require_equals = true)]
    tables_file: Vec<String>,
    #[arg(hide = true, short = '?', action = ArgAction::Help)]
    question: Option<bool>,
}

impl Arguments {
    pub fn options(&self) -> Result<Options, Error> {
        let limits = Limits {
            nesting: self.max_nesting,
            nfa_states: self.max_nfa_states,
            dfa_states: self.max_dfa_states,
        };
        let mut options = Options { limits, ..Options::default() };
        self.warnings.iter().try_for_each(|list| options.warnings.set(list))?;
        self.switches.apply(&mut options);
        Ok(options)
    }
}
