//! A new name for a symbol, a label, a named pattern or a start condition.

use ryacc_spec::Span;
use ryacc_spec::code::is_keyword;

use super::index::{Entity, Form, Mention, variant_of};
use super::{Place, Project};

/// The names that the generators define.
const PREDEFINED: [&str; 5] = ["error", "YYEOF", "YYerror", "YYUNDEF", "INITIAL"];

impl<'a> Project<'a> {
    /// The name at `offset` and its place, or why it cannot be changed.
    pub fn renamable(&self, offset: usize) -> Result<(Span, String), String> {
        let mention = self.to_rename(offset)?;
        let name = self.name_of(&mention.entity).to_owned();
        Ok((mention.span, name))
    }

    /// Each place to change with its new text, or why the name would not do.
    pub fn rename(&self, offset: usize, name: &str) -> Result<Vec<(Place<'a>, String)>, String> {
        let entity = self.to_rename(offset)?.entity;
        let mentions = self.mentions_of(&entity);
        if name == self.name_of(&entity) {
            return Ok(Vec::new());
        }
        let in_grammar = matches!(entity, Entity::Symbol(_) | Entity::Local(_));
        let is_letter = |it: char| it.is_alphabetic() || it == '_' || in_grammar && it == '.';
        let is_name = name.starts_with(is_letter)
            && name.chars().all(|it| is_letter(it) || it.is_ascii_digit() || it == '-');
        if !is_name {
            return Err(format!("`{name}` is not a name"));
        }
        let in_code = match (&entity, self.grammar()) {
            (Entity::Symbol(_), Some(grammar)) => variant_of(name, &grammar.index().token_prefix),
            _ => name.replace('-', "_"),
        };
        if mentions.iter().any(|(_, form)| *form == Form::Code) && is_keyword(name) {
            return Err(format!("`{name}` is a keyword, and code names this"));
        }
        if PREDEFINED.contains(&name) || self.is_taken(&entity, name, &in_code, &mentions) {
            return Err(format!("the name `{name}` is taken"));
        }
        let edit = |(place, form): (Place<'a>, Form)| {
            let is_bracketed = place.document.source.text()[..place.span.start].ends_with('[');
            let text = match form {
                Form::Indirect => return None,
                Form::Code => in_code.clone(),
                Form::Reference if name.contains(['.', '-']) && !is_bracketed => {
                    format!("[{name}]")
                }
                Form::Definition | Form::Name | Form::Reference => name.to_owned(),
            };
            Some((place, text))
        };
        Ok(mentions.into_iter().filter_map(edit).collect())
    }

    fn to_rename(&self, offset: usize) -> Result<Mention, String> {
        let mention = self.mention_at(offset).ok_or("there is no name here")?;
        let name = self.name_of(&mention.entity);
        if name.starts_with(['\'', '"']) || mention.form == Form::Indirect {
            return Err("there is no name here".to_owned());
        }
        if PREDEFINED.contains(&name) || matches!(mention.entity, Entity::Library(_)) {
            return Err(format!("`{name}` is predefined"));
        }
        Ok(mention)
    }

    fn name_of<'b>(&'b self, entity: &'b Entity) -> &'b str {
        match entity {
            Entity::Local(span) => self.document().source.slice(*span),
            Entity::Symbol(name)
            | Entity::Library(name)
            | Entity::Pattern(name)
            | Entity::Condition(name) => name,
        }
    }

    /// Whether, under its new name, `entity` would be confused with another.
    fn is_taken(
        &self,
        entity: &Entity,
        name: &str,
        in_code: &str,
        places: &[(Place, Form)],
    ) -> bool {
        let (Entity::Symbol(_) | Entity::Local(_), Some(grammar)) = (entity, self.grammar()) else {
            let is_rival = |other: &Entity| {
                std::mem::discriminant(other) == std::mem::discriminant(entity)
                    && self.name_of(other) == name
            };
            return self.document().index().mentions.iter().any(|it| is_rival(&it.entity));
        };
        let (index, is_symbol) = (grammar.index(), matches!(entity, Entity::Symbol(_)));
        let rule_at = |span: Span| index.outline.partition_point(|it| it.name.start <= span.start);
        let own = places.iter().filter(|(place, _)| std::ptr::eq(place.document, grammar));
        let rules: Vec<usize> = own.map(|(place, _)| rule_at(place.span)).collect();
        let clashes = |other: &Mention| {
            let both_global = is_symbol && !matches!(other.entity, Entity::Local(_));
            grammar.source.slice(other.span) == name
                && (both_global || rules.contains(&rule_at(other.span)))
        };
        let variant = |name: &str| index.symbols.get(name)?.variant.as_deref();
        let old = self.name_of(entity);
        let shares_variant = is_symbol
            && variant(old).is_some()
            && index.symbols.keys().any(|other| other != old && variant(other) == Some(in_code));
        shares_variant || index.mentions.iter().any(clashes)
    }
}
