//! A document's pieces, in a B-tree whose nodes keep the size of what they hold.
//!
//! No piece knows its place, which is the size of those before it. So replacing a few pieces
//! moves all later ones, in time that grows with the logarithm of their number.

use ::core::mem;
use ::core::ops::{Add, Range};

use super::piece::{Piece, Size};
use crate::alloc::vec::Vec;

/// The most pieces or children in a node. One with under a quarter joins a neighbour.
const MOST: usize = 32;

/// A tree, or a subtree. All its leaves are at one depth, which bounds each recursion.
#[derive(Clone)]
pub struct Tree {
    pub size: Size,
    node: Node,
}

#[derive(Clone)]
enum Node {
    Leaf(Vec<Piece>),
    Branch(Vec<Tree>),
}

/// An iterator over the pieces from some place on, each with the size of those before it.
pub struct Iter<'a> {
    tree: &'a Tree,
    leaf: &'a [Piece],
    /// The size of those before the next.
    pub before: Size,
}

impl Tree {
    #[inline]
    pub fn new() -> Self {
        Self::of(Node::Leaf(Vec::new()))
    }

    #[inline]
    fn of(node: Node) -> Self {
        let size = node.size();
        Self { size, node }
    }

    /// From the first piece with which the size passes `test`. It must pass from there on.
    pub fn seek(&self, test: impl Fn(Size) -> bool) -> Iter<'_> {
        let mut before = Size::default();
        let mut stops_in = |size: Size| {
            let stops = test(before + size);
            if !stops {
                before = before + size;
            }
            stops
        };
        let mut subtree = Some(self);
        let leaf = loop {
            match subtree.map(|tree| &tree.node) {
                Some(Node::Branch(children)) => {
                    subtree = children.iter().find(|child| stops_in(child.size));
                }
                Some(Node::Leaf(pieces)) => {
                    let first = pieces.iter().position(|piece| stops_in(piece.size()));
                    break &pieces[first.unwrap_or(pieces.len())..];
                }
                None => break &[],
            }
        };
        let tree = self;
        Iter { tree, leaf, before }
    }

    /// Puts `new` in the place of the pieces in `range`.
    #[inline]
    pub fn splice(&mut self, range: Range<usize>, new: &[Piece]) {
        if range.len() == self.size.pieces {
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
    #[inline]
    fn replace(&mut self, range: Range<usize>, new: &[Piece]) {
        match &mut self.node {
            Node::Leaf(pieces) => drop(pieces.splice(range, new.iter().cloned())),
            Node::Branch(children) => {
                let (first, start) = Self::child_at(children, range.start + 1);
                let (last, end) = Self::child_at(children, range.end.max(range.start + 1));
                let (start, end) = (range.start - start, range.end - end);
                if first == last {
                    children[first].replace(start..end, new);
                } else {
                    let len = children[first].size.pieces;
                    children[first].replace(start..len, new);
                    children[last].replace(0..end, &[]);
                    children.drain(first + 1..last);
                    Self::balance(children, first + 1);
                }
                Self::balance(children, first);
            }
        }
        self.size = self.node.size();
    }

    /// The child that the first `count` pieces end in, or the last, and the pieces before it.
    #[inline]
    fn child_at(children: &[Self], count: usize) -> (usize, usize) {
        let (mut index, mut before) = (0, 0);
        while index + 1 < children.len() && before + children[index].size.pieces < count {
            before += children[index].size.pieces;
            index += 1;
        }
        (index, before)
    }

    /// Joins a child that is too small to the next, and splits one that is too large.
    /// The children before it stay as they are, so only a last child can stay small.
    #[inline]
    fn balance(children: &mut Vec<Self>, index: usize) {
        if children[index].size.pieces == 0 {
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
            children[index].size = children[index].node.size();
        }
        if children[index].width() > MOST {
            let parts = children[index].take_parts();
            children.splice(index..=index, parts);
        }
    }

    /// Empties this node into several of about one width, with room to grow.
    #[inline]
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

    #[inline]
    fn width(&self) -> usize {
        match &self.node {
            Node::Leaf(pieces) => pieces.len(),
            Node::Branch(children) => children.len(),
        }
    }
}

impl Node {
    #[inline]
    fn size(&self) -> Size {
        match self {
            Node::Leaf(pieces) => pieces
                .iter()
                .map(Piece::size)
                .fold(Size::default(), Size::add),
            Node::Branch(trees) => trees
                .iter()
                .fold(Size::default(), |all, tree| all + tree.size),
        }
    }
}

impl<'a> Iter<'a> {
    #[inline]
    pub fn peek(&mut self) -> Option<&'a Piece> {
        if self.leaf.is_empty() {
            self.leaf = self.tree.seek(|size| size.pieces > self.before.pieces).leaf;
        }
        self.leaf.first()
    }
}

impl<'a> Iterator for Iter<'a> {
    type Item = (Size, &'a Piece);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (piece, before) = (self.peek()?, self.before);
        (self.leaf, self.before) = (&self.leaf[1..], before + piece.size());
        Some((before, piece))
    }
}

#[cfg(test)]
mod tests {
    use super::{MOST, Node, Piece, Tree, Vec};

    fn piece(&len: &usize) -> Piece {
        Piece {
            len: len as u32,
            token_len: 0,
            ahead: 0,
            stack: Default::default(),
            step: None,
        }
    }

    fn height(tree: &Tree) -> usize {
        assert!(tree.width() <= MOST);
        let Node::Branch(children) = &tree.node else {
            return 1;
        };
        let below = height(&children[0]);
        assert!(
            children
                .iter()
                .all(|it| it.size.pieces > 0 && height(it) == below)
        );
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
            tree.splice(range.clone(), &Vec::from_iter(new.iter().map(piece)));
            model.splice(range, new);

            let skipped = rng.usize(..=model.len());
            let before: usize = model[..skipped].iter().sum();
            let rest = tree.seek(|size| size.bytes > before);
            assert_eq!((rest.before.pieces, rest.before.bytes), (skipped, before));
            assert!(
                rest.map(|(_, piece)| piece.len as usize)
                    .eq(model[skipped..].iter().copied())
            );
            tallest = tallest.max(height(&tree));
        }
        assert!((3..=4).contains(&tallest), "{tallest}");
    }
}
