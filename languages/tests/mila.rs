use ryacc_languages::mila::Mila;
use ryacc_languages::shared::invoke;

use crate::{on_both_machines, summary, words};

#[track_caller]
fn run(text: &str) -> String {
    summary(&on_both_machines::<Mila>(&["run"], text, ""))
}

/// Here `/` separates the lines of the listing.
#[track_caller]
fn exec(listing: &str) -> String {
    summary(&on_both_machines::<Mila>(&["exec"], &listing.replace(" / ", "\n"), "6"))
}

fn listing(text: &str) -> String {
    words(&invoke::<Mila>(&["compile"], text, "").stdout)
}

#[test]
fn the_examples_run() {
    crate::check_examples::<Mila>();
    assert_eq!(crate::run_manual::<Mila>(include_str!("../../docs/mila.md")), ["3", "last: 4"]);
}

#[test]
fn the_lectures_form_has_the_lectures_code() {
    let expected = "0: TA 1  1: DR  2: TC 2  3: BOP 8  4: IFJ 13  5: TA 0  6: TA 1  7: DR  8: TC 3
        9: BOP 2  10: UNM  11: ST  12: JU 0  13: TC 1  14: TC 2  15: BOP 4  16: IFJ 19  17: TC 2
        18: WRT  19: STOP";
    let text =
        "var x; const k = 2; var y; begin while y <= k do x := -y * 3; if 1 = k then write k end";
    assert_eq!(listing(text), words(expected));
}

#[test]
fn todays_form_has_the_display_machines_code() {
    let expected =
        "0: JU 9  1: BBEG 2,5  2: TA 2,5  3: TA 2,4  4: DR  5: ST  6: TA 2,5  7: DR  8: RETV
        9: BBEG 1,6  10: WRS 'it''s'  11: TA 1,4  12: TC 1  13: CSUB 1,1  14: IDX -1,1,1  15: DR
        16: WRITE  17: STOP";
    let text = "program p; var a: array [-1 .. 1] of integer;
        function f(n: integer): integer; begin f := n end; begin writeln('it''s', a[f(1)]) end.";
    assert_eq!(listing(text), words(expected));
}

#[test]
fn keywords_ignore_letter_case_and_names_do_not() {
    let text = "PROGRAM a; CONST A = $1f; B = &17, C = -A + 1; Var a: Integer; BEGIN WriteLn(a, A, B, C) End.";
    assert_eq!(run(text), "0 31 15 -30");
}

#[test]
fn a_number_ends_its_line_and_text_does_not() {
    let text = "begin write('a'); write 'b'; write(1); writeln('c'); writeln; writeln(2, 'd'); writeln(3) end";
    assert_eq!(invoke::<Mila>(&[], text, "").stdout, "ab1\nc\n\n2\nd\n3\n");
}

#[test]
fn operators_have_pascals_precedence() {
    let text = "begin write(1 or 2 and 4, 6 xor 3, not 0 + 1, 1 + 1 = 2, 12 div -2 div 3, 1 - -1, -7 mod 2) end";
    assert_eq!(run(text), "1 5 2 1 -2 2 -1");
}

#[test]
fn a_functions_name_is_its_result_inside_and_a_call_outside() {
    let text = "program f; var n: integer;
        function f: integer;
          procedure bump; begin inc(f, 10) end;
        begin inc(n); if n < 3 then f := f(); bump; dec(f) end;
        begin writeln(f); f; writeln(n) end.";
    assert_eq!(run(text), "27 4");
}

#[test]
fn a_for_loop_computes_its_limit_once_and_cannot_overflow() {
    assert_eq!(run("var i; begin i := 2; for i := 1 to i + 1 do write i end"), "1 2 3");
    let text = "const M = $7fffffffffffffff; var i; begin for i := M - 1 to M do write M - i end";
    assert_eq!(run(text), "1 0");
}

#[test]
fn misused_names_are_all_reported() {
    let text = "const c = 1; var a: array [1 .. 2] of integer; x, x;
procedure p(n: integer); begin end;
begin
c := y;
a := x[1] + c[1];
x := p(1) + x(1);
p; break
end";
    let expected = "1:51 `x` is declared twice | 4:1 `c` is a constant and not a variable \
        | 4:6 `y` is not declared | 5:1 `a` is an array and needs an index here \
        | 5:6 `x` has too many indices | 5:13 `c` is a constant and not an array \
        | 6:6 `p` is a procedure and has no value | 6:13 `x` is a variable and cannot be called \
        | 7:1 `p` takes 1 argument, not 0 | 7:4 `break` is outside of any loop";
    assert_eq!(run(text), expected);
}

