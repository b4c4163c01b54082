use ryacc_languages::pl0::Pl0;
use ryacc_languages::shared::invoke;

use crate::{errors, on_both_machines, summary, words};

#[track_caller]
fn run(text: &str, input: &str) -> String {
    summary(&on_both_machines::<Pl0>(&["run"], text, input))
}

/// Here `/` separates the lines of the listing.
#[track_caller]
fn exec(listing: &str) -> String {
    summary(&on_both_machines::<Pl0>(&["exec"], &listing.replace(" / ", "\n"), ""))
}

#[test]
fn the_examples_run() {
    crate::check_examples::<Pl0>();
    assert_eq!(crate::run_manual::<Pl0>(include_str!("../../docs/pl0.md")), ["120"]);
}

const NESTED: &str = "const k = 7; var x;
    procedure outer; var y; procedure inner; if odd y then call outer; begin y := -k; call inner end;
    while x >= 0 do x := x % 2.";

#[test]
fn the_listing_is_the_courses() {
    // A call from inside goes to the procedure's jump, since its entry is not known yet.
    let expected = "0 JMP 0 15  1 JMP 0 9  2 JMP 0 3  3 INT 0 3  4 LOD 1 3  5 OPR 0 7  6 JMC 0 8
        7 CAL 2 1  8 RET 0 0  9 INT 0 4  10 LIT 0 7  11 OPR 0 1  12 STO 0 3  13 CAL 0 3  14 RET 0 0
        15 INT 0 4  16 LOD 0 3  17 LIT 0 0  18 OPR 0 11  19 JMC 0 25  20 LOD 0 3  21 LIT 0 2
        22 OPR 0 6  23 STO 0 3  24 JMP 0 16  25 RET 0 0";
    assert_eq!(words(&invoke::<Pl0>(&["compile"], NESTED, "").stdout), words(expected));
}

#[test]
fn the_symbol_table_is_the_courses() {
    let expected = "1 name: k const val= 7  2 name: x var lev= 0 adr= 3 size= 0
        3 name: outer proc lev= 0 adr= 9 size= 4  4 name: y var lev= 1 adr= 3 size= 0
        5 name: inner proc lev= 1 adr= 3 size= 3";
    let table = invoke::<Pl0>(&["compile", "--symbols"], NESTED, "").stdout;
    assert_eq!(words(&table), words(expected));
}

#[test]
fn the_spellings_of_public_programs_are_taken() {
    let comments = "{ a } (* b * ) **) /* c / * **/ // d\n";
    let text =
        "VAR my_1, B; Begin Read(MY_1, b); ? b; WRITE(my_1, B); write (b + 1) * 2; ! -b END.";
    assert_eq!(run(&format!("{comments}{text}{comments}"), "1 2 3"), "1 3 8 -3");
    assert_eq!(run("const N = 2; var n; begin n := N + 1; ! N; ! n end.", ""), "2 3");
    assert_eq!(run("if 1 # 2 then if 1 <> 1 then ! 1 else ! 2.", ""), "2");
}

#[test]
fn stores_are_printed_unless_there_is_output() {
    let stores = |flags, text| words(&on_both_machines::<Pl0>(flags, text, "4").stdout);
    assert_eq!(stores(&["run"], "var x; begin ? x; x := x + 1 end."), "4 5");
    assert_eq!(stores(&["run", "--quiet"], "var x; x := 1."), "");
    assert_eq!(stores(&["run", "--stores"], "var x; begin x := 1; ! 2 end."), "1 2");
}

#[test]
fn variables_start_at_zero_in_every_call() {
    assert_eq!(
        run("procedure p; var x; begin ! x; x := 5 end; begin call p; call p end.", ""),
        "0 0"
    );
}

