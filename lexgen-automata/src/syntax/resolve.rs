//! Regular definitions, resolved to shared subtrees.

use super::flags::Flags;
use super::lower::Lowering;
use super::nearest::did_you_mean;
use super::parse::{Step, StepKind, parse};
use super::pattern::{Expression, Pattern, Source};
use crate::diagnostic::{Diagnostic, Diagnostics, Lint};
use crate::spec::{DefinitionId, Forest, Limits, Node, NodeId};
use crate::util::map::Map;

/// A search for the nearest name reads every name, so only the first faults get one.
const MOST_SUGGESTIONS: usize = 20;
/// The names shown of a long cycle.
const LONGEST_CYCLE: usize = 12;

/// Adds patterns to one forest, with the definitions that they use.
///
/// A definition's [`DefinitionId`] is its place among the sources.
pub struct Resolver<'a> {
    sources: &'a [Source],
    ids: Map<str, DefinitionId>,
    definitions: Vec<Parsed<'a>>,
    /// The `Named` node of a definition under some flags, or `None` if it is faulty.
    nodes: Map<(DefinitionId, Flags), Option<NodeId>>,
    lowering: Lowering<'a>,
    bytes: bool,
    limits: &'a Limits,
    bytes_read: usize,
    diagnostics: Diagnostics,
}

/// An expression's patterns: the main one, those of `and`, then those of `except`.
struct Parsed<'a> {
    operands: Vec<(&'a Pattern, Vec<Step>)>,
    and_count: usize,
    /// The definitions that it uses: at which operand and step.
    uses: Vec<(DefinitionId, usize, usize)>,
    faulty: bool,
    /// Whether it has been lowered.
    used: bool,
}

impl<'a> Resolver<'a> {
    /// `bytes` says that the source is `&[u8]`.
    pub fn new(sources: &'a [Source], bytes: bool, limits: &'a Limits) -> Self {
        let mut resolver = Self {
            sources,
            ids: Map::default(),
            definitions: Vec::new(),
            nodes: Map::default(),
            lowering: Lowering::new(bytes, limits),
            bytes,
            limits,
            bytes_read: 0,
            diagnostics: Vec::new(),
        };
        for (index, source) in sources.iter().enumerate() {
            let first = *resolver
                .ids
                .get_or_insert_with(&source.name, || DefinitionId::new(index));
            if first.index() != index {
                let message = format!("`{}` is defined twice", source.name);
                let earlier = sources[first.index()].place.clone();
                let error = Diagnostic::error(source.place.clone(), message);
                resolver
                    .diagnostics
                    .push(error.with_related(earlier, "first defined here"));
            }
        }
        for source in sources {
            let parsed = resolver.parse(&source.expression);
            resolver.definitions.push(parsed);
        }
        resolver.break_cycles();
        resolver
    }

    /// The expression's node, or `None` if [`Self::finish`] has an error to give.
    pub fn add(
        &mut self,
        forest: &mut Forest,
        expression: &Expression,
        flags: Flags,
    ) -> Option<NodeId> {
        let parsed = self.parse(expression);
        self.lower_definitions(forest, parsed.needs(flags).collect());
        let (ids, nodes, faults) = (&self.ids, &self.nodes, &mut self.diagnostics);
        parsed.lower(forest, flags, &mut self.lowering, ids, nodes, faults)
    }

    /// Every error, or if there is none, a warning for each unused definition.
    pub fn finish(mut self) -> Diagnostics {
        let (mut pending, mut warnings) = (Vec::new(), Vec::new());
        for (index, source) in self.sources.iter().enumerate() {
            if !source.shared && !self.definitions[index].used {
                pending.push((DefinitionId::new(index), Flags::NONE));
                warnings.push(unused_warning(source));
            }
        }
        // Some faults show only when a pattern is lowered.
        self.nodes = Map::default();
        self.lowering = Lowering::new(self.bytes, self.limits);
        self.lower_definitions(&mut Forest::default(), pending);

        // A definition is lowered once for each set of flags, and fails each time.
        let mut seen = Map::default();
        self.diagnostics.retain(|d| {
            seen.insert(
                &(d.place.origin, d.place.range.clone(), d.message.clone()),
                (),
            )
        });
        if self.diagnostics.is_empty() {
            warnings
        } else {
            self.diagnostics
        }
    }

