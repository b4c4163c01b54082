//! iMPerator and JUGA against Lua 5.4, and how their time and memory grow.
//!
//! Each program in `programs/` reads a size, to which its work is proportional. The Lua versions
//! use what makes Lua fast: locals, integers, numeric `for` and tail calls. iMPerator has no `%`,
//! so it sits out the workloads that need one.

use std::fs;
use std::path::Path;
use std::process::Command;

use harness::{Contestant, command, geometric_mean, heading, ours, peak_megabytes, race, row};

/// The workloads that guided the machine's design, and their sizes.
const TUNED: &[(&str, u32)] = &[
    ("fibonacci", 300),
    ("loops", 20_000),
    ("mandelbrot", 1000),
    ("primes", 100_000),
    ("collatz", 60_000),
    ("lines", 100_000),
    ("lights", 15_000_000),
];

/// Workloads that are kept out of tuning, to show whether its gains are general.
const HELD_OUT: &[(&str, u32)] = &[
    ("ackermann", 200),
    ("euclid", 200_000),
    ("orbit", 2_000_000),
    ("dice", 10_000_000),
    ("hanoi", 1000),
];

/// Lua needs another algorithm for this, so it counts towards no mean.
const APPEND: (&str, u32) = ("append", 1_000_000);

/// A binary and the extension of its programs.
const LANGUAGES: [(&str, &str); 2] = [("imperator", "imp"), ("juga", "juga")];

fn main() {
    heading("iMPerator and JUGA: speed, and time and memory at ten times the size");
    for (title, workloads) in [("tuned", TUNED), ("held out", HELD_OUT)] {
        let ratios: Vec<_> =
            workloads.iter().flat_map(|&(name, size)| workload(name, size)).collect();
        let mean = format!("{:.2}× Lua", geometric_mean(&ratios));
        row(&format!("geometric mean, {title}"), &[mean]);
    }
    workload(APPEND.0, APPEND.1);
    for (language, _) in LANGUAGES {
        let sizes = [100_000, 10_000].map(|lines| long_program(language, lines));
        row(&format!("{language}, 100,000 lines"), &[growth(sizes)]);
    }
}

/// Prints the workload's row, and returns each language's speed relative to Lua.
fn workload(name: &str, size: u32) -> Vec<f64> {
    let program = |extension| {
        harness::root().join("benches/untyped/programs").join(name).with_extension(extension)
    };
    let lua = fed(Path::new("lua5.4"), &program("lua"), size);
    let mut contestants = vec![Contestant::whole("Lua", lua)];
    let languages = LANGUAGES.map(|(language, extension)| (language, program(extension)));
    let languages: Vec<_> = languages.iter().filter(|(_, program)| program.exists()).collect();
    for (language, program) in &languages {
        contestants.push(Contestant::whole(language, fed(&ours(language), program, size)));
    }
    let times = race(contestants);
    let ratio = |language| times.ratio_of(language, "Lua");
    let show = |language| format!("{language} {:.2}× Lua", ratio(language));
    let mut figures: Vec<_> = languages.iter().map(|(language, _)| show(language)).collect();
    figures.push(growth([size, size / 10].map(|size| fed(&ours("juga"), &program("juga"), size))));
    row(name, &figures);
    languages.iter().map(|(language, _)| ratio(language)).collect()
}

/// Runs a program with `size` as its input.
fn fed(interpreter: &Path, program: &Path, size: u32) -> Command {
    let input = harness::scratch("untyped").join(format!("{size}.txt"));
    fs::write(&input, format!("{size}\n")).expect("a writable folder");
    let mut shell = command("sh", ["-c", r#"exec "$0" "$1" < "$2""#]);
    shell.args([interpreter, program, &input]);
    shell
}

/// Compares a command with one that has a tenth of the work.
fn growth(commands: [Command; 2]) -> String {
    let [large, small] = commands.map(|command| {
        let megabytes = peak_megabytes(&command);
        (race(vec![Contestant::whole("ours", command)]).seconds("ours"), megabytes)
    });
    format!("growth {:.1}× time and {:.1}× memory", large.0 / small.0, large.1 / small.1)
}

/// Runs a program in which every other line defines a function, and the next calls it.
fn long_program(language: &str, lines: usize) -> Command {
    let (pair, end) = match language {
        "juga" => {
            ("@f_($x) { $RETURN <: $x * _; }\nIFF(_) { $v_ <: \"_:\" + #f_(2); } FFI;\n", "EXIT")
        }
        _ => (
            "FUNCTIO F_(?x?) { ?REVERSIO? <- ?x? * _ }\nSI (_) ERGO { ?v_? <- \"_:\" + F_(2) } IS\n",
            "",
        ),
    };
    let body: String =
        (0..lines / 2).map(|number| pair.replace('_', &number.to_string())).collect();
    let path = harness::scratch("untyped").join(format!("{language}-{lines}"));
    fs::write(&path, format!("{{\n{body}}} {end}\n")).expect("a writable folder");
    command(ours(language), [path])
}
