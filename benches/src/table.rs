//! Markdown tables, aligned so that they also read well in a terminal.

use std::fmt;

pub struct Table {
    /// How many columns, from the left, hold words. The rest hold figures.
    labels: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<'a>(labels: &[&'a str], figures: impl IntoIterator<Item = &'a str>) -> Self {
        let header = labels
            .iter()
            .copied()
            .chain(figures)
            .map(str::to_owned)
            .collect();
        Self {
            labels: labels.len(),
            rows: vec![header],
        }
    }

    pub fn row(&mut self, labels: &[&str], figures: impl IntoIterator<Item = String>) {
        let labels = labels
            .iter()
            .map(|label| label.replace('|', "\\|").replace(char::is_control, " "));
        self.rows.push(labels.chain(figures).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widest = |column: usize| {
            self.rows
                .iter()
                .map(|row| row[column].chars().count())
                .max()
        };
        let widths: Vec<_> = (0..self.rows[0].len()).filter_map(widest).collect();
        for (index, row) in self.rows.iter().enumerate() {
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                if column < self.labels {
                    write!(f, "| {cell:width$} ")?;
                } else {
                    write!(f, "| {cell:>width$} ")?;
                }
            }
            writeln!(f, "|")?;
            if index == 0 {
                for (column, width) in widths.iter().enumerate() {
                    let align = if column < self.labels { '-' } else { ':' };
                    write!(f, "|{}{align}", "-".repeat(width + 1))?;
                }
                writeln!(f, "|")?;
            }
        }
        Ok(())
    }
}

/// A whole number with a comma between thousands.
pub fn thousands(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}
