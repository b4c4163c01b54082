//! Compiled parsers make the reductions, errors and recoveries that bison's do.

use std::process::Command;

use fastrand::Rng;
use ryacc::settings::Options;
use ryacc_spec::Source;
use ryacc_tests::{Program, Project};

use crate::model::{self, Effect, Model};
use crate::{corpus, generate, oracle, random, sentences};

/// Only with this does bison know exactly which tokens were expected.
const EXACT: &str = "%define parse.lac full";
const EFFECTS: [Effect; 3] = [Effect::ErrOk, Effect::ClearIn, Effect::SometimesError];

fn bison_parser(project: &Project, model: &Model) -> Program {
    project.write("peer.y", model.c());
    for (tool, arguments) in
        [("bison", ["-Wnone", "peer.y", "-o", "peer.c"]), ("gcc", ["-w", "peer.c", "-o", "peer"])]
    {
        let output = Command::new(tool).args(arguments).current_dir(project.path()).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {tool}: {error}"));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    Program { path: project.path().join("peer") }
}

fn without_expected_tokens(log: &str) -> String {
    log.split(' ').filter_map(|word| word.split('[').next()).collect::<Vec<_>>().join(" ")
}

fn compare(models: &[(String, Model)], random: &mut Rng) {
    let project = Project::new();
    let modules: Vec<String> =
        models.iter().map(|(_, model)| generate(&model.rust(false), &Options::default())).collect();
    let ours = model::compile(&project, &modules);
    let (mut accepted, mut recovered) = (0, 0);
    for (index, (name, model)) in models.iter().enumerate() {
        let (table, mut sentences) =
            (model.table(), sentences::sample(&model.grammar, 300, random));
        sentences.retain(|sentence| oracle::log(model, &table, sentence, false).is_some());
        let input = model::input(&sentences);
        let (found, expected) = (
            ours.run(&[&index.to_string()], &input),
            bison_parser(&project, model).run(&[], &input),
        );
        assert_eq!(found.lines().count(), expected.lines().count());
        for ((found, expected), sentence) in found.lines().zip(expected.lines()).zip(&sentences) {
            let comparable =
                if model.defines == EXACT { str::to_owned } else { without_expected_tokens };
            assert_eq!(comparable(found), comparable(expected), "{name}\n{sentence:?}");
            accepted += usize::from(found.ends_with("ok") && !found.contains('['));
            recovered += usize::from(found.ends_with("ok") && found.contains('['));
        }
    }
    assert!(accepted > 500 && recovered > 200, "{accepted} accepted, {recovered} recovered");
}

#[test]
#[ignore = "needs bison and gcc"]
fn on_random_grammars() {
    let mut random = Rng::with_seed(std::env::var("SEED").map_or(2, |seed| seed.parse().unwrap()));
    let model = |index: usize| {
        let model = random::random_model(
            &EFFECTS[..index % 4],
            if index.is_multiple_of(3) { EXACT } else { "" },
            &mut random,
        );
        (model.c(), model)
    };
    let models: Vec<_> = (0..24).map(model).collect();
    compare(&models, &mut random);
}

#[test]
#[ignore = "needs bison, gcc and the corpus"]
fn on_corpus_grammars() {
    let names = "awk bpftrace byacc-calc c11 cmake-java flex-self getdate jq libpcap mruby postgres spin sudoers xkbcommon yara";
    let mut random = Rng::with_seed(3);
    let model = |(index, name): (usize, &str)| {
        let grammar =
            ryacc::read_grammar(&Source::new(name, &corpus(name)), &mut Default::default())
                .unwrap();
        let model = Model::new(grammar, &EFFECTS[..index % 2], &mut random);
        (name.to_owned(), Model { defines: if index % 4 == 3 { EXACT } else { "" }, ..model })
    };
    let models: Vec<_> = names.split(' ').enumerate().map(model).collect();
    compare(&models, &mut random);
}
