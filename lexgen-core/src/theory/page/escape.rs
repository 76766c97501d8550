//! One function for each markup language, which keeps text from being read as anything else.

/// `text` as the content of an HTML or SVG element, or of a quoted attribute.
pub fn html(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".into(),
        '"' => "&quot;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '\0'..' ' if c != '\n' => format!("&#{};", c as u32),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}

/// JSON that cannot end the `<script>` element which holds it. Every way out starts with `<`.
pub fn script(data: &serde_json::Value) -> String {
    data.to_string().replace('<', r"\u003c")
}

/// `text` within a quoted DOT label, where Graphviz reads both backslashes and HTML entities.
pub fn dot(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"");
    text.replace('&', "&amp;")
}

/// `text` within a quoted Mermaid label, which is read as Markdown and as HTML. Mermaid's entity
/// codes are proof against both. A dash matters only at the front, where it would start a list.
pub fn mermaid(text: &str) -> String {
    let is_special = |at, c| "\"#$%&()*+.:;<=>\\_`|~!".contains(c) || (at, c) == (0, '-');
    let escape = |(at, c): (usize, char)| match is_special(at, c) {
        true => format!("#{};", c as u32),
        false => c.into(),
    };
    text.char_indices().map(escape).collect()
}
