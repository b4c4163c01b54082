//! Races rlex's scanners against those of logos, flex and re2c, and rlex itself against flex.
//!
//! With arguments it runs only those parts: `stream`, `positions`, `generation`, or workloads by name.

mod generation;
mod inputs;
mod peers;
mod workloads;

use std::fs::{self, File};
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::{Contestant, command, geometric_mean, heading, peak_megabytes, race, ratios, row};
use peers::Peers;
use workloads::{UNTUNED, WITH_POSITIONS, WORKLOADS, Workload};

const MEGABYTE: usize = 1_000_000;
const SIZE: usize = 8 * MEGABYTE;
const RE2C_FLAGS: [&str; 3] = ["-s", "-b", "-g"];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--serve", tool, name, path] => {
            let workload =
                WORKLOADS.iter().chain(UNTUNED).find(|it| it.name == name).expect("a workload");
            let scan = match tool {
                "rlex" => workload.rlex,
                "positions" => WITH_POSITIONS.iter().find(|it| it.0 == name).expect("a scanner").1,
                _ => workload.logos,
            };
            let text = fs::read_to_string(path).expect("the input");
            harness::serve(|| scan(&text));
        }
        ["--stream", ref paths @ ..] => {
            let chain = |before: Box<dyn Read>, path| -> Box<dyn Read> {
                Box::new(before.chain(File::open(path).expect("the input")))
            };
            let files = paths.iter().fold(Box::new(std::io::empty()) as _, chain);
            println!("{}", workloads::c::rlex_stream(BufReader::new(files)));
        }
        ref parts => {
            let is_asked = |part| parts.is_empty() || parts.contains(&part);
            let folder = harness::scratch("scan");
            for (title, workloads) in
                [("Scanning in memory", WORKLOADS), ("Scanning other languages", UNTUNED)]
            {
                in_memory(title, &folder, workloads.iter().filter(|it| is_asked(it.name)));
            }
            if is_asked("stream") {
                stream(&folder);
            }
            if is_asked("positions") {
                positions(&folder);
            }
            if is_asked("generation") {
                generation::measure(&folder);
            }
        }
    }
}

fn this_program(arguments: &[&str], input: &Path) -> Command {
    let mut this = command(std::env::current_exe().expect("this program"), arguments);
    this.arg(input);
    this
}

fn input(folder: &Path, workload: &Workload, size: usize) -> PathBuf {
    let path = folder.join(format!("{}-{size}.txt", workload.name));
    if !path.exists() {
        fs::write(&path, (workload.input)(size)).expect("a writable folder");
    }
    path
}

fn megabytes(path: &Path) -> f64 {
    fs::metadata(path).expect("the input").len() as f64 / MEGABYTE as f64
}

/// How long each byte of `large` takes, as a multiple of a byte of `small`.
fn growth(small: &Path, large: &Path, contestant: impl Fn(&Path) -> Contestant) -> String {
    let per_byte = |input| race(vec![contestant(input)]).seconds("rlex") / megabytes(input);
    format!("{:.2}× the time per byte at ten times the input", per_byte(large) / per_byte(small))
}

fn in_memory<'a>(title: &str, folder: &Path, workloads: impl Iterator<Item = &'a Workload>) {
    const PEERS: [&str; 3] = ["logos", "flex -Cf", "re2c"];
    let mut all = [const { Vec::new() }; PEERS.len()];
    for workload in workloads {
        if all[0].is_empty() {
            heading(title);
        }
        let (text, peers) = (input(folder, workload, SIZE), Peers::of(workload.name, folder));
        let in_rust = |tool, text: &Path| {
            Contestant::in_memory(tool, this_program(&["--serve", tool, workload.name], text))
        };
        let in_c = |name, program| Contestant::in_memory(name, command(program, [&text]));
        let mut contestants =
            vec![in_rust("rlex", &text), in_rust("logos", &text), in_c("flex -Cf", peers.flex())];
        contestants.extend(RE2C_FLAGS.map(|flag| in_c(flag, peers.re2c(&[flag]))));
        let times = race(contestants);

        let best_re2c =
            RE2C_FLAGS.map(|flag| times.ratio(flag)).into_iter().fold(f64::MAX, f64::min);
        let found = [times.ratio("logos"), times.ratio("flex -Cf"), best_re2c];
        let mut figures = vec![format!("{:.0} MB/s", megabytes(&text) / times.seconds("rlex"))];
        for ((peer, ratio), all) in PEERS.iter().zip(found).zip(&mut all) {
            figures.push(format!("{ratio:.2}× {peer}"));
            all.push(ratio);
        }
        figures
            .push(growth(&text, &input(folder, workload, 10 * SIZE), |text| in_rust("rlex", text)));
        row(workload.title, &figures);
    }
    if all[0].len() > 1 {
        let means =
            PEERS.iter().zip(&all).map(|(peer, all)| format!("{:.2}× {peer}", geometric_mean(all)));
        row("geometric mean", &means.collect::<Vec<_>>());
    }
}

fn positions(folder: &Path) {
    heading("Scanning with lines and columns");
    for workload in
        WORKLOADS.iter().filter(|it| WITH_POSITIONS.iter().any(|with| with.0 == it.name))
    {
        let text = input(folder, workload, SIZE);
        let serving = |name, tool| {
            Contestant::in_memory(name, this_program(&["--serve", tool, workload.name], &text))
        };
        let times = race(vec![serving("rlex", "positions"), serving("offsets alone", "rlex")]);
        let speed = format!("{:.0} MB/s", megabytes(&text) / times.seconds("rlex"));
        row(workload.title, &[vec![speed], ratios(&times, &["offsets alone"])].concat());
    }
}

fn stream(folder: &Path) {
    heading("Scanning a stream");
    let [small, large] = [10, 100].map(|size| input(folder, &WORKLOADS[0], size * MEGABYTE));
    let ours = |input: &Path| Contestant::whole("rlex", this_program(&["--stream"], input));
    let flex = command(Peers::of("c", folder).flex_stream(), [&large]);
    let times = race(vec![ours(&large), Contestant::whole("flex", flex)]);
    row(
        "C tokens from a file",
        &[ratios(&times, &["flex"]), vec![growth(&small, &large, ours)]].concat(),
    );

    let peak = |copies: usize| {
        peak_megabytes(this_program(&["--stream"], &large).args(vec![&large; copies - 1]))
    };
    row("memory", &[format!("{:.1} MB on 100 MB", peak(1)), format!("{:.1} MB on 1 GB", peak(10))]);
}
