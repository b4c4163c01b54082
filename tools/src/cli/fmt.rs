//! `cargo ryacc fmt`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ryacc::limits::Limits;
use ryacc_spec::cli::{self, Messages};
use ryacc_spec::{Diagnostics, Error, Source, error, files};
use ryacc_tools::format;

#[derive(clap::Args)]
pub struct Arguments {
    /// The `.l` and `.y` files
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Change nothing; fail if a file is not formatted
    #[arg(long)]
    check: bool,
    /// The files' encoding, if it is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    messages: Messages,
}

impl Arguments {
    /// One file's fault does not keep the others from being formatted.
    pub fn run(self) -> Result<ExitCode, Error> {
        let statuses = self.files.iter().map(|path| self.messages.finish(self.format(path)));
        let statuses: Vec<ExitCode> = statuses.collect();
        let worst =
            [cli::TROUBLE, cli::FAULTY].into_iter().find(|&it| statuses.contains(&it.into()));
        Ok(worst.unwrap_or(0).into())
    }

    fn format(&self, path: &Path) -> Result<ExitCode, Error> {
        let name = files::input_name(path);
        let format = match path.extension().and_then(|extension| extension.to_str()) {
            Some("l" | "ll" | "lex" | "lpp" | "lxx" | "l++" | "flex") => format::scanner,
            Some("y" | "yy" | "yacc" | "ypp" | "yxx" | "y++" | "bison") => format::grammar,
            _ => {
                let message = format!("{name} is neither a `.l` nor a `.y` file");
                return Err(error("unknown-extension", message).into());
            }
        };
        let bytes = files::read(path, Limits::DEFAULT.size)?;
        let decode = |bytes: &[u8]| Source::decode(&name, bytes, self.encoding.as_deref());
        let source = decode(&bytes)?;
        let edits = match format(&source) {
            Ok(edits) => edits,
            Err(faults) => return Ok(self.messages.report(&source, &faults)),
        };
        let Some(first) = edits.first().map(|edit| edit.span.start) else {
            return Ok(ExitCode::SUCCESS);
        };
        if self.check {
            let unformatted = error("unformatted", "this file is not formatted")
                .at(first..first, "the first difference is here")
                .cure(format!("run `cargo ryacc fmt {name}`"), edits);
            return Ok(self.messages.report(&source, &Diagnostics::from_iter([unformatted])));
        }
        let formatted = format::edited_bytes(&source, &bytes, &edits);
        // In an encoding with shift states, bytes cannot always be changed in place.
        if decode(&formatted)?.original() != source.edited(&edits) {
            let message = format!("cannot keep the encoding of {name}, so it is left as it is");
            return Err(error("cannot-format", message).into());
        }
        files::write_bytes(path, &formatted).map(|()| ExitCode::SUCCESS)
    }
}
