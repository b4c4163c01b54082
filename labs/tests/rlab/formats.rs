//! Symbols that look like markup stay text in every format.

use std::collections::BTreeSet;

use crate::run;
use serde_json::Value;

const RULES: &str = r#"S -> '<b>' &amp; '"' \n '|' _x_ '</script>' | [ *"#;

fn table(format: &str) -> String {
    let outcome = run(&["table", "slr", "-", "--format", format], RULES.as_bytes());
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.stdout
}

fn assert_has(text: &str, fragment: &str) {
    assert!(text.contains(fragment), "{fragment} is not in\n{text}");
}

#[test]
fn markdown_escapes_its_cells() {
    assert_has(
        &table("markdown"),
        r#"| \<b\> | \&amp; | " | \\n | \| | \_x\_ | \</script\> | \[ | \* |"#,
    );
    let words = run(&["words", "-", "2", "--format", "markdown"], b"S -> - x | 1. x").stdout;
    assert_eq!(words, "\\- x\\\n1\\. x\n");
}

#[test]
fn latex_escapes_its_cells() {
    let cells = r"\textless{}b\textgreater{} & \&amp; & \texttt{\char34} & \textbackslash{}n & \textbar{} & \_x\_";
    assert_has(&table("latex"), cells);
    let words = run(&["words", "-", "3", "--format", "latex"], "S -> ≤ ≥ ≠".as_bytes()).stdout;
    assert_has(&words, r"$\leq$ $\geq$ $\neq$");
}

#[test]
fn dot_escapes_its_labels() {
    assert_has(&table("dot"), r#"S → • <b> &amp;amp; \" \\n | _x_ </script>\l"#);
}

#[test]
fn svg_and_html_escape_their_text() {
    let page = run(&["report", "-"], RULES.as_bytes()).stdout;
    for text in [&table("svg"), &page] {
        assert_has(text, r"&lt;b&gt; &amp;amp; &quot; \n | _x_ &lt;/script&gt;");
    }
    assert_eq!(page.matches("</script>").count(), 1);
}

#[test]
fn drawings_show_what_the_exercise_is_about() {
    let drawn = |arguments: &[&str], input: &str| {
        run(&[arguments, &["--format", "dot"]].concat(), input.as_bytes()).stdout
    };
    let items = drawn(&["table", "lr0", "-"], "S -> x");
    assert_has(&items, r"S' → • S\l┄┄┄┄┄┄\lS → • x\l");
    assert_has(&items, r#"peripheries=2, label="1: accept"#);
    assert_has(&drawn(&["automaton", "--regex", "a*", "--stage", "dfa"], ""), r"A\n{0,1,3}");
    let registers = drawn(&["registers", "-"], "a = 1; b = 2; c = a + b; return c");
    let fills: BTreeSet<_> = registers.split("fillcolor=").skip(1).map(|rest| &rest[..9]).collect();
    assert_eq!(fills.len(), 2, "{registers}");
}

#[test]
fn each_marked_cell_counts_as_a_collision() {
    let json = run(&["table", "ll", "-", "--format", "json"], b"S -> A | A x\nA -> y | z").stdout;
    assert_has(&json, r#""conflicts":[[0,1],[0,2]]"#);
    assert_has(&json, "2 rows, 2 collisions");
}

#[test]
fn json_has_each_cell_as_it_is() {
    let json: Value = serde_json::from_str(&table("json")).unwrap();
    let grid = json["blocks"].as_array().unwrap().iter().find(|it| it["kind"] == "table").unwrap();
    assert_eq!(grid["title"], "SLR(1) action and goto table");
    assert_eq!(grid["header"].as_array().unwrap()[1..5], ["<b>", "&amp;", "\"", "\\n"]);
    assert_eq!(grid["rows"][0][1], "s2");
}

#[test]
fn text_is_aligned_by_the_width_of_characters() {
    let text = run(&["table", "ll", "-"], "Start -> 数字 | x".as_bytes()).stdout;
    assert_has(&text, "      │ 数字     x\n");
    assert_has(&text, "Start │ 数字, 1  x, 2\n");
}
