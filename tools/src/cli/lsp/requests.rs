//! The requests that the server answers.

use std::collections::HashMap;

use gen_lsp_types::{self as lsp, Request as _, Uri};
use lsp_server::{ErrorCode, Request};
use ryacc_spec::{Edit, Source};
use ryacc_tools::editor::{Place, Project};
use serde_json::Value;

use super::convert;
use super::documents::{Documents, Open};

type Answer<T> = Result<T, (ErrorCode, String)>;

/// A request's document, and the others that it may lead to.
struct Context<'a> {
    documents: &'a Documents,
    open: &'a Open,
    source: &'a Source,
    project: Project<'a>,
}

pub fn capabilities() -> lsp::ServerCapabilities {
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Full),
        save: Some(true.into()),
        ..Default::default()
    };
    let token_types = convert::COLOURS.map(|(_, name)| name.to_owned()).into();
    let colours = lsp::SemanticTokensOptions {
        legend: lsp::SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
        full: Some(true.into()),
        ..Default::default()
    };
    let trigger_characters = Some("%$@:{<(".chars().map(String::from).collect());
    let rename = lsp::RenameOptions { prepare_provider: Some(true), ..Default::default() };
    lsp::ServerCapabilities {
        text_document_sync: Some(sync.into()),
        completion_provider: Some(lsp::CompletionOptions {
            trigger_characters,
            ..Default::default()
        }),
        hover_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        references_provider: Some(true.into()),
        document_highlight_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        document_formatting_provider: Some(true.into()),
        rename_provider: Some(rename.into()),
        semantic_tokens_provider: Some(colours.into()),
        inlay_hint_provider: Some(true.into()),
        ..Default::default()
    }
}

pub fn answer(documents: &mut Documents, request: Request) -> Answer<Value> {
    macro_rules! dispatch {
        ($($kind:ident => $handler:ident,)*) => {$(
            if request.method == lsp::$kind::METHOD.as_str() {
                return handle::<lsp::$kind>(documents, request.params, $handler);
            }
        )*};
    }
    dispatch! {
        HoverRequest => hover,
        DefinitionRequest => definition,
        ReferencesRequest => references,
        DocumentHighlightRequest => highlights,
        PrepareRenameRequest => prepare_rename,
        RenameRequest => rename,
        CompletionRequest => completion,
        DocumentSymbolRequest => outline,
        SemanticTokensRequest => colours,
        InlayHintRequest => hints,
        CodeActionRequest => fixes,
        DocumentFormattingRequest => formatting,
    }
    Err((ErrorCode::MethodNotFound, format!("`{}` is not supported", request.method)))
}

fn handle<R: lsp::Request>(
    documents: &mut Documents,
    parameters: Value,
    handler: fn(&Context, R::Params) -> Answer<R::Result>,
) -> Answer<Value> {
    let invalid = |message: String| (ErrorCode::InvalidParams, message);
    let uri = Uri::from(parameters["textDocument"]["uri"].as_str().unwrap_or_default());
    let parameters = serde_json::from_value(parameters).map_err(|it| invalid(it.to_string()))?;
    let not_open = || invalid(format!("`{uri}` is not open"));
    let document = documents.get(&uri).ok_or_else(not_open)?.document.clone();
    let neighbours = documents.neighbours(&document);
    let project = Project::new(&document, &Vec::from_iter(neighbours.iter().map(|it| &**it)));
    let open = documents.get(&uri).ok_or_else(not_open)?;
    let result =
        handler(&Context { documents, open, source: &document.source, project }, parameters)?;
    serde_json::to_value(result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
}

impl Context<'_> {
    fn offset(&self, cursor: &lsp::TextDocumentPositionParams) -> usize {
        convert::offset(self.source, cursor.position)
    }

    fn locations(&self, places: Vec<Place>) -> Vec<lsp::Location> {
        let location = |Place { document, span }| {
            lsp::Location::new(
                self.documents.uri_of(document),
                convert::range(&document.source, span),
            )
        };
        places.into_iter().map(location).collect()
    }
}

fn refused(reason: String) -> (ErrorCode, String) {
    (ErrorCode::RequestFailed, reason)
}

fn hover(context: &Context, asked: lsp::HoverParams) -> Answer<Option<lsp::Hover>> {
    let found = context.project.hover(context.offset(&asked.text_document_position_params));
    Ok(found.map(|(span, value)| lsp::Hover {
        contents: lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value }.into(),
        range: Some(convert::range(context.source, span)),
    }))
}

fn definition(
    context: &Context,
    asked: lsp::DefinitionParams,
) -> Answer<Option<lsp::DefinitionResponse>> {
    let places = context.project.definitions(context.offset(&asked.text_document_position_params));
    Ok(Some(lsp::Definition::LocationList(context.locations(places)).into()))
}

