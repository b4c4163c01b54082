//! The reports, through the command line.

#![cfg(feature = "cli")]

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::{DANGLING_ELSE, NOT_LALR};

/// Names that mean something in HTML, DOT and JSON.
const ODD_NAMES: &str = "%%\ns: s s | '<' '\\\\' '\"' '`' \"</script>&lt;\";\n";

fn ryacc(flags: &[&str], spec: &str) -> String {
    let mut command = assert_cmd::cargo::cargo_bin_cmd!("ryacc");
    let run = command.args(["--check", "-"]).args(flags).write_stdin(spec).assert().success();
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

#[test]
fn reports_are_named_after_the_spec_and_written_even_if_conflicts_are_errors() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), format!("%expect 0\n{DANGLING_ELSE}")).unwrap();
    let mut command = assert_cmd::cargo::cargo_bin_cmd!("ryacc");
    command.current_dir(&folder).args(["--html", "--json", "-vg", "g.y"]).assert().code(1);
    let names = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name());
    let expected = ["g.y", "g.html", "g.json", "g.gv", "g.output"].map(Into::into);
    assert_eq!(names.collect::<HashSet<_>>(), expected.into());
}

#[test]
fn the_text_report_has_examples_on_request() {
    let text = |things| ryacc(&["--report", things, "--report-file=-"], DANGLING_ELSE);
    assert!(!text("states").contains("example"));
    assert!(text("counterexamples").contains("\n      ambiguous example: IF IF s • ELSE s\n"));
    assert!(text("all").contains("ambiguous example"));
}

#[test]
fn the_graph_has_items_actions_and_edges() {
    let graph = ryacc(&["--graph=-"], DANGLING_ELSE);
    let state = r#"
  4 [label="State 4\l\l2 s: IF s •\l3 s: IF s • ELSE s\l\lreduce 2 by default\lconflict on ELSE\l", color=red, penwidth=2]
  4 -> 6 [label="ELSE"]
"#;
    assert!(
        graph.contains(state) && graph.contains("0 -> 3 [label=\"s\", style=dashed]"),
        "{graph}"
    );
    assert!(ryacc(&["--graph=-"], ODD_NAMES).contains(r#"[label="\"</script>&amp;lt;\""]"#));
}

#[test]
fn json_has_the_grammar_the_states_and_the_conflicts() {
    let report: Value = serde_json::from_str(&ryacc(&["--json=-"], DANGLING_ELSE)).unwrap();
    assert_eq!((&report["version"], &report["algorithm"]), (&json!(1), &json!("lalr")));
    assert_eq!((&report["shift_reduce"], &report["reduce_reduce"]), (&json!(1), &json!(0)));
    let symbol = json!({
        "name": "ELSE", "kind": "token", "type": null, "precedence": null,
        "location": { "line": 1, "column": 11 },
    });
    assert_eq!(report["symbols"][3], symbol);
    let rule = json!({
        "lhs": 6, "rhs": [2, 6], "precedence_of": 2, "location": { "line": 4, "column": 4 },
    });
    assert_eq!(report["rules"][2], rule);
    let state = json!({
        "kernel": [{ "rule": 2, "dot": 2 }, { "rule": 3, "dot": 2 }],
        "shifts": [[3, 6]], "gotos": [], "reductions": [{ "rule": 2, "lookahead": [0, 3] }],
        "errors": [], "default": 2, "solved": [],
    });
    assert_eq!(report["states"][4], state);
    let conflict = &report["conflicts"][0];
    assert_eq!(conflict["places"], json!([{ "state": 4, "token": 3 }]));
    let reading = json!({
        "item": { "rule": 2, "dot": 2 }, "before": [2, 2, 6], "after": [3, 6],
        "derivation": { "rule": 3, "children": [2, { "rule": 2, "children": [2, 6, "•"] }, 3, 6] },
    });
    assert_eq!(conflict["example"]["readings"][0], reading);
}

/// What follows each `marker`, up to the end of an unquoted attribute.
fn values<'a>(page: &'a str, marker: &str) -> HashSet<&'a str> {
    page.split(marker).skip(1).filter_map(|rest| rest.split([' ', '>']).next()).collect()
}

#[test]
fn the_page_has_conflicts_first_and_no_link_that_leads_nowhere() {
    for spec in [DANGLING_ELSE, NOT_LALR, ODD_NAMES] {
        let page = ryacc(&["--html=-", "-Wnone"], spec);
        let (ids, links) = (values(&page, " id="), values(&page, " href=#"));
        assert!(links.contains("conflict-1") && links.contains("state-1") && links.is_subset(&ids));
        assert!(page.find("class=node") < page.find("id=rules") && page.contains("class=node"));
        assert!(!page.contains("http") && !page.contains("src="));
        assert_eq!(page.matches("</script>").count(), 1);
        assert_eq!(page.matches("<code").count(), page.matches("</code>").count());
    }
}

#[test]
fn the_page_folds_long_lists() {
    let alternatives: Vec<String> = ('a'..='m').map(|letter| format!("'{letter}'")).collect();
    let page = ryacc(&["--html=-"], &format!("%%\ns: {};", alternatives.join(" | ")));
    assert!(page.contains("<details data-list=' 2:1 3:2 ") && page.contains("on 13 tokens"));
}
