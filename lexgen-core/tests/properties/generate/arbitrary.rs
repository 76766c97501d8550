//! Small lexers of any shape over a few letters, so that their rules overlap a lot.

use fastrand::Rng;

use super::Choose;
use crate::model::{Action, Anchor, Change, Count, Lexer, Pattern, Rule, Set, Sign, Unit, escape};
use crate::oracle::{least_length, shortest_match};

/// What a lexer may use beside classical patterns and priorities.
#[derive(Clone, Copy)]
pub struct Features {
    pub lazy: bool,
    pub assertions: bool,
    pub booleans: bool,
    /// Trailing context and the rest of a Lex file's ways.
    pub lex_style: bool,
    /// Modes, their stack and rules for the end of input.
    pub modes: bool,
}

impl Features {
    pub const NONE: Self = Self {
        lazy: false,
        assertions: false,
        booleans: false,
        lex_style: false,
        modes: false,
    };

    /// Some mixture of all that there is.
    pub fn mixed(rng: &mut Rng) -> Self {
        Self {
            lazy: rng.percent(40),
            assertions: rng.percent(50),
            booleans: rng.percent(40),
            lex_style: rng.percent(30),
            modes: rng.percent(40),
        }
    }
}

/// Characters of each length, some with bytes in common, and those that anchors care about.
const RARE_LETTERS: &[char] = &[
    '\n',
    '\n',
    '\r',
    ' ',
    ' ',
    '-',
    '\0',
    '\x7f',
    'k',
    'K',
    '\u{212a}',
    '\u{80}',
    'é',
    'è',
    'É',
    '×',
    '\u{7ff}',
    '\u{800}',
    '€',
    '\u{d7ff}',
    '\u{e000}',
    '\u{feff}',
    '𝄞',
    '𝒜',
    '\u{10ffff}',
];
const BYTE_SETS: &[&str] = &[
    r"(?-u:\xFF)",
    r"(?-u:\xC3)",
    r"(?-u:\xA9)",
    r"(?-u:[\x80-\xBF])",
    r"(?-u:[\x80-\xFF])",
    r"(?-u:[^a])",
    r"(?s-u:.)",
];

/// A lexer with some mixture of features or, so many times in a hundred, a realistic one.
/// Some of either kind have fallback rules.
pub fn any_lexer(rng: &mut Rng, realistic_chance: u32) -> Lexer {
    let features = Features::mixed(rng);
    let mut lexer = match rng.percent(realistic_chance) {
        true => super::realistic_lexer(rng),
        false => arbitrary_lexer(rng, features),
    };
    if rng.percent(25) {
        add_fallbacks(rng, &mut lexer);
    }
    lexer
}

/// Gives most modes a fallback rule, which some of them share.
pub fn add_fallbacks(rng: &mut Rng, lexer: &mut Lexer) {
    let mut modes = Vec::from_iter((0..=lexer.extra_modes).filter(|_| rng.percent(85)));
    while !modes.is_empty() {
        let to = rng.usize(..=lexer.extra_modes);
        let change = rng.pick(&[Change::Begin(to), Change::Push(to), Change::Pop]);
        let rule = Rule {
            modes: modes.split_off(rng.usize(..modes.len())),
            action: rng.pick(&[Action::Token, Action::Token, Action::Code, Action::Skip]),
            changes: Vec::from_iter((lexer.extra_modes > 0 && rng.bool()).then_some(change)),
            ..Rule::fallback()
        };
        lexer.rules.insert(rng.usize(..=lexer.rules.len()), rule);
    }
}

pub fn arbitrary_lexer(rng: &mut Rng, features: Features) -> Lexer {
    let mut lexer = Lexer {
        rules: Vec::new(),
        extra_modes: if features.modes { rng.usize(..3) } else { 0 },
        bytes: rng.percent(25),
        keep_bom: rng.percent(20),
        declared: features.lex_style || rng.percent(35),
        lex_style: features.lex_style,
    };
    let mut letters = ['a', 'b', 'c'][..rng.usize(1..=3)].to_vec();
    let rare_count = rng.pick(&[0, 1, 1, 2, 3]);
    letters.extend((0..rare_count).map(|_| rng.pick(RARE_LETTERS)));
    let mut maker = Maker {
        // Large classes are slow to compile, so few lexers have them.
        unicode: rng.percent(3),
        bytes: lexer.bytes,
        rng,
        letters,
        shared: Vec::new(),
    };
    for _ in 0..maker.rng.usize(1..=5) + lexer.extra_modes {
        lexer.rules.push(maker.rule(features, lexer.declared));
    }
    if features.modes {
        add_modes(rng, &mut lexer);
    }
    lexer
}

