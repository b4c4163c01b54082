//! Reads a scanner that is written for lrlex.

use ryacc_spec::Source;

use super::cursor::{Cursor, Read, Written, not_grmtools};
use super::header::Header;

pub struct Scanner<'a> {
    pub header: Header<'a>,
    pub definitions: Vec<Line<'a>>,
    pub rules: Vec<Line<'a>>,
}

pub enum Line<'a> {
    /// A comment, or nothing.
    Remark(&'a str),
    States {
        is_exclusive: bool,
        names: Vec<&'a str>,
    },
    Rule(Rule<'a>),
}

/// `<A,B>regex <+C>"TOKEN"`
pub struct Rule<'a> {
    pub states: Vec<&'a str>,
    pub regex: Written<'a>,
    pub change: Option<Change<'a>>,
    /// A rule without one skips its text.
    pub token: Option<&'a str>,
}

#[derive(Clone, Copy)]
pub enum Change<'a> {
    Push(&'a str),
    Pop,
    Replace(&'a str),
}

impl<'a> Scanner<'a> {
    pub fn rules(&self) -> impl Iterator<Item = &Rule<'a>> {
        self.rules.iter().filter_map(|line| match line {
            Line::Rule(rule) => Some(rule),
            _ => None,
        })
    }
}

pub fn read(source: &Source) -> Read<Scanner<'_>> {
    let mut cursor = Cursor { source, at: 0 };
    let header = Header::read(&mut cursor)?;
    let mut definitions = Vec::new();
    while !cursor.rest().trim_start_matches([' ', '\t']).starts_with("%%") {
        let line = cursor.take_line();
        definitions.push(definition(line)?);
        cursor.expect("\n").map_err(|_| cursor.expected("`%%`"))?;
    }
    cursor.take_line();
    let mut rules = Vec::new();
    while cursor.eat("\n") && !cursor.rest().starts_with("%%") {
        let line = cursor.take_line();
        // `build.rs` can allow comments too, so a line that is no rule is taken for one.
        let is_comment = |is_rule: bool| {
            line.text.starts_with("//")
                && header.flag("allow_wholeline_comments").unwrap_or(!is_rule)
        };
        rules.push(match rule(source, line) {
            read if line.text.trim().is_empty() || is_comment(read.is_ok()) => {
                Line::Remark(line.text.trim())
            }
            read => Line::Rule(read?),
        });
    }
    cursor.eat("%%");
    cursor.take_while(char::is_whitespace);
    if !cursor.rest().is_empty() {
        return Err(cursor.expected("the end of the file"));
    }
    Ok(Scanner { header, definitions, rules })
}

fn definition(line: Written<'_>) -> Read<Line<'_>> {
    let text = line.text.trim();
    let names = text.split_whitespace().skip(1).collect();
    match text.as_bytes() {
        [] | [b'/', b'/', ..] => Ok(Line::Remark(text)),
        [b'%', b's' | b'S', ..] => Ok(Line::States { is_exclusive: false, names }),
        [b'%', b'x' | b'X', ..] => Ok(Line::States { is_exclusive: true, names }),
        _ => Err(not_grmtools("`%s`, `%x` or `%%`", line.span)),
    }
}

fn rule<'a>(source: &'a Source, line: Written<'a>) -> Read<Rule<'a>> {
    let faulty =
        || not_grmtools("a pattern, a space, and a token's name in quotes or `;`", line.span);
    let (left, right) = line.text.trim_end().rsplit_once([' ', '\t']).ok_or_else(faulty)?;
    let (change, name) = match right.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
        Some((state, name)) if state.starts_with('+') => (Some(Change::Push(&state[1..])), name),
        Some((state, name)) if state.starts_with('-') => (Some(Change::Pop), name),
        Some((state, name)) => (Some(Change::Replace(state)), name),
        None => (None, right),
    };
    let unquoted = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    let token =
        if name == ";" { "" } else { unquoted('"').or(unquoted('\'')).ok_or_else(faulty)? };

    let mut cursor = Cursor { source, at: line.span.start };
    let mut states = Vec::new();
    if let Some((list, _)) = left.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
        states.extend(list.split(',').map(str::trim));
        cursor.take(list.len() + "<>".len());
    }
    // A backslash keeps the space after it.
    let trimmed = left.trim_end_matches([' ', '\t']);
    let backslashes = trimmed.len() - trimmed.trim_end_matches('\\').len();
    let end = line.span.start + left.len().min(trimmed.len() + backslashes % 2);
    let regex = cursor.take(end - cursor.at);
    if regex.text.is_empty() {
        return Err(faulty());
    }
    Ok(Rule { states, regex, change, token: Some(token).filter(|name| !name.is_empty()) })
}
