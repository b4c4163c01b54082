//! Runs a program. What is left to do is a stack of tasks, so deep recursion in the program is no
//! recursion here, and a `goto` or `return` only has to cut that stack short.

use ryacc_spec::{Diagnostic, Source};

use super::records::{Meaning, Record, Stack};
use super::{Binding, Kind, Node, Parameter, Passing, Program, Role};
use crate::budget::{Budget, ENTRY};
use crate::failure::{Failure, Result};
use crate::view::{Document, counted, joined};

/// Each works on a node, whose names are looked up from a record.
#[derive(Clone, Copy)]
enum Task {
    /// Runs a statement, or pushes the value of an expression.
    Begin,
    /// Does the rest, once the node's operands are pushed.
    Finish,
    /// Pushes an address. An expression that has none gets a temporary.
    Locate,
    /// The rest of `Locate`, once the index or the temporary's value is pushed.
    FinishLocating,
    Load,
    Leave,
}

struct Machine<'a> {
    stack: Stack<'a>,
    passing: Passing,
    binding: Binding,
    budget: &'a Budget,
    tasks: Vec<(Task, usize, usize)>,
    /// Operands, and addresses.
    values: Vec<i64>,
    printed: Vec<i64>,
    document: Document,
}

pub fn run(
    program: &Program,
    source: &Source,
    passing: Passing,
    binding: Binding,
    budget: &Budget,
) -> Result<Document> {
    let stack = Stack { program, source, records: Vec::new(), cells: Vec::new() };
    let (tasks, values, printed, document) = Default::default();
    let mut machine = Machine { stack, passing, binding, budget, tasks, values, printed, document };
    machine.open(program.nodes.len() - 1, None, None);
    machine.declare()?;
    while let Some((task, node, record)) = machine.tasks.pop() {
        let names = machine.stack.static_chain(record.min(machine.stack.records.len() - 1));
        let steps = names.map(|it| 1 + machine.stack.records[it].names.len() / 8).sum::<usize>();
        machine.spend(ENTRY + steps, node)?;
        match task {
            Task::Begin => machine.begin(node, record)?,
            Task::Finish => machine.finish(node, record)?,
            Task::Locate => machine.locate(node, record)?,
            Task::FinishLocating => machine.finish_locating(node, record)?,
            Task::Load => {
                let address = machine.pop() as usize;
                machine.values.push(machine.stack.cells[address].unwrap_or(0));
            }
            Task::Leave => machine.leave(record, 0),
        }
    }
    machine.document.line(format!("printed: {}", joined(&machine.printed, " ")).trim_end());
    Ok(machine.document)
}

impl<'a> Machine<'a> {
    fn node(&self, node: usize) -> &'a Node<'a> {
        &self.stack.program.nodes[node]
    }

    fn spend(&self, steps: usize, node: usize) -> Result<()> {
        self.budget
            .spend(steps, || format!("running the program, now at line {},", self.stack.line(node)))
    }

    fn fail(&self, node: usize, message: String) -> Failure {
        Failure::at(self.stack.source, Diagnostic::error(message).at(self.node(node).span, ""))
    }

    fn find(&self, name: &str, node: usize, record: usize) -> Result<(usize, Meaning)> {
        self.stack
            .find(name, record)
            .ok_or_else(|| self.fail(node, format!("`{name}` is not declared here")))
    }

    fn pop(&mut self) -> i64 {
        self.values.pop().expect("the operands have been pushed")
    }

    fn allocate(&mut self, value: Option<i64>) -> usize {
        self.stack.cells.push(value);
        self.stack.cells.len() - 1
    }

    /// The tasks are done in the order given.
    fn plan(&mut self, record: usize, tasks: impl IntoIterator<Item = (Task, usize)>) {
        let first = self.tasks.len();
        self.tasks.extend(tasks.into_iter().map(|(task, node)| (task, node, record)));
        self.tasks[first..].reverse();
    }

