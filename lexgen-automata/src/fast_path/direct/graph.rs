//! The steps of the direct tier, which make up one function from an offset to a lexeme.
//!
//! They work on a few variables: `at`, the offset reached; `start`, where the lexeme starts; `mark`
//! and `marked`, the end and the ending of the last accept; and `saved`, where a look-ahead began.

use lexgen_runtime::__private::{Ending, Keywords};

use super::run::RunSet;
use super::search::Search;
use crate::fast_path::bytes::ByteSet;
use crate::spec::{Action, RuleId, Spec};
use crate::util::id::define_id;

define_id! {
    /// A node's place in [`Graph::nodes`].
    NodeId
}
define_id! {
    /// A bitmap's place in [`Graph::bitmaps`].
    BitmapId
}

/// One function for all of a lexer's modes.
///
/// Each node comes after its targets, except for a target that is the head of a loop around it.
/// So the last node is the entry.
#[derive(Clone, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// The likeliest of them, in the same order, to be inlined. A lexer that has asked for the
    /// direct tier alone wants to be small, and has none.
    pub hot: Option<Vec<Node>>,
    /// Sets of characters, in the form that `has_char` reads.
    pub bitmaps: Vec<Vec<u8>>,
    /// For the modes that have a fallback rule.
    pub searches: Vec<Search>,
    /// Whether the source is a `str`.
    pub utf8: bool,
}

/// A step, and where it goes on to.
#[derive(Clone)]
pub struct Node {
    pub op: Op,
    /// One for each of the step's arms, then the one for when none is taken. An exit has none.
    pub targets: Vec<NodeId>,
}

impl Node {
    pub(super) fn new(op: Op, targets: &[NodeId]) -> Self {
        let targets = targets.to_vec();
        Self { op, targets }
    }

    /// A node that only stands for `target`. `reduce` leaves none of these in a graph.
    pub(super) fn jump(target: NodeId) -> Self {
        Self::new(Op::Mode(Vec::new()), &[target])
    }
}

/// What a node does.
#[derive(Clone)]
pub enum Op {
    /// Branches on the mode.
    Mode(Vec<Vec<u16>>),
    /// Sets `start` to `at`.
    Begin,
    /// Sets `mark` to `at`, and `marked` to the ending if there is one.
    Mark(Option<Ending>),
    /// Sets `saved` to `at`.
    Save,
    /// Moves `at` back, or bails out unless `can_rewind`.
    Rewind(Back),
    /// Moves `at` over all the bytes of a set.
    Run(RunSet),
    /// Branches on the byte to one side of `at`. Where there is none, no arm is taken.
    Byte(Side, Vec<Arm<ByteSet>>),
    /// Branches on the character to one side, which is above ASCII.
    Char(Side, Vec<Arm<CharSet>>),
    /// Has one arm, which moves over these bytes. Otherwise, if it is `exact`, it moves over as
    /// many of them as stand there.
    Literal { text: Vec<u8>, exact: bool },
    /// Exits if the byte at `at` is a whole lexeme. The tables are those of `Singles`.
    Single {
        endings: Vec<u8>,
        groups: Option<Vec<u8>>,
    },
    /// Sets `marked` to the ending of the word from `start` to `at`. A value from `Ending::FAR` up
    /// is no ending, and numbers an arm.
    Word(WordTable),
    /// Answers.
    Exit(Exit),
}

/// The side of `at` that a branch looks to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Next,
    Previous,
}

/// The bytes or characters on which a branch goes one way.
#[derive(Clone)]
pub struct Arm<S> {
    pub set: S,
    /// Whether taking it moves `at` over what was tested.
    pub consumes: bool,
}

/// A set of characters. Arms are tried in order, so a set may overlap those before it.
#[derive(Clone)]
pub enum CharSet {
    Ranges(Vec<[u32; 2]>),
    Bitmap(BitmapId),
}

/// Where `Op::Rewind` goes to.
#[derive(Clone, Copy)]
pub enum Back {
    ToSaved,
    /// So many bytes after `start`.
    ToStartPlus(u32),
    By(u32),
}

/// The function's answer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Exit {
    /// The lexeme ends at `at`, in this way.
    Here(Ending),
    /// It ends at `at`, as `marked` says.
    Marked,
    /// It ends at `mark`, as `marked` says.
    BackUp,
    /// An error covers what was read, and at least one character.
    Error,
    /// An error covers one character, although more was read.
    ShortError,
    /// The general walk must decide.
    BailOut,
    /// The hot part leaves the lexeme at `start` to the whole graph.
    Rest,
}

/// The parts of the runtime's `Keywords`, and the ending of a word that it lacks.
#[derive(Clone)]
pub struct WordTable {
    pub multiplier: u64,
    pub displacements: Vec<u8>,
    pub keys: Vec<u8>,
    pub values: Vec<u8>,
    pub wide: bool,
    pub fold: bool,
    pub usual: Ending,
}

impl WordTable {
    pub fn view(&self) -> Keywords<'_> {
        Keywords {
            multiplier: self.multiplier,
            displacements: &self.displacements,
            keys: &self.keys,
            values: &self.values,
            wide: self.wide,
            fold: self.fold,
        }
    }
}

/// The ending of a match of `rule`, if its number is low enough to have one.
pub fn ending_of(spec: &Spec, rule: RuleId) -> Option<Ending> {
    let number = Some(rule.0).filter(|&number| number < Ending::SKIP.0)?;
    let rule = &spec.rules[rule.index()];
    Some(match (rule.changes.is_empty(), rule.action) {
        (false, _) => Ending(number | Ending::CHANGES),
        (true, Action::Skip) => Ending::SKIP,
        (true, _) => Ending(number),
    })
}
