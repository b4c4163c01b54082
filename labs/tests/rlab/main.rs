//! `rlab` as its users meet it. One test binary links faster than five.

mod formats;
mod lecture;
mod limits;
mod manual;
mod pasted;
mod reading;
mod report;

fn run(arguments: &[&str], stdin: &[u8]) -> ryacc_labs::Outcome {
    ryacc_labs::run(arguments, &[("-", stdin)])
}

/// The command itself, for what needs the disk.
fn command(arguments: &[&str]) -> std::process::Output {
    std::process::Command::new(env!("CARGO_BIN_EXE_rlab")).args(arguments).output().unwrap()
}