fn add_modes(rng: &mut Rng, lexer: &mut Lexer) {
    let modes = 0..lexer.extra_modes + 1;
    for rule in &mut lexer.rules {
        rule.modes = modes.clone().filter(|_| rng.percent(55)).collect();
        if rule.modes.is_empty() {
            rule.modes.push(rng.usize(modes.clone()));
        }
    }
    for mode in modes.clone() {
        if rng.percent(40) {
            let rule = Rule {
                pattern: None,
                modes: vec![mode],
                ..Rule::new(Pattern::EMPTY)
            };
            lexer.rules.insert(rng.usize(..=lexer.rules.len()), rule);
        }
    }
    for rule in lexer.rules.iter_mut().filter(|rule| rule.pattern.is_some()) {
        for _ in 0..rng.pick(&[0, 0, 0, 1, 1, 1, 1, 2]) {
            let mode = rng.usize(modes.clone());
            let change = rng.pick(&[Change::Begin(mode), Change::Push(mode), Change::Pop]);
            rule.changes.push(change);
        }
    }
}

struct Maker<'a> {
    rng: &'a mut Rng,
    letters: Vec<char>,
    unicode: bool,
    bytes: bool,
    /// The definitions so far, all of them classical and greedy.
    shared: Vec<Pattern>,
}

