//! Which rule wins at one place.

use std::ops::RangeInclusive;

use super::backtrack::preferred_ends;
use super::matcher::relaxed;
use super::peer::Peer;
use super::{Matcher, least_length, shortest_match};
use crate::model::{Lexer, Pattern, Rule};

/// The outcome of looking for a token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attempt {
    Match {
        rule: usize,
        end: usize,
    },
    /// Nothing matched, and the automaton could read up to here.
    Fail {
        read: usize,
    },
}

pub struct Oracle<'a> {
    lexer: &'a Lexer,
    methods: Vec<Method>,
    /// The greater wins among matches of one length.
    ranks: Vec<(usize, bool)>,
}

enum Method {
    Naive,
    Backtrack,
    Peer(Box<Peer>),
}

impl<'a> Oracle<'a> {
    /// Matches with the naive matcher, but lazy rules in order of preference.
    pub fn new(lexer: &'a Lexer) -> Self {
        Self::with(lexer, |pattern| match pattern.any(Pattern::is_lazy) {
            false => Method::Naive,
            true if has_nullable_body(pattern) => Method::Peer(Peer::new(pattern).into()),
            true => Method::Backtrack,
        })
    }

    /// Matches with the `regex` crates. Every rule must be classical and have no tail.
    pub fn of_peers(lexer: &'a Lexer) -> Self {
        Self::with(lexer, |pattern| Method::Peer(Peer::new(pattern).into()))
    }

    fn with(lexer: &'a Lexer, method: fn(&Pattern) -> Method) -> Self {
        let method = |rule: &Rule| rule.pattern.as_ref().map_or(Method::Naive, method);
        let rank = |(index, rule): (usize, &Rule)| match &rule.pattern {
            Some(pattern) if !lexer.declared => {
                let default = || 2 * shortest_match(pattern).unwrap();
                (rule.priority.unwrap_or_else(default), rule.literal)
            }
            _ => (usize::MAX - index, false),
        };
        Self {
            lexer,
            methods: lexer.rules.iter().map(method).collect(),
            ranks: lexer.rules.iter().enumerate().map(rank).collect(),
        }
    }

    /// Whether the manual settles what `lexer` does.
    pub fn can_judge(lexer: &Lexer) -> bool {
        lexer.rules.iter().all(|rule| {
            let Some(pattern) = &rule.pattern else {
                return true;
            };
            let ranked = lexer.declared || rule.priority.is_some();
            let ranked = ranked || shortest_match(pattern).is_some();
            let ordered = least_length(pattern) > 0
                && (pattern.is_classical() || !has_nullable_body(pattern));
            ranked && (ordered || !pattern.any(Pattern::is_lazy))
        })
    }

    /// The outcome at `start`. Where the manual leaves an error's extent open, `read` gives
    /// the product's, which is taken if it is possible.
    pub fn attempt(
        &self,
        text: &[u8],
        start: usize,
        mode: usize,
        read: impl FnOnce() -> usize,
    ) -> Attempt {
        match self.winners(text, start, mode)[..] {
            [(rule, end)] => Attempt::Match { rule, end },
            [(a, _), (b, _), ..] => panic!("rules {a} and {b} tie at {start}, unreported"),
            [] => {
                let bounds = self.readable(text, start, mode);
                let read = read().clamp(*bounds.start(), *bounds.end());
                Attempt::Fail { read }
            }
        }
    }

    /// The best rules at `start`, each with its token's end. Two or more are a tie.
    pub fn winners(&self, text: &[u8], start: usize, mode: usize) -> Vec<(usize, usize)> {
        let (mut best, mut winners) = ((0, (0, false)), Vec::new());
        for (index, _) in self.active(mode) {
            let Some((reach, end)) = self.match_rule(index, text, start) else {
                continue;
            };
            let score = (reach, self.ranks[index]);
            if score > best {
                best = score;
                winners.clear();
            }
            if score == best {
                winners.push((index, end));
            }
        }
        winners
    }

    /// Where one rule's match ends: with its tail, and without.
    pub fn match_rule(&self, index: usize, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let rule = &self.lexer.rules[index];
        let (pattern, matcher) = (rule.pattern.as_ref()?, Matcher::new(text));
        let heads = match &self.methods[index] {
            Method::Naive => matcher.ends(pattern, start),
            Method::Backtrack => vec![*preferred_ends(&matcher, pattern, start).first()?],
            Method::Peer(peer) => vec![start + peer.length(&text[start..])?],
        };
        let with_tail = |head| match &rule.tail {
            Some(tail) => Some((*matcher.ends(tail, head).last()?, head)),
            None => Some((head, head)),
        };
        // A rule that changes the mode need only take something with its tail.
        let takes = |&(end, head): &_| head > start || end > start && !rule.changes.is_empty();
        heads.into_iter().filter_map(with_tail).filter(takes).max()
    }

    /// Bounds on how far an automaton reads before it dies. For classical rules they meet.
    fn readable(&self, text: &[u8], start: usize, mode: usize) -> RangeInclusive<usize> {
        let matcher = Matcher::new(text);
        let (mut least, mut most) = (start, start);
        for (_, rule) in self.active(mode) {
            if let (Some(pattern), None) = (&rule.pattern, &rule.tail)
                && pattern.is_classical()
            {
                least = least.max(matcher.viable_end(pattern, start));
                continue;
            }
            let whole = Pattern::Concat(rule.patterns().map(relaxed).collect());
            most = most.max(matcher.viable_end(&whole, start));
        }
        least..=most.max(least)
    }

    fn active(&self, mode: usize) -> impl Iterator<Item = (usize, &Rule)> {
        let rules = self.lexer.rules.iter().enumerate();
        rules.filter(move |(_, rule)| rule.modes.contains(&mode))
    }
}

/// Whether a repeat whose order of preference matters can take an empty turn.
fn has_nullable_body(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Ahead(..) | Pattern::Not(..) => false,
        Pattern::And(pair) | Pattern::Except(pair) => {
            pair[0].any(Pattern::is_lazy) && has_nullable_body(&pair[0])
        }
        Pattern::Repeat(body, _) if least_length(body) == 0 => true,
        _ => pattern.parts().iter().any(has_nullable_body),
    }
}
