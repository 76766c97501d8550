//! Documents and pictures, and the formats that they are written in.
//!
//! Headings, prose, tables and automata go in; text, HTML, SVG, DOT or Mermaid comes out. What is
//! too large to read is cut short and says so. All text passes through `escape.rs` on its way into
//! a markup language, so nothing that a user wrote can become markup.

mod document;
pub mod escape;
mod graph;
mod html;
mod svg;
mod text;

pub use document::Page;
pub use graph::Graph;
