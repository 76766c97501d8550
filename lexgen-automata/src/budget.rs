//! Counting work against the [`Limits`], and saying which one a spec has passed.
//!
//! A short pattern can need exponential time and memory. So every stage pays for its work as it
//! goes, and stops with the [`Limit`] that has run out. Its caller knows which rule to blame.

use crate::diagnostic::Diagnostic;
use crate::spec::{Limits, MAX_LOOKAHEAD_NESTING, Rule, RuleId, Spec};

/// Reading a set's member costs about this much less than storing one.
const STEPS_PER_MEMBER: usize = 8;

/// What is left of the limits. All the automata built for a spec draw on one budget.
#[derive(Clone)]
pub struct Budget {
    positions: usize,
    states: usize,
    steps: usize,
}

/// The limits that work can run into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Positions,
    SetSize,
    States,
    LookaheadNesting,
}

/// A limit that was passed, and the rule that did most to pass it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Exceeded {
    pub limit: Limit,
    pub rule: RuleId,
    /// Whether it was the automaton for the rule's named groups that passed it.
    pub in_groups: bool,
}

impl Budget {
    /// A budget of which nothing is spent.
    pub fn new(limits: &Limits) -> Self {
        // Ids are 32 bits wide, however far a limit is raised.
        let most = i32::MAX as usize;
        Self {
            positions: limits.positions.min(most),
            states: limits.states.min(most),
            steps: limits.set_size.saturating_mul(STEPS_PER_MEMBER),
        }
    }

    /// Runs `work` with what is left of `set_size` divided by `parts`, and pays for what it used.
    pub fn with_share<T>(&mut self, parts: usize, work: &mut dyn FnMut(&mut Self) -> T) -> T {
        let held_back = self.steps - self.steps / parts;
        self.steps -= held_back;
        let result = work(self);
        self.steps += held_back;
        result
    }

    /// Pays for positions.
    pub fn add_positions(&mut self, count: usize) -> Result<(), Limit> {
        take(&mut self.positions, count, Limit::Positions)
    }

    /// Pays for states.
    pub fn add_states(&mut self, count: usize) -> Result<(), Limit> {
        take(&mut self.states, count, Limit::States)
    }

    /// Pays for members of sets that are kept.
    pub fn store(&mut self, members: usize) -> Result<(), Limit> {
        self.read(members.saturating_mul(STEPS_PER_MEMBER))
    }

    /// Pays for members of sets that are only looked at.
    pub fn read(&mut self, members: usize) -> Result<(), Limit> {
        take(&mut self.steps, members, Limit::SetSize)
    }
}

#[inline(always)]
fn take(left: &mut usize, count: usize, limit: Limit) -> Result<(), Limit> {
    if count > *left {
        *left = 0;
        return Err(limit);
    }
    *left -= count;
    Ok(())
}

impl Limit {
    /// Blames a rule.
    pub fn by(self, rule: RuleId) -> Exceeded {
        Exceeded {
            limit: self,
            rule,
            in_groups: false,
        }
    }

    /// The limit's name and value, if it is one that users can set.
    pub fn setting(self, limits: &Limits) -> Option<(&'static str, usize)> {
        match self {
            Limit::Positions => Some(("positions", limits.positions)),
            Limit::SetSize => Some(("set_size", limits.set_size)),
            Limit::States => Some(("states", limits.states)),
            Limit::LookaheadNesting => None,
        }
    }
}

/// The value to suggest for a limit that has been passed. Sizes tend to grow by leaps, so twice
/// as much would often be refused again.
pub fn raised(value: usize) -> usize {
    value.saturating_mul(4)
}

