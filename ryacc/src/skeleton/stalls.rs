//! Notices when recovery goes round in a circle.

use super::Vec;

/// Where errors have been met since the input last advanced. `yyerrok` or `YYERROR` in an `error` rule
/// can bring the parser back to one of these for ever.
#[derive(Default)]
pub struct Stalls {
    shifts: u64,
    /// A state, and the least height of the stack under it.
    places: Vec<(usize, usize)>,
}

impl Stalls {
    pub fn has_come_round(&mut self, shifts: u64, state: usize, top: usize) -> bool {
        if core::mem::replace(&mut self.shifts, shifts) != shifts {
            self.places.clear();
        }
        match self.places.iter_mut().find(|place| place.0 == state) {
            Some(place) if place.1 <= top => return true,
            Some(place) => place.1 = top,
            None => self.places.push((state, top)),
        }
        false
    }

    /// The end of the input can be shifted again and again, so that is no advance.
    pub fn note_shift_of_end(&mut self) {
        self.shifts += 1;
    }

    pub fn note_discard(&mut self) {
        self.places.clear();
    }
}
