//! The fallback token, as far as the direct tier can find it.

use crate::engine::tiers::Tiers;
use crate::format::bounds::boundary;
use crate::format::ending::{Ending, Found};

/// Makes an error the fallback token of `mode`, if it has one. All else stays as it is.
///
/// `keep` is given that token and the lexeme after it, which has been found on the way.
#[inline(always)]
pub fn or_fallback(
    tiers: &impl Tiers,
    text: &[u8],
    mode: u16,
    found: Found,
    keep: impl FnOnce(Found, Found),
) -> Found {
    let tables = tiers.tables();
    if found.ending.near() != Ending::UNMATCHED {
        return found;
    }
    let Some((_, ending)) = tables.fallback(mode) else {
        return found;
    };
    let (start, mut tried, mut is_certain) = (found.start, found, true);
    // With no memo, a candidate that fails must do so soon.
    while tried.end - tried.start <= Ending::MAX_BACK_UP && ending != Ending::BAIL_OUT {
        is_certain &= tried.is_certain(text.len());
        let end = tiers.search(text, boundary(text, tried.start + 1, tables.utf8), mode);
        // A match that a change of mode will leave untaken must not be read to a far end.
        let mut view = text;
        if tables.has_changes && ending.changing_rule().is_some() {
            let limit = text.len().min(end + Ending::MAX_BACK_UP);
            view = &text[..boundary(text, limit, tables.utf8)];
        }
        tried = tiers.direct(view, end, mode);
        let is_cut = view.len() < text.len() && !tried.is_certain(view.len());
        if tried.ending.near() == Ending::BAIL_OUT || is_cut {
            break;
        } else if tried.start > end || tried.ending.near() != Ending::UNMATCHED {
            let far = if is_certain && tried.is_certain(text.len()) {
                0
            } else {
                Ending::FAR
            };
            let token = Found::new(Ending(ending.0 | far), start, end);
            keep(token, tried);
            return token;
        }
    }
    Found::bail_out(start)
}