#[test]
fn errors_have_the_courses_numbers() {
    let cases = [
        ("const a := 1; .", "1:9 [E1]"),
        ("const a = b; .", "1:11 [E2]"),
        ("const a 1; .", "1:9 [E3]"),
        ("var ; .", "1:5 [E4]"),
        ("read 5.", "1:6 [E4]"),
        ("var x begin end.", "1:7 [E5]"),
        ("var x y; .", "1:7 [E5]"),
        ("procedure p 5; .", "1:13 [E5]"),
        ("procedure p; begin end begin end.", "1:24 [E5]"),
        ("procedure p; ; 5 begin end.", "1:16 [E6]"),
        ("procedure p; ; var x; 5 begin end.", "1:23 [E7]"),
        ("procedure p; 5; .", "1:14 [E7]"),
        ("begin end end.", "1:11 [E8]"),
        ("begin end", "1:10 [E9]"),
        ("begin end;", "1:10 [E9]"),
        ("begin ; 5 end.", "1:9 [E10]"),
        ("if 1 = 1 then 5.", "1:15 [E10]"),
        ("begin ! 1 ! 2 end.", "1:11 [E10]"),
        ("x := 1.", "1:1 [E11]"),
        ("const c = 1; ? c.", "1:16 [E12]"),
        ("var x; begin x = 1 end.", "1:16 [E13]"),
        ("call 1.", "1:6 [E14]"),
        ("var x; call x.", "1:13 [E15]"),
        ("if 1 = 1 ! 2.", "1:10 [E16]"),
        ("var x; begin ! 1 x := 2 end.", "1:18 [E17]"),
        ("begin ! 1; .", "1:12 [E17]"),
        ("while 1 = 2 ! 2.", "1:13 [E18]"),
        ("procedure p; call p(1); .", "1:20 [E19]"),
        ("begin begin end 5 end.", "1:17 [E19]"),
        ("if 1 then ! 2.", "1:6 [E20]"),
        ("procedure p; ; ! p.", "1:18 [E21]"),
        ("! (1 + 2.", "1:9 [E22]"),
        ("! 2 (3).", "1:5 [E23]"),
        ("! 2 * -3.", "1:7 [E24]"),
        ("! 9223372036854775808.", "1:3 [E30]"),
    ];
    for (text, expected) in cases {
        let errors = errors(&invoke::<Pl0>(&["run"], text, ""));
        assert!(matches!(&errors[..], [only] if only.starts_with(expected)), "{text}: {errors:?}");
    }
}

#[test]
fn other_errors_are_explained() {
    assert_eq!(run("var x, x; .", ""), "1:8 `x` is declared twice");
    assert_eq!(run("! 1 (* a *\n b.", ""), "1:5 this comment is never closed");
    assert!(invoke::<Pl0>(&[], "var total; ! totl.", "").stderr.contains("did you mean `total`"));
}

#[test]
fn a_fault_names_its_place_and_keeps_the_output() {
    assert_eq!(run("begin ! 1;\n! 1 % 0 end.", ""), "1 | 2:5 division by zero");
    assert_eq!(run("! 9223372036854775807 + 1.", ""), "1:23 arithmetic overflow");
    assert_eq!(run("var x; ? x.", ""), "1:10 the input is exhausted");
    assert_eq!(run("var x; ? x.", "1.5"), "1:10 the input `1.5` is not a number");
}

#[test]
fn the_trace_and_the_step_count_follow_the_listing() {
    let expected =
        "0 JMP 0 1 |  1 INT 0 3 | 0 0 0  2 LIT 0 5 | 0 0 0 5  3 WRN 0 0 | 0 0 0  4 RET 0 0 |";
    assert_eq!(words(&invoke::<Pl0>(&["--trace"], "! 5.", "").stderr), words(expected));
    let limited = |steps| summary(&invoke::<Pl0>(&["--max-steps", steps], "! 5.", ""));
    assert_eq!(limited("5"), "5");
    assert_eq!(limited("3"), "1:3 stopped after 3 steps");
}

#[test]
fn listings_may_be_laid_out_in_many_ways() {
    let listing = "; a remark\n0 jmp 0,1\n\n(1)\tING\t0\t4  frame\nLit 0, 7 // seven\n3: STO 0 3\nlit 0 0\njpc 0 6\nopr 0 0";
    assert_eq!(exec(listing), "7");
}

#[test]
fn a_remark_may_begin_with_a_number_and_cell_0_can_be_stored_into() {
    assert_eq!(
        exec("INT 0 3 3 cells, for links / LIT 0 7 / STO 0 -1 / LOD 0 -1 / STO 0 -1 / RET"),
        "7 7"
    );
}

