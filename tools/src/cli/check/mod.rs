//! `cargo ryacc check`

mod cargo;
mod specs;

use std::ffi::OsString;
use std::process::ExitCode;

use ryacc_spec::{Error, cli};
use ryacc_tools::check::Style;

pub use cargo::cargo;

#[derive(clap::Args)]
pub struct Arguments {
    /// Those of `cargo check`, such as `--workspace` or `--message-format json`
    #[arg(value_name = "CARGO ARGS", trailing_var_arg = true, allow_hyphen_values = true)]
    words: Vec<OsString>,
}

impl Arguments {
    pub fn run(mut self) -> Result<ExitCode, Error> {
        let format = take_flag(&mut self.words, "--message-format").unwrap_or_default();
        let known = [
            "",
            "human",
            "short",
            "json",
            "json-diagnostic-short",
            "json-diagnostic-rendered-ansi",
        ];
        if let Some(unknown) = format.split(',').find(|it| !known.contains(it)) {
            let error = ryacc_spec::error(
                "bad-argument",
                format!("`{unknown}` is not a format of `check`"),
            );
            return Err(error.help(format!("the formats are {}", known[1..].join(", "))).into());
        }
        let is_json = format.contains("json");
        let color = match take_flag(&mut self.words, "--color").as_deref() {
            _ if is_json => format.contains("ansi"),
            Some("always") => true,
            Some("never") => false,
            _ => cli::color(),
        };
        let style = Style { color, short: format.contains("short") };
        let checked = cargo::check(&self.words, style)?;
        for line in &checked.lines {
            match line["message"]["rendered"].as_str() {
                _ if is_json => cli::print(&format!("{line}\n"))?,
                Some(text) => cli::print_error(text),
                None => {}
            }
        }
        cli::print_error(&checked.last_words);
        Ok(checked.status.into())
    }
}

/// Removes each `--flag value` and `--flag=value`, and gives the values with commas between them.
fn take_flag(words: &mut Vec<OsString>, flag: &str) -> Option<String> {
    let mut values = Vec::new();
    while let Some(at) =
        words.iter().position(|it| it.to_string_lossy().split('=').next() == Some(flag))
    {
        let word = words.remove(at).to_string_lossy().into_owned();
        values.push(match word.split_once('=') {
            Some((_, value)) => value.to_owned(),
            None if at < words.len() => words.remove(at).to_string_lossy().into_owned(),
            None => String::new(),
        });
    }
    (!values.is_empty()).then(|| values.join(","))
}
