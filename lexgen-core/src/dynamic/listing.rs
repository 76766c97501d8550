//! The text that a builder's diagnostics point into.
//!
//! A builder has no file, so it lists its calls, one on each line:
//!
//! ```text
//! .regex("Int", "{digit}+")
//! .priority(3)
//! ```
//!
//! The listing holds each argument as it was given, so a place in a pattern is a place here. Only
//! when there is something to show are line ends and other unprintable bytes escaped.

use crate::diagnostic::{Diagnostic, Place};
use crate::report::SourceFile;
use crate::text::printable;

/// What diagnostics call the listing.
const NAME: &str = "<rules>";

#[derive(Clone, Debug, Default)]
pub struct Listing {
    text: Vec<u8>,
    /// Where each call ends.
    ends: Vec<usize>,
}

impl Listing {
    /// Adds a call. It gives the places of the method's name and of each string.
    pub fn call<const N: usize>(
        &mut self,
        method: &str,
        strings: [&[u8]; N],
        number: Option<usize>,
    ) -> (Place, [Place; N]) {
        self.add(".");
        let (method, mut comma) = (self.add(method), "");
        self.add("(");
        let places = strings.map(|string| {
            self.add(std::mem::replace(&mut comma, ", "));
            self.add(if string.contains(&b'\\') { "r\"" } else { "\"" });
            (self.add(string), self.add("\"")).0
        });
        self.add(number.map_or(")".into(), |number| format!("{comma}{number})")));
        self.ends.push(self.text.len());
        (method, places)
    }

    fn add(&mut self, text: impl AsRef<[u8]>) -> Place {
        let start = self.text.len();
        self.text.extend_from_slice(text.as_ref());
        Place {
            range: start..self.text.len(),
            ..Place::default()
        }
    }

    /// The listing as it is shown. Each place of `found` is moved to that text.
    pub fn show(&self, found: &mut [Diagnostic]) -> SourceFile {
        let mut offsets = Vec::new();
        for diagnostic in found {
            let related = diagnostic.related.iter_mut().map(|related| &mut related.0);
            for place in related.chain([&mut diagnostic.place]) {
                offsets.extend([&mut place.range.start, &mut place.range.end]);
            }
        }
        offsets.sort_by_key(|offset| **offset);
        let mut offsets = offsets.into_iter().peekable();
        let (mut shown, mut at) = (String::new(), 0);
        for &end in &self.ends {
            while let Some(offset) = offsets.next_if(|offset| **offset < end) {
                shown += &printable(&self.text[at..*offset]);
                at = std::mem::replace(offset, shown.len());
            }
            shown += &(printable(&self.text[at..end]) + "\n");
            at = end;
        }
        SourceFile::new(NAME, &shown)
    }
}
