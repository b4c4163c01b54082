//! The `%grmtools { key: value, flag, !flag }` that can start either kind of file.

use ryacc_spec::Span;

use super::cursor::{Cursor, Read};

#[derive(Default)]
pub struct Header<'a> {
    pub span: Span,
    entries: Vec<&'a str>,
}

impl<'a> Header<'a> {
    pub fn read(cursor: &mut Cursor<'a>) -> Read<Self> {
        let start = cursor.at;
        cursor.take_while(char::is_whitespace);
        if !cursor.eat("%grmtools") {
            cursor.at = start;
            return Ok(Self::default());
        }
        cursor.skip_gap();
        cursor.expect("{")?;
        let mut entries = Vec::new();
        while !cursor.eat("}") {
            entries.push(cursor.take_while(|next| !",}\"".contains(next)).text.trim());
            if cursor.eat("\"") {
                cursor.take_while(|next| next != '"');
                cursor.expect("\"")?;
            } else if !cursor.eat(",") && !cursor.rest().starts_with('}') {
                return Err(cursor.expected("`}`"));
            }
        }
        Ok(Self { span: cursor.since(start).span, entries })
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        let entry =
            self.entries.iter().find(|it| it.trim_start_matches('!').eq_ignore_ascii_case(name));
        entry.map(|entry| !entry.starts_with('!'))
    }

    /// The value's last name, without any path before it.
    pub fn value(&self, key: &str) -> Option<&'a str> {
        let mut pairs = self.entries.iter().filter_map(|entry| entry.split_once(':'));
        let (_, value) = pairs.find(|(name, _)| name.trim().eq_ignore_ascii_case(key))?;
        value.rsplit(':').next().map(str::trim)
    }
}
