use json_example::{Value, parse};

#[test]
fn a_text_gives_its_value() {
    let array = vec![Value::Number(-150.0), Value::Null, Value::Bool(true), Value::Object(vec![])];
    let object = Value::Object(vec![("é".into(), Value::Array(array))]);
    assert_eq!(parse("\r\n{\"é\":\t[-1.5E+2, null, true, {}]} ").unwrap(), object);
}

#[test]
fn escapes_are_decoded() {
    let value = parse(r#""\"\\\/\b\f\n\r\t\u00e9\uD83D\ude00!""#).unwrap();
    assert_eq!(value, Value::String("\"\\/\x08\x0c\n\r\té😀!".into()));
}

#[test]
fn what_is_not_json_is_refused_with_a_reason() {
    for (text, message) in [
        ("", "expected a value, found end of file"),
        ("[1,]", "expected a value, found `]`"),
        ("{\"a\" 1}", "expected `:`, found a number"),
        ("{a: 1}", "a string needs double quotes"),
        ("NaN", "a string needs double quotes"),
        ("'a'", "unexpected character '\\''"),
        ("\"a\\x\"", "this string has an unknown escape"),
        ("\"a\tb\"", "a control character in a string must be escaped"),
        ("\"a\n\"", "this string is never closed"),
        ("\"\\ud800\"", "this string has half a surrogate pair"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), message, "{text}");
    }
    for number in ["01", "1.", ".5", "+1", "-", "1e", "0x10", "-Infinity"] {
        assert_eq!(parse(number).unwrap_err().to_string(), "this is not a number of JSON");
    }
    for text in ["1 2", "{\"a\":1,}", "[1]//", "\u{feff}1", "\x0c1"] {
        assert!(parse(text).is_err(), "{text}");
    }
}

#[test]
fn depth_is_limited_and_length_is_not() {
    assert!(parse(&"[".repeat(100_000)).unwrap_err().is_too_deep());
    assert!(parse(&format!("[{}0]", "0,".repeat(100_000))).is_ok());
}
