//! Compiled parsers for random grammars do what the oracle does, whatever form their tables take.

use fastrand::Rng;
use ryacc::settings::{Options, Size};
use ryacc_spec::Source;
use ryacc_tests::Project;

use crate::model::{self, Effect, Model};
use crate::{oracle, sentences, try_generate};

/// Rich in what the tables treat specially: unit rules, empty rules, `error` and precedence.
pub fn random_spec(random: &mut Rng) -> String {
    let mut text = String::from("%token a b c d e f\n");
    for tokens in ["a", "b c", "d"] {
        text += &format!(
            "{} {tokens}\n",
            random.choice(["%left", "%right", "%nonassoc", "%precedence"]).unwrap()
        );
    }
    text += "%%\n";
    let count = random.usize(3..8);
    for lhs in 0..count {
        if lhs + 1 < count && random.u8(..4) > 0 {
            text += &format!("N{lhs}: N{};\n", lhs + 1);
        }
        for _ in 0..random.usize(1..4) {
            let length = random.choice([0, 1, 1, 2, 2, 3, 3, 3, 4]).unwrap();
            let symbol = |_| match random.u8(..16) {
                0 => " error".to_owned(),
                1..7 if length > 1 => format!(" N{}", random.usize(..count)),
                _ => format!(" {}", random.char('a'..='f')),
            };
            text += &format!("N{lhs}:{};\n", (0..length).map(symbol).collect::<String>());
        }
    }
    text
}

/// A random model for which a parser can be generated.
pub fn random_model(effects: &[Effect], defines: &'static str, random: &mut Rng) -> Model {
    loop {
        let grammar = ryacc::read_grammar(
            &Source::new("random.y", &random_spec(random)),
            &mut Default::default(),
        );
        let Some(grammar) = grammar.filter(|grammar| grammar.rules.len() > 7) else { continue };
        let model = Model { defines, ..Model::new(grammar, effects, random) };
        match try_generate(&model.rust(false), &Options::default()) {
            Ok(_) => return model,
            Err(messages) => assert!(messages.contains("would never get past"), "{messages}"),
        }
    }
}

fn needs_no_lookahead(model: &Model) -> bool {
    crate::generate(&model.rust(false), &Options::default())
        .contains("With the rest of the loop gone")
}

#[test]
fn parsers_do_what_the_oracle_does() {
    const DEFINES: [&str; 5] =
        ["", "", "%define lr.type canonical-lr", "%define parse.lac full", "%define lr.type ielr"];
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = Rng::with_seed(seed);
    let all_effects = [Effect::ErrOk, Effect::ClearIn, Effect::SometimesError];
    // Grammars that need no lookahead are rare, and their parsers have a loop of their own.
    let model = |index: usize| loop {
        let model = random_model(&all_effects[..index % 4], DEFINES[index % 5], &mut random);
        if index % 9 != 2 || needs_no_lookahead(&model) {
            return model;
        }
    };
    let models: Vec<Model> = (0..30).map(model).collect();
    let has_spans = |index: usize| index % 7 < 5;
    let module = |(index, model): (usize, &Model)| {
        crate::generate(
            &model.rust(has_spans(index)),
            &Options {
                least_size: [[Size::Large, Size::Medium][index / 3 % 2], Size::Small, Size::Tiny]
                    [index % 3],
                ..Options::default()
            },
        )
    };
    let modules: Vec<String> = models.iter().enumerate().map(module).collect();
    assert!(
        modules.iter().any(|code| code.contains("ACTING_STATE.at")),
        "no table has a row for a chain"
    );
    assert!(
        modules.iter().filter(|code| code.contains("fn yyshift")).count() > 4,
        "few tables are code"
    );
    let project = Project::new();
    let program = model::compile(&project, &modules);

    let (mut accepted, mut recovered) = (0, 0);
    for (index, model) in models.iter().enumerate() {
        let (table, sentences) =
            (model.table(), sentences::sample(&model.grammar, 150, &mut random));
        let logs = program.run(&[&index.to_string()], model::input(&sentences));
        assert_eq!(logs.lines().count(), sentences.len());
        for (log, sentence) in logs.lines().zip(&sentences) {
            // Where yacc would never end, it is enough that the parser has.
            let Some(expected) = oracle::log(model, &table, sentence, has_spans(index)) else {
                continue;
            };
            assert!(
                oracle::agree(log, &expected),
                "{}\n{sentence:?}\n   found {log}\nexpected {expected}",
                model.rust(false)
            );
            accepted += usize::from(log.ends_with("ok") && !log.contains('['));
            recovered += usize::from(log.ends_with("ok") && log.contains('['));
        }
    }
    assert!(accepted > 500 && recovered > 200, "{accepted} accepted, {recovered} recovered");
}
