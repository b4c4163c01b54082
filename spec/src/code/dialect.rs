//! Tells whether a spec's code is Rust or C.

use super::{Dialect, Kind, Token, is_keyword, significant};
use crate::{Diagnostic, Diagnostics, Severity, Source, Span};

/// A spec, read in the dialect that fits its code.
pub struct Reading<Spec> {
    pub spec: Spec,
    /// Set when the code is not Rust: the error to give if code is to be generated from it.
    pub not_rust: Option<Diagnostic>,
}

/// Reads a spec whose code may be Rust or C, which end comments and literals differently.
///
/// `read` reads it in one dialect, and `code_of` lists the code that it found.
pub fn read_either<Spec>(
    source: &Source,
    report: &mut Diagnostics,
    read: impl Fn(Dialect, &mut Diagnostics) -> Spec,
    code_of: impl Fn(&Spec) -> Vec<Span>,
) -> Reading<Spec> {
    let attempt = |dialect| {
        let mut found = Diagnostics::new();
        let spec = read(dialect, &mut found);
        let evidence =
            code_of(&spec).into_iter().find_map(|span| c_evidence(source.text(), span, dialect));
        (spec, found, evidence)
    };
    let (mut spec, mut found, evidence) = attempt(Dialect::Rust);
    let mut not_rust = None;
    if evidence.is_some() || found.has_errors() {
        let (c_spec, c_found, c_evidence) = attempt(Dialect::C);
        let reads_better = c_found.error_count() < found.error_count();
        not_rust = match evidence.or(c_evidence.filter(|_| reads_better)) {
            Some(span) => {
                Some(Diagnostic::error("this spec's code is C, not Rust").at(span, "this is C"))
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

/// The first stretch of `span` that is common in C or C++ and cannot be Rust.
pub fn c_evidence(text: &str, span: Span, dialect: Dialect) -> Option<Span> {
    let tokens = outside_macros(text, span, dialect);
    let words: Vec<&str> = tokens.iter().map(|token| token.text(text)).collect();
    (0..words.len()).find_map(|at| {
        let starts_statement = at == 0 || matches!(words[at - 1], ";" | "{" | "}");
        let length = c_phrase(&words[at..], starts_statement)?;
        Some(tokens[at].span.to(tokens[at + length - 1].span))
    })
}

/// The number of words, at the start of `words`, that only C would put together.
fn c_phrase(words: &[&str], starts_statement: bool) -> Option<usize> {
    let is_value =
        |word: &str| word.starts_with(|first: char| first == '_' || first.is_alphanumeric());
    let is_name = |word: &str| is_value(word) && !is_keyword(word);
    let is_type = |word: &str| {
        matches!(word, "char" | "double" | "float" | "int" | "long" | "short" | "size_t")
            || matches!(word, "bool" | "signed" | "unsigned" | "void" | "FILE")
    };
    match *words {
        ["#", "include" | "define" | "undef" | "if" | "ifdef" | "ifndef" | "pragma", ..] => Some(2),
        ["typedef" | "using" | "namespace" | "new" | "delete" | "goto", name, ..]
            if is_name(name) =>
        {
            Some(2)
        }
        [first, name, ..] if is_type(first) && is_name(name) => Some(2),
        [first, "*", _, "=" | ";" | "," | "(", ..] if starts_statement && is_type(first) => Some(3),
        ["struct", _, next, ..] if next == "*" || is_name(next) => Some(3),
        [left, "-", ">", field, ..] if is_value(left) && is_name(field) => Some(4),
        ["+", "+", ";" | ")" | "]", ..] | ["-", "-", ";" | ")" | "]", ..] => Some(2),
        ["+", "+", ..] if starts_statement => Some(2),
        ["printf", "(", format, ..] if starts_statement && format.starts_with('"') => Some(1),
        ["fprintf", "(", "stderr" | "stdout" | "yyout", ..] => Some(1),
        _ => None,
    }
}

/// The arguments of a Rust macro can be anything, so they prove nothing.
fn outside_macros(text: &str, span: Span, dialect: Dialect) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::new();
    let mut depth = 0;
    for token in significant(text, span, dialect) {
        let is_bang = |back: usize| {
            kept.len() > back
                && kept[kept.len() - back].kind == Kind::Punct('!')
                && kept[kept.len() - back - 1].kind == Kind::Word
        };
        let defines_macro = || is_bang(2) && kept[kept.len() - 3].text(text) == "macro_rules";
        match token.kind {
            Kind::Punct('(' | '[' | '{') if depth > 0 || is_bang(1) || defines_macro() => {
                depth += 1
            }
            Kind::Punct(')' | ']' | '}') if depth > 1 => depth -= 1,
            Kind::Punct(')' | ']' | '}') if depth == 1 => {
                depth = 0;
                kept.push(token);
            }
            _ if depth == 0 => kept.push(token),
            _ => {}
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn evidence(text: &str) -> Option<&str> {
        c_evidence(text, Span::new(0, text.len()), Dialect::Rust).map(|span| &text[span.range()])
    }

    #[test]
    fn c_gives_itself_away() {
        assert_eq!(evidence("#include <stdio.h>"), Some("#include"));
        assert_eq!(evidence("{ int *p = &$1; }"), Some("int *p"));
        assert_eq!(evidence("{ $$ = $1->next; }"), Some("1->next"));
        assert_eq!(evidence("{ ++lines; }"), Some("++"));
        assert_eq!(evidence("static void f(void);"), Some("void f"));
    }

    #[test]
    fn rust_is_never_taken_for_c() {
        for rust in [
            "#[derive(Debug)] struct A<T>(T); struct B where u8: Copy;",
            "fn f(c: char) -> bool { let int = 2; let x = int * y; int as char == c }",
            "let g = |x| -> u8 { - -x }; for long in all {} if new { delete } else { 1 }",
            "quote! { #include int x; a->b; i++; }",
            "macro_rules! m { (int $x:ident) => { a->b } }",
            "\"int x; i++;\" // #include",
        ] {
            assert_eq!(evidence(rust), None, "{rust}");
        }
    }
}
