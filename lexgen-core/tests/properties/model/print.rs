//! Patterns as the text that a user would write.

use super::{Anchor, Count, Pattern, Sign, Unit};

/// A pattern with the arguments `and` and `except`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Written {
    pub pattern: String,
    pub and: Option<String>,
    pub except: Option<String>,
}

/// Prints patterns, and gathers the definitions that they use. The nth is named `dN`.
#[derive(Default)]
pub struct Printer {
    pub definitions: Vec<Written>,
}

impl Printer {
    pub fn written(&mut self, pattern: &Pattern) -> Written {
        let (pattern, and, except) = match pattern {
            Pattern::And(pair) => (&pair[0], Some(&pair[1]), None),
            Pattern::Except(pair) => (&pair[0], None, Some(&pair[1])),
            _ => (pattern, None, None),
        };
        Written {
            pattern: self.text(pattern),
            and: and.map(|and| self.text(and)),
            except: except.map(|except| self.text(except)),
        }
    }

    pub fn text(&mut self, pattern: &Pattern) -> String {
        let is_caseless = |part: &Pattern| matches!(part, Pattern::Set(set) if set.caseless);
        let sign = |sign: &Sign| if *sign == Sign::Positive { '=' } else { '!' };
        match pattern {
            Pattern::Set(set) if set.caseless => format!("(?i:{})", set.text),
            Pattern::Set(set) => set.text.clone(),
            Pattern::Concat(parts) if !parts.is_empty() && parts.iter().all(is_caseless) => {
                let letters: String = pattern.sets().iter().map(|set| &*set.text).collect();
                format!("(?i:{letters})")
            }
            Pattern::Concat(parts) => parts.iter().map(|part| self.text(part)).collect(),
            Pattern::Alt(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.text(part)).collect();
                format!("({})", parts.join("|"))
            }
            Pattern::Repeat(body, count) => match **body {
                Pattern::Set(_) | Pattern::Alt(_) => self.text(body) + &operator(*count),
                _ => format!("(?:{}){}", self.text(body), operator(*count)),
            },
            Pattern::Anchor(Anchor(text)) => (*text).to_owned(),
            Pattern::Ahead(body, s) => format!("(?{}{})", sign(s), self.text(body)),
            Pattern::Behind(set, s) => {
                format!("(?<{}{})", sign(s), self.text(&Pattern::Set(set.clone())))
            }
            Pattern::Not(body, Unit::Char) => format!("(*not:{})", self.text(body)),
            Pattern::Not(body, Unit::Byte) => format!("(?-u:(*not:(?u:{})))", self.text(body)),
            Pattern::And(_) | Pattern::Except(_) => self.define(pattern),
            Pattern::Defined(body) => self.define(body),
        }
    }

    fn define(&mut self, pattern: &Pattern) -> String {
        let written = self.written(pattern);
        let known = self.definitions.iter().position(|known| *known == written);
        let index = known.unwrap_or_else(|| {
            self.definitions.push(written);
            self.definitions.len() - 1
        });
        format!("(?&d{index})")
    }
}

fn operator(Count { min, max, lazy }: Count) -> String {
    let operator = match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min && !lazy => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    operator + if lazy { "?" } else { "" }
}

impl std::fmt::Display for Written {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "`{}`", self.pattern)?;
        for (name, operand) in [("and", &self.and), ("except", &self.except)] {
            if let Some(operand) = operand {
                write!(f, " {name} `{operand}`")?;
            }
        }
        Ok(())
    }
}
