//! The texts to scan: the system's C headers, and the others from a seed.

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;

const WORDS: &str = "account address amount balance category city code comment count country created \
    customer date description email id item level name number order_id owner parent phone price product \
    quantity region score size status street title total type updated user value version weight";

fn pick<'a>(random: &mut Rng, words: &'a str) -> &'a str {
    words.split(' ').nth(random.usize(..words.split(' ').count())).expect("a word")
}

fn several(
    random: &mut Rng,
    most: usize,
    separator: &str,
    one: impl Fn(&mut Rng) -> String,
) -> String {
    (0..random.usize(1..=most)).map(|_| one(random)).collect::<Vec<_>>().join(separator)
}

fn sentence(random: &mut Rng, most: usize) -> String {
    several(random, most, " ", |random| pick(random, WORDS).to_owned())
}

fn fill(size: usize, piece: impl Fn(&mut Rng) -> String) -> String {
    let (mut text, mut random) = (String::new(), Rng::with_seed(1));
    while text.len() < size {
        text += &piece(&mut random);
    }
    text
}

/// Headers from all over `/usr/include`, and again if there are too few.
pub fn c(size: usize) -> String {
    fn collect(folder: &Path, headers: &mut Vec<PathBuf>) {
        for entry in fs::read_dir(folder).expect("the system's C headers").flatten() {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                collect(&entry.path(), headers);
            } else if entry.path().extension() == Some("h".as_ref()) {
                headers.push(entry.path());
            }
        }
    }
    let mut headers = Vec::new();
    collect(Path::new("/usr/include"), &mut headers);
    headers.sort();
    fill(size, |random| {
        let header = fs::read_to_string(&headers[random.usize(..headers.len())]);
        header.ok().filter(|text| text.is_ascii() && text.len() < 200_000).unwrap_or_default()
            + "\n"
    })
}

/// Documents with and without indentation, in equal numbers.
pub fn json(size: usize) -> String {
    fn value(random: &mut Rng, depth: usize, indents: bool) -> String {
        let margin =
            |depth| if indents { format!("\n{}", "  ".repeat(depth)) } else { String::new() };
        let (inner, outer) = (margin(depth + 1), margin(depth));
        let separator = format!(",{inner}");
        match random.u8(..if depth == 0 {
            2
        } else if depth < 4 {
            14
        } else {
            11
        }) + if depth < 4 { 0 } else { 3 }
        {
            0 | 1 => {
                let colon = if indents { ": " } else { ":" };
                let members = several(random, 8, &separator, |random| {
                    format!(
                        "\"{}\"{colon}{}",
                        pick(random, WORDS),
                        value(random, depth + 1, indents)
                    )
                });
                format!("{{{inner}{members}{outer}}}")
            }
            2 => format!(
                "[{inner}{}{outer}]",
                several(random, 6, &separator, |it| value(it, depth + 1, indents))
            ),
            3 | 4 => pick(random, "true false null").to_owned(),
            5..=7 => (random.u32(..) >> random.u8(8..32)).to_string(),
            8 => format!("{:.3}", random.f64() * 2000.0 - 1000.0),
            9 => format!("\"{}\\n{} \\u00e9 žluť\"", sentence(random, 9), sentence(random, 3)),
            _ => format!("\"{}\"", sentence(random, 4)),
        }
    }
    fill(size, |random| {
        let indents = random.bool();
        value(random, 0, indents) + "\n"
    })
}