    fn begin(&mut self, index: usize, record: usize) -> Result<()> {
        let Node { kind, children, .. } = self.node(index);
        let (all, finish) =
            (children.iter().map(|&child| (Task::Begin, child)), (Task::Finish, index));
        match kind {
            Kind::Procedure(..) | Kind::Label(_) => {}
            Kind::Number(number) => self.values.push(*number),
            Kind::Sequence => self.plan(record, all),
            Kind::Block => {
                self.open(index, None, Some(record));
                self.declare()?;
                self.show(format!("Entering the {}", self.stack.unit_name(index)), index)?;
            }
            Kind::If | Kind::While => self.plan(record, all.take(1).chain([finish])),
            Kind::Assign => {
                self.plan(record, [(Task::Locate, children[0]), (Task::Begin, children[1]), finish])
            }
            Kind::Name(_) => self.plan(record, [(Task::Locate, index), (Task::Load, index)]),
            Kind::Call(name) => {
                let (_, parameters, _) = self.callee(name, index, record)?;
                let task = |(&parameter, &argument)| match self.passed(parameter, argument, record)
                {
                    Ok(Passing::Value) => Some((Task::Begin, argument)),
                    Ok(_) => Some((Task::Locate, argument)),
                    Err(_) => None,
                };
                let tasks: Vec<_> = parameters.iter().zip(children).filter_map(task).collect();
                self.plan(record, tasks.into_iter().chain([finish]));
            }
            _ => self.plan(record, all.chain([finish])),
        }
        Ok(())
    }

    fn finish(&mut self, index: usize, record: usize) -> Result<()> {
        let Node { kind, children, .. } = self.node(index);
        let count = match kind {
            Kind::Call(name) => return self.call(name, index, record),
            Kind::If | Kind::While => 1,
            _ => children.len(),
        };
        let operands = self.values.split_off(self.values.len() - count);
        match (kind, &operands[..]) {
            (Kind::Variable(name), &[value]) => {
                if let (_, Meaning::Cell(cell)) = self.find(name, index, record)? {
                    self.stack.cells[cell] = Some(value);
                }
            }
            (Kind::Array(name), &[length]) => {
                let length = usize::try_from(length)
                    .map_err(|_| self.fail(index, format!("the length is {length}")))?;
                self.spend(length.saturating_mul(ENTRY), index)?;
                let cells = self.stack.cells.len()..self.stack.cells.len() + length;
                self.stack.cells.resize(cells.end, None);
                let mut names = self.stack.records[record].names.iter_mut();
                names.find(|(known, _)| known == name).expect("it is declared").1 =
                    Meaning::Array(cells);
            }
            (Kind::Assign, &[address, value]) => self.stack.cells[address as usize] = Some(value),
            (Kind::Print, _) => self.printed.extend(operands),
            (Kind::If, &[condition]) => self.plan(
                record,
                children.get(if condition != 0 { 1 } else { 2 }).map(|&it| (Task::Begin, it)),
            ),
            (Kind::While, &[condition]) if condition != 0 => {
                self.plan(record, [(Task::Begin, children[1]), (Task::Begin, index)])
            }
            (Kind::Return, _) => {
                let procedure = self
                    .stack
                    .static_chain(record)
                    .find(|&it| self.stack.records[it].call.is_some());
                self.leave(procedure.unwrap_or(0), operands.first().copied().unwrap_or(0));
            }
            (Kind::Goto(name), _) => self.jump(name, index, record)?,
            (Kind::Apply(operator), _) => {
                let result = operator.on_integers(operands[0], operands[count - 1]);
                self.values.push(result.ok_or_else(|| {
                    self.fail(index, "this overflows or divides by zero".to_owned())
                })?);
            }
            _ => {}
        }
        Ok(())
    }

