//! A user's first build: a crate with one parser of C-like expressions, from nothing.
//! Both generators have their least features.

use std::fs;
use std::path::Path;

use harness::{Contestant, command, heading, race_for, root, row, run};

pub fn race_lalrpop(folder: &Path) {
    let (root, specs) = (root(), root().join("benches/parse"));
    let read = |name: &str| fs::read_to_string(specs.join(name)).expect("a spec");
    let mix = "fn mix(hash: u64, value: u64) -> u64 { hash ^ value }\n";
    let ours = user_crate(
        "ours",
        folder,
        &format!(
            "[build-dependencies]\nryacc = {{ path = {:?}, default-features = false }}\nryacc-lex = {{ path = {:?}, default-features = false }}",
            root.join("ryacc"),
            root.join("rlex")
        ),
        &[
            (
                "build.rs",
                "fn main() { rlex::build(\"src/expr.l\").unwrap(); ryacc::build(\"src/expr.y\").unwrap(); }",
            ),
            ("src/expr.l", &read("ours/expr.l")),
            ("src/expr.y", &read("ours/expr.y").replace("use parse::mix;", mix)),
            (
                "src/lib.rs",
                "include!(concat!(env!(\"OUT_DIR\"), \"/expr_y.rs\"));\npub mod scanner { include!(concat!(env!(\"OUT_DIR\"), \"/expr_l.rs\")); }",
            ),
        ],
    );
    // Without its features LALRPOP has no lexer, so this crate has only a parser and its tokens.
    let tokens = read("lalrpop/expr.tokens");
    let variants = tokens.lines().filter_map(|line| line.split_once("=> ExprToken::"));
    let variants: String = variants.map(|(_, variant)| variant.replace(['<', '>'], "")).collect();
    let grammar = read("lalrpop/expr.lalrpop").replace("use parse::", "use crate::") + &tokens;
    let lalrpop = user_crate(
        "LALRPOP",
        folder,
        "[dependencies]\nlalrpop-util = { version = \"0.23\", default-features = false }\n\
         [build-dependencies]\nlalrpop = { version = \"0.23\", default-features = false }",
        &[
            ("build.rs", "fn main() { lalrpop::process_src().unwrap(); }"),
            ("src/expr.lalrpop", &grammar),
            (
                "src/lib.rs",
                &format!(
                    "{mix}#[derive(Clone, Debug)] pub enum ExprToken {{ {variants} }}\nlalrpop_util::lalrpop_mod!(pub expr);"
                ),
            ),
        ],
    );
    heading("A clean debug build of a user's crate");
    let times = race_for(3, vec![ours, lalrpop]);
    let (seconds, share) = (times.seconds("ours"), 1.0 / times.ratio("LALRPOP"));
    row("Processor time", &[format!("{share:.2} of LALRPOP's"), format!("{seconds:.1} s")]);
}

fn user_crate(name: &str, folder: &Path, dependencies: &str, files: &[(&str, &str)]) -> Contestant {
    let folder = folder.join(name);
    let manifest =
        format!("[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n{dependencies}\n");
    fs::create_dir_all(folder.join("src")).expect("a writable folder");
    for (file, text) in [("Cargo.toml", manifest.as_str())].iter().chain(files) {
        fs::write(folder.join(file), text).expect("a writable folder");
    }
    run(command("cargo", ["fetch"]).current_dir(&folder));
    let mut build = command("sh", ["-c", "rm -rf target && cargo build --offline"]);
    // Cargo builds a path dependency incrementally, which takes longer; a user's come from git.
    build.current_dir(folder).env("CARGO_INCREMENTAL", "0");
    Contestant::whole(name, build)
}
