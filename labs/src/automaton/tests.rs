use ryacc_spec::Source;

use super::*;
use crate::budget::Budget;
use crate::grammar::samples::{self, grammar};
use crate::view::{Document, text};
use crate::words;

fn stages(machine: crate::failure::Result<Machine>) -> Stages {
    Stages::new(machine.unwrap(), &Budget::default()).unwrap()
}

fn of_pattern(pattern: &str) -> Stages {
    stages(
        Machine::from_pattern(pattern, Notation::Lex, &Budget::default())
            .map(|(machine, _)| machine),
    )
}

fn of_table(table: &str) -> crate::failure::Result<Machine> {
    Machine::from_table(&Source::new("table", table), &Budget::default())
        .map(|(machine, _)| machine)
}

fn accepts(stages: &Stages, word: &str) -> bool {
    stages.run(&Source::new("word", word), &Budget::default()).unwrap().1
}

fn back_to_pattern(stages: &Stages) -> String {
    let text = text::render(&stages.to_pattern(&Budget::default()).unwrap());
    text.lines().last().unwrap().strip_prefix("pattern: ").unwrap().to_owned()
}

fn size(stages: &Stages) -> usize {
    stages.rows(Stage::Minimal).len()
}

fn strings(alphabet: &str, length: usize) -> Vec<String> {
    let longer = |strings: &Vec<String>| {
        Some(
            strings
                .iter()
                .flat_map(|it| alphabet.chars().map(move |last| format!("{it}{last}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

fn random_pattern(random: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 {
        return random.choice(["a", "a", "ž", r"\*", "[až]", "[^a]", "\"\""]).unwrap().to_owned();
    }
    let (one, other) = (random_pattern(random, depth - 1), random_pattern(random, depth / 2));
    match random.usize(..7) {
        0 | 1 => format!("({one}|{other})"),
        2 => format!("({one}){}", random.choice(['*', '+', '?']).unwrap()),
        3 => format!("({one})*{other}"),
        _ => one + &other,
    }
}

#[test]
fn a_pattern_keeps_its_language_through_the_dfa_and_back() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let pattern = random_pattern(&mut random, 3);
        let hir = rlex::pattern::parse(&Source::new("pattern", &pattern), &mut Default::default());
        let oracle = Nfa::from_pattern(&hir.unwrap(), 10_000).unwrap();
        let first = of_pattern(&pattern);
        let second = of_pattern(&back_to_pattern(&first));
        assert_eq!(size(&first), size(&second), "{pattern}");
        for word in strings("až*€", 3) {
            let expected = !oracle.run(0, word.as_bytes()).is_empty();
            assert_eq!(
                [accepts(&first, &word), accepts(&second, &word)],
                [expected; 2],
                "{pattern} {word}"
            );
        }
        assert_eq!(first.rounds(&Budget::default()).unwrap().last(), Some(&first.minimal.block_of));
    }
}

#[test]
fn a_linear_grammar_and_its_automaton_have_one_language() {
    let mut linear = 0;
    for grammar in samples::random(300) {
        let Ok(machine) = Machine::from_grammar(&grammar) else { continue };
        let automaton = stages(Ok(machine));
        let sentences = words::sentences(&grammar, 3, &Budget::default()).unwrap();
        let spelled = |word: &Vec<_>| word.iter().map(|&it| grammar.symbols.name(it)).collect();
        let accepted = strings("abc", 3).into_iter().filter(|word| accepts(&automaton, word));
        assert!(
            accepted.eq(sentences.iter().map::<String, _>(spelled)),
            "{:?}",
            grammar.notation()
        );
        linear += 1;
    }
    assert!(linear > 50);
}

#[test]
fn the_solved_equations_and_the_grammar_have_the_language_of_their_automaton() {
    let (mut random, budget) = (fastrand::Rng::with_seed(3), Budget::default());
    for _ in 0..150 {
        let count = random.usize(1..5);
        let mut table = "a b ε\n".to_owned();
        for state in 0..count {
            table +=
                &format!("{} {state}", random.choice(["", "", "*", "*", "->", "<->"]).unwrap());
            for odds in [2, 2, 6] {
                let targets = (0..count).filter(|_| random.usize(..=odds) == 0);
                table += &format!(" {{{}}}", crate::view::joined(targets, ","));
            }
            table += "\n";
        }
        let automaton = stages(of_table(&table));
        let solved = text::render(&automaton.equations(&budget).unwrap());
        let mut others =
            vec![of_pattern(solved.lines().last().unwrap().strip_prefix("pattern: ").unwrap())];
        if size(&automaton) > 0 {
            let rules = automaton.to_grammar(&budget).unwrap().notation().join("\n");
            others.push(stages(Machine::from_grammar(&grammar(&rules))));
        }
        for other in &others {
            let agree = |word: &String| accepts(other, word) == accepts(&automaton, word);
            assert!(strings("ab", 4).iter().all(agree), "{table}{solved}");
            assert_eq!(automaton.difference(other, &budget).unwrap(), None);
        }
    }
}

#[test]
fn a_difference_is_a_word_that_just_one_accepts() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..60 {
        let [one, other] = [2, 2].map(|depth| of_pattern(&random_pattern(&mut random, depth)));
        let differs = |word: &String| accepts(&one, word) != accepts(&other, word);
        match one.difference(&other, &Budget::default()).unwrap() {
            Some((word, is_ours)) => {
                assert!(differs(&word) && accepts(&one, &word) == is_ours, "{word}")
            }
            None => assert!(!strings("až*€", 3).iter().any(differs)),
        }
    }
}

#[test]
fn textbook_patterns_may_have_spaces_and_epsilon() {
    assert_eq!(back_to_pattern(&of_pattern("x ( y | ε )")), "xy?");
    assert!(accepts(&of_pattern(r#"[] ]" ε"\ε"#), "  εε"));
    assert!(accepts(&of_pattern("[x:] [[:digit:] ] y"), ": y"));
    assert_eq!(size(&of_pattern("(a|b)*abb")), 4);
}

#[test]
fn columns_are_classes_of_characters() {
    let labels = |pattern| {
        Vec::from_iter(of_pattern(pattern).machine.letters.into_iter().map(|it| it.label))
    };
    assert_eq!(labels(r"[a-zč]+\n."), [r"[^\na-zč]", r"[\n]", "[a-zč]"]);
    assert_eq!(labels(r"\xff[\x80-\xff]"), [r"[\x80-\xfe]", r"[\xff]"]);
}

#[test]
fn a_table_may_have_classes_empty_moves_and_long_symbols() {
    let number = stages(of_table("δ  -  [0-9] ε\n-> S  A  -  A\n A ∅ {A, B} -\n* B - - -\n"));
    assert!(accepts(&number, "-12") && accepts(&number, "7") && !accepts(&number, "-"));
    let list = stages(of_table(" id ,\nP Q -\n<- Q - P"));
    assert!(accepts(&list, "id,id , id") && !accepts(&list, "id id") && !accepts(&list, "id;"));
}

#[test]
fn a_printed_table_is_read_back() {
    let original = of_pattern("(x|[0-9]y)+");
    let printed = text::render(Document::default().table(original.table(Stage::Nfa)));
    assert_eq!(back_to_pattern(&stages(of_table(&printed))), back_to_pattern(&original));
}

#[test]
fn a_trap_state_is_not_counted() {
    assert_eq!(size(&stages(of_table("0 1\n<-> A A T\nT T T"))), 1);
    let nothing = stages(Machine::from_grammar(&grammar("S -> x S")));
    assert_eq!(
        (size(&nothing), back_to_pattern(&nothing).as_str(), accepts(&nothing, "")),
        (0, "∅", false)
    );
}

#[test]
fn a_faulty_table_is_explained() {
    for (table, reason) in [
        ("a b\n-> A B", "has 1 cell"),
        ("a\n-> A B", "`B` has no row"),
        ("a\nA A\nA A", "already has a row"),
        ("a [a-c]\nA A A", "overlaps `a`"),
        ("a\nA –", "en dash"),
        ("a\nA {A", "unexpected end of line"),
    ] {
        let message = of_table(table).err().unwrap().message();
        assert!(message.contains(reason), "{message}");
    }
}
