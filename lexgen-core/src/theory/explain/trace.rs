//! A run, told in tables and words.

use super::run::{Lexeme, Via};
use super::{Report, lettered, numbered};
use crate::dfa::StateId;
use crate::dfa::linked::priority;
use crate::spec::{Action, ModeChange, Order, RuleId};
use crate::theory::chars::{quote, quote_bytes};
use crate::theory::page::{Page, count};

/// The most lexemes that are told step by step, short of `full`.
const TOLD: usize = 20;

/// The input as the DFA reads it.
struct Input<'a> {
    text: &'a str,
    units: Vec<char>,
    /// The offset in bytes of each unit, and of the end.
    offsets: Vec<usize>,
}

impl Input<'_> {
    fn quote(&self, start: usize, end: usize) -> String {
        quote_bytes(&self.text.as_bytes()[self.offsets[start]..self.offsets[end]])
    }
}

impl Report<'_> {
    pub(super) fn trace(&mut self, text: &str, page: &mut Page) {
        let options = &self.runner.spec.options;
        let skipped = if self.skips_bom() && text.starts_with('\u{FEFF}') {
            3
        } else {
            0
        };
        let (mut offsets, units): (Vec<_>, Vec<_>) = match self.show.labels.bytes {
            true => text.bytes().map(char::from).enumerate().unzip(),
            false => text.char_indices().filter(|&(at, _)| at >= skipped).unzip(),
        };
        offsets.push(text.len());
        let input = Input {
            text,
            units,
            offsets,
        };

        page.heading(format!(
            "Run on {}",
            if text.len() <= 60 {
                quote(text)
            } else {
                "the input".into()
            }
        ));
        if self.prepared.rules.pattern.is_some() {
            let start = self.runner.guarded.automaton.starts[0];
            let whole = self
                .runner
                .guarded
                .match_ends(start, &input.units, 0)
                .last()
                == Some(input.units.len());
            page.say(format!("The pattern {} the whole input. A scanner takes the longest match at each place in turn:",
                if whole { "matches" } else { "does not match" }));
        }
        if options.bytes && !self.show.labels.bytes && !text.is_ascii() {
            page.say("This scanner reads bytes, so its errors can end within a character. Here they take whole ones.");
        }
        let mut tokens = page.table(["bytes", "text", "result"]);
        let runner = self.runner;
        for (nth, lexeme) in runner.run(&input.units).enumerate() {
            if lexeme.start < input.units.len() && (page.full || nth < TOLD) {
                self.tell(&lexeme, &input, page);
            }
            let span = format!(
                "{}..{}",
                input.offsets[lexeme.start], input.offsets[lexeme.end]
            );
            tokens.push(|| {
                vec![
                    span,
                    input.quote(lexeme.start, lexeme.end),
                    self.result(&lexeme),
                ]
            });
        }
        page.heading("Tokens");
        let code = |rule: &crate::spec::Rule| matches!(rule.action, Action::Code { .. });
        if self.runner.spec.rules.iter().any(code) {
            page.say("Callbacks and actions are not run. They may drop a token, change its span or change the mode.");
        }
        page.add(tokens);
    }

    pub(super) fn skips_bom(&self) -> bool {
        self.runner.spec.options.skips_bom() && self.prepared.rules.pattern.is_none()
    }

    fn tell(&mut self, lexeme: &Lexeme, input: &Input<'_>, page: &mut Page) {
        let mode = match self.show.modes.len() {
            1 => String::new(),
            _ => format!(", in mode {}", self.show.modes[lexeme.mode.index()]),
        };
        page.say(format!("From byte {}{mode}:", input.offsets[lexeme.start]));
        let header = [
            "read",
            "state",
            "minimal",
            "accepts",
            self.meanings.heading(),
        ];
        page.tabulate(&header, &lexeme.visits, |&(via, at, state)| {
            let read = match via {
                Via::Start => String::new(),
                Via::Read => input.quote(at - 1, at),
                Via::Answer(assertion, holds) => self.show.labels.assertion(assertion, holds),
            };
            let winner = self
                .work
                .matches(state)
                .first()
                .map(|&rule| self.show.rule(rule).unwrap_or("yes".into()));
            vec![
                read,
                lettered(state),
                numbered(self.images[state.index()]),
                winner.unwrap_or_default(),
                self.meanings.of(state),
            ]
        });

        let died = lexeme
            .visits
            .last()
            .is_some_and(|visit| visit.2 == StateId::DEAD);
        let mut lines = vec![
            if died {
                "The DFA dies."
            } else {
                "The input ends."
            }
            .to_owned(),
        ];
        let token = input.quote(lexeme.start, lexeme.end);
        match lexeme.last_accept {
            None => lines.push(format!("No state accepted, so {token} is an error.")),
            Some((end, state)) => {
                let back_up = match lexeme.reached - end {
                    0 => "no back-up is needed".into(),
                    len => format!(
                        "the scanner backs up {}, over {}",
                        count(
                            len,
                            if self.show.labels.bytes {
                                "byte"
                            } else {
                                "character"
                            }
                        ),
                        input.quote(end, lexeme.reached)
                    ),
                };
                lines.push(format!(
                    "The last accept was {} in state {}: {back_up}.",
                    input.quote(lexeme.start, end),
                    lettered(state)
                ));
                lines.extend(self.verdict(state));
                if lexeme.end < end {
                    lines.push(format!(
                        "The token is {token}: the trailing context {} is given back.",
                        input.quote(lexeme.end, end)
                    ));
                }
            }
        }
        if lexeme.next_mode != lexeme.mode {
            lines.push(format!(
                "The mode becomes {}.",
                self.show.modes[lexeme.next_mode.index()]
            ));
        }
        page.tabulate(&[], lines, |line| vec![line]);
    }

    fn result(&self, lexeme: &Lexeme) -> String {
        match (lexeme.rule, lexeme.failed) {
            (None, _) => "error: no rule matches".into(),
            (_, Some(ModeChange::Pop)) => "error: a pop with nothing pushed".into(),
            (_, Some(_)) => "error: the mode stack is full".into(),
            (Some(rule), None) => self.outcome(rule),
        }
    }

    /// What a match of `rule` gives.
    pub(super) fn outcome(&self, rule: RuleId) -> String {
        match (
            self.show.rules.get(rule.index()),
            self.runner.spec.rules[rule.index()].action,
        ) {
            (Some((number, _)), Action::Skip | Action::Code { yields: false }) => {
                format!("skipped ({number})")
            }
            _ => self.show.rule(rule).unwrap_or("match".into()),
        }
    }

    /// Which rule wins if `state` is the last accept, and why.
    pub(super) fn verdict(&self, state: StateId) -> Option<String> {
        let matches = self.work.matches(state);
        let (&winner, losers) = matches.split_first()?;
        let name = self.show.rule(winner)?;
        if losers.is_empty() {
            return Some(format!("{name} wins: it alone has the longest match."));
        }
        let spec = self.runner.spec;
        let reason = |&loser: &RuleId| {
            let [ours, theirs] =
                [winner, loser].map(|rule| priority(&self.prepared.patterns, rule).unwrap_or(0));
            let [literal, other_literal] =
                [winner, loser].map(|rule| spec.rules[rule.index()].literal);
            let why = match spec.options.order {
                Order::Priority if ours != theirs => {
                    format!("its priority is {ours} against {theirs}")
                }
                Order::Priority if literal && !other_literal => {
                    format!("at equal priority, {ours}, a literal beats a regex")
                }
                _ => "it is written first".into(),
            };
            format!(
                "over {} because {why}",
                self.show.rule(loser).unwrap_or_default()
            )
        };
        let reasons = self.list.join("; ", losers.iter().map(reason));
        Some(format!("At equal length, {name} wins {reasons}."))
    }
}
