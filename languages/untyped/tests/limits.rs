//! Programs that are huge, deep or endless end in a result or a clear error.

use super::{errors, run, statements, value};
use crate::imperator::Imperator;
use crate::juga::Juga;
use crate::shared::invoke;

const MANY: usize = 100_000;

fn nest(open: &str, middle: &str, close: &str) -> String {
    format!("{}{middle}{}", open.repeat(MANY), close.repeat(MANY))
}

#[test]
fn expressions_nest_to_any_depth() {
    assert_eq!(run::<Imperator>(&format!("{{ SCRIBO{} }}", nest("(", "7", ")")), ""), "7");
    assert_eq!(value(&nest("", "0", "+1")), "100000");
    // Each product waits in a temporary, so the frame outgrows the machine's window.
    assert_eq!(value(&nest("1*2+(", "0", ")")), "200000");
}

#[test]
fn blocks_nest_to_any_depth() {
    assert_eq!(statements(&nest("IFF(1){", "WRITE(7);", "}FFI;")), "7");
    assert_eq!(errors::<Imperator>(format!("{{{}", nest("DONEC(1){", "", ""))).len(), 1);
}

#[test]
fn a_function_has_any_number_of_variables_and_constants() {
    let body: String = (1..70_000).map(|n| format!("$v{n}<:$v{}+{n};", n - 1)).collect();
    let program = format!("@f($v0) {{ {body} $RETURN <: $v69999; }} WRITE(#f(1));");
    assert_eq!(statements(&program), "2449965001");
}

#[test]
fn recursion_goes_deep_but_not_for_ever() {
    let sum = "@sum($n) { $RETURN <: 0; IFF($n) { $RETURN <: $n + #sum($n - 1); } FFI; }";
    assert_eq!(statements(&format!("{sum} WRITE(#sum(200000));")), "20000100000");
    assert_eq!(statements("@f() { #f(); } #f();"), "error: the call depth exceeds 1000000");
}

/// With 1 MiB the statements must fail with this `message` at both speeds, and with 4 MiB run.
#[track_caller]
fn check_needs_more_memory(text: &str, message: &str) {
    let run = |arguments| invoke::<Juga>(arguments, &format!("{{ {text} }} EXIT"), "");
    let refusal = run(&["--max-memory=1"]).stderr;
    assert!(refusal.contains(message) && refusal.contains("`--max-memory MIB`"), "{refusal}");
    assert_eq!(run(&["--max-memory=1", "--max-steps=1000000"]).stderr, refusal);
    assert_eq!(run(&["--max-memory=4"]).stderr, "");
}

#[test]
fn calls_frames_and_text_have_their_shares_of_the_memory() {
    let recursion = |depth, body: &str| {
        format!("@f($n) {{ {body} IFF($n > 1) {{ #f($n - 1); }} FFI; }} #f({depth});")
    };
    check_needs_more_memory(&recursion(1954, ""), "the call depth exceeds 1953");
    let locals: String = (0..100).map(|n| format!("$v{n} <: 0;")).collect();
    check_needs_more_memory(&recursion(1000, &locals), "the stack exceeds 512 KiB");
    let hoard = format!("$mine <: \"{}\" + $n;", "a".repeat(1500));
    check_needs_more_memory(&recursion(1000, &hoard), "holds more than 512 KiB of text");
}

#[test]
fn one_text_cannot_grow_without_end() {
    let doubling = r#"$s <: "ab"; UNTIL(1) { $s <: $s + $s; } FINISH;"#;
    assert_eq!(statements(doubling), "error: a text must be shorter than 128 MiB");
}

#[test]
fn text_in_every_frame_survives_collections() {
    let program = r#"@f($n) { $mine <: "<" + $n; $RETURN <: "";
        IFF($n) { $RETURN <: #f($n - 1) + $mine; } FFI; } WRITE(#f(20000));"#;
    assert_eq!(statements(program), (1..=20_000).map(|n| format!("<{n}")).collect::<String>());
}

#[test]
fn an_endless_loop_stops_at_the_step_limit() {
    let outcome = invoke::<Juga>(&["--max-steps", "1000"], "{\nUNTIL(1) { } FINISH; } EXIT", "");
    assert!(outcome.stderr.contains("after 1000 steps\n --> program:2:"), "{outcome:?}");
}

#[test]
fn damaged_programs_are_refused_or_run_but_never_panic() {
    let imperator = include_str!("../../imperator/examples/calculator.imp");
    let juga = include_str!("../../juga/examples/fractions.juga");
    let mut random = fastrand::Rng::with_seed(4);
    let mut damage = |program: &str| {
        let mut characters: Vec<char> = program.chars().collect();
        for _ in 0..random.usize(1..4) {
            let [place, other] = [(); 2].map(|()| random.usize(..characters.len()));
            characters.swap(place, other);
        }
        String::from_iter(characters)
    };
    let arguments = ["--max-steps", "10000"];
    for _ in 0..200 {
        for outcome in [
            invoke::<Imperator>(&arguments, &damage(imperator), "1\n+\n2\n=\n"),
            invoke::<Juga>(&arguments, &damage(juga), ""),
        ] {
            assert_eq!(outcome.status == 1, outcome.stderr.contains("--> program:"), "{outcome:?}");
        }
    }
}
