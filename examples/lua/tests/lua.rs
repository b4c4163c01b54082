use lua_example::parse;
use lua_example::tree::{Expr, ExprKind, Number, StatementKind};

fn value<T>(expr: &str, look: impl Fn(&Expr) -> T) -> T {
    let text = format!("return {expr}");
    match &parse(&text).unwrap()[0].kind {
        StatementKind::Return(values) => look(&values[0]),
        other => panic!("{other:?}"),
    }
}

/// The expression with parentheses around each operation.
fn grouped(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Binary(left, operator, right) => {
            format!("({} {operator:?} {})", grouped(left), grouped(right))
        }
        ExprKind::Unary(operator, operand) => format!("({operator:?} {})", grouped(operand)),
        ExprKind::Name(name) => (*name).to_owned(),
        other => format!("{other:?}"),
    }
}

fn errors(text: &str) -> Vec<String> {
    let errors = parse(text).unwrap_err();
    errors.iter().map(|error| format!("{} {error}", error.span().start)).collect()
}

#[test]
fn every_kind_of_statement_is_read() {
    let text = "#!/bin/lua
        local a <const>, b <close> = 1, nil; --[==[ a ]] comment
        ]==] a.b[1], c = f'x', g{1, k = 2; [3] = ...,} --[ short
        ::top:: goto top
        do end
        while true do break end
        repeat local x until x
        if a then elseif b then else end
        for i = 1, 10, 2 do end
        for k, v in pairs(t) do o:m(k)(v) end
        function a.b:c(x, ...) return end
        local function f() return function(...) end, 2; end";
    let lines: Vec<_> = parse(text).unwrap().iter().map(|it| it.span.start.line).collect();
    assert_eq!(lines, [2, 3, 4, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (text, expected) in [
        ("-a ^ b ^ c", "(Negate (a Power (b Power c)))"),
        ("a ^ -b * c", "((a Power (Negate b)) Multiply c)"),
        ("a .. b .. c + d", "(a Concatenate (b Concatenate (c Add d)))"),
        ("not a == b or c and d", "(((Not a) Equal b) Or (c And d))"),
        ("a | b ~ ~c & d << e", "(a BitOr (b BitXor ((Complement c) BitAnd (d ShiftLeft e))))"),
    ] {
        assert_eq!(value(text, grouped), expected);
    }
}

#[test]
fn a_parenthesis_continues_a_call() {
    assert_eq!(
        ["a = b\n(c)()", "f()\n(g)()", "f();(g)()"].map(|it| parse(it).unwrap().len()),
        [1, 1, 2]
    );
}

#[test]
fn numbers_have_their_values() {
    use Number::{Float, Integer};
    for (text, number) in [
        ("3", Integer(3)),
        ("3.", Float(3.0)),
        (".5e1", Float(5.0)),
        ("9223372036854775808", Float(2f64.powi(63))),
        ("0x1ffffffffffffffff", Integer(-1)),
        ("0xA.8p-1", Float(5.25)),
    ] {
        assert!(value(text, |it| it.kind == ExprKind::Number(number)), "{text}");
    }
}

#[test]
fn strings_have_their_bytes() {
    for (text, bytes) in [
        (r#"'\a\'"\65\0651\x41\u{e9}\255'"#, &b"\x07'\"AA1A\xc3\xa9\xff"[..]),
        ("'a\\z \n b\\\r\nc'", b"ab\nc"),
        ("'\\u{7fffffff}'", b"\xfd\xbf\xbf\xbf\xbf\xbf"),
        ("[==[\r\na]]\r\n]=]==]", b"a]]\n]="),
    ] {
        assert!(value(text, |it| it.kind == ExprKind::String(bytes.to_vec())), "{text}");
    }
}

#[test]
fn all_errors_of_a_file_are_told() {
    let text = "f(1, 2\nlocal t = {a = 1 b = 2}\nlocal y <konst> = 1\nwhile x do\n  f(x)\n";
    let expected = [
        "1:7 missing `)`",
        "2:17 missing `,`",
        "3:10 an attribute is `const` or `close`",
        "5:7 missing `end`",
    ];
    assert_eq!(errors(text), expected);
}

#[test]
fn a_bad_token_is_named() {
    assert_eq!(errors("x = 3x")[0], "1:5 this number is malformed");
    assert_eq!(errors("x = 'a\\q'")[0], "1:5 this string has an invalid escape");
    assert_eq!(errors("x = 'a\ny = 1")[0], "1:5 this string is never closed");
    assert_eq!(errors("x = a != b")[0], "1:7 Lua writes `~=` for `!=`");
    assert_eq!(errors("--[[ a\nb")[0], "2:2 the long comment from line 1 is never closed");
}
