//! A sequence in a B-tree whose nodes keep the sums of what they hold.
//!
//! No element knows its place, which is the sum of those before it. So replacing a few elements
//! moves all later ones, in time that grows with the logarithm of their number.

use ::core::mem;
use ::core::ops::Range;

use crate::alloc::vec::Vec;

/// The most elements or children in a node. One with under a quarter joins a neighbour.
const MOST: usize = 32;

/// An element that has a size.
pub trait Measured {
    /// The default is the sum of no elements.
    type Sum: Copy + Default;

    fn sum(&self) -> Self::Sum;

    /// The sum of one run of elements followed by another.
    fn add(before: Self::Sum, after: Self::Sum) -> Self::Sum;
}

/// A tree, or a subtree. All its leaves are at one depth, which bounds each recursion.
#[derive(Clone)]
pub struct Tree<E: Measured> {
    len: usize,
    sum: E::Sum,
    node: Node<E>,
}

#[derive(Clone)]
enum Node<E: Measured> {
    Leaf(Vec<E>),
    Branch(Vec<Tree<E>>),
}

/// An iterator over the elements from some place on, each with the sum of those before it.
pub struct Iter<'a, E: Measured> {
    tree: &'a Tree<E>,
    leaf: &'a [E],
    /// The number of the next element.
    pub index: usize,
    pub before: E::Sum,
}

impl<E: Measured> Tree<E> {
    pub fn new() -> Self {
        Self::of(Node::Leaf(Vec::new()))
    }

    fn of(node: Node<E>) -> Self {
        let (len, sum) = (0, E::Sum::default());
        let mut tree = Self { len, sum, node };
        tree.measure();
        tree
    }

    pub fn sum(&self) -> E::Sum {
        self.sum
    }

    /// From the first element with which the sum passes `test`. It must pass from there on.
    pub fn seek(&self, test: impl Fn(E::Sum) -> bool) -> Iter<'_, E> {
        self.find(|_, sum| test(sum))
    }

    fn find(&self, test: impl Fn(usize, E::Sum) -> bool) -> Iter<'_, E> {
        let mut iter = Iter {
            tree: self,
            leaf: &[],
            index: 0,
            before: E::Sum::default(),
        };
        let mut stops_in = |len: usize, sum: E::Sum| {
            let with = (iter.index + len, E::add(iter.before, sum));
            let stops = test(with.0, with.1);
            if !stops {
                (iter.index, iter.before) = with;
            }
            stops
        };
        let mut tree = Some(self);
        while let Some(Self { node, .. }) = tree.take() {
            match node {
                Node::Branch(children) => {
                    tree = children.iter().find(|it| stops_in(it.len, it.sum))
                }
                Node::Leaf(elements) => {
                    let first = elements.iter().position(|it| stops_in(1, it.sum()));
                    iter.leaf = &elements[first.unwrap_or(elements.len())..];
                    break;
                }
            }
        }
        iter
    }

    /// Puts `new` in the place of the elements in `range`.
    pub fn splice(&mut self, range: Range<usize>, new: &[E])
    where
        E: Clone,
    {
        if range.len() == self.len {
            *self = Self::of(Node::Leaf(new.into()));
        } else {
            self.replace(range, new);
        }
        while self.width() > MOST {
            *self = Self::of(Node::Branch(self.take_parts()));
        }
        while let (1, Node::Branch(children)) = (self.width(), &mut self.node) {
            *self = children.remove(0);
        }
    }

    /// Leaves this node with any width, for its parent to put right.
    fn replace(&mut self, range: Range<usize>, new: &[E])
    where
        E: Clone,
    {
        match &mut self.node {
            Node::Leaf(elements) => drop(elements.splice(range, new.iter().cloned())),
            Node::Branch(children) => {
                let (first, start) = Self::child_at(children, range.start + 1);
                let (last, end) = Self::child_at(children, range.end.max(range.start + 1));
                let (start, end) = (range.start - start, range.end - end);
                if first == last {
                    children[first].replace(start..end, new);
                } else {
                    let len = children[first].len;
                    children[first].replace(start..len, new);
                    children[last].replace(0..end, &[]);
                    children.drain(first + 1..last);
                    Self::balance(children, first + 1);
                }
                Self::balance(children, first);
            }
        }
        self.measure();
    }

    /// The child that the first `count` elements end in, or the last, and the elements before it.
    fn child_at(children: &[Self], count: usize) -> (usize, usize) {
        let (mut index, mut before) = (0, 0);
        while index + 1 < children.len() && before + children[index].len < count {
            before += children[index].len;
            index += 1;
        }
        (index, before)
    }

    /// Joins a child that is too small to the next, and splits one that is too large.
    /// The children before it stay as they are, so only a last child can stay small.
    fn balance(children: &mut Vec<Self>, index: usize) {
        if children[index].len == 0 {
            children.remove(index);
            return;
        }
        if children[index].width() < MOST / 4 && index + 1 < children.len() {
            let next = children.remove(index + 1);
            match (&mut children[index].node, next.node) {
                (Node::Leaf(own), Node::Leaf(more)) => own.extend(more),
                (Node::Branch(own), Node::Branch(more)) => own.extend(more),
                _ => unreachable!("siblings have one height"),
            }
            children[index].measure();
        }
        if children[index].width() > MOST {
            let parts = children[index].take_parts();
            children.splice(index..=index, parts);
        }
    }

    /// Empties this node into several of about one width, with room to grow.
    fn take_parts(&mut self) -> Vec<Self> {
        fn cut<T>(all: Vec<T>) -> impl Iterator<Item = Vec<T>> {
            let count = all.len().div_ceil(MOST * 3 / 4);
            let mut all = all.into_iter();
            (1..=count).rev().map(move |left| {
                let width = all.len() / left;
                all.by_ref().take(width).collect()
            })
        }
        match &mut self.node {
            Node::Leaf(all) => cut(mem::take(all)).map(Node::Leaf).map(Self::of).collect(),
            Node::Branch(all) => cut(mem::take(all))
                .map(Node::Branch)
                .map(Self::of)
                .collect(),
        }
    }

    fn width(&self) -> usize {
        match &self.node {
            Node::Leaf(elements) => elements.len(),
            Node::Branch(children) => children.len(),
        }
    }

    fn measure(&mut self) {
        let add = |all: (usize, _), (len, sum)| (all.0 + len, E::add(all.1, sum));
        let none = (0, E::Sum::default());
        (self.len, self.sum) = match &self.node {
            Node::Leaf(elements) => elements.iter().map(|it| (1, it.sum())).fold(none, add),
            Node::Branch(children) => children.iter().map(|it| (it.len, it.sum)).fold(none, add),
        };
    }
}

