//! The working of the followpos construction.

use super::Show;
use crate::followpos::{Annotation, Kind, Position, Positions, RootId};
use crate::prepare::Leaf;
use crate::spec::Node;
use crate::theory::chars::visible;
use crate::theory::construct::{Followpos, Prepared};
use crate::theory::page::{Lister, Page};
use crate::theory::term::operator;

/// The most leaves whose tree is worth annotating, short of `full`.
const ANNOTATED: usize = 1000;
/// The deepest level that the tree's indentation shows.
const INDENTED: usize = 30;

/// The textbook counts positions from 1.
pub fn position_set(positions: impl IntoIterator<Item = Position>, list: Lister) -> String {
    list.set(positions.into_iter().map(|position| position.0 + 1))
}

impl Show {
    pub fn can_annotate(prepared: &Prepared<'_>, page: &Page) -> bool {
        let parts = prepared.roots.iter().flat_map(|root| prepared.parts(root));
        page.full
            || parts
                .map(|part| prepared.patterns.facts(part).size)
                .sum::<usize>()
                <= ANNOTATED
    }

    pub(super) fn followpos(&self, prepared: &Prepared<'_>, work: &Followpos, page: &mut Page) {
        let (positions, list) = (&work.positions, page.lister());
        page.heading("Syntax tree");
        match &positions.annotations {
            Some(annotations) => self.trees(prepared, positions, annotations, page),
            None => {
                page.say("The trees are too large to show. --rule picks one, and --full shows all.")
            }
        }

        page.heading("followpos");
        page.say("In a concatenation, firstpos of the right side follows each position in lastpos of the left. \
            In a loop, firstpos of the body follows each position in its lastpos. # is the end marker.");
        if positions.roots.iter().any(|root| root.ordered) {
            page.say("In a rule with a lazy repeat, each choice is a position that reads nothing. A state lists that \
                rule's positions in order of preference, and drops those after its end marker.");
        }
        let header = &["position", "symbol", "followpos", "rule"]
            [..if self.rules.is_empty() { 3 } else { 4 }];
        page.tabulate(
            header,
            (0..positions.count()).map(Position::new),
            |position| {
                let rule = positions.roots[positions.root_of(position).index()]
                    .root
                    .rule;
                let follow = position_set(positions.followpos(position), list);
                let row = [
                    (position.0 + 1).to_string(),
                    self.symbol(prepared, positions.kind(position)),
                    follow,
                ];
                row.into_iter().chain(self.rule(rule)).collect()
            },
        );

        page.heading("States as sets of positions");
        page.say("The start is firstpos of the whole. A character leads to the union of followpos over the state's \
            positions that read it. A state that holds an end marker accepts.");
        let mut meaning = |state| position_set(work.subsets.positions(state), list);
        self.dfa(
            &work.automaton,
            super::lettered,
            ("positions", &mut meaning),
            page,
        );
    }

    fn symbol(&self, prepared: &Prepared<'_>, kind: Kind) -> String {
        match kind {
            Kind::Symbol(set) => match self.labels.set(prepared.set(set)) {
                label if label == "#" => "[#]".into(),
                label => label,
            },
            Kind::Assert { assertion, holds } => self.labels.assertion(assertion, holds),
            Kind::Choice { lazy: true } => "⟨lazy choice⟩".into(),
            Kind::Choice { lazy: false } => "⟨choice⟩".into(),
            Kind::Slash => "⟨head is not empty⟩".into(),
            Kind::End => "#".into(),
        }
    }

