//! What is known of a file part of the way through it. Each section adds to this.

use std::collections::HashMap;
use std::ops::Range;

use super::file::LexFile;
use super::pattern::Patterns;
use super::reader::Reader;
use crate::diagnostic::Place;
use crate::spec::{LimitSpelling, Mode, ModeId, Order, Unmatched};

pub const INITIAL: ModeId = ModeId(0);

pub struct Reading<'t> {
    pub reader: Reader<'t>,
    pub file: LexFile,
    pub patterns: Patterns<'t>,
    pub modes: HashMap<&'t str, ModeId>,
    /// Where a rule with no prefix is active.
    pub inclusive: Vec<ModeId>,
    /// Where `%option reject` stands. Only a file with C actions may have it.
    pub reject: Option<Range<usize>>,
    /// Whether a rule has been left out of the spec for an error.
    pub has_broken_rule: bool,
}

impl<'t> Reading<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut file = LexFile::default();
        file.spec.modes.push(Mode {
            name: "INITIAL".into(),
            place: Place::default(),
        });
        file.spec.limits.spelling = LimitSpelling::LexOption;
        file.spec.options.order = Order::Declared;
        file.spec.options.unmatched = Unmatched::OneCharacter;
        file.spec.options.nullable_rules = true;
        Self {
            reader: Reader::new(text),
            file,
            patterns: Patterns::default(),
            modes: HashMap::from([("INITIAL", INITIAL)]),
            inclusive: vec![INITIAL],
            reject: None,
            has_broken_rule: false,
        }
    }

    pub fn finish(mut self) -> LexFile {
        let found = [self.reader.errors, self.reader.warnings].concat();
        self.file.diagnostics = self.file.sift(found);
        self.file
    }
}
