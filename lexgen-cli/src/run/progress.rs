//! A line on a terminal that says how much of a large input has been read.

use std::io::{self, IsTerminal, Write};

const MB: u64 = 1_000_000;

/// Less than this is done before a person would start to wonder.
const LARGE: u64 = 16 * MB;

pub struct Progress {
    /// The input's length, if it is a file.
    total: Option<u64>,
    is_wanted: bool,
    /// What stands on the terminal's last line.
    shown: String,
}

impl Progress {
    pub fn new(total: Option<u64>) -> Self {
        Self {
            total,
            is_wanted: io::stderr().is_terminal(),
            shown: String::new(),
        }
    }

    pub fn show(&mut self, read: u64) {
        if !self.is_wanted || self.total.unwrap_or(0).max(read) < LARGE {
            return;
        }
        let done = read / MB;
        let line = match self.total.filter(|&total| total >= read) {
            Some(total) => {
                let percent = 100 * done / (total / MB);
                format!("scanned {done} of {} MB ({percent}%)", total / MB)
            }
            None => format!("scanned {done} MB"),
        };
        if line != self.shown {
            let _ = write!(io::stderr(), "\r{line:0$}", self.shown.len());
            self.shown = line;
        }
    }

    /// Gives the line back, for other output.
    pub fn clear(&mut self) {
        if !self.shown.is_empty() {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.shown.len());
            self.shown.clear();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
