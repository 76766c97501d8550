//! The working of minimisation, and the tables of its result.

use super::{Show, lettered};
use crate::dfa::StateId;
use crate::spec::Limits;
use crate::theory::automaton::{Automaton, Pairs};
use crate::theory::page::{Page, count};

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

impl Show {
    /// The table of pairs for `dfa`, and `minimal` with the states that each of its own merges.
    pub fn minimising(
        &self,
        dfa: &Automaton,
        minimal: &Automaton,
        name: impl Fn(StateId) -> String,
        limits: &Limits,
        page: &mut Page,
    ) {
        page.heading("Distinguishable pairs");
        let live = dfa.state_count() - 1;
        match page.fits(live).then(|| Pairs::of(dfa, limits)) {
            _ if live < 2 => page.say("There is no pair of states."),
            Some(Ok(pairs)) => {
                page.say("Each cell has a shortest string after which the two states do not accept the same. \
                    = marks the pairs that no string tells apart.");
                if dfa.assertions().next().is_some() {
                    page.say("Two states that do not ask the same count as different.");
                }
                let columns = dfa.live_states().take(live - 1).map(lettered);
                let mut table = page.table([String::new()].into_iter().chain(columns));
                for p in dfa.live_states().skip(1) {
                    let cell = |q| pairs.witness(p, q, &self.labels).unwrap_or("=".into());
                    let cells = dfa.live_states().take_while(|&q| q < p).map(cell);
                    table.push(|| [lettered(p)].into_iter().chain(cells).collect());
                }
                page.add(table);
            }
            Some(Err(error)) => page.say(format!("It is left out: {error}.")),
            None => page.say(format!(
                "A table for {live} states is too large to show. --rule or --mode picks fewer, \
                and --full shows all."
            )),
        }

        page.heading("Minimal DFA");
        page.say(format!(
            "Hopcroft's algorithm takes {} to {}, not counting the dead state, -.",
            count(live, "state"),
            minimal.state_count() - 1
        ));
        let (mut merged, list) = (vec![Vec::new(); minimal.state_count()], page.lister());
        for (state, image) in dfa.states().zip(images(dfa, minimal)) {
            merged[image.index()].push(state);
        }
        let name = |state| {
            if state == StateId::DEAD {
                "-".into()
            } else {
                name(state)
            }
        };
        let mut merges =
            |state: StateId| list.set(merged[state.index()].iter().copied().map(lettered));
        self.dfa(minimal, name, ("merges", &mut merges), page);
    }

    /// The transitions as a scanner stores them.
    pub(super) fn tables(&self, minimal: &Automaton, page: &mut Page) {
        let (classes, list) = (minimal.used_classes(), page.lister());
        let unit = if self.labels.bytes {
            "bytes"
        } else {
            "characters"
        };
        page.heading("Dense table");
        page.say(format!("The {unit} that no state tells apart share a class, and each state has a row with a target \
            for each class. State 0 is dead, and so is the target of any other {}.", &unit[..unit.len() - 1]));
        page.tabulate(
            &["class", unit],
            classes.iter().enumerate(),
            |(number, &class)| {
                vec![
                    number.to_string(),
                    self.labels.set(&minimal.alphabet.classes()[class]),
                ]
            },
        );
        let shown = (0..classes.len())
            .take_while(|&column| page.fits(column + 1))
            .count();
        let mut table = page.table(
            ["state".into()]
                .into_iter()
                .chain((0..shown).map(|c| c.to_string())),
        );
        for state in minimal.states() {
            let targets = classes[..shown]
                .iter()
                .map(|&class| minimal.row(state)[class]);
            table.push(|| {
                [state]
                    .into_iter()
                    .chain(targets)
                    .map(|s| s.0.to_string())
                    .collect()
            });
        }
        page.add(table);
        if shown < classes.len() {
            page.say(format!(
                "… and {}: --full shows all.",
                count(classes.len() - shown, "more column")
            ));
        }

        let (mut offsets, mut columns, mut targets) = (vec![0], Vec::new(), Vec::new());
        for state in minimal.states() {
            let cells = classes
                .iter()
                .map(|&class| minimal.row(state)[class])
                .enumerate();
            for (column, target) in cells.filter(|cell| cell.1 != StateId::DEAD) {
                columns.push(column);
                targets.push(target.index());
            }
            offsets.push(targets.len());
        }
        page.heading("Compressed sparse rows");
        page.say(format!("Only the live cells are kept: {} of {}. Those of state s are at offsets[s] up to offsets[s+1].",
            targets.len(), minimal.state_count() * classes.len()));
        let arrays = [
            ("offsets", offsets),
            ("classes", columns),
            ("targets", targets),
        ];
        page.tabulate(&[], arrays, |(name, items)| {
            vec![name.into(), list.join(" ", items)]
        });
    }
}
