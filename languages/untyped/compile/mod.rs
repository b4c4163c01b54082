//! From a checked tree to register code: routines and statements.

mod branch;
mod expression;
mod slots;

use std::collections::HashMap;

use ryacc_spec::Span;

use super::code::{Address, Instruction, Program, Routine, Slot};
use super::tree::{BlockId, Expression, ExpressionId, Name, Statement, Tree};
use super::value::Value;
use branch::Jumps;
use slots::{Assigned, Layout, Numbering};

/// Every call copies its function's constants into the frame, so only so many get a slot.
const MAX_FUNCTION_CONSTANTS: usize = 24;
const MAX_MAIN_CONSTANTS: usize = 4096;

/// Compiles a tree in which `check` found no error. Functions answer in the variable `result`.
pub fn compile<'tree>(tree: &'tree Tree<'tree>, main: BlockId, result: &'tree str) -> Program {
    let targets = |block| tree.statements_within(block).into_iter().filter_map(Statement::target);
    // Any name that is read may turn out to mean a global.
    let read = tree.expressions().filter_map(|(expression, _)| match expression {
        Expression::Variable(name) => Some(*name),
        _ => None,
    });
    let mut compiler = Compiler {
        tree,
        globals: targets(main).map(|name| name.text).chain(read).collect(),
        functions: tree.functions().iter().map(|function| function.name.text).collect(),
        literals: HashMap::new(),
        program: Program::default(),
        layout: Layout::default(),
        assigned: Assigned::default(),
    };
    for function in tree.functions() {
        let body = function.body.expect("there was no syntax error");
        let names = function.parameters.iter().copied().chain(targets(body));
        let locals = names.map(|name| name.text).chain([result]).collect();
        compiler.lay_out(locals, body, MAX_FUNCTION_CONSTANTS);
        compiler.routine(function.name.text, function.parameters.len(), body);
        let result = compiler.slot(result);
        compiler.emit(Instruction::Return { result }, function.name.span);
    }
    compiler.lay_out(compiler.globals.clone(), main, MAX_MAIN_CONSTANTS);
    compiler.routine("main program", 0, main);
    let end = compiler.program.spans.last().copied().unwrap_or_default();
    compiler.emit(Instruction::Halt, end);
    compiler.program
}

struct Compiler<'tree> {
    tree: &'tree Tree<'tree>,
    globals: Numbering<&'tree str>,
    functions: Numbering<&'tree str>,
    literals: HashMap<&'tree str, Value>,
    program: Program,
    /// The frame of the routine being compiled.
    layout: Layout<'tree>,
    assigned: Assigned,
}

/// What remains to be compiled. A stack of these stands in for recursion, which a deeply nested
/// program would overflow.
enum Task<'tree> {
    Statements(&'tree [Statement<'tree>]),
    AfterThen { skip: Jumps, otherwise: Option<BlockId> },
    AfterElse { skip: Jumps, assigned_by_then: Vec<Slot> },
    AfterLoopBody { entry: Jumps, condition: ExpressionId },
}

impl<'tree> Compiler<'tree> {
    /// Starts a frame with these `variables` and the first constants of the `body`.
    fn lay_out(&mut self, variables: Numbering<&'tree str>, body: BlockId, max_constants: usize) {
        let tree = self.tree;
        self.layout = Layout::new(variables);
        let roots = tree.statements_within(body).into_iter().filter_map(Statement::expression);
        for part in roots.flat_map(|root| tree.postorder(root)) {
            if self.layout.constants().len() == max_constants {
                break;
            }
            if let Some(value) = self.constant(part) {
                self.layout.add_constant(value);
            }
        }
    }

    fn routine(&mut self, name: &str, parameters: usize, body: BlockId) {
        let entry = self.here();
        self.assigned = Assigned::default();
        (0..parameters as Slot).for_each(|slot| self.assigned.insert(slot));
        let mut tasks = vec![Task::Statements(&self.tree[body])];
        while let Some(task) = tasks.pop() {
            self.perform(task, &mut tasks);
        }
        let variables = self.layout.variables();
        let unset = std::iter::repeat_n(Value::UNSET, variables.len() - parameters);
        self.program.routines.push(Routine {
            name: name.to_owned(),
            entry,
            variables: variables.iter().map(|&name| name.to_owned()).collect(),
            parameters,
            initial: unset.chain(self.layout.constants().iter().copied()).collect(),
            frame_size: self.layout.size(),
        });
    }

    fn perform(&mut self, task: Task<'tree>, tasks: &mut Vec<Task<'tree>>) {
        match task {
            Task::Statements([]) => {}
            Task::Statements([first, rest @ ..]) => {
                tasks.push(Task::Statements(rest));
                self.statement(first, tasks);
            }
            Task::AfterThen { skip, otherwise: None } => {
                self.assigned.leave();
                self.land(skip);
            }
            Task::AfterThen { skip: to_else, otherwise: Some(otherwise) } => {
                let assigned_by_then = self.assigned.leave();
                let skip = self.jump(self.program.spans[to_else.start as usize]);
                self.land(to_else);
                self.open(otherwise, Task::AfterElse { skip, assigned_by_then }, tasks);
            }
            Task::AfterElse { skip, assigned_by_then } => {
                self.assigned.leave_second_branch(assigned_by_then);
                self.land(skip);
            }
            Task::AfterLoopBody { entry, condition } => {
                self.assigned.leave();
                let body = entry.end;
                self.land(entry);
                let back = self.branch(condition, true);
                self.aim(back, body);
            }
        }
    }

    fn statement(&mut self, statement: &Statement<'tree>, tasks: &mut Vec<Task<'tree>>) {
        match *statement {
            Statement::Empty => {}
            Statement::Assign(Name { text, .. }, value) => {
                let target = self.slot(text);
                self.evaluate_into(value, target);
                self.assigned.insert(target);
            }
            Statement::Read(Name { text, span }) => {
                let target = self.slot(text);
                self.emit(Instruction::Read { target }, span);
                self.assigned.insert(target);
            }
            Statement::Write(value) => {
                let source = self.evaluate(value);
                self.emit(Instruction::Write { source }, self.tree.span(value));
            }
            Statement::Call(call) => self.call_for_effect(call),
            Statement::If(condition, then, otherwise) => {
                let skip = self.branch(condition, false);
                self.open(then, Task::AfterThen { skip, otherwise }, tasks);
            }
            // With the test below the body, a round of the loop takes one jump instead of two.
            Statement::While(condition, body) => {
                let entry = self.jump(self.tree.span(condition));
                self.open(body, Task::AfterLoopBody { entry, condition }, tasks);
            }
        }
    }

    /// Schedules a block that might not run, and what comes `after` it.
    fn open(&mut self, block: BlockId, after: Task<'tree>, tasks: &mut Vec<Task<'tree>>) {
        self.assigned.enter();
        tasks.extend([after, Task::Statements(&self.tree[block])]);
    }

    /// The slot of a variable that the routine sets.
    fn slot(&self, name: &'tree str) -> Slot {
        self.layout.variable(name).expect("the layout has every variable that is set")
    }

    fn here(&self) -> Address {
        self.program.code.len() as Address
    }

    fn emit(&mut self, instruction: Instruction, span: Span) {
        self.program.code.push(instruction);
        self.program.spans.push(span);
    }
}
