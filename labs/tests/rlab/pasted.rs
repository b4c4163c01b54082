//! Grammars as books, slides and exams print them.

use std::path::Path;

use crate::run;

/// The rules as they were understood, and what was said about them.
fn read(options: &[&str], rules: &str) -> (String, String) {
    let outcome = run(&[&["transform", "useless", "-"], options].concat(), rules.as_bytes());
    assert_eq!(outcome.status, 0, "{rules}\n{}", outcome.stderr);
    (outcome.stdout.trim_end().replace('\n', " ;; "), outcome.stderr)
}

fn check(rules: &str, meant: &str, remark: &str) {
    let (understood, remarks) = read(&[], rules);
    assert_eq!(understood, meant);
    assert!(remarks.contains(remark), "{rules}\n{remarks}");
}

fn last_line(arguments: &[&str], rules: &str) -> String {
    run(arguments, rules.as_bytes()).stdout.lines().last().unwrap_or_default().to_owned()
}

#[test]
fn numbers_and_titles_are_no_symbols() {
    for rules in [
        "(1) S -> x S\n(2) S -> y",
        "1. S -> x S\n2) S -> y",
        "1.S->xS\n2.S->y",
        "1 S -> x S\n2   | y",
        "(1,2) S -> x S | y",
        "S -> x S (1)\nS -> y (2)",
        "S -> x S (1) | y (2)",
        "G1[S]: S -> x S\n   -> y",
        "Grammar 3:\nS -> x S |\n  y",
    ] {
        check(rules, "S -> x S | y", "");
    }
    check("S -> f (1) | (2)", "S -> f ( 1 ) | ( 2 )", "");
}

#[test]
fn the_authors_numbers_stay_if_they_can() {
    let parse = ["parse", "ll", "-", "x y"];
    assert_eq!(last_line(&parse, "11: S -> x S\n14: S -> y"), "rules: 11 14");
    assert_eq!(last_line(&parse, "0. S -> x S\n1. S -> y"), "rules: 1 2");
    assert!(read(&[], "2. S -> x S\n1. S -> y").1.contains("numbered in order from 1"));
}

#[test]
fn arrows_and_endings_of_any_style_are_read() {
    for rules in [
        "S = x S | y .",
        "S : x S\n  | y\n  ;",
        "S\n  : x S\n  | y\n  ;",
        "S:\n    x S\n    y",
        "S => xS | y",
        "S -> xS / y",
        "P = {S → xS, S → y}",
        "G = ({S}, {x, y}, P, S)\nP = {\n  S → xS | y\n}",
        "a) S → x S\n• S → y",
        "S –> x S ∣ y",
        "S →→→→ x S | y.",
        "S \u{fffd}\u{fffd} x S | y",
        "S = \"x\" , S | \"y\" ;",
        "S → x S,  S → y.",
        "S\u{a0}-> x\u{a0}S /* again */ | y",
    ] {
        check(rules, "S -> x S | y", "note: ");
    }
    check("S -> x .", "S -> x .", "");
    check("S -> A B  A -> a  B -> b", "S -> A B ;; A -> a ;; B -> b", "several rules");
    check("P -> P <-> P | p", "P -> P '<->' P | p", "");
}

#[test]
fn other_signs_for_nothing_are_read_where_they_stand_alone() {
    for empty in ["λ", "eps", "Epsilon", "<empty>", "e"] {
        check(&format!("S’ -> a S‘ | {empty}"), "S' -> a S' | ε", "is read as ε");
    }
    check("E -> λ x . E | λ", "E -> λ x . E | 'λ'", "it is a terminal and not ε");
}

#[test]
fn glued_symbols_are_cut_apart() {
    check("atom -> (atom) | n", "atom -> ( atom ) | n", "`(atom)` as `( atom )`");
    check(
        "list -> list; x | f(x,y) | list-x | type-name",
        "list -> list ; x | f ( x , y ) | list - x | type-name",
        "",
    );
    check("S -> x:=S | -num | a<=b | go on", "S -> x := S | - num | a <= b | go on", "");
    check("S -> a A | bSA | ab\nA -> AA | a", "S -> a A | b S A | a b ;; A -> A A | a", "`bSA`");
    check("E->E+id|num|(E)", "E -> E + id | num | ( E )", "except in `id` and `num`");
    check("S->iSd|i|d|id", "S -> i S d | i | d | i d", "");
    check("K0->#K1\nK1->aK1|a", "K0 -> '#' K1 ;; K1 -> a K1 | a", "");
    check("⟨n⟩ ::= ⟨n⟩⟨n⟩ | 0", "<n> -> <n> <n> | 0", "");
    check("S -> TA S ST | T\nT -> #if &x", "S -> TA S ST | T ;; T -> #if &x", "");
}

#[test]
fn ranges_are_spelled_out() {
    for range in ["0..3", "0…3", "0 | 1 | ... | 3", "0 .. 3", "[0-3]", "'0' | … | '3'"] {
        check(&format!("D -> {range}"), "D -> 0 | 1 | 2 | 3", "range");
    }
    check("W->a..bW|0..1", "W -> a W | b W | 0 | 1", "range");
    check("E -> E .. F | F\nF -> n", "E -> E .. F | F ;; F -> n", "");
}

