//! Finds the rules among the lines. A rule may have a number or a title before it, run over
//! several lines, or share its line with others.

use ryacc_spec::{Diagnostic, Source, Span};

use super::{BAR, Lexeme, Token};
use crate::grammar::Remarks;
use crate::reading::pasted_character;
use crate::signs::resembled_sign;

const SHAPE: &str = "a rule is `A -> x y | z`, and a line that continues it starts with `|`";

pub struct RuleText {
    pub left: Span,
    pub right: Vec<Lexeme>,
}

struct Layout<'a> {
    source: &'a Source,
    remarks: &'a mut Remarks,
    is_ebnf: bool,
    /// Whether the last line ends with `.` or `;`, which may then be what ends each rule.
    is_terminated: bool,
    /// Whether the last rule has each alternative on a line of its own, under its left side.
    is_list: bool,
    /// Whether the rules stand in braces, as in `P = { S -> a }`.
    is_set: bool,
    rules: Vec<RuleText>,
    numbers: Vec<usize>,
}

/// The rules, and the numbers that stand before them.
pub fn rules(
    source: &Source,
    lexemes: &[Lexeme],
    is_ebnf: bool,
    remarks: &mut Remarks,
) -> (Vec<RuleText>, Vec<usize>) {
    let lines = lines(source, lexemes, remarks);
    let last = lines.last().and_then(|line| line.last());
    let mut layout = Layout {
        source,
        remarks,
        is_ebnf,
        is_terminated: last.is_some_and(|&last| is_terminator(source, last)),
        is_list: false,
        is_set: false,
        rules: Vec::new(),
        numbers: Vec::new(),
    };
    for line in &lines {
        match head_length(line) {
            Some(length) => layout.add_rules(line, length),
            None => layout.continue_rule(line),
        }
    }
    if let Some(rule) = layout.rules.last_mut().filter(|_| layout.is_set)
        && source.slice(span_of(&rule.right)).ends_with('}')
    {
        super::endings::drop_last_character(rule);
    }
    (layout.rules, layout.numbers)
}

/// The lines that say something, each with whole words and with its arrow as [`Token::Arrow`].
fn lines(source: &Source, lexemes: &[Lexeme], remarks: &mut Remarks) -> Vec<Vec<Lexeme>> {
    let is_remark = |line: &[Lexeme]| {
        let text = &source.text()[line[0].1.start..];
        ["#", "//", "```"].iter().any(|mark| text.starts_with(mark))
    };
    let mut lines: Vec<Vec<Lexeme>> = Vec::new();
    for line in lexemes.split(|it| it.0 == Token::Newline) {
        let mut kept: Vec<Lexeme> =
            line.iter().filter(|it| it.0 != Token::Comment).copied().collect();
        if kept.is_empty() || is_remark(line) {
            continue;
        }
        if kept.len() < line.len() {
            remarks.note("comments within rules are left out");
        }
        // Text from slides has bold arrows four times over.
        kept.dedup_by(|next, first| {
            next.0 == Token::Arrow && first.0 == Token::Arrow && source.slice(next.1) == "→"
        });
        match lines.last_mut() {
            // As in yacc, a left side may have a line of its own.
            Some(last) if last.len() == 1 && matches!(kept[0].0, Token::Arrow | Token::Sign) => {
                last.append(&mut kept)
            }
            _ => lines.push(kept),
        }
    }
    let sign = sign_for_arrow(source, &lines);
    if let Some(sign) = sign {
        remarks.note(format!("`{sign}` is read as the arrow"));
    }
    let finish = |mut line: Vec<Lexeme>| {
        let mut head = line.iter_mut().take_while(|it| it.0 != BAR && it.0 != Token::Quoted);
        if let Some(arrow) = head.find(|it| Some(source.slice(it.1)) == sign) {
            arrow.0 = Token::Arrow;
        }
        let is_lost_arrow =
            |it: &&mut Lexeme| sign.is_some() && source.slice(it.1).starts_with('\u{fffd}');
        line.iter_mut().filter(is_lost_arrow).for_each(|it| it.0 = Token::Arrow);
        line.iter_mut().filter(|it| it.0 == Token::Sign).for_each(|it| it.0 = Token::Word);
        line.dedup_by(|next, word| {
            let touch = (word.0, next.0, word.1.end) == (Token::Word, Token::Word, next.1.start);
            word.1.end = if touch { next.1.end } else { word.1.end };
            touch
        });
        line
    };
    lines.into_iter().map(finish).collect()
}