impl<'a, E: Measured> Iter<'a, E> {
    pub fn peek(&mut self) -> Option<&'a E> {
        if self.leaf.is_empty() {
            self.leaf = self.tree.find(|len, _| len > self.index).leaf;
        }
        self.leaf.first()
    }
}

impl<'a, E: Measured> Iterator for Iter<'a, E> {
    type Item = (E::Sum, &'a E);

    fn next(&mut self) -> Option<Self::Item> {
        let (element, before) = (self.peek()?, self.before);
        self.leaf = &self.leaf[1..];
        self.index += 1;
        self.before = E::add(before, element.sum());
        Some((before, element))
    }
}

#[cfg(test)]
mod tests {
    use super::{MOST, Measured, Node, Tree, Vec};

    impl Measured for usize {
        type Sum = usize;

        fn sum(&self) -> usize {
            *self
        }

        fn add(before: usize, after: usize) -> usize {
            before + after
        }
    }

    fn height(tree: &Tree<usize>) -> usize {
        assert!(tree.width() <= MOST);
        let Node::Branch(children) = &tree.node else {
            return 1;
        };
        let below = height(&children[0]);
        assert!(children.iter().all(|it| it.len > 0 && height(it) == below));
        below + 1
    }

    #[test]
    fn splices_as_a_vector_does_and_stays_shallow() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut tree, mut model, mut tallest) = (Tree::new(), Vec::new(), 0);
        for _ in 0..600 {
            let most = [2, 40, 1500][rng.usize(..3)];
            let start = rng.usize(..=model.len());
            let range = start..rng.usize(start..=model.len().min(start + most));
            let most = [2, 40, 1500][rng.usize(..3)];
            let new: Vec<_> = (0..rng.usize(..most)).map(|_| rng.usize(1..9)).collect();
            tree.splice(range.clone(), &new);
            model.splice(range, new);

            let skipped = rng.usize(..=model.len());
            let before: usize = model[..skipped].iter().sum();
            let rest = tree.seek(|sum| sum > before);
            assert_eq!((rest.index, rest.before), (skipped, before));
            assert!(rest.map(|(_, element)| element).eq(&model[skipped..]));
            tallest = tallest.max(height(&tree));
        }
        assert!((3..=4).contains(&tallest), "{tallest}");
    }
}