impl Exceeded {
    /// The error, with advice on what makes a pattern large in this way.
    pub fn diagnostic(self, spec: &Spec) -> Diagnostic {
        let Rule { name, place, .. } = &spec.rules[self.rule.index()];
        let Some((limit, value)) = self.limit.setting(&spec.limits) else {
            let most = MAX_LOOKAHEAD_NESTING;
            let message = format!("rule `{name}` nests look-aheads past the limit of {most}");
            return Diagnostic::error(place.clone(), message)
                .with_help("write them one after another, as in `(?=a)(?!b)`");
        };
        let (unit, advice) = match self.limit {
            Limit::Positions => (
                "positions",
                "a counted repeat or a definition is copied at each use: \
                 repeat with `*` or `+` and check the length in code",
            ),
            Limit::States => (
                "states",
                "a count after an overlapping loop, a count of a large Unicode class and \
                 a look-ahead that is not last each multiply states: \
                 match less exactly and check the rest in code",
            ),
            _ => (
                "members of position sets",
                "many parts of the pattern can match the same text: \
                 shorten its counted repeats, or use `*` and check the length in code",
            ),
        };
        let advice = match self.in_groups {
            true => {
                "the automaton that finds its named groups keeps apart each way to match a text: \
                     make the pattern less ambiguous, or write `(?:...)` for a group that is not needed"
            }
            false => advice,
        };
        let message =
            format!("rule `{name}` takes the lexer past the `{limit}` limit of {value} {unit}");
        let raise = spec.limits.how_to_raise(limit, raised(value));
        Diagnostic::error(place.clone(), message).with_help(format!("{advice}; or {raise}"))
    }
}

#[cfg(test)]
mod tests {
    use crate::dfa::testing::{build, spec};
    use crate::spec::{LimitSpelling, Node, Spec, Trigger};

    /// The message and help of the one error, under limits that keep the test short.
    fn refusal(mut spec: Spec) -> String {
        (spec.limits.states, spec.limits.set_size) = (2_000, 500_000);
        let errors = build(&spec).expect_err("the spec is too large");
        assert_eq!(errors.len(), 1);
        format!("{} {}", errors[0].message, errors[0].help.as_ref().unwrap())
    }

    #[test]
    fn a_refusal_names_the_rule_and_the_limit() {
        let deep = format!("a{}{}", "(?=bb".repeat(17), ")".repeat(17));
        let cases = [
            ("[ab]*a[ab]{40}", "`states` limit of 2000"),
            ("[^;]*key[^;]{0,400}", "`states`"),
            ("c(*not:[ab]*a[ab]{40})", "`states`"),
            ("c(?=[ab]*a[ab]{40}c)", "`states`"),
            (r"#\w{100}", "`states`"),
            ("((a{100}){100}){100}", "`positions` limit of 250000"),
            ("a(((){999}){999}){999}", "`positions`"),
            ("(a?){30000}b", "`set_size` limit of 500000"),
            (&deep, "look-aheads past the limit of 16"),
        ];
        for (pattern, limit) in cases {
            let found = refusal(spec(&["abba", pattern, "[a-z]+", r#""[^"]*""#]));
            assert!(
                found.starts_with("rule `R1`") && found.contains(limit),
                "{pattern}: {found}"
            );
        }
    }

    /// A rule that is `a`, wrapped again and again.
    fn wrapped(times: usize, copies: usize) -> Spec {
        let mut spec = spec(&["a"]);
        if let Trigger::Pattern { head, .. } = &mut spec.rules[0].trigger {
            for _ in 0..times {
                *head = spec.forest.add(Node::Concat(vec![*head; copies]));
            }
        }
        spec
    }

    #[test]
    fn definitions_may_nest_deeply_but_not_double_sixty_times() {
        assert_eq!(build(&wrapped(50_000, 1)).unwrap().0.state_count(), 3);
        assert!(refusal(wrapped(60, 2)).contains("`#[lexer(limit positions = 1000000)]`"));
    }

    #[test]
    fn a_raised_limit_holds() {
        let mut spec = spec(&["[ab]*a[ab]{10}"]);
        spec.limits.spelling = LimitSpelling::LexOption;
        assert!(refusal(spec.clone()).ends_with("`%option limit-states=8000`"));
        spec.limits.states = 8_000;
        assert_eq!(build(&spec).unwrap().0.state_count(), 2048 + 1);
    }
}
