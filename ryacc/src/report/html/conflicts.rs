//! The conflicts, each with its derivations drawn as brackets under the example.

use std::fmt::{self, Write};

use super::{Writer, state_link};
use crate::automaton::Conflict;
use crate::conflicts::{Explanation, Part, Tree, advice, counted};
use crate::report::markup::escape_html;

impl Writer<'_> {
    pub fn conflicts(&mut self) -> fmt::Result {
        let table = self.subject.table;
        let (shift_reduce, reduce_reduce) = Conflict::count(&table.conflicts);
        let settled: usize = table.rows.iter().map(|row| row.resolutions.len()).sum();
        writeln!(self.out, "<h2 id=conflicts>Conflicts</h2>")?;
        if table.conflicts.is_empty() {
            write!(self.out, "<p><b class=good>None.</b>")?;
        } else {
            let groups = counted(self.explanations.len(), "group");
            let counts = format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce");
            write!(self.out, "<p><b class=bad>{counts}</b>, in {groups}.")?;
        }
        if settled > 0 {
            write!(self.out, " Not counted: {settled} that precedence settled.")?;
        }
        writeln!(self.out, "</p>")?;
        (1..).zip(self.explanations).try_for_each(|(number, each)| self.conflict(number, each))
    }

    fn conflict(&mut self, number: usize, explanation: &Explanation) -> fmt::Result {
        let (grammar, group) = (self.grammar, &explanation.group);
        let title = escape_html(&group.title(grammar));
        writeln!(self.out, "<section class='card conflict' id=conflict-{number}>")?;
        writeln!(self.out, "<h3><a href=#conflict-{number}>{number}.</a> {title}</h3>\n<table>")?;
        for item in explanation.items(grammar) {
            let action = if item.next_symbol(grammar).is_some() { "shift" } else { "reduce" };
            let (text, line) = (self.item(item), self.line(item.rule));
            writeln!(self.out, "<tr><th>{action}<td class=mono>{text}<td class=faint>{line}")?;
        }
        writeln!(self.out, "</table>")?;
        if let Some(example) = &explanation.example {
            let parts = example.parts(grammar);
            let (drawn, plain): (Vec<_>, _) = parts.iter().partition(|part| part.reading.is_some());
            plain.into_iter().try_for_each(|part| self.part(part))?;
            writeln!(self.out, "<div class=columns>")?;
            drawn.into_iter().try_for_each(|part| self.part(part))?;
            writeln!(self.out, "</div>")?;
        }
        let states: Vec<String> = group.states().into_iter().map(state_link).collect();
        writeln!(
            self.out,
            "<p>{} in {} {}, {}.</p>",
            counted(group.count(), "conflict"),
            if states.len() == 1 { "state" } else { "states" },
            states.join(", "),
            prose(&group.resolution(grammar))
        )?;
        if let Some(advice) = advice(grammar, self.subject.provenance, explanation) {
            writeln!(self.out, "<p class=advice><b>Help:</b> {}.</p>", prose(&advice))?;
        }
        writeln!(self.out, "</section>")
    }

    fn part(&mut self, part: &Part) -> fmt::Result {
        write!(self.out, "<div><p class=caption>{}:", prose(&part.caption))?;
        if let Some(sentence) = &part.sentence {
            write!(self.out, " <code class=marked>{}</code>", escape_html(sentence))?;
        }
        write!(self.out, "</p>")?;
        if let Some(tree) = part.reading.and_then(|reading| reading.tree.as_ref()) {
            write!(self.out, "<div class='scroll mono'>")?;
            self.tree(tree)?;
            write!(self.out, "</div>")?;
        }
        writeln!(self.out, "</div>")
    }

    fn tree(&mut self, tree: &Tree) -> fmt::Result {
        let rule = match tree {
            Tree::Leaf(leaf) => {
                return write!(self.out, "<span>{}</span>", self.names[leaf.index()]);
            }
            Tree::Dot => return write!(self.out, "<b class=bad>•</b>"),
            Tree::Node(rule, _) => rule,
        };
        let (chain, children) = tree.chain(self.grammar);
        write!(self.out, "<div class=node><div>")?;
        if matches!(children, [] | [Tree::Dot]) {
            write!(self.out, "<span class=faint>ε</span>")?;
        }
        children.iter().try_for_each(|child| self.tree(child))?;
        write!(self.out, "</div><a href=#rule-{rule}>{}</a></div>", escape_html(&chain))
    }
}

/// A message as HTML, with what stands in backticks as code. A backtick in quotes is a token's name.
fn prose(message: &str) -> String {
    let mut html = String::new();
    let mut is_code = false;
    for (at, character) in message.char_indices() {
        let is_quoted =
            |quote| message[..at].ends_with(quote) && message[at + 1..].starts_with(quote);
        if character == '`' && !is_quoted('\'') && !is_quoted('"') {
            is_code = !is_code;
            html += if is_code { "<code>" } else { "</code>" };
        } else {
            html += &escape_html(character.encode_utf8(&mut [0; 4]));
        }
    }
    html + if is_code { "</code>" } else { "" }
}
