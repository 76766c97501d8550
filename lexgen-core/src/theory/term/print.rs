//! Writes terms in the syntax of patterns, with no more parentheses than they need.

use super::store::{Term, TermId, Terms};
use crate::theory::chars::Labels;

/// The most bytes of a term that need not read back: a few lines.
const BRIEF_WIDTH: usize = 300;
/// More copies than this are longer than any count in braces.
const MOST_SPELT: u32 = 4;

/// How tightly a term holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alt,
    And,
    Concat,
    Repeat,
    Atom,
}

impl Terms {
    /// With brief labels, the textbook's ε and ∅ are used and a long term is cut short.
    pub fn print(&self, id: TermId, labels: &Labels) -> String {
        self.print_at(id, Binding::Alt, labels)
    }

    /// `id` as it stands in a concatenation.
    pub fn print_factor(&self, id: TermId, labels: &Labels) -> String {
        self.print_at(id, Binding::Concat, labels)
    }

    fn print_at(&self, id: TermId, needed: Binding, labels: &Labels) -> String {
        let mut printer = Printer {
            terms: self,
            labels,
            out: String::new(),
            cut: false,
        };
        printer.term(id, needed);
        let mut out = printer.out + if printer.cut { "…" } else { "" };
        // As an operand, these would start a file's name or an option.
        if !labels.brief && out.starts_with(['@', '-']) {
            out.insert(0, '\\');
        }
        out
    }
}

struct Printer<'a> {
    terms: &'a Terms,
    labels: &'a Labels,
    out: String,
    cut: bool,
}

impl Printer<'_> {
    fn push(&mut self, text: &str) {
        self.cut |= self.labels.brief && self.out.len() > BRIEF_WIDTH;
        if !self.cut {
            self.out += text;
        }
    }

    fn term(&mut self, id: TermId, needed: Binding) {
        let term = self.terms.get(id);
        let spelt = self.spelt_out(&term);
        let binding = match *term {
            _ if self.cut => return,
            Term::Alt(_) => Binding::Alt,
            Term::And(_) => Binding::And,
            Term::Concat(_) => Binding::Concat,
            Term::Repeat(..) if spelt.is_some() => Binding::Concat,
            Term::Repeat(..) => Binding::Repeat,
            _ => Binding::Atom,
        };
        self.push(if binding < needed { "(" } else { "" });
        match &*term {
            Term::Nothing => self.push(if self.labels.brief { "∅" } else { r"[^\s\S]" }),
            Term::Empty => self.push(if self.labels.brief { "ε" } else { "()" }),
            Term::Set(set) => self.push(&self.labels.set(set)),
            Term::Assert(assertion, holds) => self.push(&self.labels.assertion(*assertion, *holds)),
            Term::Concat(parts) => self.list(parts, "", Binding::Concat),
            Term::Alt(parts) => self.list(parts, "|", Binding::And),
            Term::And(parts) => self.list(parts, " ∩ ", Binding::Concat),
            Term::Not(body) => {
                self.push("(*not:");
                self.term(*body, Binding::Alt);
                self.push(")");
            }
            Term::Repeat(body, min, max) => {
                if spelt.is_none() {
                    self.term(*body, Binding::Atom);
                }
                self.push(&spelt.unwrap_or_else(|| operator(*min, *max)));
            }
        }
        self.push(if binding < needed { ")" } else { "" });
    }

    fn list(&mut self, parts: &[TermId], separator: &str, needed: Binding) {
        for (at, &part) in parts.iter().enumerate() {
            self.push(if at > 0 { separator } else { "" });
            self.term(part, needed);
        }
    }

    /// `bb` for `b{2}`, `bb+` for `b{2,}` and `bb?` for `b{1,2}`, where that is no longer.
    fn spelt_out(&self, term: &Term) -> Option<String> {
        let &Term::Repeat(body, min @ 1..=MOST_SPELT, max) = term else {
            return None;
        };
        let Term::Set(set) = &*self.terms.get(body) else {
            return None;
        };
        let one = self.labels.set(set);
        let mut text = one.repeat(min as usize);
        match max {
            None if min > 1 => text.push('+'),
            Some(max) if max == min => {}
            Some(max) if max == min + 1 => text += &format!("{one}?"),
            _ => return None,
        }
        (text.len() <= one.len() + operator(min, max).len()).then_some(text)
    }
}

/// What follows the body of a repeat.
pub fn operator(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}
