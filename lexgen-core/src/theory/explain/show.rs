//! Names for states, rules and assertions, and the tables of automata that use them.

use std::collections::HashMap;

use crate::alphabet::Unit;
use crate::dfa::{Assertion, StateId, StateKind};
use crate::prepare::{Leaf, Question};
use crate::spec::{Class, Look, Node, NodeId, RuleId};
use crate::theory::automaton::{Automaton, Nfa};
use crate::theory::chars::{CharSet, Labels, visible};
use crate::theory::construct::Prepared;
use crate::theory::page::Page;
use crate::theory::term::Terms;

/// The longest label that heads a column of its own.
const WIDEST_HEADER: usize = 14;

/// A, B, …, Z, AA, AB, …: the states of a DFA that is not yet minimal.
pub fn letters(mut number: usize) -> String {
    let mut name = String::new();
    loop {
        name.insert(0, char::from(b'A' + (number % 26) as u8));
        match (number / 26).checked_sub(1) {
            Some(rest) => number = rest,
            None => return name,
        }
    }
}

pub fn lettered(state: StateId) -> String {
    state.index().checked_sub(1).map_or("-".into(), letters)
}

pub fn numbered(state: StateId) -> String {
    match state {
        StateId::DEAD => "-".into(),
        _ => state.0.to_string(),
    }
}

pub struct Show {
    pub labels: Labels,
    /// Each rule's number and name. Empty for a single language.
    pub rules: Vec<(usize, String)>,
    pub modes: Vec<String>,
}

impl Show {
    /// For a single language without assertions.
    pub fn plain() -> Self {
        Self {
            labels: Labels::brief(),
            rules: Vec::new(),
            modes: Vec::new(),
        }
    }

    /// `numbers` has each rule's place in the whole spec.
    pub fn new(prepared: &Prepared<'_>, numbers: Vec<usize>) -> Self {
        let spec = &prepared.rules.spec;
        let mut labels = Labels::brief();
        labels.bytes = prepared.patterns.alphabet.unit == Unit::Byte;
        labels.definitions = definitions(prepared);
        describe_assertions(prepared, &mut labels);
        let rules = numbers
            .into_iter()
            .zip(spec.rules.iter().map(|rule| visible(&rule.name)));
        Self {
            labels,
            rules: rules.filter(|_| prepared.rules.pattern.is_none()).collect(),
            modes: spec.modes.iter().map(|mode| visible(&mode.name)).collect(),
        }
    }

    /// A rule's name with its number, as names repeat.
    pub fn rule(&self, rule: RuleId) -> Option<String> {
        let (number, name) = self.rules.get(rule.index())?;
        Some(format!("{name} ({number})"))
    }

    /// A state's name behind `->` if it is a start and `*` if it accepts.
    fn marked(name: String, start: bool, accepting: bool) -> String {
        let marks = [
            if start { "->" } else { "" },
            if accepting { "*" } else { "" },
        ];
        format!("{:>3}{name}", marks.concat())
    }

    fn say_starts(&self, starts: impl Iterator<Item = String>, page: &mut Page) {
        if self.modes.len() > 1 {
            let starts = self
                .modes
                .iter()
                .zip(starts)
                .map(|(mode, start)| format!("{mode} in {start}"));
            page.say(format!(
                "The modes start: {}.",
                page.lister().join(", ", starts)
            ));
        }
    }

    pub fn nfa(&self, nfa: &Nfa, page: &mut Page) {
        self.say_starts(nfa.starts.iter().map(|&start| nfa.name(start)), page);
        let header = &["state", "moves", "accepts"][..if self.rules.is_empty() { 2 } else { 3 }];
        let list = page.lister();
        page.tabulate(header, nfa.states.iter().enumerate(), |(id, state)| {
            let moves = state.edges.iter().map(|&(label, to)| {
                format!("{} → {}", nfa.show(label, &self.labels), nfa.name(to))
            });
            let name = Self::marked(
                nfa.name(id),
                nfa.starts.contains(&id),
                state.accepts.is_some(),
            );
            let rule = state.accepts.and_then(|rule| self.rule(rule));
            [name, list.join(",  ", moves)]
                .into_iter()
                .chain(rule)
                .collect()
        });
    }

    /// What a state accepts or asks, beyond what its mark says.
    pub fn remark(
        &self,
        automaton: &Automaton,
        state: StateId,
        name: impl Fn(StateId) -> String,
    ) -> Option<String> {
        match automaton.kind(state) {
            StateKind::Accept(rule) => self.rule(rule),
            StateKind::Test { assertion, yes, no } => Some(format!(
                "{}? yes {}, no {}",
                self.labels.assertion(assertion, true),
                name(yes),
                name(no)
            )),
            _ => None,
        }
    }

