//! What programs mean, tried in JUGA's syntax; and the helpers of both front ends' tests.

mod limits;
mod oracle;
mod printer;
mod random;

use std::fs;
use std::path::Path;

use ryacc_spec::{Diagnostics, Source};

use crate::juga::Juga;
use crate::shared::{Language, invoke};

/// What a program prints, followed by the first line of its error if it has one.
pub fn run<Syntax: Language>(program: &str, input: &str) -> String {
    let outcome = invoke::<Syntax>(&[], program, input);
    assert_eq!(outcome.status, u8::from(!outcome.stderr.is_empty()));
    outcome.stdout + outcome.stderr.lines().next().unwrap_or("")
}

/// Each compile error as `line:column message`.
pub fn errors<Syntax: Language>(program: impl AsRef<[u8]>) -> Vec<String> {
    let source = Source::decode("program", program.as_ref(), None).unwrap();
    let mut report = Diagnostics::new();
    Syntax::compile(&source, &mut report);
    let mut errors: Vec<_> = report.into_iter().collect();
    errors.sort_by_key(|error| error.span());
    let show = |error: ryacc_spec::Diagnostic| {
        let (line, column) = source.line_column(error.span().unwrap().start);
        format!("{line}:{column} {}", error.message)
    };
    errors.into_iter().map(show).collect()
}

/// Runs each example on its `.in` file, if it has one, and expects its `.out` file. It does so
/// again with the program saved as other editors would.
pub fn check_examples<Syntax: Language>(extension: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("languages").join(Syntax::NAME);
    let files = fs::read_dir(folder.join("examples")).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = files.filter(|path| path.extension().unwrap() == extension).collect();
    assert!(programs.len() >= 4);
    for path in programs {
        let program = fs::read_to_string(&path).unwrap();
        let input = fs::read_to_string(path.with_extension("in")).unwrap_or_default();
        let expected = fs::read_to_string(path.with_extension("out")).unwrap();
        let copies = [
            format!("\u{feff}{}", program.replace('\n', "\r\n")),
            program.trim_end().replace('\n', "\r"),
            format!("\u{c}\n{} \t\n\u{c}", program.replace("    ", "\t").replace("{\n", "{ \n")),
            program,
        ];
        for copy in copies {
            assert_eq!(run::<Syntax>(&copy, &input), expected, "{}", path.display());
        }
    }
}

/// The first code block of this `kind` on a page of the manual.
pub fn fenced<'page>(page: &'page str, kind: &str) -> &'page str {
    page.split("```").find_map(|block| block.strip_prefix(kind)?.strip_prefix('\n')).unwrap()
}

fn statements(text: &str) -> String {
    run::<Juga>(&format!("{{ {text} }} EXIT"), "12\n1.50\n x \n")
}

fn value(expression: &str) -> String {
    statements(&format!("WRITE({expression});"))
}

