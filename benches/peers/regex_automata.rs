//! A lexer as one anchored dense DFA of regex-automata, with a pattern for each rule. The benchmark
//! appends `DEFINITIONS` and `RULES`. With no argument, the program prints the seconds that building
//! the DFA takes.

mod harness;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::{primitives::StateID, start};
use regex_automata::{Anchored, MatchKind};
use std::ops::Range;
use std::sync::LazyLock;

static DFA: LazyLock<dense::DFA<Vec<u32>>> = LazyLock::new(|| {
    let pattern = |&(attribute, _, pattern): &(&str, u32, &str)| match attribute {
        "token" => pattern
            .bytes()
            .map(|byte| format!("\\x{byte:02X}"))
            .collect(),
        _ => DEFINITIONS
            .iter()
            .fold(pattern.to_owned(), |pattern, (name, body)| {
                pattern.replace(&format!("(?&{name})"), &format!("(?:{body})"))
            }),
    };
    let patterns: Vec<String> = RULES.iter().map(pattern).collect();
    // With all matches reported, the last is the longest, and its first pattern is the earliest.
    let config = dense::Config::new().match_kind(MatchKind::All);
    let config = config.start_kind(StartKind::Anchored);
    dense::Builder::new()
        .configure(config)
        .build_many(&patterns)
        .unwrap()
});

struct Scanner<'s> {
    dfa: &'static dense::DFA<Vec<u32>>,
    start: StateID,
    text: &'s str,
    span: Range<usize>,
}

impl<'s> Scanner<'s> {
    fn new(text: &'s str) -> Self {
        let start = DFA.start_state(&start::Config::new().anchored(Anchored::Yes));
        Self {
            dfa: &DFA,
            start: start.unwrap(),
            text,
            span: 0..0,
        }
    }

    /// The rule of the longest match at `from`, and its end. With none, where the DFA died.
    #[inline(always)]
    fn walk(&self, from: usize) -> (Option<usize>, usize) {
        let (dfa, text) = (self.dfa, self.text.as_bytes());
        let (mut state, mut at, mut last) = (self.start, from, None);
        while at < text.len() {
            state = dfa.next_state(state, text[at]);
            if dfa.is_dead_state(state) {
                break;
            } else if dfa.is_match_state(state) {
                // A match shows one byte late.
                last = Some((state, at));
            }
            at += 1;
        }
        if at == text.len() && dfa.is_match_state(dfa.next_eoi_state(state)) {
            last = Some((dfa.next_eoi_state(state), at));
        }
        match last {
            Some((state, end)) => (Some(dfa.match_pattern(state, 0).as_usize()), end),
            None => (
                None,
                (at.max(from + 1)..)
                    .find(|&at| self.text.is_char_boundary(at))
                    .unwrap(),
            ),
        }
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Result<u32, ()>> {
        while self.span.end < self.text.len() {
            let (rule, end) = self.walk(self.span.end);
            self.span = self.span.end..end;
            match rule.map(|rule| RULES[rule]) {
                Some(("skip", ..)) => {}
                rule => return Some(rule.map(|rule| rule.1).ok_or(())),
            }
        }
        None
    }

    fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

fn main() {
    let start = std::time::Instant::now();
    LazyLock::force(&DFA);
    if std::env::args_os().len() == 1 {
        return println!("{}", start.elapsed().as_secs_f64());
    }
    harness::serve!(Scanner::new, |kind| kind);
}