#[test]
fn the_trace_can_show_the_frames() {
    let text = "procedure a; ! 1; procedure b; var y; call a; call b.";
    let trace = words(&invoke::<Pl0>(&["--trace", "--frames"], text, "").stderr);
    let expected = "frame at 8: static link 1, dynamic link 4, return to 9 | \
        frame at 4: static link 1, dynamic link 1, return to 12 | 0 \
        frame at 1: static link 0, dynamic link 0, return to 0 | \
        dynamic chain: 8 → 4 → 1 static chain: 8 → 1 display: 1 8";
    assert!(trace.contains(&words(expected)), "{trace}");
}

#[test]
fn every_mistake_in_a_listing_is_reported() {
    let listing =
        "LOAD 0 3 / LIT 0 / 7 RET / OPR 0 14 / LOD -1 3 / LIT 0 1 2 / LIT 0 \u{2013}1 / OPF 0 7";
    let expected = "1:1 expected an instruction | 2:5 expected an argument after this \
        | 3:1 this is instruction 2, not 7 | 4:7 operators have the numbers 0 to 13 \
        | 5:5 a level cannot be -1 | 6:9 this operand is one too many \
        | 7:7 unexpected en dash (U+2013) | 8:7 reals have the operators 1 to 5 and 8 to 13";
    assert_eq!(exec(listing), expected);
    assert_eq!(exec("; nothing"), "1:1 the listing has no instruction");
}

#[test]
fn heap_cells_count_down_and_are_reused() {
    assert_eq!(exec("INT 0 3 / NEW / NEW / OPR 0 3 / WRN / RET"), "1");
    assert_eq!(exec("INT 0 3 / NEW / LOD 0 3 / DEL / NEW / OPR 0 8 / WRN / RET"), "1");
    assert_eq!(exec("INT 0 3 / NEW / LIT 0 382 / LOD 0 3 / STA / LDA / WRI / RET"), "ž");
    assert!(exec("INT 0 3 / NEW / LOD 0 3 / DEL / LDA / RET").starts_with("5:1 bad address"));
    assert!(exec("INT 0 3 / LIT 0 2 / DEL / RET").starts_with("3:1 bad address"));
}

#[test]
fn addresses_can_be_computed() {
    let store = "INT 0 5 / LIT 0 9 / LIT 0 0 / LIT 0 4 / PST";
    assert_eq!(
        exec(&format!("{store} / LIT 0 0 / LIT 0 4 / PLD / WRN / LIT 0 5 / LDA / WRN / RET")),
        "9 9"
    );
    assert_eq!(exec(&format!("{store} / RET")), "9");
}

#[test]
fn a_real_takes_two_cells() {
    let reals =
        |rest| exec(&format!("INT 0 3 / LIT 0 7 / ITR / LIT 0 2 / ITR / {rest} / WRN / RET"));
    assert_eq!(reals("OPF 0 5 / OPF 0 1 / LIT 0 3 / ITR / OPF 0 4 / RTI"), "-10");
    assert_eq!(reals("OPF 0 12"), "1");
    assert_eq!(reals("INT 0 -2 / RTI"), "7");
    assert_eq!(reals("LOD 0 5 / LOD 0 6 / OPF 0 3 / OPF 0 5"), "9:1 division by zero");
}

#[test]
fn arguments_left_above_the_top_reach_the_callee() {
    let callee = "JMP 0 5 / INT 0 4 / LOD 0 3 / WRN / RET / INT 0 3";
    assert_eq!(exec(&format!("{callee} / LIT 0 8 / STO 0 6 / CAL 0 1 / RET")), "8");
    assert_eq!(exec(&format!("{callee} / INT 0 3 / LIT 0 8 / INT 0 -4 / CAL 0 1 / RET")), "8");
}

#[test]
fn wild_addresses_are_errors() {
    let cases = [
        ("LOD 0 1000", "bad address: there is no cell 1001"),
        ("STO 0 -5", "bad address: there is no cell -4"),
        ("LOD 4000000000 3", "bad address: the static links lead to no frame at level 4000000000"),
        ("JMP 0 -1", "bad address: there is no instruction -1; the last is 1"),
        ("LIT 0 1", "bad address: there is no instruction 2; the last is 1"),
        ("INT 0 -4", "stack underflow"),
        ("INT 0 9223372036854775807", "out of memory: the machine has 67108864 cells"),
    ];
    for (instruction, message) in cases {
        assert_eq!(exec(&format!("INT 0 3 / {instruction}")), format!("2:1 {message}"));
    }
}
