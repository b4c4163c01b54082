//! Code for expressions.
//!
//! It is that of a stack machine whose stack is the frame's temporaries, except that variables and
//! constants are not pushed: an instruction takes them from their own slots. That is safe because
//! no call can change a variable of its caller.

use ryacc_spec::Span;

use super::Compiler;
use crate::untyped::code::{Instruction, Slot};
use crate::untyped::tree::{Expression, ExpressionId};
use crate::untyped::value::Value;

impl<'tree> Compiler<'tree> {
    /// Returns the slot in which the value ends up.
    pub(super) fn evaluate(&mut self, root: ExpressionId) -> Slot {
        let mut stack = Vec::new();
        self.push(root, &mut stack);
        stack[0]
    }

    pub(super) fn evaluate_into(&mut self, root: ExpressionId, target: Slot) {
        let mut stack = Vec::new();
        for operand in self.tree[root].operands() {
            self.push(operand, &mut stack);
        }
        let source = self.operation(root, &mut stack, Some(target));
        if source != target {
            self.emit(Instruction::Move { target, source }, self.tree.span(root));
        }
    }

    pub(super) fn call_for_effect(&mut self, call: ExpressionId) {
        self.evaluate(call);
        if let Some(Instruction::Call { target, .. }) = self.program.code.last_mut() {
            *target = None;
        }
    }

    /// The value of a literal.
    pub(super) fn constant(&mut self, id: ExpressionId) -> Option<Value> {
        match &self.tree[id] {
            Expression::Number(number) => Some(Value::from(*number)),
            Expression::Text(text) => {
                Some(*self.literals.entry(text).or_insert_with(|| self.program.texts.literal(text)))
            }
            _ => None,
        }
    }

    /// Leaves the slot of an expression's value on the `stack`.
    pub(super) fn push(&mut self, root: ExpressionId, stack: &mut Vec<Slot>) {
        for part in self.tree.postorder(root) {
            let slot = self.operation(part, stack, None);
            stack.push(slot);
        }
    }

    /// Compiles one node, whose operands it takes from the `stack`, and returns its value's slot.
    /// A value that must be computed goes to the `wanted` slot, or else to a temporary.
    fn operation(&mut self, id: ExpressionId, stack: &mut Vec<Slot>, wanted: Option<Slot>) -> Slot {
        let (node, span) = (&self.tree[id], self.tree.span(id));
        let depth = stack.len() - node.operands().count();
        let target = wanted.unwrap_or_else(|| self.layout.temporary(depth));
        let instruction = match (node, &stack[depth..]) {
            (Expression::Variable(name), _) => match self.layout.variable(name) {
                Some(slot) if self.assigned.contains(slot) => return slot,
                local => {
                    let global = self.globals.get(name).expect("every name read has a global");
                    Instruction::Load { target, local, global }
                }
            },
            (Expression::Not(_), &[source]) => Instruction::Not { target, source },
            (&Expression::Binary(_, operator, _), &[left, right]) => {
                Instruction::Binary { operator, target, left, right }
            }
            (Expression::Call(call), arguments) => {
                let function = self.functions.get(call.name.text).expect("the call was checked");
                let arguments = self.line_up(arguments, depth, span);
                Instruction::Call { function, arguments, target: Some(target) }
            }
            _ => {
                let value = self.constant(id).expect("the other nodes are literals");
                match self.layout.constant(value) {
                    Some(slot) => return slot,
                    None => Instruction::Constant { target, value },
                }
            }
        };
        stack.truncate(depth);
        self.emit(instruction, span);
        target
    }

    /// Moves the `arguments` into the temporaries from `depth` on, and returns the first of those.
    fn line_up(&mut self, arguments: &[Slot], depth: usize, span: Span) -> Slot {
        for (index, &source) in arguments.iter().enumerate() {
            let target = self.layout.temporary(depth + index);
            if source != target {
                self.emit(Instruction::Move { target, source }, span);
            }
        }
        self.layout.temporary(depth)
    }
}
