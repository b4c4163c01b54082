//! The `rlex` command.

#![cfg(feature = "cli")]

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::TempDir;

fn folder_with(spec: impl AsRef<[u8]>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.l"), spec).unwrap();
    folder
}

/// The status, standard output and standard error.
fn rlex(folder: &TempDir, arguments: &str, input: &[u8]) -> (i32, String, String) {
    let mut command = cargo_bin_cmd!("rlex");
    let output =
        command.current_dir(folder).args(arguments.split(' ')).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn files(folder: &TempDir) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn the_scanner_goes_where_it_is_told() {
    let folder = folder_with("%%\na ;\n");
    rlex(&folder, "--check a.l", b"");
    let (_, printed, statistics) = rlex(&folder, "-tv a.l", b"");
    assert!(statistics.contains("1 rules"));
    assert_eq!(files(&folder), ["a.l"]);
    assert_eq!(rlex(&folder, "-v -n a.l", b""), (0, String::new(), String::new()));
    assert_eq!(rlex(&folder, "-o - a.l", b"").1, printed);
    rlex(&folder, "-ob.rs a.l", b"");
    assert_eq!(rlex(&folder, "--outfile=- a.l", b"").1, printed);
    rlex(&folder, "-", b"%option outfile=\"c.rs\"\n%%");
    assert_eq!(files(&folder), ["a.l", "a_l.rs", "b.rs", "c.rs"]);
    assert_eq!(fs::read_to_string(folder.path().join("a_l.rs")).unwrap(), printed);
}

/// The flags of `flex --help` that rlex accepts without effect, and some that only its manual has.
const NEEDLESS_FLAGS: &str = "-Ca --align -Ce --ecs -Cf -CF -Cm --meta-ecs -Cr --read -f --full -F \
    --fast -Cem -C -b --backup -p --perf-report -T --trace --hex -Sa --skel=a --yyclass=A \
    --header-file=a.h --header=a.h --tables-file --tables-file=a --backup-file=a -7 --7bit -8 --8bit \
    -B --batch -I --interactive -+ --c++ -DA -DA=1 -L --noline -Pzz --prefix=zz -R --reentrant \
    --bison-bridge --bison-locations --stdinit --nostdinit --nounistd --noyy_top_state --noyyget_in \
    --noyywrap --yywrap --yymore --reject --noreject --stack --tables-verify -c -n";

/// The other flags of `flex --help`, each with the `%option` that does the same.
const HONOURED_FLAGS: [(&str, &str); 10] = [
    ("-d --debug", "debug"),
    ("-s --nodefault", "nodefault"),
    ("-w --nowarn", "nowarn"),
    ("-v --verbose", "verbose"),
    ("-i --case-insensitive", "caseless"),
    ("-l --lex-compat", "lex-compat"),
    ("-X --posix-compat --posix", "posix"),
    ("--yylineno", "yylineno"),
    ("--main", "main"),
    ("--noinput", "noinput"),
];

#[test]
fn each_flag_of_flex_is_honoured_or_changes_nothing() {
    let run = |flag: &str, option: &str| {
        let folder = folder_with(format!("%option {option}\n%%\nab{{2}} input();\nc ;\nc ;\n"));
        let outcome = rlex(&folder, &format!("{flag} --stdout a.l"), b"");
        assert!(outcome.0 == 0 && files(&folder) == ["a.l"], "{flag}: {}", outcome.2);
        outcome
    };
    let plain = run("-t", "");
    NEEDLESS_FLAGS.split(' ').for_each(|flag| assert!(run(flag, "") == plain, "{flag}"));
    for (flags, option) in HONOURED_FLAGS {
        let expected = run("-t", option);
        assert!(expected != plain, "{option}");
        flags.split(' ').for_each(|flag| assert!(run(flag, "") == expected, "{flag}"));
    }
    assert!(run("-d --nodebug --yylineno --noyylineno", "") == plain);
    assert!(run("--nodebug -d", "") == run("-d", ""));
    for (flags, printed) in [("-? -h --help", "Usage"), ("-V --version", "rlex 0.")] {
        assert!(flags.split(' ').all(|flag| rlex(&folder_with(""), flag, b"").1.contains(printed)));
    }
}

#[test]
fn the_environment_does_not_change_what_a_pattern_means() {
    let folder = folder_with("%%\nab{2} ;\n");
    let mut command = cargo_bin_cmd!("rlex");
    command.current_dir(&folder).args(["--scan", "-", "a.l"]).env("POSIXLY_CORRECT", "1");
    command.write_stdin("abb").assert().stdout("1\t0\t3\n");
}

#[test]
fn scan_prints_the_matches() {
    let folder = folder_with("%x B\n%%\n<B>ab { return '}'; }\n<B>ab ;\n");
    let (_, matches, warnings) = rlex(&folder, "-iw --scan - --start B a.l", b"AB\xc5\xbe\xff");
    assert_eq!((matches.as_str(), warnings.as_str()), ("1\t0\t2\n0\t2\t4\n0\t4\t5\n", ""));
    assert_eq!(rlex(&folder, "--scan - --start C a.l", b"").0, 2);
}

#[test]
fn a_faulty_spec_leaves_the_old_scanner() {
    let folder = folder_with("%%\na{400} ;\n");
    fs::write(folder.path().join("a_l.rs"), "old").unwrap();
    let (status, _, errors) = rlex(&folder, "--max-dfa-states 100 a.l", b"");
    assert!(status == 1 && errors.contains("a.l:2:1"));
    assert_eq!(fs::read_to_string(folder.path().join("a_l.rs")).unwrap(), "old");
    for wrong in ["missing.l", "--nonsense a.l", "-o a.l a.l"] {
        assert_eq!(rlex(&folder, wrong, b"").0, 2);
    }
}

#[test]
fn a_legacy_code_page_matters_only_outside_comments() {
    assert_eq!(rlex(&folder_with(b"/* \x9e */\r\n%%\r\na { /* \x9e */ }"), "a.l", b"").0, 0);
    let folder = folder_with(b"%%\n\x9e ;\n");
    assert!(rlex(&folder, "a.l", b"").2.contains("--encoding"));
    assert_eq!(
        rlex(&folder, "--encoding windows-1250 --scan - a.l", "ž".as_bytes()).1,
        "1\t0\t2\n"
    );
}

#[test]
fn the_limit_on_the_size_of_a_spec_can_be_raised() {
    let folder = folder_with(format!("/*{}*/\n%%\na ;\n", " ".repeat(4 << 20)));
    let refusal = "error: cannot read a.l: it is larger than 4 MiB; \
                   raise the limit with `--max-size MIB`\n";
    assert_eq!(rlex(&folder, "--check a.l", b""), (2, String::new(), refusal.to_owned()));
    assert_eq!(rlex(&folder, "--check --max-size 5 a.l", b"").0, 0);
    assert_eq!(rlex(&folder, &format!("--check --max-size {} a.l", usize::MAX), b"").0, 0);
}

#[test]
fn warnings_can_be_hidden_or_made_errors() {
    let folder = folder_with("%%\na ;\na ;\n");
    let (status, _, errors) = rlex(&folder, "-Werror a.l", b"");
    assert!(status == 1 && errors.starts_with("error: this rule can never match"));
    assert_eq!(files(&folder), ["a.l"]);
    for flags in ["-w", "-Wnone", "-Werror,none"] {
        assert_eq!(rlex(&folder, &format!("{flags} a.l"), b""), (0, String::new(), String::new()));
    }
    assert!(rlex(&folder, "-Wnone,error -Wall,no-error a.l", b"").2.starts_with("warning: "));
    assert_eq!(rlex(&folder, "-Wsome a.l", b"").0, 2);
}
