//! The same specs through bison.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use ryacc::automaton::Algorithm;
use ryacc::grammar::Grammar;
use ryacc::report::{Details, text};
use ryacc::settings::Options;
use ryacc_spec::{Diagnostics, Source};

use crate::random::{self, Features};

/// With one start symbol, since bison makes up tokens for several; and without useless rules, with
/// which bison 3.8 loses lookaheads under `canonical-lr` and aborts under `ielr`.
fn specs() -> impl Iterator<Item = (String, Grammar)> {
    let specs = random::specs(usize::MAX, Features { precedence: true, several_starts: false });
    specs.filter(|(spec, grammar)| grammar.rules.len() == spec.matches(';').count() + 1).take(300)
}

/// A tool's report and warnings.
struct Output {
    report: String,
    warnings: String,
}

fn bison(spec: &str, algorithm: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), spec).unwrap();
    std::fs::write(folder.path().join("empty"), "").unwrap();
    let run = Command::new("bison")
        .args(["-vd", "-Wprecedence", "-fno-caret"])
        .args(["-Flr.default-reduction=most", &format!("-Flr.type={algorithm}"), "g.y"])
        .arg("--report-file=report")
        .env("LC_ALL", "C.UTF-8")
        // Only the analysis is wanted, and the skeleton would take most of the time.
        .arg("--skeleton=./empty")
        .current_dir(&folder)
        .output()
        .expect("bison is installed");
    let warnings = String::from_utf8(run.stderr).unwrap();
    let report = std::fs::read_to_string(folder.path().join("report")).expect(&warnings);
    Output { report, warnings }
}

fn ryacc(spec: &str, algorithm: &str) -> Output {
    let (source, mut options) = (Source::new("g.y", spec), Options::default());
    options.warnings.set("precedence,no-counterexamples").unwrap();
    let defines = [("lr.type", algorithm), ("lr.default-reduction", "most")];
    options.forced_defines = defines.map(|(name, value)| (name.into(), value.into())).into();
    let mut found = Diagnostics::new();
    let report = ryacc::analyse(&source, &options, &mut found, |analysis, _| {
        text::render(analysis.subject(), Details::default(), &[]).ok()
    });
    let warnings = found.iter().map(|warning| format!("warning: {}\n", warning.message)).collect();
    Output { report: report.unwrap(), warnings }
}

impl Output {
    /// The lines of each state, whose numbers are replaced by those of a breadth-first walk.
    fn states(&self) -> Vec<BTreeSet<String>> {
        let (_, from_first) = self.report.split_once("\nState 0\n").unwrap();
        let blocks: Vec<&str> = from_first.split("\nState ").collect();
        let (mut order, mut states) = (vec![0], Vec::new());
        while let Some(&state) = order.get(states.len()) {
            let lines = blocks[state].lines().filter(|line| line.starts_with(' '));
            let mut lines: Vec<String> =
                lines.map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect();
            lines.sort();
            for line in &mut lines {
                if let Some((action, target)) = line.split_once("go to state ") {
                    let target: usize = target.parse().unwrap();
                    order.extend((!order.contains(&target)).then_some(target));
                    *line = format!("{action}{:?}", order.iter().position(|&it| it == target));
                }
            }
            states.push(lines.into_iter().collect());
        }
        states
    }

    fn state_count(&self) -> usize {
        let numbers = self.report.lines().filter_map(|line| line.strip_prefix("State "));
        numbers.filter(|number| number.parse::<usize>().is_ok()).count()
    }

    /// The warnings that have `word` in them, up to any advice or category.
    fn warnings_with(&self, word: &str) -> Vec<&str> {
        let messages =
            self.warnings.lines().filter_map(|line| Some(line.split_once("warning: ")?.1));
        let messages = messages.filter_map(|message| message.split([',', '[']).next());
        let mut found: Vec<&str> = messages.filter(|it| it.contains(word)).map(str::trim).collect();
        found.retain(|message| !message.contains("conflict on"));
        found.sort_unstable();
        found
    }
}

fn assert_agree(algorithm: Algorithm) {
    for (spec, grammar) in specs() {
        let (ours, theirs) = (ryacc(&spec, algorithm.name()), bison(&spec, algorithm.name()));
        assert_eq!(ours.state_count(), theirs.state_count(), "{spec}");
        for (ours, theirs) in ours.states().iter().zip(&theirs.states()) {
            assert_eq!(ours, theirs, "{spec}");
        }
        let mut words = vec!["reduce conflict", "useless in parser"];
        // To bison, precedence is useful even in states that other precedence has cut off.
        if crate::automaton(&grammar, algorithm).states.len() == ours.state_count() {
            words.extend(["useless prec", "useless assoc"]);
        }
        for word in words {
            assert_eq!(ours.warnings_with(word), theirs.warnings_with(word), "{spec}");
        }
    }
}

#[test]
#[ignore = "needs bison"]
fn lalr_tables_and_warnings_are_bisons() {
    assert_agree(Algorithm::Lalr);
}

#[test]
#[ignore = "needs bison"]
fn canonical_tables_and_warnings_are_bisons() {
    assert_agree(Algorithm::Canonical);
}

/// What `count_in` finds in the lines of `messages`, sorted.
fn counts_by_rule(messages: &str, count_in: impl Fn(&str) -> Option<&str>) -> Vec<&str> {
    let mut counts: Vec<&str> = messages.lines().filter_map(count_in).collect();
    counts.sort_unstable();
    counts
}

#[test]
#[ignore = "needs bison"]
fn each_rule_has_the_conflicts_that_bison_counts_for_it() {
    for (spec, _) in specs().take(100) {
        let spec = format!("%glr-parser\n{}", spec.replace(';', " %expect 999 %expect-rr 999;"));
        let (ours, theirs) = (ryacc(&spec, "lalr").warnings, bison(&spec, "lalr").warnings);
        for kind in ["shift/reduce", "reduce/reduce"] {
            let ours = counts_by_rule(&ours, |line| {
                line.split(' ').nth(1).filter(|_| line.contains(kind) && line.contains("but 999"))
            });
            let theirs = counts_by_rule(&theirs, |line| {
                line.rsplit(' ').nth(3).filter(|_| line.contains(kind) && line.contains(", 999"))
            });
            assert!(!ours.is_empty() && ours == theirs, "{spec}{kind}: {ours:?} {theirs:?}");
        }
    }
}

fn ielr_state_counts(spec: &str) -> (usize, usize) {
    (ryacc(spec, "ielr").state_count(), bison(spec, "ielr").state_count())
}

#[test]
#[ignore = "needs bison"]
fn ielr_has_about_as_many_states_as_bisons() {
    let counts: Vec<_> = specs().map(|it| ielr_state_counts(&it.0)).collect();
    let equal = counts.iter().filter(|(ours, theirs)| ours == theirs).count();
    let (ours, theirs): (Vec<usize>, Vec<usize>) = counts.into_iter().unzip();
    let (ours, theirs): (usize, usize) = (ours.iter().sum(), theirs.iter().sum());
    assert!(equal >= 270 && ours * 100 <= theirs * 101, "{equal} equal; {ours} to {theirs} in all");
}

#[test]
#[ignore = "needs bison and ../shared"]
fn ielr_has_at_most_a_twentieth_more_states_than_bisons_on_the_corpus() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let paths = corpus.read_dir().expect("the corpus is there").map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension() == Some("y".as_ref())).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let (ours, theirs) = ielr_state_counts(&std::fs::read_to_string(&path).unwrap());
        assert!(ours * 100 <= theirs * 105, "{}: {ours} states to {theirs}", path.display());
    }
}