fn references(
    context: &Context,
    asked: lsp::ReferenceParams,
) -> Answer<Option<Vec<lsp::Location>>> {
    let offset = context.offset(&asked.text_document_position_params);
    Ok(Some(
        context.locations(context.project.references(offset, asked.context.include_declaration)),
    ))
}

fn highlights(
    context: &Context,
    asked: lsp::DocumentHighlightParams,
) -> Answer<Option<Vec<lsp::DocumentHighlight>>> {
    let places =
        context.project.references(context.offset(&asked.text_document_position_params), true);
    let here = places.into_iter().filter(|place| context.project.is_here(place));
    let ranges = here.map(|place| convert::range(context.source, place.span));
    Ok(Some(ranges.map(|range| lsp::DocumentHighlight { range, kind: None }).collect()))
}

fn prepare_rename(
    context: &Context,
    asked: lsp::PrepareRenameParams,
) -> Answer<Option<lsp::PrepareRenameResult>> {
    let offset = context.offset(&asked.text_document_position_params);
    let (span, placeholder) = context.project.renamable(offset).map_err(refused)?;
    let range = convert::range(context.source, span);
    Ok(Some(lsp::PrepareRenamePlaceholder { range, placeholder }.into()))
}

fn rename(context: &Context, asked: lsp::RenameParams) -> Answer<Option<lsp::WorkspaceEdit>> {
    let offset = context.offset(&asked.text_document_position_params);
    let mut changes: HashMap<Uri, Vec<lsp::TextEdit>> = HashMap::new();
    for (place, text) in context.project.rename(offset, &asked.new_name).map_err(refused)? {
        let edit = convert::edit(&place.document.source, &Edit::replace(place.span, text));
        changes.entry(context.documents.uri_of(place.document)).or_default().push(edit);
    }
    Ok(Some(lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() }))
}

fn completion(
    context: &Context,
    asked: lsp::CompletionParams,
) -> Answer<Option<lsp::CompletionResponse>> {
    let (span, found) =
        context.project.completions(context.offset(&asked.text_document_position_params));
    let range = convert::range(context.source, span);
    Ok(Some(Vec::from_iter(found.into_iter().map(|it| convert::completion(range, it))).into()))
}

fn outline(
    context: &Context,
    _: lsp::DocumentSymbolParams,
) -> Answer<Option<lsp::DocumentSymbolResponse>> {
    let headings = context.open.document.outline().iter();
    Ok(Some(Vec::from_iter(headings.map(|it| convert::heading(context.source, it))).into()))
}

fn colours(context: &Context, _: lsp::SemanticTokensParams) -> Answer<Option<lsp::SemanticTokens>> {
    Ok(Some(convert::colours(context.source, &context.project.colours())))
}

fn hints(context: &Context, asked: lsp::InlayHintParams) -> Answer<Option<Vec<lsp::InlayHint>>> {
    let shown = convert::span(context.source, asked.range);
    let hints = context.open.document.hints().iter();
    let hints = hints.filter(|hint| (shown.start..=shown.end).contains(&hint.offset));
    Ok(Some(hints.map(|hint| convert::hint(context.source, hint)).collect()))
}

fn formatting(
    context: &Context,
    _: lsp::DocumentFormattingParams,
) -> Answer<Option<Vec<lsp::TextEdit>>> {
    let edits = context.open.document.formatting();
    Ok(edits.map(|edits| edits.iter().map(|edit| convert::edit(context.source, edit)).collect()))
}

/// The fixes of each diagnostic that has a label in the selected lines.
fn fixes(
    context: &Context,
    asked: lsp::CodeActionParams,
) -> Answer<Option<Vec<lsp::CodeActionResponse>>> {
    let (open, lines) = (context.open, asked.range.start.line..=asked.range.end.line);
    let is_selected = |span| {
        let lsp::Range { start, end } = convert::range(context.source, span);
        start.line <= *lines.end() && *lines.start() <= end.line
    };
    let mut actions = Vec::new();
    for diagnostic in open.diagnostics.iter().flatten() {
        let place = diagnostic.span().unwrap_or_default();
        let mut spans = diagnostic.labels.iter().map(|label| label.span).chain([place]);
        if diagnostic.fixes.is_empty() || !spans.any(is_selected) {
            continue;
        }
        for (number, fix) in diagnostic.fixes.iter().enumerate() {
            let edits = fix.edits.iter().map(|edit| convert::edit(context.source, edit)).collect();
            let changes = Some(HashMap::from([(open.uri.clone(), edits)]));
            let action = lsp::CodeAction {
                title: fix.title.clone(),
                kind: Some(lsp::CodeActionKind::QuickFix),
                diagnostics: Some(vec![convert::diagnostic(open, diagnostic)]),
                is_preferred: Some(number == 0),
                edit: Some(lsp::WorkspaceEdit { changes, ..Default::default() }),
                ..Default::default()
            };
            actions.push(action.into());
        }
    }
    Ok(Some(actions))
}
