//! Errors and warnings as plain data.

use std::collections::BTreeMap;

use crate::{Help, Span, closest};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A change that cures a diagnostic, and that an editor can make unseen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// They do not overlap.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

impl Edit {
    pub fn replace(span: impl Into<Span>, replacement: impl Into<String>) -> Self {
        Self { span: span.into(), replacement: replacement.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(offset..offset, text)
    }

    pub fn delete(span: impl Into<Span>) -> Self {
        Self::replace(span, "")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// What kind of fault this is, in kebab case. Tools rely on it, so it never changes.
    pub code: Option<&'static str>,
    /// Shown in brackets after the severity: a warning's category, or an error's number.
    pub tag: Option<String>,
    pub message: String,
    /// The first label is the diagnostic's place; the others are context.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub helps: Vec<Help>,
    /// Alternatives to each other, the likeliest first.
    pub fixes: Vec<Fix>,
}

/// An error of a generator.
pub fn error(code: &'static str, message: impl Into<String>) -> Diagnostic {
    Diagnostic { code: Some(code), ..Diagnostic::error(message) }
}

/// A warning of a generator.
pub fn warning(code: &'static str, message: impl Into<String>) -> Diagnostic {
    Diagnostic { code: Some(code), ..Diagnostic::warning(message) }
}

impl Diagnostic {
    /// An error without a code, for the languages and the labs. The generators call [`error`].
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code: None,
            tag: None,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Adds a label, whose text may be empty.
    pub fn at(mut self, span: impl Into<Span>, text: impl Into<String>) -> Self {
        self.labels.push(Label { span: span.into(), text: text.into() });
        self
    }

    pub fn tag(mut self, tag: impl Into<String>) -> Self {
        self.tag = Some(tag.into());
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, help: impl Into<Help>) -> Self {
        self.helps.push(help.into());
        self
    }

    /// Adds a fix. Text output shows only helps.
    pub fn fix(mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into_iter().collect() });
        self
    }

    /// Adds a help, and the fix that does what it says.
    pub fn cure(self, help: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        let help = help.into();
        self.help(help.as_str()).fix(help, edits)
    }

    /// Adds "did you mean" if one of `candidates` is near `word`.
    pub fn suggest<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(word, candidates) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// Like [`Self::suggest`], with a fix that replaces `word`, which stands exactly at `span`.
    pub fn suggest_at<'a>(
        self,
        span: impl Into<Span>,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let Some(name) = closest(word, candidates) else { return self };
        self.suggest(word, [name]).fix(format!("write `{name}`"), [Edit::replace(span, name)])
    }

    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }
}

/// So many of each [`Kind`] are kept: a large binary file must not fill the memory with its errors.
pub(crate) const MAX_KEPT: usize = 20_000;

/// A severity, a tag, and whether there is a place. A flood of one kind pushes out no other, so
/// errors outlast warnings, and totals outlast what they count.
type Kind = (Severity, Option<String>, bool);

/// Everything that one run has to say about one source.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
    counts: BTreeMap<Kind, usize>,
}

impl Diagnostics {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.severity == Severity::Error);
        let kind = (diagnostic.severity, diagnostic.tag.clone(), diagnostic.span().is_some());
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= MAX_KEPT {
            self.list.push(diagnostic);
        }
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        let mut all = Self::new();
        all.extend(diagnostics);
        all
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.into_iter()
    }
}
