//! Races the PL/0 and Mila machines against switch interpreters in C, on the same listings.
//!
//! Ours check overflow, bounds and depth, and their time includes compiling. The peers check nothing.

use std::fs;
use std::path::{Path, PathBuf};

use harness::{Contestant, command, gcc, heading, ours, race, row, run};

/// In each program, work grows in proportion to the constant `SIZE`.
type Workload = (&'static str, u64);

const TUNED: [Workload; 9] = [
    ("collatz.pl0", 100),
    ("fibonacci.pl0", 10),
    ("nested.pl0", 5000),
    ("primes.pl0", 3),
    ("euclid.mila", 300),
    ("fibonacci.mila", 10),
    ("matrix.mila", 10),
    ("sieve.mila", 20),
    ("sort.mila", 10),
];

/// These show whether a gain is general, so do not profile them or tune for them.
const UNSEEN: [Workload; 6] = [
    ("ackermann.pl0", 10),
    ("digits.pl0", 20),
    ("mandelbrot.pl0", 10),
    ("hanoi.mila", 5),
    ("queens.mila", 10),
    ("subsequence.mila", 10),
];

fn main() {
    for language in ["pl0", "mila"] {
        run(gcc().arg(here(&format!("{language}.c"))).arg("-o").arg(scratch(language)));
    }
    for (title, workloads) in [("tuned on", &TUNED[..]), ("not tuned on", &UNSEEN)] {
        heading(&format!("PL/0 and Mila machines, workloads {title}"));
        let ratios: Vec<f64> = workloads.iter().map(race_workload).collect();
        row("geometric mean", &[format!("{:.2}× C", harness::geometric_mean(&ratios))]);
    }
    heading("Compiling 100,000 lines against 10,000");
    for language in ["pl0", "mila"] {
        compare_compiling(language);
    }
}

fn race_workload(&(name, size): &Workload) -> f64 {
    let language = name.rsplit('.').next().expect("an extension");
    let text = fs::read_to_string(here("programs").join(name)).expect("a workload");
    let sized = |size: u64| {
        save(&format!("{size}-{name}"), &text.replacen("SIZE = 1", &format!("SIZE = {size}"), 1))
    };
    let (program, larger) = (sized(size), sized(size * 10));
    let listing =
        save(&format!("{name}.listing"), &run(command(ours(language), ["compile"]).arg(&program)));
    let contestant = |name, arguments: &[&str], file: &Path| {
        let mut command = command(ours(language), arguments);
        command.arg(file);
        Contestant::whole(name, command)
    };
    let times = race(vec![
        contestant("run", &["run"], &program),
        contestant("exec", &["exec"], &listing),
        contestant("plain", &["run", "--max-steps", "99999999999"], &program),
        Contestant::whole("C", command(scratch(language), [&listing])),
    ]);
    let growth =
        race(vec![contestant("run", &["run"], &larger)]).seconds("run") / times.seconds("run");
    let against_c = |name| times.ratio_of(name, "C");
    let figures = [
        format!("{:.2}× C", times.ratio("C")),
        format!("exec {:.2}×", against_c("exec")),
        format!("--max-steps {:.2}×", against_c("plain")),
        format!("ten times the work in {growth:.1} times the time"),
    ];
    row(name, &figures);
    times.ratio("C")
}

fn compare_compiling(language: &str) {
    let measure = |lines: usize| {
        let call = if language == "pl0" { "call " } else { "" };
        let procedure = |n: usize| {
            let previous = n.saturating_sub(1);
            format!(
                "var g{n};\nprocedure p{n};\nvar x;\nbegin\nx := g{previous} + {n};\n\
                 while x > 9 do\nx := x / 2;\nif x = 99 then {call}p{previous};\ng{n} := x\nend;\n"
            )
        };
        let text = (0..lines / 10).map(procedure).collect::<String>() + "begin write 0 end.";
        let program = save(&format!("{lines}.{language}"), &text);
        let compile = || command(ours(language), ["compile".as_ref(), program.as_os_str()]);
        let seconds = race(vec![Contestant::whole("ours", compile())]).seconds("ours");
        (seconds, harness::peak_megabytes(&compile()))
    };
    let (small, large) = (measure(10_000), measure(100_000));
    let time = format!("{:.1} times the time ({:.2} s)", large.0 / small.0, large.0);
    row(
        language,
        &[time, format!("{:.1} times the memory ({:.0} MB)", large.1 / small.1, large.1)],
    );
}

fn here(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn scratch(name: &str) -> PathBuf {
    harness::scratch("machines").join(name)
}

fn save(name: &str, text: &str) -> PathBuf {
    fs::write(scratch(name), text).expect("a writable folder");
    scratch(name)
}
