//! Makes a failing case as small as it can be while it still fails.

use super::Case;
use crate::model::{Action, Count, Lexer, Pattern, Rule};

/// The most smaller cases that are tried.
const BUDGET: usize = 4000;

/// A way to shrink: the nth smaller case, or `None` past the last.
type Pass = fn(&Case, usize) -> Option<Case>;

pub fn shrink(mut case: Case, fails: impl Fn(&Case) -> bool) -> Case {
    let passes: [Pass; 5] = [
        fewer_inputs,
        fewer_rules,
        shorter_input,
        simpler_rule,
        fewer_options,
    ];
    let mut budget = BUDGET;
    let mut shrunk = true;
    while std::mem::take(&mut shrunk) {
        for pass in passes {
            let mut n = 0;
            while let Some(smaller) = pass(&case, n).filter(|_| budget > 0) {
                budget -= 1;
                if is_well_formed(&smaller) && fails(&smaller) {
                    (case, shrunk) = (smaller, true);
                } else {
                    n += 1;
                }
            }
        }
    }
    case
}

fn is_well_formed(Case { lexer, inputs, .. }: &Case) -> bool {
    let is_text = |input: &Vec<u8>| std::str::from_utf8(input).is_ok();
    let is_first_fallback = |rule: &&Rule| rule.is_fallback && rule.modes.contains(&0);
    let fallbacks = lexer.rules.iter().filter(is_first_fallback).count();
    !lexer.rules.is_empty() && fallbacks < 2 && (lexer.bytes || inputs.iter().all(is_text))
}

/// Removes the nth piece: the pieces of each size in turn, long ones first.
fn remove_piece<T>(items: &mut Vec<T>, mut n: usize) -> Option<()> {
    let large = (2..16).rev().map(|shift| 1 << shift);
    for size in large.chain([3, 2, 1]).filter(|&size| size <= items.len()) {
        // Short pieces start anywhere, since one may have to cover a character.
        let stride = if size <= 4 { 1 } else { size };
        let count = (items.len() - size) / stride + 1;
        if n < count {
            items.drain(n * stride..n * stride + size);
            return Some(());
        }
        n -= count;
    }
    None
}

fn fewer_inputs(case: &Case, n: usize) -> Option<Case> {
    let mut case = case.clone();
    remove_piece(&mut case.inputs, n).map(|()| case)
}

fn fewer_rules(case: &Case, n: usize) -> Option<Case> {
    let mut case = case.clone();
    remove_piece(&mut case.lexer.rules, n).map(|()| case)
}

fn shorter_input(case: &Case, n: usize) -> Option<Case> {
    let mut case = case.clone();
    remove_piece(case.inputs.first_mut()?, n).map(|()| case)
}

fn simpler_rule(case: &Case, n: usize) -> Option<Case> {
    let rules = case.lexer.rules.iter().enumerate();
    let mut all = rules.flat_map(|(i, rule)| simpler_rules(rule).into_iter().map(move |r| (i, r)));
    let (index, rule) = all.nth(n)?;
    let mut case = case.clone();
    case.lexer.rules[index] = rule;
    Some(case)
}

fn simpler_rules(rule: &Rule) -> Vec<Rule> {
    let mut rules = Vec::new();
    let mut offer = |differs: bool, change: &dyn Fn(&mut Rule)| {
        if differs {
            let mut simpler = rule.clone();
            change(&mut simpler);
            rules.push(simpler);
        }
    };
    offer(rule.tail.is_some(), &|rule| rule.tail = None);
    offer(!rule.changes.is_empty(), &|rule| rule.changes.clear());
    offer(rule.modes != [0], &|rule| rule.modes = vec![0]);
    offer(rule.priority.is_some(), &|rule| rule.priority = None);
    offer(rule.action != Action::Token, &|rule| {
        rule.action = Action::Token
    });
    for pattern in rule.pattern.iter().flat_map(simpler_patterns) {
        offer(true, &|rule| rule.pattern = Some(pattern.clone()));
    }
    for tail in rule.tail.iter().flat_map(simpler_patterns) {
        offer(true, &|rule| rule.tail = Some(tail.clone()));
    }
    rules
}

fn simpler_patterns(pattern: &Pattern) -> Vec<Pattern> {
    let mut simpler = pattern.parts().to_vec();
    match pattern {
        Pattern::Concat(parts) | Pattern::Alt(parts) if parts.len() > 2 => {
            for index in 0..parts.len() {
                let mut copy = pattern.clone();
                if let Pattern::Concat(parts) | Pattern::Alt(parts) = &mut copy {
                    parts.remove(index);
                }
                simpler.push(copy);
            }
        }
        Pattern::Repeat(body, count) if count.min > 0 => {
            let (min, max) = (count.min - 1, count.max.map(|max| max - 1));
            simpler.push(Pattern::Repeat(body.clone(), Count { min, max, ..*count }));
        }
        _ => {}
    }
    for (index, part) in pattern.parts().iter().enumerate() {
        for part in simpler_patterns(part) {
            let mut copy = pattern.clone();
            copy.parts_mut()[index] = part;
            simpler.push(copy);
        }
    }
    simpler
}

fn fewer_options(case: &Case, n: usize) -> Option<Case> {
    let mut case = case.clone();
    let Lexer {
        bytes,
        keep_bom,
        lex_style,
        rules,
        ..
    } = &mut case.lexer;
    let has_tail = rules.iter().any(|rule| rule.tail.is_some());
    let options = [bytes, keep_bom]
        .into_iter()
        .chain((!has_tail).then_some(lex_style));
    *options.filter(|option| **option).nth(n)? = false;
    Some(case)
}
