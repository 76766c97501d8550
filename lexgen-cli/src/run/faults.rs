//! Diagnostics for input that gives no token.

use std::ops::Range;

use lexgen_core::report::Excerpt;
use lexgen_core::spec::Spec;
use lexgen_runtime::__private::{STACK_LIMIT, Step};
use lexgen_runtime::Location;

use super::format::push_quoted;
use crate::failure::{Failure, Outcome};
use crate::terminal;

/// More faults than this are only counted.
const MAX_SHOWN: usize = 50;

/// How many bytes of a fault's text its message quotes.
const MAX_QUOTED: usize = 40;

pub struct Fault {
    pub step: Step,
    pub span: Range<usize>,
    pub mode: u16,
    pub location: Location,
}

impl Fault {
    /// Takes in the next step, if that is more of the same unmatched input.
    pub fn extend(&mut self, step: Step, span: &Range<usize>) -> bool {
        let same =
            self.step == Step::Unmatched && step == Step::Unmatched && self.span.end == span.start;
        self.span.end = if same { span.end } else { self.span.end };
        same
    }
}

pub struct Faults<'a> {
    file: &'a str,
    spec: &'a Spec,
    count: usize,
}

impl<'a> Faults<'a> {
    pub fn new(file: &'a str, spec: &'a Spec) -> Self {
        Self {
            file,
            spec,
            count: 0,
        }
    }

    pub fn shows_next(&self) -> bool {
        self.count < MAX_SHOWN
    }

    /// Counts a fault in `source`, whose text starts at `origin`, and shows it if there is room.
    pub fn add(&mut self, fault: &Fault, source: &[u8], origin: usize) {
        if self.shows_next() {
            let Range { start, end } = fault.span;
            let part = |range: Range<usize>| String::from_utf8_lossy(&source[range]);
            let before = part(start.saturating_sub(Excerpt::REACH).max(origin)..start);
            let at = part(start..end.min(start + 2 * Excerpt::REACH));
            let after = part(end..source.len().min(end + 2 * Excerpt::REACH));
            let excerpt = Excerpt {
                file: self.file,
                line: fault.location.line,
                column: fault.location.column,
                parts: [&before, &at, &after],
            };
            let text = &source[start..end];
            let help = text
                .starts_with(b"\r")
                .then_some("lines here end in CR LF: let a rule match `\\r`");
            terminal::show(&excerpt.render(
                &self.message(fault, text),
                help,
                terminal::has_colour(),
            ));
        }
        self.count += 1;
    }

    fn message(&self, fault: &Fault, text: &[u8]) -> String {
        let mut message = match fault.step {
            Step::Underflow => "this `pop` finds no mode to return to".into(),
            Step::Overflow => format!("this `push` nests modes more than {STACK_LIMIT} deep"),
            _ => {
                let is_boundary = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
                let cut = (MAX_QUOTED..MAX_QUOTED + 4)
                    .find(is_boundary)
                    .unwrap_or(MAX_QUOTED);
                let mut quoted = Vec::new();
                push_quoted(&mut quoted, &text[..cut.min(text.len())]);
                let more = if cut < text.len() { "..." } else { "" };
                format!("no rule matches {}{more}", String::from_utf8_lossy(&quoted))
            }
        };
        if fault.mode != 0 {
            message.extend([" in mode ", &self.spec.modes[usize::from(fault.mode)].name]);
        }
        message
    }

    pub fn outcome(&self) -> Outcome {
        if self.count > MAX_SHOWN {
            terminal::note(&format!(
                "{} more such errors are not shown",
                self.count - MAX_SHOWN
            ));
        }
        if self.count == 0 {
            Ok(())
        } else {
            Err(Failure::Finding)
        }
    }
}
