//! A grammar with its scanners, and the ways from a name to its other places.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use ryacc_spec::Span;

use super::index::{Entity, Form, Index, Mention};
use super::{Document, Language};

/// The document that is asked about, and those that share its tokens.
pub struct Project<'a> {
    /// The first is the one that is asked about. At most one is a grammar.
    documents: Vec<&'a Document>,
}

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub document: &'a Document,
    pub span: Span,
}

impl<'a> Project<'a> {
    /// Finds the companions of `document` among the other specs of its folder.
    pub fn new(document: &'a Document, others: &[&'a Document]) -> Self {
        let all = || others.iter().copied().chain([document]);
        let of_language = |language| all().filter(|it| it.language == language).collect::<Vec<_>>();
        let (grammars, scanners) = (of_language(Language::Yacc), of_language(Language::Lex));
        let grammar_of = |scanner| grammar_of(scanner, &grammars, scanners.len());
        let mut documents = vec![document];
        match document.language {
            Language::Lex => documents.extend(grammar_of(document)),
            Language::Yacc => documents.extend(scanners.iter().filter(|scanner| {
                grammar_of(scanner).is_some_and(|grammar| std::ptr::eq(grammar, document))
            })),
        }
        Self { documents }
    }

    pub fn document(&self) -> &'a Document {
        self.documents[0]
    }

    /// Where the name at `offset` is defined. In a grammar, a token also leads to where its
    /// scanners name it.
    pub fn definitions(&self, offset: usize) -> Vec<Place<'a>> {
        let Some(asked) = self.mention_at(offset) else { return Vec::new() };
        let in_grammar = self.document().language == Language::Yacc;
        let mut found = self.mentions_of(&asked.entity);
        found.retain(|(place, form)| {
            *form == Form::Definition || in_grammar && place.document.language == Language::Lex
        });
        if asked.form == Form::Definition && found.len() > 1 {
            found.retain(|(place, _)| !self.is_here(place) || place.span != asked.span);
        }
        found.into_iter().map(|(place, _)| place).collect()
    }

    /// Every place that names what the name at `offset` does.
    pub fn references(&self, offset: usize, with_definitions: bool) -> Vec<Place<'a>> {
        let Some(asked) = self.mention_at(offset) else { return Vec::new() };
        let found = self.mentions_of(&asked.entity).into_iter();
        let wanted = found.filter(|(_, form)| with_definitions || *form != Form::Definition);
        wanted.map(|(place, _)| place).collect()
    }

    /// Whether a place is in the document that is asked about.
    pub fn is_here(&self, place: &Place) -> bool {
        std::ptr::eq(place.document, self.document())
    }

    pub(super) fn grammar(&self) -> Option<&'a Document> {
        self.documents.iter().copied().find(|document| document.language == Language::Yacc)
    }

    /// The name that the cursor is in, or else the one that it ends.
    pub(super) fn mention_at(&self, offset: usize) -> Option<Mention> {
        let mentions = self.mentions(self.document()).into_iter();
        mentions.rev().find(|mention| (mention.span.start..=mention.span.end).contains(&offset))
    }

    /// In the order of the text.
    pub(super) fn mentions(&self, document: &Document) -> Vec<Mention> {
        let mut mentions = document.index().mentions.clone();
        if let Some(grammar) = self.grammar() {
            mentions.extend(tokens_in_code(document, grammar.index()));
        }
        mentions.sort_by_key(|mention| mention.span);
        mentions
    }

    pub(super) fn mentions_of(&self, entity: &Entity) -> Vec<(Place<'a>, Form)> {
        let is_shared = matches!(entity, Entity::Symbol(_));
        let documents = if is_shared { &self.documents[..] } else { &self.documents[..1] };
        let mut found = Vec::new();
        for &document in documents {
            let mentions = self.mentions(document).into_iter().filter(|it| it.entity == *entity);
            found.extend(mentions.map(|it| (Place { document, span: it.span }, it.form)));
        }
        found
    }
}

/// The grammar with the scanner's name; or else the only one for the only scanner; or else the one
/// of whose tokens the scanner names the most, and at least half.
fn grammar_of<'a>(
    scanner: &Document,
    grammars: &[&'a Document],
    scanner_count: usize,
) -> Option<&'a Document> {
    let stem = |document: &Document| Path::new(document.source.name()).with_extension("");
    if let Some(namesake) = grammars.iter().find(|grammar| stem(grammar) == stem(scanner)) {
        return Some(namesake);
    }
    if let ([only], 1) = (grammars, scanner_count) {
        return Some(only);
    }
    let shared = |grammar: &Document| {
        let index = grammar.index();
        let mut named: Vec<Entity> = tokens_in_code(scanner, index).map(|it| it.entity).collect();
        named.sort();
        named.dedup();
        let tokens = index.symbols.values().filter(|symbol| symbol.variant.is_some()).count();
        (!named.is_empty() && 2 * named.len() >= tokens).then_some(named.len())
    };
    let candidates = grammars.iter().filter_map(|&grammar| Some((shared(grammar)?, grammar)));
    candidates.max_by_key(|&(count, _)| count).map(|(_, grammar)| grammar)
}

/// In Rust a token is `Token::NAME`, or `NAME` once that is imported. In C it is `NAME`, and C++ also
/// has `make_NAME`.
fn tokens_in_code<'a>(document: &'a Document, grammar: &'a Index) -> impl Iterator<Item = Mention> {
    let (index, text) = (document.index(), |span| document.source.slice(span));
    let tokens = grammar.symbols.iter().filter(|(_, symbol)| symbol.is_token);
    let by_spelling: HashMap<&str, &String> =
        tokens.map(|(name, symbol)| (&**symbol.variant.as_ref().unwrap_or(name), name)).collect();
    let aliases =
        index.words.iter().filter(|it| it.alias_of.map(text) == Some(&grammar.token_enum));
    let enums: HashSet<&str> =
        aliases.map(|it| text(it.span)).chain([&*grammar.token_enum]).collect();
    let is_enum = move |qualifier: Span| enums.contains(text(qualifier));
    // A macro that writes `Token::$name` is given bare names too.
    let imported: HashSet<&str> = (index.words.iter())
        .filter(|it| it.qualifier.is_some_and(&is_enum) && (it.is_imported || text(it.span) == "$"))
        .map(|it| text(it.span))
        .collect();
    let imports_all = imported.contains("*") || imported.contains("$");

    index.words.iter().filter_map(move |word| {
        let mut span = word.span;
        if index.is_c && text(span).starts_with("make_") && word.qualifier.is_some() {
            span.start += "make_".len();
        }
        let name = by_spelling.get(text(span))?;
        let is_character = name.starts_with('\'');
        let is_token = match word.qualifier {
            Some(qualifier) => index.is_c || is_enum(qualifier),
            // Without a prologue, C's `return NAME;` is Rust as well.
            None => {
                index.is_c
                    || is_character
                    || imports_all
                    || imported.contains(text(span))
                    || word.is_returned
            }
        };
        let form = if is_character { Form::Indirect } else { Form::Code };
        is_token.then(|| Mention { span, entity: Entity::Symbol((*name).clone()), form })
    })
}
