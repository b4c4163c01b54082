//! The walk over an action's tree that finds its free names and the jumps that leave it.

use std::collections::HashMap;

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use syn::{BinOp, Block, Expr, Item, Pat, Stmt};

use super::{Action, Call, Jump, JumpKind, Name, Places, Role};
use crate::Span;

pub struct Walk<'a> {
    pub places: &'a Places,
    pub action: Action,
    /// Whether it has seen an assignment, a macro, or a method called on a free name.
    pub has_effect: bool,
    /// How many macro calls, functions and loops of the action's own are around this place.
    pub macros: usize,
    functions: usize,
    loops: usize,
    /// The names that the action has defined here, innermost last, and how often each is.
    defined: Vec<String>,
    definitions: HashMap<String, usize>,
    /// Whether the pattern being read can fail to match.
    is_refutable: bool,
}

pub fn is_assignment(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(operator, AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_))
        || matches!(operator, BitAndAssign(_) | BitOrAssign(_) | BitXorAssign(_))
        || matches!(operator, ShlAssign(_) | ShrAssign(_))
}

pub fn lone_name(expression: &Expr) -> Option<&Ident> {
    let Expr::Path(path) = expression else { return None };
    path.path.get_ident().filter(|_| path.qself.is_none())
}

impl<'a> Walk<'a> {
    pub fn new(places: &'a Places) -> Self {
        Self {
            places,
            action: Action::default(),
            has_effect: false,
            macros: 0,
            functions: 0,
            loops: 0,
            defined: Vec::new(),
            definitions: HashMap::new(),
            is_refutable: false,
        }
    }

    pub fn statements(&mut self, statements: &[Stmt]) {
        self.scope(&mut |walk| {
            // An item is known in its whole block.
            for statement in statements {
                match statement {
                    Stmt::Item(Item::Fn(item)) => walk.define(&item.sig.ident),
                    Stmt::Item(Item::Const(item)) => walk.define(&item.ident),
                    Stmt::Item(Item::Static(item)) => walk.define(&item.ident),
                    _ => {}
                }
            }
            for statement in statements {
                match statement {
                    Stmt::Expr(expression, _) => walk.operand(expression, Role::Value),
                    _ => walk.visit_stmt(statement),
                }
            }
        });
    }

    /// What `inside` defines is forgotten after it.
    pub fn scope(&mut self, inside: &mut dyn FnMut(&mut Self)) {
        let outer = self.defined.len();
        inside(self);
        for name in self.defined.split_off(outer) {
            *self.definitions.entry(name).or_default() -= 1;
        }
    }

    pub fn define(&mut self, name: &Ident) {
        self.defined.push(name.unraw().to_string());
        *self.definitions.entry(name.unraw().to_string()).or_default() += 1;
    }

    pub fn name(&mut self, name: &Ident, role: Role) {
        self.note(name.unraw().to_string(), self.places.of(name.span()), role);
    }

    pub fn note(&mut self, text: String, span: Span, role: Role) {
        if self.definitions.get(&text).is_none_or(|&count| count == 0) {
            // A macro may do anything with what it is given.
            let role = if role == Role::Value && self.macros > 0 { Role::Other } else { role };
            self.has_effect |= matches!(role, Role::Receiver | Role::Assigned);
            self.action.names.push(Name { text, span, role });
        }
    }

    pub fn jump(&mut self, kind: JumpKind, span: proc_macro2::Span) {
        let is_for_loop = matches!(kind, JumpKind::Break | JumpKind::Continue);
        if self.functions == 0 && !(is_for_loop && self.loops > 0) {
            self.action.jumps.push(Jump { kind, span: self.places.of(span) });
        }
    }

    pub fn call(&self, parentheses: proc_macro2::extra::DelimSpan, has_arguments: bool) -> Role {
        let [open, close] = [parentheses.open(), parentheses.close()].map(|it| self.places.of(it));
        Role::Called(Call { open, close, has_arguments })
    }

    pub fn pattern(&mut self, pattern: &Pat, is_refutable: bool) {
        let outer = std::mem::replace(&mut self.is_refutable, is_refutable);
        self.visit_pat(pattern);
        self.is_refutable = outer;
    }

    fn operand(&mut self, expression: &Expr, role: Role) {
        match lone_name(expression) {
            Some(name) => self.name(name, role),
            None => self.visit_expr(expression),
        }
    }

    fn function(&mut self, inside: &mut dyn FnMut(&mut Self)) {
        self.functions += 1;
        self.scope(inside);
        self.functions -= 1;
    }

    fn loop_body(&mut self, body: &Block) {
        self.loops += 1;
        self.visit_block(body);
        self.loops -= 1;
    }

    fn binary(&mut self, left: &Expr, operator: &BinOp, right: &Expr) {
        for (operand, other, is_left) in [(left, right, true), (right, left, false)] {
            let role = match operator {
                BinOp::Eq(_) | BinOp::Ne(_) => {
                    Role::Compared(lone_name(other).map(|name| self.places.of(name.span())))
                }
                _ if is_left && is_assignment(operator) => Role::Assigned,
                _ => Role::Value,
            };
            self.operand(operand, role);
        }
        self.has_effect |= is_assignment(operator);
    }
}

