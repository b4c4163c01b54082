//! What can explode stops at the limit, and says where.

use crate::run;

fn assert_stops(arguments: &str, input: &str, work: &str) {
    let arguments: Vec<&str> = arguments.split(' ').chain(["--max-steps", "200000"]).collect();
    let outcome = run(&arguments, input.as_bytes());
    let explained =
        outcome.stderr.contains(work) && outcome.stderr.contains("200000 steps; `--max-steps`");
    assert!(outcome.status == 1 && outcome.stdout.is_empty() && explained, "{outcome:?}");
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[test]
fn long_lookahead_and_long_sentences_stop() {
    let everything = "S -> x S | y S | z S | ε";
    assert_stops("sets - -k 40", everything, "lookaheads of length 40 for S");
    assert_stops("table ll - -k 1000000000", "S -> x S | ε", "for S");
    assert_stops("words - 1000000000", everything, "(S → ");
    assert_stops("words - 1000000000 --ambiguous", "S -> x S | ε", "(S → ");
}

#[test]
fn long_names_count_for_more() {
    assert_stops(
        "words - 8",
        &format!("S -> {} S | y S | ε", "x".repeat(5_000)),
        "listing the words",
    );
}

#[test]
fn transformations_that_multiply_rules_stop() {
    let optional = lines(40, |it| format!("A{it} -> a{it} | ε"));
    let all = lines(40, |it| format!("A{it}")).replace('\n', " ");
    assert_stops("transform epsilon -", &format!("S -> {all}\n{optional}"), "out of S → A0 A1");
    let doubling = lines(40, |it| format!("A{} -> A{it} x | A{it} y", it + 1));
    assert_stops(
        "transform left-recursion -",
        &format!("A0 -> A40 z | z\n{doubling}"),
        "rules of A",
    );
}

#[test]
fn automata_with_too_many_states_stop() {
    assert_stops("automaton --regex (a|b)*a(a|b){30}", "", "subset construction");
    assert_stops("automaton --regex (a{100}){100}", "", "pattern's NFA");
    assert_stops("automaton --regex (a|b)*a(a|b){6} --to-regex", "", "eliminating state");
    // Each context has its own copy of the chain's states.
    let contexts = lines(40, |it| format!("S -> a{it} C b{it}")) + "C -> " + &"x ".repeat(40);
    assert_stops("table lr1 -", &contexts, "LR(1) item sets up to rule 41");
}

#[test]
fn the_steps_govern_the_dfa_of_a_spec() {
    let spec = b"%option max-dfa-states=10\n%%\n(a|b)*a(a|b){6} ;";
    let within = |steps| run(&["automaton", "-", "--max-steps", steps], spec);
    assert!(within("100000").stdout.ends_with("minimal DFA: 128 states\n"));
    let refusal = within("10000").stderr;
    assert!(
        refusal.contains("limit of 50 states") && refusal.contains("`--max-steps`"),
        "{refusal}"
    );
    assert!(!refusal.contains("max-dfa-states=N"), "{refusal}");
}

#[test]
fn a_report_begins_no_part_whose_share_is_smaller_than_the_grammar() {
    let rules = format!("S -> x{}", " | x".repeat(600));
    let page = run(&["report", "-", "--max-steps", "100000"], rules.as_bytes()).stdout;
    for work in ["finding the FIRST sets", "building the LR(1) table", "rewriting the rules"] {
        assert!(page.contains(&format!("Left out: {work} takes more than 2000 steps")), "{work}");
    }
}

#[test]
fn a_class_that_passes_the_limit_leaves_the_others_their_answers() {
    let rules = "S -> A A A | A A A y\n".to_owned() + &lines(60, |it| format!("A -> a{it}"));
    let classes = run(&["classify", "-", "--max-steps", "200000"], rules.as_bytes()).stdout;
    assert!(
        classes.contains("strong LL(3): unknown, ") && classes.contains("SLR(1): yes"),
        "{classes}"
    );
}

#[test]
fn a_conflict_of_many_rules_names_a_few() {
    let rules = format!("S -> x{}", " | x".repeat(29));
    assert!(run(&["classify", "-"], rules.as_bytes()).stdout.ends_with("(S → x) or 23 others\n"));
}

#[test]
fn a_parser_that_would_loop_stops() {
    let outcome = run(&["parse", "ll", "-", "x"], b"S -> S x | x");
    assert!(outcome.status == 1 && outcome.stdout.contains("S is left-recursive"), "{outcome:?}");
    assert_stops("parse lalr - x", "S -> B\nA -> A | x\nS -> y\nB -> A", "tracing a parse");
}

#[test]
fn a_pattern_too_deep_is_refused_without_the_advice_for_rlex() {
    let stderr = run(&["automaton", "--regex", &"(".repeat(300)], b"").stderr;
    assert!(stderr.contains("nested more than 200 deep") && !stderr.contains("--max"), "{stderr}");
}

#[test]
fn a_spec_is_refused_without_the_flags_of_its_generator() {
    let grammar = run(&["sets", "-"], format!("%%\n{}: ;", "s".repeat(2000)).as_bytes()).stderr;
    assert!(grammar.contains("longer than 1000") && !grammar.contains("--max"), "{grammar}");
    let scanner = run(&["automaton", "-"], b"%%\na{2000}{2000} ;").stderr;
    assert!(scanner.contains("%option max-nfa-states") && !scanner.contains("--max"), "{scanner}");
}

#[test]
fn the_limit_on_the_size_of_a_file_can_be_raised() {
    let long = format!("#{}\nS -> x", " ".repeat(1 << 20));
    assert!(run(&["words", "-", "1"], long.as_bytes()).stderr.contains("`--max-size MIB`"));
    assert_eq!(run(&["words", "-", "1", "--max-size", "2"], long.as_bytes()).stdout, "x\n");
}

#[test]
fn the_later_chapters_stop_too() {
    let (long, sum) = ("x".repeat(300), "S -> S S | x");
    assert_stops(&format!("derive - {long}"), sum, "deriving a string");
    let doubling = lines(40, |it| format!("A{it} -> A{} A{}", it + 1, it + 1)) + "A40 -> ε";
    assert_stops("derive - ε", &doubling, "deriving a string");
    assert_stops("pushdown --top-down - --run ε", &doubling, "writing a run");
    assert_stops(&format!("pushdown --bottom-up - --run {long}"), sum, "searching for a run");
    assert_stops("table lr1 - -k 30", "S -> x S | y S | ε", "lookaheads of length 30");
    assert_stops("automaton --regex (a|b)*a(a|b){6} --equations", "", "solving the equation");
    assert_stops("calls -", "while 1 do { }", "running the program");
    assert_stops("calls -", "proc p() { p(); } p();", "running the program");
    assert_stops("calls -", "var a[1000000000000];", "running the program");
    assert_stops("symbols list -", &lines(1000, |it| format!("n{it}")), "tracing a table");
    assert_stops("evaluate -", &"a ".repeat(1000), "tracing an evaluation");
    assert_stops(
        "layout -",
        &format!("class A {{ {} }}", lines(400, |it| format!("int f{it};"))),
        "colouring",
    );
    let twice = "S -> x S { S0.v = S1.v || S1.v }\nS -> ε { S.v = 'v' }";
    assert_stops(&format!("attributes - {}", &long[..60]), twice, "evaluating `S0.v");
}

#[test]
fn deep_nesting_needs_no_stack() {
    let deep = format!("S -> {}x{}", "[".repeat(20_000), "]".repeat(20_000));
    assert_eq!(run(&["transform", "ebnf", "-"], deep.as_bytes()).stdout.lines().count(), 20_001);
    let chain = lines(5_000, |it| format!("A{it} -> x A{}", it + 1));
    assert!(run(&["classify", "-"], chain.as_bytes()).stdout.starts_with("LL(1): yes"));
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_grammar_of_c_has_bisons_states_less_one() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus/c11.y");
    assert!(
        crate::command(&["table", "lalr", path]).stdout.ends_with(b"\n503 states, 2 conflicts\n")
    );
}
