//! The lines of `--trace`.

use super::Machine;
use crate::shared::{Console, Fault};
use crate::untyped::code::{Condition, Instruction, Slot};
use crate::untyped::listing;

/// So many of a frame's variables are shown.
const MAX_SHOWN: usize = 16;

impl Machine<'_> {
    /// Shows the next instruction, the call depth and the top frame: the variables that are set,
    /// and the temporaries that the instruction reads.
    pub(super) fn trace(&self, console: &mut Console<'_>) -> Result<(), Fault> {
        let routine = self.program.routine_at(self.address);
        let show = |slot| {
            let name = listing::slot_name(self.program, routine, slot);
            format!(" {name}={}", self.texts.quote(self.get(slot)))
        };
        let mut variables =
            (0..routine.variables.len() as Slot).filter(|&slot| self.get(slot).is_set());
        let mut frame: String = variables.by_ref().take(MAX_SHOWN).map(show).collect();
        frame.extend(variables.next().map(|_| " …"));
        let first_temporary = (routine.parameters + routine.initial.len()) as Slot;
        frame.extend(self.operands().into_iter().filter(|&slot| slot >= first_temporary).map(show));
        let line = listing::line(self.program, self.address);
        console.trace(format_args!("{line:<48} [{}]{frame}", self.callers.len()))
    }

    fn operands(&self) -> Vec<Slot> {
        match self.program.code[self.address] {
            Instruction::Not { source, .. }
            | Instruction::Write { source }
            | Instruction::Jump { when: Condition::Is(_, source), .. } => vec![source],
            Instruction::Binary { left, right, .. }
            | Instruction::Jump { when: Condition::Holds(left, _, right), .. } => vec![left, right],
            Instruction::Call { function, arguments, .. } => {
                (arguments..).take(self.program.routines[function as usize].parameters).collect()
            }
            _ => Vec::new(),
        }
    }
}
