//! A run, told in tables and words: the states of each lexeme, then the list of tokens.

use lexgen_runtime::__private::Step;

use super::run::{Lexeme, Runner};
use super::verdict::Report;
use crate::dfa::StateId;
use crate::search::{Via, Visit};
use crate::spec::{Action, Rule, RuleId};
use crate::theory::chars::{count, quote, quote_bytes};
use crate::theory::error::Result;
use crate::theory::rules::error_name;
use crate::theory::steps::{lettered, meaning_heading, numbered};

/// The most lexemes that are told step by step, short of `full`. Each takes half a screen.
const TOLD: usize = 20;
/// The longest input that fits in a heading.
const IN_HEADING: usize = 60;

/// The input, with the offset in bytes of each unit that the DFA reads, and of the end.
struct Input<'a> {
    text: &'a str,
    offsets: Vec<usize>,
}

impl Input<'_> {
    /// The number of units before a byte.
    fn units_to(&self, byte: usize) -> usize {
        self.offsets.partition_point(|&offset| offset < byte)
    }

    fn quote(&self, start: usize, end: usize) -> String {
        quote_bytes(&self.text.as_bytes()[self.offsets[start]..self.offsets[end]])
    }
}

impl Report<'_> {
    pub fn trace(&self, text: &str) -> Result<()> {
        let (page, spec, bytes) = (self.steps.page, self.spec(), self.steps.labels.bytes);
        let is_skipped = |&unit: &_| self.skips_bom() && unit == (0, '\u{FEFF}');
        let (mut offsets, units): (Vec<_>, Vec<_>) = match bytes {
            true => text.bytes().map(char::from).enumerate().unzip(),
            false => text.char_indices().skip_while(is_skipped).unzip(),
        };
        offsets.push(text.len());
        let (input, replay) = (Input { text, offsets }, self.guarded.replay(&units));

        page.heading(match text.len() <= IN_HEADING {
            true => format!("Run on {}", quote(text)),
            false => "Run on the input".into(),
        });
        if self.prepared.rules.pattern.is_some() {
            let whole =
                (replay.accepts(replay.dfa.starts[0], 0)).any(|(_, end)| end == units.len());
            let verb = if whole { "matches" } else { "does not match" };
            page.say(format!(
                "The pattern {verb} the whole input. A scanner takes the longest match at each \
                 place in turn:"
            ));
        }
        if spec.options.bytes && !bytes && !text.is_ascii() {
            page.say(
                "This scanner reads bytes, so its errors can end within a character. Here they \
                 take whole ones.",
            );
        }
        let mut tokens = page.table(["bytes", "text", "result"]);
        let runner = Runner::new(self.prepared, self.work, text)?;
        for (nth, lexeme) in runner.run(text, &input.offsets).enumerate() {
            let [start, end] = [lexeme.span.start, lexeme.span.end].map(|at| input.units_to(at));
            if start < units.len() && nth < page.room(TOLD) {
                let visits =
                    Vec::from_iter(replay.walk(replay.dfa.starts[lexeme.mode.index()], start));
                self.visits(&lexeme, &visits, &input);
                page.tabulate(&[], self.conclusions(&lexeme, &visits, &input), |line| {
                    [line]
                });
            }
            let result = || match lexeme.step {
                Step::Match(rule) => self.outcome(RuleId(rule)),
                error => error_name(error).into(),
            };
            tokens.push(|| {
                [
                    format!("{:?}", lexeme.span),
                    input.quote(start, end),
                    result(),
                ]
            });
        }
        page.heading("Tokens");
        let has_code = |rule: &Rule| matches!(rule.action, Action::Code { .. });
        if spec.rules.iter().any(has_code) {
            page.say(
                "Callbacks and actions are not run. They may drop a token, change its span or \
                 change the mode.",
            );
        }
        page.add(tokens);
        Ok(())
    }

    /// A row for each state that the DFA passed through.
    fn visits(&self, lexeme: &Lexeme, visits: &[Visit], input: &Input) {
        let (steps, page, from) = (self.steps, self.steps.page, lexeme.span.start);
        page.say(match &steps.modes[..] {
            [_] => format!("From byte {from}:"),
            modes => format!("From byte {from}, in mode {}:", modes[lexeme.mode.index()]),
        });
        let meaning = meaning_heading(self.work);
        let header = &["read", "state", "minimal", "accepts", meaning];
        page.tabulate(header, visits, |&(via, state, at)| {
            let read = match via {
                Via::Start => String::new(),
                Via::Read => input.quote(at - 1, at),
                Via::Answer(assertion, holds) => steps.labels.assertion(assertion, holds),
            };
            let accepts = match self.work.matches(state).first() {
                Some(&rule) => steps.rule(rule).unwrap_or("yes".into()),
                None => String::new(),
            };
            let minimal = numbered(self.images[state.index()]);
            let meaning = steps.meaning(self.work, state);
            [read, lettered(state), minimal, accepts, meaning]
        });
    }

    /// Why the walk stopped, and what the scanner made of it.
    fn conclusions(&self, lexeme: &Lexeme, visits: &[Visit], input: &Input) -> Vec<String> {
        let [start, token_end] = [lexeme.span.start, lexeme.span.end].map(|at| input.units_to(at));
        let (stop, reached) = match visits[visits.len() - 1] {
            (Via::Read, StateId::DEAD, at) => ("The DFA dies.", at - 1),
            (_, StateId::DEAD, at) => ("The DFA dies.", at),
            (.., at) => ("The input ends.", at),
        };
        let (mut lines, token) = (vec![stop.to_owned()], input.quote(start, token_end));
        let accepts =
            |&&(_, state, at): &&Visit| at > start && self.guarded.automaton.accepts(state);
        if let Some(&(_, state, end)) = visits.iter().rfind(accepts) {
            let (matched, name) = (input.quote(start, end), lettered(state));
            let mut accept = format!("The last accept was {matched} in state {name}: ");
            if end < reached {
                let distance = count(reached - end, self.steps.unit());
                let over = input.quote(end, reached);
                accept += &format!("the scanner backs up {distance}, over {over}.");
            } else {
                accept += "no back-up is needed.";
            }
            lines.push(accept);
            lines.extend(self.verdict(state));
            if token_end < end {
                let context = format!("the trailing context {}", input.quote(token_end, end));
                lines.push(format!("The token is {token}: {context} is given back."));
            }
        } else if lexeme.step == Step::Unmatched {
            lines.push(format!("No state accepted, so {token} is an error."));
        } else {
            lines.push(format!(
                "No state accepted, so the fallback rule takes {token}: all up to the next match."
            ));
        }
        if lexeme.next_mode != lexeme.mode {
            let mode = &self.steps.modes[lexeme.next_mode.index()];
            lines.push(format!("The mode becomes {mode}."));
        }
        lines
    }
}
