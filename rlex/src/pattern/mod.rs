//! Lex's patterns: text → tokens → tokens with definitions expanded → `regex-syntax`'s [`Hir`].

mod class;
mod expand;
mod habits;
mod lexer;
mod parser;
mod tokens;

pub(crate) use expand::{Definitions, Expander};
pub(crate) use lexer::Lexer;
pub(crate) use parser::{Pattern, lower};
pub use regex_syntax::hir::Hir;
pub(crate) use tokens::{Token, name_length};

use regex_syntax::hir::{Class, HirKind};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Help, Source, Span};

use crate::{Limits, error};

pub(crate) type Outcome<T> = Result<T, Box<Diagnostic>>;

/// The options of a spec that change what its patterns mean.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Syntax {
    pub bytes: bool,
    pub case_insensitive: bool,
    /// `ab{2}` is `(ab){2}`, as in POSIX lex.
    pub loose_counts: bool,
    /// Definitions are expanded without parentheses, as in AT&T lex.
    pub bare_definitions: bool,
}

/// Reads a source that is one pattern, without definitions, anchors or trailing context.
pub fn parse(source: &Source, report: &mut Diagnostics) -> Option<Hir> {
    // A pattern on its own has no options to raise a limit with.
    let explain = |mut error: Box<Diagnostic>| {
        error.helps.retain(|help| matches!(help, Help::Text(_) | Help::NameEncoding));
        report.push(*error);
    };
    let (pattern, warnings) = parse_alone(source).map_err(explain).ok()?;
    report.extend(warnings);
    Some(pattern)
}

fn parse_alone(source: &Source) -> Outcome<(Hir, Vec<Diagnostic>)> {
    let span = Span::new(0, source.text().trim_end_matches('\n').len());
    let (definitions, limits) = (Definitions::new(), Limits::default());
    let mut expander = Expander::new(source, &definitions, Syntax::default(), limits);
    let tokens = expander.expand(span)?;
    let mut warnings = Vec::from_iter(expander.warnings.into_values());
    let syntax = Syntax { bytes: tokens.iter().any(Token::has_high_byte), ..Syntax::default() };
    match lower(&tokens, span, syntax, limits, &mut 0, &mut warnings)? {
        Pattern { at_line_start: false, head, context: None } => Ok((head, warnings)),
        _ => fail(
            "misplaced-operator",
            "`^`, `$` and `/` mean something only in a scanner's rule",
            span,
        ),
    }
}

/// The name in each `{name}` of a pattern, up to its first fault.
pub fn names_in(source: &Source, pattern: Span) -> Vec<Span> {
    let mut lexer = Lexer::new(source, pattern, false);
    std::iter::from_fn(|| lexer.token().ok()?)
        .filter(|token| token.kind == tokens::Kind::Name)
        .map(|token| Span::new(token.span.start + 1, token.span.end - 1))
        .collect()
}

/// Whether a text of `pattern` can hold a newline.
pub(crate) fn has_newline(pattern: &Hir) -> bool {
    let mut pending = vec![pattern];
    while let Some(part) = pending.pop() {
        pending.extend(part.kind().subs());
        if match part.kind() {
            HirKind::Literal(literal) => literal.0.contains(&b'\n'),
            HirKind::Class(Class::Bytes(set)) => {
                set.iter().any(|it| (it.start()..=it.end()).contains(&b'\n'))
            }
            HirKind::Class(Class::Unicode(set)) => {
                set.iter().any(|it| (it.start()..=it.end()).contains(&'\n'))
            }
            _ => false,
        } {
            return true;
        }
    }
    false
}

fn fail<T>(code: &'static str, message: impl Into<String>, span: impl Into<Span>) -> Outcome<T> {
    Err(error(code, message, span).into())
}

/// Fails at an operator that was likely meant as a plain character. The fix escapes it.
fn fail_unescaped<T>(
    code: &'static str,
    message: &str,
    span: impl Into<Span>,
    help: &str,
) -> Outcome<T> {
    let span = span.into();
    Err(error(code, message, span)
        .help(help)
        .fix("escape it", [Edit::insert(span.start, "\\")])
        .into())
}

#[cfg(test)]
mod tests;
