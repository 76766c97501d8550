//! A page for a browser. Its style and script are inside it, so it needs no other file.

use super::document::{Block, Page, Table};
use super::escape::html;

impl Page {
    /// `panel` is markup that stays in view above the page, and `script` is what drives it.
    pub fn to_html(&self, title: &str, panel: &str, script: &str) -> String {
        let (mut body, mut contents) = (String::new(), String::new());
        for (at, block) in self.blocks.borrow().iter().enumerate() {
            body += &match block {
                Block::Heading(text) => {
                    contents += &format!("<a href=\"#part-{at}\">{}</a> ", html(text));
                    format!("<h2 id=\"part-{at}\">{}</h2>", html(text))
                }
                Block::Paragraph(text) => element("p", text),
                Block::Table(table) => table.to_html(),
                Block::Picture(id, graph) => {
                    let mut figure = graph.to_svg(id);
                    figure.extend(graph.summary.iter().map(|text| element("figcaption", text)));
                    format!("<figure>{figure}</figure>")
                }
            };
            body.push('\n');
        }
        let (title, style) = (html(title), include_str!("page.css"));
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
        let row = |tag, cells: &[String]| {
            let cells: String = cells.iter().map(|cell| element(tag, cell)).collect();
            format!("<tr>{cells}</tr>\n")
        };
        let mut out = String::from("<div class=\"table\"><table>\n");
        out.extend((!self.header.is_empty()).then(|| row("th", &self.header)));
        out.extend(self.rows.iter().map(|cells| row("td", cells)));
        out += "</table></div>";
        out.extend(self.omission().map(|note| element("p", &note)));
        out
    }
}

fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>", html(text))
}
