//! A lexer as every front end describes it. Nothing after this knows which was used.
//!
//! A [`Spec`] is plain data: rules, the modes that they are active in, and one [`Forest`] that
//! holds the syntax tree of every pattern. A front end has already resolved each name to an id.

mod limits;
mod tree;

pub use limits::{LimitSpelling, Limits, MAX_LOOKAHEAD_NESTING};
pub use tree::{Class, DefinitionId, Forest, Look, Node, NodeId};

use crate::diagnostic::{Lint, Place};
use crate::util::id::define_id;

define_id! {
    /// A rule's place in [`Spec::rules`].
    RuleId
}
define_id! {
    /// A mode's place in [`Spec::modes`]. The initial mode is 0.
    ModeId
}

#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// Every pattern, with definitions resolved to shared subtrees.
    pub forest: Forest,
    pub definitions: Vec<Definition>,
    /// In the order written, those with no pattern included.
    pub rules: Vec<Rule>,
    /// Never empty in a finished spec.
    pub modes: Vec<Mode>,
    pub options: Options,
    pub limits: Limits,
    /// Where to report what concerns no single rule.
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// What `run` and `diff` call the rule's token.
    pub name: String,
    pub place: Place,
    pub trigger: Trigger,
    /// Where the rule is active, in ascending order.
    pub modes: Vec<ModeId>,
    /// Unset, it is twice the number of characters in the shortest match.
    pub priority: Option<usize>,
    /// Whether it was written as a literal, which wins a tie of priorities.
    pub literal: bool,
    pub action: Action,
    /// Applied in order by the engine, after the match and before any code.
    pub changes: Vec<ModeChange>,
}

impl Spec {
    /// The fallback rule of each mode.
    pub fn fallbacks(&self) -> Vec<Option<RuleId>> {
        let mut fallbacks = vec![None; self.modes.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            for mode in rule
                .modes
                .iter()
                .filter(|_| rule.trigger == Trigger::Fallback)
            {
                fallbacks[mode.index()].get_or_insert(RuleId::new(index));
            }
        }
        fallbacks
    }

    /// Whether a rule's token may be empty. As in flex, a rule may leave all of its match to its
    /// trailing context, but only one that changes the mode can then get anywhere.
    pub fn allows_empty_head(&self, id: RuleId) -> bool {
        let rule = &self.rules[id.index()];
        matches!(rule.trigger, Trigger::Pattern { tail: Some(_), .. })
            && (!rule.changes.is_empty() || self.options.changes_in_code.contains(&id))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    /// Text. `tail` is Lex's trailing context: it counts toward the longest match,
    /// and is then given back.
    Pattern { head: NodeId, tail: Option<NodeId> },
    /// The end of input, once.
    End,
    /// Text that no other rule matches, up to where one does. A mode has at most one.
    Fallback,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The engine passes over the match.
    Skip,
    /// A token that needs no user code.
    Token,
    /// User code decides. It may change the mode too. `yields` is false where the
    /// front end can tell that it gives no token.
    Code { yields: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Begin(ModeId),
    Push(ModeId),
    Pop,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The rules whose own code changes the mode, though `changes` may not say so.
    pub changes_in_code: Vec<RuleId>,
    /// The source is `&[u8]`, not `&str`.
    pub bytes: bool,
    pub keep_bom: bool,
    pub order: Order,
    pub unmatched: Unmatched,
    /// A rule that can match the empty string is no error, and matches only when
    /// it takes something.
    pub nullable_rules: bool,
    /// Warn of input that no rule matches.
    pub exhaustive: bool,
    /// Unset, it is chosen by size.
    pub backend: Option<Backend>,
    pub engine: Engine,
    pub allowed: Vec<Lint>,
    /// The rules whose tokens hold their text, although they run no code.
    pub sliced_rules: Vec<RuleId>,
    /// Named groups are plain ones, as they are to logos.
    pub ignore_groups: bool,
    /// The groups from which `#[captures]` fills fields.
    pub fields: Vec<Field>,
    /// The modes that [`Action::Code`] may enter, if the front end can tell.
    pub modes_entered_by_code: Option<Vec<ModeId>>,
    /// The modes that code outside the actions may enter, whichever rules match.
    pub modes_entered_by_caller: Vec<ModeId>,
}

impl Options {
    /// Whether a scanner passes over a leading U+FEFF.
    pub fn skips_bom(&self) -> bool {
        !self.bytes && !self.keep_bom
    }
}

/// A field of a rule's token, which gets the group of its name.
#[derive(Clone, Debug)]
pub struct Field {
    pub rule: RuleId,
    pub name: String,
    pub place: Place,
    /// Whether it can do without the group.
    pub is_optional: bool,
}

/// Which of two matches of equal length wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// The higher priority, then a literal. A tie that remains is an error.
    #[default]
    Priority,
    /// The earlier rule.
    Declared,
}

/// How much one error covers where no rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unmatched {
    /// What the DFA read before it died, and at least one character.
    #[default]
    AllRead,
    /// One character, or one byte of a byte source.
    OneCharacter,
}

/// The form of a scanner's transition table. Both give the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// A dense row per state.
    Table,
    /// Compressed sparse rows.
    Sparse,
}

/// The tiers of the engine that a lexer may link. All give the same tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// The general walk over the tables.
    Tables,
    /// That, and the direct tier.
    Direct,
    /// Those, and the block tier where it pays.
    #[default]
    Auto,
}

impl Engine {
    /// Each with the name that users write.
    pub const NAMED: [(&str, Self); 3] = [
        ("auto", Self::Auto),
        ("direct", Self::Direct),
        ("tables", Self::Tables),
    ];
}
