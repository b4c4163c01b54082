//! Each spec in `specs/` holds its own tests. They run on every engine, and must pass clippy.

use std::fs;
use std::path::Path;

use ryacc_tests::Project;

#[test]
fn the_tests_in_the_specs_pass() {
    let project = Project::new();
    let (mut root, mut tests) = (String::from("#![forbid(unsafe_code)]\n"), 0);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scanner/specs");
    for file in fs::read_dir(folder).unwrap() {
        let path = file.unwrap().path();
        let (name, spec) =
            (path.file_stem().unwrap().display(), fs::read_to_string(&path).unwrap());
        for (engine, options) in crate::engines() {
            // A stream's tokens cannot borrow, and a spec that asks for a stream always gets one.
            if options.stream && (spec.contains("'input str") || spec.contains("%option stream")) {
                continue;
            }
            let scanner = crate::generate(&path.to_string_lossy(), &spec, &options);
            project.write(&format!("{name}_{engine}.rs"), scanner);
            root += &format!("mod {name}_{engine};\n");
            tests += spec.matches("#[test]").count();
        }
    }
    project.write("root.rs", root);
    // Without debug assertions a scanner reads by the block, as it does in a release.
    let flags = ["--test", "-Cdebug-assertions=off", "-Coverflow-checks=on"];
    let program = project.compile("clippy-driver", "root.rs", &flags);
    let output = program.unwrap_or_else(|messages| panic!("{messages}")).output(&["--quiet"], "");
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(report.contains(&format!("ok. {tests} passed")), "{report}");
}
