//! Random patterns and specs.

use fastrand::Rng;

use crate::diagnostic::Place;
use crate::spec::{Action, ModeChange, ModeId, Order, Spec, Trigger, Unmatched};
use crate::syntax::{Flags, standalone};
use crate::theory::{Rules, Settings};

/// What patterns are made of.
#[derive(Clone, Copy)]
pub struct Parts {
    pub leaves: &'static [&'static str],
    /// Each `%` takes a pattern.
    pub forms: &'static [&'static str],
}

pub const PLAIN: Parts = Parts {
    leaves: &["a", "a", "b", "b", "c", "[ab]", "[^a]", "()", "é"],
    forms: &[
        "%%", "%%", "%%%", "(%|%)", "(%|%)", "(%)*", "(%)*", "(%)+", "(%)?", "(%){2}", "(%){1,3}",
        "(%){2,}",
    ],
};

/// What the `regex` crate has too.
pub const ANCHORED: Parts = Parts {
    leaves: &[
        "a",
        "a",
        "b",
        "c",
        "[ab]",
        ".",
        " ",
        "^",
        "$",
        r"(?-u:\b)",
        r"(?-u:\B)",
    ],
    ..PLAIN
};

pub const EXTENDED: Parts = Parts {
    leaves: &[
        "a", "a", "a", "b", "b", "c", "[ab]", "[^a]", "é", "(?<=a)", "(?<!b)", "^", "$",
    ],
    forms: &[
        "%%", "%%", "%%", "(%|%)", "(%|%)", "(%)*", "(%)+", "(%)?", "(%){2}", "(%)*?%", "%(?=%)",
        "%(?!%)", "(*not:%)",
    ],
};

const RAW: Parts = Parts {
    leaves: &[
        "a",
        "b",
        "[ab]",
        "é",
        r"(?-u:\xC3)",
        r"(?-u:[^a])",
        "(?<=é)",
        "(?!é)",
    ],
    ..PLAIN
};

