//! Tells whether a spec's code is Rust or C. `syn` decides what is Rust; where it refuses, signs of
//! C choose between "this is C" and a syntax error.

use super::{Dialect, Token, is_keyword, significant};
use crate::rust::{Code, Reader};
use crate::{Diagnostic, Diagnostics, Severity, Span, error};

/// A spec, read in the dialect that fits its code.
pub struct Reading<Spec> {
    pub spec: Spec,
    /// Set when the code is C: the error to give if code is to be generated from it.
    pub not_rust: Option<Diagnostic>,
}

/// Reads a spec whose code may be Rust or C, which end comments and literals differently.
///
/// `read` reads it in one dialect, and `code_of` lists the code that it found.
pub fn read_either<Spec>(
    rust: Reader,
    report: &mut Diagnostics,
    read: impl Fn(Dialect, &mut Diagnostics) -> Spec,
    code_of: impl Fn(&Spec) -> Vec<Code>,
) -> Reading<Spec> {
    let attempt = |dialect| {
        let mut found = Diagnostics::new();
        let spec = read(dialect, &mut found);
        let sign = code_of(&spec).iter().find_map(|code| c_in(rust, code, dialect));
        (spec, found, sign)
    };
    let (mut spec, mut found, sign) = attempt(Dialect::Rust);
    let mut not_rust = None;
    if sign.is_some() || found.has_errors() {
        let (c_spec, c_found, c_sign) = attempt(Dialect::C);
        let reads_better = c_found.error_count() < found.error_count();
        not_rust = match sign.or(c_sign.filter(|_| reads_better)) {
            Some(span) => {
                Some(error("c-code", "this spec's code is C, not Rust").at(span, "this is C"))
            }
            None if c_found.has_errors() => None,
            None => found.iter().find(|first| first.severity == Severity::Error).cloned(),
        };
        if not_rust.is_some() {
            (spec, found) = (c_spec, c_found);
        }
    }
    report.extend(found);
    Reading { spec, not_rust }
}

/// The first sign of C in `code`, unless that is Rust all the same.
fn c_in(rust: Reader, code: &Code, dialect: Dialect) -> Option<Span> {
    let text = rust.source.text();
    let sign = code.spans.iter().find_map(|&span| {
        let tokens: Vec<Token> = significant(text, span, dialect).collect();
        let words: Vec<&str> = tokens.iter().map(|token| token.text(text)).collect();
        (0..words.len()).find_map(|at| {
            let length = c_phrase(&words[at..], if at == 0 { ";" } else { words[at - 1] })?;
            Some(tokens[at].span.to(tokens[at + length - 1].span))
        })
    })?;
    (rust.action(code).is_err() && rust.items(&code.spans).is_err()).then_some(sign)
}

/// The number of words, at the start of `words`, that are typical of C or C++.
fn c_phrase(words: &[&str], previous: &str) -> Option<usize> {
    let is_word =
        |word: &str| word.starts_with(|first: char| first == '_' || first.is_alphanumeric());
    let is_name = |word: &str| is_word(word) && !is_keyword(word);
    let is_type = |word: &str| {
        matches!(word, "char" | "double" | "float" | "int" | "long" | "short" | "size_t")
            || matches!(word, "bool" | "signed" | "unsigned" | "void" | "FILE")
    };
    match *words {
        ["#", "include" | "define" | "undef" | "if" | "ifdef" | "ifndef" | "pragma", ..] => Some(2),
        ["typedef" | "using" | "namespace" | "new" | "delete" | "goto", name, ..] => {
            is_name(name).then_some(2)
        }
        [first, next, ..] if is_type(first) && !matches!(previous, "as" | ":" | ">") => {
            (is_name(next) || next == "*" && is_keyword(previous)).then_some(2)
        }
        ["struct", _, next, ..] if next == "*" || is_name(next) => Some(3),
        [left, "-", ">", field, ..] if is_word(left) && is_name(field) => Some(4),
        ["+", "+", ..] | ["-", "-", ";" | ")" | "]", ..] | ["*", ")", ..] | ["switch", "(", ..] => {
            Some(2)
        }
        ["printf" | "fprintf", "(", ..] | ["NULL", ..] => Some(1),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;

    fn sign(text: &str) -> Option<&str> {
        let rust = Reader { source: &Source::new("f", text), max_nesting: 100 };
        c_in(rust, &Span::new(0, text.len()).into(), Dialect::Rust).map(|span| &text[span.range()])
    }

    #[test]
    fn c_gives_itself_away() {
        assert_eq!(sign("#include <stdio.h>"), Some("#include"));
        assert_eq!(sign("{ p = (Node *) q; }"), Some("*)"));
        assert_eq!(sign("{ a = b->next; }"), Some("b->next"));
        assert_eq!(sign("{ ++lines; }"), Some("++"));
        assert_eq!(sign("static void f(void);"), Some("void f"));
    }

    #[test]
    fn rust_is_never_taken_for_c_nor_a_slip_in_it() {
        for rust in [
            "let double = 2; double * square(3)",
            "#![no_std] const NULL: u8 = 0;",
            "quote! { #include int x; a->b; i++; }",
            "let c = n as char f(c)",
        ] {
            assert_eq!(sign(rust), None, "{rust}");
        }
    }
}
