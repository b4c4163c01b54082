//! The specs that the editor has open, and their neighbours on disk.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{self as lsp, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use ryacc_spec::Diagnostic;
use ryacc_tools::editor::{Document, Language};

pub struct Open {
    pub uri: Uri,
    pub version: i32,
    /// Each edit makes a new one, so a result is stale unless it is of this very one.
    pub document: Arc<Document>,
    /// None until this version is analysed.
    pub diagnostics: Option<Vec<Diagnostic>>,
    pub is_being_analysed: bool,
    /// What rustc has said of this version.
    pub from_rustc: Vec<lsp::Diagnostic>,
}

/// Documents are named by their paths, since clients differ in how they spell a URI.
#[derive(Default)]
pub struct Documents {
    pub open: BTreeMap<String, Open>,
    /// The closed specs of the folder that was last asked about. They are kept for their indexes.
    closed: Vec<Arc<Document>>,
}

impl Documents {
    pub fn get(&self, uri: &Uri) -> Option<&Open> {
        self.open.get(&name_of(uri))
    }

    pub fn get_mut(&mut self, uri: &Uri) -> Option<&mut Open> {
        self.open.get_mut(&name_of(uri))
    }

    /// The open document, if `document` is its newest version.
    pub fn current(&mut self, document: &Arc<Document>) -> Option<&mut Open> {
        let open = self.open.get_mut(document.source.name())?;
        Arc::ptr_eq(&open.document, document).then_some(open)
    }

    pub fn uri_of(&self, document: &Document) -> Uri {
        const ESCAPED: &AsciiSet =
            &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
        let name = document.source.name();
        if let Some(open) = self.open.get(name) {
            return open.uri.clone();
        }
        let path = name.replace(std::path::MAIN_SEPARATOR, "/");
        let host_and_root = if path.starts_with('/') { "//" } else { "///" };
        format!("file:{host_and_root}{}", utf8_percent_encode(&path, ESCAPED)).into()
    }

    /// The other specs in the folder of `document`, as the editor has them, or else the disk.
    pub fn neighbours(&mut self, document: &Document) -> Vec<Arc<Document>> {
        let path = Path::new(document.source.name());
        let Some(folder) = path.parent().filter(|_| path.is_absolute()) else { return Vec::new() };
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.sort();
        self.closed = paths.iter().filter_map(|path| self.read(path)).collect();
        let open = self.open.iter().filter(|(name, _)| {
            Path::new(name) != path && Path::new(name).parent() == Some(folder)
        });
        open.map(|(_, open)| &open.document).chain(&self.closed).cloned().collect()
    }

    fn read(&self, path: &Path) -> Option<Arc<Document>> {
        const MAX_MEBIBYTES: usize = 16;
        let name = path.to_str().filter(|name| !self.open.contains_key(*name))?;
        let language = Language::of(name).filter(|_| path.is_file())?;
        let bytes = ryacc_spec::files::read(path, MAX_MEBIBYTES).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        // Editors do not count a file's byte-order mark.
        let text = text.trim_start_matches('\u{feff}');
        let is_same =
            |it: &&Arc<Document>| it.source.name() == name && it.source.original() == text;
        let known = self.closed.iter().find(is_same).cloned();
        Some(known.unwrap_or_else(|| Arc::new(Document::new(name, language, text))))
    }
}

/// The path of a file, or any other URI as it is.
pub fn name_of(uri: &Uri) -> String {
    let Some(path) = uri.0.strip_prefix("file:") else { return uri.0.clone() };
    let path = percent_decode_str(path.strip_prefix("//").unwrap_or(path)).decode_utf8_lossy();
    if cfg!(windows) { path.trim_start_matches('/').replace('/', "\\") } else { path.into_owned() }
}
