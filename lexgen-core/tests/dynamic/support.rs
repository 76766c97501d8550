//! Short ways to state what a lexer gives.

use lexgen_core::dynamic::{Builder, Lexer};

/// Each item as `Name:text`, with the error in place of a name, and a space between.
pub fn tokens(lexer: &Lexer, text: &str) -> String {
    let (mut lex, mut rows) = (lexer.scan(text), Vec::new());
    while let Some(item) = lex.next() {
        let name = item.map_or_else(|error| format!("{error:?}"), |id| lexer.name(id).into());
        rows.push(format!("{name}:{}", lex.slice()));
    }
    rows.join(" ")
}

/// The same, for rules that are yet to be built.
pub fn scan(builder: Builder, text: &str) -> String {
    tokens(&builder.build().unwrap(), text)
}

/// The first line of each diagnostic in `shown`.
pub fn headings(shown: impl ToString) -> Vec<String> {
    let is_heading = |line: &&str| line.starts_with("error") || line.starts_with("warning");
    (shown.to_string().lines().filter(is_heading).map(Into::into)).collect()
}
