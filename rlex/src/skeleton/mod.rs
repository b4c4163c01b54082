//! The fixed part of every generated scanner.
//!
//! Each file here becomes a module within the scanner's `yy_scanner`, if the spec needs it. This
//! file stands in for what is generated, so that rustc and clippy can check the others. rlex itself
//! runs [`tables`] and [`trailing`] for `--scan`, and [`keywords`] to fill the scanner's hash tables.

#![allow(dead_code)]

// The files import through these, which works in every edition and without `std`.
extern crate alloc;
#[cfg(test)]
extern crate core;
#[cfg(test)]
extern crate std;

pub mod keywords;
pub mod tables;
pub mod trailing;

#[cfg(test)]
mod borrowed;
#[cfg(test)]
mod buffers;
#[cfg(test)]
mod bytes;
#[cfg(test)]
mod cursor;
#[cfg(test)]
mod direct;
#[cfg(test)]
mod echo;
#[cfg(test)]
mod engine;
#[cfg(test)]
mod error;
#[cfg(test)]
mod locator;
#[cfg(test)]
mod positions;
#[cfg(test)]
mod program;
#[cfg(test)]
mod reject;
#[cfg(test)]
mod routines;
#[cfg(test)]
mod runs;
#[cfg(test)]
mod scanner;
#[cfg(test)]
mod stream;
#[cfg(test)]
mod stretch;
#[cfg(test)]
mod typed_error;
#[cfg(test)]
mod unput;
#[cfg(test)]
mod utf8;

#[cfg(test)]
use {
    buffers::*, cursor::*, direct::*, echo::*, engine::*, error::*, locator::*, positions::*,
    reject::*, runs::*, scanner::*, stand_ins::*, stream::*, stretch::*, tables::*, trailing::*,
    utf8::*,
};

#[cfg(test)]
mod stand_ins {
    use super::*;

    pub type YyLexToken<'input> = &'input str;
    pub type YyLexError<'input> = &'input str;
    pub type YyExtra<'input> = &'input str;

    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub enum StartCondition {
        #[default]
        Initial,
    }

    pub const COUNTS_LINES: bool = true;
    pub const HAS_ANCHORS: bool = true;
    pub const USES_MORE: bool = true;
    pub const TABLES: Tables = Tables {
        class_of: &[0; 256],
        class_count: 1,
        moves: Numbers { width: 1, bytes: &[0] },
        winners: Numbers { width: 1, bytes: &[0] },
        starts: &[0; 4],
    };
    pub static TRAILING: &[Trailing] = &[];
    pub static END_RULES: &[Option<EndRule>] = &[None];
    pub static RULE_LINES: &[u32] = &[];
    pub static RUNNERS_UP: &[(u32, u32)] = &[];

    pub fn keyword_or_identifier(identifier: u32, _text: &[u8], _from: usize, _end: usize) -> u32 {
        identifier
    }

    pub fn skip(_text: &[u8], at: usize, _condition: usize) -> usize {
        at
    }

    pub fn match_directly(text: &[u8], position: &mut usize, _entry: usize) -> u32 {
        back_up(text, position, UNMATCHED, 0, 0)
    }

    impl<'input> Scanner<'input> {
        pub fn yy_act(&mut self) -> Step<'input> {
            self.yy_engine.finish()
        }
    }
}
