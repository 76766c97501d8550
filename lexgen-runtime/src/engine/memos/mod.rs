//! Where a cursor keeps its memo between walks.
//!
//! A program that morphs from one lexer to another and back must not make the first forget where
//! it has failed, or it would read that text again each time. So the tracks of all lexers that have
//! scanned a source lie together on the heap, which costs a cursor one word until a walk fails far
//! ahead. With no allocator the cursor has room for its own lexer's memo, and `morph` drops that.

#[cfg(not(feature = "alloc"))]
pub use self::in_place::Memos;
#[cfg(not(feature = "alloc"))]
mod in_place;
#[cfg(feature = "alloc")]
mod on_heap;

#[cfg(feature = "alloc")]
pub use self::on_heap::Memos;
