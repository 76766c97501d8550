//! A line on a terminal that says how much of a large input has been read.

use std::io::{self, IsTerminal, Write};

const MB: u64 = 1_000_000;

/// Less than this is done before a person would start to wonder.
const LARGE: u64 = 16 * MB;

/// What stands on the terminal's last line.
#[derive(Default)]
pub struct Progress(String);

impl Progress {
    /// `total` is the input's length, if it is a file.
    pub fn show(&mut self, read: u64, total: Option<u64>) {
        if total.unwrap_or(0).max(read) < LARGE || !io::stderr().is_terminal() {
            return;
        }
        let done = read / MB;
        let line = match total.filter(|&total| total >= read).map(|total| total / MB) {
            Some(total) => format!("scanned {done} of {total} MB ({}%)", 100 * done / total),
            None => format!("scanned {done} MB"),
        };
        if line != self.0 {
            let _ = write!(io::stderr(), "\r{line:0$}", self.0.len());
            self.0 = line;
        }
    }

    /// Gives the line back, for other output.
    pub fn clear(&mut self) {
        if !self.0.is_empty() {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.0.len());
            self.0.clear();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
