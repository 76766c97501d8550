//! The order of the work: from which modes to compare, by which searches, and what is left out.

use lexgen_runtime::__private::STACK_LIMIT;

use super::bisimulation::in_step;
use super::comparison::{Comparison, Difference};
use super::lift::{Lexer, lift};
use super::modes::pair_up;
use super::product::{Entry, GaveUp, Stacks, search};
use super::tokens::{is_unnamed, tokens};
use crate::compile::{Compiled, compile};
use crate::spec::{Action, Limits, ModeId, Rule, Spec};
use crate::theory::budget::refusal;
use crate::theory::chars::visible;
use crate::theory::error::{Error, Result};
use crate::theory::rules::Rules;

/// The search for an overflow gets `set_size` divided by this. It seldom ends, and all else has
/// been proved by then.
const OVERFLOW_SHARE: usize = 4;

impl Rules {
    /// Compares the tokens that these rules and `new` give, by name and span, for every input.
    ///
    /// It fails if a spec does not compile, or if the limits of `new` run out before either a
    /// difference or a proof is found.
    pub fn diff(&self, new: &Rules) -> Result<Comparison> {
        let [old_lexer, new_lexer] =
            [self, new].map(|rules| compile(&rules.spec).map_err(Error::located));
        Comparison::of([(&self.spec, &old_lexer?), (&new.spec, &new_lexer?)])
    }
}

impl Comparison {
    #[doc(hidden)]
    pub fn of(sides: [(&Spec, &Compiled); 2]) -> Result<Self> {
        let lexers = lift(sides)?;
        let pairing = pair_up(&lexers);
        let mut may_overflow = false;
        let mut from = |modes, pushed| compare(&lexers, Entry { modes, pushed }, &mut may_overflow);
        let mut found = Vec::from_iter(from([ModeId(0); 2], false)?);
        if found.is_empty() {
            for &modes in &pairing.pairs {
                found.extend(from(modes, false)?);
                found.extend(from(modes, true)?);
            }
        }
        let difference = found.into_iter().min_by_key(Difference::length);

        let mut notes = Vec::new();
        if may_overflow && difference.is_none() {
            notes.push(format!(
                "An input that pushes more than {STACK_LIMIT} modes at once, \
                 and so overflows the stack, is not covered."
            ));
        }
        let specs = sides.map(|side| side.0);
        for ((spec, alone), side) in specs.iter().zip(&pairing.alone).zip(["old", "new"]) {
            let name = |mode: &ModeId| visible(&spec.modes[mode.index()].name);
            let names = Vec::from_iter(alone.iter().map(name)).join(", ");
            if !alone.is_empty() {
                notes.push(format!(
                    "Not compared, as only the {side} spec has it and no rule enters it: \
                     mode {names}."
                ));
            }
        }
        let mut note = |text: &str| notes.push(text.into());
        if specs[0].options.bytes != specs[1].options.bytes {
            note("Only one of the two reads bytes, so only inputs in UTF-8 are compared.");
        }
        let is_anonymous =
            |rule: &Rule| is_unnamed(&rule.name) && rule.action == Action::Code { yields: true };
        if specs.iter().any(|spec| spec.rules.iter().any(is_anonymous)) {
            note("Tokens that are known only by their line count as one kind.");
        }
        note(
            "lexgen cannot compare action code or callbacks, \
             only names, spans and unconditional mode changes.",
        );
        Ok(Self { difference, notes })
    }
}

/// A shortest difference from `entry`. Sets `may_overflow` if the proof that there is none holds
/// only short of an overflow of the mode stack.
fn compare(
    lexers: &[Lexer; 2],
    entry: Entry,
    may_overflow: &mut bool,
) -> Result<Option<Difference>> {
    if in_step(lexers, entry.modes) {
        return Ok(None);
    }
    let mut limits: Limits = lexers[1].spec.limits.clone();
    let mut only_overflow_is_left = false;
    // The first two may find an input that the engine does not bear out, as it overflows elsewhere.
    for stacks in [Stacks::AnyLimit, Stacks::NoLimit, Stacks::Exact] {
        match search(lexers, entry, stacks, &limits) {
            Ok(Some(input)) => match confirm(lexers, entry, input) {
                None => continue,
                difference => return Ok(difference),
            },
            Ok(None) if stacks == Stacks::NoLimit => {
                only_overflow_is_left = true;
                limits.set_size /= OVERFLOW_SHARE;
            }
            Ok(None) => return Ok(None),
            Err(_) if only_overflow_is_left => {
                *may_overflow = true;
                return Ok(None);
            }
            Err(GaveUp { length, limit }) => {
                let mode = visible(&lexers[0].spec.modes[entry.modes[0].index()].name);
                let error = refusal("the comparison", limit, &limits);
                let message = format!(
                    "undecided: from mode {mode}, no input of length below {length} differs, \
                     but {error}"
                );
                return Err(Error::new(message).with_help(error.help().unwrap_or_default()));
            }
        }
    }
    let fault = "the automata differ where the engine does not: this is a fault in lexgen";
    Err(Error::new(fault))
}

/// The difference that the engine shows on `input`, if any.
fn confirm(lexers: &[Lexer; 2], entry: Entry, input: Vec<u8>) -> Option<Difference> {
    let Entry { modes, pushed } = entry;
    let sides = [0, 1].map(|side| {
        (
            lexers[side].spec,
            &lexers[side].compiled.tables,
            modes[side],
        )
    });
    let tokens = sides.map(|(spec, tables, mode)| tokens(spec, tables, mode, pushed, &input));
    let names = sides.map(|(spec, _, mode)| spec.modes[mode.index()].name.clone());
    (tokens[0] != tokens[1]).then_some(Difference {
        input,
        modes: (modes != [ModeId(0); 2]).then_some(names),
        pushed,
        tokens,
    })
}