#[test]
fn faulty_declarations_are_explained() {
    let declare = |declarations| run(&format!("{declarations}; begin end"));
    assert_eq!(declare("var a: array [2 .. 1] of integer"), "1:15 the range 2 .. 1 is empty");
    assert_eq!(
        declare("var n; a: array [1 .. n] of integer"),
        "1:23 `n` is a variable and not a constant"
    );
    assert_eq!(declare("const c = 1 div 0"), "1:13 division by zero in a constant");
    assert_eq!(declare("const c = &8"), "1:11 this is not a number in base 8");
    assert_eq!(declare("procedure p; forward"), "1:11 `p` is declared `forward`, but has no body");
    assert_eq!(
        declare("procedure p; forward; procedure p(n: integer); begin end"),
        "1:33 `p` does not match its `forward` declaration"
    );
}

#[test]
fn each_index_is_checked() {
    let element = |indices| {
        run(&format!("var a: array [0 .. 1, -1 .. 1] of integer; begin\nwrite a{indices} end"))
    };
    assert_eq!(element("[1][-1]"), "0");
    assert_eq!(element("[0][2]"), "2:12 index 2 is out of bounds -1 .. 1");
    assert_eq!(
        element("[-$7fffffffffffffff - 1, 0]"),
        format!("2:9 index {} is out of bounds 0 .. 1", i64::MIN)
    );
}

#[test]
fn flat_listings_have_a_memory_of_their_own() {
    assert_eq!(
        exec("0: TA 0  x[5] := 3 / TC 5 / BOP 0 / TC 3 / ST / TC 5 / DR / UNM / WRT / STOP"),
        "-3"
    );
    assert_eq!(exec("TA -1 / DR / STOP"), "2:1 bad address: there is no cell -1");
}

#[test]
fn the_display_machines_logic_is_the_courses() {
    let value = |code| exec(&format!("BBEG 1,3 / {code} / WRITE / STOP"));
    assert_eq!(value("TC 2 / TC 3 / AND"), "6");
    assert_eq!(value("TC 2 / TC 3 / OR"), "0");
    assert_eq!(value("TC 3 / NEG / OD / NOT"), "0");
    assert_eq!(value("TC 7 / TC 2 / DIV / TC 3 / rel ge"), "1");
}

#[test]
fn named_arguments_are_passed_by_value_or_by_reference() {
    let double = "JU 12 / BBEG 2,5 / FPAR VAR / FPAR CONST / TA 2,4 / DR / TA 2,5 / DR / TC 2 / TIME / ST / RET";
    let main = "BBEG 1,5 / TA 1,5 / READ / CSUB 1 / PAR 1,4 / PAR 1,5 / TA 1,4 / DR / WRITE / STOP";
    assert_eq!(exec(&format!("{double} / {main}")), "12");
}

#[test]
fn a_recursive_call_names_the_callers_variables() {
    let count = "JU 19 / BBEG 2,4 / FPAR CONST / TA 2,4 / DR / IFJ 18 / TA 2,4 / TA 2,4 / DR / TC 2 / MINUS / ST \
        / CSUB 1 / PAR 2,4 / TA 2,4 / DR / WRITE / JU 18 / RET";
    let main = "BBEG 1,4 / TA 1,4 / READ / CSUB 1 / PAR 1,4 / STOP";
    assert_eq!(exec(&format!("{count} / {main}")), "0 2 4");
}

#[test]
fn wild_listings_are_errors() {
    let cases = [
        ("TA 2,4", "bad address: no frame is open at level 2"),
        ("BBEG 4000000000,4", "the display has no level 4000000000"),
        ("BBEG 2,99999999999", "out of memory: the machine has 67108864 cells"),
        ("CSUB 7", "bad address: there is no instruction 7; the last is 1"),
        ("CSUB 0,9", "bad address: there is no cell 0"),
    ];
    for (instruction, message) in cases {
        assert_eq!(exec(&format!("BBEG 1,3 / {instruction}")), format!("2:1 {message}"));
    }
    assert_eq!(exec("WRT"), "1:1 stack underflow");
    assert_eq!(
        exec("CSUB 1 / BBEG 2,4 / FPAR CONST"),
        "3:1 the call has no `PAR` for this parameter"
    );
    assert_eq!(exec("WRS 'a''"), "1:5 this text never ends");
}

#[test]
fn the_trace_can_show_the_frames() {
    let text =
        "program t; procedure a(n: integer); begin end; procedure b; begin a(2) end; begin b end.";
    let trace = words(&invoke::<Mila>(&["--trace", "--frames"], text, "").stderr);
    let expected = "dynamic chain: 8 → 4 → 0 static chain: 8 → 0 display: 0 8";
    assert!(trace.contains("old display 4, level 2 | 2") && trace.contains(expected), "{trace}");
}
