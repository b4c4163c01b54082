//! Lays out a `.l` file: definitions and actions in columns, and groups of rules indented.
//!
//! In lex a line's meaning depends on whether it is indented, and an action must start on the line of
//! its pattern. So no line is broken or joined, and a line that is not plain stays as it is.

use rlex::syntax::{Piece, PieceKind, Spec};
use ryacc_spec::Span;
use ryacc_spec::code::Dialect;

use super::block::Block;
use super::page::{GUTTER, INDENT, Page, column_after, width};

/// All rules share a column for their actions, which is no further right than this.
const LAST_COMMON_COLUMN: usize = 32;
/// A paragraph with longer patterns moves its own actions as far as this.
const LAST_COLUMN: usize = 48;

/// A line of the spec, with the later lines of its action or comment.
struct Line {
    shape: Shape,
    indent: usize,
    span: Span,
    after_blank_line: bool,
}

enum Shape {
    /// With these pieces, to be written one space apart or less.
    Directive(Vec<Piece>),
    /// A name and its pattern.
    Definition(Columns),
    /// Start conditions with a pattern, and the action with any comments.
    Rule(Columns),
    Comment,
    Separator,
    /// What keeps its spaces: the brace of a group, code, and all that is unusual.
    Other,
}

#[derive(Clone, Copy)]
struct Columns {
    left: Span,
    right: Span,
}

pub fn lay_out(text: &str, spec: &Spec, dialect: Dialect) -> String {
    let lines = lines(text, spec);
    let left_width = |line: &Line, columns: Columns| {
        let left = &text[columns.left.range()];
        column_after(width(left) + if left.contains('\n') { 0 } else { line.indent })
    };
    let column_of = |lines: &[Line], of_rules: bool, last: usize| {
        let columns = lines.iter().filter_map(|line| match line.shape {
            Shape::Rule(columns) if of_rules => Some(left_width(line, columns)),
            Shape::Definition(columns) if !of_rules => Some(left_width(line, columns)),
            _ => None,
        });
        columns.filter(|&column| column <= last).max().unwrap_or(0)
    };
    let pattern_column = column_of(&lines, false, LAST_COMMON_COLUMN);
    let common_column = column_of(&lines, true, LAST_COMMON_COLUMN);

    let mut page = Page::default();
    for paragraph in lines.chunk_by(|_, line| !line.after_blank_line) {
        let action_column = column_of(paragraph, true, LAST_COLUMN).max(common_column);
        for line in paragraph {
            page.start_line(line.indent, line.after_blank_line);
            match line.shape {
                Shape::Directive(ref pieces) => write_directive(&mut page, text, pieces),
                Shape::Definition(Columns { left, right }) => {
                    page.write(&text[left.range()]);
                    page.pad_to(pattern_column.max(page.column() + GUTTER));
                    page.write(&text[right.range()]);
                }
                Shape::Rule(Columns { left, right }) => {
                    page.write(&text[left.range()]);
                    page.pad_to(action_column.max(page.column() + GUTTER));
                    write_action(&mut page, text, right, dialect, line.indent);
                }
                Shape::Comment => Block::comment(text, line.span).write(&mut page),
                Shape::Separator | Shape::Other => page.write(&text[line.span.range()]),
            }
        }
    }
    let user_code = spec.user_code.map_or("", |code| &text[code.range()]);
    page.write(if user_code.trim_ascii().is_empty() { "" } else { user_code });
    page.finish()
}

fn write_directive(page: &mut Page, text: &str, pieces: &[Piece]) {
    for piece in pieces {
        let written = &text[piece.span.range()];
        match piece.kind {
            PieceKind::Space => page.write(" "),
            PieceKind::Comment if !written.contains('\n') => page.remark(written),
            _ => page.write(written),
        }
    }
}

/// The lines of an open block are indented from the rule, and not from its brace.
fn write_action(page: &mut Page, text: &str, action: Span, dialect: Dialect, indent: usize) {
    if text[action.range()].starts_with("%{") {
        return page.write(&text[action.range()]);
    }
    let block = Block::code(text, action, dialect);
    let edge = if block.is_open { indent } else { page.column() };
    block.write_with_edge(page, edge);
}

