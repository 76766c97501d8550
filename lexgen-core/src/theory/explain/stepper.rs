//! The box in the HTML page that steps through input, and the data that its script runs on.
//!
//! The reader can type any input, so the page holds the DFA as JSON. `scan.js` runs it as the
//! engine does, and `stepper.js` shows one step at a time.

use itertools::Itertools;
use lexgen_runtime::__private::STACK_LIMIT;
use serde_json::{Value, json};

use super::verdict::Report;
use crate::dfa::{AssertionId, StateId, StateKind};
use crate::followpos::{Goal, Root, Source};
use crate::spec::{ModeChange, ModeId, RuleId, Unmatched};
use crate::theory::automaton::Question;
use crate::theory::construct::{Work, parts};
use crate::theory::error::Result;
use crate::theory::page::escape;
use crate::theory::rules::end_rule;
use crate::theory::steps::{IN_HTML, lettered};

pub fn panel(input: &str) -> String {
    // A parser drops a newline that comes first in a text area, so there is one to drop.
    format!(
        r#"<section id="panel">
<label>Input <textarea id="input" rows="2" spellcheck="false">
{}</textarea></label>
<button id="reset">Reset</button> <button id="back">Back</button> <button id="step">Step</button> <button id="finish">Finish</button>
<div id="tape"></div><div id="status" aria-live="polite"></div><div id="tokens"></div>
</section>
"#,
        escape::html(input)
    )
}

impl Report<'_> {
    pub fn script(mut self) -> Result<String> {
        // For each rule with trailing context, the starts of its head and its tail.
        let mut splits = vec![None; self.spec().rules.len()];
        for root in &self.prepared.roots {
            let mut append = |part| {
                let part = Root::part(Source::Language(part), Goal::Found, root.rule);
                let part = self.prepared.automaton(part);
                part.map(|part| self.guarded.automaton.append(&part).0)
            };
            if let [head, tail] = parts(root)[..] {
                splits[root.rule.index()] = Some([append(head)?, append(tail)?]);
            }
        }
        let (spec, steps, dfa) = (self.spec(), self.steps, &self.guarded.automaton);
        let (options, fallbacks) = (&spec.options, spec.fallbacks());
        let question = |(question, assertion): (&Question, u32)| {
            let (kind, state) = match *question {
                Question::AtStart => ("start", StateId::DEAD),
                Question::AtEnd => ("end", StateId::DEAD),
                Question::Behind(state) => ("behind", state),
                Question::Ahead(state) => ("ahead", state),
            };
            let text = |holds| steps.labels.assertion(AssertionId(assertion), holds);
            json!({ "kind": kind, "state": state.0, "texts": [text(false), text(true)] })
        };
        let mode = |(mode, name): (usize, &String)| {
            present(json!({
                "name": name,
                "start": dfa.starts[mode].0,
                "endRule": end_rule(spec, ModeId::new(mode)).map(|rule| rule.0),
                "fallback": fallbacks[mode].map(|rule| rule.0),
            }))
        };
        let drawn = match self.work {
            Work::Thompson(work) => steps.graph(&work.nfa, IN_HTML).nodes,
            _ => Vec::new(),
        };
        let drawn = drawn.iter().map(|node| node.state).collect_vec();
        let data = escape::script(&json!({
            "intervals": dfa.alphabet.intervals().collect_vec(),
            "states": dfa.states().map(|state| self.state(state, &drawn)).collect_vec(),
            "questions": self.guarded.questions.iter().zip(0..).map(question).collect_vec(),
            "rules": splits.iter().enumerate().map(|(rule, &split)| self.rule(rule, split)).collect_vec(),
            "modes": steps.modes.iter().enumerate().map(mode).collect_vec(),
            "readsBytes": steps.labels.bytes,
            "byteSource": options.bytes,
            "skipsBom": self.skips_bom(),
            "longErrors": options.unmatched == Unmatched::AllRead,
            "stackLimit": STACK_LIMIT,
        }));
        let (scan, stepper) = (include_str!("scan.js"), include_str!("stepper.js"));
        Ok(format!("const lexer = {data};\n{scan}{stepper}"))
    }

    /// `drawn` has the states of the NFA that its picture shows.
    fn state(&self, state: StateId, drawn: &[usize]) -> Value {
        let dfa = &self.guarded.automaton;
        // Runs of equal targets, each as its first class and the target.
        let runs = (0..).zip(dfa.row(state)).dedup_by(|a, b| a.1 == b.1);
        let mut data = json!({ "row": runs.flat_map(|(class, to)| [class, to.0]).collect_vec() });
        match dfa.kind(state) {
            StateKind::Accept(rule) => data["rule"] = json!(rule.0),
            StateKind::Test { assertion, yes, no } => {
                data["test"] = json!([assertion.0, no.0, yes.0]);
            }
            _ => {}
        }
        // The states past the construction's own serve look-around and trailing context.
        if let Some(image) = self.images.get(state.index()) {
            let held = match self.work {
                Work::Thompson(work) => work.closure(state),
                _ => &[],
            };
            data["nfa"] = json!(held.iter().filter(|id| drawn.contains(id)).collect_vec());
            data["name"] = json!(lettered(state) + " = " + &self.steps.meaning(self.work, state));
            data["minimal"] = json!(image.0);
            data["verdict"] = json!(self.verdict(state));
        }
        present(data)
    }

    fn rule(&self, rule: usize, split: Option<[u32; 2]>) -> Value {
        let change = |change: &ModeChange| match change {
            ModeChange::Begin(mode) => json!(["begin", mode.0]),
            ModeChange::Push(mode) => json!(["push", mode.0]),
            ModeChange::Pop => json!(["pop"]),
        };
        present(json!({
            "outcome": self.outcome(RuleId::new(rule)),
            "changes": self.spec().rules[rule].changes.iter().map(change).collect_vec(),
            "split": split,
        }))
    }
}

/// The object without its null members, which keeps a large page small.
fn present(mut object: Value) -> Value {
    if let Value::Object(members) = &mut object {
        members.retain(|_, member| !member.is_null());
    }
    object
}