pub fn pattern(rng: &mut Rng, parts: Parts, depth: usize) -> String {
    if depth == 0 || rng.u8(..5) == 0 {
        return pick(rng, parts.leaves).into();
    }
    let pieces = pick(rng, parts.forms).split('%').map(String::from);
    pieces
        .reduce(|left, right| left + &pattern(rng, parts, depth - 1) + &right)
        .unwrap()
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// A spec in a form that is easy to change and to print.
#[derive(Clone, Debug)]
pub struct Sketch {
    pub rules: Vec<RuleSketch>,
    pub modes: u32,
    pub bytes: bool,
    pub keep_bom: bool,
    pub unmatched: Unmatched,
    pub order: Order,
}

#[derive(Clone, Debug)]
pub struct RuleSketch {
    /// Unset for the end of input, or for a fallback rule.
    pub head: Option<String>,
    pub is_fallback: bool,
    pub tail: Option<String>,
    /// Unset for a skip.
    pub name: Option<&'static str>,
    pub mode: u32,
    pub changes: Vec<ModeChange>,
}

impl Sketch {
    pub fn random(rng: &mut Rng) -> Self {
        let mut sketch = Self {
            rules: Vec::new(),
            modes: pick(rng, &[1, 1, 2, 3]),
            bytes: rng.u8(..6) == 0,
            keep_bom: false,
            unmatched: pick(rng, &[Unmatched::AllRead, Unmatched::OneCharacter]),
            order: pick(rng, &[Order::Declared, Order::Declared, Order::Priority]),
        };
        sketch.rules = (0..rng.u32(1..4) + sketch.modes)
            .map(|_| sketch.rule(rng))
            .collect();
        sketch
    }

    fn rule(&self, rng: &mut Rng) -> RuleSketch {
        let parts = pick(
            rng,
            &[PLAIN, PLAIN, if self.bytes { RAW } else { EXTENDED }],
        );
        let mode = ModeId(rng.u32(..self.modes));
        let changes = [
            ModeChange::Begin(mode),
            ModeChange::Push(mode),
            ModeChange::Pop,
        ];
        let count = if self.modes > 1 {
            pick(rng, &[0, 0, 1, 1, 1, 2])
        } else {
            0
        };
        let head = (rng.u8(..6) > 0).then(|| pattern(rng, parts, 2));
        RuleSketch {
            tail: (head.is_some() && rng.u8(..5) == 0).then(|| pattern(rng, parts, 1)),
            head,
            is_fallback: rng.u8(..3) > 0,
            name: pick(rng, &[None, None, Some("X"), Some("X"), Some("Y")]),
            mode: rng.u32(..self.modes),
            changes: (0..count).map(|_| pick(rng, &changes)).collect(),
        }
    }

    /// Lets about half of the rules that change the mode match with an empty head.
    pub fn empty_some_heads(&mut self, rng: &mut Rng) {
        for rule in &mut self.rules {
            if rule.head.is_some() && !rule.changes.is_empty() && rng.bool() {
                rule.tail = rule
                    .head
                    .replace(pick(rng, &["()", "()", "a*", "b?"]).into());
            }
        }
    }

    /// A small edit, which often changes no token.
    pub fn edited(&self, rng: &mut Rng) -> Self {
        let mut new = self.clone();
        let (at, other) = (rng.usize(..new.rules.len()), rng.usize(..new.rules.len()));
        let rule = &mut new.rules[at];
        match rng.u8(..12) {
            0 => new.rules.push(self.rule(rng)),
            1 => new.rules.swap(at, other),
            2 => rule.changes = self.rule(rng).changes,
            3 => rule.name = self.rule(rng).name,
            4..7 => rule.head = rule.head.take().map(|head| format!("({head})+")),
            7 | 8 => {
                rule.head = rule
                    .head
                    .take()
                    .map(|head| format!("({head})({})?", pattern(rng, PLAIN, 2)))
            }
            // Trailing context and look-ahead differ only in the length that competes.
            9 => {
                rule.head = rule
                    .head
                    .take()
                    .map(|head| format!("({head})(?={})", rule.tail.take().unwrap_or("b".into())))
            }
            10 => new.rules.insert(
                0,
                RuleSketch {
                    head: Some(pattern(rng, PLAIN, 3)),
                    ..self.rules[at].clone()
                },
            ),
            _ => match rng.u8(..3) {
                0 => new.keep_bom = true,
                1 => new.bytes = true,
                _ => new.unmatched = Unmatched::AllRead,
            },
        }
        new
    }

    pub fn spec(&self) -> Spec {
        let mut spec = Rules::from_pattern("", &Settings::new()).unwrap().spec;
        let (rule, mode) = (spec.rules.remove(0), spec.modes.remove(0));
        for number in 0..self.modes {
            spec.modes.push(mode.clone());
            spec.modes[number as usize].name = format!("M{number}");
        }
        for sketch in &self.rules {
            let mut add = |text: &String| {
                standalone(
                    &mut spec.forest,
                    text,
                    Place::default(),
                    Flags::NONE,
                    self.bytes,
                    &spec.limits,
                )
                .unwrap()
            };
            let (head, tail) = (
                sketch.head.as_ref().map(&mut add),
                sketch.tail.as_ref().map(&mut add),
            );
            let mut rule = rule.clone();
            rule.name = sketch.name.unwrap_or("skip").into();
            rule.trigger = match head {
                Some(head) => Trigger::Pattern { head, tail },
                None if sketch.is_fallback => Trigger::Fallback,
                None => Trigger::End,
            };
            rule.action = sketch.name.map_or(Action::Skip, |_| Action::Token);
            rule.modes = vec![ModeId(sketch.mode)];
            rule.changes = sketch.changes.clone();
            spec.rules.push(rule);
        }
        let options = &mut spec.options;
        (options.bytes, options.keep_bom) = (self.bytes, self.keep_bom);
        (options.unmatched, options.order) = (self.unmatched, self.order);
        spec
    }
}
