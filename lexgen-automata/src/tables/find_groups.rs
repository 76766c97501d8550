//! Finds a token's groups in a lexer that was made at run time.
//!
//! It takes the steps that are written as Rust for a compiled lexer, where the rule has them, and
//! else walks the tagged DFA's tables.

use std::ops::Range;

use lexgen_runtime::__private::{Subject, Tables, Tagged, Walker, boundary};

use super::groups::OwnedGroups;
use crate::fast_path::direct::{RunWidth, Runner};
use crate::fast_path::groups::{Copies, OVERRUN};
use crate::groups::{Bound, Register};

/// Up to this many registers take no allocation. That is enough for a line of a web server's log.
const NEAR_REGISTERS: usize = 24;

/// The groups of a whole lexer, ready to be found.
#[derive(Clone)]
pub struct GroupFinders {
    /// For each rule, up to the last that has groups.
    rules: Vec<Option<Box<GroupFinder>>>,
    /// Whether any group can depend on text after its token.
    pub look_ahead: bool,
}

impl GroupFinders {
    /// `all` is in the order of the rules. With no `width`, they always walk the tables.
    pub fn new(all: Vec<OwnedGroups>, width: Option<RunWidth>) -> Self {
        let (mut rules, look_ahead) = (Vec::new(), all.iter().any(|it| it.looks_ahead));
        for groups in all {
            rules.resize(groups.rule.index(), None);
            rules.push(Some(GroupFinder::new(groups, width).into()));
        }
        Self { rules, look_ahead }
    }

    /// The groups of `rule`, if it has any.
    #[inline]
    pub fn of(&self, rule: u32) -> Option<&GroupFinder> {
        self.rules.get(rule as usize)?.as_deref()
    }

    /// The automaton of `rule`, if its groups can depend on text after the token.
    #[inline]
    pub fn looking_ahead(&self, rule: usize) -> Option<Tagged<'_>> {
        let groups = &self.of(rule as u32)?.groups;
        groups.looks_ahead.then(|| groups.tagged())
    }
}

/// The groups of one rule.
#[derive(Clone)]
pub struct GroupFinder {
    groups: OwnedGroups,
    /// One for each step of the groups' code, unless the tables are to be walked.
    runs: Vec<Option<Runner>>,
}

impl GroupFinder {
    fn new(groups: OwnedGroups, width: Option<RunWidth>) -> Self {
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
        match bounds.iter().any(Bound::is_in_register) {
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