/// The lines before the user's code.
fn lines(text: &str, spec: &Spec) -> Vec<Line> {
    let is_space = |piece: &Piece| piece.kind == PieceKind::Space;
    let is_break = |piece: &Piece| is_space(piece) && text[piece.span.range()].contains('\n');
    let end = spec.user_code.map_or(text.len(), |code| code.start);
    let pieces = &spec.pieces[..spec.pieces.partition_point(|piece| piece.span.start < end)];

    let mut lines: Vec<Line> = Vec::new();
    let (mut groups, mut last_end) = (Groups::new(spec), 0);
    for pieces in pieces.split(is_break) {
        let is_written = |piece: &Piece| !is_space(piece);
        let ends = pieces.iter().position(is_written).zip(pieces.iter().rposition(is_written));
        let Some(pieces) = ends.map(|(first, last)| &pieces[first..=last]) else { continue };
        let (first, last) = (pieces[0], pieces[pieces.len() - 1]);
        let span = first.span.to(last.span);
        let gap = &text[std::mem::replace(&mut last_end, span.end)..span.start];
        let margin = gap.rsplit('\n').next().unwrap_or(gap);
        let is_indented = margin.ends_with([' ', '\t']);
        let laid_out = match first.kind {
            PieceKind::Separator => (!is_indented).then_some((Shape::Separator, 0)),
            _ if span.start < spec.separator.start => {
                among_definitions(pieces, span).filter(|_| !is_indented).map(|shape| (shape, 0))
            }
            _ => among_rules(text, pieces, span, groups.depth_at(span.start), is_indented),
        };
        let is_separator = |shape: &Shape| matches!(shape, Shape::Separator);
        let (shape, indent, span) = match laid_out {
            Some((shape, indent)) => (shape, indent, span),
            None => (Shape::Other, 0, Span::new(span.start - margin.len(), span.end)),
        };
        let after_blank_line = gap.matches('\n').nth(1).is_some()
            || is_separator(&shape)
            || lines.last().is_some_and(|line| is_separator(&line.shape));
        lines.push(Line { shape, indent, span, after_blank_line });
    }
    lines
}

fn among_definitions(pieces: &[Piece], line: Span) -> Option<Shape> {
    match pieces[0].kind {
        PieceKind::Directive => Some(Shape::Directive(pieces.to_vec())),
        // For flex, a comment after the pattern is a part of it.
        PieceKind::DefinitionName => columns(pieces, 0, line).map(Shape::Definition),
        _ => None,
    }
}

/// The shape and the indent of a line within `depth` groups.
fn among_rules(
    text: &str,
    pieces: &[Piece],
    line: Span,
    depth: usize,
    is_indented: bool,
) -> Option<(Shape, usize)> {
    let indent = depth * INDENT;
    match pieces[0].kind {
        // Flex takes a comment at the margin for a rule.
        PieceKind::Comment if is_indented && pieces.len() == 1 => {
            Some((Shape::Comment, indent.max(INDENT)))
        }
        PieceKind::Punctuation if text[line.range()].starts_with("%{") => None,
        PieceKind::Punctuation if text[line.range()].starts_with('}') && pieces.len() == 1 => {
            Some((Shape::Other, indent))
        }
        // Outside a group, flex takes an indented rule for code.
        PieceKind::Punctuation | PieceKind::Pattern if depth > 0 || !is_indented => {
            let pattern = pieces.iter().position(|piece| piece.kind == PieceKind::Pattern);
            let columns = pattern.and_then(|pattern| columns(pieces, pattern, line));
            Some((columns.map_or(Shape::Other, Shape::Rule), indent))
        }
        _ => None,
    }
}

/// Divides a line after the piece at `last`, if more follows.
fn columns(pieces: &[Piece], last: usize, line: Span) -> Option<Columns> {
    let next = pieces[last + 1..].iter().find(|piece| piece.kind != PieceKind::Space)?;
    Some(Columns {
        left: Span::new(line.start, pieces[last].span.end),
        right: Span::new(next.span.start, line.end),
    })
}

/// Follows the groups of rules through the text.
struct Groups {
    /// Those that are not yet open, the first last.
    ahead: Vec<Span>,
    open: Vec<Span>,
}

impl Groups {
    fn new(spec: &Spec) -> Self {
        Self {
            ahead: spec.scopes.iter().rev().filter_map(|it| it.group).collect(),
            open: Vec::new(),
        }
    }

    /// How many have `offset` between their braces. Offsets must not go back.
    fn depth_at(&mut self, offset: usize) -> usize {
        let is_closed = |group: &mut Span| group.end - 1 <= offset;
        while self.open.pop_if(is_closed).is_some() {}
        while let Some(mut group) = self.ahead.pop_if(|group| group.start < offset) {
            self.open.extend((!is_closed(&mut group)).then_some(group));
        }
        self.open.len()
    }
}
