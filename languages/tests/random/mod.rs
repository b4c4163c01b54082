//! Random programs against a tree-walking oracle, and damaged listings against the plain machines.

mod generator;
mod oracle;
mod printer;
mod tree;

use fastrand::Rng;
use ryacc_languages::mila::Mila;
use ryacc_languages::pl0::Pl0;
use ryacc_languages::shared::{Language, invoke};
use ryacc_spec::{Diagnostics, Source};

use crate::on_both_machines;
use generator::Generator;
use tree::Dialect;

const INPUT: [i64; 16] = [3, -1, 0, 2, 7, 1, -5, 2, 3, 100, 1, 0, -2, 1, 3, 2];

/// The environment variable `SEEDS` asks for a longer search.
fn seeds() -> u64 {
    std::env::var("SEEDS").map_or(150, |count| count.parse().unwrap())
}

fn input() -> String {
    INPUT.map(|value| value.to_string()).join(" ")
}

fn read_listing<L: Language>(listing: &str) -> Option<L::Program> {
    let mut report = Diagnostics::new();
    L::READ_LISTING?(&Source::new("listing", listing), &mut report).filter(|_| report.is_empty())
}

fn check_programs<L: Language>(dialect: Dialect, is_regular: fn(&L::Program) -> bool) {
    let mut finished = 0;
    for seed in 0..seeds() {
        let tree = Generator::program(seed, dialect);
        let Some((output, fault)) = oracle::run(&tree, &INPUT) else { continue };
        let text = dialect.program(&tree);
        let listing = invoke::<L>(&["compile"], &text, "").stdout;
        for (command, text) in [("run", &text), ("exec", &listing)] {
            let outcome = on_both_machines::<L>(&[command], text, &input());
            let context = format!("seed {seed}\n{text}\n{}", outcome.stderr);
            assert_eq!(
                (outcome.status, &outcome.stdout),
                (fault.is_some().into(), &output),
                "{context}"
            );
            let message = outcome.stderr.lines().next();
            assert!(fault.is_none_or(|fault| message.unwrap().contains(fault)), "{context}");
        }
        assert!(
            is_regular(&read_listing::<L>(&listing).unwrap()),
            "seed {seed} is slow\n{listing}"
        );
        finished += u64::from(fault.is_none());
    }
    assert!(finished > seeds() / 3, "only {finished} programs ran to their end");
}

/// Changes an operand, or copies an instruction over another, or swaps two neighbours.
fn damage(lines: &mut [String], rng: &mut Rng) {
    let at = rng.usize(..lines.len() - 1);
    match rng.u8(..4) {
        0 => lines[at] = lines[rng.usize(..lines.len())].clone(),
        1 => lines.swap(at, at + 1),
        _ => {
            let mut fields: Vec<_> = lines[at].split([' ', ',']).map(str::to_owned).collect();
            let numbers = fields.iter_mut().filter(|field| field.parse::<i64>().is_ok());
            if let Some(field) = rng.choice(numbers.collect::<Vec<_>>()) {
                let near = field.parse::<i64>().unwrap().saturating_add(rng.i64(-3..=3));
                let wild =
                    [near, near, near, near, 0, rng.i64(0..lines.len() as i64), i64::MIN, i64::MAX];
                *field = rng.choice(wild).unwrap().to_string();
            }
            lines[at] = fields.join(" ");
        }
    }
}

fn check_damaged_listings<L: Language>(dialect: Dialect, is_regular: fn(&L::Program) -> bool) {
    let (mut translated, mut refused) = (0, 0);
    for seed in 0..seeds() {
        let text = dialect.program(&Generator::program(seed, dialect));
        let listing = invoke::<L>(&["compile"], &text, "").stdout;
        let unnumbered = |line: &str| line.trim_start().split_once(' ').unwrap().1.to_owned();
        let mut lines: Vec<_> = listing.lines().map(unnumbered).collect();
        let mut rng = Rng::with_seed(seed);
        for _ in 0..3 {
            damage(&mut lines, &mut rng);
            let listing = lines.join("\n");
            let Some(program) = read_listing::<L>(&listing) else { break };
            let plain = invoke::<L>(&["exec", "--max-steps", "20000"], &listing, &input());
            if !is_regular(&program) {
                refused += 1;
            } else if !plain.stderr.contains("stopped after") {
                translated += 1;
                assert_eq!(
                    invoke::<L>(&["exec"], &listing, &input()),
                    plain,
                    "seed {seed}\n{listing}"
                );
            }
        }
    }
    assert!(translated.min(refused) > seeds() / 3, "{translated} translated, {refused} refused");
}

#[test]
fn pl0_agrees_with_the_oracle() {
    check_programs::<Pl0>(Dialect::Pl0, |program| program.is_regular());
}

#[test]
fn the_lectures_mila_agrees_with_the_oracle() {
    check_programs::<Mila>(Dialect::Lecture, |program| program.is_regular());
}

#[test]
fn todays_mila_agrees_with_the_oracle() {
    check_programs::<Mila>(Dialect::Mila, |program| program.is_regular());
}

#[test]
fn the_machines_agree_on_damaged_p_code() {
    check_damaged_listings::<Pl0>(Dialect::Pl0, |program| program.is_regular());
}

#[test]
fn the_machines_agree_on_damaged_postfix_code() {
    check_damaged_listings::<Mila>(Dialect::Lecture, |program| program.is_regular());
    check_damaged_listings::<Mila>(Dialect::Mila, |program| program.is_regular());
}
