//! Reads Rust by its lines. The runtime is as rustfmt leaves it, so an item or a statement goes on
//! for as long as lines are indented further, or close it.
//!
//! A build script runs this unoptimised, where syn would take several times as long.

/// The number of lines in the attribute, item, statement, field or arm that starts `lines`.
pub fn extent(lines: &[impl AsRef<str>]) -> usize {
    let level = margin(lines[0].as_ref());
    for (index, line) in lines.iter().map(AsRef::as_ref).enumerate() {
        let indent = margin(line);
        if line.is_empty() || indent > level {
            continue;
        }
        let resumes =
            line[indent..].starts_with([')', ']', '}', '{', '>']) || line.trim() == "where";
        if index > 0 && (indent < level || !resumes) {
            return index;
        } else if line.ends_with([';', ',', '}', ']']) {
            return index + 1;
        }
    }
    lines.len()
}

/// The blanks that start a line.
pub fn margin(line: &str) -> usize {
    let (bytes, mut len) = (line.as_bytes(), 0);
    while len < bytes.len() && bytes[len] == b' ' {
        len += 1;
    }
    len
}

/// Calls `visit` with the text before each word of `text`, the word, and the text after it.
/// Lines of comment are passed over.
pub fn words<'a>(text: &'a str, mut visit: impl FnMut(&'a str, &'a str, &'a str)) {
    let (bytes, mut start, mut at) = (text.as_bytes(), 0, 0);
    while at <= bytes.len() {
        if at == bytes.len() || !matches!(bytes[at], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
        {
            if start < at {
                visit(&text[..start], &text[start..at], &text[at..]);
            }
            if let [b'/', b'/', ..] = bytes[at..]
                && text[..at].trim_end_matches(' ').ends_with('\n')
            {
                at += text[at..].find('\n').unwrap_or(bytes.len() - at);
            }
            start = at + 1;
        }
        at += 1;
    }
}

/// The word that starts `text`, which may be empty.
pub fn first_word(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    &text[..end.unwrap_or(text.len())]
}
