//! Compiled parsers with helpful errors or repair, for random grammars and in every form.

use fastrand::Rng;
use ryacc::errors::DEFAULT_WINDOW;
use ryacc::errors::skeleton::{Alphabet, Guide, Kind, Mender, Step};
use ryacc::settings::{Options, Size};
use ryacc_spec::{Diagnostics, Source};
use ryacc_tests::Project;

use crate::random::random_spec;
use crate::try_generate;

/// Each line of the input is a parser's number and its tokens, of which `~` is a lexical error.
const MAIN: &str = r#"
macro_rules! run {
    ($parser:ident, $text:ident, $mark:expr) => {{
        let tokens = $text.chars().zip(0..).map(|(it, at)| ($parser::Token::from_name(&it.to_string()).ok_or("~"), at..at + 1));
        if let Some(tree) = $parser::parse_with(tokens, |error| print!("{error}; ")) {
            for node in tree.root().descendants() {
                let (inner, outer) = (node.children().map(|it| it.span()), node.span());
                assert!(inner.filter(|it| !it.is_empty()).all(|it| outer.start <= it.start && it.end <= outer.end));
                let mark: fn($parser::Node) -> &str = $mark;
                if node.is_token() { print!("{}{} ", mark(node), node.kind().name()) }
            }
        }
    }};
}
fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (parser, text) = line.split_once(' ').unwrap();
        match parser { ARMS _ => unreachable!() }
        println!();
    }
}
"#;

struct Letters;

impl Alphabet for Letters {
    type Token = Kind;
    type Position = usize;

    fn kind(token: &Kind) -> Kind {
        *token
    }

    fn character(_: &Kind) -> Option<char> {
        None
    }

    fn offset(position: usize) -> Option<usize> {
        Some(position)
    }
}

/// What the program should print, by the library's own mender; and the mended text.
fn in_memory(guide: &Guide, text: &str) -> (String, String) {
    let kind =
        |letter: char| guide.words.iter().position(|word| word.spelling == letter.to_string());
    let item = |(letter, at)| (kind(letter).map(|kind| kind as Kind).ok_or("~"), at..at + 1);
    let (mut tokens, mut mender) =
        (text.chars().zip(0..).map(item), Mender::<Letters, &str>::new(guide, 0));
    let (mut messages, mut leaves) = (String::new(), Vec::new());
    loop {
        leaves.extend(mender.ready().map(|item| ("", item.0.unwrap())));
        match mender.step(|_| 0..0) {
            Some(Step::Report(report, lexical)) => {
                messages.extend([lexical.unwrap_or(&report.message), "; "])
            }
            Some(Step::Insert(kind, _)) => leaves.push(("+", kind)),
            Some(Step::Skip(kind, _)) => {
                leaves.push(("-", if kind == guide.invalid() { 1 } else { kind }))
            }
            Some(Step::Keep(item)) => leaves.push(("", item.0.unwrap())),
            None if mender.is_done() => break,
            None => _ = mender.read(&mut tokens, true),
        }
    }
    let name = |kind| &*guide.word(kind).spelling;
    messages.extend(leaves.iter().flat_map(|&(mark, kind)| [mark, name(kind), " "]));
    (messages, leaves.iter().filter(|leaf| leaf.0 != "-").map(|leaf| name(leaf.1)).collect())
}

fn random_text(random: &mut Rng, length: usize) -> String {
    (0..length)
        .map(|_| random.choice("aabbccddeeff~".as_bytes()).map_or('~', |&it| it.into()))
        .collect()
}

/// Each spec with its parser, for as many random grammars as there are `defines`.
fn parsers(defines: &[&str], random: &mut Rng) -> Vec<(String, String)> {
    let parser = |(defines, least_size)| loop {
        // With a list at the top, sentences can be long.
        let spec = format!("{defines}\n%start all\n{}all: N0 | all f f N0;", random_spec(random));
        if let Ok(code) =
            try_generate(&spec, &Options { tree: true, least_size, ..Options::default() })
        {
            break (spec, code);
        }
    };
    defines.iter().zip([Size::Small, Size::Large].into_iter().cycle()).map(parser).collect()
}

fn outputs(parsers: &[(String, String)], mark: &str, inputs: &[(usize, String)]) -> Vec<String> {
    let (project, mut arms, mut modules) = (Project::new(), String::new(), String::new());
    for (index, (_, code)) in parsers.iter().enumerate() {
        project.write(&format!("p{index}.rs"), code);
        modules += &format!("mod p{index};\n");
        arms += &format!("\"{index}\" => run!(p{index}, text, {mark}),\n");
    }
    let program = project.write("main.rs", modules + &MAIN.replace("ARMS", &arms)).build("main.rs");
    let input: String = inputs.iter().map(|(parser, text)| format!("{parser} {text}\n")).collect();
    let lines: Vec<String> = program.run(&[], input).lines().map(str::to_owned).collect();
    assert_eq!(lines.len(), inputs.len());
    lines
}

#[test]
fn a_generated_parser_repairs_as_the_library_does_and_marks_that_in_its_tree() {
    let mut random = Rng::with_seed(1);
    let defines = ["", "", "%define lr.type canonical-lr", "%define parse.lac full", "", ""];
    let defines = defines.map(|more| format!("%define parse.recovery repair\n{more}"));
    let parsers = parsers(&defines.each_ref().map(String::as_str), &mut random);
    let (mut inputs, mut expected, mut options) = (Vec::new(), Vec::new(), Options::default());
    options.warnings.set("none").unwrap();
    for (index, (spec, _)) in parsers.iter().enumerate() {
        let (source, mut report) = (Source::new("g.y", spec), Diagnostics::new());
        let guide = ryacc::analyse(&source, &options, &mut report, |it, _| {
            it.guide(Some(DEFAULT_WINDOW)).ok()
        })
        .unwrap();
        for length in [0, 1, 2, 4, 8, 16] {
            let text = random_text(&mut random, length);
            // Long enough for the scout to hand over, with and without an error.
            let sentence = in_memory(&guide, &text).1;
            let long = vec![sentence.as_str(); 1000 / (sentence.len() + 2)].join("ff");
            for text in [format!("{long}{text}"), text, long] {
                expected.push(in_memory(&guide, &text).0);
                inputs.push((index, text));
            }
        }
    }
    let mark =
        r#"|node| if node.is_inserted() { "+" } else if node.is_skipped() { "-" } else { "" }"#;
    for ((output, expected), (index, text)) in
        outputs(&parsers, mark, &inputs).iter().zip(&expected).zip(&inputs)
    {
        assert_eq!(output, expected, "{}\n{text}", parsers[*index].0);
    }
}

#[test]
fn helpful_recovery_by_rules_ends_and_reports_every_lexical_error_on_its_way() {
    let mut random = Rng::with_seed(2);
    let parsers = parsers(&["%define parse.error helpful"; 8], &mut random);
    let inputs: Vec<_> =
        (0..800).map(|count| (count % 8, random_text(&mut random, count / 80))).collect();
    let mut recovered = 0;
    for (output, (index, text)) in outputs(&parsers, "|_| \"\"", &inputs).iter().zip(&inputs) {
        // Only a parse that has given a tree has seen all tokens.
        if !output.ends_with("; ") {
            recovered += usize::from(text.contains('~'));
            assert_eq!(
                output.matches('~').count(),
                text.matches('~').count(),
                "{}\n{text}",
                parsers[*index].0
            );
        }
    }
    assert!(recovered > 10, "{recovered}");
}