#[test]
fn text_that_spells_a_number_acts_as_one() {
    assert_eq!(value(r#""1,5" + "2.25""#), "3,75");
    assert_eq!(value(r#""10" > "9""#), "1");
    assert_eq!(value(r#""01" = 1"#), "1");
    assert_eq!(value(r#""-" + 2 + 3"#), "1");
    assert_eq!(statements("READ($a); READ($b); WRITE($b); WRITE($a * $b);"), "1.5018");
}

#[test]
fn other_text_joins_and_compares_as_text() {
    assert_eq!(value(r#"1 + 2 + " is " + 1 / 4"#), "3 is 0,25");
    assert_eq!(value(r#"" 1" + 2"#), " 12");
    assert_eq!(value(r#"10 < "9a""#), "1");
    assert_eq!(value(r#""a" * 2"#), r#"error: the text "a" is not a number"#);
    assert_eq!(value(r#""a" ^ 0"#), r#"error: the text "a" is not a number"#);
}

#[test]
fn false_is_zero_or_empty_text() {
    for (operand, negation) in [("0", "1"), ("\"\"", "1"), ("\"0,0\"", "1"), ("\" \"", "0")] {
        assert_eq!(value(&format!("!{operand}")), negation);
    }
}

#[test]
fn logic_evaluates_both_sides() {
    assert_eq!(statements("@f() { WRITE(7); $RETURN <: 1; } WRITE(0 & #f());"), "70");
}

#[test]
fn arithmetic_has_a_finite_result_or_an_error() {
    assert_eq!([value("-7 % 4"), value("7,5 % 2"), value("0 * -1")], ["-3", "1,5", "0"]);
    for expression in ["1 / 0", "0 / 0", "1 % 0", "0 ^ -1"] {
        assert_eq!(value(expression), "error: division by zero");
    }
    assert_eq!(value("10 ^ 308 * 10"), "error: arithmetic overflow");
    assert_eq!(value("-8 ^ 0,5"), "error: a negative number has no fractional power");
}

#[test]
fn a_local_without_a_value_reads_the_global() {
    let function = "@f($set) { IFF($set) { $g <: $g + 1; } FFI; WRITE($g); }";
    assert_eq!(statements(&format!("{function} $g <: 1; #f(1); #f(0); WRITE($g);")), "211");
}

#[test]
fn a_function_sees_no_other_functions_locals() {
    let program = "@outer($x) { @inner() { WRITE($x); } #inner(); } #outer(1);";
    assert_eq!(statements(program), "error: the variable `$x` was never set");
}

#[test]
fn a_result_is_needed_only_where_it_is_used() {
    let program = "$RETURN <: 5; @f() { WRITE(1); } #f(); WRITE(#f());";
    assert_eq!(statements(program), "11error: `f` has no result: it never set `$RETURN`");
}

#[test]
fn a_run_time_error_names_its_place() {
    let outcome = invoke::<Juga>(&[], "{\nWRITE(1);\nWRITE(2 + $x); } EXIT", "");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "1"));
    assert!(outcome.stderr.contains("program:3:11"), "{outcome:?}");
}

#[test]
fn wrong_functions_and_calls_are_all_reported() {
    let program = "{ #late();\n@late($a, $a) { }\n@late() { }\n#late(1);\n#lost(); } EXIT";
    let expected = [
        "1:3 the function `late` is called before its definition",
        "2:11 the parameter `$a` is defined twice",
        "3:1 the function `late` is defined twice",
        "4:1 the function `late` takes 2 arguments, not 1",
        "5:1 the function `lost` is not defined",
    ];
    assert_eq!(errors::<Juga>(program), expected);
}

const SQUARES: &str = "{ @square($x) { $RETURN <: $x * $x; }
    $i <: 2; UNTIL($i < 3) { WRITE(#square($i) + \"!\"); $i <: $i + 1; } FINISH; } EXIT";

#[test]
fn the_listing_names_variables_and_constants() {
    let expected = r#"square($x):
    0  multiply  $RETURN, $x, $x
    1  return    $RETURN
main program:
    2  move      $i, 2
    3  jump      9
    4  move      t0, $i
    5  call      t0, square(t0)
    6  add       t0, t0, "!"
    7  write     t0
    8  add       $i, $i, 1
    9  jump      4 if $i < 3
   10  halt
"#;
    assert_eq!(invoke::<Juga>(&["compile"], SQUARES, "").stdout, expected);
}

#[test]
fn the_trace_shows_each_step_and_the_limit_counts_them() {
    let outcome = invoke::<Juga>(&["--trace"], SQUARES, "");
    let lines = outcome.stderr.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let lines: Vec<_> = lines.map(|words| words.join(" ")).collect();
    assert_eq!((&*outcome.stdout, lines.len()), ("4!", 12));
    assert_eq!(
        lines[6..9],
        [
            "1 return $RETURN [1] $x=2 $RETURN=4",
            r#"6 add t0, t0, "!" [0] $i=2 t0=4"#,
            r#"7 write t0 [0] $i=2 t0="4!""#
        ]
    );
    let status = |limit| invoke::<Juga>(&["--max-steps", limit], SQUARES, "").status;
    assert_eq!([status("11"), status("12")], [1, 0]);
}
