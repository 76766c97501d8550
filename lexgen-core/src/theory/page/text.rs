//! A page for a terminal: underlined headings, wrapped prose and aligned columns.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::document::{Block, Page, Table};

/// A cell wider than this pushes the rest of its own row aside, and no other.
const WIDEST_COLUMN: usize = 48;
/// Prose is wrapped to fit a terminal of 100 columns.
const LINE: usize = 96;

impl Page {
    pub fn to_text(&self) -> String {
        let block = |block: &Block| match block {
            Block::Heading(text) => Some(format!("{text}\n{}\n", "=".repeat(text.width()))),
            Block::Paragraph(text) => Some(wrap(text)),
            Block::Table(table) => Some(table.to_text("  ")),
            Block::Picture(..) => None,
        };
        self.blocks.borrow().iter().filter_map(block).join("\n")
    }
}

impl Table {
    pub fn to_text(&self, indent: &str) -> String {
        let header = Some(&self.header).filter(|header| !header.is_empty());
        let rows = || header.into_iter().chain(&self.rows);
        let mut widths = vec![0; rows().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows().flat_map(|row| row.iter().enumerate()) {
            widths[column] = cell.width().clamp(widths[column], WIDEST_COLUMN);
        }
        let mut out = String::new();
        for row in rows() {
            let mut line = indent.to_owned();
            for (cell, width) in row.iter().zip(&widths) {
                line += cell;
                line += &" ".repeat(width.saturating_sub(cell.width()) + 2);
            }
            out += line.trim_end_matches(' ');
            out.push('\n');
        }
        out.extend(self.omission().map(|note| format!("{indent}{note}\n")));
        out
    }
}

/// Breaks prose into lines. A paragraph that quotes some text stays whole, as its blanks count.
fn wrap(text: &str) -> String {
    if text.contains('"') {
        return format!("{text}\n");
    }
    let (mut out, mut used) = (String::new(), 0);
    for word in text.split(' ') {
        if used > 0 {
            let fits = used + word.width() <= LINE;
            out.push(if fits { ' ' } else { '\n' });
            used *= usize::from(fits);
        }
        out += word;
        used += word.width() + 1;
    }
    out + "\n"
}
