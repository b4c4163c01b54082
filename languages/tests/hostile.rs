//! Programs of absurd size and shape. At these sizes recursion overflows a test's stack, and
//! quadratic work takes minutes.

use ryacc_languages::mila::Mila;
use ryacc_languages::pl0::Pl0;
use ryacc_languages::shared::{Language, invoke};

use crate::{on_both_machines, summary};

const DEEP: usize = 100_000;
const MANY: usize = 20_000;

fn run<L: Language>(text: &str) -> String {
    summary(&invoke::<L>(&["run"], text, ""))
}

fn nest(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

fn numbered(line: impl Fn(usize) -> String) -> String {
    (0..MANY).map(line).collect()
}

#[test]
fn parentheses_nest_without_limit() {
    let sum = format!("begin write {} end.", nest("(1+", "0", ")", DEEP));
    assert_eq!(run::<Pl0>(&sum), "100000");
    assert_eq!(run::<Mila>(&sum), "100000");
}

#[test]
fn statements_nest_without_limit() {
    let branches = nest("begin if 1 = 1 then ", "write 1", " end", MANY) + ".";
    assert_eq!(run::<Pl0>(&branches), "1");
    assert_eq!(run::<Mila>(&branches), "1");
}

#[test]
fn routines_nest_without_limit() {
    let text = |call| {
        let procedures =
            nest("procedure p;\n", "begin write x end", &format!("; begin {call} end"), MANY);
        format!("var x; {procedures}.")
    };
    assert_eq!(run::<Pl0>(&text("call p")), "0");
    assert_eq!(run::<Mila>(&text("p")), "0");
}

#[test]
fn calls_and_array_types_nest_without_limit() {
    let function = "var x; function f(n: integer): integer; begin f := n + 1 end;";
    let calls = nest("x + f(", "0", ")", MANY);
    assert_eq!(run::<Mila>(&format!("{function} begin write {calls} end")), "20000");
    let (arrays, indices) = ("array [1 .. 1] of ".repeat(MANY), "[1]".repeat(MANY));
    assert_eq!(run::<Mila>(&format!("var a: {arrays} integer; begin write a{indices} end")), "0");
}

#[test]
fn there_can_be_more_variables_and_constants_than_registers() {
    let variables = numbered(|n| format!("var a{n}, b{n};\n"));
    let statements = numbered(|n| format!("a{n} := {n}; b{n} := a{n} + {};\n", MANY + n));
    let text = format!("{variables} begin {statements} write b7 end.");
    assert_eq!(run::<Pl0>(&text), "20014");
    assert_eq!(run::<Mila>(&text), "20014");
}

#[test]
fn a_flood_of_errors_is_reported() {
    let variables = numbered(|n| format!("var a{n};\n"));
    let text = format!("{variables} begin {} end.", numbered(|n| format!("b{n} := 1 +;\n")));
    assert!(invoke::<Pl0>(&[], &text, "").stderr.ends_with("more\n"));
    assert!(invoke::<Mila>(&[], &text, "").stderr.ends_with("more\n"));
}

#[test]
fn deep_recursion_works_and_endless_recursion_is_an_error() {
    let sum = "function sum(n: integer): integer; begin if n > 0 then sum := n + sum(n - 1) end;";
    let deep =
        on_both_machines::<Mila>(&["run"], &format!("{sum} begin write sum({DEEP}) end"), "");
    assert_eq!(summary(&deep), "5000050000");
    let endless = on_both_machines::<Pl0>(&["run"], "procedure p; call p; call p.", "");
    assert_eq!(summary(&endless), "1:19 the call depth exceeds 1000000");
    let endless = on_both_machines::<Mila>(&["run"], "procedure p; begin p end; begin p end", "");
    assert_eq!(summary(&endless), "1:20 the call depth exceeds 1000000");
}

#[test]
fn a_huge_array_is_refused() {
    let declare = |arrays| run::<Mila>(&format!("var {arrays} of integer; begin end"));
    assert_eq!(declare("a: array [0 .. 99999999999]"), "1:15 this array does not fit in memory");
    assert_eq!(
        declare("a: array [1 .. 99999, 1 .. 99999]"),
        "1:15 this array does not fit in memory"
    );
    assert_eq!(declare("a, b: array [1 .. 3000000000]"), "1:8 `b` does not fit in memory");
    assert_eq!(
        declare("a: array [1 .. 100000000]"),
        "1:43 out of memory: the machine has 67108864 cells"
    );
}

/// With 1 MiB the program must fail with this `message`, and with 2 MiB print 7.
#[track_caller]
fn check_needs_two_mebibytes<L: Language>(command: &str, text: &str, message: &str) {
    let run = |memory| on_both_machines::<L>(&[command, "--max-memory", memory], text, "");
    let refusal = run("1").stderr;
    assert!(refusal.contains(message) && refusal.contains("`--max-memory MIB`"), "{refusal}");
    assert_eq!(summary(&run("2")), "7");
}

#[test]
fn every_limit_on_a_run_follows_from_the_memory() {
    let recursion = |call| {
        let body = format!("begin n := n + 1; if n < 3000 then {call} end");
        format!("var n; procedure p; {body}; begin {call}; write 7 end.")
    };
    check_needs_two_mebibytes::<Pl0>("run", &recursion("call p"), "depth exceeds 1953");
    check_needs_two_mebibytes::<Mila>("run", &recursion("p"), "depth exceeds 1953");
    let array = "var a: array [1 .. 200000] of integer; begin a[200000] := 7; write a[200000] end";
    check_needs_two_mebibytes::<Mila>("run", array, "has 131072 cells");
    let flat = "TA 200000\nTC 7\nST\nTA 200000\nDR\nWRT\nSTOP";
    check_needs_two_mebibytes::<Mila>("exec", flat, "has 131072 cells");
    let heap = format!("INT 0 3\n{}LIT 0 7\nWRN\nRET", "NEW\n".repeat(32_769));
    check_needs_two_mebibytes::<Pl0>("exec", &heap, "only 32768 cells");
}

#[test]
fn the_heap_stays_clear_of_a_larger_stack() {
    let arguments = ["exec", "--max-memory", "1024"];
    let address = summary(&invoke::<Pl0>(&arguments, "INT 0 3\nNEW\nWRN\nRET", ""));
    assert_eq!(address, ((128 << 20) + (32 << 20)).to_string());
}

#[test]
fn variables_before_an_array_count_for_all_the_memory_they_take() {
    let names: Vec<_> = (0..100).map(|n| format!("v{n}")).collect();
    let (declared, set) = (names.join(", "), names.join(" := 1; "));
    let text = format!(
        "procedure p; var {declared}; a: array [1 .. 1] of integer;
        begin {set} := a[1]; write 1; p end; begin p end"
    );
    let depth = invoke::<Mila>(&["--max-memory", "1"], &text, "").stdout.lines().count();
    // Each call saves its variables, and leaves a gap for them before its array.
    assert!((600..=(1 << 17) / 200).contains(&depth), "{depth}");
}
