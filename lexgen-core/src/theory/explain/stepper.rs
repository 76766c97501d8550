//! The box in the HTML page that steps through input, and the data that its script runs on.

use std::fmt::Write;

use lexgen_runtime::__private::STACK_LIMIT;

use super::{Report, lettered};
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::spec::{ModeChange, ModeId, RuleId, Unmatched};
use crate::theory::automaton::Question;
use crate::theory::page::escape;

pub fn panel(input: &str) -> String {
    // A parser drops a newline that comes first in a text area, so there is one to drop.
    format!(
        "<section id=\"panel\">\n<label>Input <textarea id=\"input\" rows=\"2\" spellcheck=\"false\">\n{}</textarea></label>\n\
         <button id=\"reset\">Reset</button> <button id=\"back\">Back</button> \
         <button id=\"step\">Step</button> <button id=\"finish\">Finish</button>\n\
         <div id=\"tape\"></div><div id=\"status\" aria-live=\"polite\"></div><div id=\"tokens\"></div>\n</section>\n",
        escape(input)
    )
}

/// A JSON string that cannot end the script element that holds it.
fn string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        let _ = match c {
            '\0'..' ' | '"' | '\\' | '<' | '>' | '&' | '\u{2028}' | '\u{2029}' => {
                write!(out, "\\u{:04x}", c as u32)
            }
            _ => write!(out, "{c}"),
        };
    }
    out + "\""
}

fn array<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

fn object<'a>(members: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let members: Vec<_> = members
        .into_iter()
        .map(|(key, value)| format!("\"{key}\":{value}"))
        .collect();
    format!("{{{}}}", members.join(","))
}

impl Report<'_> {
    /// `drawn` has the states of the NFA that its picture shows.
    pub(super) fn script(&mut self, drawn: &[usize]) -> String {
        let (runner, show) = (self.runner, self.show);
        let (automaton, options) = (&runner.guarded.automaton, &runner.spec.options);
        let states: Vec<_> = automaton
            .states()
            .map(|state| self.state(state, drawn))
            .collect();
        let question = |(assertion, question): (usize, &Question)| {
            let (kind, state) = match *question {
                Question::AtStart => ("start", StateId::DEAD),
                Question::AtEnd => ("end", StateId::DEAD),
                Question::Behind(state) => ("behind", state),
                Question::Ahead(state) => ("ahead", state),
            };
            let texts = [false, true]
                .map(|holds| string(&show.labels.assertion(AssertionId::new(assertion), holds)));
            object([
                ("kind", string(kind)),
                ("state", state.0.to_string()),
                ("texts", array(texts)),
            ])
        };
        let mode = |(mode, name): (usize, &String)| {
            let end_rule = runner
                .end_rule(ModeId::new(mode))
                .map(|rule| ("endRule", rule.0.to_string()));
            object(
                [
                    ("name", string(name)),
                    ("start", automaton.starts[mode].0.to_string()),
                ]
                .into_iter()
                .chain(end_rule),
            )
        };
        let intervals = automaton
            .alphabet
            .intervals()
            .map(|(first, class)| array([first as usize, class]));
        let data = object([
            ("intervals", array(intervals)),
            ("states", array(states)),
            (
                "questions",
                array(runner.guarded.questions.iter().enumerate().map(question)),
            ),
            (
                "rules",
                array((0..runner.spec.rules.len()).map(|rule| self.rule(RuleId::new(rule)))),
            ),
            ("modes", array(show.modes.iter().enumerate().map(mode))),
            ("readsBytes", show.labels.bytes.to_string()),
            ("byteSource", options.bytes.to_string()),
            ("skipsBom", self.skips_bom().to_string()),
            (
                "longErrors",
                (options.unmatched == Unmatched::AllRead).to_string(),
            ),
            ("stackLimit", STACK_LIMIT.to_string()),
        ]);
        format!(
            "const lexer = {data};\n{}{}",
            include_str!("scan.js"),
            include_str!("stepper.js")
        )
    }

    fn state(&mut self, state: StateId, drawn: &[usize]) -> String {
        let automaton = &self.runner.guarded.automaton;
        // Runs of equal targets, each as its first class and the target.
        let mut runs: Vec<_> = automaton
            .row(state)
            .iter()
            .map(|to| to.index())
            .enumerate()
            .collect();
        runs.dedup_by_key(|run| run.1);
        let mut members = vec![(
            "row",
            array(runs.into_iter().flat_map(|(class, to)| [class, to])),
        )];
        match automaton.kind(state) {
            StateKind::Accept(rule) => members.push(("rule", rule.0.to_string())),
            StateKind::Test { assertion, yes, no } => {
                members.push(("test", array([assertion.0, no.0, yes.0])))
            }
            _ => {}
        }
        // The states past the construction's own serve look-around and trailing context.
        if let Some(image) = self.images.get(state.index()) {
            let nfa_states = self.meanings.nfa_states(state).into_iter();
            members.extend([
                (
                    "name",
                    string(&format!(
                        "{} = {}",
                        lettered(state),
                        self.meanings.of(state)
                    )),
                ),
                ("minimal", image.0.to_string()),
                (
                    "nfa",
                    array(nfa_states.filter(|state| drawn.contains(state))),
                ),
            ]);
            members.extend(
                self.verdict(state)
                    .map(|verdict| ("verdict", string(&verdict))),
            );
        }
        object(members)
    }

    fn rule(&self, rule: RuleId) -> String {
        let change = |change: &ModeChange| match change {
            ModeChange::Begin(mode) => array([string("begin"), mode.0.to_string()]),
            ModeChange::Push(mode) => array([string("push"), mode.0.to_string()]),
            ModeChange::Pop => array([string("pop")]),
        };
        let changes = self.runner.spec.rules[rule.index()]
            .changes
            .iter()
            .map(change);
        let split =
            self.runner.splits[rule.index()].map(|(head, tail)| ("split", array([head.0, tail.0])));
        object(
            [
                ("outcome", string(&self.outcome(rule))),
                ("changes", array(changes)),
            ]
            .into_iter()
            .chain(split),
        )
    }
}
