//! Compiled scanners against flex's, on the rules of real specs, from every start condition.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use rlex::Options;
use rlex::syntax::Spec;
use ryacc_spec::{Diagnostics, Source};
use ryacc_tests::{Program, Project};

/// The spec's conditions, definitions and patterns, with `action` for each rule's number.
fn rules(source: &Source, spec: &Spec, action: impl Fn(usize) -> String) -> String {
    let mut text =
        String::from(if spec.options.case_insensitive { "%option caseless\n" } else { "" });
    for condition in &spec.conditions {
        text += &format!(
            "%{} {}\n",
            if condition.exclusive { 'x' } else { 's' },
            source.slice(condition.name)
        );
    }
    for definition in &spec.definitions {
        text +=
            &format!("{} {}\n", source.slice(definition.name), source.slice(definition.pattern));
    }
    text += "%%\n";
    for (number, rule) in (1..).zip(spec.rules.iter().filter(|rule| !rule.at_end)) {
        let scopes = std::iter::successors(rule.scope, |&scope| spec.scopes[scope].parent);
        let names: Vec<&str> =
            scopes.flat_map(|it| &spec.scopes[it].names).map(|&it| source.slice(it)).collect();
        if !names.is_empty() {
            text +=
                &format!("<{}>", if names.contains(&"*") { "*".into() } else { names.join(",") });
        }
        text += &format!("{} {}\n", source.slice(rule.pattern), action(number));
    }
    text
}

/// The spec itself, then its words and much punctuation in a random order.
fn sample(source: &Source) -> String {
    let words = source.text().split(|it: char| !it.is_alphanumeric() && it != '_');
    let strings = source.text().split('"').filter(|it| it.len() < 12);
    let mut pieces: Vec<String> =
        words.chain(strings).filter(|it| !it.is_empty()).map(String::from).collect();
    let marks = (' '..='~')
        .map(String::from)
        .chain([" ", " ", "\n", "\n", "\t", "1.5e3", "0x1F", "ž", "\r\n"].map(String::from));
    pieces.extend(marks.cycle().take(pieces.len().max(400)));
    let mut random = Rng::with_seed(1);
    let shuffled = (0..6000).map(|_| pieces[random.usize(..pieces.len())].as_str());
    [source.text()].into_iter().chain(shuffled).collect()
}

/// Prints each match as its rule and its length. Stops at an empty one, which flex would repeat.
fn flex(project: &Project, source: &Source, spec: &Spec) -> Program {
    let rules = rules(source, spec, |number| format!("SHOW({number});"));
    let text = format!(
        "%option noyywrap 8bit\n%{{\n#define ECHO SHOW(0)\n\
         #define SHOW(rule) printf(\"%d %d\\n\", rule, (int) yyleng); if (!yyleng) return 0\n%}}\n\
         {rules}%%\nint main(int count, char **arguments) {{ BEGIN(atoi(arguments[1])); return yylex(); }}\n"
    );
    project.write("peer.l", text);
    for (tool, arguments) in
        [("flex", ["-w", "-opeer.c", "peer.l"]), ("gcc", ["-w", "-opeer", "peer.c"])]
    {
        assert!(
            Command::new(tool)
                .args(arguments)
                .current_dir(project.path())
                .status()
                .unwrap()
                .success()
        );
    }
    Program { path: project.path().join("peer") }
}

fn ours(source: &Source, spec: &Spec, options: &Options) -> String {
    let names =
        spec.conditions.iter().map(|it| format!(", StartCondition::{}", source.slice(it.name)));
    let text = format!(
        "%option token-type=\"usize\"\n{}%%
pub fn scan(text: &str, condition: usize) {{
    let mut scanner = Scanner::new(text);
    scanner.begin([StartCondition::INITIAL{}][condition]);
    for (rule, span) in scanner {{
        println!(\"{{}} {{}}\", rule.unwrap_or(0), span.len());
        if span.is_empty() {{ break; }}
    }}
}}",
        rules(source, spec, |number| format!("return {number};")),
        names.collect::<String>(),
    );
    crate::generate(source.name(), &text, &Options { bytes: true, ..options.clone() })
}

#[test]
#[ignore = "needs flex, gcc and ../shared"]
fn scanners_match_as_flex_does_on_the_corpus() {
    let corpus =
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus")).unwrap();
    let paths =
        corpus.map(|file| file.unwrap().path()).filter(|it| it.extension() == Some("l".as_ref()));
    let sources: Vec<Source> =
        paths.map(|path| Source::read(&path, None, Options::MAX_SIZE).unwrap()).collect();
    let read =
        |source| rlex::syntax::read(source, &Options::default(), &mut Diagnostics::new()).spec;
    let specs: Vec<(&Source, Spec)> = sources.iter().map(|source| (source, read(source))).collect();
    assert!(!specs.is_empty());

    let project = Project::new();
    let [(_, direct), .., (_, tables_stream)] = crate::engines();
    let (mut modules, mut functions) = (String::new(), String::new());
    for (index, (source, spec)) in specs.iter().enumerate() {
        for (name, options) in
            [(format!("direct{index}"), &direct), (format!("tables{index}"), &tables_stream)]
        {
            project.write(&format!("{name}.rs"), ours(source, spec, options));
            modules += &format!("mod {name};\n");
            functions += &format!("{name}::scan, ");
        }
    }
    let main = format!(
        "fn main() {{
            let number = |index| std::env::args().nth(index).unwrap().parse::<usize>().unwrap();
            [{functions}][number(1)](&std::io::read_to_string(std::io::stdin()).unwrap(), number(2));
        }}"
    );
    let program = project.write("main.rs", modules + &main).build("main.rs");

    for (index, (source, spec)) in specs.iter().enumerate() {
        let (peer, text) = (flex(&project, source, spec), sample(source));
        for condition in (0..=spec.conditions.len()).map(|it| it.to_string()) {
            let theirs = peer.run(&[&condition], &text);
            for function in [2 * index, 2 * index + 1] {
                let ours = program.run(&[&function.to_string(), &condition], &text);
                let difference = ours.lines().zip(theirs.lines()).position(|(a, b)| a != b);
                assert!(
                    ours == theirs,
                    "{} in condition {condition}: match {difference:?}",
                    source.name()
                );
            }
        }
    }
}
