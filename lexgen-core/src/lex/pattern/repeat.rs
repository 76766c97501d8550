//! Repeats, and whatever else starts with `{`.

use super::group::SetOperator;
use super::{Parsed, Parser, needs_quotes};
use crate::lex::error;
use crate::spec::Node;

const SET_OPERATORS: [(&str, SetOperator); 3] = [
    ("-}", SetOperator::Difference),
    ("+}", SetOperator::Union),
    ("&}", SetOperator::Intersection),
];

impl Parser<'_, '_> {
    /// Reads what follows a `{`.
    pub(super) fn brace(&mut self, start: usize) -> Parsed {
        if let Some(&(_, operator)) = SET_OPERATORS.iter().find(|(text, _)| self.reader.eat(text)) {
            let at = start..self.reader.at;
            if operator == SetOperator::Intersection {
                self.require_extended(at.clone())?;
            }
            return match self.group.operator.replace((operator, at)) {
                Some((_, earlier)) => {
                    Err(error(earlier, "this operator has nothing on its right").into())
                }
                None => Ok(()),
            };
        }
        let Some(min) = self.count()? else {
            return self.definition_use(start, "}");
        };
        let max = if self.reader.eat(",") {
            self.count()?
        } else {
            Some(min)
        };
        if !self.reader.eat("}") {
            return Err(error(start..self.reader.at, "this repeat is never closed")
                .with_help("write `{2}`, `{2,}` or `{2,5}`, with no blanks")
                .into());
        }
        if max.is_some_and(|max| max < min) {
            return Err(error(
                start..self.reader.at,
                "this repeat's least count is above its greatest",
            )
            .into());
        }
        self.repeat(start, min, max)
    }

    fn count(&mut self) -> Parsed<Option<u32>> {
        let digits = self.reader.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() {
            return Ok(None);
        }
        let count = self.whole[digits.clone()].parse();
        count
            .map(Some)
            .map_err(|_| error(digits, "this count is too large").into())
    }

    /// Repeats the last of the series. The operator has been read.
    pub(super) fn repeat(&mut self, start: usize, min: u32, max: Option<u32>) -> Parsed {
        let last = self
            .group
            .series
            .pop()
            .filter(|_| self.group.operator.is_none());
        let Some(body) = last else {
            let operator = char::from(self.whole.as_bytes()[start]);
            return Err(needs_quotes(
                start..self.reader.at,
                "there is nothing here to repeat",
                operator,
            ));
        };
        let lazy = self.extended && self.reader.eat("?");
        if !self.extended && self.reader.rest().starts_with('?') {
            self.not_extended(
                start..self.reader.at + 1,
                "an optional greedy repeat",
                "lazy",
            );
        }
        let node = self.add(Node::Repeat {
            body,
            min,
            max,
            lazy,
        });
        self.atom(node)
    }

    /// Whether the next thing in the pattern repeats the last.
    pub(super) fn repeat_follows(&self) -> bool {
        let rest = self.reader.rest();
        let counted = rest
            .strip_prefix('{')
            .is_some_and(|r| r.starts_with(|c: char| c.is_ascii_digit()));
        counted || rest.starts_with(['*', '+', '?'])
    }
}
