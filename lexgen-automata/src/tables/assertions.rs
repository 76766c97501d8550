//! Test states and the sets that they ask about.

use lexgen_runtime::__private::Tables;

use super::ints::IntsBuf;
use super::numbering::Numbering;
use crate::dfa::{Assertion, ByteDfa, StateKind};
use crate::spec::Class;

#[derive(Clone)]
pub struct TestTables {
    pub tests: IntsBuf,
    pub ranges: IntsBuf,
}

impl TestTables {
    pub fn of(dfa: &ByteDfa, numbering: &Numbering) -> Self {
        let mut sets = Sets::default();
        let assertions = dfa.assertions.iter().map(|assertion| match assertion {
            Assertion::AtStart => (Tables::AT_START, 0),
            Assertion::AtEnd => (Tables::AT_END, 0),
            Assertion::After(class @ Class::Bytes(_)) => (Tables::AFTER_BYTE, sets.add(class)),
            Assertion::After(class @ Class::Chars(_)) => (Tables::AFTER_CHAR, sets.add(class)),
            Assertion::Before(class @ Class::Bytes(_)) => (Tables::BEFORE_BYTE, sets.add(class)),
            Assertion::Before(class @ Class::Chars(_)) => (Tables::BEFORE_CHAR, sets.add(class)),
            Assertion::Ahead(start) => (Tables::AHEAD, numbering.number(*start)),
        });
        let assertions: Vec<(usize, u32)> = assertions.collect();

        let mut tests = Vec::new();
        for state in &numbering.order[numbering.first_assertion..] {
            if let StateKind::Test { assertion, yes, no } = dfa.kinds[state.index()] {
                let (kind, operand) = assertions[assertion.index()];
                tests.extend([
                    kind as u32,
                    operand,
                    numbering.number(yes),
                    numbering.number(no),
                ]);
            }
        }
        Self {
            tests: IntsBuf::of(&tests),
            ranges: IntsBuf::of(&sets.ranges),
        }
    }
}

/// Each set once: `\b` asks about the same large one on both sides.
#[derive(Default)]
struct Sets<'a> {
    known: Vec<(&'a Class, u32)>,
    ranges: Vec<u32>,
}

impl<'a> Sets<'a> {
    fn add(&mut self, class: &'a Class) -> u32 {
        if let Some(&(_, index)) = self.known.iter().find(|known| known.0 == class) {
            return index;
        }
        let pairs: Vec<[u32; 2]> = match class {
            Class::Chars(set) => set
                .iter()
                .map(|r| [r.start().into(), r.end().into()])
                .collect(),
            Class::Bytes(set) => set
                .iter()
                .map(|r| [r.start().into(), r.end().into()])
                .collect(),
        };
        let index = self.ranges.len() as u32;
        self.ranges.push(pairs.len() as u32);
        self.ranges.extend(pairs.as_flattened());
        self.known.push((class, index));
        index
    }
}
