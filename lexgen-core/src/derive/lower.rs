//! Finishes a model's `Spec`: parses each pattern, and resolves the definitions that it uses.

use std::mem;
use std::path::Path;

use syn::Type;
use syn::ext::IdentExt;

use super::model::Model;
use super::{lints, parse};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::spec::{Definition, Field, RuleId, Trigger};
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
    spec.options.ignore_groups = model.dialect.is_logos;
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
            let fields = rule.variant.filter(|_| rule.captures).map(|it| &it.fields);
            for field in fields.into_iter().flatten() {
                if let Some(name) = &field.ident {
                    spec.options.fields.push(Field {
                        rule: id,
                        name: name.unraw().to_string(),
                        place: model.origins.at(name.span()),
                        is_optional: is_option(&field.ty),
                    });
                }
            }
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

/// Whether a type is written as an `Option`, perhaps by way of a macro's argument.
fn is_option(mut written: &Type) -> bool {
    while let Type::Group(group) = written {
        written = &group.elem;
    }
    matches!(written, Type::Path(it) if it.path.segments.last().is_some_and(|it| it.ident == "Option"))
}
