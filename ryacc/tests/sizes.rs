//! Specs far larger than real ones end in a parser, or in a refusal that names the option to raise.

use ryacc::limits::Limits;
use ryacc::settings::Options;
use ryacc_spec::{Diagnostics, Severity, Source};

const USUAL: Limits = Limits::DEFAULT;

/// The parser, or each error as `message (help)`.
fn generate(spec: &str, limits: Limits) -> Result<String, Vec<String>> {
    let (options, mut report) = (Options { limits, ..Options::default() }, Diagnostics::new());
    let parser = ryacc::generate(&Source::new("g.y", spec), &options, &mut report);
    let errors = report.into_iter().filter(|it| it.severity == Severity::Error);
    parser.ok_or_else(|| {
        errors
            .map(|it| {
                format!(
                    "{} ({})",
                    it.message,
                    it.helps.iter().map(ToString::to_string).collect::<String>()
                )
            })
            .collect()
    })
}

#[track_caller]
fn check_refusal(spec: &str, limits: Limits, message: &str, option: &str) {
    let errors = generate(spec, limits).err().unwrap_or_default();
    assert_eq!(
        errors.first(),
        Some(&format!(
            "{message} (raise the limit with `--max-{option} {}`)",
            if option == "size" { "MIB" } else { "N" }
        ))
    );
}

/// So many copies of `pattern`, in which `#` is the copy's number and `~` the next.
fn copies(pattern: &str, count: usize) -> String {
    let copy =
        |at: usize| pattern.replace('#', &at.to_string()).replace('~', &(at + 1).to_string());
    (0..count).map(copy).collect()
}

#[test]
fn the_limit_on_words_grows_with_that_on_size() {
    let signs = format!("%%\ns: 'a'{}", ";".repeat(250_000));
    let references = format!("%%\ns: t {{{}}} t: 'a'", " @1".repeat(250_000));
    let too_long = "the spec is longer than 250000 words and signs";
    for spec in [&signs, &references] {
        check_refusal(spec, Limits { size: 1, ..USUAL }, too_long, "size");
    }
    assert!(generate(&signs, Limits { size: 2, ..USUAL }).is_ok());
}

#[test]
fn reading_stops_after_a_thousand_errors() {
    for fault in ["` ", "%fault "] {
        let errors = generate(&format!("{}%%\ns: 'a';", fault.repeat(5000)), USUAL).unwrap_err();
        assert_eq!(errors[1000..], ["reading stops here, after 1000 errors ()"]);
    }
}

#[test]
fn a_flood_of_warnings_hides_no_failure() {
    let spec = format!("%type {}\n%%\ns: 'a' {{ $2; }};", copies("u# ", 30_000));
    assert_eq!(generate(&spec, USUAL).unwrap_err(), ["`$2` is out of range ()"]);
}

#[test]
fn what_is_repeated_for_each_use_has_a_limited_length() {
    let long = "a".repeat(1001);
    let growing = "%token <u8> A %type <(X,X,X,X)> f %% s: f(f(f(f(f(A))))) {}; f(X): X { g() };";
    for (spec, what) in [
        (format!("%% s: 'a' | \"{long}\";"), "this"),
        (format!("%token <{long}> A %% s: A;"), "this type"),
        (growing.to_owned(), "the type of `f(f(f(f(f(A)))))`"),
        (format!("%% s: list(\"{}\");", &long[..998]), "`*` with its arguments"),
        (format!("%parse-param {{ {} }} %% s:;", copies("p#: u8,", 200)), "the list of parameters"),
        (format!("{}%% s:;", copies("%token <&'a# u8> T#\n", 300)), "the list of lifetimes"),
        (format!("%define api.token.prefix {{{long}}} %% s:;"), "the value of `api.token.prefix`"),
    ] {
        check_refusal(&spec, USUAL, &format!("{what} is longer than 1000 bytes"), "length");
        assert_eq!(generate(&spec, Limits { length: 10_000, ..USUAL }).err(), None);
    }
    let spec = format!("%% s: {};", "'a' ".repeat(1001));
    check_refusal(&spec, USUAL, "this rule is longer than 1000 symbols", "length");
    assert!(generate(&spec, Limits { length: 1001, ..USUAL }).is_ok());
}

