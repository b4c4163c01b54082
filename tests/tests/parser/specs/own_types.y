/* The user's own errors, tokens, positions and type parameters, all at once. */
%{
pub trait Build {
    type Node;
    fn leaf(&mut self, text: &str) -> Self::Node;
    fn join(&mut self, parts: Vec<Self::Node>) -> Self::Node;
}

#[derive(Clone, Debug, PartialEq)]
pub enum Wrong<'a> { Reserved(&'a str), Empty, Number }

impl From<core::num::ParseIntError> for Wrong<'_> {
    fn from(_: core::num::ParseIntError) -> Self { Wrong::Number }
}

/// It borrows, and has no order.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place<'a>(pub &'a str, pub usize);

pub enum Word<'a> { Name { text: &'a str, quoted: bool }, Sign(char) }
%}
%define api.generics {B: Build + ?Sized, const MOST: usize}
%define api.error.type {Wrong<'input>}
%define api.position.type {Place<'file>}
%define api.token.type {self::Word<'input>}
%define api.push-pull both
%define parse.max-depth 8
%parse-param { builder: &mut B, places: &mut [Option<core::ops::Range<Place<'file>>>; MOST] }
%token NIL
%token <&'input str> NAME QUOTED
%pattern NIL { Word::Name { text: "nil", quoted: false } }
%pattern QUOTED { Word::Name { text: $$, quoted: true } }
%pattern NAME { self::Word::Name { text: $$, .. } }
%pattern '(' { Word::Sign('(' | '[') }
%pattern ')' { Word::Sign(')') }
%type <B::Node> term
%type <u8> number
%start term number
%%
term : NAME { if $1 == "if" { Err(Wrong::Reserved($1))? } builder.leaf($1) }
     | QUOTED { builder.leaf(&$1.to_uppercase()) }
     | NIL { builder.join(Vec::new()) }
     | '(' term* ')' { if $2.is_empty() { yyerror(Wrong::Empty); } places[0] = Some(@2); builder.join($2) }
     | '(' error ')' { places[0] = Some(@2); builder.leaf("?") }
     ;
number : NAME { $1.parse()? } ;
%%
#[cfg(test)]
mod tests {
    use super::*;

    struct Show;

    impl Build for Show {
        type Node = String;
        fn leaf(&mut self, text: &str) -> String { text.to_owned() }
        fn join(&mut self, parts: Vec<String>) -> String { format!("<{}>", parts.join(",")) }
    }

    fn words(text: &str) -> impl Iterator<Item = (Result<Word<'_>, ()>, core::ops::Range<Place<'static>>)> {
        text.split(' ').enumerate().map(|(at, text)| {
            let word = match text.chars().next() {
                Some('\'') => Word::Name { text: &text[1..], quoted: true },
                Some(sign) if !sign.is_alphanumeric() => Word::Sign(sign),
                _ => Word::Name { text, quoted: false },
            };
            (Ok(word), Place("f", at)..Place("f", at + 1))
        })
    }

    fn show(text: &str) -> Result<String, ParseError<(), Wrong<'_>, Place<'static>>> {
        parse(words(text), &mut Show, &mut [None])
    }

    #[test]
    fn the_first_pattern_that_matches_decides() {
        assert_eq!(show("[ a nil 'nil ( b ) )"), Ok("<a,<>,NIL,<b>>".to_owned()));
        assert_eq!(parse_number(words("nil"), &mut Show, &mut [None]).unwrap_err().found(), Some("NIL"));
    }

    #[test]
    fn an_error_keeps_its_type() {
        let error = show("( if )").unwrap_err();
        assert_eq!((error.action_error(), error.span()), (Some(&Wrong::Reserved("if")), Place("f", 1)..Place("f", 2)));
        assert_eq!(show("( )").unwrap_err().into_action_error(), Some(Wrong::Empty));
        assert_eq!(parse_number(words("x"), &mut Show, &mut [None]).unwrap_err().into_action_error(), Some(Wrong::Number));
        assert_eq!(show(")").unwrap_err().action_error(), None);
    }

    #[test]
    fn spans_are_of_the_users_positions() {
        let (mut places, mut errors) = ([None], 0);
        let builder: &mut dyn Build<Node = String> = &mut Show;
        assert_eq!(parse_with(words("( a b + )"), builder, &mut places, |_, _, _| errors += 1).unwrap(), "?");
        assert_eq!((errors, &places[0]), (1, &Some(Place("f", 1)..Place("f", 4))));
        parse_with(words("( )"), builder, &mut places, |_, _, _| errors += 1);
        assert_eq!((errors, &places[0]), (2, &Some(Place("f", 1)..Place("f", 1))));
    }

    #[test]
    fn the_depth_is_the_same_in_every_form_and_when_pushed() {
        assert!(show("( ( ( ( a ) ) ) )").is_ok() && show("( ( ( ( ( a ) ) ) ) )").unwrap_err().is_too_deep());
        let mut parser = TermParser::new();
        let results: Vec<_> = words("( ( ( ( (").map(|word| parser.push(word, &mut Show, &mut [None]).is_ok()).collect();
        assert_eq!(results, [true, true, true, true, false]);
    }
}
