//! Code for conditions and jumps.

use std::ops::Range;

use ryacc_spec::Span;

use super::Compiler;
use crate::untyped::code::{Address, Condition, Instruction, Slot};
use crate::untyped::operator::Operator;
use crate::untyped::tree::{Expression, ExpressionId};

/// The addresses of jumps whose destination is still open.
pub type Jumps = Range<Address>;

impl Compiler<'_> {
    pub(super) fn jump(&mut self, span: Span) -> Jumps {
        self.jump_on_any([Condition::Always], span)
    }

    /// Emits jumps that are taken if `root` has this `truth`.
    ///
    /// `a < b & c < d` takes two jumps and no logic. All four operands are evaluated first, as the
    /// language demands; a comparison has no effect and cannot fail, so it may be skipped.
    pub(super) fn branch(&mut self, root: ExpressionId, truth: bool) -> Jumps {
        let span = self.tree.span(root);
        let (root, truth) = self.without_not(root, truth);
        let is_and = matches!(self.tree[root], Expression::Binary(_, Operator::And, _));
        let parts = self.chain(root, if is_and { Operator::And } else { Operator::Or });
        // If all parts must have the truth, each but the last jumps past the rest when it has not.
        let (vetoes, deciders) = parts.split_at(if is_and == truth { parts.len() - 1 } else { 0 });
        let mut stack = Vec::new();
        let [vetoes, deciders] = [(vetoes, !truth), (deciders, truth)].map(|(parts, truth)| {
            parts.iter().map(|&part| self.condition(part, truth, &mut stack)).collect::<Vec<_>>()
        });
        let past = self.jump_on_any(vetoes, span);
        let jumps = self.jump_on_any(deciders, span);
        self.land(past);
        jumps
    }

    /// Makes the next instruction the destination of the `jumps`.
    pub(super) fn land(&mut self, jumps: Jumps) {
        self.aim(jumps, self.here());
    }

    pub(super) fn aim(&mut self, jumps: Jumps, destination: Address) {
        for jump in jumps {
            if let Instruction::Jump { to, .. } = &mut self.program.code[jump as usize] {
                *to = destination;
            }
        }
    }

    fn jump_on_any(
        &mut self,
        conditions: impl IntoIterator<Item = Condition>,
        span: Span,
    ) -> Jumps {
        let start = self.here();
        for when in conditions {
            self.emit(Instruction::Jump { when, to: 0 }, span);
        }
        start..self.here()
    }

    /// Evaluates what the condition needs for telling whether `root` has this `truth`.
    fn condition(&mut self, root: ExpressionId, truth: bool, stack: &mut Vec<Slot>) -> Condition {
        let (root, truth) = self.without_not(root, truth);
        let tree = self.tree;
        let mut push = |operand| {
            self.push(operand, stack);
            stack[stack.len() - 1]
        };
        match tree[root] {
            Expression::Binary(left, Operator::Compare(comparison), right) => {
                let comparison = if truth { comparison } else { comparison.opposite() };
                Condition::Holds(push(left), comparison, push(right))
            }
            _ => Condition::Is(truth, push(root)),
        }
    }

    fn without_not(&self, mut root: ExpressionId, mut truth: bool) -> (ExpressionId, bool) {
        while let Expression::Not(operand) = self.tree[root] {
            (root, truth) = (operand, !truth);
        }
        (root, truth)
    }

    /// The operands of `a ∘ b ∘ …`, or just `root` if it is something else.
    fn chain(&self, mut root: ExpressionId, connective: Operator) -> Vec<ExpressionId> {
        let mut parts = Vec::new();
        while let Expression::Binary(left, operator, right) = self.tree[root]
            && operator == connective
        {
            parts.push(right);
            root = left;
        }
        parts.push(root);
        parts.reverse();
        parts
    }
}
