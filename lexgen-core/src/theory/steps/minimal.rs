//! The working of minimisation, and its result in the two forms that a scanner stores.

use itertools::{Itertools, chain};

use super::names::{Steps, lettered};
use crate::dfa::StateId;
use crate::spec::Limits;
use crate::theory::automaton::{Automaton, Pairs};
use crate::theory::chars::count;

/// For each state of `dfa`, the state of `minimal` that takes its place.
pub fn images(dfa: &Automaton, minimal: &Automaton) -> Vec<StateId> {
    // Minimising the two as one numbers their states alike, dropped tests and all.
    let mut both = dfa.table.clone();
    both.starts = dfa.states().collect();
    let mut other = minimal.over(&dfa.alphabet).table;
    other.starts = other.states().collect();
    both.append(&other);
    let merged = crate::minimize::minimize(&both).starts;
    let (old, new) = merged.split_at(dfa.state_count());
    let mut numbers = vec![StateId::DEAD; merged.len()];
    for (state, merged) in new.iter().enumerate().rev() {
        numbers[merged.index()] = StateId::new(state);
    }
    old.iter().map(|merged| numbers[merged.index()]).collect()
}

impl Steps<'_> {
    /// The table of distinguishable pairs, which is how minimisation is taught.
    pub fn pairs(&self, dfa: &Automaton, limits: &Limits) {
        let (page, live) = (self.page, dfa.state_count() - 1);
        page.heading("Distinguishable pairs");
        if live < 2 {
            return page.say("There is no pair of states.");
        } else if live > page.columns() {
            return page.say(format!(
                "A table for {live} states is too large to show. --rule or --mode picks fewer, \
                 and --full shows all."
            ));
        }
        let pairs = match Pairs::of(dfa, limits) {
            Ok(pairs) => pairs,
            Err(error) => return page.say(format!("It is left out: {error}.")),
        };
        page.say(
            "Each cell has a shortest string after which the two states do not accept the same. \
             = marks the pairs that no string tells apart.",
        );
        if dfa.assertions().next().is_some() {
            page.say("Two states that do not ask the same count as different.");
        }
        let columns = dfa.live_states().take(live - 1).map(lettered);
        let mut table = page.table(chain([String::new()], columns));
        for p in dfa.live_states().skip(1) {
            let cell = |q| pairs.witness(p, q, &self.labels).unwrap_or("=".into());
            let cells = dfa.live_states().take_while(|&q| q < p).map(cell);
            table.push(|| chain([lettered(p)], cells).collect_vec());
        }
        page.add(table);
    }

    /// `minimal`, with the states of `dfa` that each of its own merges.
    pub fn minimal(&self, dfa: &Automaton, minimal: &Automaton, name: fn(StateId) -> String) {
        let before = count(dfa.state_count() - 1, "state");
        let after = minimal.state_count() - 1;
        self.page.heading("Minimal DFA");
        self.page.say(format!(
            "Hopcroft's algorithm takes {before} to {after}, not counting the dead state, -."
        ));
        let mut merged = vec![Vec::new(); minimal.state_count()];
        for (state, image) in dfa.states().zip(images(dfa, minimal)) {
            merged[image.index()].push(state);
        }
        let merges = |state: StateId| merged[state.index()].iter().copied().map(lettered);
        self.dfa(minimal, name, "merges", |id| self.page.set(merges(id)));
    }

    pub fn dense(&self, dfa: &Automaton) {
        let (page, classes, unit) = (self.page, dfa.used_classes(), self.unit());
        page.heading("Dense table");
        page.say(format!(
            "The {unit}s that no state tells apart share a class, and each state has a row with a \
             target for each class. State 0 is dead, and so is the target of any other {unit}."
        ));
        page.tabulate(&["class", &format!("{unit}s")], 0..classes.len(), |at| {
            let members = &dfa.alphabet.classes()[classes[at]];
            [at.to_string(), self.labels.set(members)]
        });
        let (shown, left_out) = classes.split_at(classes.len().min(page.columns()));
        let numbers = (0..shown.len()).map(|column| column.to_string());
        let mut table = page.table(chain(["state".into()], numbers));
        for state in dfa.states() {
            let row = chain([state], shown.iter().map(|&class| dfa.row(state)[class]));
            table.push(|| row.map(|state| state.0.to_string()).collect_vec());
        }
        page.add(table);
        if !left_out.is_empty() {
            let columns = count(left_out.len(), "more column");
            page.say(format!("… and {columns}: --full shows all."));
        }
    }

    pub fn sparse(&self, dfa: &Automaton) {
        let (page, classes) = (self.page, dfa.used_classes());
        let (mut offsets, mut columns, mut targets) = (vec![0], Vec::new(), Vec::new());
        for row in dfa.states().map(|state| dfa.row(state)) {
            for column in classes.iter().positions(|&c| row[c] != StateId::DEAD) {
                columns.push(column);
                targets.push(row[classes[column]].index());
            }
            offsets.push(targets.len());
        }
        let (kept, all) = (targets.len(), dfa.state_count() * classes.len());
        page.heading("Compressed sparse rows");
        page.say(format!(
            "Only the live cells are kept: {kept} of {all}. Those of state s are at offsets[s] up \
             to offsets[s+1]."
        ));
        let mut table = page.lines();
        table.push(|| ["offsets".into(), page.join(" ", offsets)]);
        table.push(|| ["classes".into(), page.join(" ", columns)]);
        table.push(|| ["targets".into(), page.join(" ", targets)]);
        page.add(table);
    }
}