impl Visit<'_> for Walk<'_> {
    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Path(_) => {
                lone_name(expression).into_iter().for_each(|it| self.name(it, Role::Other))
            }
            Expr::Binary(it) => self.binary(&it.left, &it.op, &it.right),
            Expr::Assign(it) => {
                self.has_effect = true;
                let first = self.action.names.len();
                self.operand(&it.left, Role::Assigned);
                // In `Pair(a, b) = …`, what look like arguments are assigned to.
                for name in
                    self.action.names[first..].iter_mut().filter(|it| it.role == Role::Value)
                {
                    name.role = Role::Other;
                }
                self.operand(&it.right, Role::Value);
            }
            Expr::Reference(it) if it.mutability.is_some() => {
                self.has_effect = true;
                self.operand(&it.expr, Role::Assigned);
            }
            Expr::Reference(it) => self.operand(&it.expr, Role::Value),
            Expr::Cast(it) => self.operand(&it.expr, Role::Value),
            Expr::Call(it) => {
                self.operand(&it.func, self.call(it.paren_token.span, !it.args.is_empty()));
                it.args.iter().for_each(|argument| self.operand(argument, Role::Value));
            }
            Expr::MethodCall(it) => {
                self.operand(&it.receiver, Role::Receiver);
                it.args.iter().for_each(|argument| self.operand(argument, Role::Value));
            }
            Expr::Field(it) => self.operand(&it.base, Role::Receiver),
            Expr::Index(it) => {
                self.operand(&it.expr, Role::Receiver);
                self.operand(&it.index, Role::Value);
            }
            Expr::Try(it) => {
                self.operand(&it.expr, Role::Receiver);
                self.jump(JumpKind::Try, it.question_token.span);
            }
            Expr::Return(it) => {
                self.jump(JumpKind::Return { has_value: it.expr.is_some() }, it.return_token.span);
                it.expr.iter().for_each(|value| self.operand(value, Role::Value));
            }
            Expr::Break(it) if it.label.is_none() && it.expr.is_none() => {
                self.jump(JumpKind::Break, it.break_token.span)
            }
            Expr::Continue(it) if it.label.is_none() => {
                self.jump(JumpKind::Continue, it.continue_token.span)
            }
            Expr::Closure(it) => self.function(&mut |walk| {
                it.inputs.iter().for_each(|input| walk.pattern(input, false));
                walk.visit_expr(&it.body);
            }),
            Expr::Async(it) => self.function(&mut |walk| walk.visit_block(&it.block)),
            Expr::Let(it) => {
                self.visit_expr(&it.expr);
                self.pattern(&it.pat, true);
            }
            Expr::If(it) => {
                self.scope(&mut |walk| {
                    walk.visit_expr(&it.cond);
                    walk.visit_block(&it.then_branch);
                });
                it.else_branch.iter().for_each(|(_, branch)| self.visit_expr(branch));
            }
            Expr::Loop(it) => self.loop_body(&it.body),
            Expr::While(it) => self.scope(&mut |walk| {
                walk.visit_expr(&it.cond);
                walk.loop_body(&it.body);
            }),
            Expr::ForLoop(it) => self.scope(&mut |walk| {
                walk.operand(&it.expr, Role::Value);
                walk.pattern(&it.pat, false);
                walk.loop_body(&it.body);
            }),
            _ => visit::visit_expr(self, expression),
        }
    }

    fn visit_block(&mut self, block: &Block) {
        self.statements(&block.stmts);
    }

    fn visit_local(&mut self, local: &syn::Local) {
        local.init.iter().for_each(|value| self.visit_local_init(value));
        self.pattern(&local.pat, local.init.as_ref().is_some_and(|it| it.diverge.is_some()));
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scope(&mut |walk| {
            walk.pattern(&arm.pat, true);
            walk.operand(&arm.body, Role::Value);
        });
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let is_bare = pattern.by_ref.is_none() && pattern.subpat.is_none();
        let is_capitalised = pattern.ident.to_string().starts_with(char::is_uppercase);
        if self.is_refutable && is_bare && is_capitalised {
            return self.name(&pattern.ident, Role::Pattern);
        }
        self.define(&pattern.ident);
        if let Some((sign, inner)) = &pattern.subpat {
            self.action.binding_signs.push(self.places.of(sign.span));
            self.visit_pat(inner);
        }
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        let role = if field.colon_token.is_some() { Role::Value } else { Role::Shorthand };
        self.operand(&field.expr, role);
    }

    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Macro(item) if item.ident.is_some() => self.macro_definition(&item.mac),
            _ => self.function(&mut |walk| visit::visit_item(walk, item)),
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.macro_call(call);
    }

    fn visit_attribute(&mut self, _: &syn::Attribute) {}
}
