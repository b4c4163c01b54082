//! `cargo ryacc new`

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use ryacc_spec::{Error, cli, error, files};
use serde_json::Value;

const TEMPLATE: [(&str, &str); 4] = [
    ("build.rs", include_str!("../../template/build.rs")),
    ("src/main.rs", include_str!("../../template/src/main.rs")),
    ("src/scanner.l", include_str!("../../template/src/scanner.l")),
    ("src/parser.y", include_str!("../../template/src/parser.y")),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// The crate's folder, which is made
    name: PathBuf,
    /// Take the generators from this repository, and not from where this command was installed from
    #[arg(long, value_name = "ADDRESS", conflicts_with = "path")]
    git: Option<String>,
    /// Take them from this clone
    #[arg(long, value_name = "FOLDER")]
    path: Option<PathBuf>,
}

/// Where the new crate gets rlex and ryacc from.
#[derive(Debug, PartialEq)]
enum Generators {
    Git { address: String, commit: Option<String> },
    Clone(PathBuf),
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let generators = match (self.git, &self.path) {
            (Some(address), _) => Some(Generators::Git { address, commit: None }),
            (_, Some(folder)) => clone_at(folder),
            _ => installed_from()
                .or_else(|| clone_at(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))),
        };
        let generators = generators.ok_or_else(|| {
            error("no-generators", "cannot find the source of rlex and ryacc").help(
                "name their repository with `--git ADDRESS`, or a clone of it with `--path FOLDER`",
            )
        })?;
        // Cargo checks the name, refuses a folder that exists, and adds the crate to a workspace around it.
        let made = crate::check::cargo().args(["new", "--quiet", "--"]).arg(&self.name).status();
        if !made
            .map_err(|cause| error("cannot-run", format!("cannot run cargo: {cause}")))?
            .success()
        {
            return Ok(cli::TROUBLE.into());
        }
        let manifest = self.name.join("Cargo.toml");
        let package = String::from_utf8_lossy(&files::read(&manifest, 1)?).into_owned();
        let [rlex, ryacc] = ["rlex", "ryacc"].map(|folder| generators.dependency(folder));
        files::write(
            &manifest,
            &format!("{package}\n[build-dependencies]\nryacc-lex = {rlex}\nryacc = {ryacc}\n"),
        )?;
        TEMPLATE.iter().try_for_each(|(file, text)| files::write(&self.name.join(file), text))?;
        cli::print_error(&format!(
            "Made {}. In it, try:\n    cargo test\n    echo 'let x = 2; print x * (3 + 4);' | cargo run\n",
            self.name.display()
        ));
        Ok(ExitCode::SUCCESS)
    }
}

impl Generators {
    fn dependency(&self, folder: &str) -> String {
        // A string of JSON is one of TOML too.
        let field = |key: &str, value: &str| format!("{key} = {}, ", Value::from(value));
        let source = match self {
            Self::Git { address, commit: None } => field("git", address),
            Self::Git { address, commit: Some(commit) } => {
                field("git", address) + &field("rev", commit)
            }
            Self::Clone(clone) => field("path", &clone.join(folder).to_string_lossy()),
        };
        format!("{{ {source}default-features = false }}")
    }
}

fn clone_at(folder: &Path) -> Option<Generators> {
    let folder = fs::canonicalize(folder).ok()?;
    folder.join("rlex/Cargo.toml").exists().then_some(Generators::Clone(folder))
}

/// `cargo install` lists what it has installed, and from where, beside the folder `bin`.
fn installed_from() -> Option<Generators> {
    let list = env::current_exe().ok()?.parent()?.parent()?.join(".crates2.json");
    let list: Value = serde_json::from_slice(&fs::read(list).ok()?).ok()?;
    list["installs"].as_object()?.keys().find_map(|entry| repository(entry))
}

fn repository(entry: &str) -> Option<Generators> {
    let source = entry.strip_prefix("ryacc-tools ")?.split_once("(git+")?.1.strip_suffix(')')?;
    let (address, commit) = source.rsplit_once('#')?;
    let address = address.split('?').next()?.to_owned();
    Some(Generators::Git { address, commit: Some(commit.to_owned()) })
}

#[test]
fn a_crate_gets_the_commit_that_was_installed() {
    let found = repository("ryacc-tools 0.1.0 (git+file:///a/b?branch=next#12ab)").unwrap();
    assert_eq!(
        found.dependency("rlex"),
        r#"{ git = "file:///a/b", rev = "12ab", default-features = false }"#
    );
    assert_eq!(repository("ryacc 0.1.0 (git+file:///a#12ab)"), None);
    assert_eq!(repository("ryacc-tools 0.1.0 (path+file:///a/tools)"), None);
}
