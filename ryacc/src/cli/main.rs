//! The `ryacc` command.

mod arguments;
mod words;

use std::cell::LazyCell;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::{Arguments, Thing};
use clap::{CommandFactory, FromArgMatches};
use ryacc::report::{self, Details, Rendered};
use ryacc::settings::Options;
use ryacc::syntax::Files;
use ryacc::{Analysis, Error};
use ryacc_spec::{Diagnostics, Source, cli, files};

fn main() -> ExitCode {
    let words = match words::normalize(std::env::args_os().collect()) {
        Ok(words) => words,
        Err(refusal) => return cli::finish(Err(refusal)),
    };
    let matches = cli::matches(Arguments::command(), words.clone());
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    arguments.messages.finish(match arguments.surplus.first() {
        Some(surplus) => Err(words::second_spec(&words, &arguments.spec, surplus)),
        None => arguments.options(&matches).and_then(|options| run(&arguments, &options)),
    })
}

fn run(arguments: &Arguments, options: &Options) -> Result<ExitCode, Error> {
    let source = Source::read(&arguments.spec, arguments.encoding.as_deref(), arguments.max_size)?;
    let mut diagnostics = Diagnostics::new();
    let outputs = ryacc::analyse(&source, options, &mut diagnostics, |analysis, diagnostics| {
        let reports = arguments.reports(analysis, diagnostics);
        Some((reports, arguments.parser(analysis, options, diagnostics)))
    });
    let (reports, parser) = outputs.unwrap_or_default();
    let status = arguments.messages.report(&source, &diagnostics);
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
    /// The parser and its file, unless only a check was asked for.
    fn parser(
        &self,
        analysis: &Analysis,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<(PathBuf, String)> {
        if self.only_checks() {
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
