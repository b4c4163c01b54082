//! Classes of characters.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSet, ClassSetItem, ClassUnicodeKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};
use ryacc_spec::error;

use super::{Translator, escaped, spelled};

impl Translator<'_> {
    pub(super) fn class(&mut self, class: &Ast) -> String {
        let written = match class {
            Ast::ClassUnicode(it) => Some(property(it)),
            Ast::ClassPerl(it) => Some(bracketed(it.negated, self.perl(&it.kind))),
            Ast::ClassBracketed(it) if let ClassSet::Item(item) = &it.kind => {
                self.members(item).map(|members| bracketed(it.negated, &members))
            }
            _ => None,
        };
        written.unwrap_or_else(|| self.ranges(class))
    }

    /// What stands between the brackets, if lex can write it in the same way.
    fn members(&self, item: &ClassSetItem) -> Option<String> {
        match item {
            ClassSetItem::Empty(_) => Some(String::new()),
            ClassSetItem::Literal(it) => Some(member(it.c)),
            ClassSetItem::Range(it) => Some(range(it.start.c, it.end.c)),
            ClassSetItem::Ascii(it) => {
                let is_posix =
                    !matches!(it.kind, ast::ClassAsciiKind::Ascii | ast::ClassAsciiKind::Word);
                is_posix.then(|| self.regex[it.span.start.offset..it.span.end.offset].to_owned())
            }
            ClassSetItem::Unicode(it) => Some(property(it)),
            ClassSetItem::Perl(it) => (!it.negated).then(|| self.perl(&it.kind).to_owned()),
            ClassSetItem::Bracketed(_) => None,
            ClassSetItem::Union(it) => it.items.iter().map(|item| self.members(item)).collect(),
        }
    }

    /// The members of `\d`, `\s` and `\w`.
    fn perl(&self, kind: &ClassPerlKind) -> &'static str {
        match (kind, self.flags.is_unicode) {
            (ClassPerlKind::Digit, true) => r"\p{Nd}",
            (ClassPerlKind::Space, true) => r"\p{White_Space}",
            (ClassPerlKind::Word, true) => r"\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}",
            (ClassPerlKind::Digit, false) => "0-9",
            (ClassPerlKind::Space, false) => "[:space:]",
            (ClassPerlKind::Word, false) => "0-9A-Za-z_",
        }
    }

    /// Any class at all, as the ranges that it comes to.
    fn ranges(&mut self, class: &Ast) -> String {
        let mut translator = TranslatorBuilder::new();
        translator.unicode(self.flags.is_unicode).case_insensitive(self.flags.ignores_case);
        let members: String =
            match translator.build().translate(self.regex, class).map(|it| it.into_kind()) {
                Ok(HirKind::Literal(only)) => return spelled(&String::from_utf8_lossy(&only.0)),
                Ok(HirKind::Class(Class::Unicode(it))) => {
                    it.iter().map(|it| range(it.start(), it.end())).collect()
                }
                Ok(HirKind::Class(Class::Bytes(it))) => {
                    it.iter().map(|it| range(it.start().into(), it.end().into())).collect()
                }
                Ok(_) => String::new(),
                Err(fault) => {
                    self.report
                        .push(error("invalid-regex", fault.kind().to_string()).at(self.place, ""));
                    String::new()
                }
            };
        if members.is_empty() {
            bracketed(true, &range('\0', char::MAX))
        } else {
            bracketed(false, &members)
        }
    }
}

fn bracketed(is_negated: bool, members: &str) -> String {
    format!("[{}{members}]", if is_negated { "^" } else { "" })
}

pub fn member(character: char) -> String {
    escaped(character, "[]^-")
}

fn range(first: char, last: char) -> String {
    if first == last { member(first) } else { format!("{}-{}", member(first), member(last)) }
}

fn property(class: &ast::ClassUnicode) -> String {
    let name = match &class.kind {
        ClassUnicodeKind::OneLetter(letter) => letter.to_string(),
        ClassUnicodeKind::Named(name) => name.clone(),
        ClassUnicodeKind::NamedValue { name, value, .. } => format!("{name}={value}"),
    };
    format!("\\{}{{{}}}", if class.is_negated() { 'P' } else { 'p' }, name.replace(' ', "_"))
}
