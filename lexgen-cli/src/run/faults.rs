//! Diagnostics for input that gives no token.
//!
//! Neighbouring characters that nothing matches make one fault, so a fault stays open until a step
//! comes that is no part of it. The stream may have dropped its text by then, so that is copied.

use std::ops::Range;

use lexgen_core::dynamic::Lexer;
use lexgen_core::report::Excerpt;
use lexgen_runtime::__private::{Buffer, Locator, STACK_LIMIT, Step};
use lexgen_runtime::Location;

use super::format::push_quoted;
use super::output::Lexeme;
use super::progress::Progress;
use crate::outcome::{Failure, Outcome};
use crate::terminal;

/// More faults than this are only counted.
const MAX_SHOWN: usize = 50;

/// How many bytes of a fault's text its message quotes.
const MAX_QUOTED: usize = 40;

/// How many bytes of a fault's text, and of what follows, are kept: more than a diagnostic shows.
const KEPT: usize = 2 * Excerpt::REACH;

/// What a fault's diagnostic needs.
struct Shown {
    mode: u16,
    location: Location,
    /// Some of the text before it, of its own, and after it.
    parts: [Vec<u8>; 3],
}

pub struct Faults<'a> {
    file: String,
    lexer: &'a Lexer<[u8]>,
    count: usize,
    /// The open fault, with the offset of its end in the input.
    open: Option<(Step, u64)>,
    shown: Option<Shown>,
}

impl<'a> Faults<'a> {
    pub fn new(file: String, lexer: &'a Lexer<[u8]>) -> Self {
        Self {
            file,
            lexer,
            count: 0,
            open: None,
            shown: None,
        }
    }

    pub fn shows_next(&self) -> bool {
        self.count < MAX_SHOWN
    }

    /// Whether there is an open fault that this step is no part of.
    #[inline]
    pub fn is_ended_by(&self, step: Step, buffer: &Buffer, span: &Range<usize>) -> bool {
        self.open.is_some_and(|(open, end)| {
            let touches = end == buffer.base + span.start as u64;
            !(touches && open == Step::Unmatched && step == Step::Unmatched)
        })
    }

    /// Opens a fault or adds to the open one. The buffer's text starts at `origin`.
    pub fn add(&mut self, lexeme: Lexeme, buffer: &Buffer, origin: usize, locator: &mut Locator) {
        let ((step, mode, span), source) = (lexeme, buffer.bytes());
        if self.open.is_none() && self.shows_next() {
            let before = span.start.saturating_sub(Excerpt::REACH).max(origin)..span.start;
            self.shown = Some(Shown {
                mode,
                location: locator.locate(source, span.start),
                parts: [source[before].into(), Vec::new(), Vec::new()],
            });
        }
        self.open = Some((step, buffer.base + span.end as u64));
        if let Some(Shown { parts, .. }) = &mut self.shown {
            let room = KEPT - parts[1].len();
            parts[1].extend(source[span].iter().take(room));
        }
    }

    /// Copies the text after the open fault, if the buffer still has it.
    pub fn note_what_follows(&mut self, buffer: &Buffer) {
        if let (Some((_, end)), Some(shown)) = (self.open, &mut self.shown)
            && let Some(end) = end.checked_sub(buffer.base)
        {
            let after = &buffer.bytes()[end as usize..];
            shown.parts[2] = after[..after.len().min(KEPT)].into();
        }
    }

    /// Counts the open fault, if any, and shows it if there is room.
    pub fn close(&mut self, progress: &mut Progress) {
        self.count += usize::from(self.open.is_some());
        let (Some((step, _)), Some(shown)) = (self.open.take(), self.shown.take()) else {
            return;
        };
        let mut message = match step {
            Step::Underflow => "this `pop` finds no mode to return to".into(),
            Step::Overflow => format!("this `push` nests modes more than {STACK_LIMIT} deep"),
            Step::Cycle => "rules with an empty head change the mode for ever".into(),
            _ => format!("no rule matches {}", quote_start(&shown.parts[1])),
        };
        if let Some(mode) = (self.lexer.modes().nth(shown.mode.into())).filter(|_| shown.mode != 0)
        {
            message.extend([" in mode ", self.lexer.mode_name(mode)]);
        }
        let [before, at, after] = [0, 1, 2].map(|at| String::from_utf8_lossy(&shown.parts[at]));
        let excerpt = Excerpt {
            file: &self.file,
            line: shown.location.line,
            column: shown.location.column,
            parts: [&before, &at, &after],
        };
        let help = Some(r"lines here end in CR LF: let a rule match `\r`");
        let help = help.filter(|_| at.starts_with('\r'));
        progress.clear();
        terminal::show(&excerpt.render(&message, help, terminal::has_colour()));
    }

    pub fn outcome(&self) -> Outcome {
        if let hidden @ 1.. = self.count.saturating_sub(MAX_SHOWN) {
            terminal::note(&format!("{hidden} more such errors are not shown"));
        }
        (self.count == 0).then_some(()).ok_or(Failure::Finding)
    }
}

/// The start of `text` in quotes, cut between two characters, which have at most 4 bytes.
fn quote_start(text: &[u8]) -> String {
    let is_boundary = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let cut = (MAX_QUOTED..MAX_QUOTED + 4).find(is_boundary);
    let (cut, mut quoted) = (cut.unwrap_or(MAX_QUOTED).min(text.len()), Vec::new());
    push_quoted(&mut quoted, &text[..cut]);
    String::from_utf8_lossy(&quoted).into_owned() + if cut < text.len() { "..." } else { "" }
}
