//! When to fill the queue, and from how much text.
//!
//! A fill costs as much as walking several lexemes, and more if its guesses are thrown away.

/// The bytes that a fill may read, however little the last one gained.
const LEAST_REACH: usize = 128;
/// Offsets in the queue have 16 bits.
const MOST_REACH: usize = 16 << 10;
/// What a fill costs, in walks.
const FILL_COST: i32 = 6;
/// The most credit or debt that is kept, so that a change in the text is soon felt.
const MOST_CREDIT: i32 = 128;
/// The lexemes that are walked to pay for each unit of debt. So fills that gain nothing take a
/// small share of the time.
const PAUSE: u32 = 16;
/// The lexemes that are walked in the hope of meeting spare guesses again.
const PATIENCE: u32 = 8;

#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// The lexemes to walk before the next fill.
    wait: u32,
    /// The walks that fills have lately saved, less what those cost.
    credit: i32,
    /// The bytes that the last fill could read, or 0 if some of its work was in vain.
    reach: usize,
}

impl Pace {
    pub const START: Self = Self {
        wait: 0,
        credit: MOST_CREDIT,
        reach: 0,
    };

    /// Whether to walk the next lexeme and not fill.
    #[inline(always)]
    pub fn waits(&mut self) -> bool {
        if self.wait == 0 && self.credit < 0 {
            (self.wait, self.credit) = (PAUSE * self.credit.max(-MOST_CREDIT).unsigned_abs(), 0);
        }
        let Some(wait) = self.wait.checked_sub(1) else {
            return false;
        };
        self.wait = wait;
        true
    }

    /// The bytes that a fill may read, `progress` bytes after the last. The two together grow no
    /// faster than the scan goes on, which bounds the waste.
    #[inline(always)]
    pub fn reach(&mut self, progress: usize) -> usize {
        self.reach = (self.reach + 2 * progress.min(MOST_REACH)).clamp(LEAST_REACH, MOST_REACH);
        self.reach
    }

    /// Takes note of a fill that has queued so many tokens, with so many walks.
    #[inline(always)]
    pub fn filled(&mut self, tokens: usize, walks: usize) {
        self.credit = self.credit.min(MOST_CREDIT) + tokens as i32 - walks as i32 - FILL_COST;
    }

    /// Takes note that tokens have gone back to being spare guesses, or were dropped.
    #[inline(always)]
    pub fn lost(&mut self, tokens: usize) {
        self.credit -= tokens as i32;
        self.reach = 0;
    }

    /// Takes note that spare guesses have turned out to be tokens.
    #[inline(always)]
    pub fn regained(&mut self, tokens: usize) {
        self.credit += tokens as i32;
    }

    /// Puts off the next fill, which would drop the spare guesses, if there are any.
    #[inline(always)]
    pub fn hope(&mut self, has_spares: bool) {
        self.wait = if has_spares { PATIENCE } else { 0 };
    }
}
