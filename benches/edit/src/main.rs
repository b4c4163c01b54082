//! How long an editor waits for the language server, by the clock on the wall.
//!
//! The grammars are not part of the project. `GRAMMARS` names a folder with copies of them; the default
//! is the corpus beside the checkout.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../../tools/tests/editor/client.rs"]
mod client;

use std::path::PathBuf;
use std::time::Instant;

use client::Client;
use harness::{heading, ours, root, row};

fn main() {
    heading("From an edit to its diagnostics, through `cargo ryacc lsp`");
    // Each of these symbols is an expression, which the second edit makes ambiguous.
    for (name, symbol) in [("c11.y", "expression"), ("postgres.y", "a_expr")] {
        let default = || root().join("../shared/corpus");
        let spec = std::env::var_os("GRAMMARS").map_or_else(default, PathBuf::from).join(name);
        let text = std::fs::read_to_string(&spec)
            .unwrap_or_else(|error| panic!("{}: {error}; set GRAMMARS", spec.display()));
        let head = format!("\n{symbol}");
        let rule = text
            .match_indices(&head)
            .map(|(at, _)| at)
            .find(|&at| text[at + head.len()..].trim_start().starts_with(':'));
        let (before, after) = text.split_at(rule.expect("a rule of the symbol"));
        let ambiguous = format!("{before}{head}: {symbol} '`' {symbol};{after}");
        row(name, &[latency(&text)]);
        row(&format!("{name}, with a new conflict"), &[latency(&ambiguous)]);
    }
}

/// The median over several edits, each of which moves the whole text down a line.
fn latency(text: &str) -> String {
    const EDITS: usize = 11;
    const URI: &str = "untitled:grammar.y";
    let mut client = Client::start(ours("cargo-ryacc"));
    client.open(URI, text);
    let count = client.published()["diagnostics"].as_array().expect("diagnostics").len();
    let edit = |version: usize| {
        let (edited, start) = ("\n".repeat(version) + text, Instant::now());
        client.change(URI, version as i32, &edited);
        assert_eq!(client.published()["version"], version);
        start.elapsed()
    };
    let mut times: Vec<_> = (1..=EDITS).map(edit).collect();
    times.sort();
    format!("{:.0} ms for {count} diagnostics", times[EDITS / 2].as_secs_f64() * 1000.0)
}
