//! Working as a list of blocks, apart from the format that it is written in.

mod graph;
mod html;
mod svg;
mod text;

pub use graph::Graph;
pub use html::escape;

/// The most rows and columns of a table, and members of a set, short of `full`.
const ROWS: usize = 100;
const COLUMNS: usize = 24;
const MEMBERS: usize = 24;

pub enum Block {
    Heading(String),
    Paragraph(String),
    Table(Table),
    /// Only HTML shows it. The id tells a script which automaton it is.
    Picture(&'static str, Graph),
}

pub struct Table {
    /// Empty if there is none.
    header: Vec<String>,
    /// A row may be shorter than the header.
    rows: Vec<Vec<String>>,
    room: usize,
    omitted: usize,
}

impl Table {
    /// Adds a row, or only counts it once the table is full.
    pub fn push(&mut self, row: impl FnOnce() -> Vec<String>) {
        if self.rows.len() < self.room {
            self.rows.push(row());
        } else {
            self.omitted += 1;
        }
    }

    fn omission(&self) -> Option<String> {
        let rows = count(self.omitted, "more row");
        (self.omitted > 0).then(|| format!("… and {rows}: --full shows all."))
    }
}

pub struct Page {
    pub blocks: Vec<Block>,
    /// Nothing is left out of a table for its size.
    pub full: bool,
}

impl Page {
    pub fn new(full: bool) -> Self {
        let blocks = Vec::new();
        Self { blocks, full }
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    /// An empty table, to fill and then [`Page::add`].
    pub fn table<S: ToString>(&self, header: impl IntoIterator<Item = S>) -> Table {
        Table {
            header: header.into_iter().map(|cell| cell.to_string()).collect(),
            rows: Vec::new(),
            room: self.room(ROWS),
            omitted: 0,
        }
    }

    /// A table without a header.
    pub fn lines(&self) -> Table {
        self.table::<&str>([])
    }

    pub fn add(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    /// Adds a table with a row for each of `items`.
    pub fn tabulate<T>(
        &mut self,
        header: &[&str],
        items: impl IntoIterator<Item = T>,
        mut row: impl FnMut(T) -> Vec<String>,
    ) {
        let mut table = self.table(header);
        items.into_iter().for_each(|item| table.push(|| row(item)));
        self.add(table);
    }

    fn room(&self, usual: usize) -> usize {
        if self.full { usize::MAX } else { usual }
    }

    /// Whether a table may have this many columns.
    pub fn fits(&self, columns: usize) -> bool {
        columns <= self.room(COLUMNS)
    }

    /// A writer of lists that cuts long ones short.
    pub fn lister(&self) -> Lister {
        Lister(self.room(MEMBERS))
    }
}

#[derive(Clone, Copy)]
pub struct Lister(usize);

impl Lister {
    pub fn join<T: ToString>(self, separator: &str, items: impl IntoIterator<Item = T>) -> String {
        let mut items = items.into_iter();
        let mut shown: Vec<_> = items.by_ref().take(self.0).map(|i| i.to_string()).collect();
        match items.count() {
            0 => {}
            rest => shown.push(format!("… {rest} more")),
        }
        shown.join(separator)
    }

    pub fn set<T: ToString>(self, members: impl IntoIterator<Item = T>) -> String {
        match self.join(",", members) {
            none if none.is_empty() => "∅".into(),
            some => format!("{{{some}}}"),
        }
    }
}

/// "1 state", "2 states".
pub fn count(number: usize, noun: &str) -> String {
    let plural = match (number, noun.ends_with('s')) {
        (1, _) => "",
        (_, true) => "es",
        (_, false) => "s",
    };
    format!("{number} {noun}{plural}")
}
