//! The scanner, as the user's program sees it.

use super::core::marker::PhantomData;
use super::core::ops::Range;
use super::*;

/// An iterator over the tokens of an input, each with its span.
// In a parameter the user's types may be private, though the scanner is public.
pub struct Scanner<'input, Item = Result<YyLexToken<'input>, ScanError<'input>>> {
    pub(crate) yy_engine: Engine<'input>,
    pub(crate) yy_extra: YyExtra<'input>,
    pub(crate) yy_line: usize,
    item: PhantomData<fn() -> Item>,
}

// `for<'any>` puts the check of `Default` off until the function is called.
impl<'input> Scanner<'input> {
    /// Scans `text`.
    #[inline]
    //@if Bytes
    //@ pub fn new(text: &'input (impl AsRef<[u8]> + ?Sized)) -> Self
    //@else
    pub fn new(text: &'input str) -> Self
    //@end
    where
        for<'any> YyExtra<'input>: Default,
    {
        Self::with_extra(text, Default::default())
    }

    /// Scans `text`, with `extra` as `yyextra`.
    #[inline]
    //@if Bytes
    //@ pub fn with_extra(text: &'input (impl AsRef<[u8]> + ?Sized), extra: YyExtra<'input>) -> Self {
    //@ let text = text.as_ref();
    //@else
    pub fn with_extra(text: &'input str, extra: YyExtra<'input>) -> Self {
        //@end
        Self::over(Input::from_text(text), extra)
    }
    //@if Stream

    /// Scans what a `BufRead` gives, and reads only when a match needs more.
    pub fn from_reader(reader: impl Reader + 'input) -> Self
    where
        for<'any> YyExtra<'input>: Default,
    {
        Self::from_reader_with_extra(reader, Default::default())
    }

    /// Scans what a `BufRead` gives, with `extra` as `yyextra`.
    pub fn from_reader_with_extra(reader: impl Reader + 'input, extra: YyExtra<'input>) -> Self {
        Self::over(Input::from_reader(reader), extra)
    }
    //@end

    #[inline]
    fn over(input: Input<'input>, extra: YyExtra<'input>) -> Self {
        Self { yy_engine: Engine::new(input), yy_extra: extra, yy_line: 1, item: PhantomData }
    }
    //@if Echo

    /// Sends `ECHO` and unmatched text to `writer`, in place of standard output.
    #[must_use]
    pub fn echo_to(mut self, writer: impl std::io::Write + Send + 'input) -> Self {
        self.yy_engine.output = Output::to(writer);
        self
    }
    //@end

    /// `yyextra`, to read.
    pub fn extra(&self) -> &YyExtra<'input> {
        &self.yy_extra
    }

    /// `yyextra`, to change.
    pub fn extra_mut(&mut self) -> &mut YyExtra<'input> {
        &mut self.yy_extra
    }

    /// Ends the scanning, and gives `yyextra` back.
    pub fn into_extra(self) -> YyExtra<'input> {
        self.yy_extra
    }

    /// `YY_START`
    pub fn start_condition(&self) -> StartCondition {
        self.yy_engine.cursor.condition
    }

    /// `BEGIN`
    pub fn begin(&mut self, condition: StartCondition) {
        self.yy_engine.cursor.begin(condition);
    }
    //@if Lines

    /// `yylineno`
    pub fn line(&self) -> usize {
        self.yy_line
    }
    //@end
}

impl<'input> Iterator for Scanner<'input> {
    type Item = (Result<YyLexToken<'input>, ScanError<'input>>, Range<Place>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        //@if Positions
        // With a span in each arm, the caller's test for an error can be folded into this one.
        match self.yy_act() {
            Ok(token) => Some((Ok(token?), self.yy_engine.item_span())),
            Err(Failure(error)) => Some((Err(error), self.yy_engine.item_span())),
        }
        //@else
        //@ let outcome = match self.yy_act() {
        //@     Ok(token) => Ok(token?),
        //@     Err(Failure(error)) => Err(error),
        //@ };
        //@ Some((outcome, self.yy_engine.item_span()))
        //@end
    }
}
//@if Clone

//@ impl Clone for Scanner<'_> {
//@     fn clone(&self) -> Self {
//@         Self { yy_engine: self.yy_engine.clone(), yy_extra: Clone::clone(&self.yy_extra), ..*self }
//@     }
//@ }
//@end
//@if Debug

impl core::fmt::Debug for Scanner<'_> {
    fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        out.debug_struct("Scanner")
            .field("offset", &self.yy_engine.input.offset(self.yy_engine.cursor.position))
            .field("start_condition", &self.start_condition())
            .field("extra", &self.yy_extra)
            .finish_non_exhaustive()
    }
}
//@end
