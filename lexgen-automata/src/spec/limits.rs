//! Bounds on the work that a spec may ask for.
//!
//! A short pattern can need exponentially many states. The defaults are as high as they can be
//! while an unoptimised derive still gives its refusal within seconds; see `docs/limits.md`.

/// The engine recurses once per level of look-ahead, so this limit cannot be raised.
pub const MAX_LOOKAHEAD_NESTING: usize = 16;

/// Past any of these, compiling stops with an error that names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Bytes in a spec file, or in all the patterns of a derive.
    pub spec_bytes: usize,
    /// Depth of groups within one pattern.
    pub nesting: usize,
    /// Positions, once definitions and counted repeats are expanded.
    pub positions: usize,
    /// The total size of all follow sets and position sets. Reading a set counts too,
    /// at an eighth of its size, so this bounds time as well as memory.
    pub set_size: usize,
    /// States of the DFA before it is minimised, and again once it is spelt in UTF-8.
    pub states: usize,
    /// How the spec's author would raise one.
    pub spelling: LimitSpelling,
}

/// A front end's way of setting a limit, for messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LimitSpelling {
    /// `#[lexer(limit states = N)]`
    #[default]
    Attribute,
    /// `%option limit-states=N`
    LexOption,
    /// `.limit("states", N)`, on a builder.
    Call,
    /// The pattern came with no place for options.
    None,
}

impl LimitSpelling {
    /// How the same front end gives a rule a priority.
    pub fn priority(self, priority: usize) -> String {
        match self {
            Self::Call => format!("`.priority({priority})`"),
            _ => format!("`priority = {priority}`"),
        }
    }

    /// How it lets the earlier rule win a tie.
    pub fn order_declared(self) -> &'static str {
        match self {
            Self::Call => "`.order_declared()`",
            _ => "`#[lexer(order = declared)]`",
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            spec_bytes: 4 << 20,
            nesting: 250,
            positions: 250_000,
            set_size: 10_000_000,
            states: 200_000,
            spelling: LimitSpelling::default(),
        }
    }
}

impl Limits {
    /// What users call the limits.
    pub const NAMES: [&str; 5] = ["nesting", "positions", "set_size", "spec_bytes", "states"];

    /// Lowers each limit that is above its `ceiling`, which only the program can then raise.
    pub fn cap(&mut self, ceiling: &Self) {
        let mut ceiling = ceiling.clone();
        for name in Self::NAMES {
            if let (Some(own), Some(most)) = (self.named(name), ceiling.named(name))
                && *own > *most
            {
                *own = *most;
                self.spelling = LimitSpelling::Call;
            }
        }
    }

    /// The end of a help message that tells how to set the limit `name` to `value`.
    pub fn how_to_raise(&self, name: &str, value: usize) -> String {
        match self.spelling {
            LimitSpelling::Attribute => {
                format!("raise the limit with `#[lexer(limit {name} = {value})]`")
            }
            LimitSpelling::LexOption => {
                let name = name.replace('_', "-");
                format!("raise the limit with `%option limit-{name}={value}`")
            }
            LimitSpelling::Call => format!("raise the limit with `.limit({name:?}, {value})`"),
            LimitSpelling::None => "put it in a spec, where the limit can be raised".to_owned(),
        }
    }

    /// The limit that users call `name`, for a front end to raise.
    pub fn named(&mut self, name: &str) -> Option<&mut usize> {
        Some(match name {
            "spec_bytes" => &mut self.spec_bytes,
            "nesting" => &mut self.nesting,
            "positions" => &mut self.positions,
            "set_size" => &mut self.set_size,
            "states" => &mut self.states,
            _ => return None,
        })
    }
}
