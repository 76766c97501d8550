//! What the places of a derive's diagnostics refer to.
//!
//! The compiler knows nothing of spans. To it a place is the number of an *origin* and a range of
//! bytes in that, and this table turns the number back into something that can be shown.

use std::path::PathBuf;

use proc_macro2::{Literal, Span};

use crate::diagnostic::{OriginId, Place};

pub enum Origin {
    /// Some tokens, as a whole.
    Tokens(Span),
    /// A string literal. A place's range is within `value`.
    Literal { token: Literal, value: Vec<u8> },
    /// A file of definitions, and the path that names it.
    File {
        path: PathBuf,
        text: String,
        span: Span,
    },
}

#[derive(Default)]
pub struct Origins(pub Vec<Origin>);

impl Origins {
    /// Adds an origin, and gives the place that covers it.
    pub fn add(&mut self, origin: Origin) -> Place {
        let length = match &origin {
            Origin::Tokens(_) => 0,
            Origin::Literal { value, .. } => value.len(),
            Origin::File { text, .. } => text.len(),
        };
        self.0.push(origin);
        Place {
            origin: OriginId::new(self.0.len() - 1),
            range: 0..length,
        }
    }

    pub fn at(&mut self, span: Span) -> Place {
        self.add(Origin::Tokens(span))
    }

    pub fn of(&self, place: &Place) -> &Origin {
        &self.0[place.origin.index()]
    }

    pub fn span(&self, place: &Place) -> Span {
        match self.of(place) {
            Origin::Tokens(span) | Origin::File { span, .. } => *span,
            Origin::Literal { token, .. } => token.span(),
        }
    }
}
