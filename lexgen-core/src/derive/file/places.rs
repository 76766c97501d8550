//! A derive's places as byte ranges of files.

use std::collections::HashMap;
use std::path::PathBuf;

use crate::derive::origins::{Origin, Origins};
use crate::diagnostic::{Diagnostics, OriginId, Place};
use crate::spec::Spec;

pub(super) struct Places<'a> {
    origins: &'a Origins,
    /// The number among the files of each origin that is one.
    files: HashMap<OriginId, OriginId>,
}

impl<'a> Places<'a> {
    /// Appends the files of definitions to `files`.
    pub fn new(origins: &'a Origins, files: &mut Vec<(PathBuf, String)>) -> Self {
        let mut numbers = HashMap::new();
        for (index, origin) in origins.iter().enumerate() {
            if let Origin::File { path, text, .. } = origin {
                numbers.insert(OriginId::new(index), OriginId::new(files.len()));
                files.push((path.clone(), text.clone()));
            }
        }
        Self {
            origins,
            files: numbers,
        }
    }

    pub fn of(&self, place: &Place) -> Place {
        let mut mapped = super::place(self.origins.span(place));
        match self.origins.of(place) {
            Origin::File { .. } => {
                mapped.origin = self.files[&place.origin];
                mapped.range = place.range.clone();
            }
            Origin::Literal { token, value } if place.range != (0..value.len()) => {
                let (source, start) = (token.to_string(), mapped.range.start);
                let offset = |within| start + source_offset(&source, within);
                mapped.range = offset(place.range.start)..offset(place.range.end);
            }
            _ => {}
        }
        mapped
    }

    pub fn spec(&self, mut spec: Spec) -> Spec {
        let rules = spec.rules.iter_mut().map(|rule| &mut rule.place);
        let modes = spec.modes.iter_mut().map(|mode| &mut mode.place);
        let definitions = spec
            .definitions
            .iter_mut()
            .map(|definition| &mut definition.place);
        for place in rules
            .chain(modes)
            .chain(definitions)
            .chain([&mut spec.place])
        {
            *place = self.of(place);
        }
        spec
    }

    pub fn diagnostics(&self, mut diagnostics: Diagnostics) -> Diagnostics {
        for diagnostic in &mut diagnostics {
            let related = diagnostic.related.iter_mut().map(|(place, _)| place);
            for place in related.chain([&mut diagnostic.place]) {
                *place = self.of(place);
            }
        }
        diagnostics
    }
}

/// Where in a string literal's source the byte at `wanted` of its value is written.
fn source_offset(source: &str, wanted: usize) -> usize {
    let mut at = source.find('"').map_or(0, |quote| quote + 1);
    if source[..at].contains('r') {
        return (at + wanted).min(source.len());
    }
    let mut reached = 0;
    while let Some(first) = source.get(at..).and_then(|rest| rest.chars().next()) {
        let rest = &source[at..];
        let (written, meant) = match rest.as_bytes() {
            [b'\\', b'\n' | b'\r', ..] => (rest.len() - rest[1..].trim_ascii_start().len(), 0),
            [b'\\', b'x', ..] => (4, 1),
            [b'\\', b'u', ..] => {
                let close = rest.find('}').unwrap_or(rest.len() - 1);
                let digits = rest.get(3..close).unwrap_or_default().replace('_', "");
                let c = u32::from_str_radix(&digits, 16)
                    .ok()
                    .and_then(char::from_u32);
                (close + 1, c.map_or(1, char::len_utf8))
            }
            [b'\\', ..] => (2, 1),
            _ => (first.len_utf8(), first.len_utf8()),
        };
        if reached + meant > wanted {
            break;
        }
        at += written;
        reached += meant;
    }
    at.min(source.len())
}
