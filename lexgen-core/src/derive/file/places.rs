//! Turns a derive's places, which lie in tokens and literals, into byte ranges of files.
//!
//! The Rust file is then origin 0, and its files of definitions follow.

use std::path::PathBuf;

use proc_macro2::Span;

use crate::derive::origins::{Origin, Origins};
use crate::diagnostic::{Diagnostics, OriginId, Place};
use crate::spec::Spec;

pub fn in_rust_file(span: Span) -> Place {
    let (origin, range) = (OriginId::default(), span.byte_range());
    Place { origin, range }
}

/// The path and text of each file of definitions.
pub fn files(origins: &Origins) -> impl Iterator<Item = (PathBuf, String)> {
    origins.0.iter().filter_map(|origin| match origin {
        Origin::File { path, text, .. } => Some((path.clone(), text.clone())),
        _ => None,
    })
}

pub fn place(origins: &Origins, place: &Place) -> Place {
    let mut mapped = in_rust_file(origins.span(place));
    match origins.of(place) {
        Origin::File { .. } => {
            let so_far = origins.0[..=place.origin.index()].iter();
            let number = so_far.filter(|it| matches!(it, Origin::File { .. }));
            (mapped.origin, mapped.range) = (OriginId::new(number.count()), place.range.clone());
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

pub fn spec(origins: &Origins, mut spec: Spec) -> Spec {
    let mut places = vec![&mut spec.place];
    places.extend(spec.rules.iter_mut().map(|rule| &mut rule.place));
    places.extend(spec.modes.iter_mut().map(|mode| &mut mode.place));
    places.extend(spec.definitions.iter_mut().map(|it| &mut it.place));
    places.into_iter().for_each(|it| *it = place(origins, it));
    spec
}

pub fn diagnostics(origins: &Origins, mut diagnostics: Diagnostics) -> Diagnostics {
    for diagnostic in &mut diagnostics {
        let related = diagnostic.related.iter_mut().map(|(place, _)| place);
        (related.chain([&mut diagnostic.place])).for_each(|it| *it = place(origins, it));
    }
    diagnostics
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
        // The bytes that the next character or escape takes in the source, and in the value.
        let (written, meant) = match rest.as_bytes() {
            [b'\\', b'\n' | b'\r', ..] => (rest.len() - rest[1..].trim_ascii_start().len(), 0),
            [b'\\', b'x', ..] => (4, 1),
            [b'\\', b'u', ..] => {
                let close = rest.find('}').unwrap_or(rest.len() - 1);
                let digits = rest.get(3..close).unwrap_or_default().replace('_', "");
                let c = u32::from_str_radix(&digits, 16).map_or(None, char::from_u32);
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
