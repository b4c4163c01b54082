//! Writes the `Token` enum, and the code that takes a token apart.

use super::{Generics, Plan, names};
use crate::grammar::SymbolId;
use crate::semantics::TypeId;
use crate::syntax::NameKind;

pub struct Tokens<'a> {
    plan: &'a Plan<'a>,
    variants: Vec<Variant>,
    characters: Vec<(char, SymbolId)>,
    generics: Generics,
    /// The user's own enum, if there is one.
    foreign: Option<&'a str>,
}

struct Variant {
    name: String,
    token: SymbolId,
    payload: Option<TypeId>,
}

impl<'a> Tokens<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let (grammar, lowered) = (plan.grammar, &plan.analysis.lowered);
        let mut is_used = vec![false; grammar.symbols.len()];
        grammar
            .rules
            .iter()
            .flat_map(|rule| &rule.rhs)
            .for_each(|symbol| is_used[symbol.index()] = true);
        let (mut named, mut characters) = (Vec::new(), Vec::new());
        for token in grammar.tokens() {
            let entry = lowered.symbol(token);
            match entry.name.map(|name| &name.kind) {
                Some(NameKind::Character(character)) => characters.push((*character, token)),
                // A name that only lends its precedence is no token that a scanner could give.
                Some(_) if entry.is_declared_token || is_used[token.index()] => named.push(token),
                _ => {}
            }
        }
        let entries: Vec<_> = named.iter().map(|&token| lowered.symbol(token)).collect();
        let names = names::variants(&entries, &plan.analysis.settings.token_prefix, &["Char"]);
        let variants: Vec<_> = named
            .into_iter()
            .zip(names)
            .map(|(token, name)| Variant { name, token, payload: plan.type_of(token) })
            .collect();
        let types = plan.semantics.map(|semantics| &semantics.types);
        let foreign = types.and_then(|types| types.token_type.as_ref());
        let payloads = variants.iter().filter_map(|variant| Some(&types?[variant.payload?]));
        let generics = Generics::of(payloads.filter(|_| foreign.is_none()).chain(foreign));
        Self {
            plan,
            variants,
            characters,
            generics,
            foreign: foreign.map(|foreign| foreign.text.as_str()),
        }
    }

    /// The alias `YyToken`, and the enum itself unless it is the user's.
    pub fn declarations(&self) -> Vec<String> {
        let generics = self.generics.list();
        if let Some(foreign) = self.foreign {
            return vec![format!("type YyToken{generics} = {foreign};\n")];
        }
        let declare = |variant: &Variant| match variant.payload {
            Some(_) => format!("    {}({}),\n", variant.name, self.plan.type_text(variant.payload)),
            None => format!("    {},\n", variant.name),
        };
        let variants: String = self.variants.iter().map(declare).collect();
        let mut items = vec![
            format!("type YyToken{generics} = Token{generics};\n"),
            format!(
                "/// A token of the grammar.\npub enum Token{generics} {{\n{variants}    \
                 /// A token that the grammar writes as a character, such as `'+'`.\n    Char(char),\n}}\n"
            ),
        ];
        items.extend([self.debug(), self.clone_token(), self.equality()]);
        items
    }

    /// `YyToken<'input>`
    pub fn type_name(&self) -> String {
        format!("YyToken{}", self.generics.list())
    }

    /// The impl of the trait `name`. `arm` gets a variant and, if it has a payload, the trait of
    /// `skeleton/payload.rs` for that. A bound that starts with `for<…>` may be false, and then only
    /// the impl is missing.
    fn implement(
        &self,
        (module, name): (&str, &str),
        method: &str,
        subject: &str,
        arm: impl Fn(&str, Option<String>) -> String,
        rest: &str,
    ) -> String {
        let numbered = |id: u32| format!("yyparser::Is{name}::<{id}>");
        let mut payloads: Vec<TypeId> =
            self.variants.iter().filter_map(|variant| variant.payload).collect();
        payloads.sort_unstable();
        payloads.dedup();
        // A bound on a type that holds tokens would depend on itself.
        payloads.retain(|&id| self.plan.semantics.is_some_and(|it| !it.types[id].holds("Token")));
        let bounds: String = payloads
            .iter()
            .map(|&id| {
                format!("\n    for<'yy> {}: {},", self.plan.type_text(Some(id)), numbered(id.0))
            })
            .collect();
        let variants = self
            .variants
            .iter()
            .map(|variant| (variant.name.as_str(), variant.payload.map(|id| id.0)))
            .chain([("Char", Some(u32::MAX))]);
        let arms: String = variants
            .map(|(name, payload)| arm(name, payload.map(numbered)))
            .filter(|arm| !arm.is_empty())
            .map(|arm| format!("            {arm},\n"))
            .collect();
        let generics = self.generics.list();
        format!(
            "impl{generics} ::core::{module}::{name} for Token{generics} where{bounds}\n{{\n    {method} {{\n        match {subject} {{\n{arms}{rest}        }}\n    }}\n}}\n"
        )
    }

    fn debug(&self) -> String {
        let arm = |name: &str, payload: Option<String>| {
            let shown = name.trim_start_matches("r#");
            match payload {
                Some(it) => format!(
                    "Self::{name}(yyvalue) => yyout.debug_tuple({shown:?}).field({it}::as_debug(yyvalue)).finish()"
                ),
                None => format!("Self::{name} => yyout.write_str({shown:?})"),
            }
        };
        let method = "fn fmt(&self, yyout: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result";
        self.implement(("fmt", "Debug"), method, "self", arm, "")
    }

    fn clone_token(&self) -> String {
        let arm = |name: &str, payload: Option<String>| match payload {
            Some(it) => format!("Self::{name}(yyvalue) => Self::{name}({it}::cloned(yyvalue))"),
            None => format!("Self::{name} => Self::{name}"),
        };
        self.implement(
            ("clone", "Clone"),
            "#[inline]\n    fn clone(&self) -> Self",
            "self",
            arm,
            "",
        )
    }

    fn equality(&self) -> String {
        let arm = |name: &str, payload: Option<String>| match payload {
            Some(it) => format!(
                "(Self::{name}(yyleft), Self::{name}(yyright)) => {it}::equals(yyleft, yyright)"
            ),
            None => String::new(),
        };
        let method = "fn eq(&self, yyother: &Self) -> bool";
        let rest = "            _ => ::core::mem::discriminant(self) == ::core::mem::discriminant(yyother),\n";
        self.implement(("cmp", "PartialEq"), method, "(self, yyother)", arm, rest)
    }

    /// The body of `Values::kind`. A `match` from each variant to its own index compiles to nothing,
    /// where one to its kind would be a jump.
    pub fn kind(&self) -> String {
        let (count, invalid) = (self.variants.len(), self.plan.grammar.token_count);
        let index = |(index, variant): (usize, &Variant)| {
            format!("YyToken::{} {{ .. }} => {index}, ", variant.name)
        };
        let indices: String = self.variants.iter().enumerate().map(index).collect();
        let kinds: String =
            self.variants.iter().map(|variant| format!("{}, ", variant.token)).collect();
        let wide = self.characters.iter().filter(|(character, _)| !character.is_ascii());
        let mut arms: String = wide
            .map(|(character, token)| format!("YyToken::Char({character:?}) => {token}, "))
            .collect();
        if !self.characters.is_empty() {
            arms += "YyToken::Char(yycharacter) => yyparser::character_kind(*yycharacter), ";
        }
        format!(
            "const YYKINDS: &[u32] = &[{kinds}{invalid}];
        let yyindex: usize = match yytoken {{ {indices}_ => {count} }};
        match yytoken {{ {arms}_ => YYKINDS[yyindex] as usize }}"
        )
    }

    /// The pattern for a token, if `Token` can be it. It binds the token's value, if any, to `yyvalue`.
    pub fn pattern(&self, token: SymbolId) -> Option<String> {
        let binds = self.plan.type_of(token).is_some();
        if let Ok(index) = self.variants.binary_search_by_key(&token, |variant| variant.token) {
            let fields = if binds { "(yyvalue)" } else { " { .. }" };
            return Some(format!("YyToken::{}{fields}", self.variants[index].name));
        }
        let (character, _) = self.characters.iter().find(|pair| pair.1 == token)?;
        Some(format!("YyToken::Char({}{character:?})", if binds { "yyvalue @ " } else { "" }))
    }

    /// For each stack that tokens have values for, the pattern that binds `yyvalue`.
    pub fn payload_patterns(&self) -> Vec<(TypeId, String)> {
        let typed = |token| self.plan.type_of(token).zip(self.pattern(token));
        let mut patterns: Vec<_> = self.plan.grammar.tokens().filter_map(typed).collect();
        patterns.sort_by_key(|pair| pair.0);
        let join = |of_type: &[(TypeId, String)]| {
            let alternatives: Vec<&str> = of_type.iter().map(|pair| pair.1.as_str()).collect();
            (of_type[0].0, alternatives.join(" | "))
        };
        patterns.chunk_by(|a, b| a.0 == b.0).map(join).collect()
    }

    /// The arms of `Token::from_name`, for tokens without values.
    pub fn arms_by_name(&self) -> String {
        let lowered = &self.plan.analysis.lowered;
        let named = self.variants.iter().map(|variant| (variant.token, variant.name.clone()));
        let characters = self
            .characters
            .iter()
            .map(|&(character, token)| (token, format!("Char({character:?})")));
        let mut arms = String::new();
        for (token, variant) in named.chain(characters) {
            let entry = lowered.symbol(token);
            for name in entry.name.iter().chain(&entry.alias) {
                arms += &format!("            {:?} => Self::{variant},\n", name.text);
            }
        }
        arms
    }
}
