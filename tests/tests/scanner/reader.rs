//! The reader loses nothing and does not give up, as an editor and a formatter need.

use std::fs;
use std::path::Path;

use rlex::Options;
use rlex::syntax::{PieceKind, Spec};
use ryacc_spec::code::Reading;
use ryacc_spec::{Diagnostics, Source, Span};

/// Also checks that the pieces give back every byte, and that only an error leaves one faulty.
fn read(text: &str) -> (Source, Spec, Diagnostics) {
    let (source, mut report) = (Source::new("a.l", text), Diagnostics::new());
    let Reading { spec, not_rust } = rlex::syntax::read(&source, &Options::default(), &mut report);
    let kept: String = spec.pieces.iter().map(|piece| source.slice(piece.span)).collect();
    assert_eq!(kept, source.text());
    assert!(
        report.has_errors() || spec.pieces.iter().all(|it| it.kind != PieceKind::Faulty),
        "{text}"
    );
    report.extend(not_rust.filter(|error| error.code != Some("c-code")));
    (source, spec, report)
}

/// The names of the definitions and conditions, and the patterns of the rules.
fn outline(spec: &Spec) -> Vec<Span> {
    let names =
        spec.definitions.iter().map(|it| it.name).chain(spec.conditions.iter().map(|it| it.name));
    let mut spans: Vec<Span> = names.chain(spec.rules.iter().map(|it| it.pattern)).collect();
    spans.sort();
    spans
}

fn specs_in(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    let specs = |path: std::path::PathBuf| match path.extension() {
        _ if path.is_dir() => specs_in(&path),
        Some(extension) if extension == "l" => {
            vec![String::from_utf8_lossy(&fs::read(path).unwrap()).into()]
        }
        _ => Vec::new(),
    };
    paths.flat_map(specs).collect()
}

#[test]
fn each_piece_has_its_kind() {
    let text = "/* a */\n%option x=\"y\" // b\n%x A, B\n%e 9\nd [ ]+  /* c */\n%top{ f }\n%%  z\n\
                <A,*>{ // d\n  {d} | /* e */\n  <<EOF>> %{ g %}\n}\nx { /* f */ } // g\n%%\nh\n";
    let (source, spec, _) = read(text);
    let pieces = spec.pieces.iter().filter(|piece| piece.kind != PieceKind::Space);
    let shown = pieces.map(|piece| match piece.kind {
        PieceKind::Punctuation | PieceKind::Separator => source.slice(piece.span).to_owned(),
        kind => format!("{kind:?}({})", source.slice(piece.span)),
    });
    let expected = "Comment(/* a */) Directive(%option) OptionName(x) = \" OptionValue(y) \" Comment(// b) \
        Directive(%x) Condition(A) , Condition(B) Directive(%e) Ignored(9) \
        DefinitionName(d) Pattern([ ]+) Comment(/* c */) Directive(%top) { Code( f ) } %% Ignored(z) \
        < Condition(A) , Condition(*) > { Comment(// d) Pattern({d}) Code(|) Comment(/* e */) \
        Pattern(<<EOF>>) %{ Code( g ) %} } Pattern(x) Code({ /* f */ }) Comment(// g) %% Code(\nh\n)";
    assert_eq!(shown.collect::<Vec<_>>().join(" "), expected);
    assert!(source.slice(spec.scopes[0].group.unwrap()).ends_with("%}\n}"));
}

#[test]
fn what_follows_an_error_is_still_read() {
    for (faulty, expected) in [
        ("%{\nfn f() {\n%%\na ;", "a"),
        ("/* c\n%%\na ;", "a"),
        ("%wrong\n%x A\nd\ne x\n%%\na ;", "A e a"),
        ("%%\na { f(\n  g();\n}\nb ;", "a b"),
        ("%%\na { f(\"x); }\nb ;", "a b"),
        ("%%\n[a {\n  f();\n}\nb ;", "b"),
        ("%x A\n%%\n<A>{\n  a f(;\n  b ;\n}\nc ;", "A a b c"),
    ] {
        let (source, spec, report) = read(faulty);
        let names: Vec<&str> = outline(&spec).into_iter().map(|it| source.slice(it)).collect();
        assert_eq!((report.has_errors(), names.join(" ").as_str()), (true, expected), "{faulty}");
    }
}

/// Each prefix of each spec in `folder` has what its whole lines declare.
fn check_prefixes(folder: &str) {
    let specs = specs_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder));
    assert!(specs.len() > 4);
    for text in specs {
        let (_, whole, report) = read(&text);
        assert!(!report.has_errors());
        let all = outline(&whole);
        // The code after the rules is one piece, whatever it holds.
        let rules_end = whole.user_code.map_or(text.len(), |code| code.start + 1);
        for (end, _) in text.char_indices().take_while(|&(end, _)| end <= rules_end) {
            let whole_lines = text[..end].rfind('\n').unwrap_or(0);
            let due = all.partition_point(|span| span.end <= whole_lines);
            assert!(outline(&read(&text[..end]).1).starts_with(&all[..due]), "{}", &text[..end]);
        }
    }
}

#[test]
fn every_prefix_of_the_languages_specs_is_read() {
    check_prefixes("languages");
}

#[test]
#[ignore = "needs ten seconds"]
fn every_prefix_of_our_other_specs_is_read() {
    ["labs", "tests/tests"].into_iter().for_each(check_prefixes);
}

#[test]
#[ignore = "needs ../shared"]
fn nothing_of_the_corpus_is_lost() {
    let specs = specs_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus"));
    assert!(!specs.is_empty() && specs.iter().all(|text| !read(text).2.has_errors()));
}
