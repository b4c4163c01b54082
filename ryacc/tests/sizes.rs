//! Specs far larger than real ones end in a parser or in a refusal that names the limit.

use ryacc::settings::Options;
use ryacc_spec::{Diagnostics, Severity, Source};

/// The parser, or the messages of the errors.
fn generate_with(spec: &str, options: &Options) -> Result<String, Vec<String>> {
    let mut report = Diagnostics::new();
    let parser = ryacc::generate(&Source::new("g.y", spec), options, &mut report);
    let errors = report.into_iter().filter(|it| it.severity == Severity::Error);
    parser.ok_or_else(|| errors.map(|error| error.message).collect())
}

fn generate(spec: &str) -> Result<String, Vec<String>> {
    generate_with(spec, &Options::default())
}

#[track_caller]
fn check_refusal(spec: &str, message: &str) {
    assert_eq!(generate(spec).err(), Some(vec![message.to_owned()]));
}

/// So many copies of `pattern`, in which `#` is the copy's number and `~` the next.
fn copies(pattern: &str, count: usize) -> String {
    let copy =
        |at: usize| pattern.replace('#', &at.to_string()).replace('~', &(at + 1).to_string());
    (0..count).map(copy).collect()
}

#[test]
fn the_reader_stops_at_its_limits() {
    let too_long = "the spec is longer than 1000000 words and signs";
    check_refusal(&format!("%%\ns: 'a'{}", ";".repeat(1_000_000)), too_long);
    check_refusal(&format!("%%\ns: t {{{}}} t: 'a'", "$1".repeat(1_000_000)), too_long);
    check_refusal(&format!("%%\ns: 'a' | {};", "a".repeat(1001)), "this is longer than 1000 bytes");
    for fault in ["` ", "%fault "] {
        let errors = generate(&format!("{}%%\ns: 'a';", fault.repeat(5000))).unwrap_err();
        assert_eq!(errors[1000..], ["reading stops here, after 1000 errors"]);
    }
}

#[test]
fn sets_of_many_tokens_count_against_the_limit_on_states() {
    let spec = format!("%%\ns: 'a'{};", copies(" | \"t#\"", 6000));
    let errors = generate_with(&spec, &Options { max_states: 7000, ..Options::default() });
    assert_eq!(
        errors.unwrap_err(),
        ["the automaton is larger than its limit of 7000 states allows"]
    );
}

#[test]
fn copies_of_an_action_count_against_the_limit_on_rules() {
    let (uses, code) = (copies(" | f(\"t#\")", 100), "x(); ".repeat(10_000));
    check_refusal(
        &format!("%%\ns: 'a'{uses};\nf(X): X {{ {code} }};"),
        "the grammar is larger than its limit of 100000 rules",
    );
}

#[test]
fn rules_that_wait_to_be_expanded_count_against_the_limit() {
    let spec = format!("%%\ns: 'a'{};{}", copies(" | f(\"t#\")", 400), "f(X): X;".repeat(400));
    let errors = generate_with(&spec, &Options { max_rules: 1000, ..Options::default() });
    assert_eq!(errors.unwrap_err(), ["the grammar is larger than its limit of 1000 rules"]);
}

#[test]
fn what_the_parser_repeats_for_each_rule_is_limited() {
    let nested = format!("{}A{}", "f(".repeat(30), ")".repeat(30));
    let spec =
        format!("%token <u8> A %type <(X,X,X,X)> f\n%%\ns: {nested} {{}}; f(X): X {{ g() }};");
    assert_eq!(
        generate(&spec).unwrap_err()[0],
        "the type of `f(f(f(f(f(A)))))` is longer than 2000 bytes"
    );
    check_refusal(
        &format!("%parse-param {{ {} }}\n%%\ns: 'a';", copies("p#: u8,", 65)),
        "a parser takes at most 64 parameters",
    );
    check_refusal(
        &format!("{}%%\ns: 'a';", copies("%token <&'a# u8> T#\n", 65)),
        "the types have 65 lifetimes, and a parser takes at most 64",
    );
}

#[test]
fn tokens_that_want_one_variant_get_short_ones() {
    let tokens: String = (1..50).map(|blanks| format!(" | \"a{}\"", " ".repeat(blanks))).collect();
    let parser = generate(&format!("%%\ns: 'a'{tokens};")).unwrap();
    assert!(parser.contains("A___") && !parser.contains("A____"));
}

#[test]
fn a_long_chain_of_unit_rules_gives_a_parser() {
    assert!(generate(&format!("%%\n{} s20000: 'a';", copies("s#: s~;", 20_000))).is_ok());
}

#[test]
fn the_search_for_endless_reductions_ends() {
    let spec = format!("%%\n{} s4000: 'a' | s0;", copies("s#: s~;", 4000));
    let errors = generate(&spec).unwrap_err();
    assert!(errors[0].ends_with("can derive itself without taking a token"), "{errors:?}");
}
