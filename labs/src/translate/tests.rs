use std::collections::BTreeMap;

use ryacc_spec::Source;

use super::*;

fn lines(form: Form, basis: Basis, text: &str) -> Vec<String> {
    let source = Source::new("text", text);
    translate(&Program::read(&source).unwrap_or_else(|it| panic!("{}", it.message())), form, basis)
}

fn code(form: Form, text: &str) -> String {
    lines(form, Basis::Triples, text).join("; ")
}

#[test]
fn operators_bind_as_usual() {
    assert_eq!(code(Form::Postfix, "x = -y * z + w"), "x y @ z * w + :=");
    assert_eq!(
        code(Form::Prefix, "a - b - c ^ d ^ 2; not p = q or r"),
        "- - a b ^ c ^ d 2; or not == p q r"
    );
}

#[test]
fn else_belongs_to_the_nearest_if() {
    assert_eq!(
        code(Form::Prefix, "if p then if q then x := 1 else x := 2"),
        "if p if-else q := x 1 := x 2"
    );
}

#[test]
fn a_loop_jumps_out_and_back() {
    let text = "while n > 0 do n := n - 100";
    let quads = "(1) >, n, 0, 100; (2) JIF, 100, 6, 0; (3) -, n, #100, 101; \
                 (4) =, 101, n, 0; (5) JU, 1, 0, 0";
    assert_eq!(code(Form::Quads, text), quads);
    assert_eq!(
        code(Form::Triples, text),
        "(1) >, n, 0; (2) JIF, (1), 6; (3) -, n, 100; (4) =, (3), n; (5) JU, 1"
    );
    assert_eq!(code(Form::Postfix, text), "L1:; n 0 > L2 IFJ; n n 100 - :=; L1 JU; L2:");
}

#[test]
fn triples_save_a_store_that_quads_need() {
    let text = "(p + q) - (r + s)";
    assert_eq!(code(Form::Accumulator, text), "LOAD r; ADD s; STORE 100; LOAD p; ADD q; SUB 100");
    let from_quads = "LOAD p; ADD q; STORE 100; LOAD r; ADD s; STORE 101; LOAD 100; SUB 101";
    assert_eq!(lines(Form::Accumulator, Basis::Quads, text).join("; "), from_quads);
}

#[test]
fn deep_nesting_needs_no_stack() {
    let text = format!("{}x{}", "(x - ".repeat(30_000), ")".repeat(30_000));
    assert_eq!(lines(Form::Accumulator, Basis::Triples, &text).len(), 3 * 30_000 - 1);
}

type Memory = BTreeMap<String, i64>;

fn calculate(name: &str, left: i64, right: i64) -> i64 {
    match name {
        "+" | "PLUS" | "ADD" => left.wrapping_add(right),
        "-" | "MINUS" | "SUB" => left.wrapping_sub(right),
        "*" | "TIME" | "MUL" => left.wrapping_mul(right),
        "<" | "REL" | "LT" => (left < right).into(),
        _ => panic!("unknown operation {name}"),
    }
}

/// Runs quads, stack code or accumulator code, and gives the variables.
fn run(lines: &[String]) -> Memory {
    let mut memory = Memory::from([("a".into(), 3), ("b".into(), -5), ("c".into(), 11)]);
    let (mut values, mut addresses, mut held, mut next) = (Vec::new(), Vec::new(), 0, 0);
    while let Some(line) = lines.get(next) {
        let words: Vec<&str> =
            line.split([' ', ',']).filter(|it| !it.is_empty() && !it.starts_with('(')).collect();
        let value = |it: &str| {
            memory.get(it).copied().unwrap_or_else(|| it.trim_start_matches('#').parse().unwrap())
        };
        let line = |it: &str| it.parse::<usize>().unwrap() - 1;
        next += 1;
        match words[..] {
            ["JU", to, ..] => next = line(to),
            ["JIF", test, to, _] => next = if value(test) == 0 { line(to) } else { next },
            ["=", from, to, _] => _ = memory.insert(to.into(), value(from)),
            ["@", from, to, _] => _ = memory.insert(to.into(), value(from).wrapping_neg()),
            [name, left, right, to] => {
                _ = memory.insert(to.into(), calculate(name, value(left), value(right)))
            }
            ["TA", name] => addresses.push(name),
            ["TC", number] => values.push(number.parse().unwrap()),
            ["DR"] => values.push(value(addresses.pop().unwrap())),
            ["ST"] => _ = memory.insert(addresses.pop().unwrap().into(), values.pop().unwrap()),
            ["IFJ", to] => next = if values.pop() == Some(0) { line(to) } else { next },
            ["NEG"] => {
                values.last_mut().into_iter().for_each(|top: &mut i64| *top = top.wrapping_neg())
            }
            ["CH"] => held = i64::wrapping_neg(held),
            [name] | [name @ "REL", "LT"] => {
                let (right, left) = (values.pop().unwrap(), values.pop().unwrap());
                values.push(calculate(name, left, right));
            }
            ["LOAD", from] => held = value(from),
            ["STORE", to] => _ = memory.insert(to.into(), held),
            ["JIF", to] => next = if held == 0 { line(to) } else { next },
            [name, operand] => held = calculate(name, held, value(operand)),
            _ => panic!("unknown instruction {words:?}"),
        }
    }
    memory.split_off("a")
}

/// An expression with its value, where `a`, `b` and `c` have their first values.
fn expression(random: &mut fastrand::Rng, depth: usize) -> (String, i64) {
    if depth == 0 || random.usize(..5) == 0 {
        let (text, value) =
            random.choice([("a", 3), ("b", -5), ("c", 11), ("2", 2), ("101", 101)]).unwrap();
        return (text.to_owned(), value);
    }
    let ((left, first), (right, second)) =
        (expression(random, depth - 1), expression(random, depth - 1));
    match random.choice(["+", "-", "-", "*", "<", "@"]).unwrap() {
        "@" => (format!("(-{left})"), first.wrapping_neg()),
        name => (format!("({left} {name} {right})"), calculate(name, first, second)),
    }
}

#[test]
fn every_machine_computes_the_same() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let [(first, value), (test, _), (yes, _), (no, _)] =
            [4, 2, 2, 2].map(|depth| expression(&mut random, depth));
        let text = format!(
            "x := {first}; i := 0; while i < 3 do begin if {test} then a := {yes} else b := {no}; \
             c := a - b; if c then b := c + b; i := i + 1 end"
        );
        let expected = run(&lines(Form::Quads, Basis::Triples, &text));
        assert_eq!((expected["x"], expected["i"]), (value, 3), "{text}");
        // Triples and quads are read back as the same program.
        for form in [Form::Triples, Form::Quads] {
            let written = lines(form, Basis::Triples, &text);
            let numbered = Numbered::read(&Source::new("code", &written.join("\n"))).unwrap();
            let program = Program::of_code(numbered.code());
            assert_eq!(translate(&program, form, Basis::Triples), written);
            assert_eq!(run(&translate(&program, Form::Stack, Basis::Triples)), expected, "{text}");
        }
        for (form, basis) in [
            (Form::Stack, Basis::Triples),
            (Form::Accumulator, Basis::Triples),
            (Form::Accumulator, Basis::Quads),
        ] {
            assert_eq!(run(&lines(form, basis, &text)), expected, "{text}");
        }
    }
}
