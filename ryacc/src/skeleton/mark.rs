//! Where the parser stood when it read its lookahead, and which tokens it could have taken there.
//!
//! Default reductions may have followed, after which fewer tokens would seem possible than were.

use super::lookup::{ACCEPT, END, action, goto, gotos_of};
use super::stack::Frame;
use super::tables::*;
use super::{Position, Vec};

#[derive(Default)]
pub struct Mark {
    target: usize,
    top: usize,
    /// The states of the frames that empty rules may have written over since, from `top` downwards.
    saved: Vec<u32>,
    //@if lac
    /// Whether `parse.lac` has passed the lookahead.
    is_checked: bool,
    //@end
}

impl Mark {
    #[inline(always)]
    pub fn set(&mut self, target: usize, top: usize) {
        (self.target, self.top) = (target, top);
        //@if lac
        self.is_checked = false;
        //@end
        //@if empty_rules
        self.saved.clear();
        //@end
    }

    /// Saves what is needed of the frames from `index` on.
    #[inline(always)]
    pub fn save_from(&mut self, index: usize, frames: &[Frame<impl Position>]) {
        while index + self.saved.len() < self.top {
            self.saved.push(frames[self.top - self.saved.len() - 1].state);
        }
    }

    //@if lac
    /// The same as `leads_to_shift`, which need be asked only once for a lookahead.
    pub fn allows(&mut self, frames: &[Frame<impl Position>], kind: usize) -> bool {
        self.is_checked = self.is_checked || self.leads_to_shift(frames, kind);
        self.is_checked
    }

    //@end
    /// Whether a token of this kind would have been shifted from the mark.
    pub fn leads_to_shift(&self, frames: &[Frame<impl Position>], kind: usize) -> bool {
        self.simulate(frames, kind, true)
    }

    //@if push
    /// Whether the input could have ended at the mark. Rules may shift the end more than once.
    pub fn leads_to_acceptance(&self, frames: &[Frame<impl Position>]) -> bool {
        self.simulate(frames, END, false)
    }

    //@end
    //@if helpful
    /// The number of symbols that were on the stack.
    pub fn depth(&self) -> usize {
        self.top
    }

    /// The states as reports number them, from the top down. There are none right after `error` has been
    /// shifted into a state that only reduces.
    pub fn states<'a>(
        &'a self,
        frames: &'a [Frame<impl Position>],
    ) -> impl Iterator<Item = u32> + Clone + 'a {
        let is_known = self.target < ROWS + REDUCE_STATES;
        let state = move |above: usize| match above.checked_sub(1) {
            None => TARGET_STATE.at(self.target),
            Some(index) => {
                STATE_NUMBER
                    .at(*self.saved.get(index).unwrap_or(&frames[self.top - above].state) as usize)
            }
        };
        (0..if is_known { self.top + 1 } else { 0 }).map(move |above| state(above) as u32)
    }

    //@end
    /// Parses without actions and without changing the stack. Tells whether no error is met.
    fn simulate(&self, frames: &[Frame<impl Position>], kind: usize, stops_at_shift: bool) -> bool {
        let (mut target, mut top) = (self.target, self.top);
        let mut pushed = Vec::new();
        loop {
            let (action, state) = match target.checked_sub(ROWS) {
                Some(code) => (SHIFTS + code, code),
                None => action(target, kind),
            };
            pushed.push(state);
            let code = match action.checked_sub(SHIFTS) {
                Some(REJECT) => return false,
                Some(code) => code,
                None if stops_at_shift => return true,
                None => {
                    target = action;
                    continue;
                }
            };
            let (length, lhs) = RULE.pair(code);
            if lhs == ACCEPT {
                return true;
            }
            for _ in 0..length {
                if pushed.pop().is_none() {
                    top -= 1;
                }
            }
            let marked = || *self.saved.get(self.top - top).unwrap_or(&frames[top - 1].state);
            let below = pushed.last().copied().unwrap_or_else(|| marked() as usize);
            target = goto(gotos_of(lhs), below);
        }
    }
}
//@if never

#[test]
fn no_frame_is_saved_twice() {
    let (mut mark, frames) = (Mark::default(), [Frame::<usize>::default(); 5]);
    mark.set(0, 5);
    [3, 4, 2, 2, 3].into_iter().for_each(|index| mark.save_from(index, &frames));
    assert_eq!(mark.saved.len(), 3);
}
//@end
