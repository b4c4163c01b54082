//! Seeded inputs of about a given size.

use fastrand::Rng;

pub type Input = fn(&mut Rng, usize) -> String;

fn word(random: &mut Rng, longest: usize) -> String {
    (0..random.usize(1..=longest)).map(|_| random.lowercase()).collect()
}

fn list(
    random: &mut Rng,
    size: usize,
    separator: &str,
    item: impl Fn(&mut Rng) -> String,
) -> String {
    let mut text = item(random);
    while text.len() < size {
        text = text + separator + &item(random);
    }
    text
}

fn scalar(random: &mut Rng) -> String {
    match random.u8(..10) {
        0..5 => format!("\"{}\"", word(random, 24)),
        5..7 => random.u32(..100_000).to_string(),
        7 => format!("-{}.{}", random.u32(..1000), random.u32(..1000)),
        _ => random.choice(["true", "false", "null"]).unwrap().to_owned(),
    }
}

/// Values of any shape, so that nothing tells what comes next.
pub fn mixed_json(random: &mut Rng, size: usize) -> String {
    fn value(random: &mut Rng, depth: usize) -> String {
        let count = random.usize(..8);
        match random.usize(..2 + 2 * depth) {
            _ if depth > 5 => scalar(random),
            0 => format!(
                "[{}]",
                (0..count).map(|_| value(random, depth + 1)).collect::<Vec<_>>().join(", ")
            ),
            1 => {
                let members = (0..count)
                    .map(|_| format!("\"{}\": {}", word(random, 10), value(random, depth + 1)));
                format!("{{\n  {}\n}}", members.collect::<Vec<_>>().join(",\n  "))
            }
            _ => scalar(random),
        }
    }
    format!("[{}]", list(random, size, ",\n", |random| value(random, 0)))
}

/// Records of one shape, as an API sends them.
pub fn json_records(random: &mut Rng, size: usize) -> String {
    let record = |random: &mut Rng| {
        let tags: Vec<String> =
            (0..random.usize(..4)).map(|_| format!("\"{}\"", word(random, 8))).collect();
        format!(
            r#"{{"id":{},"name":"{}","active":{},"at":{{"x":{}.5,"y":{}.25}},"tags":[{}],"note":{}}}"#,
            random.u32(..),
            word(random, 16),
            random.bool(),
            random.u8(..),
            random.u8(..),
            tags.join(","),
            scalar(random)
        )
    };
    format!("[{}]", list(random, size, ",\n", record))
}

/// Statements with all of C's levels of operators.
pub fn expressions(random: &mut Rng, size: usize) -> String {
    const OPERATORS: &str = "+ + + - - * * / % < > <= >= == != && || & | ^ << >>";
    fn operand(random: &mut Rng, depth: usize) -> String {
        match random.u8(..if depth < 4 { 20 } else { 13 }) {
            0..9 => word(random, 8),
            9..13 => random.u16(..).to_string(),
            13..15 => format!("({})", expression(random, depth + 1)),
            15 => {
                format!("{}{}", random.choice(['-', '!', '~']).unwrap(), operand(random, depth + 1))
            }
            16 => format!("{}[{}]", word(random, 6), expression(random, depth + 1)),
            17 => format!(
                "{}({}, {})",
                word(random, 8),
                expression(random, depth + 1),
                operand(random, depth + 1)
            ),
            18 => {
                format!("({} ? {} : 0)", expression(random, depth + 1), operand(random, depth + 1))
            }
            _ => format!("{}.{}", word(random, 6), word(random, 6)),
        }
    }
    fn expression(random: &mut Rng, depth: usize) -> String {
        let operators: Vec<&str> = OPERATORS.split(' ').collect();
        let mut text = operand(random, depth);
        for _ in 0..random.usize(..4) {
            text += &format!(" {} {}", random.choice(&operators).unwrap(), operand(random, depth));
        }
        text
    }
    list(random, size, "\n", |random| format!("{} = {};", word(random, 8), expression(random, 0)))
}
