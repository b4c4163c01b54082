//! The server's state, and what each event does to it.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::thread;

use gen_lsp_types::{self as lsp, Notification as _, Request as _};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use ryacc_spec::{Diagnostic, Edit};
use ryacc_tools::editor::{Document, Language};

use super::documents::{Documents, Open, name_of};
use super::{convert, requests, rustc};

pub enum Event {
    Message(Message),
    Disconnected,
    Analysed(Arc<Document>, Vec<Diagnostic>),
    /// What rustc says of each document, or why it could not be asked.
    Checked(Result<Vec<rustc::Checked>, String>),
}

pub struct Server {
    send: Box<dyn Fn(Message)>,
    events: Sender<Event>,
    documents: Documents,
    /// Requests for fixes, each waiting for the diagnostics of a document.
    waiting: Vec<(Request, Arc<Document>)>,
    checks_on_save: bool,
    /// The folders of the packages that have been saved to since they were last checked.
    unchecked: BTreeSet<PathBuf>,
    is_checking: bool,
    is_shut_down: bool,
}

impl Server {
    pub fn new(send: Box<dyn Fn(Message)>, events: Sender<Event>, checks_on_save: bool) -> Self {
        Self {
            send,
            events,
            documents: Documents::default(),
            waiting: Vec::new(),
            checks_on_save,
            unchecked: BTreeSet::new(),
            is_checking: false,
            is_shut_down: false,
        }
    }

    /// Runs until the client leaves, and tells whether it asked for a shutdown first.
    pub fn serve(mut self, inbox: Receiver<Event>) -> bool {
        for event in inbox {
            match event {
                Event::Disconnected => break,
                Event::Message(Message::Request(request)) => self.request(request),
                Event::Message(Message::Notification(notification)) => {
                    _ = self.notice(notification)
                }
                Event::Message(Message::Response(_)) => {}
                Event::Analysed(document, diagnostics) => self.analysed(&document, diagnostics),
                Event::Checked(outcome) => self.checked(outcome),
            }
            self.answer_waiting();
            self.start_analyses();
            self.start_check();
        }
        self.is_shut_down
    }

    fn request(&mut self, request: Request) {
        let id = request.id.clone();
        let result = if self.is_shut_down {
            Err((ErrorCode::InvalidRequest, "the server has been shut down".to_owned()))
        } else if request.method == lsp::ShutdownRequest::METHOD.as_str() {
            self.is_shut_down = true;
            Ok(serde_json::Value::Null)
        } else if let Some(document) = self.needs_analysis(&request) {
            return self.waiting.push((request, document));
        } else {
            catch_unwind(AssertUnwindSafe(|| requests::answer(&mut self.documents, request)))
                .unwrap_or_else(|_| Err((ErrorCode::InternalError, BUG.to_owned())))
        };
        (self.send)(Message::Response(match result {
            Ok(value) => Response::new_ok(id, value),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }));
    }

    fn needs_analysis(&self, request: &Request) -> Option<Arc<Document>> {
        let open = self.documents.get(&request.params["textDocument"]["uri"].as_str()?.into())?;
        let wants_fixes = request.method == lsp::CodeActionRequest::METHOD.as_str();
        (wants_fixes && open.diagnostics.is_none()).then(|| open.document.clone())
    }

    fn answer_waiting(&mut self) {
        for (request, document) in std::mem::take(&mut self.waiting) {
            if self.documents.current(&document).is_some() {
                self.request(request);
            } else {
                let (code, message) = (ErrorCode::ContentModified as i32, "the text has changed");
                (self.send)(Response::new_err(request.id, code, message.to_owned()).into());
            }
        }
    }

    /// A notification has no answer, so one that is unknown or malformed is passed over.
    fn notice(&mut self, Notification { method, params }: Notification) -> serde_json::Result<()> {
        if method == lsp::DidOpenTextDocumentNotification::METHOD.as_str() {
            self.opened(serde_json::from_value(params)?);
        } else if method == lsp::DidChangeTextDocumentNotification::METHOD.as_str() {
            self.changed(serde_json::from_value(params)?);
        } else if method == lsp::DidSaveTextDocumentNotification::METHOD.as_str() {
            self.saved(serde_json::from_value(params)?);
        } else if method == lsp::DidCloseTextDocumentNotification::METHOD.as_str() {
            self.closed(serde_json::from_value(params)?);
        }
        Ok(())
    }

