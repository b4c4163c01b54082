//! The `ryacc` command.

use std::cell::LazyCell;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use ryacc::limits::Limits;
use ryacc::report::{self, Details, Rendered};
use ryacc::settings::Options;
use ryacc::syntax::Files;
use ryacc::{Analysis, Error};
use ryacc_spec::{Diagnostics, Source, cli, files};

/// Yacc for Rust: turns a grammar into an LR parser
#[derive(Parser)]
#[command(name = "ryacc", version, args_override_self = true)]
#[command(
    after_help = "The status is 1 for a faulty spec, and 2 for a wrong command line or a file error."
)]
struct Arguments {
    /// The grammar; `-` is standard input
    spec: PathBuf,

    /// Write the parser to FILE instead of NAME_y.rs; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Name the output files PREFIX_y.rs, PREFIX.output and so on
    #[arg(short = 'b', long, value_name = "PREFIX")]
    file_prefix: Option<PathBuf>,
    /// Name the output files as yacc does: the same as `-b y`
    #[arg(short, long)]
    yacc: bool,
    /// Analyse and report, but write no parser; takes grammars with C code too
    #[arg(long)]
    check: bool,
    /// Ignore all code and types, and write a parser that builds a syntax tree
    #[arg(long)]
    tree: bool,
    /// Write a parser that traces its steps on standard error
    #[arg(short = 't', long = "debug")]
    trace: bool,

    /// Describe the grammar and its states in NAME.output
    #[arg(short, long, help_heading = "Reports")]
    verbose: bool,
    /// Like -v, with more about each state
    #[arg(short, long, value_name = "THINGS", value_delimiter = ',', help_heading = "Reports")]
    report: Vec<Thing>,
    /// Like -v, but write to FILE
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    report_file: Option<PathBuf>,
    /// Draw the automaton for Graphviz in NAME.gv, or in FILE
    #[arg(short, long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    graph: Option<Option<PathBuf>>,
    /// Write a page of conflicts, rules and linked states to NAME.html, or to FILE
    #[arg(long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    html: Option<Option<PathBuf>>,
    /// Write the grammar, states and conflicts as data to NAME.json, or to FILE
    #[arg(long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    json: Option<Option<PathBuf>>,

    /// Turn warnings on or off: all, none, error, CATEGORY, no-CATEGORY, error=CATEGORY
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
    encoding: Option<String>,

    /// Refuse a larger spec; the limits on its words and its reports grow with this
    #[arg(long, value_name = "MIB", default_value_t = Limits::DEFAULT.size, help_heading = "Limits")]
    max_size: usize,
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
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Thing {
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

fn main() -> ExitCode {
    cli::finish(run(&cli::parse()))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Error> {
    let options = arguments.options()?;
    let source = Source::read(&arguments.spec, arguments.encoding.as_deref(), arguments.max_size)?;
    let mut diagnostics = Diagnostics::new();
    let outputs = ryacc::analyse(&source, &options, &mut diagnostics, |analysis, diagnostics| {
        let reports = arguments.reports(analysis, diagnostics);
        Some((reports, arguments.parser(analysis, &options, diagnostics)))
    });
    let (reports, parser) = outputs.unwrap_or_default();
    let status = cli::report(&source, &diagnostics);
    for (path, text) in reports.into_iter().chain(parser.filter(|_| !diagnostics.has_errors())) {
        if path == Path::new("-") {
            cli::print(&text)?;
        } else {
            files::keep_spec(&arguments.spec, &path)?;
            files::write(&path, &text)?;
        }
    }
    Ok(status)
}

impl Arguments {
    fn options(&self) -> Result<Options, Error> {
        let split = |define: &String| {
            let (name, value) = define.split_once('=').unwrap_or((define, ""));
            (name.to_owned(), value.to_owned())
        };
        let mut options = Options {
            defines: self.define.iter().map(split).collect(),
            forced_defines: self.force_define.iter().map(split).collect(),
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
        self.warnings.iter().try_for_each(|list| options.warnings.set(list)).map_err(Error::new)?;
        Ok(options)
    }

    /// The parser and its file, unless only a check was asked for.
    fn parser(
        &self,
        analysis: &Analysis,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<(PathBuf, String)> {
        if self.check {
            analysis.check(options, diagnostics);
            return None;
        }
        let files = &analysis.spec.files;
        let path =
            self.named_output(files).map_or_else(|| self.named(files, "_y.rs"), Path::to_owned);
        Some((path, analysis.parser(options, diagnostics)?))
    }

    /// The reports that were asked for, each with its file.
    fn reports(
        &self,
        analysis: &Analysis,
        diagnostics: &mut Diagnostics,
    ) -> Vec<(PathBuf, String)> {
        let files = &analysis.spec.files;
        let things = self.report.rsplit(|&thing| thing == Thing::None).next().unwrap_or_default();
        let wants = |thing| things.contains(&thing) || things.contains(&Thing::All);
        let details = Details {
            itemsets: wants(Thing::Itemsets),
            lookaheads: wants(Thing::Lookaheads),
            solved: wants(Thing::Solved),
        };
        let subject = analysis.subject();
        let explanations = LazyCell::new(|| {
            ryacc::conflicts::explain_all(subject.grammar, subject.table, subject.algorithm)
        });
        let text = || {
            let shown = if wants(Thing::Counterexamples) { explanations.as_slice() } else { &[] };
            report::text::render(subject, details, shown)
        };
        let wants_text =
            self.verbose || files.verbose || self.report_file.is_some() || !things.is_empty();
        let mut reports = Vec::new();
        let mut add = |flag: &Option<Option<PathBuf>>, suffix, render: &dyn Fn() -> Rendered| {
            let Some(path) = flag else { return };
            let path = path.clone().unwrap_or_else(|| self.named(files, suffix));
            match render() {
                Ok(text) => reports.push((path, text)),
                Err(error) => diagnostics.push(error.note(format!("it is {}", path.display()))),
            }
        };
        add(&wants_text.then(|| self.report_file.clone()), ".output", &text);
        add(&self.graph, ".gv", &|| report::dot::render(subject, details));
        add(&self.html, ".html", &|| report::html::render(subject, &explanations));
        add(&self.json, ".json", &|| report::json::render(subject, &explanations));
        reports
    }

    /// The parser's file, if it is named outright. A `%output` that names a C file is not meant for us.
    fn named_output<'a>(&'a self, files: &'a Files) -> Option<&'a Path> {
        let in_spec = files.output.as_deref().filter(|name| name.ends_with(".rs"));
        self.output.as_deref().or(in_spec.map(Path::new))
    }

    /// The output file that ends in `suffix`.
    fn named(&self, files: &Files, suffix: &str) -> PathBuf {
        let after_output = self
            .named_output(files)
            .filter(|path| *path != Path::new("-"))
            .map(|path| path.with_extension(""));
        let prefix = (self.file_prefix.clone().or(after_output))
            .or_else(|| files.prefix.as_ref().map(PathBuf::from))
            .or_else(|| self.yacc.then(|| "y".into()));
        let mut name =
            prefix.unwrap_or_else(|| files::output_name(&self.spec, "")).into_os_string();
        name.push(suffix);
        name.into()
    }
}
