//! Races ryacc's parsers against bison's, LALRPOP's and grmtools's.

mod inputs;

use std::path::{Path, PathBuf};

use fastrand::Rng;
use harness::{Contestant, command, gcc, heading, race, ratios, row, run, scratch};

const SIZE: usize = 2 << 20;
/// grmtools takes so long that its input is smaller.
const SMALL_SIZE: usize = SIZE / 8;

/// A title, the work, and its input.
const WORKLOADS: [(&str, &str, inputs::Input); 5] = [
    ("JSON, mixed", "json", inputs::mixed_json),
    ("JSON, records", "json", inputs::json_records),
    ("JSON tree, mixed", "tree", inputs::mixed_json),
    ("JSON tree, records", "tree", inputs::json_records),
    ("C-like expressions", "expr", inputs::expressions),
];

fn main() {
    for (mode, title, bison) in [
        ("ready", "Parsing ready tokens", "bison"),
        ("scans", "Scanning and parsing", "flex -Cf + bison"),
    ] {
        heading(title);
        for (title, work, input) in WORKLOADS {
            let [small, usual, large] = [SMALL_SIZE, SIZE, 10 * SIZE].map(|size| {
                let file = scratch("parse").join(format!("input-{size}"));
                std::fs::write(&file, input(&mut Rng::with_seed(1), size))
                    .expect("a writable folder");
                file
            });
            let rust = |name: &str, binary: &str, file: &Path, back_end: &str| {
                let mut command =
                    command(std::env::current_exe().unwrap().with_file_name(binary), [work, mode]);
                command.arg(file).arg(back_end);
                Contestant::in_memory(name, command)
            };
            let ours = |file: &Path| rust("ours", "with_ryacc", file, "");
            let peer = bison_peer(work, mode);
            let in_c = |file: &Path| Contestant::in_memory(bison, command(&peer, [file]));
            let lalrpop = [("LALRPOP", "table"), ("LALRPOP ascent", "ascent")]
                .map(|(name, back_end)| rust(name, "with_lalrpop", &usual, back_end));
            let times = race([ours(&usual), in_c(&usual)].into_iter().chain(lalrpop).collect());
            let mut figures = ratios(&times, &[bison, "LALRPOP", "LALRPOP ascent"]);
            figures.extend(ratios(
                &race(vec![ours(&small), rust("grmtools", "with_grmtools", &small, "")]),
                &["grmtools"],
            ));
            let growth = race(vec![ours(&large)]).seconds("ours") / times.seconds("ours");
            figures.push(format!("{growth:.1}× the time at 10× the input"));
            row(title, &figures);

            let repairing =
                ["parse", "parse_with"].map(|name| rust(name, "with_repair", &usual, name));
            let times = race([ours(&usual)].into_iter().chain(repairing).collect());
            let time = |name| {
                format!(
                    "`{name}` takes {:.2}× the time",
                    times.seconds(name) / times.seconds("ours")
                )
            };
            row("  with repair", &["parse", "parse_with"].map(time));
        }
    }
}

fn bison_peer(work: &str, mode: &str) -> PathBuf {
    let (sources, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("bison"), scratch("parse"));
    let tokens = if work == "expr" { "expr.l" } else { "json.l" };
    let program = folder.join(format!("bison-{work}-{mode}"));
    run(command("flex", ["-Cf", "-o", "scanner.c"]).arg(sources.join(tokens)).current_dir(&folder));
    run(command("bison", ["-o", "parser.c"])
        .arg(sources.join(format!("{work}.y")))
        .current_dir(&folder));
    let mut compiler = gcc();
    compiler
        .args(["-I.", "-DSCANNER=\"scanner.c\"", "parser.c"])
        .args((mode == "scans").then_some("-DSCANS"));
    run(compiler.arg("-I").arg(sources).arg("-o").arg(&program).current_dir(&folder));
    program
}
