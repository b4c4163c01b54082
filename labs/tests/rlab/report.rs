//! The page of `rlab report`.

use std::fs;
use std::process::Command;

use crate::run;

const RULES: &[u8] = b"L -> '<' I '>'\nI -> & I | e";

#[test]
fn the_page_has_every_part_and_needs_nothing_else() {
    let page = run(&["report", "-"], b"S -> x S | y | S").stdout;
    for id in [
        "grammar",
        "parse",
        "sets",
        "ll",
        "lr0",
        "slr",
        "lalr",
        "lr1",
        "automaton",
        "sentences",
        "transformations",
    ] {
        assert!(page.contains(&format!("<section id=\"{id}\">")), "{id}");
    }
    assert!(page.contains("<svg ") && page.contains("ambiguous: y") && !page.contains("Left out"));
    assert!(!page.contains("src=") && !page.contains("href=\"http") && !page.contains("url("));
}

#[test]
fn the_page_never_replaces_its_grammar() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("moje gramatika č.bnf");
    fs::write(&path, RULES).unwrap();
    let name = path.to_str().unwrap();
    assert_eq!(crate::command(&["report", name, "-o", name]).status.code(), Some(2));
    assert_eq!(fs::read(&path).unwrap(), RULES);
}

/// The lines that `drive.js` writes after it has worked the page's controls.
fn drive(sentence: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let page = run(&["report", "-", sentence], RULES).stdout;
    let driver = format!("<script>{}</script></body>", include_str!("drive.js"));
    let path = folder.path().join("page.html");
    fs::write(&path, page.replace("</body>", &driver)).unwrap();

    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update", "--dump-dom"]);
    chromium.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium's sandbox cannot start as root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&path.metadata().unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    let dump =
        String::from_utf8(chromium.arg(&path).output().expect("chromium runs").stdout).unwrap();
    let log =
        dump.split_once("<xmp>").and_then(|(_, rest)| rest.split_once("</xmp>")).expect(&dump).0;
    log.lines().map(str::to_owned).collect()
}

#[test]
#[ignore = "needs chromium"]
fn chromium_steps_forward_and_back() {
    assert_eq!(
        drive("< & >"),
        [
            "step 1 of 7 | L # | < & > ε | < I >, 1 | L",
            "step 2 of 7 | < I > # | < & > ε |  | L < I >",
            "step 3 of 7 | I > # | & > ε | & I, 2 | L < I >",
            "step 2 of 7 | < I > # | < & > ε |  | L < I >",
            "step 7 of 7 | # | ε |  | L < I & I ε >",
            "step 7 of 7 | # | ε |  | L < I & I ε >",
            "step 1 of 7 | 0 | < & > ε | s2 | ",
            "step 4 of 7 | 0 < 2 & 4 I 6 | > ε | 3 r2 | < & I ε",
            "move good",
        ]
    );
    assert_eq!(drive("< & <").last().unwrap(), "move bad");
}
