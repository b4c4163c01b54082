//! The server as its clients see it.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Client, uri};
use crate::{GRAMMAR, SCANNER};

const SERVER: &str = env!("CARGO_BIN_EXE_cargo-ryacc");
const URI: &str = "untitled:sum.y";

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

fn at(line: u32, character: u32) -> Value {
    json!({ "position": { "line": line, "character": character } })
}

#[test]
fn a_fault_has_its_place_and_its_fix_under_utf16_and_crlf() {
    let mut client = Client::start(SERVER);
    client.open(URI, "%token NUMBER\r\n%%\r\ns: /* 😀é */ NUMBR;\r\n");
    let asked = json!({ "range": range(2, 0, 0), "context": { "diagnostics": [] } });
    let fixes = client.ask("codeAction", URI, asked);
    let edit = json!([{ "range": range(2, 13, 18), "newText": "NUMBER" }]);
    assert_eq!(fixes[0]["edit"]["changes"][URI], edit);
    assert_eq!(client.published()["diagnostics"][0]["range"], range(2, 13, 18));

    let change = json!([{ "range": range(2, 17, 17), "text": "E" }]);
    let document = json!({ "uri": URI, "version": 1 });
    client.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": change }),
    );
    assert_eq!(client.published(), json!({ "uri": URI, "version": 1, "diagnostics": [] }));
}

#[test]
fn each_question_is_answered() {
    let mut client = Client::start(SERVER);
    client.open(URI, GRAMMAR);
    assert_eq!(client.ask("hover", URI, at(6, 0))["range"], range(6, 0, 4));
    assert_eq!(
        client.ask("definition", URI, at(7, 11)),
        json!([{ "uri": URI, "range": range(9, 0, 4) }])
    );
    assert_eq!(client.ask("prepareRename", URI, at(7, 11))["placeholder"], "term");
    assert_eq!(client.ask("documentHighlight", URI, at(7, 7))[0]["range"], range(2, 7, 10));
    let mut uses = at(7, 7);
    uses["context"] = json!({ "includeDeclaration": false });
    assert_eq!(
        client.ask("references", URI, uses),
        json!([{ "uri": URI, "range": range(7, 6, 9) }])
    );
    assert_eq!(client.ask("completion", URI, at(7, 8))[0]["textEdit"]["range"], range(7, 6, 8));
    assert_eq!(client.ask("documentSymbol", URI, json!({}))[3]["name"], "expr");
    assert_eq!(
        client.ask("inlayHint", URI, json!({ "range": range(7, 0, 99) }))[0]["label"],
        ":term"
    );
    let colours = client.ask("semanticTokens/full", URI, json!({}));
    let comment_directive_type = [0, 0, 20, 11, 0, 1, 0, 6, 5, 0, 0, 7, 5, 7, 0];
    assert_eq!(colours["data"].as_array().unwrap()[..15], comment_directive_type);
}

#[test]
fn formatting_keeps_line_ends_and_leaves_a_faulty_spec_alone() {
    let options = json!({ "options": { "tabSize": 4, "insertSpaces": true } });
    let mut client = Client::start(SERVER);
    client.open(URI, "%%\r\ns: 'a' | 'b' { f() };\r\n");
    let edits = client.ask("formatting", URI, options.clone());
    let texts = edits.as_array().unwrap().iter().map(|edit| edit["newText"].as_str().unwrap());
    let inserted: String = texts.collect();
    assert!(inserted.contains("\r\n") && !inserted.replace("\r\n", "").contains('\n'), "{edits}");
    client.change(URI, 1, "%%\ns: {");
    assert_eq!(client.ask("formatting", URI, options), Value::Null);
}

