//! All that `rlab` reads, through each of its commands.

#![no_main]

use fuzz::Case;

/// The file is standard input and also stands for `FILE`; the text after it stands for `TEXT`.
/// Neither can become an option.
const COMMANDS: &[&str] = &[
    "sets -",
    "sets -k 3 --ebnf -",
    "classify -k 2 -",
    "table ll -",
    "table ll -k 2 --full -",
    "table lr0 --named-states -",
    "table slr --ebnf -",
    "table lalr -",
    "table lr1 -",
    "parse ll -- - TEXT",
    "parse ll -k 2 --full --output=a -- - TEXT",
    "parse lr0 -- - TEXT",
    "parse slr --output=a -- - TEXT",
    "parse lalr --named-states -- - TEXT",
    "parse lr1 --ebnf -- - TEXT",
    "transform useless -",
    "transform epsilon -",
    "transform unit -",
    "transform left-recursion -",
    "transform left-recursion --no-epsilon -",
    "transform factor -",
    "transform substitute -",
    "transform substitute --rule 2 --symbol 2 -",
    "transform absorb -",
    "transform absorb --rule 1 -",
    "transform ebnf -",
    "transform ll1 -",
    "words - 5",
    "words --ambiguous - 5",
    "report -- - TEXT",
    "report --named-states -",
    "automaton --run=TEXT -",
    "automaton --to-regex --stage nfa -",
    "automaton --regex=FILE --run=TEXT",
    "automaton --regex=FILE --to-regex --stage dfa",
    "translate postfix -",
    "translate prefix -",
    "translate quads -",
    "translate triples -",
    "translate stack -",
    "translate accumulator -",
    "translate accumulator --from quads -",
    "sets --steps --first=TEXT --end $ -",
    "table lr1 -k 2 -",
    "parse lalr -k 2 -- - TEXT",
    "derive -- - TEXT",
    "attributes --output=a -- - TEXT",
    "pushdown --run=TEXT -",
    "pushdown --run=TEXT --top-down -",
    "pushdown --run=TEXT --bottom-up -",
    "automaton --equations --same-as=TEXT -",
    "automaton --to-grammar -",
    "automaton --notation textbook --regex=FILE",
    "evaluate -",
    "phases -",
    "symbols tree -",
    "symbols blocks -",
    "layout --align -",
    "calls --pass name --binding shallow -",
    "calls --pass value-result -",
    "registers -",
    "registers --constants=TEXT -",
    "array -- FILE",
    "array --size 8 --at 1000 -- FILE TEXT",
];

const FORMATS: [&str; 8] = ["text", "text", "text", "markdown", "latex", "json", "dot", "svg"];

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, max_length: usize, seed: u32| {
    fuzz::mutate(bytes, length, max_length, seed)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(mut case) = Case::new(bytes) else { return };
    let (command, format) = (case.choose(COMMANDS), case.choose(&FORMATS));
    let text = String::from_utf8_lossy(case.text);
    let fill = |word: &str| match word.strip_suffix("FILE") {
        Some(option) => format!("{option}{}", case.source.text().trim_end()),
        None => word.replace("TEXT", &text),
    };
    let words: Vec<String> = command.split(' ').map(fill).collect();
    let mut arguments = vec!["--max-steps", "30000", "--format", format];
    arguments.extend(words.iter().map(String::as_str));
    let outcome = ryacc_labs::run(&arguments, &[("-", case.file)]);
    let is_silent = outcome.stdout.is_empty() && outcome.stderr.is_empty();
    assert!(outcome.status == 0 || !is_silent, "refused without an error");
});
