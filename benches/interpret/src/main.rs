//! How fast `cargo ryacc run` is from start to end, on the specs of the examples.

use std::process::Stdio;

use fastrand::Rng;
use harness::{Contestant, command, heading, ours, race, root, row, scratch};

const BYTES: usize = 10_000_000;

fn main() {
    heading("cargo ryacc run");
    let mut rng = Rng::with_seed(1);
    let json = format!("[{}null]", repeated(|| record(&mut rng)));
    measure("JSON", "json", &json);
    measure("Lua, with repair", "lua", &repeated(|| function(&mut rng)));
}

fn measure(title: &str, example: &str, text: &str) {
    let file = scratch("interpret").join(example);
    std::fs::write(&file, text).expect("a writable folder");
    let specs =
        ["l", "y"].map(|kind| root().join(format!("examples/{example}/src/{example}.{kind}")));
    let contestant = |name, flags: &[&str]| {
        let mut run = command(ours("cargo-ryacc"), ["run"]);
        run.args(&specs).arg(&file).args(flags).stdout(Stdio::null());
        Contestant::whole(name, run)
    };
    let times = race(vec![contestant("into a tree", &["--quiet"]), contestant("and printed", &[])]);
    let speed = |name| format!("{:.0} MB/s {name}", text.len() as f64 / 1e6 / times.seconds(name));
    row(title, &["into a tree", "and printed"].map(speed));
}

fn repeated(mut piece: impl FnMut() -> String) -> String {
    let mut text = String::new();
    while text.len() < BYTES {
        text += &piece();
    }
    text
}

fn name(rng: &mut Rng) -> String {
    (0..rng.usize(1..10)).map(|_| rng.lowercase()).chain(['_']).collect()
}

fn record(rng: &mut Rng) -> String {
    let (id, name, score) = (rng.u32(..), name(rng), rng.f32());
    let tags = Vec::from_iter((0..rng.usize(..5)).map(|_| rng.u8(..)));
    format!(
        r#"{{"id": {id}, "name": "{name}", "score": {score}, "tags": {tags:?}, "open": {}}},"#,
        rng.bool()
    ) + "\n"
}

fn function(rng: &mut Rng) -> String {
    let [function, list, total, field] = [(); 4].map(|()| name(rng));
    let limit = rng.u16(..);
    format!(
        "local function {function}({list})
  local {total} = 0
  for _, item in ipairs({list}) do
    if item.{field} < {limit} then {total} = {total} + item.{field} * 2 else print(\"too large\", item) end
  end
  return {{ {field} = {total}, #{list} }}
end
"
    )
}
