//! The names that flex gives to actions, and the Rust that stands for each.

use crate::features::Feature::{
    self, Buffers, Echo, Input, KeepStart, Less, LineStart, More, Reject, Stack, Unput,
};

pub struct Builtin {
    pub names: &'static [&'static str],
    /// With an `@`, the name is called, and the `@` stands for its arguments.
    pub rust: &'static str,
    pub feature: Option<Feature>,
    pub needs: Needs,
}

/// What must be set up before an action.
#[derive(Clone, Copy, Debug, Default)]
pub struct Needs {
    /// `yytext` and `yyleng`
    pub text: bool,
    /// The action may move the text of a stream, so `yytext` must be a copy.
    pub copy: bool,
    /// `yyspan`
    pub span: bool,
    /// `yy_start`, where the match starts.
    pub start: bool,
}

impl Needs {
    pub fn and(self, other: Self) -> Self {
        Self {
            text: self.text || other.text,
            copy: self.copy || other.copy,
            span: self.span || other.span,
            start: self.start || other.start,
        }
    }

    pub fn a_match(self) -> bool {
        self.text || self.span || self.start
    }
}

const NOTHING: Needs = Needs { text: false, copy: false, span: false, start: false };
const TEXT: Needs = Needs { text: true, ..NOTHING };
const COPY: Needs = Needs { copy: true, ..NOTHING };
const COPIED_TEXT: Needs = Needs { text: true, ..COPY };
const START: Needs = Needs { start: true, ..NOTHING };

impl Builtin {
    pub fn named(name: &str) -> Option<&'static Builtin> {
        BUILTINS.iter().find(|builtin| builtin.names.contains(&name))
    }
}

/// All the names, for completion.
pub fn builtin_names() -> impl Iterator<Item = &'static str> {
    BUILTINS.iter().flat_map(|builtin| builtin.names).copied()
}

const fn builtin(
    names: &'static [&'static str],
    rust: &'static str,
    feature: Option<Feature>,
    needs: Needs,
) -> Builtin {
    Builtin { names, rust, feature, needs }
}

/// `yyless`, in a spec that uses `yyspan`.
pub const LESS_WITH_SPAN: Builtin = builtin(
    &["yyless"],
    "{ yy_engine.less(@, &mut yytext, &mut yyleng, yylineno); yyspan = yy_engine.text_span(); let _ = &yyspan; }",
    Some(Less),
    Needs { span: true, ..COPIED_TEXT },
);

#[rustfmt::skip]
const BUILTINS: &[Builtin] = &[
    builtin(&["BEGIN"], "yy_engine.cursor.begin(@)", None, NOTHING),
    builtin(&["YY_START", "YYSTATE"], "yy_engine.cursor.condition", None, NOTHING),
    builtin(&["yy_push_state"], "yy_engine.cursor.push_state(@)", Some(Stack), NOTHING),
    builtin(&["yy_pop_state"], "yy_engine.cursor.pop_state(@)?", Some(Stack), NOTHING),
    builtin(&["yy_top_state"], "yy_engine.cursor.top_state(@)", Some(Stack), NOTHING),
    builtin(&["ECHO"], "yy_engine.output.echo(yytext)?", Some(Echo), TEXT),
    builtin(&["REJECT"], "{ yy_engine.reject(yylineno); continue 'yy_scan }", Some(Reject), NOTHING),
    builtin(&["yyterminate"], "return yy_engine.cursor.terminate(@)", None, NOTHING),
    builtin(&["yymore"], "yy_engine.cursor.keep_text(@)", Some(More), NOTHING),
    builtin(&["yy_keep_start"], "yy_engine.cursor.keep_start(@yy_start)", Some(KeepStart), START),
    builtin(&["yyless"], "yy_engine.less(@, &mut yytext, &mut yyleng, yylineno)", Some(Less), COPIED_TEXT),
    builtin(&["input", "yyinput"], "yy_engine.read_character(@yylineno)", Some(Input), COPY),
    builtin(&["unput", "yyunput"], "{ let yy_back = @; yy_engine.unput(yy_back, yyleng, yylineno); }", Some(Unput), COPIED_TEXT),
    builtin(&["YY_AT_BOL"], "yy_engine.at_line_start(@)", None, NOTHING),
    builtin(&["yy_set_bol"], "yy_engine.cursor.set_line_start(@)", Some(LineStart), NOTHING),
    builtin(&["yypush_buffer_state"], "yy_engine.push_buffer(@)", Some(Buffers), COPY),
    builtin(&["yypop_buffer_state"], "yy_engine.pop_buffer(@)", Some(Buffers), COPY),
    builtin(&["yy_switch_to_buffer"], "yy_engine.replace_buffer(@)", Some(Buffers), COPY),
    builtin(&["yyrestart"], "yy_engine.restart(@)", Some(Buffers), COPY),
    builtin(&["yy_create_buffer"], "yy_scanner::create_buffer(@)", Some(Buffers), COPY),
    builtin(&["yy_scan_string", "yy_scan_bytes", "yy_scan_buffer"], "yy_scanner::copy_to_buffer(@)", Some(Buffers), COPY),
    builtin(&["YY_CURRENT_BUFFER"], "yy_engine.buffers.has_current()", Some(Buffers), NOTHING),
    builtin(&["YY_BUF_SIZE"], "yy_scanner::BUFFER_SIZE", Some(Buffers), NOTHING),
];

/// What to do in place of a name of flex's that has no counterpart.
pub fn advice_on_missing(name: &str) -> Option<&'static str> {
    Some(match name {
        "yylval" => "return the value inside the token, as in `return Token::NUMBER(value)`",
        "yylloc" => "each token comes with its span, and `yyspan` is that of this match",
        "yyin" => "pass a reader to `Scanner::from_reader`, or to `yyrestart`",
        "yyout" => "pass a writer to `Scanner::echo_to`, or keep one in `yyextra`",
        "yy_delete_buffer" => "a buffer is dropped when the scanner leaves it",
        "yy_flush_buffer" | "YY_FLUSH_BUFFER" => "`yyrestart` drops the text that was read ahead",
        _ => return None,
    })
}