impl Maker<'_> {
    fn rule(&mut self, features: Features, declared: bool) -> Rule {
        let mut within = features;
        within.lazy &= self.rng.percent(60);
        within.booleans &= self.rng.percent(70);
        within.assertions &= self.rng.percent(70);
        let literal = self.rng.percent(15);
        let mut rule = Rule::new(if literal {
            self.literal()
        } else {
            self.whole(within)
        });
        if within.lazy && within.booleans && self.rng.percent(40) {
            let pair = [
                rule.pattern.take().unwrap(),
                self.pattern(3, Features::NONE),
            ]
            .into();
            let operator =
                self.rng
                    .pick(&[Pattern::And as fn(_) -> _, Pattern::Except, Pattern::Except]);
            rule.pattern = Some(operator(pair));
        }
        if features.lex_style && !within.lazy && self.rng.percent(50) {
            let depth = self.rng.u32(..3);
            rule.tail = Some(self.pattern(depth, within));
        }
        rule.literal = literal;
        rule.action = self
            .rng
            .pick(&[Action::Token, Action::Token, Action::Code, Action::Skip]);
        if !declared && (self.rng.percent(35) || !has_default_priority(&rule)) {
            rule.priority = Some(self.rng.usize(..9));
        }
        rule
    }

    fn literal(&mut self) -> Pattern {
        let length = self.rng.usize(1..5);
        let text: String = (0..length).map(|_| self.rng.pick(&self.letters)).collect();
        Pattern::literal(&text, self.rng.percent(15))
    }

    /// A rule's pattern. A few are nullable, to be refused.
    fn whole(&mut self, features: Features) -> Pattern {
        let depth = self.rng.u32(1..5);
        let mut pattern = self.pattern(depth, features);
        let nullable_chance = if features.lex_style { 50 } else { 3 };
        if least_length(&pattern) == 0 && (features.lazy || !self.rng.percent(nullable_chance)) {
            let mut parts = vec![pattern, self.set()];
            self.rng.shuffle(&mut parts);
            pattern = Pattern::Concat(parts);
        }
        if !features.assertions {
            return pattern;
        }
        let mut parts = vec![pattern];
        for _ in 0..self.rng.pick(&[0, 0, 0, 1, 1, 2]) {
            parts.insert(0, self.assertion(1, features));
        }
        for _ in 0..self.rng.pick(&[0, 1, 1, 2]) {
            parts.push(self.assertion(3, features));
        }
        Pattern::Concat(parts)
    }

    fn pattern(&mut self, depth: u32, features: Features) -> Pattern {
        let Some(below) = depth.checked_sub(1) else {
            return self.set();
        };
        match self.rng.u32(..100) {
            0..25 => Pattern::Concat(self.parts(below, features)),
            25..40 => {
                let mut parts = self.parts(below, features);
                if self.rng.percent(10) {
                    parts.insert(self.rng.usize(..=parts.len()), Pattern::EMPTY);
                }
                Pattern::Alt(parts)
            }
            40..67 => self.repeat(below, features),
            67..71 if !features.lazy => self.definition(below),
            71..79 if features.assertions => self.assertion(below, features),
            79..94 if features.booleans => self.boolean(depth, features),
            _ => self.set(),
        }
    }

    fn parts(&mut self, depth: u32, features: Features) -> Vec<Pattern> {
        let count = self.rng.usize(2..4);
        (0..count).map(|_| self.pattern(depth, features)).collect()
    }

    fn repeat(&mut self, depth: u32, features: Features) -> Pattern {
        let mut body = self.pattern(depth, features);
        // The backtracker, which judges these rules, takes no nullable body.
        if features.lazy && (features.assertions || features.booleans) && least_length(&body) == 0 {
            body = Pattern::Concat(vec![body, self.set()]);
        }
        let low = self.rng.u32(..3);
        let (min, max) = match self.rng.u32(..10) {
            0..3 => (0, None),
            3..6 => (1, None),
            6..8 => (0, Some(1)),
            8 => (low, Some(low + self.rng.u32(..3))),
            _ => (low, None),
        };
        let lazy = features.lazy && self.rng.percent(60);
        Pattern::Repeat(body.into(), Count { min, max, lazy })
    }

    fn boolean(&mut self, depth: u32, features: Features) -> Pattern {
        let within = Features {
            assertions: features.assertions && self.rng.percent(15),
            booleans: self.rng.percent(40),
            ..Features::NONE
        };
        let first = self.pattern(depth.min(2), within);
        match self.rng.u32(..3) {
            0 if self.bytes && self.rng.bool() => Pattern::Not(first.into(), Unit::Byte),
            0 => Pattern::Not(first.into(), Unit::Char),
            1 => Pattern::And([first, self.pattern(2, within).repeat(1, None)].into()),
            _ => Pattern::Except([first, self.pattern(2, within)].into()),
        }
    }

    fn definition(&mut self, depth: u32) -> Pattern {
        if self.shared.is_empty() || self.rng.percent(30) {
            let body = self.pattern(depth.min(2), Features::NONE);
            self.shared.push(Pattern::Defined(body.into()));
        }
        self.rng.pick(&self.shared)
    }

    fn assertion(&mut self, depth: u32, features: Features) -> Pattern {
        let sign = self.rng.pick(&[Sign::Positive, Sign::Negative]);
        match self.rng.u32(..10) {
            0..3 if self.unicode => Pattern::Anchor(Anchor(self.rng.pick(Anchor::UNICODE))),
            0..3 => Pattern::Anchor(Anchor(self.rng.pick(Anchor::ASCII))),
            3..5 => Pattern::Behind(Set::new(&self.set_text(), false), sign),
            _ => {
                let greedy = Features {
                    lazy: false,
                    ..features
                };
                let depth = self.rng.u32(..=depth);
                Pattern::Ahead(self.pattern(depth, greedy).into(), sign)
            }
        }
    }

    fn set(&mut self) -> Pattern {
        let text = self.set_text();
        // Folding a class of most characters takes regex-syntax a long time.
        let caseless = !text.contains(['^', '.', '-', '\\']) && self.rng.percent(4);
        Pattern::Set(Set::new(&text, caseless))
    }

    fn set_text(&mut self) -> String {
        let (a, b) = (self.rng.pick(&self.letters), self.rng.pick(&self.letters));
        match self.rng.u32(..100) {
            0..10 => format!("[{}{}]", escape(a), escape(b)),
            10..16 => format!("[{}-{}]", escape(a.min(b)), escape(a.max(b))),
            16..23 => format!("[^{}]", escape(a)),
            23..27 => self.rng.pick(&[".", "(?s:.)"]).to_owned(),
            27..39 if self.bytes => self.rng.pick(BYTE_SETS).to_owned(),
            39..47 if self.unicode => self.rng.pick(&[r"\s", r"\d", r"\p{Greek}"]).to_owned(),
            _ => escape(a),
        }
    }
}

/// Whether the contract leaves no doubt about the rule's default priority.
fn has_default_priority(rule: &Rule) -> bool {
    let is_plain = |pattern: &Pattern| !pattern.any(Pattern::is_assertion);
    let pattern = rule.pattern.as_ref().unwrap();
    is_plain(pattern) && shortest_match(pattern).is_some()
}