    fn locate(&mut self, index: usize, record: usize) -> Result<()> {
        let Node { kind: Kind::Name(name), children, .. } = self.node(index) else {
            self.plan(record, [(Task::Begin, index), (Task::FinishLocating, index)]);
            return Ok(());
        };
        match (self.find(name, index, record)?.1, &children[..]) {
            (Meaning::Cell(cell), []) => self.values.push(cell as i64),
            (Meaning::Thunk { node, record }, []) => self.plan(record, [(Task::Locate, node)]),
            (Meaning::Array(_), &[at]) => {
                self.plan(record, [(Task::Begin, at), (Task::FinishLocating, index)])
            }
            (_, []) => return Err(self.fail(index, format!("`{name}` is no simple variable"))),
            _ => return Err(self.fail(index, format!("`{name}` is no array"))),
        }
        Ok(())
    }

    fn finish_locating(&mut self, index: usize, record: usize) -> Result<()> {
        let value = self.pop();
        let address = match self.node(index).kind {
            Kind::Name(name)
                if let (_, Meaning::Array(mut cells)) = self.find(name, index, record)? =>
            {
                let message = format!(
                    "the index is {value}, and `{name}` has {}, from 0",
                    counted(cells.len(), "element")
                );
                usize::try_from(value)
                    .ok()
                    .and_then(|at| cells.nth(at))
                    .ok_or_else(|| self.fail(index, message))?
            }
            _ => self.allocate(Some(value)),
        };
        self.values.push(address as i64);
        Ok(())
    }