    fn opened(&mut self, parameters: lsp::DidOpenTextDocumentParams) {
        let lsp::TextDocumentItem { uri, language_id, version, text } = parameters.text_document;
        let name = name_of(&uri);
        let is_lex = matches!(language_id.as_str(), "lex" | "flex" | "rlex");
        let language =
            Language::of(&name).unwrap_or(if is_lex { Language::Lex } else { Language::Yacc });
        let open = Open {
            uri,
            version,
            document: Arc::new(Document::new(&name, language, &text)),
            diagnostics: None,
            is_being_analysed: false,
            from_rustc: Vec::new(),
        };
        self.documents.open.insert(name, open);
    }

    fn changed(&mut self, parameters: lsp::DidChangeTextDocumentParams) {
        use lsp::TextDocumentContentChangeEvent as Change;
        let changed = parameters.text_document;
        let Some(open) = self.documents.get_mut(&changed.text_document_identifier.uri) else {
            return;
        };
        for change in parameters.content_changes {
            let Document { source, language, .. } = &*open.document;
            let text = match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
                Change::TextDocumentContentChangePartial(part) => {
                    source.edited(&[Edit::replace(convert::span(source, part.range), part.text)])
                }
            };
            open.document = Arc::new(Document::new(source.name(), *language, &text));
        }
        (open.version, open.diagnostics, open.from_rustc) = (changed.version, None, Vec::new());
    }

    fn saved(&mut self, parameters: lsp::DidSaveTextDocumentParams) {
        let open = self.documents.get(&parameters.text_document.uri);
        let for_rustc = open.filter(|open| self.checks_on_save && !open.document.is_c());
        self.unchecked.extend(for_rustc.and_then(|open| rustc::package_of(&open.document)));
    }

    fn closed(&mut self, parameters: lsp::DidCloseTextDocumentParams) {
        if let Some(Open { uri, .. }) =
            self.documents.open.remove(&name_of(&parameters.text_document.uri))
        {
            let cleared = lsp::PublishDiagnosticsParams::new(uri, None, Vec::new());
            self.notify::<lsp::PublishDiagnosticsNotification>(cleared);
        }
    }

    /// A document has one analysis at a time, so the versions that are typed meanwhile get none.
    fn start_analyses(&mut self) {
        for open in self.documents.open.values_mut() {
            if open.diagnostics.is_some() || std::mem::replace(&mut open.is_being_analysed, true) {
                continue;
            }
            let (document, events) = (open.document.clone(), self.events.clone());
            thread::spawn(move || {
                let diagnostics = catch_unwind(|| document.diagnostics())
                    .unwrap_or_else(|_| vec![ryacc_spec::error("internal-error", BUG)]);
                _ = events.send(Event::Analysed(document, diagnostics));
            });
        }
    }

    fn analysed(&mut self, document: &Arc<Document>, diagnostics: Vec<Diagnostic>) {
        if let Some(open) = self.documents.open.get_mut(document.source.name()) {
            open.is_being_analysed = false;
        }
        if let Some(open) = self.documents.current(document) {
            open.diagnostics = Some(diagnostics);
            self.publish(document);
        }
    }

    fn start_check(&mut self) {
        if self.is_checking {
            return;
        }
        let Some(package) = self.unchecked.pop_first() else { return };
        self.is_checking = true;
        let documents = self.documents.open.values().map(|open| open.document.clone()).collect();
        let events = self.events.clone();
        thread::spawn(move || _ = events.send(Event::Checked(rustc::check(&package, documents))));
    }

    fn checked(&mut self, outcome: Result<Vec<rustc::Checked>, String>) {
        self.is_checking = false;
        let checked = outcome.unwrap_or_else(|message| {
            let message = lsp::LogMessageParams { kind: lsp::MessageType::Warning, message };
            self.notify::<lsp::LogMessageNotification>(message);
            Vec::new()
        });
        for (document, diagnostics) in checked {
            if let Some(open) = self.documents.current(&document) {
                open.from_rustc = diagnostics;
                self.publish(&document);
            }
        }
    }

    fn publish(&self, document: &Document) {
        let open = &self.documents.open[document.source.name()];
        let Some(own) = &open.diagnostics else { return };
        let mut all: Vec<_> = own.iter().map(|it| convert::diagnostic(open, it)).collect();
        // A build repeats the generators' own diagnostics.
        let is_new = |it: &&lsp::Diagnostic| !all.iter().any(|own| own.code == it.code);
        let from_rustc: Vec<_> = open.from_rustc.iter().filter(is_new).cloned().collect();
        all.extend(from_rustc);
        let parameters =
            lsp::PublishDiagnosticsParams::new(open.uri.clone(), Some(open.version), all);
        self.notify::<lsp::PublishDiagnosticsNotification>(parameters);
    }

    fn notify<N: lsp::Notification>(&self, parameters: N::Params) {
        (self.send)(Notification::new(N::METHOD.as_str().to_owned(), parameters).into());
    }
}

const BUG: &str = "cargo-ryacc has met a bug of its own; the server's log has the place";
