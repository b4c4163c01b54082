//! Random specs, compiled for each engine, against the [`Oracle`].

use fastrand::Rng;
use rlex::Options;
use ryacc_tests::Project;

use crate::oracle::{CONDITIONS, Oracle, Rule};

const ATOMS: [&str; 14] = [
    "a", "b", "c", "a", "b", "ž", r"\n", ".", "[ab]", "[^a]", "[^bc\\n]", "[ -~]", "(?i:b)",
    "\"ab\"",
];
const WIDE_ATOMS: [&str; 3] = ["[a€ž]", r"\p{L}", "[^€]"];
const BLANKS: [&str; 4] = [r"[ \n]+", "[ ]", r"[\n]", "[ ]+c?"];
const PIECES: [&str; 14] =
    ["a", "b", "c", "a", "b", "ab", "B", "ž", "€", "🦀", "\n", " ", "\0", "Ac"];

fn pick<'a>(random: &mut Rng, from: &[&'a str]) -> &'a str {
    from[random.usize(..from.len())]
}

fn pattern(random: &mut Rng, depth: u32, bytes: bool) -> String {
    let choice = if depth == 0 { random.u8(..4) } else { random.u8(2..12) };
    let mut part = || pattern(random, depth - 1, bytes);
    match choice {
        0 if !bytes => pick(random, &WIDE_ATOMS).to_owned(),
        0..4 => pick(random, &ATOMS).to_owned(),
        4..8 => part() + &part(),
        8 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), pick(random, &["*", "*", "+", "+", "?", "{1,3}"])),
    }
}

fn rules(random: &mut Rng, bytes: bool) -> Vec<Rule> {
    let (has_keywords, has_conditions) = (random.u8(..3) == 0, random.bool());
    let has_rejects = !has_keywords && random.u8(..3) == 0;
    let mut heads = Vec::new();
    if has_keywords {
        for _ in 0..9 {
            let word: String = (0..random.u8(2..4)).map(|_| random.char('a'..='c')).collect();
            heads.push(if random.u8(..4) == 0 { format!("(?i:{word})") } else { word });
        }
        heads.push("[a-zA-Z]+".to_owned());
    }
    if !has_rejects && random.bool() {
        heads.extend((0..2).map(|_| pick(random, &BLANKS).to_owned()));
    }
    let plain = heads.len();
    heads.extend((0..random.u8(2..6)).map(|_| pattern(random, 3, bytes)));
    let rule = |(index, head): (usize, String)| {
        let silent = BLANKS.contains(&head.as_str());
        let mut sometimes = || random.u8(..if index < plain { 20 } else { 4 }) == 0;
        let [scoped, at_line_start, trails, begins, rejects] = [(); 5].map(|()| sometimes());
        Rule {
            condition: (scoped && has_conditions).then(|| random.usize(..3)),
            at_line_start,
            head,
            context: trails.then(|| pattern(random, 2, bytes)),
            begins: (begins && has_conditions && !silent).then(|| random.usize(..3)),
            rejects: rejects && has_rejects,
            silent,
        }
    };
    heads.into_iter().enumerate().map(rule).collect()
}

/// Each action logs its rule and its length.
fn spec(rules: &[Rule], stream: bool) -> String {
    let mut spec = String::from("%option token-type=\"()\" extra-type=\"Vec<(usize, usize)>\"\n");
    spec += "%s SHARED\n%x ALONE\n%%\n";
    for (number, rule) in (1..).zip(rules) {
        spec.extend(rule.condition.map(|it| format!("<{}>", CONDITIONS[it])));
        spec.extend([if rule.at_line_start { "^" } else { "" }, &rule.head]);
        spec.extend(rule.context.iter().map(|context| format!("/{context}")));
        if rule.silent {
            spec += "\n";
            continue;
        }
        spec += &format!(" {{ yyextra.push(({number}, yyleng)); ");
        spec.extend(
            rule.begins.filter(|_| !rule.rejects).map(|it| format!("BEGIN({}); ", CONDITIONS[it])),
        );
        spec += if rule.rejects { "REJECT; }\n" } else { "return (); }\n" };
    }
    let scanner = match stream {
        true => {
            "from_reader(std::io::BufReader::with_capacity(1 + text.len() % 23, text.as_bytes()))"
        }
        false => "new(text)",
    };
    spec + &format!(
        "%%
pub fn scan(text: &str) {{
    let (mut scanner, mut log) = (Scanner::{scanner}, Vec::new());
    while let Some((token, span)) = scanner.next() {{
        log.extend(scanner.extra_mut().drain(..).map(|(rule, length)| (rule, span.start..span.start + length)));
        log.extend(token.is_err().then_some((0, span.clone())));
        assert_eq!(log.last().unwrap().1, span);
    }}
    println!(\"{{log:?}}\");
}}"
    )
}

/// Some have long repetitions, in which a scanner backs up far.
fn text(random: &mut Rng) -> String {
    let piece = |_| {
        let times = if random.u8(..30) == 0 { random.usize(20..50) } else { 1 };
        pick(random, &PIECES).repeat(times)
    };
    (0..24).map(piece).collect()
}

fn check(seed: u64, specs: usize) {
    let mut random = Rng::with_seed(seed);
    let texts: Vec<String> = (0..12).map(|_| text(&mut random)).collect();
    let project = Project::new();
    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
    for index in 0..specs {
        let bytes = index % 5 == 4;
        let rules = rules(&mut random, bytes);
        let oracle = Oracle::new(&rules, bytes);
        let logs: Vec<String> =
            texts.iter().map(|text| format!("{:?}", oracle.scan(text))).collect();
        // Tables in memory and code on a stream, or the other way round.
        let engines = crate::engines();
        for (engine, options) in [&engines[index % 2], &engines[3 - index % 2]] {
            let (name, spec) = (format!("{engine}_{index}"), spec(&rules, options.stream));
            let scanner = crate::generate(&name, &spec, &Options { bytes, ..options.clone() });
            project.write(&format!("{name}.rs"), scanner);
            modules += &format!("mod {name};\n");
            calls += &format!("{name}::scan, ");
            let case = |(text, log): (&String, &String)| {
                (log.clone(), format!("{name} on {text:?}\n{spec}"))
            };
            expected.extend(texts.iter().zip(&logs).map(case));
        }
    }
    let main =
        format!("fn main() {{ for scan in [{calls}] {{ {texts:?}.into_iter().for_each(scan) }} }}");
    project.write("main.rs", modules + &main);
    // Without debug assertions a scanner reads words by the block, as it does in a release.
    let flags = ["-Cdebug-assertions=off", "-Coverflow-checks=on"];
    let program = project.compile("rustc", "main.rs", &flags).unwrap_or_else(|it| panic!("{it}"));
    let output = program.run(&[], "");
    assert_eq!(output.lines().count(), expected.len());
    for (found, (expected, case)) in output.lines().zip(expected) {
        assert_eq!(found, expected, "seed {seed}: {case}");
    }
}

#[test]
fn every_engine_agrees_with_the_nfa() {
    check(1, 20);
}

#[test]
#[ignore = "needs a minute"]
fn every_engine_agrees_with_the_nfa_on_many_more_specs() {
    let first = std::env::var("SEED").map_or(2, |seed| seed.parse().unwrap());
    (first..first + 2).for_each(|seed| check(seed, 30));
}