    /// The node and the parameters of the procedure that a call names, and its static link.
    fn callee(
        &self,
        name: &str,
        call: usize,
        record: usize,
    ) -> Result<(usize, &'a [Parameter<'a>], usize)> {
        let (_, Meaning::Procedure { node, declared_in, passed_in }) =
            self.find(name, call, record)?
        else {
            return Err(self.fail(call, format!("`{name}` is no procedure")));
        };
        let Kind::Procedure(_, parameters) = &self.node(node).kind else {
            unreachable!("it is one")
        };
        if parameters.len() != self.node(call).children.len() {
            return Err(self
                .fail(call, format!("`{name}` takes {}", counted(parameters.len(), "argument"))));
        }
        let static_link = match (passed_in, self.binding) {
            (None, _) | (_, Binding::Deep) => declared_in,
            (Some(_), Binding::Shallow) => record,
            (Some(passed_in), Binding::AdHoc) => passed_in,
        };
        Ok((node, parameters, static_link))
    }

    /// How an argument is passed; or, if nothing is to be evaluated, what its parameter means.
    fn passed(
        &self,
        (_, role): Parameter,
        argument: usize,
        record: usize,
    ) -> std::result::Result<Passing, Meaning> {
        let named = match self.node(argument) {
            Node { kind: Kind::Name(name), children, .. } if children.is_empty() => {
                self.stack.find(name, record)
            }
            _ => None,
        };
        match (named.map(|(_, meaning)| meaning), role) {
            (Some(Meaning::Procedure { node, declared_in, passed_in }), _) => {
                Err(Meaning::Procedure { node, declared_in, passed_in: passed_in.or(Some(record)) })
            }
            (Some(array @ Meaning::Array(_)), _) => Err(array),
            (_, Role::Reference) => Ok(Passing::Reference),
            _ if self.passing == Passing::Name => Err(Meaning::Thunk { node: argument, record }),
            _ => Ok(self.passing),
        }
    }

    fn call(&mut self, name: &str, index: usize, caller: usize) -> Result<()> {
        let (unit, parameters, static_link) = self.callee(name, index, caller)?;
        let arguments = parameters.iter().zip(&self.node(index).children);
        let ways: Vec<_> =
            arguments.map(|(&it, &argument)| self.passed(it, argument, caller)).collect();
        let pushed = ways.iter().filter(|way| way.is_ok()).count();
        let mut pushed = self.values.split_off(self.values.len() - pushed).into_iter();
        let record = self.open(unit, Some(index), Some(static_link));
        for (&(parameter, role), way) in parameters.iter().zip(ways) {
            if role == Role::Procedure && !matches!(way, Err(Meaning::Procedure { .. })) {
                return Err(
                    self.fail(index, format!("the argument for `{parameter}` must be a procedure"))
                );
            }
            let meaning = match way.map(|passing| (passing, pushed.next().unwrap_or(0))) {
                Err(meaning) => meaning,
                Ok((Passing::Value, value)) => Meaning::Cell(self.allocate(Some(value))),
                Ok((Passing::Reference, address)) => Meaning::Cell(address as usize),
                Ok((passing, address)) => {
                    let value = self.stack.cells[address as usize]
                        .filter(|_| passing == Passing::ValueResult);
                    let cell = self.allocate(value);
                    self.stack.records[record].results.push((cell, address as usize));
                    Meaning::Cell(cell)
                }
            };
            self.stack.records[record].names.push((parameter, meaning));
        }
        self.declare()?;
        let text = self.stack.source.slice(self.node(index).span);
        self.show(format!("Calling {text} in line {}", self.stack.line(index)), index)
    }

    fn open(&mut self, unit: usize, call: Option<usize>, static_link: Option<usize>) -> usize {
        let (first_cell, tasks, values) =
            (self.stack.cells.len(), self.tasks.len(), self.values.len());
        let (names, results) = Default::default();
        self.stack.records.push(Record {
            unit,
            call,
            static_link,
            names,
            results,
            first_cell,
            tasks,
            values,
        });
        self.stack.records.len() - 1
    }

    /// Gives the top record all the names that its unit declares, and plans the unit's statements.
    fn declare(&mut self) -> Result<()> {
        let record = self.stack.records.len() - 1;
        for (at, &item) in self.node(self.stack.records[record].unit).children.iter().enumerate() {
            let (name, meaning) = match self.node(item).kind {
                Kind::Variable(name) => (name, Meaning::Cell(self.allocate(None))),
                Kind::Array(name) => {
                    (name, Meaning::Array(self.stack.cells.len()..self.stack.cells.len()))
                }
                Kind::Procedure(name, _) => {
                    (name, Meaning::Procedure { node: item, declared_in: record, passed_in: None })
                }
                Kind::Label(name) => (name, Meaning::Label(at)),
                _ => continue,
            };
            self.spend(self.stack.records[record].names.len(), item)?;
            if self.stack.records[record].names.iter().any(|(known, _)| *known == name) {
                return Err(self.fail(item, format!("`{name}` is declared twice")));
            }
            self.stack.records[record].names.push((name, meaning));
        }
        self.resume(record, 0)
    }

    fn resume(&mut self, record: usize, first: usize) -> Result<()> {
        let unit = self.stack.records[record].unit;
        let statements = &self.node(unit).children[first..];
        self.plan(
            record,
            statements.iter().map(|&it| (Task::Begin, it)).chain([(Task::Leave, unit)]),
        );
        self.spend(statements.len(), unit)
    }

    /// Removes a record and all above it. A procedure's `result` is pushed in their place.
    fn leave(&mut self, record: usize, result: i64) {
        let left = self.stack.records.drain(record..).next().expect("the record is there");
        left.results.iter().for_each(|&(from, to)| self.stack.cells[to] = self.stack.cells[from]);
        self.stack.cells.truncate(left.first_cell);
        self.tasks.truncate(left.tasks);
        self.values.truncate(left.values);
        self.values.extend(left.call.map(|_| result));
    }

    fn jump(&mut self, name: &str, index: usize, from: usize) -> Result<()> {
        let (record, Meaning::Label(first)) = self.find(name, index, from)? else {
            return Err(self.fail(index, format!("`{name}` is no label")));
        };
        let first_left = self.stack.records.drain(record + 1..).next();
        self.tasks.truncate(self.stack.records[record].tasks);
        self.values.truncate(self.stack.records[record].values);
        if let Some(left) = first_left {
            self.stack.cells.truncate(left.first_cell);
            self.show(format!("After goto {name} in line {}", self.stack.line(index)), index)?;
        }
        self.resume(record, first)
    }

    fn show(&mut self, title: String, node: usize) -> Result<()> {
        let picture = self.stack.show(title);
        self.spend(picture.size(), node)?;
        self.document.append(picture);
        Ok(())
    }
}
