//! Diagnostics for input that gives no token.

use std::ops::Range;

use lexgen_core::report::Excerpt;
use lexgen_core::spec::Spec;
use lexgen_runtime::__private::{Buffer, Locator, STACK_LIMIT, Step};
use lexgen_runtime::Location;

use super::format::push_quoted;
use super::progress::Progress;
use crate::failure::{Failure, Outcome};
use crate::terminal;

/// More faults than this are only counted.
const MAX_SHOWN: usize = 50;

/// How many bytes of a fault's text its message quotes.
const MAX_QUOTED: usize = 40;

/// A fault that may yet grow, since neighbouring characters that nothing matches make one.
struct Fault {
    step: Step,
    /// The offset of its end in the input.
    end: u64,
    /// What its diagnostic needs, if it gets one. The stream may have dropped the text by then.
    shown: Option<Shown>,
}

struct Shown {
    mode: u16,
    location: Location,
    /// Some of the text before it, of its own, and after it.
    parts: [Vec<u8>; 3],
}

pub struct Faults<'a> {
    file: &'a str,
    spec: &'a Spec,
    count: usize,
    open: Option<Fault>,
}

impl<'a> Faults<'a> {
    pub fn new(file: &'a str, spec: &'a Spec) -> Self {
        Self {
            file,
            spec,
            count: 0,
            open: None,
        }
    }

    pub fn shows_next(&self) -> bool {
        self.count < MAX_SHOWN
    }

    /// Whether there is an open fault that this step is no part of.
    #[inline]
    pub fn is_ended_by(&self, step: Step, buffer: &Buffer, span: &Range<usize>) -> bool {
        self.open.as_ref().is_some_and(|fault| {
            let touches = fault.end == buffer.base + span.start as u64;
            !(touches && fault.step == Step::Unmatched && step == Step::Unmatched)
        })
    }

    /// Opens a fault or adds to the open one. The buffer's text starts at `origin`.
    pub fn add(
        &mut self,
        step: Step,
        mode: u16,
        buffer: &Buffer,
        origin: usize,
        span: Range<usize>,
        locator: &mut Locator,
    ) {
        let (source, shows) = (buffer.bytes(), self.shows_next());
        let fault = self.open.get_or_insert_with(|| {
            let before = span.start.saturating_sub(Excerpt::REACH).max(origin)..span.start;
            let shown = shows.then(|| Shown {
                mode,
                location: locator.locate(source, span.start),
                parts: [source[before].into(), Vec::new(), Vec::new()],
            });
            Fault {
                step,
                end: 0,
                shown,
            }
        });
        fault.end = buffer.base + span.end as u64;
        if let Some(Shown { parts, .. }) = &mut fault.shown {
            let room = 2 * Excerpt::REACH - parts[1].len();
            parts[1].extend(source[span].iter().take(room));
        }
    }

    /// Copies the text after the open fault, if the buffer still has it.
    pub fn note_what_follows(&mut self, buffer: &Buffer) {
        if let Some(Fault {
            end,
            shown: Some(shown),
            ..
        }) = &mut self.open
            && let Some(end) = end.checked_sub(buffer.base)
        {
            let after = &buffer.bytes()[end as usize..];
            shown.parts[2] = after[..after.len().min(2 * Excerpt::REACH)].into();
        }
    }

    /// Counts the open fault, if any, and shows it if there is room.
    pub fn close(&mut self, progress: &mut Progress) {
        let Some(fault) = self.open.take() else {
            return;
        };
        self.count += 1;
        let Some(shown) = fault.shown else { return };
        let [before, at, after] = shown
            .parts
            .each_ref()
            .map(|part| String::from_utf8_lossy(part));
        let excerpt = Excerpt {
            file: self.file,
            line: shown.location.line,
            column: shown.location.column,
            parts: [&before, &at, &after],
        };
        let help = at
            .starts_with('\r')
            .then_some("lines here end in CR LF: let a rule match `\\r`");
        let message = self.message(fault.step, shown.mode, &shown.parts[1]);
        progress.clear();
        terminal::show(&excerpt.render(&message, help, terminal::has_colour()));
    }

    fn message(&self, step: Step, mode: u16, text: &[u8]) -> String {
        let mut message = match step {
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
        if mode != 0 {
            message.extend([" in mode ", &self.spec.modes[usize::from(mode)].name]);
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
