//! What a generator needs to know of an action.

use syn::{Block, Expr, Stmt};

use super::walk::{Walk, is_assignment};
use super::{Code, Places, Reader};
use crate::{Diagnostic, Span};

#[derive(Clone, Debug, Default)]
pub struct Action {
    /// If the code is one block, with at most a `;` after it: its braces. Then the fields below are
    /// about what is inside.
    pub braces: Option<(Span, Span)>,
    /// The `;` after that block.
    pub semicolon_after: Option<Span>,
    /// The names that it uses and does not define itself.
    pub names: Vec<Name>,
    /// The jumps that leave it: not those within its own closures, functions and loops.
    pub jumps: Vec<Jump>,
    /// The `@`s of its patterns.
    pub binding_signs: Vec<Span>,
    /// The arguments of the outermost macro calls.
    pub macro_arguments: Vec<Span>,
    /// The bodies of its `macro_rules!`.
    pub macro_definitions: Vec<Span>,
    pub is_empty: bool,
    pub starts_with_return: bool,
    /// Whether it ends in an expression that can be its value. A `for`, a `while`, an `if` without
    /// `else` and an assignment cannot.
    pub has_final_expression: bool,
    /// If it is one expression that shows no sign of an effect, and then a `;`: that `;`.
    pub discarding_semicolon: Option<Span>,
}

/// A lone identifier in an expression or a pattern: no field, method, macro or part of a path.
#[derive(Clone, Debug)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Its value is taken: it is an operand, an argument or a result.
    Value,
    /// An operand of `==` or `!=`; with the other operand, if that is a name too.
    Compared(Option<Span>),
    Called(Call),
    /// The left side of `=`, `+=` and their like, or the operand of `&mut`.
    Assigned,
    /// What `.`, `[…]` or `?` is applied to, which binds tighter than a prefix does.
    Receiver,
    /// `name` for `name: name`, in a struct.
    Shorthand,
    /// A capitalised name in a pattern that can fail, which is a constant by Rust's conventions.
    Pattern,
    /// `{name}` in a macro's string. Its span is that of the string.
    Captured,
    /// A place that may be changed or not, as in `match name` or in a macro's arguments.
    Other,
}

/// The parentheses of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub open: Span,
    pub close: Span,
    pub has_arguments: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump {
    pub kind: JumpKind,
    /// Of the keyword or the `?`.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JumpKind {
    Return { has_value: bool },
    Break,
    Continue,
    Try,
}

impl Action {
    pub fn uses(&self, name: &str) -> bool {
        self.names.iter().any(|used| used.text == name)
    }
}

impl Reader<'_> {
    /// Reads statements, which may end in an expression.
    pub fn action(&self, code: &Code) -> Result<Action, Box<Diagnostic>> {
        self.parse(code, "action", |input, places| {
            Ok(describe(&Block::parse_within(input)?, places))
        })
    }
}

fn describe(mut statements: &[Stmt], places: &Places) -> Action {
    let mut walk = Walk::new(places);
    if let [Stmt::Expr(Expr::Block(outer), semicolon)] = statements
        && outer.label.is_none()
    {
        let braces = outer.block.brace_token.span;
        walk.action.braces = Some((places.of(braces.open()), places.of(braces.close())));
        walk.action.semicolon_after = semicolon.as_ref().map(|it| places.of(it.span));
        statements = &outer.block.stmts;
    }
    walk.statements(statements);
    let Walk { mut action, has_effect, .. } = walk;
    // `syn` gives a lone `;` as an expression without tokens.
    let is_blank = |it: &Stmt| matches!(it, Stmt::Expr(Expr::Verbatim(it), _) if it.is_empty());
    action.is_empty = statements.iter().all(is_blank);
    action.starts_with_return = matches!(statements, [Stmt::Expr(Expr::Return(_), _), ..]);
    action.has_final_expression = match statements.last() {
        Some(Stmt::Expr(last, None)) => can_have_value(last),
        Some(Stmt::Macro(last)) => last.semi_token.is_none(),
        _ => false,
    };
    if let [Stmt::Expr(_, Some(semicolon))] = statements
        && !has_effect
        && action.jumps.is_empty()
    {
        action.discarding_semicolon = Some(places.of(semicolon.span));
    }
    action
}