pub fn sql(size: usize) -> String {
    const SHAPES: [&str; 7] = [
        "SELECT DISTINCT L FROM N AS t LEFT OUTER JOIN N ON C WHERE C AND C ORDER BY N DESC LIMIT 10",
        "SELECT N, count(*) FROM N\n  WHERE C OR N IS NOT NULL\n  GROUP BY N HAVING sum(N) > V",
        "INSERT INTO N (N, N, N, N) VALUES (V, V, V, V), (V, V, V, V)",
        "UPDATE N SET N = V, N = N + V WHERE N IN (SELECT N FROM N WHERE C)",
        "DELETE FROM N WHERE N BETWEEN V AND V -- S\n",
        "/* S\n * S */\nCREATE TABLE N (\n    N INTEGER PRIMARY KEY,\n    N VARCHAR(80) NOT NULL DEFAULT V\n)",
        "SELECT CASE WHEN C THEN V ELSE N || V END, L FROM N WHERE N LIKE V",
    ];
    fn expand(random: &mut Rng, shape: &str, lower: bool) -> String {
        let piece = |piece: &str| {
            let word = piece.trim_end_matches(|it: char| !it.is_alphabetic());
            let expanded = match word {
                "N" if random.u8(..12) == 0 => format!("\"{}\"", sentence(random, 2)),
                "N" => several(random, 2, "_", |random| pick(random, WORDS).to_owned()),
                "L" => several(random, 5, ", ", |random| expand(random, "t.N", lower)),
                "C" => format!(
                    "{} {} {}",
                    expand(random, "t.N", lower),
                    pick(random, "= = <> <= >"),
                    expand(random, "V", lower)
                ),
                "S" => sentence(random, 8),
                "V" => match random.u8(..8) {
                    0 => format!("${}", random.u8(1..9)),
                    1 => format!("{:.2}", random.f64() * 100.0),
                    2 => format!("'{}''s {}'", pick(random, WORDS), sentence(random, 3)),
                    3 | 4 => format!("'{}'", sentence(random, 4)),
                    _ => (random.u32(..) >> random.u8(12..32)).to_string(),
                },
                _ if lower => word.to_lowercase(),
                _ => word.to_owned(),
            };
            expanded + &piece[word.len()..]
        };
        shape.split_inclusive(|it: char| !it.is_alphabetic()).map(piece).collect()
    }
    fill(size, |random| {
        let (shape, lower) = (SHAPES[random.usize(..SHAPES.len())], random.bool());
        expand(random, shape, lower) + ";\n"
    })
}

pub fn unicode(size: usize) -> String {
    const ALPHABETS: [&str; 6] = [
        "abcdeefghiilmnooprsttu_",
        "aábcčdeéěiíklmnoprřsštuůvyýzž",
        "αβγδεζηθικλμνξοπρστυφχψω",
        "абвгдежзиклмнопрстуфхцчшыя",
        "値数名前変量関数結果合計配列",
        "あいうえおかきくけこカタナリスト",
    ];
    fill(size, |random| {
        let letters: Vec<char> = ALPHABETS[random.usize(..ALPHABETS.len())].chars().collect();
        let shape = pick(
            random,
            "let~N~=~N~+~1; fn~N(N,~N)~->~N~{ if~N~==~42~{~return~N.N(N);~} }~else~{ while~N(N~*~N)~{ N~=~N~-~N;",
        );
        let piece = |character| match character {
            'N' => several(random, 9, "", |random| letters[random.usize(..letters.len())].into()),
            '~' => " ".into(),
            other => other.into(),
        };
        shape.chars().map(piece).collect::<String>() + "\n    "
    })
}

pub fn log(size: usize) -> String {
    fill(size, |random| {
        let address = [(); 4].map(|()| random.u8(..).to_string()).join(".");
        let [month, day, hour, minute] = [13, 29, 24, 60].map(|end| random.u8(1..end));
        let (method, status) =
            (pick(random, "GET GET GET POST PUT DELETE"), pick(random, "200 200 304 404"));
        let path = several(random, 4, "/", |random| pick(random, WORDS).to_owned());
        let (length, seconds, agent) =
            (random.u16(..) >> random.u8(..9), random.f64(), sentence(random, 9));
        let user = if random.bool() { "-" } else { pick(random, WORDS) };
        format!(
            "{address} {user} [2024-{month:02}-{day:02} {hour:02}:{minute:02}:00] {method} /{path} \
             {status} {length} time={seconds:.3} \"{agent}\"\n"
        )
    })
}

pub fn markup(size: usize) -> String {
    fn node(random: &mut Rng, depth: usize) -> String {
        let name = pick(random, WORDS);
        match random.u8(if depth < 4 { 0 } else { 4 }..9) {
            0..4 => {
                let attribute = |_| format!(" {}=\"{}\"", pick(random, WORDS), sentence(random, 2));
                let attributes: String = (0..name.len() % 3).map(attribute).collect();
                let content = several(random, 4, "", |random| node(random, depth + 1));
                format!("<{name}{attributes}>{content}</{name}>\n")
            }
            4 => pick(random, "&amp; &lt; &#160; <br/>").to_owned(),
            5 if random.bool() => format!("<!-- {} -->", sentence(random, 8)),
            _ => sentence(random, 12),
        }
    }
    fill(size, |random| node(random, 0))
}
