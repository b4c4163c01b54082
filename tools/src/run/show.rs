//! Tokens and trees as text, JSON and DOT.

use std::io::{self, Write};

use ryacc::grammar::{Grammar, SymbolId};
use serde_json::Value;

use super::scan::Tokens;
use super::tree::{Edit, Node, Tree};

/// A list is as deep as it is long; past this depth a number stands for the indentation.
const DEEPEST: usize = 60;
/// Output is handed on in pieces of about this size.
const CHUNK: usize = 1 << 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Outline,
    Json,
    Dot,
}

pub struct View<'a> {
    pub grammar: &'a Grammar,
    pub text: &'a [u8],
    pub format: Format,
}

impl View<'_> {
    pub fn tree(&self, tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
        self.nodes(tree.walk().map(|(depth, node)| (depth, *node)), ["", "\n"], out)
    }

    /// What the grammar does not know is shown as `error`.
    pub fn tokens(&self, tokens: &Tokens, out: &mut dyn Write) -> io::Result<()> {
        let nodes = tokens.kinds.iter().zip(&tokens.spans).map(|(&kind, span)| {
            let symbol = if self.grammar.is_token(kind) { kind } else { SymbolId::ERROR };
            (0, Node::token(symbol, Edit::None, span.clone()))
        });
        self.nodes(nodes, ["[", "]\n"], out)
    }

    fn nodes(
        &self,
        nodes: impl Iterator<Item = (usize, Node)>,
        around_json: [&str; 2],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let [head, tail] = match self.format {
            Format::Outline => ["", ""],
            Format::Json => around_json,
            Format::Dot => ["digraph tree {\n  ordering=out\n  node [shape=plaintext]\n", "}\n"],
        };
        let symbols = SymbolId::below(self.grammar.symbols.len());
        let names: Vec<String> = symbols.map(|symbol| self.name(symbol)).collect();
        let (mut buffer, mut ancestors) = (Vec::from(head), Vec::new());
        for (number, (depth, node)) in nodes.enumerate() {
            let name = &names[node.symbol];
            match self.format {
                Format::Outline => self.line(name, &node, depth, &mut buffer),
                Format::Json => {
                    let follows_sibling =
                        number > 0 && (ancestors.len() > depth || buffer.last() != Some(&b'['));
                    ancestors.drain(depth..).for_each(|_| buffer.extend(b"]}"));
                    buffer.extend(follows_sibling.then_some(b','));
                    self.object(name, &node, &mut buffer)?;
                }
                Format::Dot => {
                    ancestors.truncate(depth);
                    self.vertex(name, &node, number, &mut buffer)?;
                    ancestors
                        .last()
                        .map_or(Ok(()), |parent| writeln!(buffer, "  {parent} -> {number}"))?;
                }
            }
            if self.format != Format::Outline && !self.grammar.is_token(node.symbol) {
                ancestors.push(number);
            }
            // The last byte stays, since JSON's commas depend on it.
            if buffer.len() > CHUNK {
                out.write_all(&buffer[..buffer.len() - 1])?;
                buffer.drain(..buffer.len() - 1);
            }
        }
        ancestors.iter().filter(|_| self.format == Format::Json).for_each(|_| buffer.extend(b"]}"));
        buffer.extend(tail.as_bytes());
        out.write_all(&buffer)
    }

    fn name(&self, symbol: SymbolId) -> String {
        let name = self.grammar.name(symbol);
        if self.format == Format::Json { Value::from(name).to_string() } else { name.to_owned() }
    }

    /// `NUMBER 4..6 "42"`
    #[inline]
    fn line(&self, name: &str, node: &Node, depth: usize, out: &mut Vec<u8>) {
        out.resize(out.len() + 2 * depth.min(DEEPEST), b' ');
        if depth > DEEPEST {
            out.push(b'[');
            push_number(depth as u32, out);
            out.extend(b"] ");
        }
        out.extend(name.as_bytes());
        out.push(b' ');
        push_number(node.start, out);
        out.extend(b"..");
        push_number(node.end, out);
        if self.grammar.is_token(node.symbol) && node.edit != Edit::Inserted {
            out.push(b' ');
            self.push_text(node, out);
        }
        if let Some(edit) = edit(node) {
            out.push(b' ');
            out.extend(edit.as_bytes());
        }
        out.push(b'\n');
    }

    /// Quoted, with the escapes of JSON.
    #[inline]
    fn push_text(&self, node: &Node, out: &mut Vec<u8>) {
        let text = &self.text[node.span()];
        if text.iter().all(|byte| matches!(byte, b' '..=b'~')) {
            out.push(b'"');
            for &byte in text {
                if matches!(byte, b'"' | b'\\') {
                    out.push(b'\\');
                }
                out.push(byte);
            }
            out.push(b'"');
        } else {
            out.extend(Value::from(String::from_utf8_lossy(text)).to_string().as_bytes());
        }
    }

    /// A nonterminal's is left open for its children.
    fn object(&self, name: &str, node: &Node, out: &mut Vec<u8>) -> io::Result<()> {
        write!(out, r#"{{"symbol":{name},"start":{},"end":{},"#, node.start, node.end)?;
        if !self.grammar.is_token(node.symbol) {
            return write!(out, r#""children":["#);
        }
        edit(node).map_or(Ok(()), |edit| write!(out, r#""edit":"{edit}","#))?;
        out.extend(br#""text":"#);
        self.push_text(node, out);
        write!(out, "}}")
    }

    fn vertex(&self, name: &str, node: &Node, number: usize, out: &mut Vec<u8>) -> io::Result<()> {
        let escaped =
            |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        if !self.grammar.is_token(node.symbol) {
            return writeln!(out, "  {number} [label=\"{}\"]", escaped(name));
        }
        let mut text = Vec::new();
        self.push_text(node, &mut text);
        let text = escaped(&String::from_utf8_lossy(&text));
        let edit = edit(node).map_or(String::new(), |edit| format!("\\n{edit}\" style=\"dashed"));
        writeln!(out, "  {number} [shape=box label=\"{}\\n{text}{edit}\"]", escaped(name))
    }
}

fn edit(node: &Node) -> Option<&'static str> {
    match node.edit {
        Edit::None => None,
        Edit::Inserted => Some("inserted"),
        Edit::Skipped => Some("skipped"),
    }
}

/// With `write!`, the numbers would take longer than all the parsing.
#[inline]
fn push_number(mut number: u32, out: &mut Vec<u8>) {
    let (mut digits, length) = ([0; 10], number.checked_ilog10().unwrap_or(0) as usize + 1);
    for digit in digits[..length].iter_mut().rev() {
        (*digit, number) = (b'0' + (number % 10) as u8, number / 10);
    }
    out.extend(digits);
    out.truncate(out.len() - digits.len() + length);
}