fn can_have_value(expression: &Expr) -> bool {
    match expression {
        Expr::ForLoop(_) | Expr::While(_) | Expr::Assign(_) => false,
        Expr::Binary(binary) => !is_assignment(&binary.op),
        Expr::If(choice) => choice.else_branch.as_ref().is_some_and(|it| can_have_value(&it.1)),
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;

    fn read(code: &str) -> Result<Action, Box<Diagnostic>> {
        let reader = Reader { source: &Source::new("f", code), max_nesting: 100 };
        reader.action(&Span::new(0, code.len()).into())
    }

    /// The code, with each jump that leaves it in brackets.
    fn jumps(code: &str) -> String {
        let mut edits = crate::rust::Edits::default();
        for Jump { span, .. } in read(code).unwrap().jumps {
            edits.replace(span, format!("«{}»", &code[span.range()]));
        }
        edits.apply(code, Span::new(0, code.len()))
    }

    fn names(code: &str) -> String {
        let names = read(code).unwrap().names;
        names.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_jump_belongs_to_the_nearest_function_or_loop() {
        for marked in [
            "«return» T::r#break(r#return)«?»",
            "let f = |a| a.b::<c, d>()? * { return 1 }; fn g() { return } async { a? }; «return»",
            "for a in b«?» { break } while c { continue } 'l: loop { «return»; break 'l } «break»",
            "match a { | A | B => «continue», _ => (|| return)() }",
            "m!(«return», || return); m! { a => «return» 1, # b«?» } stringify!(return)",
        ] {
            assert_eq!(jumps(&marked.replace(['«', '»'], "")), marked);
        }
    }

    #[test]
    fn a_name_is_free_unless_the_action_defines_it() {
        assert_eq!(names("let a = a; a.b(c::d, e!(), T { f, g: h })"), "a f h");
        assert_eq!(names("{ let a = 1; } a; |b| b; b; for c in c { c } f(); fn f() {}"), "a b c");
        assert_eq!(names("if let Some(a) = a && a { a } else { a }"), "a a");
        assert_eq!(names("match x { n @ 1.. if n > m => n, A => A, _ => n }"), "x m A A n");
        assert_eq!(names("matches!(x, Some(n) if n > m); vec![a; b]"), "x m a b");
        assert_eq!(names(r#"print!("{a} {{b}} {c:d$} {e}", e = f); "{g}""#), "f a c d");
        assert_eq!(names("macro_rules! m { ($a:expr) => { $a + b.c } }"), "b");
    }

    #[test]
    fn a_name_has_the_role_that_its_place_gives_it() {
        let role = |code| read(code).unwrap().names[0].role;
        let roles = ["a + 1", "a = 1", "&mut a", "a.b()", "T { a }", "m!(a)", "*a = 1"].map(role);
        use Role::{Assigned, Other, Receiver, Shorthand, Value};
        assert_eq!(roles, [Value, Assigned, Assigned, Receiver, Shorthand, Other, Other]);
        assert_eq!(role("T { f: a } = b"), Other);
        assert!(matches!(role("m!(# a())"), Role::Called(Call { has_arguments: false, .. })));
    }

    #[test]
    fn only_some_last_statements_are_values() {
        let has_value = |code| read(code).unwrap().has_final_expression;
        for code in ["{ 1 }", "f(); g()", "if a { 1 } else { 2 }", "while a {} { 1 }", "m! {}"] {
            assert!(has_value(code), "{code}");
        }
        for code in ["", "f();", "if a {} else if b {}", "for A { a } in b {}", "a += 1"] {
            assert!(!has_value(code), "{code}");
        }
    }

    #[test]
    fn a_refusal_has_its_place() {
        let place = |code| read(code).unwrap_err().span().unwrap().start;
        assert_eq!(["/* é */ let = 1;", "1 +", "f(]"].map(place), [13, 3, 2]);
    }

    #[test]
    fn the_deepest_code_that_is_allowed_fits_on_the_stack() {
        for (open, close) in [
            ("(", ")"),
            ("{", "}"),
            ("[", "]"),
            ("-", ""),
            ("1+", ""),
            ("||", ""),
            ("m!(", ")"),
            ("a::<", ">"),
            ("fn f() {", "}"),
            ("match a { _ => ", "}"),
            ("if a {} else ", ""),
        ] {
            let nested = |depth| format!("{}{{a}}{}", open.repeat(depth), close.repeat(depth));
            for depth in [super::super::depth::SHALLOW - 1, 1200] {
                assert!(read(&nested(depth)).is_ok(), "{open}{close}");
            }
            assert!(read(&nested(6000)).unwrap_err().message.contains("nests"), "{open}{close}");
        }
    }
}
