//! What a builder has been told, and the way from that to a compiled spec.
//!
//! A draft is a `Spec` whose patterns and modes are still text. As in the derive, each step goes on
//! after an error, so that one build reports them all.

use std::collections::HashMap;
use std::mem;

use super::error::unknown;
use super::listing::Listing;
use crate::compile::{Compiled, compile};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, Severity};
use crate::spec::{self, Definition, LimitSpelling, Mode, ModeChange, ModeId, Spec, Trigger};
use crate::syntax::{Expression, Flags, Resolver, Source};

const INITIAL: &str = "Initial";
/// The name that stands for all modes.
const ANY: &str = "any";
/// A search for the nearest name reads every name, so only the first faults get one.
const MOST_SUGGESTIONS: usize = 20;
/// With more modes than this, a help does not list them.
const MOST_LISTED: usize = 50;
/// The most characters of a name that a message shows: a line of a terminal.
const LONGEST_SHOWN: usize = 100;

#[derive(Clone, Debug)]
pub struct Draft {
    /// It has the options, the limits and the modes. `compile` adds the rest.
    pub spec: Spec,
    pub definitions: Vec<Source>,
    pub rules: Vec<Rule>,
    pub listing: Listing,
    pub errors: Diagnostics,
    modes: HashMap<String, ModeId>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// All but its changes, and the trigger that `expression` gives. Its modes are in any order.
    pub spec: spec::Rule,
    /// `None` for the end of input and for a fallback.
    pub expression: Option<Expression>,
    pub flags: Flags,
    pub in_any_mode: bool,
    pub changes: Vec<Change>,
}

/// A change of mode. The mode may be declared later, so it is kept by name.
#[derive(Clone, Debug)]
pub enum Change {
    To(fn(ModeId) -> ModeChange, String, Place),
    Pop,
}

impl Default for Draft {
    fn default() -> Self {
        let mut draft = Self {
            spec: Spec::default(),
            definitions: Vec::new(),
            rules: Vec::new(),
            listing: Listing::default(),
            errors: Vec::new(),
            modes: HashMap::new(),
        };
        draft.spec.limits.spelling = LimitSpelling::Call;
        draft.declare(INITIAL, Place::default());
        draft
    }
}

impl Draft {
    /// The mode called `name`, which is added if it is new. It is `None` for all modes.
    pub fn declare(&mut self, name: &str, place: Place) -> Option<ModeId> {
        let modes = &mut self.spec.modes;
        let add = || {
            let name = name.into();
            modes.push(Mode { name, place });
            ModeId::new(modes.len() - 1)
        };
        (name != ANY).then(|| *self.modes.entry(name.into()).or_insert_with(add))
    }

    /// Finishes the spec and compiles it. The diagnostics are in the order of the calls.
    pub fn compile(&mut self) -> Result<Compiled, Diagnostics> {
        let mut found = self.lower();
        found.append(&mut self.errors);
        // After an error the sound rules may hold more, such as ties. But the lints would blame
        // them for the absence of the others.
        let is_sound = !found.iter().any(Diagnostic::is_error);
        let mut compiled = self.compile_with_short_names();
        found.append((compiled.as_mut()).map_or_else(|errors| errors, |ok| &mut ok.warnings));
        found.retain(|found| match found.severity {
            Severity::Warning(lint) => is_sound && !self.spec.options.allowed.contains(&lint),
            Severity::Error => true,
        });
        found.sort_by_key(|found| found.place.range.start);
        match compiled {
            Ok(compiled) if is_sound => Ok(Compiled {
                warnings: found,
                ..compiled
            }),
            _ => Err(found),
        }
    }

    /// One name may stand in thousands of messages, so the compiler sees only the start of each.
    fn compile_with_short_names(&mut self) -> Result<Compiled, Diagnostics> {
        fn names(spec: &mut Spec) -> impl Iterator<Item = &mut String> {
            let modes = spec.modes.iter_mut().map(|mode| &mut mode.name);
            modes.chain(spec.rules.iter_mut().map(|rule| &mut rule.name))
        }
        let shorten = |name: &mut String| {
            let start = name.chars().take(LONGEST_SHOWN).collect();
            mem::replace(name, start)
        };
        let whole: Vec<String> = names(&mut self.spec).map(shorten).collect();
        let compiled = compile(&self.spec);
        (names(&mut self.spec).zip(whole)).for_each(|(name, whole)| *name = whole);
        compiled
    }

    /// Adds the definitions and the sound rules to the spec, and gives the patterns' diagnostics.
    fn lower(&mut self) -> Diagnostics {
        let mut rules = mem::take(&mut self.rules);
        if let Err(error) = self.activate(&mut rules) {
            return vec![error];
        }
        let changes: Vec<_> = rules.iter().map(|rule| self.changes(rule)).collect();
        let spec = &mut self.spec;
        for source in &self.definitions {
            let (name, place) = (source.name.clone(), source.place.clone());
            spec.definitions.push(Definition { name, place });
        }
        let mut resolver = Resolver::new(&self.definitions, spec.options.bytes, &spec.limits);
        for (mut rule, changes) in rules.into_iter().zip(changes) {
            if let Some(expression) = &rule.expression {
                let Some(head) = resolver.add(&mut spec.forest, expression, rule.flags) else {
                    continue;
                };
                rule.spec.trigger = Trigger::Pattern { head, tail: None };
            }
            spec.rules.extend(changes.map(|changes| spec::Rule {
                changes,
                ..rule.spec
            }));
        }
        resolver.finish()
    }

    /// Gives each rule its modes as a spec lists them, unless all those lists are too long.
    fn activate(&self, rules: &mut [Rule]) -> Result<(), Diagnostic> {
        let (limits, mut listed) = (&self.spec.limits, 0);
        for rule in rules {
            let modes = &mut rule.spec.modes;
            if rule.in_any_mode {
                *modes = (0..self.spec.modes.len()).map(ModeId::new).collect();
            } else if modes.is_empty() {
                modes.push(ModeId::default());
            }
            modes.sort_unstable();
            modes.dedup();
            listed += modes.len();
            if listed > limits.set_size {
                let message = format!(
                    "too many rules are active in too many modes, past the limit `set_size` ({})",
                    limits.set_size
                );
                let help = limits.how_to_raise("set_size", listed.saturating_mul(2));
                return Err(Diagnostic::error(rule.spec.place.clone(), message).with_help(help));
            }
        }
        Ok(())
    }

    /// The rule's changes, or `None` if one names no mode.
    fn changes(&mut self, rule: &Rule) -> Option<Vec<ModeChange>> {
        let mut changes = Vec::new();
        for change in &rule.changes {
            match change {
                Change::Pop => changes.push(ModeChange::Pop),
                Change::To(change, name, place) => match self.modes.get(name) {
                    Some(&mode) => changes.push(change(mode)),
                    None => self.errors.push(self.unknown_mode(name, place.clone())),
                },
            }
        }
        (changes.len() == rule.changes.len()).then_some(changes)
    }

    fn unknown_mode(&self, name: &str, place: Place) -> Diagnostic {
        let modes = &self.spec.modes;
        if self.errors.len() < MOST_SUGGESTIONS && (2..=MOST_LISTED).contains(&modes.len()) {
            let known: Vec<_> = modes.iter().map(|mode| &*mode.name).collect();
            return unknown("mode", name, place, &known);
        }
        Diagnostic::error(place, format!("unknown mode `{name}`"))
            .with_help("give it a rule with `.mode(..)`, or declare it with `.modes(..)`")
    }
}
