//! Text as it stands in a sentence or a table.
//!
//! The escapes are those that a pattern and a Rust string have in common, so what is shown can be
//! pasted into either.

/// `text` with escapes for what would not show, or would drive a terminal.
pub fn visible(text: &str) -> String {
    let show = |c: char| match c {
        '\t' | '\n' | '\r' => c.escape_debug().to_string(),
        '\0'..' ' | '\x7F' => format!("\\x{:02X}", c as u32),
        '\u{80}'.. if c.escape_debug().len() > 1 => format!("\\u{{{:X}}}", c as u32),
        _ => c.into(),
    };
    text.chars().map(show).collect()
}

/// `text` as a Rust string literal.
pub fn quote(text: &str) -> String {
    quote_bytes(text.as_bytes())
}

/// Like [`quote`], with `\xNN` for the bytes that are not UTF-8.
pub fn quote_bytes(bytes: &[u8]) -> String {
    let mut out = String::new();
    for chunk in bytes.utf8_chunks() {
        out += &visible(&chunk.valid().replace('\\', r"\\").replace('"', "\\\""));
        out.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    format!("\"{out}\"")
}

/// "1 state", "2 states".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
