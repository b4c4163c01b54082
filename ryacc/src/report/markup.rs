//! What all pages and graphs of the project share: escaping, the page's frame and its style.

/// Makes `text` stand for itself in HTML or SVG, between tags or in a quoted attribute.
pub fn escape_html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\'' => escaped += "&#39;",
            '\n' | '\t' => escaped.push(character),
            _ if character.is_control() => escaped.extend(character.escape_default()),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Makes `text` stand for itself between the quotes of a DOT label. A newline ends a line that is
/// set flush left.
pub fn escape_dot(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            // Graphviz reads HTML's entities in plain labels too.
            '&' => escaped += "&amp;",
            '\n' => escaped += "\\l",
            _ if character.is_control() => {
                escaped.push('\\');
                escaped.extend(character.escape_default());
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// One HTML file that needs nothing else. `page.css` lists the classes that its body can use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Page<'a> {
    /// Plain text.
    pub title: &'a str,
    /// For the bar at the top: the `id` of each part of the body, and its name as plain text.
    pub contents: &'a [(&'a str, &'a str)],
    /// HTML.
    pub body: &'a str,
    /// CSS to add to the common style.
    pub style: &'a str,
    /// JavaScript to run when the body is there.
    pub script: &'a str,
}

impl Page<'_> {
    pub fn render(&self) -> String {
        let Self { body, style, script, .. } = self;
        let title = escape_html(self.title);
        let link = |&(id, name): &(&str, &str)| {
            format!("<a href=\"#{}\">{}</a>", escape_html(id), escape_html(name))
        };
        let links: String = self.contents.iter().map(link).collect();
        let common_style = include_str!("page.css");
        // An empty icon keeps the browser from asking for one.
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{common_style}{style}</style>
</head>
<body>
<nav><strong>{title}</strong>{links}</nav>
<main>
{body}</main>
<script>
{script}</script>
</body>
</html>
"#
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        assert_eq!(escape_html("'<' \"&\" \0"), "&#39;&lt;&#39; &quot;&amp;&quot; \\u{0}");
        assert_eq!(escape_dot("'\\n' \"&lt;\"\t\n"), r#"'\\n' \"&amp;lt;\"\\t\l"#);
        let page = Page { title: "<b>.y", ..Page::default() }.render();
        assert!(page.contains("<title>&lt;b&gt;.y</title>") && !page.contains("<b>"));
    }
}
