//! A run, told in tables and words: the states of each lexeme, then the list of tokens.

use super::run::{Lexeme, Via};
use super::verdict::Report;
use crate::dfa::StateId;
use crate::spec::{Action, ModeChange, Rule};
use crate::theory::chars::{count, quote, quote_bytes};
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
    fn quote(&self, start: usize, end: usize) -> String {
        quote_bytes(&self.text.as_bytes()[self.offsets[start]..self.offsets[end]])
    }
}

impl Report<'_> {
    pub fn trace(&self, text: &str) {
        let (page, runner, bytes) = (self.steps.page, &self.runner, self.steps.labels.bytes);
        let is_skipped = |&unit: &_| self.skips_bom() && unit == (0, '\u{FEFF}');
        let (mut offsets, units): (Vec<_>, Vec<_>) = match bytes {
            true => text.bytes().map(char::from).enumerate().unzip(),
            false => text.char_indices().skip_while(is_skipped).unzip(),
        };
        offsets.push(text.len());
        let input = Input { text, offsets };

        page.heading(match text.len() <= IN_HEADING {
            true => format!("Run on {}", quote(text)),
            false => "Run on the input".into(),
        });
        if self.prepared.rules.pattern.is_some() {
            let start = runner.guarded.automaton.starts[0];
            let whole = runner.guarded.match_ends(start, &units, 0).last() == Some(units.len());
            let verb = if whole { "matches" } else { "does not match" };
            page.say(format!(
                "The pattern {verb} the whole input. A scanner takes the longest match at each \
                 place in turn:"
            ));
        }
        if runner.spec.options.bytes && !bytes && !text.is_ascii() {
            page.say(
                "This scanner reads bytes, so its errors can end within a character. Here they \
                 take whole ones.",
            );
        }
        let mut tokens = page.table(["bytes", "text", "result"]);
        for (nth, lexeme @ Lexeme { start, end, .. }) in runner.run(&units).enumerate() {
            if start < units.len() && nth < page.room(TOLD) {
                self.visits(&lexeme, &input);
                page.tabulate(&[], self.conclusions(&lexeme, &input), |line| [line]);
            }
            let span = format!("{:?}", input.offsets[start]..input.offsets[end]);
            tokens.push(|| [span, input.quote(start, end), self.result(&lexeme)]);
        }
        page.heading("Tokens");
        let has_code = |rule: &Rule| matches!(rule.action, Action::Code { .. });
        if runner.spec.rules.iter().any(has_code) {
            page.say(
                "Callbacks and actions are not run. They may drop a token, change its span or \
                 change the mode.",
            );
        }
        page.add(tokens);
    }

    /// A row for each state that the DFA passed through.
    fn visits(&self, lexeme: &Lexeme, input: &Input) {
        let (steps, page, from) = (self.steps, self.steps.page, input.offsets[lexeme.start]);
        page.say(match &steps.modes[..] {
            [_] => format!("From byte {from}:"),
            modes => format!("From byte {from}, in mode {}:", modes[lexeme.mode.index()]),
        });
        let meaning = meaning_heading(self.work);
        let header = &["read", "state", "minimal", "accepts", meaning];
        page.tabulate(header, &lexeme.visits, |&(via, state)| {
            let read = match via {
                Via::Start => String::new(),
                Via::Read(at) => input.quote(at, at + 1),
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
    fn conclusions(&self, lexeme: &Lexeme, input: &Input) -> Vec<String> {
        let mut lines = match lexeme.visits.last() {
            Some((_, StateId::DEAD)) => vec!["The DFA dies.".to_owned()],
            _ => vec!["The input ends.".to_owned()],
        };
        let token = input.quote(lexeme.start, lexeme.end);
        let Some((end, state)) = lexeme.last_accept else {
            lines.push(format!("No state accepted, so {token} is an error."));
            return lines;
        };
        let (matched, name) = (input.quote(lexeme.start, end), lettered(state));
        let mut accept = format!("The last accept was {matched} in state {name}: ");
        if end < lexeme.reached {
            let distance = count(lexeme.reached - end, self.steps.unit());
            let over = input.quote(end, lexeme.reached);
            accept += &format!("the scanner backs up {distance}, over {over}.");
        } else {
            accept += "no back-up is needed.";
        }
        lines.push(accept);
        lines.extend(self.verdict(state));
        if lexeme.end < end {
            let context = format!("the trailing context {}", input.quote(lexeme.end, end));
            lines.push(format!("The token is {token}: {context} is given back."));
        }
        if lexeme.next_mode != lexeme.mode {
            let mode = &self.steps.modes[lexeme.next_mode.index()];
            lines.push(format!("The mode becomes {mode}."));
        }
        lines
    }

    fn result(&self, lexeme: &Lexeme) -> String {
        match (lexeme.rule, lexeme.failed) {
            _ if lexeme.is_cycle => "error: a cycle of empty matches".into(),
            (None, _) => "error: no rule matches".into(),
            (_, Some(ModeChange::Pop)) => "error: a pop with nothing pushed".into(),
            (_, Some(_)) => "error: the mode stack is full".into(),
            (Some(rule), None) => self.outcome(rule),
        }
    }
}
