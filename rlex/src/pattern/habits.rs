//! Warnings about what other regular expressions give another meaning than lex does.

use ryacc_spec::{Diagnostic, Span};

/// For the escape of `letter`, if Perl and Rust take it for a class.
pub fn class_escape(letter: char, escape: Span) -> Option<Diagnostic> {
    let class = match letter {
        'd' => "[0-9]",
        'D' => "[^0-9]",
        's' => "[[:space:]]",
        'S' => "[^[:space:]]",
        'w' => "[[:alnum:]_]",
        'W' => "[^[:alnum:]_]",
        _ => return None,
    };
    let warning = Diagnostic::warning(format!("`\\{letter}` is just the letter `{letter}` in lex"));
    Some(warning.at(escape, "").help(format!("the class is `{class}`")))
}

/// For a `repetition` such as `*` with a `?` after it.
pub fn lazy_repetition(repetition: &str, both: Span) -> Diagnostic {
    Diagnostic::warning(format!("`{repetition}?` is not lazy in lex: the longest match wins"))
        .at(both, "")
        .note(format!("`r{repetition}?` means `(r{repetition})?`; write that if you mean it"))
        .help(
            "leave the closing character out of what repeats, as in `\"<\"[^>]*\">\"`; \
             for a longer closing text, use a start condition",
        )
}
