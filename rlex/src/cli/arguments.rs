//! The command line.

use std::path::PathBuf;

use clap::{ArgAction, Args, Parser};
use rlex::{Error, Limits, Options, Warnings};

/// Lex for Rust: turns a .l spec into a scanner
#[derive(Parser)]
#[command(name = "rlex", version, args_override_self = true)]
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
    /// Write the scanner to standard output
    #[arg(short = 't', long)]
    stdout: bool,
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
    /// Print statistics
    #[arg(short, long, overrides_with = "no_statistics")]
    verbose: bool,
    /// Print no statistics
    #[arg(short = 'n')]
    pub no_statistics: bool,
    /// Give no warnings
    #[arg(short = 'w', long)]
    nowarn: bool,
    /// What becomes of warnings: all, none, error, no-error
    #[arg(short = 'W', long, value_name = "LIST")]
    warnings: Vec<String>,

    /// Ignore case in patterns
    #[arg(short = 'i', long, help_heading = "Scanner")]
    case_insensitive: bool,
    /// Make unmatched text an error, not something to echo
    #[arg(short = 's', long, help_heading = "Scanner")]
    nodefault: bool,
    /// Trace each match on standard error
    #[arg(short, long, help_heading = "Scanner")]
    debug: bool,
    /// Count lines
    #[arg(long, help_heading = "Scanner")]
    yylineno: bool,
    /// Read any BufRead
    #[arg(long, help_heading = "Scanner")]
    stream: bool,
    /// Add a `main` that scans standard input or the named files
    #[arg(long, help_heading = "Scanner")]
    main: bool,
    /// Match bytes, not characters
    #[arg(long, help_heading = "Scanner")]
    bytes: bool,
    /// Write no state as code: the scanner is slower, and smaller
    #[arg(long, help_heading = "Scanner")]
    table_driven: bool,
    /// Read patterns as AT&T lex does
    #[arg(short, long, help_heading = "Scanner")]
    lex_compat: bool,
    /// Read `ab{2}` as `(ab){2}`, as POSIX lex does
    #[arg(short = 'X', long, help_heading = "Scanner")]
    posix_compat: bool,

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
    _needless: Needless,
}

// flex's flags that tune its tables or its C. A module does the work of `-P`.
#[derive(Args)]
struct Needless {
    #[arg(
        hide = true,
        action = ArgAction::Count,
        short = 'f',
        short_aliases = ['C', 'a', 'e', 'm', 'r', 'F', '7', '8', 'B', 'I', 'L', 'R', 'T', 'b', 'c', 'p', '+'],
        long = "full",
        aliases = [
            "fast", "align", "noalign", "ecs", "noecs", "meta-ecs", "nometa-ecs", "read", "7bit",
            "8bit", "batch", "interactive", "always-interactive", "never-interactive", "noline",
            "reentrant", "bison-bridge", "bison-locations", "stdinit", "nounistd", "noyywrap",
            "stack", "array", "pointer", "backup", "perf-report", "trace", "hex", "c++", "warn",
        ],
    )]
    switches: u8,
    #[arg(
        hide = true,
        short = 'P',
        short_aliases = ['D', 'S'],
        long = "prefix",
        aliases = ["header-file", "backup-file", "yyclass", "skel"],
    )]
    settings: Vec<String>,
}

impl Arguments {
    pub fn options(&self) -> Result<Options, Error> {
        let mut warnings = Warnings::default();
        self.warnings.iter().try_for_each(|list| warnings.set(list))?;
        warnings.hidden |= self.nowarn;
        Ok(Options {
            case_insensitive: self.case_insensitive,
            bytes: self.bytes,
            lex_compat: self.lex_compat,
            posix_compat: self.posix_compat,
            no_default: self.nodefault,
            warnings,
            debug: self.debug,
            yylineno: self.yylineno,
            stream: self.stream,
            main: self.main,
            table_driven: self.table_driven,
            stdout: self.stdout,
            verbose: self.verbose,
            limits: Limits {
                nesting: self.max_nesting,
                nfa_states: self.max_nfa_states,
                dfa_states: self.max_dfa_states,
            },
            ..Options::default()
        })
    }
}
