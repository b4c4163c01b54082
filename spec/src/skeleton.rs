//! Skeletons: real Rust files, which rustc and clippy check, that become part of generated code.
//!
//! Comments steer the copy, each alone on its line:
//!
//! - `//@if FLAG` or `//@if !FLAG`, an optional `//@else`, and `//@end` keep or drop lines;
//! - `//@insert NAME` stands for generated text;
//! - `//@ CODE` is a line that cannot stand in the skeleton beside its alternative;
//! - `//!` lines describe the skeleton itself, and are dropped.

/// Copies `skeleton` with the sections for which `flag` holds, and `insert`'s text where named.
pub fn expand(
    skeleton: &str,
    flag: impl Fn(&str) -> bool,
    mut insert: impl FnMut(&str) -> String,
) -> String {
    let mut text = String::new();
    let mut sections: Vec<bool> = Vec::new();
    for line in skeleton.lines() {
        let content = line.trim_start();
        let indent = &line[..line.len() - content.len()];
        if let Some(name) = content.strip_prefix("//@if ") {
            sections.push(flag(name.trim_start_matches('!')) != name.starts_with('!'));
        } else if content == "//@else" {
            let kept = sections.last_mut().expect("`//@else` follows `//@if`");
            *kept = !*kept;
        } else if content == "//@end" {
            sections.pop().expect("`//@end` follows `//@if`");
        } else if sections.contains(&false) || content.starts_with("//!") {
        } else if let Some(name) = content.strip_prefix("//@insert ") {
            insert(name).lines().for_each(|line| text.extend([indent, line, "\n"]));
        } else if content == "//@" {
            text.push('\n');
        } else {
            text.extend([indent, content.strip_prefix("//@ ").unwrap_or(content), "\n"]);
        }
    }
    assert!(sections.is_empty(), "each `//@if` has its `//@end`, alone on a line");
    text
}

/// A skeleton's file as a module, under the first paragraph of its description.
pub fn module(name: &str, skeleton: &str, expanded: &str) -> String {
    let summary = skeleton.lines().map_while(|line| line.strip_prefix("//! "));
    let mut text: String = summary.map(|line| format!("/// {line}\n")).collect();
    text.extend(["mod ", name, " {\n", &indented(expanded.trim()), "}\n"]);
    text
}

/// Lines of our own, each one level further in.
pub fn indented(lines: &str) -> String {
    let mut text = String::with_capacity(2 * lines.len());
    for line in lines.lines() {
        text.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
    text
}

/// `bytes` as a Rust byte string, in lines. rustc reads one far faster than an array of numbers.
pub fn byte_string(bytes: &[u8]) -> String {
    const BYTES_PER_LINE: usize = 48;
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::from("b\"");
    for (index, line) in bytes.chunks(BYTES_PER_LINE).enumerate() {
        if index > 0 {
            text.push_str("\\\n");
        }
        for &byte in line {
            // Most of a table is zeros.
            if byte == 0 {
                text.push_str("\\0");
                continue;
            }
            text.push_str("\\x");
            text.push(char::from(HEX[usize::from(byte >> 4)]));
            text.push(char::from(HEX[usize::from(byte & 15)]));
        }
    }
    text + "\""
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sections_nest_and_insertions_are_indented() {
        let skeleton =
            "//! About.\n//@if on\n//@if !on\na\n//@else\n//@ b\n//@end\n//@end\n  //@insert c\n";
        let text = expand(skeleton, |flag| flag == "on", |name| format!("{name}1\n{name}2"));
        assert_eq!(text, "b\n  c1\n  c2\n");
    }

    #[test]
    fn bytes_are_escaped() {
        assert_eq!(byte_string(b" \"\0\xff"), r#"b"\x20\x22\0\xff""#);
    }
}