#[test]
fn a_rule_that_applies_itself_to_ever_larger_arguments_is_stopped() {
    let message = "`f` with its arguments is longer than 1000 bytes";
    check_refusal("%% s: f('a'); f(X): X | f(f(X));", USUAL, message, "length");
}

#[test]
fn nesting_is_limited_and_the_stack_grows_with_the_limit() {
    let applied = |depth| format!("%% s: {}'a'{}; f(X): X;", "f(".repeat(depth), ")".repeat(depth));
    let inlined = |depth| format!("%% s: s0; {} s{depth}: 'a';", copies("%inline s#: s~;", depth));
    let mixed = format!("%% s: f(f('a'{0}){0}); f(X): X;", "+".repeat(50));
    check_refusal(&applied(101), USUAL, "arguments nest more than 100 deep", "nesting");
    check_refusal(&mixed, USUAL, "arguments nest more than 100 deep", "nesting");
    check_refusal(&inlined(101), USUAL, "`%inline` rules nest more than 100 deep", "nesting");
    assert!(generate(&applied(100), USUAL).is_ok() && generate(&inlined(100), USUAL).is_ok());
    let raised = Limits { nesting: 2000, length: 10_000, ..USUAL };
    assert!(generate(&applied(2000), raised).is_ok() && generate(&inlined(1000), raised).is_ok());
}

#[test]
fn the_deepest_type_that_is_allowed_fits_on_the_stack() {
    let spec = |depth| format!("%token <{}u8{}> A %% s: A;", "A<".repeat(depth), ">".repeat(depth));
    assert!(generate(&spec(199), USUAL).is_ok() && generate(&spec(200), USUAL).is_err());
}

#[test]
fn sets_of_many_tokens_count_against_the_limit_on_states() {
    let spec = format!("%%\ns: 'a'{};", copies(" | \"t#\"", 6000));
    let message = "the automaton is larger than its limit of 7000 states allows";
    check_refusal(&spec, Limits { states: 7000, ..USUAL }, message, "states");
}

#[test]
fn all_that_multiplies_rules_counts_against_their_limit() {
    let uses = |count| copies(" | f(\"t#\")", count);
    for spec in [
        format!("%% s: {}; %inline a: 'x' | 'y';", "a ".repeat(40)),
        format!("%% s: 'a'{}; f(X): X {{ {} }};", uses(100), "x(); ".repeat(100)),
        format!("%% s: 'a'{}; {}", uses(400), "f(X): X;".repeat(400)),
    ] {
        let message = "the grammar is larger than its limit of 1000 rules";
        check_refusal(&spec, Limits { rules: 1000, ..USUAL }, message, "rules");
    }
}

#[test]
fn tokens_that_want_one_variant_get_short_ones() {
    let tokens: String = (1..50).map(|blanks| format!(" | \"a{}\"", " ".repeat(blanks))).collect();
    let parser = generate(&format!("%%\ns: 'a'{tokens};"), USUAL).unwrap();
    assert!(parser.contains("A___") && !parser.contains("A____"));
}

#[test]
fn a_long_chain_of_unit_rules_gives_a_parser() {
    assert!(generate(&format!("%%\n{} s20000: 'a';", copies("s#: s~;", 20_000)), USUAL).is_ok());
}

#[test]
fn the_search_for_endless_reductions_shares_the_limit_on_states() {
    // The cycle loses its conflict, and `e0` takes thousands of reductions but no more.
    let spec = format!("%% s: t e0 'x'; {} e14:; t: 'a' | u; u: t;", copies("e#: e~ e~;", 14));
    let message = "`t` can derive itself without taking a token";
    check_refusal(&spec, Limits { states: 100, ..USUAL }, message, "states");
    assert_eq!(generate(&spec, USUAL).err(), None);
}

#[test]
fn the_search_for_inherited_values_shares_the_limit_on_states() {
    let uses = copies(" | \"t#\" A u", 100);
    let spec = format!("%token <u8> A %% s: 'a'{uses}; u: {{ {} }};", "$0;".repeat(500));
    let message = "the search for what lies under the rules reached its limit";
    check_refusal(&spec, Limits { states: 1000, ..USUAL }, message, "states");
    assert_eq!(generate(&spec, USUAL).err(), None);
}
