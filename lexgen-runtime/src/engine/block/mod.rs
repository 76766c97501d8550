//! The block tier: finds up to 255 tokens at once from bit masks, and queues them.
//!
//! Code for each state mispredicts a branch or two on every token. This tier avoids that, in steps
//! that have no branch on the kind of token:
//!
//! 1. `segment` and `candidates` turn each 64 bytes into the starts and ends of likely tokens.
//! 2. `prefilter` gives 64 of those at once the rule of their first byte, and picks out the few
//!    for which that is not proved.
//! 3. `lookup` resolves those by a perfect hash.
//! 4. `repair` has the direct tier find what is still in doubt.
//!
//! `fill` runs the steps, and the engine's `throttle` decides when they pay.
//!
//! A debug build never runs this tier. Every function here is then `inline`, so that none is compiled.

mod candidates;
pub mod fill;
mod lookup;
mod prefilter;
mod repair;
mod segment;
