//! Writes a grammar's parts to the page. Line breaks within a declaration or an alternative are the
//! author's, and stay.

use ryacc_spec::code::Dialect;

use super::rule::{Clause, Rule};
use super::{Part, Shape};
use crate::format::block::Block;
use crate::format::page::{GUTTER, INDENT, Page, WIDTH, width};
use crate::format::words::{Word, joined};

#[derive(Clone, Copy)]
pub struct Style {
    pub hanging_margin: Option<usize>,
    pub action_column: usize,
}

/// An action that could stand in the column of actions.
pub struct ActionSize {
    /// The column at which its symbols end.
    pub after: usize,
    pub width: usize,
}

pub struct Writer<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub style: Style,
    pub page: Page,
    pub actions: Vec<ActionSize>,
}

impl Writer<'_> {
    pub fn parts(&mut self, parts: &[Part]) {
        let mut follows_gap = false;
        for part in parts {
            // A rule's comments are a part of it, and those before a `%%` are not.
            let mut needs_blank_line = follows_gap || matches!(part.shape, Shape::Rule(_));
            for comment in part.comments {
                if comment.starts_line() {
                    self.page.start_line(0, needs_blank_line || comment.follows_blank_line());
                    self.comment(comment);
                    needs_blank_line = false;
                } else {
                    self.page.write(" ");
                    self.remark(comment);
                }
            }
            needs_blank_line |= matches!(part.shape, Shape::Separator);
            follows_gap = matches!(part.shape, Shape::Separator | Shape::Rule(_));
            let Some(first) = part.words.first() else { continue };
            if let Shape::Epilogue = part.shape {
                self.page.write(if first.text.trim_ascii().is_empty() { "" } else { first.text });
                continue;
            }
            self.page.start_line(0, needs_blank_line || first.follows_blank_line());
            match &part.shape {
                Shape::Row(cells) => self.page.write(&cells.join(" ")),
                Shape::Rule(rule) => self.rule(rule),
                _ => self.declaration(part.words),
            }
        }
    }

    /// The code in declarations is whole items, which their author has laid out from the margin.
    fn declaration(&mut self, words: &[Word]) {
        self.page.write(words[0].text);
        for pair in words.windows(2) {
            let word = &pair[1];
            if word.starts_line() && word.is_block() {
                self.page.start_line(width(word.gap), false);
            } else {
                self.separate(&pair[0], word, INDENT);
            }
            if word.is_code() { self.page.write(word.text) } else { self.word(word) }
        }
    }

    /// The column of `:`, `|` and `;`.
    fn margin(&self) -> usize {
        self.style.hanging_margin.unwrap_or(INDENT)
    }

    fn rule(&mut self, rule: &Rule) {
        let margin = self.margin();
        self.flow(rule.head, margin);
        for (index, clause) in rule.clauses.iter().enumerate() {
            let mark = &clause.symbols[0];
            if index == 0 && self.style.hanging_margin.is_some() {
                self.page.pad_to(margin);
            } else {
                self.page.start_line(margin, mark.is('|') && mark.follows_blank_line());
            }
            self.symbols(clause.symbols);
            self.action(clause);
            for comment in clause.comments {
                self.separate(mark, comment, margin);
                self.word(comment);
            }
        }
    }

    fn symbols(&mut self, words: &[Word]) {
        let margin = self.margin();
        self.page.write(words[0].text);
        for (index, pair) in words.windows(2).enumerate() {
            let (before, word) = (&pair[0], &pair[1]);
            let is_attached = word.space_after(before).is_empty() || word.is_comment();
            if word.is_block() && !is_attached {
                self.page.start_line(margin + INDENT, false);
            } else if before.is_block() && !is_attached {
                self.page.start_line(margin + "| ".len(), false);
            } else if index == 0 && !word.is_line_marker() {
                self.page.write(" ");
            } else {
                self.separate(before, word, margin + "| ".len());
            }
            if index == 0 && word.is_comment() { self.comment(word) } else { self.word(word) }
        }
    }

    /// An action stands in the column of actions, below its symbols if they reach that far. One that
    /// opens a block, or is too wide for the column, is indented under them.
    fn action(&mut self, Clause { symbols, action, .. }: &Clause) {
        let Some(at) = action.iter().position(Word::is_code) else { return };
        let block = Block::code(self.text, action[at].span, self.dialect);
        let size = ActionSize {
            after: self.page.column(),
            width: width(&joined(&action[..at])) + block.width,
        };
        let before = &symbols[symbols.len() - 1];
        let ends_line = before.has_several_lines()
            || before.is_comment()
                && (!before.text.starts_with("/*") || before.starts_line() && symbols.len() > 2);
        let (column, indent) = (self.style.action_column, self.margin() + INDENT);
        if block.is_open || column + size.width > WIDTH {
            self.page.start_line(indent, false);
        } else if ends_line || size.after + GUTTER > column {
            self.page.start_line(column, false);
        } else {
            self.page.pad_to(column);
        }
        self.actions.extend((!block.is_open).then_some(size));
        self.flow(action, indent);
    }

    /// Writes words from where the page is, and indents the lines that they go on to.
    fn flow(&mut self, words: &[Word], indent: usize) {
        self.word(&words[0]);
        for pair in words.windows(2) {
            self.separate(&pair[0], &pair[1], indent);
            self.word(&pair[1]);
        }
    }

    fn separate(&mut self, before: &Word, word: &Word, indent: usize) {
        if word.starts_line() {
            let indent = if word.is_line_marker() { 0 } else { indent };
            self.page.start_line(indent, word.follows_blank_line());
        } else {
            self.page.write(word.space_after(before));
        }
    }

    fn word(&mut self, word: &Word) {
        if word.is_code() {
            Block::code(self.text, word.span, self.dialect).write(&mut self.page);
        } else if !word.is_comment() {
            self.page.write(word.text);
        } else if word.starts_line() {
            self.comment(word);
        } else {
            self.remark(word);
        }
    }

    fn comment(&mut self, comment: &Word) {
        Block::comment(self.text, comment.span).write(&mut self.page);
    }

    /// A comment that follows something on its line.
    fn remark(&mut self, comment: &Word) {
        match comment.has_several_lines() {
            true => self.comment(comment),
            false => self.page.remark(comment.text),
        }
    }
}
