//! The reader loses no byte, and a faulty spec still gives its symbols and rules.

use std::fs;
use std::path::Path;

use ryacc::limits::Limits;
use ryacc::lower;
use ryacc::syntax::{self, ItemKind, Kind, Spec};
use ryacc_spec::{Diagnostics, Source, Span};

use crate::{check, read, rules};

const EVERYTHING: &str = r#"/* ž */ %{ use a::b; %}
/// A name.
%token <&'input str> NAME 300 "name", B _("b") ; // more
%left '+' %define lr.type { ielr } %pattern B { T::B } %describe "x" e ;;
%destructor { } <*> e %missing NAME { "" }
%% ;
s[all] : e[x] <u8>{ 1 } = { $x } %prec '+' | %empty ; ; | p(e, (B | NAME e)*)? ;
%token LATE;
%inline p(X, Y) : X /* } */ Y
e : NAME { "}" }
%%
fn main() {}
"#;

fn our_specs() -> Vec<String> {
    let (mut texts, mut pending) =
        (Vec::new(), vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("../languages")]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|file| file.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "y") {
            texts.push(fs::read_to_string(path).unwrap());
        }
    }
    assert!(texts.len() >= 5);
    texts
}

/// Only white space lies outside the tokens and comments, and the items hold all the tokens.
#[track_caller]
fn assert_lossless(source: &Source, spec: &Spec) {
    let mut pieces: Vec<Span> = spec.tokens.iter().map(|token| token.span).collect();
    pieces.extend(&spec.comments);
    pieces.sort();
    let mut end = 0;
    for piece in pieces {
        assert_eq!(source.text()[end..piece.start].trim_matches([' ', '\t', '\n']), "");
        end = piece.end;
    }
    assert_eq!(end, source.text().len());

    let mut tokens = spec.tokens.iter();
    for item in &spec.items {
        assert_eq!(tokens.clone().next().unwrap().span.start, item.span.start, "{}", source.text());
        assert!(tokens.any(|token| token.span.end == item.span.end));
    }
    assert_eq!(
        tokens.map(|token| &token.kind).collect::<Vec<_>>(),
        [&Kind::End],
        "{}",
        source.text()
    );
}

#[test]
fn the_items_are_the_parts_of_the_file() {
    let (source, mut report) = (Source::new("g.y", EVERYTHING), Diagnostics::new());
    let spec = read(&source, &mut report);
    assert!(report.is_empty() && spec.items.iter().all(|item| item.kind != ItemKind::Faulty));
    let text_of =
        |kind| source.slice(spec.items.iter().rfind(|item| item.kind == kind).unwrap().span);
    assert_eq!(text_of(ItemKind::Declaration), "%token LATE;");
    assert_eq!(text_of(ItemKind::Definition(1)), "%inline p(X, Y) : X /* } */ Y");
    let comments: Vec<_> = spec.comments.iter().map(|&span| source.slice(span)).collect();
    assert_eq!(comments, ["/* ž */", "/// A name.", "// more", "/* } */"]);
    assert_eq!(source.slice(spec.defines[0].value_span.unwrap()), "ielr");
}

#[test]
fn a_prefix_keeps_its_bytes_and_its_finished_rules() {
    check_prefixes(&[EVERYTHING.to_owned()], 1);
    check_prefixes(&our_specs(), 61);
}

#[test]
#[ignore = "takes a minute unoptimised"]
fn so_does_every_prefix_on_many_more_specs() {
    check_prefixes(&our_specs(), 1);
}

fn check_prefixes(texts: &[String], step: usize) {
    for text in texts {
        let whole = read(&Source::new("g.y", text), &mut Diagnostics::new());
        for (end, _) in text.char_indices().step_by(step) {
            let (source, mut report) = (Source::new("g.y", &text[..end]), Diagnostics::new());
            let spec = read(&source, &mut report);
            assert_lossless(&source, &spec);
            let bnf = lower::to_bnf(&source, &spec, Limits::DEFAULT, &mut report);
            for item in whole.items.iter().filter(|item| item.span.end <= end) {
                let ItemKind::Definition(index) = item.kind else { continue };
                let (ours, full) = (&spec.definitions[index], &whole.definitions[index]);
                assert!(
                    ours.name == full.name && ours.alternatives.len() >= full.alternatives.len()
                );
                assert!(bnf.symbols.iter().any(|symbol| symbol.shown == full.name.text));
            }
            lower::to_grammar(bnf, &spec, Limits::DEFAULT, &mut report);
            assert!(report.iter().all(|diagnostic| diagnostic.code.is_some()));
        }
    }
}

#[test]
fn a_spec_with_random_damage_keeps_its_bytes() {
    let mut rng = fastrand::Rng::with_seed(11);
    let words: Vec<&str> = EVERYTHING.split_inclusive([' ', '(', '{', '\n']).collect();
    for _ in 0..3000 {
        let mut damaged = words.clone();
        for _ in 0..rng.usize(1..6) {
            damaged[rng.usize(..words.len())] = rng.choice(&words).unwrap();
        }
        let (source, mut report) = (Source::new("g.y", &damaged.concat()), Diagnostics::new());
        let spec = read(&source, &mut report);
        assert_lossless(&source, &spec);
        let bnf = lower::to_bnf(&source, &spec, Limits::DEFAULT, &mut report);
        let has_grammar = lower::to_grammar(bnf, &spec, Limits::DEFAULT, &mut report).is_some();
        assert!(has_grammar && !spec.is_guessed || report.has_errors(), "{}", source.text());
    }
}

#[test]
fn a_spec_past_a_limit_keeps_its_bytes() {
    for flood in ["s: ) /**/ ;", "s: # /**/ ;"] {
        let (source, mut report) =
            (Source::new("g.y", &format!("%%{}", flood.repeat(2000))), Diagnostics::new());
        assert_lossless(&source, &syntax::read(&source, Limits::DEFAULT, &mut report).spec);
        assert_eq!(report.iter().last().unwrap().code, Some("too-many-errors"));
    }
}

#[test]
fn one_broken_rule_leaves_the_others() {
    for broken in ["{ f(", "{ f(\"x) }", "/* x", "'x", "<u8", ") 'x'", "('x'", "%prec", "#", "%{"] {
        let text = format!("%%\ns: a b;\na: 'a' {broken}\n  | 'c' {{ g() }}\n  ;\nb\n  : 'b';\n");
        let found = rules(&text);
        assert!(
            found.starts_with("s: a b; a: 'a'") && found.ends_with("; b: 'b'"),
            "{broken}: {found}"
        );
        check(&text, &[""]);
    }
    assert_eq!(rules("%token T %% s: a lost; T: 'x'; a: T;"), "s: a error; a: T");
}
