//! `cargo ryacc check` on generated files that stand beside their specs. `scripts/check-install` tries it
//! on a crate with a build script, which has to compile the generators.

use std::fs;
use std::process::Command;

use ryacc_spec::{Diagnostics, Source};
use serde_json::Value;

const MANIFEST: &str = "[package]\nname = \"a\"\nedition = \"2024\"\n[workspace]\n";

/// The standard output and error for a crate of this one spec.
fn check(name: &str, spec: &str, flags: &[&str]) -> (String, String) {
    let (folder, source, mut report) =
        (tempfile::tempdir().unwrap(), Source::new(name, spec), Diagnostics::new());
    let generated = match name {
        "a.l" => rlex::generate(&source, &Default::default(), &mut report),
        _ => ryacc::generate(&source, &Default::default(), &mut report),
    };
    let generated = generated.unwrap_or_else(|| panic!("{}", report.render(&source, false)));
    let (module, src) = (name.replace('.', "_"), folder.path().join("src"));
    fs::create_dir(&src).unwrap();
    fs::write(folder.path().join("Cargo.toml"), MANIFEST).unwrap();
    fs::write(src.join("lib.rs"), format!("pub mod {module};")).unwrap();
    fs::write(src.join(module + ".rs"), generated).unwrap();
    fs::write(src.join(name), spec).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-ryacc"));
    command.current_dir(&src).env("CARGO_TARGET_DIR", folder.path()).args(["check", "--quiet"]);
    let output = command.args(flags).output().unwrap();
    assert_eq!(output.status.code(), Some(101));
    [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap()).into()
}

/// Each of rustc's errors must be at a `«…»` of the spec, and each of those must have one.
fn assert_errors_at_marks(name: &str, marked: &str) {
    let spec = marked.replace(['«', '»'], "");
    let offsets = marked.match_indices(['«', '»']).enumerate().map(|(count, it)| it.0 - 2 * count);
    let expected: Vec<[usize; 2]> = Vec::from_iter(offsets).as_chunks().0.to_vec();
    let (mut found, mut shown) = (Vec::new(), String::new());
    for line in check(name, &spec, &["--message-format", "json"]).0.lines() {
        let message = &serde_json::from_str::<Value>(line).unwrap()["message"];
        let mut spans = message["spans"].as_array().into_iter().flatten();
        if let Some(span) = spans.find(|it| it["is_primary"] == true && message["level"] == "error")
        {
            let number = |key: &str| span[key].as_u64().unwrap() as usize;
            let before = &spec[..number("byte_start")];
            let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
            assert_eq!(
                (number("line_start"), number("column_start")),
                (before.matches('\n').count() + 1, column)
            );
            assert_eq!(span["file_name"], format!("src/{name}"));
            found.push([number("byte_start"), number("byte_end")]);
            shown += message["rendered"].as_str().unwrap();
        }
    }
    found.sort();
    assert_eq!(found, expected, "{shown}");
    let ours = ["yy1", "yy2", "yyval", "yyparser", "yy_", "_y.rs", "_l.rs"];
    assert!(!ours.iter().any(|word| shown.contains(word)), "{shown}");
}

#[test]
fn errors_in_a_grammar_are_at_their_places() {
    let spec = r#"
%{ fn f(_: u8) -> u8 { «"é"» } %}
%token <u8> N
%token <String> S
%type <u8> a b
%type <Vec<X>> twice
%%
a : N { f(1) + f(«$1 == 1») } | S[text] b { «$text» } | 'x' { f(«@1») } | twice(N) twice(S) { 0 }
  | b N 'y' { /* é */ let x = $1;
      $$ = x.«nothing»($2);
      println!("{} {«unknown»}", $1); }
  ;
b : 'b' { 1 } | 'b' 'b' { «()» } | 'b' 'c' S { $3 + «1»; «vec![1]» } ;
twice(X) : '[' X { «f»(); vec![$2] } ;
"#;
    assert_errors_at_marks("a.y", spec);
    assert_errors_at_marks("a.y", &format!("\u{feff}{}", spec.replace('\n', "\r\n")));
}

#[test]
fn a_type_that_is_unknown_is_told_once() {
    assert_errors_at_marks(
        "a.y",
        "%token <Vec<«Nothing»>> N\n%type <u8> a\n%%\na : N { $1.len() as u8 } ;\n",
    );
}

#[test]
fn errors_in_a_scanner_are_at_their_places() {
    let spec = r#"%option token-type="u8" pre-action="«missing»(yyleng);"
%x A
%%
a       return «yytext»;
"{"     { BEGIN(A); let _: () = «yyleng»; return 1; }
<A>"é"  { yyless(«"1"»);
          if yyleng > 1 { return «-yytext»; } yytext.«nothing»(); }
%%
fn f() -> u8 { «true» }
"#;
    assert_errors_at_marks("a.l", spec);
}

#[test]
fn a_message_has_the_specs_excerpt_and_words() {
    let spec = "%token <String> S\n%type <String> a\n%%\na : 'x' S { drop($2); $2 } | S[s] { drop($s); $s } ;\n";
    let shown = check("a.y", spec, &[]).1;
    let expected = "\
error[E0382]: use of moved value: `$2`
 --> src/a.y:4:23
  |
4 | a : 'x' S { drop($2); $2 } | S[s] { drop($s); $s } ;
  |                  --   ^^ value used here after move
";
    assert!(shown.contains(expected) && shown.contains("drop($2.clone())"), "{shown}");
    assert!(shown.contains("use of moved value: `$s`"), "{shown}");
    assert!(
        check("a.y", spec, &["--message-format=short"])
            .1
            .starts_with("src/a.y:4:23: error[E0382]: use of")
    );
}
