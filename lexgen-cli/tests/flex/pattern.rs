//! Random patterns in flex's syntax.

use fastrand::Rng;

/// What patterns and inputs are mostly made of, so that rules meet.
pub const COMMON: &[u8] = b"aaabbbccABx01 \n";
pub const RARE: &[u8] = b"^$<>-]['\"\\/|*+?.(){}%#,:_Zz9\t\r\x07\x08\x0b\x0c\x00\x7f";
pub const HIGH: &[u8] = b"\x80\xc3\xa9\xff";

const POSIX: &str = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";

#[derive(Clone)]
pub struct Pattern {
    pub text: String,
    pub nullable: bool,
}

pub struct Draw<'a> {
    pub rng: &'a mut Rng,
    pub bytes: bool,
    /// Each one's text is its `{name}`.
    pub definitions: &'a [Pattern],
}

pub fn byte(rng: &mut Rng, bytes: bool) -> u8 {
    let from = match rng.u8(..12) {
        0 | 1 => RARE,
        2 if bytes => HIGH,
        _ => COMMON,
    };
    from[rng.usize(..from.len())]
}

impl Draw<'_> {
    fn pick<'t>(&mut self, from: &[&'t str]) -> &'t str {
        from[self.rng.usize(..from.len())]
    }

    /// One way to write `byte` where the characters `special` need an escape.
    fn spell(&mut self, byte: u8, special: &str) -> String {
        let c = char::from(byte);
        let named = b"\x07\x08\t\n\x0b\x0c\r"
            .iter()
            .position(|&control| control == byte);
        match (self.rng.u8(..12), named) {
            (0, _) => format!("\\{byte:03o}"),
            (1, _) => format!("\\x{byte:02X}"),
            (_, Some(index)) => format!("\\{}", &"abtnvfr"[index..=index]),
            _ if !matches!(byte, b' '..=b'~') => format!("\\x{byte:02x}"),
            (2, _) if !"abfnrtvxX01234567".contains(c) => format!("\\{c}"),
            _ if special.contains(c) => format!("\\{c}"),
            _ => c.into(),
        }
    }

    fn character(&mut self, special: &str) -> String {
        let byte = byte(self.rng, self.bytes);
        self.spell(byte, special)
    }

    fn brackets(&mut self, may_negate: bool) -> String {
        let mut text = String::from("[");
        if may_negate && self.rng.u8(..4) == 0 {
            text += "^";
        }
        text += self.pick(&["]", "-", "", "", "", "", "", "", "", ""]);
        for _ in 0..self.rng.u8(1..4) {
            text += &match self.rng.u8(..6) {
                0 => {
                    let name = self.pick(&POSIX.split(' ').collect::<Vec<_>>());
                    format!("[:{}{name}:]", self.pick(&["", "", "^"]))
                }
                1 | 2 => {
                    let mut ends = [(); 2].map(|()| byte(self.rng, self.bytes));
                    ends.sort_unstable();
                    ends.map(|end| self.spell(end, "\\[]^-")).join("-")
                }
                _ => self.character("\\[]^-"),
            };
        }
        text + self.pick(&["-]", "^]", "]", "]", "]", "]", "]", "]"])
    }

    fn class(&mut self) -> String {
        let operators: Vec<_> = (0..self.rng.u8(..8).saturating_sub(5))
            .map(|_| self.pick(&["{-}", "{+}"]))
            .collect();
        // Flex's `{+}` forgets that an operand is negated.
        let mut text = self.brackets(operators.first() != Some(&"{+}"));
        for operator in operators {
            text += operator;
            text += &self.brackets(operator == "{-}");
        }
        text
    }

    /// Something that matches one character.
    pub fn single(&mut self) -> String {
        match self.rng.u8(..16) {
            0..4 => self.class(),
            4 => ".".into(),
            // Escapes with fewer digits than they may have.
            5 => self
                .pick(&["(\\0)", "(\\12)", "(\\xa)", "(\\40)", "(\\x9)"])
                .into(),
            _ => self.character("^$<[\"\\/|*+?.(){}% "),
        }
    }

    fn atom(&mut self, depth: u8, spaced: bool) -> Pattern {
        let (text, nullable) = match self.rng.u8(..16) {
            0 | 1 => {
                let inside: String = (0..self.rng.u8(..30).div_ceil(10))
                    .map(|_| self.character("\"\\"))
                    .collect();
                (format!("\"{inside}\""), inside.is_empty())
            }
            2 | 3 if !self.definitions.is_empty() => {
                return self.definitions[self.rng.usize(..self.definitions.len())].clone();
            }
            4..8 if depth > 0 => {
                let flags = self.pick(&[
                    "", "", "", "", "?:", "?i:", "?s:", "?x:", "?-i:", "?is-x:", "?ix-s:",
                ]);
                let spaced = flags
                    .find('x')
                    .map_or(spaced, |at| !flags[..at].contains('-'));
                let inner = self.alternatives(depth - 1, spaced);
                (format!("({flags}{})", inner.text), inner.nullable)
            }
            // Where they are not special.
            8 if self.rng.bool() => (
                self.pick(&["(a^)", "($b)", "(b<)", "(^)", "(a%)"]).into(),
                false,
            ),
            _ => (self.single(), false),
        };
        Pattern { text, nullable }
    }

    fn repeated(&mut self, depth: u8, spaced: bool) -> Pattern {
        let mut pattern = self.atom(depth, spaced);
        if self.rng.u8(..3) == 0 {
            let repeat = self.pick(&[
                "*", "+", "+", "?", "{2}", "{1,}", "{2,}", "{0,2}", "{1,3}", "+?", "{2}*",
            ]);
            pattern.text += repeat;
            pattern.nullable |= repeat.contains(['*', '?', '0']);
        }
        pattern
    }

    pub fn alternatives(&mut self, depth: u8, spaced: bool) -> Pattern {
        let (mut series, mut nullable) = (Vec::new(), false);
        for _ in 0..self.rng.u8(..6).saturating_sub(3) + 1 {
            let (mut text, mut all_nullable) = (String::new(), true);
            for _ in 0..self.rng.u8(..5).saturating_sub(2) + 1 {
                let next = self.repeated(depth, spaced);
                all_nullable &= next.nullable;
                text += &next.text;
                text += match self.rng.u8(..30) {
                    0 => "(?# a comment )",
                    1..15 if spaced => self.pick(&[" ", "\t ", " /* b */ "]),
                    _ => "",
                };
            }
            series.push(text);
            nullable |= all_nullable;
        }
        Pattern {
            text: series.join("|"),
            nullable,
        }
    }

    pub fn not_nullable(&mut self, depth: u8) -> String {
        loop {
            let pattern = self.alternatives(depth, false);
            if !pattern.nullable {
                return pattern.text;
            }
        }
    }
}
