/// What the actions had from grmtools. Delete it once none of them needs it.
#[allow(dead_code)]
pub mod grmtools {
    use std::ops::Range;

    /// A stretch of the text. Unlike a `Range`, it is `Copy`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Span(usize, usize);

    impl Span {
        pub fn new(start: usize, end: usize) -> Self {
            Self(start, end)
        }

        pub fn start(&self) -> usize {
            self.0
        }

        pub fn end(&self) -> usize {
            self.1
        }

        pub fn len(&self) -> usize {
            self.1 - self.0
        }

        pub fn is_empty(&self) -> bool {
            self.0 == self.1
        }
    }

    pub fn span(bytes: Range<usize>) -> Span {
        Span(bytes.start, bytes.end)
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Lexeme(Span);

    impl Lexeme {
        pub fn span(&self) -> Span {
            self.0
        }

        /// Whether a repair made it up. Only such a token has no text.
        pub fn faulty(&self) -> bool {
            self.0.is_empty()
        }
    }

    impl std::fmt::Display for Lexeme {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(out, "the token at {}..{}", self.0.start(), self.0.end())
        }
    }

    impl std::error::Error for Lexeme {}

    /// A token's value: an `Err` if a repair inserted the token.
    pub fn lexeme(bytes: Range<usize>) -> Result<Lexeme, Lexeme> {
        let lexeme = Lexeme(span(bytes));
        if lexeme.faulty() { Err(lexeme) } else { Ok(lexeme) }
    }

    /// The methods of `$lexer`, which is now the text itself.
    pub trait Lexer {
        fn span_str(&self, span: Span) -> &str;

        /// The line and column of each end, from 1.
        fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize));
    }

    impl Lexer for str {
        fn span_str(&self, span: Span) -> &str {
            &self[span.0..span.1]
        }

        fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize)) {
            let place = |offset: usize| {
                let mut lines = self[..offset].rsplit('\n');
                let column = lines.next().map_or(0, |line| line.chars().count());
                (lines.count() + 1, column + 1)
            };
            (place(span.0), place(span.1))
        }
    }
}
