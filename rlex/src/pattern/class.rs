//! Sets of characters. In a byte scanner the characters up to U+00FF stand for the bytes.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};
use ryacc_spec::{Diagnostic, Span};

use super::tokens::{Item, Unit};
use super::{Outcome, Syntax, fail, fail_with_help};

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

pub fn bracketed(negated: bool, items: &[(Item, Span)], syntax: Syntax) -> Outcome<ClassUnicode> {
    let mut ranges = Vec::new();
    for (item, span) in items {
        ranges.extend(members(item, *span, syntax)?.iter());
    }
    let set = fold(ClassUnicode::new(ranges), syntax);
    Ok(if negated { complement(set, syntax) } else { set })
}

/// The characters of `\p{…}` or `\P{…}`.
pub fn property(text: &str, span: Span) -> Outcome<ClassUnicode> {
    match regex_syntax::parse(text).map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(set))) => Ok(set),
        Ok(HirKind::Literal(only)) => {
            let characters = String::from_utf8_lossy(&only.0);
            Ok(ClassUnicode::new(characters.chars().map(|it| ClassUnicodeRange::new(it, it))))
        }
        Ok(_) => Ok(ClassUnicode::empty()),
        Err(_) => fail_with_help(
            format!("`{text}` is not a Unicode property"),
            span,
            "name a category, script or property, such as `Lu`, `Greek` or `XID_Start`",
        ),
    }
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
        fail_with_help("a class of bytes cannot hold this", span, help)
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
            fail("this range runs backwards", span)
        }
        Item::Range(first, last) => Ok(range(character(first), character(last))),
        Item::Property(_) if syntax.bytes => not_a_byte(),
        Item::Property(ref text) => property(text, span),
        Item::Posix { ref name, negated } => {
            let set = fold(posix(name, span)?, syntax);
            Ok(if negated { complement(set, syntax) } else { set })
        }
    }
}

fn posix(name: &str, span: Span) -> Outcome<ClassUnicode> {
    let Some((_, ends)) = POSIX_CLASSES.iter().find(|(known, _)| *known == name) else {
        let error = Diagnostic::error(format!("there is no class `[:{name}:]`")).at(span, "");
        return Err(error.suggest(name, POSIX_CLASSES.map(|(known, _)| known)).into());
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
        let cased = property(r"\p{Changes_When_Casemapped}", Span::default());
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
