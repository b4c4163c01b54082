//! Advice on what other regular expressions give another meaning than lex does.

use regex_syntax::hir::{Class, Hir, HirKind};
use ryacc_spec::{Diagnostic, Edit, Source, Span};

use crate::{error, warning};

/// For the escape of `letter`, if Perl and Rust take it for a class or a place.
pub fn escape(letter: char, span: Span, in_brackets: bool) -> Option<Diagnostic> {
    let plain = || {
        warning(
            "foreign-escape",
            format!("`\\{letter}` is just the letter `{letter}` in lex"),
            span,
        )
    };
    let members = match letter.to_ascii_lowercase() {
        'd' => "0-9",
        's' => "[:space:]",
        'w' => "[:alnum:]_",
        _ if in_brackets => return None,
        _ if letter == 'b' => {
            let message = "`\\b` is a backspace in lex, not a word boundary";
            return Some(warning("foreign-escape", message, span)
                    .note("the longest match wins, so a rule for whole words keeps a shorter rule from matching within one")
                    .cure("delete it, or write `[\\b]` for a backspace", [Edit::delete(span)]));
        }
        _ if letter == 'B' => return Some(plain().note("lex has no test for a word boundary")),
        _ if letter == 'A' => return Some(plain().help("`^` is the start of a line")),
        'z' => return Some(plain().help("an `<<EOF>>` rule runs at the end of the input")),
        _ => return None,
    };
    let class = format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" });
    let advice = plain().help(format!("the class is `{class}`"));
    Some(match in_brackets {
        true if letter.is_uppercase() => advice,
        true => advice.fix(format!("write `{members}`"), [Edit::replace(span, members)]),
        false => advice.fix(format!("write `{class}`"), [Edit::replace(span, class)]),
    })
}

/// For a `repetition` such as `*` with a `?` after it.
pub fn lazy_repetition(repetition: &str, both: Span) -> Diagnostic {
    let message = format!("`{repetition}?` is not lazy in lex: the longest match wins");
    warning("lazy-repetition", message, both)
        .note(format!("`r{repetition}?` means `(r{repetition})?`; write that if you mean it"))
        .help(
            "leave the closing character out of what repeats, as in `\"<\"[^>]*\">\"`; \
             for a longer closing text, use a start condition",
        )
}

/// For the `opener` of a group: a `(?` and its flags, with no `:` after them.
pub fn strange_group(source: &Source, opener: Span) -> Diagnostic {
    let (written, rest) = (source.slice(opener), &source.text()[opener.end..]);
    let unsupported = |what, length| {
        error("foreign-group", format!("lex has no {what}"), opener.start..opener.end + length)
    };
    match rest.as_bytes() {
        [b'=', ..] => unsupported("`(?=…)`", 1).help("use trailing context: `r/s` is `r` where `s` follows"),
        [b'!', ..] => unsupported("`(?!…)`", 1)
            .help("use trailing context, and say what may follow: `r/[^s]` is `r` before any character but `s`")
            .note("that needs a next character; a rule for `rs`, which is longer and so wins, does not"),
        [b'<', b'=' | b'!', ..] => unsupported("look-behind", 2).help("let the rule for the text before enter a start condition"),
        [b'<' | b'P', ..] => unsupported("captures", 1).help("take `yytext` apart in the action"),
        [b')', ..] if written != "(?" => {
            let scope = rest[1..].split([' ', '\t', '\n']).next().unwrap_or_default();
            let group = format!("{written}:{scope})");
            let whole = Edit::replace(opener.start..opener.end + 1 + scope.len(), &group);
            unsupported("flags outside a group", 1).cure(format!("write `{group}`"), [whole])
        }
        _ => error("foreign-group", "expected flags and a `:` after `(?`", opener)
            .help("the flags are `i`, `s` and `x`, as in `(?i-s:…)`"),
    }
}

/// For the `$` after `head`, if that takes the rest of the line anyway, as `.*` does.
pub fn needless_line_end(head: &Hir, dollar: Span) -> Option<Diagnostic> {
    let last = if let HirKind::Concat(parts) = head.kind() { parts.last()? } else { head };
    let HirKind::Repetition(repetition) = last.kind() else { return None };
    let HirKind::Class(class) = repetition.sub.kind() else { return None };
    let mut others = class.clone();
    others.negate();
    let others = match others {
        Class::Unicode(characters) => characters.to_byte_class()?,
        Class::Bytes(bytes) => bytes,
    };
    let others: Vec<u8> = others.iter().flat_map(|it| it.start()..=it.end()).collect();
    let takes_line = repetition.max.is_none() && (others == b"\n" || others == b"\n\r");
    takes_line.then(|| {
        warning("needless-line-end", "this rule fails on a last line without a newline", dollar)
            .note("`$` means that a newline follows")
            .cure(
                "delete the `$`: the longest match takes the rest of the line anyway",
                [Edit::delete(dollar)],
            )
    })
}
