//! Whatever the layout, formatting succeeds, is settled, and keeps tables, matches and comments.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use ryacc::report::{Details, text};
use ryacc_spec::{Diagnostics, Source};
use ryacc_tools::format::{grammar, scanner};

use crate::formatted;

fn table(spec: &str) -> Option<String> {
    let (source, options) = (Source::new("spec", spec), Default::default());
    ryacc::analyse(&source, &options, &mut Diagnostics::new(), |analysis, _| {
        text::render(analysis.subject(), Details::default(), &[]).ok()
    })
}

/// Scanners with one machine find the same matches in every text.
fn machine(spec: &str) -> Option<String> {
    let (source, options) = (Source::new("spec", spec), Default::default());
    let machine = rlex::analyse(&source, &options, &mut Diagnostics::new())?.machine;
    Some(format!("{machine:?}"))
}

/// Text whose white space must stay, in Rust's code and in C's.
const LITERALS: [&str; 4] =
    ["\"a \n\t b\"", "r#\"}\n  \"#", "\"c\\\n  d\"", "\n#define M \\\n  1\n"];

struct Random {
    rng: Rng,
    is_c: bool,
}

impl Random {
    fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), is_c: seed.is_multiple_of(2) }
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].to_owned()
    }

    fn some(&mut self, most: usize, mut one: impl FnMut(&mut Self) -> String) -> String {
        (0..self.rng.usize(..=most)).map(|_| one(self)).collect()
    }

    fn prologue(&self) -> &'static str {
        if self.is_c { "%{\n#include <x.h>\n%}\n" } else { "%{\n use x;\n%}\n" }
    }

    fn space(&mut self) -> String {
        self.pick(&[" ", " ", " ", " ", "  ", "\t", "\n", " \n\t", "\n\n\n      ", "\n  "])
    }

    fn gap(&mut self) -> String {
        let comments = ["/* c */", "// c \n", "/* c\n\t  c\n\nc */", "/// c\n", "\n#line 1\n"];
        let comment = |it: &mut Self| it.pick(&comments) + &it.space();
        self.space() + &if self.rng.u8(..6) == 0 { self.some(2, comment) } else { String::new() }
    }

    fn code(&mut self) -> String {
        let literals = &LITERALS[2 * usize::from(self.is_c)..][..2];
        let long = format!("{}();", "f".repeat(self.rng.usize(1..90)));
        let words =
            ["f();", "{ }", "{\n}", "/* c\n c */", "// c\n", &long, literals[0], literals[1]];
        format!("{{{}{}}}", self.some(3, |it| it.space() + &it.pick(&words)), self.space())
    }

    /// The words of `phrase`, each with a gap after it.
    fn spread(&mut self, phrase: &str) -> String {
        phrase.split_whitespace().map(|word| word.to_owned() + &self.gap()).collect()
    }

    fn alternative(&mut self) -> String {
        let symbols = ["A", "'|'", "\"b\"", "s", "t [ x ]", "A ?", "( A | s B ) +", "option ( B )"];
        let symbols = self.some(3, |it| match it.rng.u8(..8) {
            0 => it.pick(&["", "<u8>"]) + &it.code() + &it.gap() + "A ",
            _ => {
                let symbol = it.pick(&symbols);
                it.spread(&symbol)
            }
        });
        let action = self.some(1, |it| it.pick(&["", "", "", "= "]) + &it.code() + &it.gap());
        symbols + &action + &self.some(1, |it| it.spread("%prec A"))
    }

    fn grammar(&mut self) -> String {
        let mut spec =
            self.prologue().to_owned() + &self.spread("%token <u8> A , B \"b\" %left A ;");
        spec += &self.some(1, |it| it.spread("%code") + &it.code() + &it.gap());
        spec += &self.spread("%%");
        for name in ["s", "t", "a_long_name"].into_iter().take(self.rng.usize(2..=3)) {
            spec += &match self.rng.u8(..4) {
                0 => format!("{name}: A{}|B ;", self.pick(&["", " /* c */", "{ }"])) + &self.gap(),
                _ => {
                    let others = self.some(2, |it| {
                        it.some(1, |it| it.spread(";")) + &it.spread("|") + &it.alternative()
                    });
                    let first = self.spread(&format!("{name} : B")) + &self.alternative();
                    first + &others + &self.some(2, |it| it.spread(";"))
                }
            };
        }
        spec + &self.pick(&["", "%%", "%% // c\n  x \n\n"])
    }

    fn rules(&mut self, depth: usize) -> String {
        let patterns = [
            "a",
            "\" \"",
            "b\\ ",
            "[ \t]+",
            "{D}/x",
            "<A>c$",
            "(?x: d\n e)",
            "a{30}bcdefghijklmnopqrstuvwxyzabcdefghijk",
        ];
        self.some(5, |it| {
            let indent = it.pick(&["", "", "", " ", "\t"]);
            let line = match it.rng.u8(..10) {
                0 => it.pick(&["", "/* c */", "// c", "/* c\n  c */", "/* c */ f ;", "%{\n%}"]),
                1 if depth < 3 => {
                    it.pick(&["<A>{\n", "<A>\n{ // c\n"]) + &it.rules(depth + 1) + " }"
                }
                2 | 3 => it.pick(&patterns) + &it.pick(&[" ", " ;", "\t|\ng ;", " f(); /* c */ "]),
                _ => it.pick(&patterns) + &it.pick(&[" ", "\t", " if x "]) + &it.code(),
            };
            indent + &line + "\n"
        })
    }

    fn scanner(&mut self) -> String {
        let lines = ["\n", "%option  8bit // c\n", "  /* c\n c */\n", " f();\n", "/* c */\n"];
        let definitions = self.prologue().to_owned() + &self.some(4, |it| it.pick(&lines));
        let definition = self.pick(&["D [0-9]", "D\t0\\  /* c */", "D[0-9] "]);
        let preamble = self.pick(&["", "  f();\n", "%{\n f();\n%}\n"]);
        let (rules, end) = (self.rules(0), self.pick(&["", "%%", "%% // c\n  x \n\n"]));
        format!("{definitions}%x A\n{definition}\n%%\n{preamble}z ;\n{rules}{end}")
    }
}

