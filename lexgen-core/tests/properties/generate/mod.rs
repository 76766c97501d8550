//! Random lexers, and inputs for them.

mod arbitrary;
mod input;
mod near_miss;
mod realistic;
mod shapes;
mod words;

use fastrand::Rng;

pub use arbitrary::{Features, add_fallbacks, any_lexer, arbitrary_lexer};
pub use input::Sampler;
pub use realistic::{
    crowded_lexer, data_lexer, glancing_lexer, realistic_lexer, small_realistic_lexer,
};

pub trait Choose {
    /// True so many times in a hundred.
    fn percent(&mut self, chance: u32) -> bool;
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T;
}

impl Choose for Rng {
    fn percent(&mut self, chance: u32) -> bool {
        self.u32(..100) < chance
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.u32(..choices.len() as u32) as usize].clone()
    }
}
