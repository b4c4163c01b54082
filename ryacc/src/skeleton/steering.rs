//! How actions steer the parser: with `?`, `YYERROR`, `yyerrok` and their like.

use super::{Control, Exit, Failure};

/// What an action gives if it can end early. The outer error is that of `?`.
pub type Acted<T, F = Failure> = Result<Result<T, Exit>, F>;

#[inline(always)]
pub fn done<T, F>(value: T) -> Acted<T, F> {
    Ok(Ok(value))
}

#[inline(always)]
pub fn exit<T, F>(exit: Exit) -> Acted<T, F> {
    Ok(Err(exit))
}
//@if accepts

/// Takes the result that `YYACCEPT` gives.
pub struct Accepted<T>(pub Option<T>);

impl<T> Accepted<T> {
    pub fn accept<Never, F>(&mut self, value: T) -> Acted<Never, F> {
        self.0 = Some(value);
        exit(Exit::Accept)
    }
}
//@end

impl<F> Control<F> {
    /// An action's value, or the reason why it has none.
    #[inline(always)]
    pub fn settle<T>(&mut self, acted: Acted<T, F>) -> Result<T, Exit> {
        acted.unwrap_or_else(|failure| Err(self.fail(failure)))
    }

    #[cold]
    fn fail(&mut self, failure: F) -> Exit {
        self.messages.push(failure);
        Exit::Fail
    }

    pub fn yyerrok(&mut self) {
        self.quiet_until = 0;
    }

    pub fn yyclearin(&mut self) {
        (self.has_request, self.clears_lookahead) = (true, true);
    }

    pub fn yyerror(&mut self, message: impl Into<F>) {
        self.has_request = true;
        self.messages.push(message.into());
    }

    pub fn yynerrs(&self) -> usize {
        self.errors
    }
}
