//! Tells whether a block of Rust ends in an expression that can be its value.

use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect, Kind};

/// A `for`, a `while`, an `if` without `else` and an item do not count. `block` includes its braces.
pub fn has_final_expression(text: &str, block: Span) -> bool {
    let words = outline(text, Span::new(block.start + 1, block.end - 1));
    let mut rest = words.rsplit(|&word| word == ";").next().unwrap_or_default();
    let mut has_value = false;
    // A statement that ends in a block needs no `;`, so several may stand here.
    loop {
        (has_value, rest) = match rest {
            [] => return has_value,
            ["#", "[", after @ ..] | ["'", ":", after @ ..] => (has_value, after),
            ["if", ..] => after_if(rest),
            [
                "for" | "while" | "fn" | "struct" | "enum" | "impl" | "trait" | "mod"
                | "macro_rules",
                ..,
            ] => (false, after_body(&rest[1..])),
            ["match" | "loop" | "unsafe", after @ ..] => (true, after_body(after)),
            ["{", after @ ..] | [_, "!", "{", after @ ..] => (true, after),
            _ => return true,
        };
    }
}

/// The words outside all brackets. A bracketed group is its opener, and a label is `'`.
fn outline(text: &str, span: Span) -> Vec<&str> {
    let (mut words, mut depth) = (Vec::new(), 0usize);
    for token in code::significant(text, span, Dialect::Rust) {
        if depth == 0 {
            words.push(if token.kind == Kind::Lifetime { "'" } else { token.text(text) });
        }
        match token.kind {
            Kind::Punct('(' | '[' | '{') => depth += 1,
            Kind::Punct(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    words
}

/// Whether the chain of `if`s at the start of `words` ends in `else`, and what follows it.
fn after_if<'a>(mut words: &'a [&'a str]) -> (bool, &'a [&'a str]) {
    loop {
        words = match after_body(&words[1..]) {
            ["else", "{", after @ ..] => return (true, after),
            ["else", chained @ ..] if !chained.is_empty() => chained,
            after => return (false, after),
        };
    }
}

/// What follows the block that belongs to a keyword, given the words after that keyword.
fn after_body<'a>(words: &'a [&'a str]) -> &'a [&'a str] {
    let mut blocks_due = 1;
    for (at, &word) in words.iter().enumerate() {
        match (word, &words[at + 1..]) {
            ("match" | "if" | "else" | "unsafe", _) => blocks_due += 1,
            // The braces of a pattern.
            ("{", ["in" | "|", ..]) => {}
            ("{", ["=", next, ..]) if *next != "=" => {}
            ("{", after) if blocks_due == 1 => return after,
            ("{", _) => blocks_due -= 1,
            _ => {}
        }
    }
    &[]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn has_value(code: &str) -> bool {
        has_final_expression(&format!("{{{code}}}"), Span::new(0, code.len() + 2))
    }

    #[test]
    fn these_end_in_a_value() {
        for code in [
            "1",
            "f(); g()",
            "Node { a }",
            "if a { 1 } else if b { 2 } else { 3 }",
            "match a { _ => 1 } // done\n",
            "for a in b {} Node { a }",
            "while a {} { 1 }",
            "'outer: loop { break 1 }",
            "if let A { a } = b { 1 } else { 2 }.max(3)",
        ] {
            assert!(has_value(code), "{code}");
        }
    }

    #[test]
    fn these_do_not() {
        for code in [
            "",
            "f(); /* g() */",
            "if a { f() }",
            "if a {} else if b {}",
            "for A { a } in b { f() }",
            "'outer: while let A { a } = match b { _ => c } { f() }",
            "match a { _ => () } if b { f() }",
            "#[cfg(test)] fn f() -> u8 { 1 }",
        ] {
            assert!(!has_value(code), "{code}");
        }
    }
}
