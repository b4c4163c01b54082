//! The values of literals, for the scanners' actions.

/// The value of digits with an optional fraction.
pub fn number(digits: &str) -> Result<f64, &'static str> {
    super::number::parse(digits).ok_or("this number has too many digits")
}

/// The text between the quotes. After a backslash, the first character of a pair in `escapes`
/// stands for the second, and any other character for itself.
pub fn text(quoted: &str, escapes: &[(char, char)]) -> Box<str> {
    let mut text = String::with_capacity(quoted.len());
    let mut characters = quoted[1..quoted.len() - 1].chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
        } else if let Some(escaped) = characters.next() {
            let escape = escapes.iter().find(|(letter, _)| *letter == escaped);
            text.push(escape.map_or(escaped, |&(_, meaning)| meaning));
        }
    }
    text.into()
}
