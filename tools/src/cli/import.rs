//! `cargo ryacc import`

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ryacc::limits::Limits;
use ryacc_spec::cli::{self, Messages};
use ryacc_spec::{Diagnostics, Error, Source, error, files};
use ryacc_tools::import::import;

#[derive(clap::Args)]
pub struct Arguments {
    /// grmtools' `.l` and `.y` files; give a scanner together with its grammar
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Where to write ours, under the same names
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    /// Replace files that are in that folder already
    #[arg(long)]
    force: bool,
    /// The files' encoding, if it is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    messages: Messages,
}

/// A scanner and its grammar.
type Pair<'a> = [Option<&'a Path>; 2];

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let pairs = self.pairs()?;
        for path in &self.files {
            let target = self.target(path);
            files::keep_spec(path, &target)?;
            if target.exists() && !self.force {
                let message = format!("{} exists; `--force` replaces it", target.display());
                return Err(error("output-exists", message).into());
            }
        }
        let mut is_sound = true;
        for pair in pairs {
            is_sound &= self.import(pair)?;
        }
        Ok(if is_sound { ExitCode::SUCCESS } else { cli::FAULTY.into() })
    }

    /// Files of one name belong together, and so do the only two.
    fn pairs(&self) -> Result<Vec<Pair<'_>>, Error> {
        let mut pairs: BTreeMap<Option<&OsStr>, Pair> = BTreeMap::new();
        let are_two =
            matches!(&self.files[..], [one, other] if one.extension() != other.extension());
        for path in &self.files {
            let kind = ["l", "y"].iter().position(|it| path.extension() == Some(it.as_ref()));
            let message = format!("{} is neither a `.l` nor a `.y` file", path.display());
            let kind = kind.ok_or_else(|| error("unknown-extension", message))?;
            let pair = pairs.entry(path.file_stem().filter(|_| !are_two)).or_default();
            if pair[kind].replace(path).is_some() {
                let message = format!("two files would become {}", self.target(path).display());
                return Err(error("output-clash", message).into());
            }
        }
        Ok(pairs.into_values().collect())
    }

    fn target(&self, path: &Path) -> PathBuf {
        self.output.join(path.file_name().unwrap_or_default())
    }

    /// Tells whether the pair could be translated.
    fn import(&self, pair @ [scanner, grammar]: Pair) -> Result<bool, Error> {
        let read = |path| Source::read(path, self.encoding.as_deref(), Limits::DEFAULT.size);
        let sources = [scanner.map(read).transpose()?, grammar.map(read).transpose()?];
        let module = files::output_name(grammar.or(scanner).unwrap_or(&self.output), "_y");
        let module = module.to_string_lossy().replace(|it: char| !it.is_alphanumeric(), "_");
        let results = import(sources[0].as_ref(), sources[1].as_ref(), &module);

        let mut is_sound = true;
        for ((path, source), result) in pair.into_iter().zip(sources).zip(<[_; 2]>::from(results)) {
            let (Some(path), Some(source)) = (path, source) else { continue };
            self.messages.report(&source, &result.report);
            is_sound &= result.text.is_some();
            if let Some(text) = result.text {
                self.write(&self.target(path), &text)?;
            }
        }
        Ok(is_sound)
    }

    /// Also shows what its generator has to say about the new spec, which is work for a person too.
    fn write(&self, path: &Path, text: &str) -> Result<(), Error> {
        fs::create_dir_all(&self.output).map_err(|cause| {
            error("cannot-write", format!("cannot create {}: {cause}", self.output.display()))
        })?;
        files::write(path, text)?;
        let (source, mut report) = (Source::new(files::input_name(path), text), Diagnostics::new());
        if path.extension() == Some("l".as_ref()) {
            rlex::generate(&source, &Default::default(), &mut report);
        } else {
            ryacc::generate(&source, &Default::default(), &mut report);
        }
        self.messages.report(&source, &report);
        Ok(())
    }
}