/// In a grammar without arrows, the first sign that follows a name.
fn sign_for_arrow<'a>(source: &'a Source, lines: &[Vec<Lexeme>]) -> Option<&'a str> {
    if lines.iter().any(|line| head_length(line).is_some()) {
        return None;
    }
    let pairs = || lines.iter().flat_map(|line| line.windows(2));
    let follows_name = |pair: &&[Lexeme]| {
        pair[1].0 == Token::Sign && source.slice(pair[0].1).contains(char::is_alphabetic)
    };
    // U+FFFD is what is left of an arrow that the slide's font alone could show.
    let lost =
        pairs().filter(follows_name).find(|it| source.slice(it[1].1).starts_with('\u{fffd}'));
    let span = lost.or_else(|| pairs().find(follows_name))?[1].1;
    source.undecoded(span).is_none().then(|| source.slice(span))
}

/// How many lexemes stand before the line's arrow, if it begins a rule.
fn head_length(line: &[Lexeme]) -> Option<usize> {
    line.iter().take_while(|it| it.0 != BAR).position(|it| it.0 == Token::Arrow)
}

pub fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes.first().zip(lexemes.last()).map_or(Span::default(), |(first, last)| first.1.to(last.1))
}

/// Cuts off the last lexemes, as far back as no space or bar stands between them.
pub fn split_last_word(lexemes: &[Lexeme]) -> (&[Lexeme], &[Lexeme]) {
    let is_gap = |pair: &[Lexeme]| pair[0].1.end < pair[1].1.start || pair[0].0 == BAR;
    lexemes.split_at(lexemes.windows(2).rposition(is_gap).map_or(0, |at| at + 1))
}

/// The numbers of `(1)`, `1.`, `1)`, `[1]`, `1:`, `1` or `(1,2)`.
pub fn rule_numbers(text: &str) -> Option<Vec<usize>> {
    let inner = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']', '.', ':']);
    let number = |it: &str| it.trim().parse::<u32>().ok().filter(|_| !it.contains('+'));
    inner.split(',').map(|it| number(it).map(|it| it as usize)).collect()
}

fn is_terminator(source: &Source, (token, span): Lexeme) -> bool {
    token == Token::Word && source.slice(span).ends_with(['.', ';'])
}

