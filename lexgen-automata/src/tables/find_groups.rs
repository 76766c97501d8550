//! Finds a token's groups in a lexer that was made at run time.
//!
//! It takes the steps that are written as Rust for a compiled lexer, where the rule has them, and
//! else walks the tagged DFA's tables.

use std::ops::Range;

use lexgen_runtime::__private::{Subject, Tables, Tagged, Walker, boundary};

use super::groups::OwnedGroups;
use crate::fast_path::direct::{RunWidth, Runner};
use crate::fast_path::groups::Copies;
use crate::groups::{Bound, Register};

/// Up to this many registers take no allocation. That is enough for a line of a web server's log.
const NEAR_REGISTERS: usize = 24;
/// A run may read so far past the token, which lets it take whole vectors up to the end.
const OVERRUN: usize = 16;

/// The groups of one rule, ready to be found.
#[derive(Clone)]
pub struct GroupFinder {
    pub groups: OwnedGroups,
    /// One for each step of the groups' code, unless the tables are to be walked.
    runs: Vec<Option<Runner>>,
}

impl GroupFinder {
    /// With no `width`, it always walks the tables.
    pub fn new(groups: OwnedGroups, width: Option<RunWidth>) -> Self {
        let steps = groups.code.iter().zip(width.iter().cycle());
        let runs = steps.map(|(step, &width)| Some(Runner::new(step.run.as_ref()?, width, true)));
        Self {
            runs: runs.collect(),
            groups,
        }
    }

    /// The span of the group `name`, if there is one and it takes part.
    #[inline]
    pub fn named(
        &self,
        name: &str,
        tables: &Tables<'_>,
        subject: Subject<'_>,
    ) -> Option<Range<usize>> {
        let index = self.groups.names.iter().position(|own| own == name)?;
        let bounds = &self.groups.bounds[2 * index..][..2];
        match bounds.iter().any(|bound| matches!(bound, Bound::In(_))) {
            true => self.with_registers(tables, subject, |found| span(bounds, subject, found)),
            false => span(bounds, subject, &[]),
        }
    }

    /// Gives `take` the name and the span of each group that takes part.
    pub fn each<'a>(
        &'a self,
        tables: &Tables<'_>,
        subject: Subject<'_>,
        mut take: impl FnMut(&'a str, Range<usize>),
    ) {
        self.with_registers(tables, subject, |registers| {
            for (name, bounds) in self.groups.names.iter().zip(self.groups.bounds.chunks(2)) {
                span(bounds, subject, registers)
                    .into_iter()
                    .for_each(|span| take(name, span));
            }
        });
    }

    #[inline]
    fn with_registers<T>(
        &self,
        tables: &Tables<'_>,
        subject: Subject<'_>,
        read: impl FnOnce(&[usize]) -> T,
    ) -> T {
        let (groups, matched) = (&self.groups, subject.matched);
        let registers: &mut [usize] = match groups.registers {
            count @ ..=NEAR_REGISTERS => &mut [Tagged::UNSET; NEAR_REGISTERS][..count],
            count => &mut vec![Tagged::UNSET; count],
        };
        if groups.results > 0 && (self.runs.is_empty() || !self.take_steps(subject, registers)) {
            registers.fill(Tagged::UNSET);
            let mut walker = Walker::new(tables, subject.text, subject.origin);
            walker.tag(&groups.tagged(), matched.start..matched.end, registers);
        }
        read(registers)
    }

    /// Sets the registers by the groups' code, and tells whether that could.
    fn take_steps(&self, subject: Subject<'_>, registers: &mut [usize]) -> bool {
        let (mut at, end) = (subject.matched.start, subject.matched.end);
        let text = &subject.text[..subject.text.len().min(end + OVERRUN)];
        let mut number = 0;
        loop {
            let step = &self.groups.code[number];
            if let Some(run) = &self.runs[number] {
                at = run.end(text, at);
            }
            if step.arms.is_empty() && !step.bails_out || at >= end && step.last.is_some() {
                step.last.iter().for_each(|last| copy(last, end, registers));
                return true;
            }
            let is_left = step.bails_out && !text[at].is_ascii();
            let Some((last, others)) = step.arms.split_last().filter(|_| !is_left) else {
                return false;
            };
            let arm = others
                .iter()
                .find(|arm| arm.set.has(text[at]))
                .unwrap_or(last);
            copy(&arm.copies, at, registers);
            (number, at) = (arm.target, boundary(text, at + 1, arm.is_wide));
        }
    }
}

#[inline]
fn copy(copies: &Copies, here: usize, registers: &mut [usize]) {
    for &(target, source) in copies {
        registers[target.index()] = match source {
            Register::HERE => here,
            _ => registers[source.index()],
        };
    }
}

/// The span between a group's two bounds, if it takes part.
#[inline]
fn span(bounds: &[Bound], subject: Subject<'_>, registers: &[usize]) -> Option<Range<usize>> {
    let offset = |bound| match bound {
        Bound::AfterStart(length) => subject.matched.start + length as usize,
        Bound::BeforeEnd(length) => subject.matched.end - length as usize,
        Bound::In(register) => registers[register.index()],
    };
    Some(offset(bounds[0])..offset(bounds[1])).filter(|span| span.start != Tagged::UNSET)
}
