//! Sets of characters. In a byte scanner the characters up to U+00FF stand for the bytes.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};
use ryacc_spec::{Diagnostic, Span};

use super::tokens::{Item, Unit};
use super::{Outcome, Syntax, fail};
use crate::{error, warning};

/// Each POSIX class, with the first and last character of each of its ranges.
const POSIX_CLASSES: [(&str, &[u8]); 12] = [
    ("alnum", b"09AZaz"),
    ("alpha", b"AZaz"),
    ("blank", b"\t\t  "),
    ("cntrl", b"\0\x1f\x7f\x7f"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"\t\r  "),
    ("upper", b"AZ"),
    ("xdigit", b"09AFaf"),
];

/// The pattern for one character outside brackets.
pub fn unit(unit: Unit, syntax: Syntax) -> Hir {
    match unit {
        Unit::Byte(byte @ 0x80..) => Hir::literal([byte]),
        _ if syntax.case_insensitive => {
            let alone = range(character(unit), character(unit));
            Hir::class(Class::Unicode(fold(alone, syntax)))
        }
        _ => Hir::literal(character(unit).encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

pub fn dot(dot_all: bool, syntax: Syntax) -> ClassUnicode {
    complement(if dot_all { ClassUnicode::empty() } else { range('\n', '\n') }, syntax)
}

pub fn bracketed(
    negated: bool,
    items: &[(Item, Span)],
    syntax: Syntax,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<ClassUnicode> {
    let (mut folding, mut literal) = (Vec::new(), Vec::new());
    for (item, span) in items {
        let mut members = members(item, *span, syntax)?;
        if syntax.case_insensitive && has_mixed_ends(item) {
            let mut ascii = range('\0', '\x7f');
            ascii.intersect(&members);
            members.difference(&ascii);
            literal.push((ascii, *span));
        }
        folding.extend(members.iter());
    }
    let mut set = fold(ClassUnicode::new(folding), syntax);
    literal.iter().for_each(|(ascii, _)| set.union(ascii));
    for (ascii, span) in literal {
        let mut twins = fold(ascii, syntax);
        twins.difference(&set);
        warnings
            .extend(twins.iter().next().map(|left_out| ambiguous_range(left_out.start(), span)));
    }
    Ok(if negated { complement(set, syntax) } else { set })
}

/// Whether it is a range, and not one between two letters of the same case. As in flex, such a range
/// holds only the ASCII letters that lie within it, even where case is ignored.
fn has_mixed_ends(item: &Item) -> bool {
    let Item::Range(first, last) = *item else { return false };
    let both = |test: fn(char) -> bool| test(character(first)) && test(character(last));
    !both(char::is_lowercase) && !both(char::is_uppercase)
}

fn ambiguous_range(left_out: char, range: Span) -> Diagnostic {
    warning("ambiguous-range", "this range is taken literally, though case is ignored", range)
        .note(format!("its ends are not letters of one case, so it leaves out `{left_out}`"))
        .help("give the letters a range of their own, as in `[0-9A-F]`")
}

/// The characters of `\p{…}` or `\P{…}`. Case is folded first, so that `\P{Lu}` holds no letter
/// that `\p{Lu}` does.
pub fn property(text: &str, span: Span, syntax: Syntax) -> Outcome<ClassUnicode> {
    let set = match regex_syntax::parse(&text.replace("\\P", "\\p").replace("!=", "="))
        .map(Hir::into_kind)
    {
        Ok(HirKind::Class(Class::Unicode(set))) => set,
        Ok(HirKind::Literal(only)) => {
            let characters = String::from_utf8_lossy(&only.0);
            ClassUnicode::new(characters.chars().map(|it| ClassUnicodeRange::new(it, it)))
        }
        Ok(_) => ClassUnicode::empty(),
        Err(_) => {
            let help = "name a category, script or property, such as `Lu`, `Greek` or `XID_Start`";
            return Err(error(
                "unknown-class",
                format!("`{text}` is not a Unicode property"),
                span,
            )
            .help(help)
            .into());
        }
    };
    let mut set = fold(set, syntax);
    if text.starts_with("\\P") != text.contains("!=") {
        set.negate();
    }
    Ok(set)
}

pub fn to_hir(set: ClassUnicode, syntax: Syntax) -> Hir {
    if !syntax.bytes {
        return Hir::class(Class::Unicode(set));
    }
    let ranges = set.iter().map(|it| ClassBytesRange::new(it.start() as u8, it.end() as u8));
    Hir::class(Class::Bytes(ClassBytes::new(ranges)))
}

fn members(item: &Item, span: Span, syntax: Syntax) -> Outcome<ClassUnicode> {
    let is_wide = |unit| !matches!(unit, Unit::Byte(_)) && !character(unit).is_ascii();
    let not_a_byte = || {
        let help = "`%option bytes`, or an escape above `\\x7f`, makes this a byte scanner";
        Err(error("not-a-byte", "a class of bytes cannot hold this", span).help(help).into())
    };
    match *item {
        // As in flex, each byte of the character joins the class.
        Item::Range(Unit::Plain(first), Unit::Plain(last)) if syntax.bytes && first == last => {
            let bytes = first.to_string().into_bytes().into_iter().map(char::from);
            Ok(ClassUnicode::new(bytes.map(|byte| ClassUnicodeRange::new(byte, byte))))
        }
        Item::Range(first, last) if syntax.bytes && (is_wide(first) || is_wide(last)) => {
            not_a_byte()
        }
        Item::Range(first, last) if character(first) > character(last) => {
            fail("backward-range", "this range runs backwards", span)
        }
        Item::Range(first, last) => Ok(range(character(first), character(last))),
        Item::Property(_) if syntax.bytes => not_a_byte(),
        Item::Property(ref text) => property(text, span, syntax),
        Item::Posix { ref name, negated } => {
            let set = fold(posix(name, span)?, syntax);
            Ok(if negated { complement(set, syntax) } else { set })
        }
    }
}

fn posix(name: &str, span: Span) -> Outcome<ClassUnicode> {
    let Some((_, ends)) = POSIX_CLASSES.iter().find(|(known, _)| *known == name) else {
        let error = error("unknown-class", format!("there is no class `[:{name}:]`"), span);
        let end = span.end - ":]".len();
        return Err(error
            .suggest_at(end - name.len()..end, name, POSIX_CLASSES.map(|(known, _)| known))
            .into());
    };
    let ranges = ends.chunks(2).map(|pair| ClassUnicodeRange::new(pair[0].into(), pair[1].into()));
    Ok(ClassUnicode::new(ranges))
}

/// Adds the other case of each letter, if case is ignored. ASCII letters pair only with each
/// other: by Unicode's rules the keyword `ask` would also match `aſK`.
pub fn fold(mut set: ClassUnicode, syntax: Syntax) -> ClassUnicode {
    if !syntax.case_insensitive {
        return set;
    }
    let mut twins = Vec::new();
    for within in set.iter() {
        for (first, last) in [('A', 'Z'), ('a', 'z')] {
            let (first, last) = (within.start().max(first), within.end().min(last));
            let twin = |letter: char| char::from(letter as u8 ^ 0x20);
            twins.extend((first <= last).then(|| ClassUnicodeRange::new(twin(first), twin(last))));
        }
    }
    if !syntax.bytes && !set.is_ascii() {
        // Folding visits every character, so it gets only those that have a case.
        let cased = property(r"\p{Changes_When_Casemapped}", Span::default(), Syntax::default());
        let (ascii, mut wide) = (range('\0', '\x7f'), cased.expect("a known property"));
        wide.intersect(&set);
        wide.difference(&ascii);
        wide.case_fold_simple();
        wide.difference(&ascii);
        twins.extend(wide.iter());
    }
    set.union(&ClassUnicode::new(twins));
    set
}

fn complement(set: ClassUnicode, syntax: Syntax) -> ClassUnicode {
    let mut all = range('\0', if syntax.bytes { '\u{ff}' } else { char::MAX });
    all.difference(&set);
    all
}

fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

fn character(unit: Unit) -> char {
    match unit {
        Unit::Plain(character) | Unit::Unicode(character) => character,
        Unit::Byte(byte) => byte.into(),
    }
}
