//! Typed indices, so that a state cannot be taken for a rule or a position.

/// Lets one set of numbers serve every kind of id.
pub trait Id: Copy + Default {
    fn numbered(number: u32) -> Self;

    fn number(self) -> u32;
}

/// Declares a newtype over `u32` that indexes one kind of list.
#[doc(hidden)]
#[macro_export]
macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        // The derive runs unoptimised, where only `always` spares these calls.
        impl $name {
            /// The id of the item at `index`. The limits keep every list under 2^32 items.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's place in its list.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::util::id::Id for $name {
            #[inline(always)]
            fn numbered(number: u32) -> Self {
                Self(number)
            }

            #[inline(always)]
            fn number(self) -> u32 {
                self.0
            }
        }
    };
}
pub use define_id;
