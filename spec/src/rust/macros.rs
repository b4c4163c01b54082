//! A macro's arguments are read as Rust where they parse as such, and as tokens otherwise.

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::visit::Visit;
use syn::{Block, Expr, ExprLit, Lit, LitStr, Macro, Pat, Token};

use super::walk::{Walk, lone_name};
use super::{JumpKind, Role};
use crate::Span;

/// Each level of brackets in a macro is parsed anew, so below this many all is tokens.
const MAX_PARSED_LEVELS: usize = 32;

impl Walk<'_> {
    pub fn macro_call(&mut self, call: &Macro) {
        self.has_effect = true;
        if self.macros == 0 {
            self.action.macro_arguments.push(self.places.of(call.delimiter.span().join()));
        }
        let name = call.path.segments.last().map(|segment| segment.ident.to_string());
        match name.as_deref() {
            Some("stringify") => {}
            Some("matches") if self.matches(call.tokens.clone()).is_ok() => {}
            _ => self.arguments(call.tokens.clone()),
        }
    }

    pub fn macro_definition(&mut self, rules: &Macro) {
        self.action.macro_definitions.push(self.places.of(rules.delimiter.span().join()));
        self.arguments(rules.tokens.clone());
    }

    /// The second argument of `matches!` is a pattern, even if it looks like an expression.
    fn matches(&mut self, tokens: TokenStream) -> syn::Result<()> {
        let arguments = |input: ParseStream| {
            let (subject, _): (Expr, Token![,]) = (input.parse()?, input.parse()?);
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let guard = input.parse::<Token![if]>().ok().map(|_| input.parse::<Expr>());
            input.parse::<Option<Token![,]>>()?;
            Ok((subject, pattern, guard.transpose()?))
        };
        if self.macros >= MAX_PARSED_LEVELS {
            return Err(syn::Error::new(proc_macro2::Span::call_site(), "too deep"));
        }
        let (subject, pattern, guard) = arguments.parse2(tokens)?;
        self.macros += 1;
        self.scope(&mut |walk| {
            walk.visit_expr(&subject);
            walk.pattern(&pattern, true);
            guard.iter().for_each(|guard| walk.visit_expr(guard));
        });
        self.macros -= 1;
        Ok(())
    }

    fn arguments(&mut self, tokens: TokenStream) {
        self.macros += 1;
        if self.macros > MAX_PARSED_LEVELS {
            self.tokens(&tokens.into_iter().collect::<Vec<_>>());
        } else {
            self.scope(&mut |walk| {
                let list = |input: ParseStream| walk.list(input);
                list.parse2(tokens.clone()).expect("any tokens are a list");
            });
        }
        self.macros -= 1;
    }

    /// Statements; or else items between `,`, `;` and `=>`, each an expression if it can be.
    fn list(&mut self, input: ParseStream) -> syn::Result<()> {
        let ahead = input.fork();
        if let Ok(statements) = Block::parse_within(&ahead)
            && !input.peek(LitStr)
        {
            input.advance_to(&ahead);
            self.statements(&statements);
        }
        let mut strings = Vec::new();
        let mut named = Vec::new();
        while !input.is_empty() {
            let ahead = input.fork();
            match ahead.parse().ok().filter(|_| is_at_separator(&ahead)) {
                Some(expression) => {
                    input.advance_to(&ahead);
                    self.argument(expression, &mut strings, &mut named);
                }
                None => {
                    let mut tokens = Vec::new();
                    while !is_at_separator(input) {
                        tokens.push(input.parse()?);
                    }
                    self.tokens(&tokens);
                }
            }
            if !input.is_empty() && input.parse::<Option<Token![=>]>>()?.is_none() {
                input.parse::<TokenTree>()?;
            }
        }
        named.iter().for_each(|name| self.define(name));
        strings.iter().for_each(|string| self.captures(string));
        Ok(())
    }

    /// After a format string, `name = value` names an argument and assigns nothing.
    fn argument(&mut self, argument: Expr, strings: &mut Vec<LitStr>, named: &mut Vec<Ident>) {
        match argument {
            Expr::Lit(ExprLit { lit: Lit::Str(string), .. }) => strings.push(string),
            Expr::Assign(it) if !strings.is_empty() && lone_name(&it.left).is_some() => {
                named.extend(lone_name(&it.left).cloned());
                self.visit_expr(&it.right);
            }
            _ => self.visit_expr(&argument),
        }
    }

    /// Finds `{name}` and `{:name$}`.
    fn captures(&mut self, string: &LitStr) {
        let (text, span) = (string.value().replace("{{", ""), self.places.of(string.span()));
        let is_word = |character: char| character == '_' || character.is_alphanumeric();
        for (inside, _) in text.split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
            let (argument, format) = inside.split_once(':').unwrap_or((inside, ""));
            let counts = format.split_inclusive('$').filter_map(|part| {
                let name = part.strip_suffix('$')?.rsplit(|it| !is_word(it)).next()?;
                Some(name.trim_start_matches('0'))
            });
            for name in [argument.trim_end()].into_iter().chain(counts) {
                if !name.is_empty() {
                    self.note(name.to_owned(), span, Role::Captured);
                }
            }
        }
    }

    /// Tokens that are no expression. Only their neighbours tell what they are.
    fn tokens(&mut self, tokens: &[TokenTree]) {
        let sign = |index: usize| match tokens.get(index) {
            Some(TokenTree::Punct(sign)) => (sign.as_char(), sign.spacing()),
            _ => (' ', Spacing::Alone),
        };
        for (index, token) in tokens.iter().enumerate() {
            let [far, before, after] = [index.wrapping_sub(2), index.wrapping_sub(1), index + 1];
            let is_member = match (sign(far), sign(before).0) {
                (('.', Spacing::Joint), '.') => false,
                (far, near) => matches!((far.0, near), (_, '.' | '$' | '\'') | (':', ':')),
            };
            let is_qualifier = matches!(sign(after), (':', _) | ('!', Spacing::Alone));
            let is_fragment = sign(before).0 == ':' && sign(index.wrapping_sub(3)).0 == '$';
            match token {
                TokenTree::Group(group) => self.arguments(group.stream()),
                TokenTree::Punct(it) if it.as_char() == '?' => self.jump(JumpKind::Try, it.span()),
                TokenTree::Literal(it) => {
                    if let Lit::Str(string) = Lit::new(it.clone()) {
                        self.captures(&string);
                    }
                }
                TokenTree::Ident(name) if !is_member && !is_qualifier && !is_fragment => {
                    self.word(name, tokens.get(after));
                }
                _ => {}
            }
        }
    }

    fn word(&mut self, word: &Ident, next: Option<&TokenTree>) {
        match next {
            _ if word == "return" => {
                self.jump(JumpKind::Return { has_value: next.is_some() }, word.span());
            }
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                self.name(word, self.call(group.delim_span(), !group.stream().is_empty()));
            }
            Some(TokenTree::Punct(sign)) if sign.as_char() == '.' => {
                self.name(word, Role::Receiver);
            }
            _ => self.name(word, Role::Other),
        }
    }
}

fn is_at_separator(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,]) || input.peek(Token![;]) || input.peek(Token![=>])
}

impl super::Action {
    pub fn is_in_macro(&self, span: Span) -> bool {
        holds(&self.macro_arguments, span)
    }

    pub fn is_in_macro_definition(&self, span: Span) -> bool {
        holds(&self.macro_definitions, span)
    }
}

fn holds(stretches: &[Span], span: Span) -> bool {
    let after = stretches.partition_point(|stretch| stretch.start <= span.start);
    stretches[..after].last().is_some_and(|stretch| span.end <= stretch.end)
}