impl Layout<'_> {
    fn add_rules(&mut self, line: &[Lexeme], head_length: usize) {
        let (head, mut right) = (&line[..head_length], &line[head_length + 1..]);
        let (before, left) = split_last_word(head);
        let mut left = span_of(left);
        let is_number = |span| rule_numbers(self.source.slice(span)).is_some();
        if head.is_empty() || (is_number(span_of(head)) && self.source.slice(left).len() > 1) {
            self.take_prefix(span_of(head));
            return self.extend_rule(&[&[(BAR, line[head_length].1)], right].concat());
        }
        let text = self.source.slice(left);
        let glued = text.find([')', '.']).map(|at| at + 1).filter(|&at| at < text.len());
        let mut prefix = span_of(before);
        let opens_set = text.len() > 1 && text.starts_with('{') && !before.is_empty();
        if let Some(length) =
            glued.filter(|&at| rule_numbers(&text[..at]).is_some()).or(opens_set.then_some(1))
        {
            left.start += length;
            prefix = Span::new(head[0].1.start, left.start);
        }
        if !self.take_prefix(prefix) || head.iter().any(|it| it.0 == Token::Quoted) {
            let error = Diagnostic::error("a left side is one name").at(span_of(head), "");
            return self.fail(error.help(
                "join an index to its name, put a name of several words in `< >`, \
                 and delete any other text before the rule",
            ));
        }
        while let Some((first, next, rest)) = self.next_rule_on_line(left, right) {
            self.remarks.note("a line with several arrows is read as several rules");
            self.rules.push(RuleText { left, right: first });
            (left, right) = (next, rest);
        }
        self.is_list = right.is_empty();
        self.rules.push(RuleText { left, right: right.to_vec() });
    }

    /// Takes note of what stands before a left side. False if it is neither number nor title.
    fn take_prefix(&mut self, prefix: Span) -> bool {
        let text = self.source.slice(prefix).trim();
        let last_word = text.rsplit([' ', '\t']).next().unwrap_or_default();
        let before = text[..text.len() - last_word.len()].trim_end();
        let is_title = |text: &str| text.ends_with([':', '.', ']', ')', '}', '{', '•', '-']);
        let (title, numbers) = match (rule_numbers(text), rule_numbers(last_word)) {
            (Some(numbers), _) => ("", numbers),
            (_, Some(numbers)) if is_title(before) => (before, numbers),
            _ => (text, Vec::new()),
        };
        self.numbers.extend(numbers);
        self.is_set |= title.ends_with('{');
        if is_title(title) {
            self.remarks.note(format!("`{title}` is read as a title"));
        }
        is_title(title) || title.is_empty()
    }

    /// Cuts `x y, B -> z` into `x y`, `B` and `z`, unless the arrow is more likely a terminal.
    fn next_rule_on_line<'l>(
        &self,
        own_left: Span,
        right: &'l [Lexeme],
    ) -> Option<(Vec<Lexeme>, Span, &'l [Lexeme])> {
        let arrow = right.iter().position(|it| it.0 == Token::Arrow)?;
        let (before, left) = split_last_word(&right[..arrow]);
        let (mut first, left) = (before.to_vec(), span_of(left));
        let (name, last) = (self.source.slice(left), first.last_mut().filter(|it| it.0 != BAR)?);
        let gap = self.source.slice(Span::new(last.1.end, left.start));
        let has_separator =
            last.0 == Token::Word && self.source.slice(last.1).ends_with([',', ';']);
        let is_new = name.starts_with(char::is_uppercase) && name != self.source.slice(own_left);
        let is_name = name.starts_with(|it: char| it.is_alphabetic() || "<[".contains(it));
        if !is_name || (gap == " " && !has_separator && !is_new) {
            return None;
        }
        last.1.end -= usize::from(has_separator);
        first.pop_if(|last| last.1.range().is_empty());
        Some((first, left, &right[arrow + 1..]))
    }

    fn continue_rule(&mut self, line: &[Lexeme]) {
        let bar = line.iter().position(|it| it.0 == BAR).unwrap_or(line.len());
        let before_bar = span_of(&line[..bar]);
        let Some(rule) = self.rules.last() else {
            if bar < line.len() || !self.take_prefix(before_bar) {
                self.refuse(line);
            }
            return;
        };
        let last = rule.right.last().copied();
        let column =
            |span: Span| span.start - self.source.line_span(self.source.line(span.start)).start;
        let is_indented = column(line[0].1) > column(rule.left);
        let is_open = self.is_terminated && !last.is_some_and(|it| is_terminator(self.source, it));
        let follows_bar = last.is_some_and(|it| it.0 == BAR);
        let closes_set = self.is_set && self.source.slice(before_bar) == "}";
        if bar == 0
            || closes_set
            || follows_bar
            || line[0].0 == Token::Semantics
            || (is_open && !self.is_list)
        {
            self.is_list &= bar > 0;
            self.extend_rule(line);
        } else if bar < line.len() && rule_numbers(self.source.slice(before_bar)).is_some() {
            self.take_prefix(before_bar);
            self.extend_rule(&line[bar..]);
        } else if is_indented && self.is_list && last.is_some() {
            self.remarks.note("each line under a left side is read as an alternative");
            self.extend_rule(
                &[&[(BAR, Span::new(line[0].1.start, line[0].1.start))], line].concat(),
            );
        } else if is_indented && (self.is_list || self.is_ebnf) {
            self.extend_rule(line);
        } else {
            self.refuse(line);
        }
    }

    fn extend_rule(&mut self, more: &[Lexeme]) {
        match self.rules.last_mut() {
            Some(rule) => rule.right.extend(more),
            None => self.refuse(more),
        }
    }

    fn refuse(&mut self, line: &[Lexeme]) {
        let span = span_of(line);
        let first = self.source.slice(span).chars().next().unwrap_or_default();
        let error = if line[0].0 == BAR {
            Diagnostic::error("there is no rule for this line to continue")
        } else if resembled_sign(first) == Some('|') {
            Diagnostic::error(format!("`{first}` (U+{:04X}) is not `|`", u32::from(first)))
        } else {
            Diagnostic::error("this line has no arrow, and continues no rule")
        };
        self.fail(error.at(span, "").help(SHAPE));
    }

    /// An odd character in the faulty text is the likelier cause.
    fn fail(&mut self, error: Diagnostic) {
        let odd = error.span().and_then(|span| pasted_character(self.source, span));
        self.remarks.diagnostics.push(odd.unwrap_or(error));
    }
}
