//! A document as a list of blocks, so that one account of the working serves both text and HTML.

use std::cell::RefCell;
use std::fmt::Display;

use itertools::Itertools;

use super::graph::Graph;
use crate::theory::chars::count;

/// The most rows of a table that is not `full`: about two screens.
const ROWS: usize = 100;
/// The most columns of such a table, or members of a list: about what fits on a line.
const COLUMNS: usize = 24;

pub(super) enum Block {
    Heading(String),
    Paragraph(String),
    Table(Table),
    /// Only HTML shows it. The id tells the page's script which automaton it is.
    Picture(&'static str, Graph),
}

pub struct Table {
    /// Empty if there is none.
    pub(super) header: Vec<String>,
    /// A row may be shorter than the header.
    pub(super) rows: Vec<Vec<String>>,
    room: usize,
    omitted: usize,
}

impl Table {
    /// Adds a row. Once the table is full, the row is counted and never worked out.
    pub fn push<R: Into<Vec<String>>>(&mut self, row: impl FnOnce() -> R) {
        match self.rows.len() < self.room {
            true => self.rows.push(row().into()),
            false => self.omitted += 1,
        }
    }

    /// The note that follows a table from which rows are missing.
    pub(super) fn omission(&self) -> Option<String> {
        let rows = count(self.omitted, "more row");
        (self.omitted > 0).then(|| format!("… and {rows}: --full shows all."))
    }
}

/// Like a log, a page is written through a shared reference, so that the code which fills a
/// table can ask the same page to shorten a list.
#[derive(Default)]
pub struct Page {
    pub(super) blocks: RefCell<Vec<Block>>,
    /// Nothing is left out for its size.
    pub full: bool,
    /// Whether anyone will read it. The default page keeps no rows, so an algorithm that shows
    /// its working pays next to nothing when only the result is wanted.
    is_read: bool,
}

impl Page {
    pub fn new(full: bool) -> Self {
        let mut page = Self::default();
        (page.full, page.is_read) = (full, true);
        page
    }

    pub fn heading(&self, text: impl Into<String>) {
        self.blocks.borrow_mut().push(Block::Heading(text.into()));
    }

    pub fn say(&self, text: impl Into<String>) {
        self.blocks.borrow_mut().push(Block::Paragraph(text.into()));
    }

    pub fn draw(&self, id: &'static str, graph: Graph) {
        self.blocks.borrow_mut().push(Block::Picture(id, graph));
    }

    pub fn add(&self, table: Table) {
        self.blocks.borrow_mut().push(Block::Table(table));
    }

    /// An empty table, to fill and then [`Page::add`].
    pub fn table(&self, header: impl IntoIterator<Item: Display>) -> Table {
        Table {
            header: header.into_iter().map(|cell| cell.to_string()).collect(),
            rows: Vec::new(),
            room: if self.is_read { self.room(ROWS) } else { 0 },
            omitted: 0,
        }
    }

    /// An empty table without a header.
    pub fn lines(&self) -> Table {
        self.table([""; 0])
    }

    /// Adds a table with a row for each of `items`.
    pub fn tabulate<T, R: Into<Vec<String>>>(
        &self,
        header: &[&str],
        items: impl IntoIterator<Item = T>,
        mut row: impl FnMut(T) -> R,
    ) {
        let mut table = self.table(header);
        items.into_iter().for_each(|item| table.push(|| row(item)));
        self.add(table);
    }

    /// How many of something may be shown, where `usual` would be but for `full`.
    pub fn room(&self, usual: usize) -> usize {
        if self.full { usize::MAX } else { usual }
    }

    /// The most columns that a table may have.
    pub fn columns(&self) -> usize {
        self.room(COLUMNS)
    }

    /// The items with a separator between them, cut short if they are many.
    pub fn join(&self, separator: &str, items: impl IntoIterator<Item: Display>) -> String {
        let mut items = items.into_iter();
        let shown = items.by_ref().take(self.columns()).join(separator);
        match items.count() {
            0 => shown,
            rest => format!("{shown}{separator}… {rest} more"),
        }
    }

    /// The members in braces, or ∅.
    pub fn set(&self, members: impl IntoIterator<Item: Display>) -> String {
        match self.join(",", members) {
            none if none.is_empty() => "∅".into(),
            some => format!("{{{some}}}"),
        }
    }
}
