//! From our data to the protocol's.

use gen_lsp_types as lsp;
use ryacc_spec::{Diagnostic, Edit, Severity, Source, Span};
use ryacc_tools::editor::{Colour, Completion, Heading, Hint, Language, Position};

use super::documents::Open;

/// Each colour, and the protocol's standard type of token that shows it.
pub const COLOURS: [(Colour, &str); 12] = [
    (Colour::Token, "enumMember"),
    (Colour::Nonterminal, "function"),
    (Colour::Local, "parameter"),
    (Colour::Macro, "macro"),
    (Colour::Condition, "namespace"),
    (Colour::Directive, "keyword"),
    (Colour::Option, "property"),
    (Colour::Type, "type"),
    (Colour::String, "string"),
    (Colour::Number, "number"),
    (Colour::Pattern, "regexp"),
    (Colour::Comment, "comment"),
];

pub fn offset(source: &Source, position: lsp::Position) -> usize {
    Position { line: position.line as usize, column: position.character as usize }.offset(source)
}

pub fn span(source: &Source, range: lsp::Range) -> Span {
    let start = offset(source, range.start);
    Span::new(start, offset(source, range.end).max(start))
}

pub fn position(source: &Source, offset: usize) -> lsp::Position {
    let Position { line, column } = Position::of(source, offset);
    lsp::Position::new(line as u32, column as u32)
}

pub fn range(source: &Source, span: Span) -> lsp::Range {
    lsp::Range::new(position(source, span.start), position(source, span.end))
}

pub fn edit(source: &Source, edit: &Edit) -> lsp::TextEdit {
    lsp::TextEdit::new(range(source, edit.span), source.original_replacement(edit))
}

/// One without a place stands at the start of the file.
pub fn diagnostic(open: &Open, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let source = &open.document.source;
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(
        diagnostic.labels.first().map(|label| label.text.clone()).filter(|it| !it.is_empty()),
    );
    lines.extend(diagnostic.notes.iter().cloned());
    lines.extend(diagnostic.helps.iter().map(|help| format!("help: {help}")));
    let related = diagnostic.labels.iter().skip(1).map(|label| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(open.uri.clone(), range(source, label.span)),
        message: label.text.clone(),
    });
    lsp::Diagnostic {
        range: range(source, diagnostic.span().unwrap_or_default()),
        severity: Some(match diagnostic.severity {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
        }),
        code: diagnostic.code.map(|code| lsp::Code::String(code.to_owned())),
        source: Some(if open.document.language == Language::Lex { "rlex" } else { "ryacc" }.into()),
        message: lines.join("\n").into(),
        related_information: Some(related.collect()),
        ..lsp::Diagnostic::default()
    }
}

pub fn completion(range: lsp::Range, completion: Completion) -> lsp::CompletionItem {
    let kind = match completion.kind {
        Colour::Token => lsp::CompletionItemKind::EnumMember,
        Colour::Nonterminal => lsp::CompletionItemKind::Function,
        Colour::Directive => lsp::CompletionItemKind::Keyword,
        Colour::Option => lsp::CompletionItemKind::Property,
        Colour::Local => lsp::CompletionItemKind::Variable,
        _ => lsp::CompletionItemKind::Constant,
    };
    lsp::CompletionItem {
        text_edit: Some(lsp::TextEdit::new(range, completion.text.clone()).into()),
        label: completion.text,
        kind: Some(kind),
        detail: completion.detail,
        ..lsp::CompletionItem::default()
    }
}

pub fn heading(source: &Source, heading: &Heading) -> lsp::DocumentSymbol {
    let kind = match heading.kind {
        Colour::Token => lsp::SymbolKind::EnumMember,
        Colour::Condition => lsp::SymbolKind::Namespace,
        Colour::Macro => lsp::SymbolKind::Constant,
        _ => lsp::SymbolKind::Function,
    };
    let (whole, name) = (range(source, heading.whole), range(source, heading.name));
    lsp::DocumentSymbol::new(heading.title.clone(), None, kind, None, None, whole, name, None)
}

pub fn hint(source: &Source, hint: &Hint) -> lsp::InlayHint {
    lsp::InlayHint {
        position: position(source, hint.offset),
        label: format!(":{}", hint.text).into(),
        kind: Some(lsp::InlayHintKind::Parameter),
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    }
}

/// Each token's place is given from that of the one before it.
pub fn colours(source: &Source, colours: &[(Span, Colour)]) -> lsp::SemanticTokens {
    let mut last = lsp::Position::new(0, 0);
    let token = |&(span, colour): &(Span, Colour)| {
        let start = position(source, span.start);
        let before = std::mem::replace(&mut last, start);
        lsp::SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character
                - if start.line == before.line { before.character } else { 0 },
            length: source.slice(span).encode_utf16().count() as u32,
            token_type: COLOURS.iter().position(|it| it.0 == colour).expect("each is listed")
                as u32,
            token_modifiers_bitset: 0,
        }
    };
    lsp::SemanticTokens { result_id: None, data: colours.iter().map(token).collect() }
}
