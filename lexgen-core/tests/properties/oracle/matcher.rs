//! What a pattern matches, straight from the definitions: no automaton, no speed.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use crate::model::{Anchor, Count, Pattern, Set, Sign, Unit, first_char};

pub struct Matcher<'a> {
    text: &'a [u8],
    /// While set, the furthest place that any attempt has read up to.
    reach: Cell<Option<usize>>,
}

impl<'a> Matcher<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let reach = Cell::new(None);
        Self { text, reach }
    }

    /// Every place where a match from `start` ends, in ascending order.
    pub fn ends(&self, pattern: &Pattern, start: usize) -> Vec<usize> {
        self.after(pattern, &[start])
    }

    /// The end of the longest text from `start` that some match of a classical pattern starts with.
    pub fn viable_end(&self, pattern: &Pattern, start: usize) -> usize {
        self.reach.set(Some(start));
        self.ends(pattern, start);
        self.reach.take().unwrap()
    }

    fn after(&self, pattern: &Pattern, starts: &[usize]) -> Vec<usize> {
        let mut ends = Vec::new();
        match pattern {
            Pattern::Set(set) => {
                for &at in starts {
                    if let Some(len) = set.starts(&self.text[at..]) {
                        ends.push(at + len);
                    }
                    if let Some(reach) = self.reach.get() {
                        let read = at + set.shared_prefix(&self.text[at..]);
                        self.reach.set(Some(reach.max(read)));
                    }
                }
            }
            Pattern::Concat(parts) => {
                ends.extend_from_slice(starts);
                for part in parts {
                    ends = self.after(part, &ends);
                    if ends.is_empty() {
                        break;
                    }
                }
            }
            Pattern::Alt(parts) => ends.extend(parts.iter().flat_map(|p| self.after(p, starts))),
            Pattern::Repeat(body, count) => ends = self.after_repeat(body, *count, starts),
            Pattern::Defined(body) => ends = self.after(body, starts),
            Pattern::Anchor(_) | Pattern::Ahead(..) | Pattern::Behind(..) => {
                ends.extend(starts.iter().filter(|&&at| self.holds(pattern, at)));
            }
            Pattern::Not(body, unit) => {
                for &at in starts {
                    let matched = self.ends(body, at);
                    ends.extend(self.strings(at, *unit).filter(|end| !matched.contains(end)));
                }
            }
            Pattern::And(pair) | Pattern::Except(pair) => {
                let wanted = matches!(pattern, Pattern::And(_));
                for &at in starts {
                    let second = self.ends(&pair[1], at);
                    let first = self.ends(&pair[0], at).into_iter();
                    ends.extend(first.filter(|end| second.contains(end) == wanted));
                }
            }
        }
        if ends.len() > 1 {
            ends.sort_unstable();
            ends.dedup();
        }
        ends
    }

    fn after_repeat(&self, body: &Pattern, count: Count, starts: &[usize]) -> Vec<usize> {
        let mut fresh = starts.to_vec();
        for _ in 0..count.min {
            fresh = self.after(body, &fresh);
        }
        // A place reached again, with fewer turns left, leads nowhere new.
        let mut ends: BTreeSet<usize> = fresh.iter().copied().collect();
        for _ in count.min..count.max.unwrap_or(u32::MAX) {
            fresh = self.after(body, &fresh);
            fresh.retain(|&at| ends.insert(at));
            if fresh.is_empty() {
                break;
            }
        }
        ends.into_iter().collect()
    }

    /// The end of every string of units from `start`, the empty one included.
    fn strings(&self, start: usize, unit: Unit) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), move |&at| match unit {
            Unit::Byte => (at < self.text.len()).then_some(at + 1),
            Unit::Char => first_char(&self.text[at..]).map(|c| at + c.len_utf8()),
        })
    }

    fn holds(&self, assertion: &Pattern, at: usize) -> bool {
        let (before, after) = self.text.split_at(at);
        match assertion {
            Pattern::Ahead(body, sign) => {
                self.ends(body, at).is_empty() == (*sign == Sign::Negative)
            }
            Pattern::Behind(set, sign) => set.ends(before) == (*sign == Sign::Positive),
            Pattern::Anchor(anchor) => anchor_holds(*anchor, before, after),
            _ => unreachable!("not an assertion"),
        }
    }
}

fn anchor_holds(Anchor(text): Anchor, before: &[u8], after: &[u8]) -> bool {
    static WORD: LazyLock<Arc<Set>> = LazyLock::new(|| Set::new(r"\w", false));
    static ASCII_WORD: LazyLock<Arc<Set>> = LazyLock::new(|| Set::new(r"(?-u:\w)", false));
    let words = |word: &Set| (word.ends(before), word.starts(after).is_some());
    // The regex crate lets no Unicode anchor hold for want of a word character in invalid UTF-8.
    static ANY: LazyLock<Arc<Set>> = LazyLock::new(|| Set::new("(?s:.)", false));
    let valid_before = before.is_empty() || ANY.ends(before);
    let valid_after = after.is_empty() || ANY.starts(after).is_some();
    let (last, next) = (before.last(), after.first());
    let inside_crlf = last == Some(&b'\r') && next == Some(&b'\n');
    match text {
        "^" | r"\A" => last.is_none(),
        "$" | r"\z" | r"\Z" => next.is_none(),
        "(?m:^)" => matches!(last, None | Some(b'\n')),
        "(?m:$)" => matches!(next, None | Some(b'\n')),
        "(?mR:^)" => matches!(last, None | Some(b'\n' | b'\r')) && !inside_crlf,
        "(?mR:$)" => matches!(next, None | Some(b'\n' | b'\r')) && !inside_crlf,
        r"(?-u:\b)" => matches!(words(&ASCII_WORD), (a, b) if a != b),
        r"(?-u:\B)" => matches!(words(&ASCII_WORD), (a, b) if a == b),
        r"\b" => matches!(words(&WORD), (a, b) if a != b),
        r"\B" => valid_before && valid_after && matches!(words(&WORD), (a, b) if a == b),
        r"\b{start}" => words(&WORD) == (false, true),
        r"\b{end}" => words(&WORD) == (true, false),
        r"\b{start-half}" => valid_before && !words(&WORD).0,
        r"\b{end-half}" => valid_after && !words(&WORD).1,
        _ => unreachable!("unknown anchor {text}"),
    }
}

/// A classical pattern that matches all that `pattern` does, and perhaps more.
pub fn relaxed(pattern: &Pattern) -> Pattern {
    match pattern {
        _ if pattern.is_assertion() => Pattern::EMPTY,
        Pattern::And(pair) | Pattern::Except(pair) => relaxed(&pair[0]),
        Pattern::Not(..) => Pattern::set("(?s-u:.)").repeat(0, None),
        _ => {
            let mut copy = pattern.clone();
            for part in copy.parts_mut() {
                *part = relaxed(part);
            }
            copy
        }
    }
}
