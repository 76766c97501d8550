//! Bounds on the work that a spec may ask for.

/// Past any of these, compiling stops with an error that names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Bytes in a spec file, or in all the patterns of a derive.
    pub spec_bytes: usize,
    /// Depth of groups within one pattern.
    pub nesting: usize,
    /// Positions, once definitions and counted repeats are expanded.
    pub positions: usize,
    /// The total size of all follow sets and position sets.
    pub set_size: usize,
    /// States of the DFA before it is minimised.
    pub states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            spec_bytes: 4 << 20,
            nesting: 250,
            positions: 250_000,
            set_size: 10_000_000,
            states: 100_000,
        }
    }
}

impl Limits {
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