    fn parse<'e>(&mut self, expression: &'e Expression) -> Parsed<'e> {
        let mut parsed = Parsed {
            operands: Vec::new(),
            and_count: expression.and.len(),
            uses: Vec::new(),
            faulty: false,
            used: false,
        };
        let Expression {
            pattern,
            and,
            except,
        } = expression;
        for pattern in std::iter::once(pattern).chain(and).chain(except) {
            let Some(steps) = self.steps(pattern) else {
                parsed.faulty = true;
                continue;
            };
            for (index, step) in steps.iter().enumerate() {
                let StepKind::Use(name) = &step.kind else {
                    continue;
                };
                match self.ids.get(name.as_str()) {
                    Some(&id) => parsed.uses.push((id, parsed.operands.len(), index)),
                    None => {
                        self.report_unknown(name, pattern, step);
                        parsed.faulty = true;
                    }
                }
            }
            parsed.operands.push((pattern, steps));
        }
        parsed
    }

    fn steps(&mut self, pattern: &Pattern) -> Option<Vec<Step>> {
        let (before, limit) = (self.bytes_read, self.limits.spec_bytes);
        self.bytes_read += pattern.text.len();
        if self.bytes_read > limit {
            if before <= limit {
                let raise = self
                    .limits
                    .how_to_raise("spec_bytes", self.bytes_read.saturating_mul(2));
                let message =
                    format!("the patterns are longer than the limit `spec_bytes` ({limit})");
                let error = Diagnostic::error(pattern.place.clone(), message);
                self.diagnostics
                    .push(error.with_help(format!("share text through definitions, or {raise}")));
            }
            return None;
        }
        let is_defined = |name: &str| self.ids.get(name).is_some();
        parse(pattern, self.bytes, self.limits, &is_defined)
            .map_err(|fault| self.diagnostics.push(fault.within(pattern)))
            .ok()
    }

    fn report_unknown(&mut self, name: &str, pattern: &Pattern, step: &Step) {
        let place = pattern.place_of(step.range.clone());
        let mut error = Diagnostic::error(place, format!("there is no definition `{name}`"));
        if self.diagnostics.len() < MOST_SUGGESTIONS {
            let names = self.sources.iter().map(|source| source.name.as_str());
            error.help = did_you_mean(name, names).or_else(|| {
                Some(r"define it, or write `\{` or `\(` for the character itself".into())
            });
        }
        self.diagnostics.push(error);
    }

    /// Reports each cycle, and cuts it at the definition that closes it.
    fn break_cycles(&mut self) {
        #[derive(Clone, Copy)]
        enum Visit {
            New,
            OnPath(usize),
            Done,
        }
        let mut visits = vec![Visit::New; self.sources.len()];
        for root in 0..self.sources.len() {
            if !matches!(visits[root], Visit::New) {
                continue;
            }
            visits[root] = Visit::OnPath(0);
            // Each definition on the path, with the number of its uses that were followed.
            let mut path = vec![(root, 0)];
            while let Some((current, followed)) = path.last_mut() {
                let (current, next) = (*current, *followed);
                *followed += 1;
                let Some(&(used, operand, step)) = self.definitions[current].uses.get(next) else {
                    visits[current] = Visit::Done;
                    path.pop();
                    continue;
                };
                match visits[used.index()] {
                    Visit::New => {
                        visits[used.index()] = Visit::OnPath(path.len());
                        path.push((used.index(), 0));
                    }
                    Visit::OnPath(start) => {
                        let message = self.describe_cycle(&path[start..]);
                        let parsed = &mut self.definitions[current];
                        let (pattern, steps) = &parsed.operands[operand];
                        let place = pattern.place_of(steps[step].range.clone());
                        let help = "patterns cannot recurse: use a repeat, or modes for what nests";
                        self.diagnostics
                            .push(Diagnostic::error(place, message).with_help(help));
                        parsed.uses.clear();
                        parsed.faulty = true;
                    }
                    Visit::Done => {}
                }
            }
        }
    }

    fn describe_cycle(&self, cycle: &[(usize, usize)]) -> String {
        let name = |&(index, _): &(usize, usize)| self.sources[index].name.as_str();
        let mut names: Vec<_> = cycle.iter().take(LONGEST_CYCLE).map(name).collect();
        if cycle.len() > LONGEST_CYCLE {
            names.push("...");
        }
        names.push(names[0]);
        format!("the definitions form a cycle: {}", names.join(" -> "))
    }

    /// Lowers these definitions, each after those that it uses.
    fn lower_definitions(&mut self, forest: &mut Forest, mut pending: Vec<(DefinitionId, Flags)>) {
        while let Some(&(definition, flags)) = pending.last() {
            if self.nodes.get(&(definition, flags)).is_some() {
                pending.pop();
                continue;
            }
            let parsed = &self.definitions[definition.index()];
            let waiting = pending.len();
            pending.extend(
                parsed
                    .needs(flags)
                    .filter(|need| self.nodes.get(need).is_none()),
            );
            if pending.len() == waiting {
                let (ids, nodes, faults) = (&self.ids, &self.nodes, &mut self.diagnostics);
                let body = parsed.lower(forest, flags, &mut self.lowering, ids, nodes, faults);
                let node = body.map(|body| forest.add(Node::Named { definition, body }));
                self.nodes.insert(&(definition, flags), node);
                self.definitions[definition.index()].used = true;
            }
        }
    }
}

impl Parsed<'_> {
    /// The definitions that it uses, each with the flags in force there.
    fn needs(&self, outer: Flags) -> impl Iterator<Item = (DefinitionId, Flags)> {
        self.uses.iter().map(move |&(id, operand, step)| {
            (
                id,
                self.operands[operand].1[step]
                    .flags
                    .applied_to(outer)
                    .inherited(),
            )
        })
    }

    fn lower(
        &self,
        forest: &mut Forest,
        flags: Flags,
        lowering: &mut Lowering<'_>,
        ids: &Map<str, DefinitionId>,
        nodes: &Map<(DefinitionId, Flags), Option<NodeId>>,
        faults: &mut Diagnostics,
    ) -> Option<NodeId> {
        let definition = |name: &str, flags| *nodes.get(&(*ids.get(name)?, flags))?;
        let mut operands = Vec::new();
        for (pattern, steps) in &self.operands {
            match lowering.run(forest, steps, flags, &definition) {
                Ok(node) => operands.extend(node),
                Err(fault) => faults.push(fault.within(pattern)),
            }
        }
        if self.faulty || operands.len() < self.operands.len() {
            return None;
        }
        let (and, except) = operands[1..].split_at(self.and_count);
        let both = and.iter().fold(operands[0], |left, &right| {
            forest.add(Node::And(left, right))
        });
        Some(
            except
                .iter()
                .fold(both, |left, &right| forest.add(Node::Except(left, right))),
        )
    }
}

fn unused_warning(source: &Source) -> Diagnostic {
    let message = format!("no rule uses the definition `{}`", source.name);
    Diagnostic::warning(Lint::UnusedDefinition, source.place.clone(), message)
}
