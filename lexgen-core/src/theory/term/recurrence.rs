//! From an automaton to an expression, by Kleene's R(i,j,k) recurrence.
//!
//! It is Floyd and Warshall's algorithm with expressions for distances. It takes n³ steps and
//! gives longer answers than Arden's lemma does, and is here because the textbooks teach it.

use itertools::{Itertools, iproduct};

use super::equations::coefficients;
use super::store::{TermId, Terms};
use crate::theory::automaton::Nfa;
use crate::theory::chars::Labels;
use crate::theory::error::Result;
use crate::theory::page::Page;

/// An expression for the language of `nfa`. The working goes on `page`.
pub fn recurrence(nfa: &Nfa, terms: &mut Terms, page: &Page) -> Result<TermId> {
    let (n, labels) = (nfa.len(), &Labels::brief());
    terms.spend(n.saturating_pow(3));
    terms.check()?;
    let name = |i: usize, j: usize, k: usize| format!("R({},{},{k})", i + 1, j + 1);

    let edges = coefficients(nfa, terms);
    let mut r = vec![vec![TermId::NOTHING; n]; n];
    for (i, j) in iproduct!(0..n, 0..n) {
        let stay = (i == j).then_some(&TermId::EMPTY);
        let ways = stay.into_iter().chain(edges[i].get(&j));
        r[i][j] = terms.either(&ways.copied().collect_vec());
    }
    page.heading("The R(i,j,k) recurrence");
    page.say(
        "R(i,j,k) holds the strings that lead from state i to state j through no state above k. \
         R(i,j,k) = R(i,j,k-1) | R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1). \
         Listed are those that are not ∅, and then those that each k changes.",
    );
    let numbered = |i: usize| [(i + 1).to_string(), nfa.name(i)];
    page.tabulate(&["number", "state"], 0..n, numbered);
    let filled = iproduct!(0..n, 0..n).filter(|&(i, j)| r[i][j] != TermId::NOTHING);
    page.tabulate(&[], filled, |(i, j)| {
        [name(i, j, 0) + " = " + &terms.print(r[i][j], labels)]
    });

    let mut steps = page.lines();
    for k in 0..n {
        let (old, rounds) = (r.clone(), terms.star(r[k][k]));
        for (i, j) in iproduct!(0..n, 0..n) {
            let through = terms.then(&[old[i][k], rounds, old[k][j]]);
            r[i][j] = match through {
                TermId::NOTHING => continue,
                // On row or column k, the paths through k include those that avoid it.
                _ if i == k || j == k => terms.either(&[through]),
                _ => terms.either(&[old[i][j], through]),
            };
            terms.check_size(r[i][j])?;
            if r[i][j] != old[i][j] {
                steps.push(|| {
                    let print = |term| terms.print(term, labels);
                    let [avoiding, round, new] = [old[i][j], old[k][k], r[i][j]].map(print);
                    let [to, from] = [old[i][k], old[k][j]].map(|t| terms.print_factor(t, labels));
                    let sum = format!(" = {avoiding} | {to} ({round})* {from}");
                    [name(i, j, k + 1) + &sum, format!("= {new}")]
                });
            }
        }
    }
    page.add(steps);

    let (start, accepting) = (nfa.starts[0], nfa.accepting());
    let names = page.join(" | ", accepting.iter().map(|&j| name(start, j, n)));
    let names = if names.is_empty() { "∅" } else { &names };
    page.say(format!("The language is {names}."));
    let solution = terms.either(&accepting.iter().map(|&j| r[start][j]).collect_vec());
    terms.check_size(solution)?;
    Ok(solution)
}
