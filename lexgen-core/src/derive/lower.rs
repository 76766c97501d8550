//! A [`Model`](super::model::Model) as a [`Spec`].

use std::path::Path;

use proc_macro2::Ident;
use syn::DeriveInput;
use syn::ext::IdentExt;

use super::definitions;
use super::model::{self, Change, ModeSet};
use super::read::{Reader, unknown};
use crate::dfa;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::spec::{Action, Definition, Mode, ModeChange, ModeId, Rule, RuleId, Spec, Trigger};
use crate::syntax::Resolver;
use lexgen_automata::util::sets::ascending;

/// The spec and its warnings, or every error. The spec has the model's rules, in their order.
///
/// Files of definitions are looked for under `root`.
pub(super) fn lower(
    reader: &mut Reader,
    input: &DeriveInput,
    root: &Path,
) -> Result<(Spec, Diagnostics), Diagnostics> {
    let complete = definitions::load(reader, root);
    let mut spec = outline(reader, input);
    let variants = model::variants(input);
    let rules = std::mem::take(&mut reader.model.rules);
    let modes: Vec<_> = rules
        .iter()
        .map(|rule| modes(reader, &spec.modes, rule))
        .collect();
    reader.model.rules = rules;
    let mut errors = std::mem::take(&mut reader.errors);
    if !complete {
        return Err(errors);
    }

    let model = &reader.model;
    let mut resolver = Resolver::new(&model.definitions, model.options.bytes, &model.limits);
    for (rule, modes) in model.rules.iter().zip(modes) {
        let trigger = match &rule.expression {
            None => Some(Trigger::End),
            Some(expression) => resolver
                .add(&mut spec.forest, expression, rule.flags)
                .map(|head| Trigger::Pattern { head, tail: None }),
        };
        let (Some(trigger), Some((modes, changes)), false) = (trigger, modes, rule.faulty) else {
            continue;
        };
        let variant = rule.variant.map(|index| variants[index]);
        if variant.is_some_and(|variant| !variant.fields.is_empty()) {
            spec.options
                .sliced_rules
                .push(RuleId::new(spec.rules.len()));
        }
        spec.rules.push(Rule {
            name: variant.map_or("skip".into(), |variant| variant.ident.unraw().to_string()),
            place: rule.place.clone(),
            trigger,
            modes,
            priority: rule.priority,
            literal: rule.expression.as_ref().is_some_and(|e| e.pattern.literal),
            action: action(rule),
            changes,
        });
    }
    (reader.dialect.adjust)(&mut spec);
    let (faults, mut warnings): (Vec<_>, _) = resolver
        .finish()
        .into_iter()
        .partition(Diagnostic::is_error);
    errors.extend(faults);
    if errors.is_empty() {
        warnings.retain(|warning| !is_allowed(reader, warning));
        return Ok((spec, warnings));
    }
    // The sound rules may hold more errors, such as ties.
    if !spec.rules.is_empty() {
        let more = dfa::build(&spec).err().unwrap_or_default();
        errors.extend(more.into_iter().filter(Diagnostic::is_error));
    }
    Err(errors)
}

/// Whether the enum allows this warning's lint, or the rule that it points at does.
pub(super) fn is_allowed(reader: &Reader, warning: &Diagnostic) -> bool {
    let Severity::Warning(lint) = warning.severity else {
        return false;
    };
    let allows = |rule: &model::Rule| {
        rule.place.origin == warning.place.origin && rule.allowed.contains(&lint)
    };
    reader.model.options.allowed.contains(&lint) || reader.model.rules.iter().any(allows)
}

/// All of the spec but its rules.
fn outline(reader: &mut Reader, input: &DeriveInput) -> Spec {
    let Reader { model, origins, .. } = reader;
    let place = origins.at(input.ident.span());
    let initial = Mode {
        name: "Initial".into(),
        place: place.clone(),
    };
    let declared = model.modes.iter().map(|mode| Mode {
        name: mode.unraw().to_string(),
        place: origins.at(mode.span()),
    });
    let definitions = model.definitions.iter().map(|source| Definition {
        name: source.name.clone(),
        place: source.place.clone(),
    });
    Spec {
        modes: std::iter::once(initial).chain(declared).collect(),
        definitions: definitions.collect(),
        options: model.options.clone(),
        limits: model.limits.clone(),
        place,
        ..Spec::default()
    }
}

fn action(rule: &model::Rule) -> Action {
    match (&rule.callback, rule.variant) {
        (Some(_), _) if rule.skips => Action::Skip,
        (Some(_), variant) => Action::Code {
            yields: variant.is_some(),
        },
        (None, Some(_)) => Action::Token,
        (None, None) => Action::Skip,
    }
}

/// Where a rule is active, and how it changes the mode.
fn modes(
    reader: &mut Reader,
    known: &[Mode],
    rule: &model::Rule,
) -> Option<(Vec<ModeId>, Vec<ModeChange>)> {
    let errors = reader.errors.len();
    let mut id = |name: &Ident| reader.report(mode_id(known, name)).unwrap_or_default();
    let mut active: Vec<_> = match &rule.modes {
        ModeSet::Initial => vec![ModeId::default()],
        ModeSet::Any => (0..known.len()).map(ModeId::new).collect(),
        ModeSet::Listed(names) => names.iter().map(&mut id).collect(),
    };
    active = ascending(&active);
    let changes = rule.changes.iter().map(|change| match change {
        Change::Begin(name) => ModeChange::Begin(id(name)),
        Change::Push(name) => ModeChange::Push(id(name)),
        Change::Pop => ModeChange::Pop,
    });
    let changes = changes.collect();
    (reader.errors.len() == errors).then_some((active, changes))
}

fn mode_id(known: &[Mode], name: &Ident) -> syn::Result<ModeId> {
    let bare = name.unraw();
    if let Some(index) = known.iter().position(|mode| bare == mode.name) {
        return Ok(ModeId::new(index));
    }
    if known.len() == 1 {
        let message = format!("unknown mode `{name}`\ndeclare it with `#[lexer(modes({name}))]`");
        return Err(syn::Error::new(name.span(), message));
    }
    let names: Vec<_> = known.iter().map(|mode| mode.name.as_str()).collect();
    Err(unknown("mode", name, &names))
}
