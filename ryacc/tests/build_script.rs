//! What a build script finds in `OUT_DIR`.

use std::process::Command;
use std::{env, fs};

use ryacc::Builder;

#[test]
fn two_specs_cannot_share_a_file() {
    // Cargo sets `OUT_DIR` and the working folder for a build script, so this runs itself again.
    if env::var_os("IN_BUILD_SCRIPT").is_none() {
        let folder = tempfile::tempdir().unwrap();
        let mut script = Command::new(env::current_exe().unwrap());
        script
            .current_dir(&folder)
            .env("OUT_DIR", folder.path().join("out"))
            .env("IN_BUILD_SCRIPT", "");
        let run = script.output().unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
        return assert!(folder.path().join("out/json/parser_y.rs").exists());
    }
    for language in ["sql", "json"] {
        fs::create_dir(language).unwrap();
        fs::write(format!("{language}/parser.y"), format!("%% s: {language}; {language}: ;"))
            .unwrap();
    }
    let file = Builder::new("sql/parser.y").report_file("states").build().unwrap();
    let first = fs::read(&file).unwrap();
    ryacc::build("json/../sql/parser.y").unwrap();

    let refusal = ryacc::build("json/parser.y").unwrap_err().to_string();
    assert!(refusal.starts_with("sql/parser.y and json/parser.y would both be written to"));
    assert!(refusal.ends_with(r#"`Builder::new("json/parser.y").output("json/parser_y.rs")`"#));
    assert!(Builder::new("json/parser.y").output("x/../parser_y.rs").build().is_err());
    assert_eq!(fs::read(&file).unwrap(), first);

    let apart = Builder::new("json/parser.y").output("json/parser_y.rs");
    assert!(
        apart
            .clone()
            .report_file("states")
            .build()
            .unwrap_err()
            .to_string()
            .contains("report_file")
    );
    apart.build().unwrap();
}
