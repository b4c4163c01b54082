//! Races programs against each other: interleaved rounds, equal checksums, medians of processor time.
//!
//! A suite is a package beside this one, with a binary of the package's name. It makes its inputs and
//! its C peers under [`scratch`], calls [`race`], and prints with [`heading`] and [`row`]. Every
//! contestant is a process of its own, so that C peers need no `unsafe`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use nix::time::{ClockId, clock_gettime};

/// The environment variable `ROUNDS` overrides this.
const ROUNDS: usize = 7;

pub struct Contestant {
    name: String,
    command: Command,
    times_itself: bool,
}

impl Contestant {
    /// A program that ends in [`serve`], or in its twin in `contestant.h`.
    pub fn in_memory(name: &str, command: Command) -> Self {
        Self { name: name.to_owned(), command, times_itself: true }
    }

    /// A program that is timed from start to end. Its standard output is its checksum.
    pub fn whole(name: &str, command: Command) -> Self {
        Self { name: name.to_owned(), command, times_itself: false }
    }

    fn run(&mut self) -> (String, f64) {
        let before = seconds_of_children();
        let output = run(&mut self.command);
        if !self.times_itself {
            return (output, seconds_of_children() - before);
        }
        let (checksum, seconds) = output.trim().rsplit_once(' ').expect("a checksum and a time");
        (checksum.to_owned(), seconds.parse().expect("a time"))
    }
}

/// Each contestant's time in each round.
pub struct Times(Vec<(String, Vec<f64>)>);

impl Times {
    pub fn seconds(&self, name: &str) -> f64 {
        median(self.of(name).to_vec())
    }

    /// How many times as fast as `peer` the first contestant is.
    pub fn ratio(&self, peer: &str) -> f64 {
        self.ratio_of(&self.0[0].0, peer)
    }

    /// Rounds are compared one by one, since a shared machine changes its speed between them.
    pub fn ratio_of(&self, name: &str, peer: &str) -> f64 {
        median(
            self.of(peer).iter().zip(self.of(name)).map(|(theirs, ours)| theirs / ours).collect(),
        )
    }

    fn of(&self, name: &str) -> &[f64] {
        &self.0.iter().find(|entry| entry.0 == name).expect("a contestant's name").1
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Runs the contestants in turn, round after round. Ours comes first. Panics if checksums differ.
pub fn race(contestants: Vec<Contestant>) -> Times {
    let rounds = std::env::var("ROUNDS").map_or(ROUNDS, |text| text.parse().expect("a number"));
    race_for(rounds, contestants)
}

/// Like [`race`], for work that is too slow for the usual number of rounds.
pub fn race_for(rounds: usize, mut contestants: Vec<Contestant>) -> Times {
    let mut times = vec![Vec::new(); contestants.len()];
    let mut agreed = None;
    for _ in 0..rounds {
        for (contestant, times) in contestants.iter_mut().zip(&mut times) {
            let (checksum, seconds) = contestant.run();
            let expected = agreed.get_or_insert_with(|| checksum.clone());
            assert_eq!(&checksum, expected, "the checksum of {}", contestant.name);
            times.push(seconds);
        }
    }
    let names = contestants.into_iter().map(|contestant| contestant.name);
    Times(names.zip(times).collect())
}

/// In a contestant: prints the work's checksum, and the least processor time of three passes after a first.
pub fn serve(mut work: impl FnMut() -> u64) {
    let now = || {
        let time = clock_gettime(ClockId::CLOCK_THREAD_CPUTIME_ID).expect("a processor clock");
        time.num_nanoseconds() as f64 / 1e9
    };
    let checksum = work();
    let passes = (0..3).map(|_| {
        let start = now();
        assert_eq!(std::hint::black_box(work()), checksum);
        now() - start
    });
    println!("{checksum} {:.9}", passes.fold(f64::MAX, f64::min));
}

fn seconds_of_children() -> f64 {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).expect("resource usage");
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}

/// The most memory that a run of `command` holds, by GNU time.
pub fn peak_megabytes(command: &Command) -> f64 {
    let log = scratch("harness").join(format!("memory-{}", std::process::id()));
    let mut timed = Command::new("/usr/bin/time");
    timed.args(["-f", "%M", "-o"]).arg(&log).arg(command.get_program()).args(command.get_args());
    timed.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    run(timed.stdout(Stdio::null()));
    let kilobytes = std::fs::read_to_string(&log).expect("time's log");
    kilobytes.trim().parse::<f64>().expect("a size") / 1024.0
}

pub fn command<Argument: AsRef<OsStr>>(
    program: impl AsRef<OsStr>,
    arguments: impl IntoIterator<Item = Argument>,
) -> Command {
    let mut command = Command::new(program);
    command.args(arguments);
    command
}

/// The standard output of a command that must succeed.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// `gcc -O2`, with `contestant.h` on its path.
pub fn gcc() -> Command {
    command("gcc", ["-O2", "-w", "-I", env!("CARGO_MANIFEST_DIR")])
}

/// The project's root folder.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("benches/harness").to_owned()
}

/// One of the project's release binaries.
pub fn ours(name: &str) -> PathBuf {
    root().join("target/release").join(name)
}

/// A folder for a suite's inputs and peers.
pub fn scratch(suite: &str) -> PathBuf {
    let folder = root().join("benches/target/scratch").join(suite);
    std::fs::create_dir_all(&folder).expect("a writable folder");
    folder
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

pub fn heading(title: &str) {
    println!("\n{title}");
}

/// One line of results: what was done, and figures such as `1.31× logos`.
pub fn row(work: &str, figures: &[String]) {
    println!("  {work:<36}{}", figures.join(", "));
}

/// `1.31× logos` for each of `peers`.
pub fn ratios(times: &Times, peers: &[&str]) -> Vec<String> {
    peers.iter().map(|peer| format!("{:.2}× {peer}", times.ratio(peer))).collect()
}
