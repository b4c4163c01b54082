//! The `rlex` command.

mod arguments;

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::Arguments;
use rlex::{Analysis, Error};
use ryacc_spec::{Diagnostics, Source, cli, closest, files};

fn main() -> ExitCode {
    cli::finish(run(&cli::parse()))
}

fn run(arguments: &Arguments) -> Result<ExitCode, Error> {
    let source = Source::read(&arguments.spec, arguments.encoding.as_deref())?;
    let (options, mut report) = (arguments.options(), Diagnostics::new());
    let (analysis, scanner) = if arguments.check || arguments.scan.is_some() {
        (rlex::analyse(&source, &options, &mut report), None)
    } else {
        rlex::compile(&source, &options, &mut report).unzip()
    };
    let status = cli::report(&source, &report);
    let Some(analysis) = analysis else { return Ok(status) };

    let options = &analysis.spec.options;
    if options.verbose && !arguments.no_statistics {
        match options.stdout || arguments.scan.is_some() {
            true => cli::print_error(&statistics(&analysis)),
            false => cli::print(&statistics(&analysis))?,
        }
    }
    if let Some(text) = &arguments.scan {
        scan(&analysis, text, arguments.start.as_deref().unwrap_or("INITIAL"))?;
    }
    match scanner {
        Some(scanner) if options.stdout => cli::print(&scanner)?,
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

fn scan(analysis: &Analysis, path: &Path, start: &str) -> Result<(), Error> {
    let names = || analysis.rules.conditions.iter().map(|condition| condition.name.as_str());
    let condition = names().position(|name| name == start).ok_or_else(|| {
        let guess = closest(start, names()).map(|name| format!("; did you mean `{name}`?"));
        Error::new(format!(
            "the spec has no start condition `{start}`{}",
            guess.unwrap_or_default()
        ))
    })?;
    let text = read(path)
        .map_err(|error| Error::new(format!("cannot read {}: {error}", path.display())))?;
    let mut out = BufWriter::new(io::stdout().lock());
    let written = analysis
        .scan(&text, condition)
        .try_for_each(|(rule, span)| writeln!(out, "{rule}\t{}\t{}", span.start, span.end));
    cli::written(written.and_then(|()| out.flush()))
}

/// The bytes of a file as they are, since offsets count them. `-` is standard input.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    const LARGEST: u64 = 512 << 20;
    let input: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(io::stdin()),
        false => Box::new(std::fs::File::open(path)?),
    };
    let (mut text, mut input) = (Vec::new(), input.take(LARGEST));
    input.read_to_end(&mut text)?;
    match input.limit() {
        0 => Err(io::Error::other(format!("`--scan` takes less than {} MiB", LARGEST >> 20))),
        _ => Ok(text),
    }
}
