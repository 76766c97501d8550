//! From an automaton to an expression, by Kleene's R(i,j,k) recurrence.

use super::equations::coefficients;
use crate::theory::automaton::Nfa;
use crate::theory::chars::Labels;
use crate::theory::error::Result;
use crate::theory::page::Page;
use crate::theory::term::{TermId, Terms};

/// An expression for the language of `nfa`. The working goes on `page`, if there is one.
pub fn recurrence(nfa: &Nfa, terms: &mut Terms, mut page: Option<&mut Page>) -> Result<TermId> {
    let (n, labels) = (nfa.len(), Labels::brief());
    terms.spend(n.saturating_pow(3));
    terms.check()?;
    let pairs = || (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
    let name = |i: usize, j: usize, k: usize| format!("R({},{},{k})", i + 1, j + 1);

    let edges = coefficients(nfa, terms);
    let mut r = vec![vec![TermId::NOTHING; n]; n];
    for (i, j) in pairs() {
        let stay = if i == j {
            TermId::EMPTY
        } else {
            TermId::NOTHING
        };
        r[i][j] = terms.either(&[stay, edges[i].get(&j).copied().unwrap_or(TermId::NOTHING)]);
    }
    if let Some(page) = &mut page {
        page.heading("The R(i,j,k) recurrence");
        page.say(
            "R(i,j,k) holds the strings that lead from state i to state j through no state above k. \
             R(i,j,k) = R(i,j,k-1) | R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1). \
             Listed are those that are not ∅, and then those that each k changes.",
        );
        page.tabulate(&["number", "state"], 0..n, |i| {
            vec![(i + 1).to_string(), nfa.name(i)]
        });
        let filled = pairs().filter(|&(i, j)| r[i][j] != TermId::NOTHING);
        page.tabulate(&[], filled, |(i, j)| {
            vec![format!(
                "{} = {}",
                name(i, j, 0),
                terms.print(r[i][j], &labels)
            )]
        });
    }

    let mut steps = page.as_ref().map(|page| page.lines());
    for k in 0..n {
        let (before, rounds) = (r.clone(), terms.star(r[k][k]));
        for (i, j) in pairs() {
            let through = terms.then(&[before[i][k], rounds, before[k][j]]);
            if through == TermId::NOTHING {
                continue;
            }
            // On row or column k, the paths through k include those that avoid it.
            let avoiding = if i == k || j == k {
                TermId::NOTHING
            } else {
                before[i][j]
            };
            r[i][j] = terms.either(&[avoiding, through]);
            terms.check_size(r[i][j])?;
            let Some(steps) = steps.as_mut().filter(|_| r[i][j] != before[i][j]) else {
                continue;
            };
            steps.push(|| {
                let [old, round, new] =
                    [before[i][j], before[k][k], r[i][j]].map(|t| terms.print(t, &labels));
                let [first, last] =
                    [before[i][k], before[k][j]].map(|t| terms.print_factor(t, &labels));
                let sum = format!("{} = {old} | {first} ({round})* {last}", name(i, j, k + 1));
                vec![sum, format!("= {new}")]
            });
        }
    }

    let (start, accepting) = (nfa.starts[0], nfa.accepting());
    if let Some((page, steps)) = page.zip(steps) {
        page.add(steps);
        let parts = page
            .lister()
            .join(" | ", accepting.iter().map(|&j| name(start, j, n)));
        page.say(format!(
            "The language is {}.",
            if accepting.is_empty() { "∅" } else { &parts }
        ));
    }
    let parts: Vec<_> = accepting.iter().map(|&j| r[start][j]).collect();
    let solution = terms.either(&parts);
    terms.check_size(solution)?;
    Ok(solution)
}
