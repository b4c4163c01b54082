//! Reads what can stand for a symbol in a rule: `x`, `x?`, `pair(x, y)` and `(x y | z)`.

use ryacc_spec::error;

use super::lexer::Kind;
use super::reader::{Read, Reader};
use super::spec::{Name, NameKind, Term, TermKind};

/// The library's rules that take one argument. The commas give the others away.
const UNARY_LIBRARY_RULES: [&str; 3] = ["option", "list", "nonempty_list"];

impl Reader<'_> {
    pub fn term(&mut self) -> Read<Term> {
        self.nested_term(0, &mut 0, "a symbol, an action, `|` or `;`")
    }

    /// A term within `depth` parentheses. `deepest` rises to the depth of its innermost part.
    fn nested_term(&mut self, depth: usize, deepest: &mut usize, wanted: &str) -> Read<Term> {
        self.check_depth(depth)?;
        let (start, mut innermost) = (self.span(), depth);
        let kind = if *self.peek() == Kind::Punct('(') {
            let group = |reader: &mut Self| reader.group(depth + 1, &mut innermost);
            TermKind::Group(self.parenthesized(group, "`)`")?)
        } else {
            let name = self.symbol(wanted)?;
            let argument =
                |reader: &mut Self| reader.nested_term(depth + 1, &mut innermost, "a symbol");
            let arguments =
                if self.at_arguments_of(&name) { self.list(argument)? } else { Vec::new() };
            TermKind::Named { name, arguments }
        };
        let mut term = Term { kind, span: start.to(self.previous_span()) };
        while let Kind::Punct(suffix @ ('?' | '*' | '+')) = *self.peek() {
            innermost += 1;
            self.check_depth(innermost)?;
            let span = self.advance();
            let name = Name { text: suffix.into(), kind: NameKind::Identifier, span };
            term = Term {
                span: start.to(span),
                kind: TermKind::Named { name, arguments: vec![term] },
            };
        }
        *deepest = innermost.max(*deepest);
        Ok(term)
    }

    fn check_depth(&mut self, depth: usize) -> Read<()> {
        if depth > self.limits.nesting {
            return Err(self.fail(self.limits.too_deep("arguments", self.span())));
        }
        Ok(())
    }

    /// The alternatives of a group, up to its `)`.
    fn group(&mut self, depth: usize, deepest: &mut usize) -> Read<Vec<Vec<Term>>> {
        let mut alternatives = Vec::new();
        loop {
            let mut terms = Vec::new();
            if self.text() == "%empty" {
                self.advance();
            } else {
                while !matches!(self.peek(), Kind::Punct('|' | ')')) && !self.at_end_of_rule() {
                    self.refuse_in_group()?;
                    terms.push(self.nested_term(depth, deepest, "a symbol, `|` or `)`")?);
                }
            }
            alternatives.push(terms);
            if self.take(&Kind::Punct('|')).is_none() {
                return Ok(alternatives);
            }
        }
    }

    fn refuse_in_group(&mut self) -> Read<()> {
        let what = match self.peek() {
            Kind::Code | Kind::Tag | Kind::Predicate => "an action",
            Kind::Punct('[') => "a name in brackets",
            Kind::Directive if self.text() == "%prec" => "`%prec`",
            _ => return Ok(()),
        };
        let error = error("not-in-group", format!("{what} cannot stand in a group"));
        Err(self.fail(error.at(self.span(), "").help("give the group a rule of its own")))
    }

    /// Whether the arguments of `name` start here, and not a group that follows it.
    ///
    /// Many specs have a nonterminal `list` of their own, so for the library's rules the inside decides:
    /// `list (',' x)*` has a group.
    fn at_arguments_of(&self, name: &Name) -> bool {
        if name.kind != NameKind::Identifier || *self.peek() != Kind::Punct('(') {
            return false;
        }
        if self.rules_with_parameters.contains(name.text.as_str()) {
            return true;
        }
        let mut depth = 0;
        for ahead in 1..self.limits.length {
            let (before, next) = (self.peek_at(ahead - 1), self.peek_at(ahead));
            match next {
                Kind::Punct(')') if depth > 0 => depth -= 1,
                Kind::Punct(')' | ';') | Kind::End => break,
                Kind::Punct('(') if depth > 0 || ahead == 1 || *before == Kind::Identifier => {
                    depth += 1
                }
                _ if depth > 0 => {}
                Kind::Punct(',') => return true,
                Kind::Punct('?' | '*' | '+') => {}
                _ if ahead > 1 => return false,
                _ => {}
            }
        }
        UNARY_LIBRARY_RULES.contains(&name.text.as_str())
    }

    /// `(a, b, …)`
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let items = |reader: &mut Self| {
            let mut items = vec![item(reader)?];
            while reader.take(&Kind::Punct(',')).is_some() {
                items.push(item(reader)?);
            }
            Ok(items)
        };
        self.parenthesized(items, "`,` or `)`")
    }

    /// Reads from the `(` here to its `)`, after a fault too.
    fn parenthesized<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Read<T>,
        wanted: &str,
    ) -> Read<T> {
        let open = self.advance();
        let read = inside(self).and_then(|read| {
            if self.at_end_of_rule() && !self.ends_in_fault() {
                let error = error("unclosed", "this `(` is never closed").at(open, "");
                return Err(self.fail(error.note("the tokens are `'('` and `')'`")));
            }
            self.expect(&Kind::Punct(')'), wanted).map(|_| read)
        });
        let mut depth = usize::from(read.is_err());
        while depth > 0 && !self.at_end_of_rule() {
            depth += usize::from(*self.peek() == Kind::Punct('('));
            depth -= usize::from(*self.peek() == Kind::Punct(')'));
            self.advance();
        }
        read
    }

    fn at_end_of_rule(&self) -> bool {
        *self.peek() == Kind::Punct(';') || self.at_rule_or_end()
    }
}
