//! The words of `parse.error helpful`, over tables in memory.

use ryacc::errors::skeleton::{END, Edit, Report, render};
use ryacc::grammar::SymbolId;
use ryacc::interpreter::{Interpreter, Step};

use crate::repair::{LUA, Parser};

/// The message for the first error, and after an `@` the index on the stack of the token that is open.
fn message(spec: &str, text: &str) -> String {
    let parser = Parser::new(spec, 0).unwrap();
    let tokens: Vec<SymbolId> = parser.scan(text).into_iter().map(SymbolId).collect();
    let mut interpreter = Interpreter::new(&parser.grammar, &parser.table, &tokens);
    let mut stack = interpreter.stack().to_vec();
    loop {
        match interpreter.next().expect("an error") {
            Step::Shift(_) => stack = interpreter.stack().to_vec(),
            Step::Error { .. } => break,
            _ => {}
        }
    }
    let expected = interpreter.expected().iter().map(|token| token.0).collect();
    let (states, found) =
        (stack.iter().rev().map(|state| state.0), (interpreter.lookahead().0, None, 0..0));
    let report =
        Report::new(&parser.guide, states, found, expected, |above| stack.len() - 2 - above..0);
    let opened =
        report.opened.map(|(kind, at)| format!(" {}@{}", parser.guide.word(kind).text, at.start));
    report.message + &opened.unwrap_or_default()
}

#[test]
fn long_lists_are_shortened_by_the_grammars_own_names() {
    assert_eq!(message(LUA, "x = )"), "expected expression, found `)`");
    assert_eq!(message(LUA, "x = ( 1 2"), "expected an operator or `)`, found number (@3");
    assert_eq!(message(LUA, "f ( 1 2"), "expected an operator, `)` or `,`, found number (@2");
    assert_eq!(message(LUA, "for 1"), "expected name, found number");
    assert_eq!(message(LUA, "break )"), "expected statement, `return` or end of file, found `)`");
}

#[test]
fn keywords_open_and_close_as_brackets_do() {
    let opened = |text| message(LUA, text).rsplit(' ').next().unwrap().to_owned();
    assert_eq!(opened("while x do break"), "while@1");
    assert_eq!(opened("do if x then break else break"), "if@3");
    assert_eq!(opened("repeat break"), "repeat@1");
    assert_eq!(opened("local function f ( ) break"), "function@2");
    assert_eq!(opened("x = { a = t [ 1"), "[@7");
    // An operand is due, and no closing token.
    assert_eq!(opened("x = ( 1 +"), "file");
}

#[test]
fn the_outermost_described_symbols_are_named() {
    let described = |descriptions: &str, text| message(&format!("{descriptions}\n{LUA}"), text);
    let both = "%describe \"a statement\" statement\n%describe \"a variable\" variable";
    assert_eq!(
        described(both, "do 1"),
        "expected a statement, `end` or `return`, found number do@1"
    );
    assert_eq!(described(both, "a , 1"), "expected a variable, found number");
    assert_eq!(described("%describe \"a label\" NAME", "goto 1"), "expected a label, found number");
}

#[test]
fn a_set_is_named_only_if_most_of_it_can_come() {
    let spec = "%describe \"a sign\" '+' '-' '*'\n%%\ns: t | s '+' t | s '-' t | s '*' t;\nt: 'n' | '-' t;";
    assert_eq!(message(spec, "n n"), "expected a sign or end of file, found `n`");
    assert_eq!(message(spec, "n + *"), "expected `-` or `n`, found `*`");
}

#[test]
fn a_list_that_no_name_shortens_is_cut() {
    let rules: String = ('a'..='l').map(|letter| format!("s: 'x' '{letter}';")).collect();
    let expected = "expected `a`, `b`, `c`, `d`, `e`, `f`, `g` or 5 others, found `x`";
    assert_eq!(message(&format!("%%\n{rules}"), "x x"), expected);
}

#[test]
fn a_report_shows_the_place_the_opener_and_the_repair() {
    let parser = Parser::new(LUA, 0).unwrap();
    let report = Report {
        message: String::new(),
        span: 15..15,
        found: END,
        expected: Vec::new(),
        opened: Some((parser.scan("(")[0], 6..7)),
        edits: vec![Edit::Insert { at: 15, token: "NAME" }, Edit::Insert { at: 15, token: "')'" }],
    };
    let rendered = render(
        &parser.guide,
        ("a.lua", "é = f(\r\n\t1, 2,\r\n"),
        &"lost",
        &report.span,
        Some(&report),
    );
    let lines = [
        "a.lua:2:7: error: lost",
        "2 | \t1, 2,",
        "  | \t     ^",
        "a.lua:1:6: note: `(` was opened here",
        "1 | é = f(",
        "  |      ^",
        "a.lua:2:7: note: read as",
        "2 | \t1, 2, <name>)",
    ];
    assert_eq!(rendered, lines.join("\n"));
}

#[test]
fn a_report_is_short_whatever_the_text_and_the_span() {
    let (parser, text) = (Parser::new(LUA, 0).unwrap(), "é\x1b".repeat(500));
    for (start, end) in [(1, 2), (700, 1400), (9, 3), (5000, 6000)] {
        let rendered =
            render(&parser.guide, ("a", &text), &"x", &(start..end), None::<&Report<usize>>);
        assert!(rendered.chars().count() < 400 && !rendered.contains('\x1b'), "{rendered}");
    }
}
