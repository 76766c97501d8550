//! Inputs: tokens sampled from a lexer's own rules, then damaged.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::Choose;
use crate::model::{Action, BOM, Lexer, Pattern, Rule, Set};

/// Characters that sit at the edge of some class, or that turn into another when a bit flips.
const STRANGERS: &[char] = &[
    '\0', '\x01', '\t', '\n', '\x0b', '\r', '\x1f', ' ', '"', '\\', '/', ':', '@', '[', '`', '{',
    '_', '0', '\x10', '\x7f', '\u{80}', '\u{85}', '\u{a0}', 'é', 'ſ', 'λ', '\u{301}', '\u{660}',
    '\u{2028}', '\u{212a}', '€', '名', '\u{feff}', '𝒜', '🦀',
];
/// Lengths about those of vectors and windows.
const EDGES: &[usize] = &[8, 16, 32, 48, 64, 128];

pub struct Sampler<'a> {
    lexer: &'a Lexer,
    /// The characters that the rules name.
    letters: Vec<char>,
    /// The rules with a pattern, a rule being there as often as it should be drawn.
    rules: Vec<&'a Rule>,
    /// How many times in a hundred a set gives a member above ASCII, if it has one.
    pub wide_chance: u32,
}

impl<'a> Sampler<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        let patterns = lexer.rules.iter().flat_map(Rule::patterns);
        let sets = patterns.flat_map(Pattern::sets);
        let mut letters = BTreeSet::from(['a']);
        for set in sets.filter(|set| !set.bytes && set.ranges.len() <= 8) {
            for &(low, high) in &set.ranges {
                // A range's neighbours are what a class leaves out.
                let named = [low, high, low.saturating_sub(1), high + 1].into_iter();
                let named = named.take(if low == high { 1 } else { 4 });
                let named = named.filter(|code| (1..0x10FFFF).contains(code) || high == 0);
                letters.extend(named.filter_map(char::from_u32));
            }
        }
        let literal_count = lexer.rules.iter().filter(|rule| rule.literal).count();
        let weight = |rule: &Rule| match (&rule.pattern, rule.literal) {
            (None, _) => 0,
            (_, true) => 1,
            (_, false) => 1 + literal_count / 8,
        };
        let copies = |rule| std::iter::repeat_n(rule, weight(rule));
        Self {
            lexer,
            letters: letters.into_iter().collect(),
            rules: lexer.rules.iter().flat_map(copies).collect(),
            wide_chance: 4,
        }
    }

    /// An input of about `length` bytes at most, damaged more often than not.
    pub fn input(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let length = rng.usize(..=length).max(rng.usize(..=length));
        let mut input = self.tokens(rng, length);
        for _ in 0..rng.pick(&[0, 0, 1, 1, 2, 2 + length / 16]) {
            self.damage(rng, &mut input);
        }
        if rng.percent(35) {
            input.truncate(length);
        }
        if rng.percent(4) {
            input.splice(..0, BOM.repeat(rng.pick(&[1, 1, 1, 2])));
        }
        self.as_source(input)
    }

    /// Tokens, with a skipped one between some, up to at least `length` bytes.
    pub fn tokens(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let is_skip = |rule: &&Rule| rule.action == Action::Skip && rule.pattern.is_some();
        let skip = self.lexer.rules.iter().find(is_skip);
        let spacing = rng.pick(&[0, 30, 60, 90]);
        let mut text = Vec::new();
        while text.len() < length {
            let before = text.len();
            if !self.rules.is_empty() {
                let rule = rng.pick(&self.rules);
                self.token(rng, rule, length, &mut text);
                // A keyword with one byte wrong, most often the last, must not pass for it.
                if text.len() > before + 1 && rng.percent(if rule.literal { 20 } else { 3 }) {
                    let inner = rng.usize(before..text.len());
                    let at = rng.pick(&[inner, text.len() - 1]);
                    text[at] = rng.pick(&[text[at] ^ 1, text[at] ^ 0x20, text[before]]);
                }
            }
            if let Some(skip) = skip.filter(|_| rng.percent(spacing)) {
                self.token(rng, skip, length, &mut text);
            }
            // Few rules end a line, and a comment would take all the rest.
            if text.len() > before + 3 && self.letters.contains(&'\n') && rng.percent(25) {
                text.extend(rng.pick(&["\n", "\n", "\n  ", "\r\n", "\r"]).bytes());
            }
            if text.len() == before {
                push(&mut text, self.letter(rng));
            }
        }
        text
    }

    /// Adds text that is likely to match `rule`. Its repeats stop soon after `limit` bytes in all.
    fn token(&self, rng: &mut Rng, rule: &Rule, limit: usize, text: &mut Vec<u8>) {
        for pattern in rule.patterns() {
            self.sample(rng, pattern, limit, text);
        }
    }

    /// Makes `input` fit for the lexer's kind of source.
    pub fn as_source(&self, input: Vec<u8>) -> Vec<u8> {
        if self.lexer.bytes {
            return input;
        }
        let valid = input.utf8_chunks().flat_map(|chunk| chunk.valid().bytes());
        valid.collect()
    }

    /// A character that the rules name or, now and then, a stranger.
    pub fn letter(&self, rng: &mut Rng) -> char {
        let named = rng.percent(85);
        rng.pick(if named { &self.letters } else { STRANGERS })
    }

    fn sample(&self, rng: &mut Rng, pattern: &Pattern, limit: usize, text: &mut Vec<u8>) {
        match pattern {
            Pattern::Set(set) => self.member(rng, set, text),
            Pattern::Concat(parts) => {
                for part in parts {
                    self.sample(rng, part, limit, text);
                }
            }
            Pattern::Alt(parts) => {
                let part = &parts[rng.usize(..parts.len())];
                self.sample(rng, part, limit, text);
            }
            Pattern::Repeat(body, count) => {
                let extra = match rng.u32(..100) {
                    0..3 => rng.pick(EDGES) + rng.usize(..5) - 3,
                    3..15 => rng.usize(..14),
                    _ => rng.usize(..4),
                };
                let turns = (count.min + extra as u32).min(count.max.unwrap_or(u32::MAX));
                for turn in 0..turns {
                    if turn < count.min || text.len() < limit {
                        self.sample(rng, body, limit, text);
                    }
                }
            }
            Pattern::Defined(body) => self.sample(rng, body, limit, text),
            Pattern::And(pair) | Pattern::Except(pair) => {
                let side = usize::from(rng.percent(25));
                self.sample(rng, &pair[side], limit, text);
            }
            Pattern::Not(body, _) | Pattern::Ahead(body, _) if rng.bool() => {
                self.sample(rng, body, limit, text);
            }
            Pattern::Not(..) => (0..rng.u32(..4)).for_each(|_| push(text, self.letter(rng))),
            Pattern::Behind(set, _) if rng.bool() => self.member(rng, set, text),
            Pattern::Anchor(_) if rng.percent(30) => text.push(rng.pick(b"\n\r ")),
            Pattern::Anchor(_) | Pattern::Ahead(..) | Pattern::Behind(..) => {}
        }
    }

    fn member(&self, rng: &mut Rng, set: &Set, text: &mut Vec<u8>) {
        let is_large = set.ranges.len() > 8 || set.contains(0x10FFFE) || set.contains(0xFE);
        let wide = rng.percent(self.wide_chance);
        if is_large && !wide {
            let mut letters = (0..12).map(|_| self.letter(rng));
            let fits = |c: &char| set.contains(*c as u32) || (set.bytes && !c.is_ascii());
            if let Some(letter) = letters.find(fits) {
                return push(text, letter);
            }
        }
        // Most text is ASCII, and only so does it reach the fast paths.
        let ascii_count = set.ranges.partition_point(|range| range.0 < 0x80);
        let ascii = ascii_count > 0 && !wide;
        let (low, high) = rng.pick(if ascii {
            &set.ranges[..ascii_count]
        } else {
            &set.ranges
        });
        let high = if ascii { high.min(0x7F) } else { high };
        let inner = rng.u32(low..=high);
        let stranger = Some(rng.pick(STRANGERS) as u32).filter(|&c| wide && set.contains(c));
        let code = stranger.unwrap_or_else(|| rng.pick(&[low, high, inner, inner]));
        match char::from_u32(code) {
            _ if set.bytes => text.push(code as u8),
            Some(c) => push(text, c),
            None => push(text, '\u{e000}'),
        }
    }

    fn damage(&self, rng: &mut Rng, input: &mut Vec<u8>) {
        if input.is_empty() {
            return;
        }
        let at = rng.usize(..input.len());
        let end = (at + rng.usize(1..5)).min(input.len());
        let mut piece = Vec::new();
        match rng.u32(..10) {
            0 => drop(input.drain(at..end)),
            1 => drop(input.remove(at)),
            2 => piece = input[at..end].to_vec(),
            3 => input[at] ^= rng.pick(&[0x01, 0x10, 0x20, 0x20, 0x40, 0x80]),
            4 => input[at] = input[at].wrapping_add(rng.pick(&[1, 0xFF])),
            5 => push(&mut piece, rng.pick(STRANGERS)),
            6 if rng.bool() => piece.push(rng.u8(..0x80)),
            // A token inside another, as a comment's opener in a string.
            6 => piece = self.tokens(rng, 3),
            7 if self.lexer.bytes => {
                let broken: [&[u8]; 7] = [
                    b"\xFF",
                    b"\x80",
                    b"\xC3",
                    b"\xC0\x80",
                    b"\xE2\x82",
                    b"\xED\xA0\x80",
                    b"\xF4\x90\x80\x80",
                ];
                piece.extend(rng.pick(&broken));
            }
            _ => push(&mut piece, self.letter(rng)),
        }
        input.splice(at..at, piece);
    }
}

fn push(text: &mut Vec<u8>, c: char) {
    text.extend(c.encode_utf8(&mut [0; 4]).bytes());
}
