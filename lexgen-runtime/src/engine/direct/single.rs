//! Tokens of one byte, which share one branch whatever their kind.
#![allow(missing_docs)]

use crate::format::ending::Ending;

/// For each byte, the token that it is by itself.
#[derive(Clone, Copy, Debug)]
pub struct Singles<'a> {
    /// Two bytes for each: its ending, or FFFF if it has none.
    pub endings: &'a [u8; 512],
    /// A bit for each byte's group, then for each byte the groups that it may lengthen by coming next.
    pub groups: Option<&'a [u8; 512]>,
}

impl Singles<'_> {
    /// The ending of the byte at `at`, if that is certainly the whole lexeme.
    #[inline(always)]
    pub fn find(&self, text: &[u8], at: usize) -> Option<Ending> {
        if at >= text.len() {
            return None;
        }
        let byte = text[at] as usize;
        let ending = self.endings[2 * byte] as u32 | (self.endings[2 * byte + 1] as u32) << 8;
        if ending == 0xFFFF {
            return None;
        }
        if let Some(groups) = self.groups {
            if at + 1 < text.len() && groups[byte] & groups[256 + text[at + 1] as usize] != 0 {
                return None;
            }
        }
        Some(Ending(ending))
    }
}