    /// The annotations are in postorder: a head, then any tail, for each root in turn.
    fn trees(
        &self,
        prepared: &Prepared<'_>,
        positions: &Positions,
        annotations: &[Annotation],
        page: &mut Page,
    ) {
        let (mut children, mut tops) = (Vec::new(), Vec::new());
        for (at, annotation) in annotations.iter().enumerate() {
            children.push(tops.split_off(tops.len() - annotation.children));
            tops.push(at);
        }
        let all = (0..positions.count()).map(Position::new);
        let ends = all.filter(|&position| positions.kind(position) == Kind::End);
        let (mut tops, list) = (tops.into_iter(), page.lister());
        let mut table = page.table(["node", "position", "nullable", "firstpos", "lastpos"]);
        for (end, root) in ends.zip((0..).map(RootId::new)) {
            let root = &positions.roots[root.index()];
            let mut first: Vec<_> = root.first.iter().copied().map(Position).collect();
            first.sort_unstable();
            let name = self
                .rule(root.root.rule)
                .map_or("concat".into(), |rule| format!("concat: {rule}"));
            let (no, marker) = (String::from("no"), position_set([end], list));
            table.push(|| {
                vec![
                    name,
                    String::new(),
                    no.clone(),
                    position_set(first, list),
                    marker.clone(),
                ]
            });

            let parts: Vec<_> = tops
                .by_ref()
                .take(prepared.parts(&root.root).len())
                .collect();
            // Each node, with whether it and each of its ancestors is a last child.
            let mut pending: Vec<_> = parts
                .into_iter()
                .rev()
                .map(|top| (top, vec![false]))
                .collect();
            while let Some((at, lasts)) = pending.pop() {
                table.push(|| self.node_row(prepared, &annotations[at], &lasts, list));
                for (nth, &child) in children[at].iter().rev().enumerate() {
                    let kept = &lasts[..lasts.len().min(INDENTED)];
                    pending.push((child, [kept, &[nth == 0]].concat()));
                }
            }
            table.push(|| {
                vec![
                    "└ #".into(),
                    (end.0 + 1).to_string(),
                    no,
                    marker.clone(),
                    marker,
                ]
            });
        }
        page.add(table);
    }

    fn node_row(
        &self,
        prepared: &Prepared<'_>,
        annotation: &Annotation,
        lasts: &[bool],
        list: Lister,
    ) -> Vec<String> {
        let spec = &prepared.rules.spec;
        let (leaf, node) = (
            prepared.patterns.leaf(annotation.node),
            &spec.forest[annotation.node],
        );
        let name = match (leaf, node) {
            (Leaf::Set(set), _) => self.symbol(prepared, Kind::Symbol(set)),
            (Leaf::Assertion(assertion), _) => self
                .labels
                .assertion(assertion, matches!(node, Node::Assert { holds: true, .. })),
            (_, Node::Not { .. }) => "complement, as the edges of its DFA".into(),
            (_, Node::And(..)) => "intersection, as the edges of its DFA".into(),
            (_, Node::Except(..)) => "difference, as the edges of its DFA".into(),
            (Leaf::Embedded(_), _) => "a class of characters, spelt in bytes".into(),
            (_, Node::Named { definition, .. }) => format!(
                "definition {}",
                visible(&spec.definitions[definition.index()].name)
            ),
            (_, Node::Alt(_)) => "or".into(),
            (_, Node::Concat(_)) => "concat".into(),
            (_, &Node::Repeat { min, max, lazy, .. }) => format!(
                "repeat {}{}",
                operator(min, max),
                if lazy { "?" } else { "" }
            ),
            _ => "ε".into(),
        };
        let stem = |(depth, &last): (usize, &bool)| match (depth + 1 == lasts.len(), last) {
            (true, true) => "└ ",
            (true, false) => "├ ",
            (false, true) => "  ",
            (false, false) => "│ ",
        };
        let own = annotation
            .firstpos
            .first()
            .filter(|_| matches!(leaf, Leaf::Set(_) | Leaf::Assertion(_)));
        vec![
            lasts.iter().enumerate().map(stem).collect::<String>() + &name,
            own.map_or(String::new(), |position| (position.0 + 1).to_string()),
            if annotation.nullable { "yes" } else { "no" }.into(),
            position_set(annotation.firstpos.iter().copied(), list),
            position_set(annotation.lastpos.iter().copied(), list),
        ]
    }
}
