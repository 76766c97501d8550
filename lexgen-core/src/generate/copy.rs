//! Copies Rust text line by line, keeping its layout.

use std::ops::Range;

use super::exits::Exits;
use crate::lex::{self, Kind};
use crate::report::{SourceFile, printable};

/// A line of code.
pub struct Line<'t> {
    pub text: &'t str,
    /// Whether a literal or comment runs on from the line before, or into the next. That end
    /// of the line must stay as it is.
    pub continued: bool,
    pub continues: bool,
}

pub fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let (mut start, mut continued) = (0, false);
    for token in lex::tokens(text, 0..text.len()) {
        let continues = token.kind != Kind::Newline;
        for (at, _) in token.text.match_indices('\n') {
            let end = token.start + at;
            lines.push(Line {
                text: &text[start..end],
                continued,
                continues,
            });
            (start, continued) = (end + 1, continues);
        }
    }
    lines.push(Line {
        text: &text[start..],
        continued,
        continues: false,
    });
    lines
}

/// Appends `text` with its lines moved to start at `indent`. `note` gives a comment for the
/// end of the line with that index.
pub fn indented(
    out: &mut String,
    text: &str,
    indent: usize,
    note: impl Fn(usize) -> Option<String>,
) {
    let lines = lines(text);
    let margin = |line: &Line| line.text.len() - line.text.trim_start_matches([' ', '\t']).len();
    let is_blank = |line: &Line| !line.continued && line.text.trim().is_empty();
    // The first line starts where it was cut out, so it says nothing of the margin.
    let own_lines = lines
        .iter()
        .skip(1)
        .filter(|line| !line.continued && !is_blank(line));
    let least = own_lines.map(margin).min().unwrap_or(0);
    let first = lines
        .iter()
        .position(|line| !is_blank(line))
        .unwrap_or(lines.len());
    let end = lines
        .iter()
        .rposition(|line| !is_blank(line))
        .map_or(0, |last| last + 1);
    for (index, line) in lines.iter().enumerate().take(end).skip(first) {
        if is_blank(line) {
            out.push_str(if out.ends_with("\n\n") { "" } else { "\n" });
            continue;
        }
        let mut text = if line.continues {
            line.text
        } else {
            line.text.trim_end()
        };
        if !line.continued {
            out.extend(std::iter::repeat_n(' ', indent));
            text = &text[if index == 0 { margin(line) } else { least }..];
        }
        out.push_str(text);
        if let Some(note) = note(index).filter(|_| !line.continues) {
            out.push_str(" // ");
            out.push_str(&note);
        }
        out.push('\n');
    }
}

/// The user's code, on its way into the generated file.
pub struct Copier<'a> {
    pub source: &'a SourceFile,
    /// The Lex file's name without its folder, which would differ from one checkout to the next.
    pub name: String,
}

impl<'a> Copier<'a> {
    pub fn new(source: &'a SourceFile) -> Self {
        let name = source.name().rsplit(['/', '\\']).next().unwrap_or_default();
        Self {
            source,
            name: printable(name),
        }
    }

    /// Where the byte at `offset` came from.
    pub fn origin(&self, offset: usize) -> String {
        format!("{}:{}", self.name, self.source.line_of(offset))
    }

    /// Appends an item under a line that says where it starts.
    pub fn item(&self, out: &mut String, range: Range<usize>) {
        let text = &self.source.text()[range.clone()];
        let Some(first) =
            lex::tokens(self.source.text(), range.clone()).find(|token| !token.is_trivia())
        else {
            // Outside an item nothing shields a comment from rustfmt, which keeps line comments.
            out.push('\n');
            for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
                let plain = line.starts_with("//") && !text.contains("/*");
                out.extend([if plain { "" } else { "// " }, line, "\n"]);
            }
            return;
        };
        let start = range.end - text.trim_start().len();
        let line = self.source.line_of(start);
        let margin = &self.source.text()[self.source.line_start(line)..start];
        let margin = if margin.trim().is_empty() { margin } else { "" };
        out.push_str(&format!(
            "\n#[rustfmt::skip] // {}\n",
            self.origin(first.start)
        ));
        indented(out, &format!("\n{margin}{}", text.trim()), 0, |_| None);
    }

    /// Appends statements, with the origin of each line at its end, where rustc will show it.
    pub fn statements(
        &self,
        out: &mut String,
        range: Range<usize>,
        mut insertions: Vec<(usize, &str)>,
        indent: usize,
    ) {
        insertions.retain(|&(at, _)| range.start <= at && at <= range.end);
        insertions.sort_by_key(|&(at, _)| at);
        let (mut text, mut copied) = (String::new(), range.start);
        for (at, insertion) in insertions.into_iter().chain([(range.end, "")]) {
            text.extend([&self.source.text()[copied..at], insertion]);
            copied = at;
        }
        let first = self.source.line_of(range.start);
        indented(out, &text, indent, |index| {
            Some(format!("{}:{}", self.name, first + index))
        });
    }
}

/// What lets each `return` give any value that an action may, `?` take an `Option`, and a bare
/// name stand for its token.
pub fn exit_insertions(exits: &Exits) -> Vec<(usize, &'static str)> {
    let mut insertions = Vec::new();
    for (keyword, value) in &exits.returns {
        match value {
            Some(value) => insertions.extend([(keyword.end, " yielded!("), (value.end, ")")]),
            None => insertions.push((keyword.end, " yielded!(())")),
        }
    }
    insertions.extend(
        exits
            .tries
            .iter()
            .map(|&at| (at, ".or_error(lexgen_refused)")),
    );
    insertions.extend(exits.names.iter().map(|name| (name.start, "Self::")));
    insertions
}
