//! Each prefix of our own specs is a text that someone could be typing.

use std::fs;
use std::path::{Path, PathBuf};

use ryacc_tools::editor::{Document, Language, Position, Project};

use crate::{GRAMMAR, document};

fn specs_under(folder: &Path, specs: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_string_lossy();
        if Language::of(&name).is_some() {
            specs.push(path);
        } else if path.is_dir()
            && !name.starts_with('.')
            && name != "target"
            && name != "node_modules"
        {
            specs_under(&path, specs);
        }
    }
}

/// Asks everything with the cursor at the end, and checks that each answer lies in the text.
fn ask_everything(asked: &Document, grammar: &Document) {
    let (source, project) = (&asked.source, Project::new(asked, &[grammar]));
    let end = source.original().len();
    let mut spans = vec![project.completions(end).0];
    for diagnostic in asked.diagnostics() {
        spans.extend(diagnostic.labels.iter().map(|label| label.span));
        spans.extend(diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span));
    }
    spans.extend(asked.formatting().iter().flatten().map(|edit| edit.span));
    spans.extend(project.hover(end).map(|(span, _)| span));
    spans.extend(project.colours().iter().map(|(span, _)| span));
    spans.extend(asked.outline().iter().flat_map(|heading| [heading.name, heading.whole]));
    spans.extend(asked.hints().iter().map(|hint| ryacc_spec::Span::new(hint.offset, hint.offset)));
    let renamed =
        project.rename(end, "fresh").unwrap_or_default().into_iter().map(|(place, _)| place);
    let places = renamed.chain(project.definitions(end)).chain(project.references(end, true));
    spans.extend(places.filter(|place| project.is_here(place)).map(|place| place.span));
    for span in spans {
        assert!(source.text().get(span.range()).is_some(), "{span:?}");
        assert_eq!(Position::of(source, span.end).offset(source), span.end.min(end));
    }
}

/// Tries one prefix in each `stride`.
fn answer_prefixes(stride: usize) {
    let mut specs = Vec::new();
    specs_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), &mut specs);
    specs.sort();
    assert!(specs.len() > 50);
    let (grammar, mut random) = (document("a.y", GRAMMAR), fastrand::Rng::with_seed(1));
    for path in specs {
        let (name, text) = (path.to_str().unwrap(), fs::read_to_string(&path).unwrap());
        let text = text.replace('\r', "");
        let ends = (0..=text.len()).filter(|&end| text.is_char_boundary(end));
        for end in ends.filter(|_| random.usize(..stride) == 0) {
            let asked = || ask_everything(&document(name, &text[..end]), &grammar);
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(asked));
            assert!(outcome.is_ok(), "no answer for the first {end} bytes of {name}");
        }
    }
}

#[test]
fn a_sample_of_prefixes_gets_answers() {
    answer_prefixes(500);
}

#[test]
#[ignore = "takes minutes, in a release build too"]
fn every_prefix_gets_answers_on_many_more_specs() {
    answer_prefixes(1);
}
