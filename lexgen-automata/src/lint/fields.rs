//! Fields of `#[captures]` that have no group, or whose group may take no part. Both are errors.

use super::linter::Linter;
use crate::alphabet::Symbol;
use crate::budget::{Budget, Exceeded, Limit};
use crate::diagnostic::Diagnostic;
use crate::groups::{Bound, Register, RuleGroups, State, TaggedDfa};
use crate::spec::Field;
use crate::syntax::did_you_mean;
use crate::util::intern::Interner;
use crate::util::sets::ascending;

pub fn check(linter: &mut Linter, groups: &[RuleGroups]) -> Result<(), Exceeded> {
    let budget = &mut Budget::new(&linter.spec.limits);
    for Field {
        rule,
        name,
        place,
        is_optional,
    } in &linter.spec.options.fields
    {
        let groups = groups.iter().find(|it| it.rule == *rule);
        let names = groups.map_or(&[][..], |it| &it.names);
        let (Some(groups), Some(group)) = (groups, names.iter().position(|it| it == name)) else {
            let message = format!("the pattern has no group `{name}` to fill this field");
            let general = format!(
                "write `(?<{name}>...)`; one in a look-around, `except`, `and` or `(*not:..)` \
                 never takes part"
            );
            let help = did_you_mean(name, names.iter().map(String::as_str)).unwrap_or(general);
            let error = Diagnostic::error(place.clone(), message).with_help(help);
            linter.report(error.with_related(linter.rule(*rule).place.clone(), "the pattern"));
            continue;
        };
        let (false, [Bound::In(start), Bound::In(_)]) =
            (is_optional, &groups.bounds[2 * group..][..2])
        else {
            continue;
        };
        let order = linter.examples().by_readability();
        let input = left_unset(&groups.automaton, *start, order, budget);
        if let Some(input) = input.map_err(|limit| limit.by(*rule))? {
            let input = linter.examples().quote(&input);
            let message = format!("the group `{name}` takes no part in the match of {input}");
            let error = Diagnostic::error(place.clone(), message)
                .with_related(linter.rule(*rule).place.clone(), "the pattern")
                .with_help("make this field an `Option`");
            linter.report(error);
        }
    }
    Ok(())
}

/// A shortest input after which `result` is unset, by a search over states, each with the
/// registers that are unset in it.
fn left_unset(
    dfa: &TaggedDfa,
    result: Register,
    order: &[Symbol],
    budget: &mut Budget,
) -> Result<Option<Vec<Symbol>>, Limit> {
    let mut nodes = Interner::default();
    nodes.intern(&[0, result.0]);
    // For each node, the one before it and the symbol between.
    let mut parents: Vec<(usize, Option<Symbol>)> = vec![(0, None)];
    let mut index = 0;
    while index < nodes.count() {
        let (state, unset) = (nodes.get(index)[0], nodes.get(index)[1..].to_vec());
        let mut unset_after = |copies| {
            let mut unset = unset.clone();
            for (target, source) in dfa.copies(copies) {
                budget.read(1 + unset.len())?;
                unset.retain(|&register| register != target.0);
                unset.extend(unset.contains(&source.0).then_some(target.0));
            }
            budget.store(1 + unset.len()).map(|()| ascending(&unset))
        };
        let mut steps = Vec::new();
        match &dfa.states[state as usize] {
            State::Test(_, sides) => steps.extend(sides.map(|side| (side, 0, None))),
            State::Read(row) => {
                if let Some(end) = row[row.len() - 1]
                    && unset_after(end.copies)?.contains(&result.0)
                {
                    let mut input = Vec::new();
                    while index > 0 {
                        input.extend(parents[index].1);
                        index = parents[index].0;
                    }
                    input.reverse();
                    return Ok(Some(input));
                }
                for &symbol in order {
                    steps
                        .extend(row[symbol.index()].map(|it| (it.target, it.copies, Some(symbol))));
                }
            }
        }
        for (target, copies, symbol) in steps {
            if nodes
                .intern(&[&[target.0], &unset_after(copies)?[..]].concat())
                .1
            {
                parents.push((index, symbol));
            }
        }
        index += 1;
    }
    Ok(None)
}
