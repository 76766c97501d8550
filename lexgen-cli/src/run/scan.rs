//! Runs the engine over the input.

use std::io::{self, Write};

use lexgen_core::tables::Image;
use lexgen_runtime::__private::{Locator, Step};

use super::faults::{Fault, Faults};
use super::format::{Printer, Row};

/// Prints a row for each step, and shows each fault after the rows that come before it.
pub fn scan(
    image: &Image,
    source: &[u8],
    printer: &mut Printer<impl Write>,
    faults: &mut Faults,
) -> io::Result<()> {
    let tables = image.tables();
    let mut cursor = image.cursor(source);
    let origin = cursor.span().start;
    let mut locator = Locator::new(origin);
    // Neighbouring characters that nothing matches make one fault.
    let mut open: Option<Fault> = None;
    loop {
        let step = cursor.advance(&tables, source);
        let span = cursor.span();
        if let Some(fault) = open.take_if(|fault| !fault.extend(step, &span)) {
            if faults.shows_next() {
                printer.flush()?;
            }
            faults.add(&fault, source, origin);
        }
        match step {
            Step::End => return printer.flush(),
            Step::Match(_) => {}
            _ if open.is_some() => {}
            _ => {
                open = Some(Fault {
                    step,
                    span: span.clone(),
                    mode: cursor.mode(),
                    location: locator.locate(source, span.start),
                });
            }
        }
        let row = Row {
            step,
            start: span.start,
            text: &source[span.clone()],
        };
        printer.row(&row, || locator.locate(source, span.start))?;
    }
}
