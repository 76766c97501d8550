//! Finishes a model's `Spec`: parses each pattern, and resolves the definitions that it uses.

use std::mem;
use std::path::Path;

use super::model::Model;
use super::{lints, parse};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::spec::{Definition, RuleId, Trigger};
use crate::syntax::Resolver;

/// Gives the warnings, or every error. Files of definitions are looked for under `root`.
pub fn lower(model: &mut Model, root: &Path) -> Result<Diagnostics, Diagnostics> {
    #[cfg(feature = "logos")]
    if model.dialect.is_logos {
        super::logos::adapt(model);
    }
    let is_complete = parse::load_definitions(model, root);
    let mut errors = mem::take(&mut model.errors);
    if !is_complete {
        // Each use of a missing definition would be another error.
        return Err(errors);
    }
    let (spec, definitions) = (&mut model.spec, &model.options.definitions);
    for source in definitions {
        let (name, place) = (source.name.clone(), source.place.clone());
        spec.definitions.push(Definition { name, place });
    }
    let mut resolver = Resolver::new(definitions, spec.options.bytes, &spec.limits);
    for rule in &model.rules {
        let mut lowered = rule.spec.clone();
        if let Some(expression) = &rule.expression {
            let Some(head) = resolver.add(&mut spec.forest, expression, rule.flags) else {
                continue;
            };
            lowered.trigger = Trigger::Pattern { head, tail: None };
        }
        if !rule.faulty {
            let has_field = rule.variant.is_some_and(|it| !it.fields.is_empty());
            let id = RuleId::new(spec.rules.len());
            spec.options.sliced_rules.extend(has_field.then_some(id));
            spec.rules.push(lowered);
        }
    }
    let mut found = resolver.finish();
    #[cfg(feature = "logos")]
    if model.dialect.is_logos {
        super::logos::make_last_repeats_greedy(spec);
    }
    if errors.is_empty() && !found.iter().any(Diagnostic::is_error) {
        found.extend(lints::check(model));
        found.retain(|warning| !model.allows(warning));
        return Ok(found);
    }
    // The sound rules may hold more errors, such as ties.
    if !spec.rules.is_empty() {
        found.extend(crate::compile::compile(spec).err().unwrap_or_default());
    }
    errors.extend(found.into_iter().filter(Diagnostic::is_error));
    Err(errors)
}
