//! What is known of a file part of the way through it. Each section adds to this.

use std::collections::HashMap;

use super::file::LexFile;
use super::pattern::Patterns;
use super::reader::Reader;
use crate::diagnostic::{Diagnostic, Place};
use crate::spec::{LimitSpelling, Mode, ModeId, Order, Unmatched};

pub const INITIAL: ModeId = ModeId(0);

pub struct Reading<'t> {
    pub reader: Reader<'t>,
    pub file: LexFile,
    pub patterns: Patterns<'t>,
    pub modes: HashMap<&'t str, ModeId>,
    /// Where a rule with no prefix is active.
    pub inclusive: Vec<ModeId>,
    /// The options that only a file with C actions may have, each with its error if it is on.
    pub c_only: HashMap<String, Option<Diagnostic>>,
    /// Whether a rule has been left out of the spec for an error.
    pub has_broken_rule: bool,
}

impl<'t> Reading<'t> {
    pub fn new(reader: Reader<'t>) -> Self {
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
            reader,
            file,
            patterns: Patterns::default(),
            modes: HashMap::from([("INITIAL", INITIAL)]),
            inclusive: vec![INITIAL],
            c_only: HashMap::new(),
            has_broken_rule: false,
        }
    }

    pub fn finish(mut self) -> LexFile {
        let found = [self.reader.errors, self.reader.warnings].concat();
        self.file.diagnostics = self.file.to_report(found);
        self.file
    }
}
