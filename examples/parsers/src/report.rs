//! codespan-reporting takes a span as it is.

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{Error, SimpleFile};
use codespan_reporting::term::{Config, emit_into_string};

use crate::Problem;

pub fn render(name: &str, source: &str, problem: &Problem) -> Result<String, Error> {
    let diagnostic = Diagnostic::error()
        .with_message(&problem.error)
        .with_label(Label::primary((), problem.span.clone()));
    emit_into_string(
        &Config::default(),
        &SimpleFile::new(name, source),
        &diagnostic,
    )
}
