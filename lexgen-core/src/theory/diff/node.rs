//! What the search knows of both lexers at one place in the input.

use super::agreement::Agreement;
use super::lift::Item;
use super::side::Outcome;
use crate::search::MOST_EMPTIES;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node {
    /// The state of each side. There are none once the input has ended.
    pub states: Option<[usize; 2]>,
    /// The number of the pair of stacks.
    pub stacks: usize,
    /// What has ended and has yet to be acted on. A node in the queue that has any is an exit.
    pub outcomes: [Option<Outcome>; 2],
    /// For a side that may yet match here with an empty head, how many times it has in a row.
    pub empties: [Option<usize>; 2],
    pub agreement: Agreement,
    /// The frame that it lies in. The outermost has none.
    pub frame: Option<usize>,
}

impl Node {
    /// The node once its outcomes have given these items.
    pub fn after(mut self, items: [Option<Item>; 2]) -> Self {
        let outcomes = std::mem::take(&mut self.outcomes);
        let is_empty = outcomes.map(|outcome| matches!(outcome, Some(Outcome::Empty(_))));
        self.agreement = match is_empty.contains(&true) {
            true => self.agreement.after_empty(items),
            false => self.agreement.after(items),
        };
        for side in 0..2 {
            if is_empty[side] && matches!(items[side], Some(Item::Underflow | Item::Overflow)) {
                self.empties[side] = Some(MOST_EMPTIES);
            }
        }
        if matches!(self.agreement, Agreement::Owes(side, _) if self.empties[side].is_none()) {
            self.agreement = Agreement::Broken;
        }
        self
    }

    /// The node after the last whole lap, if the way here from `earlier` is one.
    pub fn after_laps_from(mut self, earlier: Self) -> Option<Self> {
        let uncounted = |mut node: Self| {
            node.empties = node.empties.map(|count| count.and(Some(0)));
            node
        };
        if uncounted(self) != uncounted(earlier) {
            return None;
        }
        let [now, then] = [self, earlier].map(|node| node.empties.map(Option::unwrap_or_default));
        let fitting = |side: usize| (MOST_EMPTIES - now[side]).checked_div(now[side] - then[side]);
        let laps = (0..2).filter_map(fitting).min()?;
        for (side, count) in self.empties.iter_mut().enumerate() {
            *count = count.map(|count| count + laps * (count - then[side]));
        }
        Some(self)
    }
}
