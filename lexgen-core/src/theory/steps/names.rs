//! What states, rules, sets and assertions are called on a page.

use std::collections::HashMap;

use crate::alphabet::Unit;
use crate::dfa::{Assertion, StateId};
use crate::prepare::{Leaf, Question};
use crate::spec::{Class, Look, Node, NodeId, RuleId};
use crate::theory::chars::{CharSet, Labels, visible};
use crate::theory::construct::Prepared;
use crate::theory::page::Page;
use crate::theory::term::Terms;

/// A, B, …, Z, AA, AB, …, from 0.
fn letters(number: usize) -> String {
    let before = (number / 26).checked_sub(1).map_or(String::new(), letters);
    format!("{before}{}", char::from(b'A' + (number % 26) as u8))
}

/// A state of a DFA that is not yet minimal.
pub fn lettered(state: StateId) -> String {
    state.index().checked_sub(1).map_or("-".into(), letters)
}

/// A state of a minimal DFA.
pub fn numbered(state: StateId) -> String {
    match state {
        StateId::DEAD => "-".into(),
        _ => state.0.to_string(),
    }
}

/// A page, and the names to write on it. A single language has no rules and no modes.
pub struct Steps<'a> {
    pub page: &'a Page,
    pub labels: Labels,
    pub rules: Vec<String>,
    /// Each rule's number in the whole spec, of which the page may show a part.
    pub numbers: Vec<usize>,
    pub modes: Vec<String>,
}

impl<'a> Steps<'a> {
    /// For a single language without assertions.
    pub fn plain(page: &'a Page) -> Self {
        Self {
            page,
            labels: Labels::brief(),
            rules: Vec::new(),
            numbers: Vec::new(),
            modes: Vec::new(),
        }
    }

    pub fn new(page: &'a Page, prepared: &Prepared, numbers: Vec<usize>) -> Self {
        let (spec, mut steps) = (&prepared.rules.spec, Self::plain(page));
        steps.labels.bytes = prepared.patterns.alphabet.unit == Unit::Byte;
        steps.labels.definitions = definitions(prepared);
        describe_assertions(prepared, &mut steps.labels);
        steps.modes = spec.modes.iter().map(|mode| visible(&mode.name)).collect();
        if prepared.rules.pattern.is_none() {
            steps.rules = spec.rules.iter().map(|rule| visible(&rule.name)).collect();
            steps.numbers = numbers;
        }
        steps
    }

    /// A rule's name with its number, as names repeat.
    pub fn rule(&self, rule: RuleId) -> Option<String> {
        let name = self.rules.get(rule.index())?;
        Some(format!("{name} ({})", self.numbers[rule.index()]))
    }

    /// What one move of the automata reads.
    pub fn unit(&self) -> &'static str {
        match self.labels.bytes {
            true => "byte",
            false => "character",
        }
    }
}

/// The sets that definitions match one character of, where that is all they match.
fn definitions(prepared: &Prepared) -> HashMap<CharSet, String> {
    let spec = &prepared.rules.spec;
    let (mut sets, mut names) = (HashMap::new(), HashMap::new());
    for (id, node) in (0..).map(NodeId).zip(spec.forest.nodes()) {
        let add = |all: CharSet, choice| Some(all.union(sets.get(choice)?));
        let set = match (prepared.patterns.leaf(id), node) {
            (Leaf::Set(set), _) => Some(prepared.set(set).clone()),
            (_, Node::Named { body, .. } | Node::Group { body, .. }) => sets.get(body).cloned(),
            (_, Node::Alt(choices)) => choices.iter().try_fold(CharSet::empty(), add),
            _ => None,
        };
        let Some(set) = set else { continue };
        // A lone character is clearer as itself.
        if let (Node::Named { definition, .. }, None) = (node, set.only()) {
            let name = &spec.definitions[definition.index()].name;
            names.entry(set.clone()).or_insert_with(|| name.clone());
        }
        sets.insert(id, set);
    }
    names
}

/// A look-ahead's own assertions come before it, so each description can use the earlier ones.
fn describe_assertions(prepared: &Prepared, labels: &mut Labels) {
    let (patterns, mut looks) = (&prepared.patterns, HashMap::new());
    for (id, node) in (0..).map(NodeId).zip(patterns.spec.forest.nodes()) {
        if let (Leaf::Assertion(id), Node::Assert { assertion, .. }) = (patterns.leaf(id), node) {
            looks.entry(id.index()).or_insert(assertion);
        }
    }
    let of_chars = Labels::brief();
    let (mut terms, mut lowered) = (Terms::new(prepared.limits(), ""), HashMap::new());
    for (id, info) in patterns.assertions.iter().enumerate() {
        let set = |class: &Class| match class {
            Class::Chars(_) if labels.bytes => of_chars.set(&CharSet::of_class(class)),
            _ => labels.set(&CharSet::of_class(class)),
        };
        let text = match (&info.question, looks.get(&id)) {
            (Question::Simple(Assertion::AtStart), _) => Some("at start".into()),
            (Question::Simple(Assertion::AtEnd), _) => Some("at end".into()),
            (Question::Simple(Assertion::After(class)), _) => Some(format!("after {}", set(class))),
            (Question::Simple(Assertion::Before(class)), _) | (_, Some(Look::Before(class))) => {
                Some(format!("before {}", set(class)))
            }
            (_, Some(Look::Ahead(body))) => {
                let term = prepared.lower(*body, &mut terms, &mut lowered).ok();
                term.map(|term| format!("before {}", terms.print(term, labels)))
            }
            _ => None,
        };
        let numbered = format!("look-ahead {}", id + 1);
        labels.assertions.push(text.unwrap_or(numbered));
    }
}
