//! A page for a browser, which needs nothing but itself.

use std::fmt::Write;

use super::{Block, Page, Table};

impl Page {
    /// `panel` is markup that stays in view above the page.
    pub fn to_html(&self, title: &str, panel: &str, script: &str) -> String {
        let (mut body, mut contents) = (String::new(), String::new());
        for (at, block) in self.blocks.iter().enumerate() {
            let _ = match block {
                Block::Heading(text) => {
                    let text = escape(text);
                    let _ = write!(contents, "<a href=\"#part-{at}\">{text}</a> ");
                    writeln!(body, "<h2 id=\"part-{at}\">{text}</h2>")
                }
                Block::Paragraph(text) => writeln!(body, "<p>{}</p>", escape(text)),
                Block::Table(table) => writeln!(body, "{}", table.to_html()),
                Block::Picture(id, graph) => {
                    let _ = write!(body, "<figure>{}", graph.to_svg(id));
                    let summary = graph.summary.iter().map(|text| escape(text));
                    body.extend(summary.map(|text| format!("<figcaption>{text}</figcaption>")));
                    writeln!(body, "</figure>")
                }
            };
        }
        let (title, style) = (escape(title), include_str!("page.css"));
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
             <h1>{title}</h1>\n<nav>{contents}</nav>\n{panel}{body}\
             <script>\n{script}</script>\n</body>\n</html>\n"
        )
    }
}

impl Table {
    fn to_html(&self) -> String {
        let row = |cells: &[String], tag: &str| {
            let cells = cells
                .iter()
                .map(|cell| format!("<{tag}>{}</{tag}>", escape(cell)));
            format!("<tr>{}</tr>\n", cells.collect::<Vec<_>>().concat())
        };
        let mut out = String::from("<div class=\"table\"><table>\n");
        if !self.header.is_empty() {
            out += &row(&self.header, "th");
        }
        out.extend(self.rows.iter().map(|cells| row(cells, "td")));
        out += "</table></div>";
        out.extend(self.omission().map(|note| format!("<p>{note}</p>")));
        out
    }
}

/// `text` as the content of an element or of a quoted attribute.
pub fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        let _ = match c {
            '&' => write!(out, "&amp;"),
            '"' => write!(out, "&quot;"),
            '<' => write!(out, "&lt;"),
            '>' => write!(out, "&gt;"),
            '\0'..' ' if c != '\n' => write!(out, "&#{};", c as u32),
            _ => write!(out, "{c}"),
        };
    }
    out
}
