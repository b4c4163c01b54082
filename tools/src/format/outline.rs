//! All of a spec that formatting must leave as it is: what its reader finds, without the layout.

use rlex::syntax::PieceKind;
use ryacc::syntax::Kind;
use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect};

#[derive(Debug, PartialEq, Eq)]
pub struct Outline {
    dialect: Dialect,
    parts: Vec<Part>,
}

#[derive(Debug, PartialEq, Eq)]
enum Part {
    /// The kind of the token or piece whose text follows.
    Token(Kind),
    Piece(PieceKind),
    Text(String),
    /// How many there are of something that the reader tells by its place on the line.
    Count(usize),
}

pub fn of_grammar(text: &str, spec: &ryacc::syntax::Spec, dialect: Dialect) -> Outline {
    let mut parts = Vec::new();
    for token in &spec.tokens {
        parts.push(Part::Token(token.kind.clone()));
        match token.kind {
            Kind::Code | Kind::Predicate => parts.extend(code(text, token.span, dialect)),
            _ => parts.push(Part::Text(text[token.span.range()].trim_end().into())),
        }
    }
    parts.extend(spec.comments.iter().map(|span| comment(&text[span.range()])));
    parts.extend(spec.symbols.iter().map(|symbol| Part::Count(symbol.docs.len())));
    Outline { dialect, parts }
}

pub fn of_scanner(text: &str, spec: &rlex::syntax::Spec, dialect: Dialect) -> Outline {
    let mut parts = Vec::new();
    for piece in spec.pieces.iter().filter(|piece| piece.kind != PieceKind::Space) {
        parts.push(Part::Piece(piece.kind));
        let written = &text[piece.span.range()];
        match piece.kind {
            PieceKind::Code if written.trim().is_empty() => {}
            PieceKind::Code => parts.extend(code(text, piece.span, dialect)),
            PieceKind::Comment => parts.push(comment(written)),
            _ => parts.push(Part::Text(written.into())),
        }
    }
    parts.extend([spec.prologue.len(), spec.preamble.len(), spec.rules.len()].map(Part::Count));
    Outline { dialect, parts }
}

/// The tokens of code. Its line breaks count, since they end C's directives and flex's actions.
fn code(text: &str, span: Span, dialect: Dialect) -> impl Iterator<Item = Part> {
    code::tokens(text, span, dialect).filter_map(|token| match (token.kind, token.text(text)) {
        (code::Kind::Comment, written) => Some(comment(written)),
        (code::Kind::Space, written) if written != "\n" => None,
        (_, written) => Some(Part::Text(written.into())),
    })
}

/// A comment's later lines move with its first.
fn comment(written: &str) -> Part {
    Part::Text(written.lines().map(str::trim_start).collect::<Vec<_>>().join("\n"))
}

#[cfg(test)]
mod tests {
    use ryacc_spec::{Diagnostics, Source};

    use super::*;

    fn scanner(text: &str) -> Outline {
        let source = Source::new("f", text);
        let reading = rlex::syntax::read(&source, &Default::default(), &mut Diagnostics::new());
        of_scanner(source.text(), &reading.spec, Dialect::Rust)
    }

    fn grammar(text: &str) -> Outline {
        let (source, limits) = (Source::new("f", text), ryacc::limits::Limits::DEFAULT);
        let reading = ryacc::syntax::read(&source, limits, &mut Diagnostics::new());
        of_grammar(source.text(), &reading.spec, Dialect::Rust)
    }

    #[test]
    fn white_space_that_means_something_shows() {
        assert_eq!(scanner("%%\na { f(\n1); }"), scanner("\n%%\n\na    { f(\n   1); }"));
        assert_ne!(scanner("%%\na { f(); }"), scanner("%%\n a { f(); }"));
        assert_ne!(scanner("%%\n[a b] ;"), scanner("%%\n[a  b] ;"));
        assert_ne!(grammar("%%\ns: { \"\n\" }"), grammar("%%\ns: { \"\n \" }"));
        assert_ne!(grammar("%%\ns: // a\nb"), grammar("%%\ns: // a b"));
        assert_ne!(grammar("%token A\n/// b\nB %% s:"), grammar("%token A /// b\nB %% s:"));
    }
}
