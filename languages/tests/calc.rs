use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use assert_cmd::Command;

const CALC: &str = env!("CARGO_BIN_EXE_calc");

/// The status, the words of the output, and the errors.
fn calc(arguments: &[&str], input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let output = Command::new(CALC).args(arguments).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), crate::words(&text(output.stdout)), text(output.stderr))
}

#[test]
fn precedence_settles_the_grammar() {
    let lines = "1+2*3\n8/4/2\n2^3^2\n-2^2\n2^-1\n--1\n\n(1+2)*3\n1e3+.5+5.";
    assert_eq!(calc(&[], lines), (0, "7 1 512 -4 0.5 1 9 1005.5".into(), String::new()));
}

#[test]
fn variables_and_functions_work() {
    let lines = "x = 9\nx = x + 7\nsqrt(x)\nln(exp(2))\nsin(0) + cos(0)\nabs(-x)";
    assert_eq!(calc(&[], lines).1, "4 2 1 16");
}

#[test]
fn a_bad_line_is_named_and_the_next_is_read() {
    let cases = [
        ("1 +", "unexpected end of line"),
        ("2 * (1 / 0)", "division by zero"),
        ("0 ^ -1", "division by zero"),
        ("10 ^ 400", "overflow"),
        ("sqrt(-1)", "`sqrt` is not defined for -1"),
        ("sqr(4)", "did you mean `sqrt`?"),
        ("y", "`y` was never set"),
        ("2 \u{2212} 1", "minus sign (U+2212)"),
    ];
    for (line, message) in cases {
        let (status, output, errors) = calc(&[], format!("1\n{line}\n3\n"));
        assert_eq!((status, &*output), (1, "1 3"), "{line}");
        assert!(errors.contains(message) && errors.contains("<stdin>:2:"), "{errors}");
    }
}

#[test]
fn the_integer_calculator_is_layered() {
    assert_eq!(calc(&["--integer"], "2+3*4\n(2+3)*40\n7/2-1").1, "14 200 2");
    assert!(calc(&["--integer"], "9223372036854775807+1").2.contains("overflow"));
}

#[test]
fn parentheses_nest_without_limit() {
    assert_eq!(calc(&[], format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000))).1, "1");
}

#[test]
fn input_is_read_however_it_was_saved() {
    let utf16: Vec<u8> = "\u{feff}1\r\n2".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(calc(&[], utf16).1, "1 2");
    assert_eq!(calc(&["-"], "\u{feff}1\r2 \t\x0c\r\n3").1, "1 2 3");
    assert!(calc(&[], b"\x9e\n").2.contains("--encoding"));
}

#[test]
fn tokens_are_listed() {
    assert_eq!(calc(&["tokens"], "x = 2").1, "1:1 NAME(\"x\") 1:3 Char('=') 1:5 NUMBER(2.0)");
}

#[test]
fn each_line_of_a_pipe_is_answered_before_the_next_is_read() {
    let mut command = std::process::Command::new(CALC);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    writeln!(child.stdin.as_mut().unwrap(), "6 * 7").unwrap();
    let answer = BufReader::new(child.stdout.as_mut().unwrap()).lines().next();
    assert_eq!(answer.unwrap().unwrap(), "42");
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_limit_on_a_line_from_a_pipe_can_be_moved() {
    let lines = format!("1\n{}2\n", " ".repeat(1 << 20));
    let (status, output, errors) = calc(&["--max-size", "1"], &*lines);
    assert_eq!((status, &*output), (2, "1"));
    assert!(errors.contains("<stdin>:2") && errors.contains("`--max-size"), "{errors}");
    assert_eq!(calc(&["--max-size", "2"], lines).1, "1 2");
}