#[test]
fn ebnf_is_read_in_each_dialect() {
    let words = |options: &[&str], rules: &str| {
        run(&[&["words", "-", "5"], options].concat(), rules.as_bytes()).stdout
    };
    let expected = words(&[], "L -> ( I )\nI -> x | x , I");
    assert_eq!(expected.lines().count(), 2);
    assert_eq!(words(&[], "list = \"(\" \"x\"\n    {\",\" \"x\"} \")\" ."), expected);
    assert_eq!(words(&[], "list : '(' 'x' (',' 'x')* ')' ;"), expected);
    assert_eq!(words(&["--ebnf"], "L -> ( x { , x } )"), expected);
    assert_eq!(words(&["--ebnf"], "L -> x+ y?"), words(&[], "L -> X | X y\nX -> x | x X"));
    assert!(read(&["--ebnf"], "F -> ( F ) | a").1.contains("two terminals"));
    for rules in ["E -> t { + t }", "E -> t ( + x | - x ) t", "S -> if c [ else S ]"] {
        let remarks = run(&["sets", "-"], rules.as_bytes()).stderr;
        assert!(remarks.contains("`--ebnf`"), "{rules}");
    }
    assert_eq!(run(&["sets", "-"], b"S -> { S } | a [ S ] | ( S ) * S").stderr, "");
}

#[test]
fn what_copying_has_spoiled_is_named() {
    for (rules, cause) in [
        ("S -> a S   b", "a `|` that copying has lost"),
        ("S -> a is the first rule", "delete a remark"),
        ("AV 0 -> x", "join an index to its name"),
        ("S -> a\nand so on", "no arrow"),
        ("S -> & | | | !", "two bars"),
    ] {
        let remarks = run(&["sets", "-"], rules.as_bytes()).stderr;
        assert!(remarks.contains(cause), "{remarks}");
    }
}

#[test]
fn an_augmented_grammar_is_not_augmented_again() {
    let plain = run(&["table", "lalr", "-", "--end", "$"], b"S -> x S | y").stdout;
    for rules in
        ["S' -> S\nS -> x S | y", "S' -> S $\nS -> x S | y", "0. S' -> S\n1. S -> x S\n2. S -> y"]
    {
        assert_eq!(run(&["table", "lalr", "-", "--end", "$"], rules.as_bytes()).stdout, plain);
        assert_eq!(last_line(&["parse", "lr0", "-", "x y $"], rules), "rules: 2 1");
    }
    let translation = ["parse", "slr", "-", "y", "--output", "A B"];
    assert!(run(&translation, b"S' -> S B\nS -> y A").stdout.contains("output: A B\n"));
}

#[test]
fn the_end_of_input_can_have_a_sign() {
    let sets = run(&["sets", "-", "--end", "$", "-k", "2"], "S -> a S b | ε".as_bytes()).stdout;
    assert!(
        sets.contains("FIRST2(S) = { a a, a b, ε }") && sets.contains("{ b $, b b, $ }"),
        "{sets}"
    );
    assert!(
        run(&["parse", "ll", "-", "x", "--end", "$"], b"S -> x").stdout.contains("S $   │ x $")
    );
}

#[test]
fn numbered_output_is_read_back() {
    for rules in ["S -> '|' S | 'id' | U\nU -> U\nS -> ε", "S -> 'ab'", "S -> f '(1)' | g '(2)'"] {
        let table = run(&["table", "slr", "-"], rules.as_bytes()).stdout;
        let listing = table.split("\n\n").next().unwrap();
        assert_eq!(run(&["table", "slr", "-"], listing.as_bytes()).stdout, table);
    }
}

#[test]
fn the_grammars_of_the_manual_are_read() {
    for (page, terminal) in
        [("pl0.md", "FOLLOW(block) = { ., ; }"), ("mila.md", "FIRST(type) = { array, integer }")]
    {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(page);
        let text = std::fs::read_to_string(path).unwrap();
        let rules = text.split_once("```ebnf\n").unwrap().1.split_once("```").unwrap().0;
        let outcome = run(&["sets", "-"], rules.as_bytes());
        assert!(
            outcome.stdout.contains(terminal) && !outcome.stderr.contains("warning"),
            "{outcome:?}"
        );
    }
}

#[test]
fn patterns_take_the_textbooks_signs() {
    let same = |arguments: &[&str]| last_line(&[&["automaton", "--regex"], arguments].concat(), "");
    assert_eq!(same(&["a ∨ b ∪ c", "--same-as", "[a-c]"]), "equivalent");
    assert_eq!(
        same(&["(a + λ)·b^+", "--notation", "textbook", "--same-as", "a?bb*"]),
        "equivalent"
    );
    assert!(run(&["automaton", "--regex", "a + b"], b"").stderr.contains("--notation textbook"));
}
