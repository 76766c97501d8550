//! A file that diagnostics can point into, and reading one without trusting its size or encoding.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::diagnostic::{Diagnostic, Place};
use crate::spec::Limits;
use crate::text;

/// A text that diagnostics point into. LF alone ends its lines.
#[derive(Clone, Debug)]
pub struct SourceFile {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// The text with each lone CR put back, unless CRs are what ends the line `%%`.
    with_lone_crs: Option<String>,
    is_lossy: bool,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, saved: &str) -> Self {
        let text = text::normalize(saved);
        let kept = saved.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let is_marker = |line: &str| line.starts_with("%%") && !line.contains('\r');
        let has_lone_crs = kept.contains('\r') && kept.lines().any(is_marker);
        let later_starts = text.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            name: name.into(),
            line_starts: std::iter::once(0).chain(later_starts).collect(),
            with_lone_crs: has_lone_crs.then_some(kept),
            is_lossy: false,
            text,
        }
    }

    /// Reads a spec however it was saved. If it is not text, or is too large to be a spec,
    /// the diagnostic says so, and the source is only good for showing that.
    ///
    /// A Lex file may have bytes that are not UTF-8 in its comments, so its reader judges those.
    pub fn read(path: &Path) -> io::Result<(Self, Option<Diagnostic>)> {
        let name = path.display().to_string();
        let limit = Limits::default().spec_bytes;
        // UTF-32 takes the most bytes for a text within the limit.
        let most = 4 * limit + 4;
        let mut file = File::open(path)?;
        let mut bytes = Vec::new();
        (&file).take(most as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > most {
            // The file may raise the limit itself.
            let start = text::decode(&bytes).unwrap_or_else(|error| error.lossy);
            if !start.contains("limit-spec") && !start.contains("spec_bytes") {
                let message =
                    format!("this file has too many bytes, past the limit `spec_bytes` ({limit})");
                let error = Diagnostic::error(Place::default(), message)
                    .with_help("in a Lex file, raise it with `%option limit-spec-bytes=N`");
                return Ok((Self::new(name, ""), Some(error)));
            }
            file.read_to_end(&mut bytes)?;
        }
        let (text, fault) = text::transcode(&bytes);
        let has_rules = bytes.starts_with(b"%%") || bytes.windows(3).any(|three| three == b"\n%%");
        let is_lex = has_rules && path.extension().is_none_or(|extension| extension != "rs");
        let mut source = Self::new(name, &text);
        source.is_lossy = fault.is_some();
        let error = fault.filter(|_| !is_lex).map(|(offset, message)| {
            let offset = text::normalize(&text[..offset]).len();
            let place = Place {
                range: offset..offset + char::REPLACEMENT_CHARACTER.len_utf8(),
                ..Place::default()
            };
            Diagnostic::error(place, format!("{message}; save the file as UTF-8"))
        });
        Ok((source, error))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text as flex sees it, to which a CR within a line is a character. Offsets are the same.
    pub fn text_with_lone_crs(&self) -> &str {
        self.with_lone_crs.as_ref().unwrap_or(&self.text)
    }

    /// Whether U+FFFD stands for bytes that were not UTF-8.
    pub fn is_lossy(&self) -> bool {
        self.is_lossy
    }

    /// The line that holds the byte at `offset`, from 1.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Where a line starts, or the text's end for one past the last.
    pub fn line_start(&self, line: usize) -> usize {
        *self.line_starts.get(line - 1).unwrap_or(&self.text.len())
    }
}
