//! The working of the followpos construction: the annotated syntax tree, and the followpos table.

use itertools::{Itertools, chain};

use super::names::Steps;
use crate::followpos::{Annotation, Kind, Position};
use crate::prepare::Leaf;
use crate::spec::Node;
use crate::theory::chars::visible;
use crate::theory::construct::{Followpos, Prepared, parts};
use crate::theory::page::Page;
use crate::theory::term::operator;

/// The most leaves whose tree is annotated, short of `full`. The sets can take quadratic space.
const ANNOTATED: usize = 1000;
/// The deepest level that the tree's indentation shows, which keeps a row on one line.
const INDENTED: usize = 30;

/// Whether the trees are small enough to show on `page`.
pub fn can_annotate(prepared: &Prepared, page: &Page) -> bool {
    let size = |part| prepared.patterns.facts(part).size;
    let leaves: usize = prepared.roots.iter().flat_map(parts).map(size).sum();
    leaves <= page.room(ANNOTATED)
}

/// The textbook counts positions from 1.
fn number(position: Position) -> String {
    (position.0 + 1).to_string()
}

impl Steps<'_> {
    pub(super) fn positions(&self, positions: impl IntoIterator<Item = Position>) -> String {
        self.page.set(positions.into_iter().map(number))
    }

    pub(super) fn followpos(&self, prepared: &Prepared, work: &Followpos) {
        let (positions, page) = (&work.positions, self.page);
        page.heading("Syntax tree");
        if let Some(annotations) = &positions.annotations {
            self.trees(prepared, work, annotations);
        } else {
            page.say("The trees are too large to show. --rule picks one, and --full shows all.");
        }

        page.heading("followpos");
        page.say(
            "In a concatenation, firstpos of the right side follows each position in lastpos of \
             the left. In a loop, firstpos of the body follows each position in its lastpos. \
             # is the end marker.",
        );
        if positions.roots.iter().any(|root| root.ordered) {
            page.say(
                "In a rule with a lazy repeat, each choice is a position that reads nothing. \
                 A state lists that rule's positions in order of preference, and drops those \
                 after its end marker.",
            );
        }
        let mut header = vec!["position", "symbol", "followpos"];
        header.extend(self.rules.first().map(|_| "rule"));
        page.tabulate(&header, (0..positions.count()).map(Position::new), |at| {
            let symbol = self.symbol(prepared, positions.kind(at));
            let row = [number(at), symbol, self.positions(positions.followpos(at))];
            chain(row, self.rule(work.root(at).rule)).collect_vec()
        });

        page.heading("States as sets of positions");
        page.say(
            "The start is firstpos of the whole. A character leads to the union of followpos over \
             the state's positions that read it. A state that holds an end marker accepts.",
        );
    }

    fn symbol(&self, prepared: &Prepared, kind: Kind) -> String {
        match kind {
            Kind::Symbol(set) if prepared.set(set).only() == Some('#') => "[#]".into(),
            Kind::Symbol(set) => self.labels.set(prepared.set(set)),
            Kind::Assert { assertion, holds } => self.labels.assertion(assertion, holds),
            Kind::Choice { lazy: true } => "⟨lazy choice⟩".into(),
            Kind::Choice { lazy: false } => "⟨choice⟩".into(),
            Kind::Slash => "⟨head is not empty⟩".into(),
            Kind::End => "#".into(),
        }
    }

    /// Each rule's tree, under the concatenation that joins it to its end marker.
    fn trees(&self, prepared: &Prepared, work: &Followpos, annotations: &[Annotation]) {
        // The annotations are in postorder: a head, then any tail, for each rule in turn.
        let (mut children, mut tops) = (Vec::new(), Vec::new());
        for (at, annotation) in annotations.iter().enumerate() {
            children.push(tops.split_off(tops.len() - annotation.children));
            tops.push(at);
        }
        let all = (0..work.positions.count()).map(Position::new);
        let ends = all.filter(|&position| work.positions.kind(position) == Kind::End);
        let header = ["node", "position", "nullable", "firstpos", "lastpos"];
        let (mut table, mut tops) = (self.page.table(header), tops.into_iter());
        for (end, expanded) in ends.zip(&work.positions.roots) {
            let rule = self.rule(expanded.root.rule);
            let name = rule.map_or("concat".into(), |rule| format!("concat: {rule}"));
            let first = self.positions(expanded.first.iter().copied().map(Position).sorted());
            let marker = self.positions([end]);
            table.push(|| [&*name, "", "no", &first, &marker].map(String::from));

            // Each node, with the lines that pass it on the left, and whether it is a last child.
            let own = tops.by_ref().take(parts(&expanded.root).len());
            let mut pending = own.map(|top| (top, String::new(), false)).collect_vec();
            pending.reverse();
            while let Some((at, mut lines, is_last)) = pending.pop() {
                let stem = format!("{lines}{} ", if is_last { '└' } else { '├' });
                table.push(|| self.node_row(prepared, &annotations[at], stem));
                if lines.chars().count() < 2 * INDENTED {
                    lines += if is_last { "  " } else { "│ " };
                }
                let last_first = children[at].iter().rev().enumerate();
                pending.extend(last_first.map(|(nth, &child)| (child, lines.clone(), nth == 0)));
            }
            table.push(|| ["└ #", &number(end), "no", &marker, &marker].map(String::from));
        }
        self.page.add(table);
    }

    fn node_row(&self, prepared: &Prepared, annotation: &Annotation, stem: String) -> [String; 5] {
        let spec = &prepared.rules.spec;
        let leaf = prepared.patterns.leaf(annotation.node);
        let name = match (leaf, &spec.forest[annotation.node]) {
            (Leaf::Set(set), _) => self.symbol(prepared, Kind::Symbol(set)),
            (Leaf::Assertion(id), &Node::Assert { holds, .. }) => self.labels.assertion(id, holds),
            (_, Node::Not { .. }) => "complement, as the edges of its DFA".into(),
            (_, Node::And(..)) => "intersection, as the edges of its DFA".into(),
            (_, Node::Except(..)) => "difference, as the edges of its DFA".into(),
            (Leaf::Embedded(_), _) => "a class of characters, spelt in bytes".into(),
            (_, Node::Named { definition, .. }) => {
                let name = &spec.definitions[definition.index()].name;
                format!("definition {}", visible(name))
            }
            (_, Node::Group { name, .. }) => format!("group {name}"),
            (_, Node::Alt(_)) => "or".into(),
            (_, Node::Concat(_)) => "concat".into(),
            (_, &Node::Repeat { min, max, lazy, .. }) => {
                format!("repeat {}", operator(min, max)) + if lazy { "?" } else { "" }
            }
            _ => "ε".into(),
        };
        let own = match (leaf, annotation.firstpos.first()) {
            (Leaf::Set(_) | Leaf::Assertion(_), Some(&position)) => number(position),
            _ => String::new(),
        };
        let nullable = if annotation.nullable { "yes" } else { "no" };
        let first = self.positions(annotation.firstpos.iter().copied());
        let last = self.positions(annotation.lastpos.iter().copied());
        [stem + &name, own, nullable.into(), first, last]
    }
}
