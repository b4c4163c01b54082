//! A LaTeX fragment to `\input`. It needs no package.

use super::{Block, Card, Document, Table, Tree, joined};

pub fn render(document: &Document) -> String {
    let block = |block: &Block| match block {
        Block::Heading(text) => format!("\\subsubsection*{{{}}}\n", escape(text)),
        Block::Lines(lines) => paragraph(lines.iter().map(|line| escape(line))),
        Block::Table(table) => tabular(table),
        Block::Cards(cards) => joined(cards.iter().map(card), "\n"),
        Block::Tree(tree) => outline(tree),
    };
    joined(document.blocks.iter().map(block), "\n")
}

fn paragraph(lines: impl Iterator<Item = String>) -> String {
    format!("\\begin{{flushleft}}\n{}\n\\end{{flushleft}}\n", joined(lines, " \\\\\n"))
}

fn card(card: &Card) -> String {
    let title = format!("\\textbf{{{}}}", escape(&card.title));
    let lines = card.lines.iter().map(|line| format!("\\quad {}", escape(line)));
    paragraph([title].into_iter().chain(lines))
}

fn outline(tree: &Tree) -> String {
    let line = |(node, depth): (usize, usize)| {
        format!("\\hspace*{{{depth}em}}{}", escape(&tree.nodes[node].label))
    };
    paragraph(tree.preorder().into_iter().map(line))
}

fn tabular(table: &Table) -> String {
    let column = |column| if table.dividers.contains(&column) { "|l" } else { "l" };
    let columns: String = (0..table.header.len()).map(column).collect();
    let line = |row: &Vec<String>| joined(row.iter().map(|cell| escape(cell)), " & ") + " \\\\\n";
    let (header, rows) = (line(&table.header), table.rows.iter().map(line).collect::<String>());
    format!("\\begin{{tabular}}{{{columns}}}\n{header}\\hline\n{rows}\\end{{tabular}}\n")
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
            // After `\\`, `[` and `*` are arguments; the others form ligatures.
            '[' | ']' | '*' | '`' => out.extend(['{', character, '}']),
            '-' | '\'' if out.ends_with(character) => out.extend(['{', '}', character]),
            _ => match command(character) {
                Some(command) => out.push_str(command),
                None => out.push(character),
            },
        }
    }
    out
}

fn command(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => r"\textbackslash{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '"' => r"\texttt{\char34}",
        'ε' => r"$\varepsilon$",
        '→' => r"$\rightarrow$",
        '←' => r"$\leftarrow$",
        '⇒' => r"$\Rightarrow$",
        '⊢' => r"$\vdash$",
        'δ' => r"$\delta$",
        '·' => r"$\cdot$",
        '•' => r"$\bullet$",
        '∅' => r"$\emptyset$",
        '×' => r"$\times$",
        '≤' => r"$\leq$",
        '≥' => r"$\geq$",
        '≠' => r"$\neq$",
        '…' => r"\dots{}",
        _ => return None,
    })
}
