//! The examples of the README, the tutorial, the recipes and the references do what the pages say.
//!
//! A code block that starts with a comment naming a file is that file. A `console` block runs the
//! files so far, and shows what they print.

use std::fs;
use std::path::Path;
use std::process::Command;

use ryacc_tests::Project;

fn page(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)).unwrap()
}

/// Each block's language and text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// Follows a page, and gives the number of commands that were run.
fn follow(page: &str) -> usize {
    let (project, mut commands) = (Project::new(), 0);
    fs::create_dir(project.path().join("src")).unwrap();
    let mut dependencies = None;
    for (language, text) in blocks(page) {
        let comment = text.lines().next().unwrap().trim_matches(['/', '*', ' ']);
        if comment.starts_with("src/") {
            project.write(comment, text);
        } else if text.starts_with("[dependencies]") {
            dependencies = Some(text);
        } else if language == "console" && text.starts_with("$ cargo run -q") {
            let program = build(&project, dependencies);
            for run in text.split("$ cargo run -q").skip(1) {
                let (arguments, expected) = run.split_once('\n').unwrap();
                let arguments: Vec<&str> = arguments.split('\'').skip(1).step_by(2).collect();
                assert_eq!(program.run(&arguments, ""), expected);
                commands += 1;
            }
        }
    }
    commands
}

/// Does what the page's `build.rs` and Cargo would.
fn build(project: &Project, dependencies: Option<&str>) -> ryacc_tests::Program {
    let folder = project.path();
    for file in fs::read_dir(folder.join("src")).unwrap() {
        let spec = file.unwrap().path();
        let output =
            |suffix: &str| folder.join(format!("{}{suffix}", spec.file_stem().unwrap().display()));
        match spec.extension().unwrap().to_str() {
            Some("l") => _ = rlex::Builder::new(&spec).output(output("_l.rs")).build().unwrap(),
            Some("y") => {
                _ = ryacc::Builder::new(&spec)
                    .warnings("error")
                    .output(output("_y.rs"))
                    .build()
                    .unwrap()
            }
            _ => {}
        }
    }
    project.write(
        "Cargo.toml",
        format!("[package]\nname = \"page\"\nedition = \"2024\"\n{}", dependencies.unwrap_or("")),
    );
    let mut cargo = Command::new("cargo");
    cargo
        .args(["rustc", "--target-dir=target", "--", "-Dwarnings"])
        .env("OUT_DIR", folder)
        .current_dir(folder);
    let output = cargo.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    ryacc_tests::Program { path: folder.join("target/debug/page") }
}

fn follow_recipes(with_dependencies: bool) -> usize {
    let recipes = page("docs/recipes.md");
    recipes
        .split("\n## ")
        .filter(|recipe| recipe.contains("[dependencies]") == with_dependencies)
        .map(follow)
        .sum()
}

#[test]
fn readme() {
    assert_eq!(follow(&page("README.md")), 2);
}

#[test]
fn tutorial() {
    assert_eq!(follow(&page("docs/tutorial.md")), 7);
}

#[test]
fn errors() {
    assert_eq!(follow(&page("docs/errors.md")), 2);
}

#[test]
fn recipes() {
    assert_eq!(follow_recipes(false), 6);
}

#[test]
#[ignore = "needs logos and bumpalo from the registry"]
fn recipes_with_other_crates() {
    assert_eq!(follow_recipes(true), 4);
}

#[test]
fn grammars_of_the_reference() {
    let (project, reference) = (Project::new(), page("docs/ryacc.md"));
    let grammars: Vec<_> = blocks(&reference).filter(|block| block.0 == "yacc").collect();
    assert!(grammars.len() >= 3);
    for (_, text) in grammars {
        let builder = ryacc::Builder::new(project.write("g.y", text).path().join("g.y"));
        builder.warnings("error").output(project.path().join("g.rs")).build().unwrap();
        project
            .compile("rustc", "g.rs", &["--crate-type=lib"])
            .unwrap_or_else(|messages| panic!("{messages}"));
    }
}

/// A spec's `main` holds its assertions.
#[test]
fn grammars_with_the_users_own_types() {
    let (project, mut root) = (Project::new(), String::new());
    let page = page("docs/own-types.md");
    for (index, (_, text)) in blocks(&page).filter(|block| block.0 == "yacc").enumerate() {
        project.write("g.y", text.replace("fn main", "#[test] fn main"));
        let builder = ryacc::Builder::new(project.path().join("g.y")).warnings("error");
        builder.output(project.path().join(format!("g{index}.rs"))).build().unwrap();
        root += &format!("pub mod g{index};\n");
    }
    let program = project.write("root.rs", root).compile("rustc", "root.rs", &["--test"]);
    assert!(program.unwrap_or_else(|it| panic!("{it}")).run(&[], "").contains("ok. 6 passed"));
}

/// A spec's `main` holds its assertions.
#[test]
fn scanners_of_the_reference() {
    let pages = page("docs/rlex.md") + &page("docs/from-flex.md");
    let (project, mut root) = (Project::new(), String::from("#![allow(dead_code)]\n"));
    for (index, (_, text)) in blocks(&pages).filter(|block| block.0 == "lex").enumerate() {
        project.write("s.l", text.replace("fn main", "#[test] fn main"));
        let builder = rlex::Builder::new(project.path().join("s.l")).warnings("error");
        builder.output(project.path().join(format!("s{index}.rs"))).build().unwrap();
        root += &format!("mod s{index};\n");
    }
    let program = project.write("root.rs", root).compile("rustc", "root.rs", &["--test"]);
    assert!(program.unwrap_or_else(|it| panic!("{it}")).run(&[], "").contains("ok. 6 passed"));
}
