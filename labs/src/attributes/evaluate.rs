//! Evaluates the attributes of one derivation tree.
//!
//! The tree is walked from left to right, and each equation is taken up when the walk gets to it.
//! What it needs and is not yet known comes first. So an L-attributed grammar is evaluated in the
//! order of a one-pass translation, and any other in some order that works, unless there is a cycle.

use std::collections::HashMap;

use super::{Attributed, Equation, Occurrence, Step};
use crate::budget::{Budget, ENTRY};
use crate::derive::Derivation;
use crate::failure::{Failure, Result};
use crate::grammar::Kind;
use crate::trace::spaced;
use crate::translate::{FIRST_TEMPORARY, Operator};
use crate::value::Value;
use crate::view::{Block, Document, Table, Tree, joined};

/// An attribute of a node of the tree.
type Instance<'a> = (usize, &'a str);

/// An equation, with the node at which its rule is applied.
type Application<'a> = (&'a Equation<'a, Occurrence<'a>>, usize);

pub struct Evaluation<'a> {
    attributed: &'a Attributed<'a>,
    derivation: &'a Derivation,
    budget: &'a Budget,
    /// Each node's number in the order of the walk, by which the tables name it.
    numbers: Vec<usize>,
    /// The value of each input terminal, by its node.
    inputs: HashMap<usize, Value>,
    values: HashMap<Instance<'a>, Value>,
    definitions: HashMap<Instance<'a>, Application<'a>>,
    temporaries: usize,
    order: Table,
    output: Vec<String>,
    /// Attributes of which each needs the next, and the last is the first.
    pub cycle: Option<Vec<Instance<'a>>>,
}

enum Event<'a> {
    Evaluate(Application<'a>),
    Emit(usize),
}

impl<'a> Evaluation<'a> {
    /// `inputs` has the value of each terminal of the sentence, and `given` the attributes that
    /// the start symbol inherits.
    pub fn new(
        attributed: &'a Attributed<'a>,
        derivation: &'a Derivation,
        inputs: Vec<Value>,
        given: Vec<(&'a str, Value)>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut this = Self {
            attributed,
            derivation,
            budget,
            numbers: vec![0; derivation.nodes.len()],
            inputs: HashMap::new(),
            values: given.into_iter().map(|(name, value)| ((0, name), value)).collect(),
            definitions: HashMap::new(),
            temporaries: 0,
            order: Table::new(["attribute", "semantic rule", "value"]),
            output: Vec::new(),
            cycle: None,
        };
        this.order.dividers.push(2);
        for event in this.walk(inputs)? {
            match event {
                Event::Evaluate(application) => this.evaluate(application)?,
                Event::Emit(node) => {
                    let name = attributed.grammar.symbols.show(derivation.nodes[node].symbol);
                    let values = joined(this.attributes_of(node).map(|(_, value)| value), ", ");
                    this.output.push(if values.is_empty() {
                        name
                    } else {
                        format!("{name}({values})")
                    });
                }
            }
            if this.cycle.is_some() {
                break;
            }
        }
        Ok(this)
    }