#[test]
fn a_rename_reaches_a_scanner_that_is_not_open() {
    let folder = tempfile::Builder::new().prefix("two words").tempdir().unwrap();
    let (grammar, scanner) = (uri(&folder.path().join("sum.y")), folder.path().join("sum.l"));
    fs::write(&scanner, SCANNER.replace('\n', "\r\n")).unwrap();
    let mut client = Client::start(SERVER);
    client.open(&grammar, GRAMMAR);
    let mut asked = at(1, 14);
    asked["newName"] = "INTEGER".into();
    let changes = &client.ask("rename", &grammar, asked)["changes"];
    assert_eq!(
        changes[uri(&scanner)],
        json!([{ "range": range(4, 31, 37), "newText": "INTEGER" }])
    );
}

#[test]
fn saving_shows_rustc_s_errors_until_the_next_edit() {
    let (folder, mut client) = (tempfile::tempdir().unwrap(), Client::start(SERVER));
    let text = "%type <u8> s\n%%\ns: 'a' { /* 😀 */ missing };\n";
    let parser = ryacc::generate(
        &ryacc_spec::Source::new("a.y", text),
        &Default::default(),
        &mut Default::default(),
    )
    .unwrap();
    fs::create_dir(folder.path().join("src")).unwrap();
    for (file, text) in [
        ("Cargo.toml", "[package]\nname = 'saved'\nedition = '2024'\n[workspace]\n"),
        ("src/lib.rs", "pub mod a_y;"),
        ("src/a_y.rs", &parser),
        ("src/a.y", text),
    ] {
        fs::write(folder.path().join(file), text).unwrap();
    }
    let grammar = uri(&folder.path().join("src/a.y"));
    client.open(&grammar, text);
    assert_eq!(client.published()["diagnostics"], json!([]));

    client.notify("textDocument/didSave", json!({ "textDocument": { "uri": grammar } }));
    let published = client.published();
    let error = &published["diagnostics"][0];
    assert_eq!(
        (&error["code"], &error["range"]),
        (&json!("E0425"), &range(2, 18, 25)),
        "{published}"
    );

    client.change(&grammar, 1, &text.replace("missing", "1"));
    assert_eq!(client.published()["diagnostics"], json!([]));
}

#[test]
fn a_bad_request_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::start(SERVER);
    client.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    assert_eq!(client.request("textDocument/hover", json!({})), Err(-32602));
    assert_eq!(client.request("no/such", json!({})), Err(-32601));
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn a_stale_analysis_is_dropped() {
    // Analysing it takes far longer than reading the next message.
    let slow: String = (0..3000).map(|it| format!("s{it}: 'a' s{} | 'b';\n", it + 1)).collect();
    let mut client = Client::start(SERVER);
    client.open(URI, &format!("%%\n{slow}s3000: 'c' | 'c';"));
    client.change(URI, 1, GRAMMAR);
    assert_eq!(client.published(), json!({ "uri": URI, "version": 1, "diagnostics": [] }));
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_edits() {
    const PADDING_KIB: usize = 256;
    let code = format!("{{ \"{}\".len() }}", "x".repeat(PADDING_KIB << 10));
    let mut client = Client::start(SERVER);
    let (scanner, status) = ("untitled:sum.l", format!("/proc/{}/status", client.server.id()));
    // A `%union` is parsed for the answers about names too, and not only for diagnostics.
    let specs = [(URI, "%union { a: [u8; ", "] }\n%%\ns: 'a';"), (scanner, "%%\na ", ";\n")];
    let mut version = 0;
    let mut kibibytes_after = |edits: usize| {
        for _ in 0..edits {
            version += 1;
            for (uri, head, tail) in specs {
                if version == 1 {
                    client.open(uri, "");
                }
                client.change(uri, version, &format!("{head}{code}{tail}"));
                client.ask("hover", uri, at(1, 0));
                while client.published()["version"] != version {}
            }
        }
        let status = fs::read_to_string(&status).unwrap();
        let line = status.lines().find(|line| line.starts_with("RssAnon:")).unwrap();
        line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap()
    };
    let (warm, edits) = (kibibytes_after(10), 30);
    let later = kibibytes_after(edits);
    println!("from {warm} KiB to {later} KiB");
    // To keep each version of one of them would take twice as much.
    assert!(later < warm + edits * PADDING_KIB / 2, "from {warm} KiB to {later} KiB");
}
