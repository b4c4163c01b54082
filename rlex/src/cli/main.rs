//! The `rlex` command.

mod arguments;
mod switches;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use arguments::Arguments;
use rlex::{Analysis, Error};
use ryacc_spec::{Diagnostics, Source, cli, closest, error, files};

/// In MiB. Text takes far less memory than a spec of its size.
const MAX_SCANNED_SIZE: usize = 512;

fn main() -> ExitCode {
    let arguments: Arguments = cli::parse();
    arguments.messages.finish(run(&arguments))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Error> {
    let (options, mut report) = (arguments.options()?, Diagnostics::new());
    let source = Source::read(&arguments.spec, arguments.encoding.as_deref(), arguments.max_size)?;
    let (analysis, scanner) = if arguments.check || arguments.scan.is_some() {
        (rlex::analyse(&source, &options, &mut report), None)
    } else {
        rlex::compile(&source, &options, &mut report).unzip()
    };
    let status = arguments.messages.report(&source, &report);
    let Some(analysis) = analysis else { return Ok(status) };

    let options = &analysis.spec.options;
    let to_stdout = options.stdout || arguments.outfile.as_deref() == Some("-".as_ref());
    if options.verbose && !arguments.no_statistics {
        match to_stdout || arguments.scan.is_some() {
            true => cli::print_error(&statistics(&analysis)),
            false => cli::print(&statistics(&analysis))?,
        }
    }
    if let Some(path) = &arguments.scan {
        // The bytes as they are, since offsets count them.
        let text = files::read(path, arguments.max_size.max(MAX_SCANNED_SIZE))?;
        scan(&analysis, &text, arguments.start.as_deref().unwrap_or("INITIAL"))?;
    }
    match scanner {
        Some(scanner) if to_stdout => cli::print(&scanner)?,
        Some(scanner) => {
            let in_spec = analysis.spec.outfile.map(|name| PathBuf::from(source.slice(name)));
            let named = arguments.outfile.clone().or(in_spec);
            let output = named.unwrap_or_else(|| files::output_name(&arguments.spec, "_l.rs"));
            files::keep_spec(&arguments.spec, &output)?;
            files::write(&output, &scanner)?;
        }
        None => {}
    }
    Ok(status)
}

fn statistics(Analysis { rules, machine, .. }: &Analysis) -> String {
    let counts = [
        ("rules", rules.matching.len()),
        ("start conditions", rules.conditions.len()),
        ("NFA states", machine.nfa_states),
        ("DFA states", machine.subsets),
        ("rules looked up as keywords", machine.keywords.rules.len()),
        ("states of the minimal DFA without them", machine.dfa.state_count() - 1),
        ("classes of bytes", machine.dfa.classes.count),
    ];
    counts.map(|(name, count)| format!("{count:>7} {name}\n")).concat()
}

fn scan(analysis: &Analysis, text: &[u8], start: &str) -> Result<(), Error> {
    let names = || analysis.rules.conditions.iter().map(|condition| condition.name.as_str());
    let condition = analysis.rules.condition(start).ok_or_else(|| {
        let guess = closest(start, names()).map(|name| format!("; did you mean `{name}`?"));
        let message = format!("the spec has no start condition `{start}`");
        Error::from(error("undeclared-condition", message + &guess.unwrap_or_default()))
    })?;
    let mut out = BufWriter::new(io::stdout().lock());
    let written = analysis
        .scan(text, condition)
        .try_for_each(|(rule, span)| writeln!(out, "{rule}\t{}\t{}", span.start, span.end));
    cli::written(written.and_then(|()| out.flush()))
}
