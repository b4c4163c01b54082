//! Semantic colours. Code is left to the editor, but for the spec's own names in it.

use ryacc_spec::Span;

use super::index::{Entity, Form};
use super::{Colour, Project};

impl Project<'_> {
    /// In the order of the text. No two overlap, and none holds a line break.
    pub fn colours(&self) -> Vec<(Span, Colour)> {
        let document = self.document();
        let (text, mut by_byte) =
            (document.source.text(), vec![None; document.source.text().len()]);
        let mentions = self.mentions(document).into_iter();
        let names = mentions
            .filter(|mention| !matches!(mention.form, Form::Indirect | Form::Reference))
            .filter_map(|mention| Some((mention.span, self.colour_of(&mention.entity)?)));
        // Names are painted last, since some lie in a pattern or a type.
        for (span, colour) in document.index().colours.iter().copied().chain(names) {
            by_byte[span.range()].fill(Some(colour));
        }
        text.match_indices('\n').for_each(|(at, _)| by_byte[at] = None);

        let (mut colours, mut start) = (Vec::new(), 0);
        for run in by_byte.chunk_by(|one, next| one == next) {
            colours.extend(run[0].map(|colour| (Span::new(start, start + run.len()), colour)));
            start += run.len();
        }
        colours
    }

    /// An undefined symbol has none.
    fn colour_of(&self, entity: &Entity) -> Option<Colour> {
        Some(match entity {
            Entity::Symbol(name) if name == "error" => Colour::Token,
            Entity::Symbol(name) => match self.grammar()?.index().symbols.get(name)?.is_token {
                true => Colour::Token,
                false => Colour::Nonterminal,
            },
            Entity::Library(_) | Entity::Pattern(_) => Colour::Macro,
            Entity::Local(_) => Colour::Local,
            Entity::Condition(_) => Colour::Condition,
        })
    }
}