    /// A transition table. `meaning` heads and fills a last column that says what states stand for.
    pub fn dfa(
        &self,
        automaton: &Automaton,
        name: impl Fn(StateId) -> String,
        meaning: (&str, &mut dyn FnMut(StateId) -> String),
        page: &mut Page,
    ) {
        self.say_starts(automaton.starts.iter().map(|&start| name(start)), page);
        let classes = automaton.used_classes();
        let grid = page.fits(classes.len());
        let label = |&class: &usize| self.labels.set(&automaton.alphabet.classes()[class]);
        let columns: Vec<_> = classes.iter().filter(|_| grid).map(label).collect();
        let grid = grid
            && columns
                .iter()
                .all(|label| label.chars().count() <= WIDEST_HEADER);
        let tests = automaton.assertions().next().is_some();
        let remarks = match (self.rules.is_empty(), tests) {
            (true, false) => None,
            (true, true) => Some("asks"),
            (false, false) => Some("accepts"),
            (false, true) => Some("accepts or asks"),
        };
        // The widest column goes last.
        let mut header = vec!["state".to_owned()];
        header.extend(columns.into_iter().filter(|_| grid));
        header.extend(
            remarks
                .into_iter()
                .chain([meaning.0])
                .chain((!grid).then_some("moves"))
                .map(String::from),
        );
        let (mut table, list) = (page.table(header), page.lister());
        for state in automaton.live_states() {
            table.push(|| {
                let mut row = vec![Self::marked(
                    name(state),
                    automaton.starts.contains(&state),
                    automaton.accepts(state),
                )];
                row.extend(
                    classes
                        .iter()
                        .filter(|_| grid)
                        .map(|&class| name(automaton.row(state)[class])),
                );
                row.extend(
                    remarks.map(|_| self.remark(automaton, state, &name).unwrap_or_default()),
                );
                row.push(meaning.1(state));
                if !grid {
                    let moves = automaton.edges(state).into_iter();
                    row.push(list.join(
                        ",  ",
                        moves.map(|(set, to)| format!("{} → {}", self.labels.set(&set), name(to))),
                    ));
                }
                row
            });
        }
        page.add(table);
    }
}

/// The sets that definitions match one character of, where that is all they match.
fn definitions(prepared: &Prepared<'_>) -> HashMap<CharSet, String> {
    let spec = &prepared.rules.spec;
    let (mut sets, mut names) = (HashMap::new(), HashMap::new());
    for (id, node) in spec.forest.nodes().iter().enumerate() {
        let id = NodeId::new(id);
        let set = match (prepared.patterns.leaf(id), node) {
            (Leaf::Set(set), _) => Some(prepared.set(set).clone()),
            (_, Node::Named { body, .. }) => sets.get(body).cloned(),
            (_, Node::Alt(choices)) => choices.iter().try_fold(CharSet::empty(), |all, choice| {
                Some(all.union(sets.get(choice)?))
            }),
            _ => None,
        };
        if let (Some(set), Node::Named { definition, .. }) = (&set, node) {
            // A lone character is clearer as itself.
            if set.only().is_none() {
                names
                    .entry(set.clone())
                    .or_insert_with(|| spec.definitions[definition.index()].name.clone());
            }
        }
        sets.extend(set.map(|set| (id, set)));
    }
    names
}

/// A look-ahead's own assertions come before it, so each description can use the earlier ones.
fn describe_assertions(prepared: &Prepared<'_>, labels: &mut Labels) {
    let patterns = &prepared.patterns;
    let mut looks = HashMap::new();
    for (id, node) in patterns.spec.forest.nodes().iter().enumerate() {
        if let (
            Leaf::Assertion(assertion),
            Node::Assert {
                assertion: look, ..
            },
        ) = (patterns.leaf(NodeId::new(id)), node)
        {
            looks.entry(assertion.index()).or_insert(look);
        }
    }
    let of_chars = Labels::brief();
    let (mut terms, mut lowered) = (Terms::new(prepared.limits(), ""), HashMap::new());
    for (assertion, info) in patterns.assertions.iter().enumerate() {
        let set = |class: &Class| match class {
            Class::Chars(_) if labels.bytes => of_chars.set(&CharSet::of_class(class)),
            _ => labels.set(&CharSet::of_class(class)),
        };
        let text = match (&info.question, looks.get(&assertion)) {
            (Question::Simple(Assertion::AtStart), _) => "at start".into(),
            (Question::Simple(Assertion::AtEnd), _) => "at end".into(),
            (Question::Simple(Assertion::After(class)), _) => format!("after {}", set(class)),
            (Question::Simple(Assertion::Before(class)), _) | (_, Some(Look::Before(class))) => {
                format!("before {}", set(class))
            }
            (_, look) => {
                let term = match look {
                    Some(Look::Ahead(body)) => prepared.lower(*body, &mut terms, &mut lowered).ok(),
                    _ => None,
                };
                term.map_or(format!("look-ahead {}", assertion + 1), |term| {
                    format!("before {}", terms.print(term, labels))
                })
            }
        };
        labels.assertions.push(text);
    }
}