fn assert_same_text(before: &str, after: &str) {
    let visible = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(visible(before), visible(after));
    for literal in LITERALS {
        assert_eq!(before.matches(literal).count(), after.matches(literal).count(), "{before}");
    }
}

#[test]
fn random_grammars() {
    let mut tables = 0;
    for seed in 0..200 {
        let before = Random::new(seed).grammar();
        let after = formatted(grammar, &before);
        assert_same_text(&before, &after);
        if seed % 9 == 0 {
            let table_before = table(&before);
            assert_eq!(table_before, table(&after), "{before}");
            tables += usize::from(table_before.is_some());
        }
    }
    assert!(tables > 5, "only {tables} grammars are sound");
}

#[test]
fn random_scanners() {
    for seed in 0..200 {
        let before = Random::new(seed).scanner();
        let after = formatted(scanner, &before);
        assert_same_text(&before, &after);
        if seed % 9 == 0 {
            assert_eq!(machine(&before).expect(&before), machine(&after).unwrap(), "{before}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn corpus_keeps_its_tables_and_matches() {
    let mut count = 0;
    for file in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus")).unwrap()
    {
        let path = file.unwrap().path();
        let before = fs::read_to_string(&path).unwrap();
        let (analyse, after): (fn(&str) -> _, _) = match path.extension().unwrap().to_str() {
            Some("y") => (table, formatted(grammar, &before)),
            Some("l") => (machine, formatted(scanner, &before)),
            _ => continue,
        };
        assert!(analyse(&before).unwrap() == analyse(&after).unwrap(), "{}", path.display());
        count += 1;
    }
    assert!(count >= 49);
}
