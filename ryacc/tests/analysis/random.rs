//! Seeded random specs.

use fastrand::Rng;
use ryacc::grammar::Grammar;

#[derive(Clone, Copy, Default)]
pub struct Features {
    pub precedence: bool,
    pub several_starts: bool,
}

pub const PLAIN: Features = Features { precedence: false, several_starts: true };
pub const ALL: Features = Features { precedence: true, several_starts: true };

/// The first `count` specs that are not faulty, each with its grammar.
pub fn specs(count: usize, features: Features) -> impl Iterator<Item = (String, Grammar)> {
    let specs = (0..).map(move |seed| spec(&mut Rng::with_seed(seed), features));
    specs.filter_map(|spec| crate::grammar(&spec).map(|grammar| (spec, grammar))).take(count)
}

fn spec(rng: &mut Rng, features: Features) -> String {
    let tokens = &["A", "B", "C", "D", "E"][..rng.usize(2..=5)];
    let nonterminals = &["s", "t", "u", "v", "w", "x"][..rng.usize(1..=6)];
    let mut text = format!("%token {}\n", tokens.join(" "));
    let mut operators = tokens.to_vec();
    rng.shuffle(&mut operators);
    operators.truncate(if features.precedence { rng.usize(..=tokens.len()) } else { 0 });
    for level in operators.chunks(rng.usize(1..=2)) {
        let directive = pick(rng, &["%left", "%right", "%nonassoc", "%precedence"]);
        text += &format!("{directive} {}\n", level.join(" "));
    }
    if features.several_starts && nonterminals.len() > 1 && rng.u8(..4) == 0 {
        text += "%start s t\n";
    }
    text += "%%\n";
    // Grammars that are mostly tokens have few conflicts, and more of them are LALR's alone.
    let tokens_in_ten = rng.u8(3..8);
    for lhs in nonterminals {
        for _ in 0..rng.usize(1..=4) {
            text += &format!("{lhs}:");
            for _ in 0..pick(rng, &[0, 1, 1, 2, 2, 3, 3, 4]) {
                let symbols = if rng.u8(..10) < tokens_in_ten { tokens } else { nonterminals };
                text += &format!(" {}", pick(rng, symbols));
            }
            if !operators.is_empty() && rng.u8(..4) == 0 {
                text += &format!(" %prec {}", pick(rng, &operators));
            }
            text += ";\n";
        }
    }
    text
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