    /// A node's inherited attributes come before its subtree, and its synthesized ones after it.
    fn walk(&mut self, inputs: Vec<Value>) -> Result<Vec<Event<'a>>> {
        let (mut events, mut inputs, mut count) = (Vec::new(), inputs.into_iter(), 0);
        // Each open node, with the number of its children that are done.
        let mut open = vec![(0, 0)];
        while let Some((index, done)) = open.pop() {
            let node = &self.derivation.nodes[index];
            if done == 0 {
                count += 1;
                self.numbers[index] = count;
            }
            match self.attributed.grammar.symbols.kind(node.symbol) {
                Kind::Terminal => self.inputs.extend(inputs.next().map(|value| (index, value))),
                Kind::Output => events.push(Event::Emit(index)),
                Kind::Nonterminal => {}
            }
            let place = if done < node.children.len() { done + 1 } else { 0 };
            let equations = node.rule.map_or(&[][..], |rule| self.attributed.of_rule(rule));
            self.budget.spend(equations.len(), || "walking the tree".to_owned())?;
            for equation in equations.iter().filter(|it| it.target.map_or(0, |it| it.0) == place) {
                let target = equation.target.map(|it| self.instance(index, it));
                self.definitions.extend(target.map(|target| (target, (equation, index))));
                events.push(Event::Evaluate((equation, index)));
            }
            if place > 0 {
                open.extend([(index, place), (node.children[done], 0)]);
            }
        }
        Ok(events)
    }

    fn instance(&self, node: usize, (place, name): Occurrence<'a>) -> Instance<'a> {
        (place.checked_sub(1).map_or(node, |at| self.derivation.nodes[node].children[at]), name)
    }

    fn value(&self, instance: Instance<'a>) -> Option<&Value> {
        self.inputs.get(&instance.0).or(self.values.get(&instance))
    }

    fn show(&self, (node, name): Instance) -> String {
        let symbol = self.attributed.grammar.symbols.show(self.derivation.nodes[node].symbol);
        format!("{symbol}[{}].{name}", self.numbers[node])
    }

    /// Depth first: each application on the path waits for the one after it.
    fn evaluate(&mut self, first: Application<'a>) -> Result<()> {
        let (mut path, mut waiting) = (vec![first], Vec::new());
        while let Some(&(equation, node)) = path.last() {
            let text = self.attributed.source.slice(equation.span);
            self.budget.spend(4 * ENTRY + text.len() + waiting.len() / 8, || {
                format!("evaluating `{text}`")
            })?;
            let target = equation.target.map(|it| self.instance(node, it));
            let mut needs = equation.needs().map(|it| self.instance(node, it));
            if let Some(missing) = needs.find(|&it| self.value(it).is_none()) {
                if let Some(at) = waiting.iter().position(|&it| it == missing) {
                    self.cycle = Some([&waiting[at..], &[missing]].concat());
                    return Ok(());
                }
                waiting.push(missing);
                path.push(
                    *self
                        .definitions
                        .get(&missing)
                        .ok_or_else(|| self.undefined(missing, equation))?,
                );
                continue;
            }
            drop(needs);
            if target.is_none_or(|target| !self.values.contains_key(&target)) {
                let value = self.compute(equation, node)?;
                self.order.row([
                    target.map(|it| self.show(it)).unwrap_or_default(),
                    text.to_owned(),
                    value.to_string(),
                ]);
                match target {
                    Some(target) => _ = self.values.insert(target, value),
                    None => self.output.push(value.to_string()),
                }
            }
            path.pop();
            waiting.pop();
        }
        Ok(())
    }

    fn undefined(&self, (node, name): Instance, equation: &Equation<Occurrence>) -> Failure {
        let (grammar, nodes) = (self.attributed.grammar, &self.derivation.nodes);
        let is_inherited = self.attributed.is_inherited(nodes[node].symbol, name) != Some(false);
        let definer = if is_inherited {
            nodes.iter().find(|it| it.children.contains(&node))
        } else {
            Some(&nodes[node])
        };
        let help = match definer.and_then(|it| it.rule) {
            Some(rule) => format!("define it in {}", grammar.cite(rule)),
            None => format!("give what the start symbol inherits: `--given {name}=0`"),
        };
        let symbol = grammar.symbols.show(nodes[node].symbol);
        self.attributed.fail(
            equation.span,
            format!("this needs `{symbol}.{name}`, which has no value"),
            &help,
        )
    }

    fn compute(
        &mut self,
        equation: &'a Equation<'a, Occurrence<'a>>,
        node: usize,
    ) -> Result<Value> {
        let mut stack: Vec<Value> = Vec::new();
        for step in &equation.code {
            let value = match step {
                Step::Constant(value) => value.clone(),
                Step::Attribute(it) => {
                    self.value(self.instance(node, *it)).expect("it is known").clone()
                }
                &Step::Apply(operator) => {
                    match (
                        operator,
                        &stack.split_off(stack.len() + usize::from(operator.is_unary()) - 2)[..],
                    ) {
                        // Names, such as those of types, are equal if they are spelled alike.
                        (Operator::Equal | Operator::Unequal, [left, right])
                            if left.number().is_none() =>
                        {
                            Value::Integer(
                                ((left == right) == (operator == Operator::Equal)).into(),
                            )
                        }
                        (_, operands) => Value::apply(operator, operands)?,
                    }
                }
                &Step::Call(name, count) => self.call(name, &stack.split_off(stack.len() - count)),
            };
            self.budget.spend(value.size(), || {
                format!("evaluating `{}`", self.attributed.source.slice(equation.span))
            })?;
            stack.push(value);
        }
        Ok(stack.pop().expect("an expression has a value"))
    }

    /// A function that is not known stays as it is written, as `node(+, a, b)` does.
    fn call(&mut self, name: &str, arguments: &[Value]) -> Value {
        let numbers: Option<Vec<f64>> = arguments.iter().map(Value::number).collect();
        match (name, arguments, numbers.as_deref()) {
            ("concat", ..) => Value::text(joined(arguments, "")),
            ("if", [condition, yes, no], _) if let Some(number) = condition.number() => {
                if number != 0.0 { yes } else { no }.clone()
            }
            ("ord", [only], _) => {
                Value::Integer(only.to_string().chars().next().map_or(0, |it| it as i64))
            }
            ("max" | "min", _, Some(&[left, right])) => {
                arguments[usize::from((left < right) == (name == "max"))].clone()
            }
            ("new" | "newtemp", [], _) => {
                self.temporaries += 1;
                Value::Integer((FIRST_TEMPORARY + self.temporaries - 1) as i64)
            }
            _ => Value::text(format!("{name}({})", joined(arguments, ", "))),
        }
    }

    fn attributes_of(&self, node: usize) -> impl Iterator<Item = (&'a str, &Value)> {
        let names = self.attributed.of_symbol(self.derivation.nodes[node].symbol).iter();
        names.filter_map(move |&(name, _)| Some((name, self.values.get(&(node, name))?)))
    }

    pub fn tree(&self) -> Tree {
        let mut tree = self.derivation.tree(self.attributed.grammar);
        for (index, node) in tree.nodes.iter_mut().enumerate().take(self.numbers.len()) {
            let input = self.inputs.get(&index).filter(|it| it.to_string() != node.label);
            let attributes =
                self.attributes_of(index).map(|(name, value)| format!(" {name}={value}"));
            node.label += &match input {
                Some(value) => format!(":{value}"),
                None if self.inputs.contains_key(&index) => String::new(),
                None => format!("[{}]{}", self.numbers[index], String::from_iter(attributes)),
            };
        }
        tree
    }

    /// It ends with the cycle; or else with the root's attributes and the output.
    pub fn document(&self) -> Document {
        let mut document = self.attributed.document();
        document.heading("Order of evaluation").table(self.order.clone());
        document.heading("Decorated tree").push(Block::Tree(self.tree()));
        if let Some(cycle) = &self.cycle {
            document.line(format!(
                "cycle: {}",
                joined(cycle.iter().map(|&it| self.show(it)), " needs ")
            ));
            return document;
        }
        let grammar = self.attributed.grammar;
        let results = self.attributes_of(0).map(|(name, value)| {
            format!("{}.{name} = {value}", grammar.symbols.show(grammar.start))
        });
        let output = (!self.output.is_empty()).then(|| format!("output: {}", spaced(&self.output)));
        document.lines(results.chain(output));
        document
    }
}
