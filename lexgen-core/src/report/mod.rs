//! Diagnostics as text, with the lines that they point at.

mod excerpt;
mod source;

use std::fmt::Write;

use codespan_reporting::diagnostic::{self as shown, Label};
use codespan_reporting::files::Files;
use codespan_reporting::term::{self, Config, termcolor::Buffer};

pub use crate::text::{is_unsafe_to_show, printable};
pub use excerpt::Excerpt;
pub use source::SourceFile;

use crate::diagnostic::{Diagnostic, Place, Severity};

/// More diagnostics than this are only counted.
pub const MAX_SHOWN: usize = 200;

/// Renders diagnostics whose origins index `files`, with ANSI colours or none.
pub fn render(files: &[SourceFile], diagnostics: &[Diagnostic], colour: bool) -> String {
    // Where not all can be shown, errors have the first claim.
    let errors = diagnostics.iter().filter(|found| found.is_error()).count();
    let mut room = [MAX_SHOWN.saturating_sub(errors), MAX_SHOWN];
    let mut text = String::new();
    for diagnostic in diagnostics {
        let room = &mut room[usize::from(diagnostic.is_error())];
        if *room > 0 {
            *room -= 1;
            text += &render_one(files, diagnostic, colour);
        }
    }
    if diagnostics.len() > MAX_SHOWN {
        let _ = writeln!(
            text,
            "note: {} more are not shown",
            diagnostics.len() - MAX_SHOWN
        );
    }
    text
}

fn render_one(files: &[SourceFile], diagnostic: &Diagnostic, colour: bool) -> String {
    let mut shown = match diagnostic.severity {
        Severity::Error => shown::Diagnostic::error(),
        Severity::Warning(_) => shown::Diagnostic::warning(),
    };
    shown.message = printable(&diagnostic.message);
    let mut excerpts = excerpt::Excerpts::default();
    let mut locate =
        |place: &Place| Some(excerpts.add(files.get(place.origin.index())?, &place.range));
    if let Some((id, range)) = locate(&diagnostic.place) {
        shown.labels.push(Label::primary(id, range));
    }
    for (place, remark) in &diagnostic.related {
        if let Some((id, range)) = locate(place) {
            shown
                .labels
                .push(Label::secondary(id, range).with_message(printable(remark)));
        }
    }
    if let Some(help) = &diagnostic.help {
        shown.notes.push(format!("help: {}", printable(help)));
    }
    if let Severity::Warning(lint) = diagnostic.severity {
        shown.notes.push(format!("lint: {}", lint.name()));
    }
    emit(&excerpts, &shown, colour)
}

fn emit<'f, F: Files<'f>>(
    files: &'f F,
    diagnostic: &shown::Diagnostic<F::FileId>,
    colour: bool,
) -> String {
    let mut buffer = if colour {
        Buffer::ansi()
    } else {
        Buffer::no_color()
    };
    match term::emit_to_write_style(&mut buffer, &Config::default(), files, diagnostic) {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
        Err(_) => format!("{}\n", diagnostic.message),
    }
}
