//! Segments 64 bytes into candidate tokens at once, with no branch on their content.
//!
//! In every mask, bit `i` stands for byte `i`. A byte is *glued* if it goes on the candidate of the
//! byte before it. The candidates that can start with a given byte are few enough in shape for the
//! compiler to prove a resolution for them all:
//!
//! | First byte | The candidate |
//! |---|---|
//! | space | all the space that follows |
//! | word, non-ASCII name character | it and all the word bytes and non-ASCII name characters that follow |
//! | sigil | the same, but no non-ASCII name character comes second |
//! | digit, sign | the sign alone, or digits with at most one point between two of them, and perhaps an exponent |
//! | LF | it and all of some blanks that follow |
//! | quote | up to the same quote, with no stop between but in escapes |
//! | first of an operator, of CRLF or of a line comment | anything; only the hash knows these |
//! | any other | that byte |
//!
//! Windows overlap by two bytes: bit 0 shows what stands before bit 1, and bit 63 what follows
//! bit 62. So a window needs little from the one before, and the processor can work on several.

use crate::arch::vector::Vector;
use crate::format::bounds::{cold, read, view};
use crate::format::plan::Plan;
use crate::format::role::Role;

/// How far one window is from the next.
pub const STRIDE: usize = 62;

/// The bytes that a window reads: its own, and the rest of a character or an escape.
pub const WINDOW: usize = 68;

/// A window, segmented into candidates. Bit 63 means nothing, and neither does bit 0 of `glued` or
/// `bail_outs` where a window goes on from another.
pub struct Segments {
    pub glued: u64,
    pub skipped: u64,
    /// Bytes that make their candidate something other than the table above allows, and bytes that
    /// open a comment or the like, after which segmenting would go to waste.
    pub bail_outs: u64,
    /// The digits after a number's point, and the byte after those.
    pub fractions: u64,
}

/// What holds at bit 0, from the window before.
#[derive(Clone, Copy, Debug)]
pub struct Carry {
    /// The bits that this window decides: all but bit 63 in a first window, else not bit 0 either.
    pub own: u64,
    /// All ones inside a string.
    quoted: u64,
    other_quoted: u64,
    /// 1 in or just after the digits that start a number, or those after its point.
    whole: u64,
    fraction: u64,
    /// 1 in a non-ASCII name character.
    name_char: u64,
    /// 1 in the blanks after an LF.
    indent: u64,
    /// 1 in a line comment.
    pub comment: u64,
}

impl Carry {
    /// For a window that starts where a token may.
    pub const FIRST: Self = Self {
        own: u64::MAX >> 1,
        quoted: 0,
        other_quoted: 0,
        whole: 0,
        fraction: 0,
        name_char: 0,
        indent: 0,
        comment: 0,
    };
}

/// The bit of `mask` that is bit 0 of the next window.
#[inline(always)]
fn carried(mask: u64) -> u64 {
    mask >> STRIDE & 1
}

/// The same bit, in every place.
#[inline(always)]
fn spread(mask: u64) -> u64 {
    ((mask << (63 - STRIDE)).cast_signed() >> 63).cast_unsigned()
}

/// Each run of `set` that starts at a bit of `starts`, and the byte after it: an addition's carry
/// runs through them.
#[inline(always)]
fn runs(starts: u64, set: u64) -> u64 {
    starts.wrapping_add(set) ^ set
}

/// `flags` are the plan's. The carry is left ready for the next window, except for `own`.
/// There are no segments in a window that holds only line comments and space, all skipped.
#[inline(always)]
pub fn segment<V: Vector>(
    vector: V,
    block: &V::Block<'_>,
    (&plan, flags): (&Plan<'_>, u32),
    bytes: &[u8; WINDOW],
    carry: &mut Carry,
) -> Option<Segments> {
    let segmenter = Segmenter {
        vector,
        block,
        plan,
        flags,
    };
    let space = segmenter.role(Role::Space);
    let mut segments = Segments {
        glued: space & space << 1,
        skipped: if flags & Plan::SKIP_SPACE != 0 {
            space
        } else {
            0
        },
        bail_outs: 0,
        fractions: 0,
    };
    let mut comments = 0;
    if flags & Plan::COMMENT != 0 {
        comments = segmenter.comments(carry);
        if flags & Plan::SKIP_COMMENTS != 0 {
            let idle = !(segments.skipped | comments) << 1 | carry.quoted | carry.other_quoted;
            // An indent looks like skipped space here.
            if idle | carry.indent == 0 {
                (carry.whole, carry.fraction) = (0, 0);
                return None;
            }
        }
    }
    if flags & Plan::WORDS != 0 {
        segmenter.words(bytes, comments, &mut segments, carry);
    }
    if flags & Plan::OPERATORS != 0 {
        segments.glued |= segmenter.role(Role::Second) & segmenter.role(Role::First) << 1;
    }
    if flags & (Plan::OPENERS | Plan::LONE_OPENER | Plan::CRLF) != 0 {
        segments.bail_outs |= segmenter.role(Role::Opener) & segmenter.role(Role::Opened) >> 1;
        if flags & Plan::LONE_OPENER != 0 {
            segments.bail_outs |= segmenter.equal(Plan::LONE_OPENER_AT);
        }
        if flags & Plan::CRLF != 0 {
            segments.glued |= segmenter.bytes(b'\n') & segmenter.bytes(b'\r') << 1;
        }
    }
    if flags & (Plan::INDENT_BLANKS | Plan::INDENT_TABS | Plan::EMPTY_LINES) != 0 {
        segmenter.indents(&mut segments, carry);
    }
    let (within, bail_outs) = if flags & Plan::QUOTE != 0 {
        segmenter.strings(bytes, comments, carry)
    } else {
        (0, 0)
    };
    if flags & Plan::NUMBERS != 0 {
        let digits = vector.within(block, b'0', b'9');
        // Data tends to have numbers throughout or hardly at all, so there this branch pays.
        if flags & Plan::WORDS != 0 || digits & !within != 0 {
            segmenter.numbers(digits, &mut segments, carry);
        } else {
            (carry.whole, carry.fraction) = (0, 0);
        }
    }
    segments.glued |= within;
    segments.fractions &= !(comments << 1);
    segments.skipped &= !within;
    segments.bail_outs = segments.bail_outs & !within | bail_outs;
    if flags & Plan::COMMENT != 0 {
        // Line comments were found with no regard to strings and operators, so one that seems to
        // open inside another candidate is a bail-out for that candidate.
        segments.bail_outs =
            segments.bail_outs & !comments | comments & !(comments << 1) & segments.glued;
        segments.glued ^= (segments.glued ^ comments) & comments << 1;
        segments.skipped &= !comments;
        if flags & Plan::SKIP_COMMENTS != 0 {
            segments.skipped |= comments;
        } else {
            // Keys are padded with NUL, so no candidate may end in one.
            segments.bail_outs |= comments & segmenter.bytes(0);
        }
    }
    Some(segments)
}

struct Segmenter<'a, 'b, V: Vector> {
    vector: V,
    block: &'a V::Block<'b>,
    plan: Plan<'a>,
    flags: u32,
}

impl<V: Vector> Segmenter<'_, '_, V> {
    #[inline(always)]
    fn role(&self, role: Role) -> u64 {
        self.vector.role(self.block, self.plan, role)
    }

    #[inline(always)]
    fn bytes(&self, byte: u8) -> u64 {
        self.vector.equal(self.block, byte)
    }

    #[inline(always)]
    fn equal(&self, at: usize) -> u64 {
        self.bytes(self.plan.byte(at))
    }

    /// The bytes from each opener of a line comment up to the end of its line.
    #[inline(always)]
    fn comments(&self, carry: &mut Carry) -> u64 {
        let mut openers = self.equal(Plan::COMMENT_AT);
        if self.flags & Plan::COMMENT_PAIR != 0 {
            openers &= self.equal(Plan::COMMENT_PAIR_AT) >> 1;
        }
        let mut line_ends = self.bytes(b'\n');
        if self.flags & Plan::COMMENT_CR != 0 {
            line_ends |= self.bytes(b'\r');
        }
        openers |= carry.comment;
        let comments = runs(openers, !line_ends) & !line_ends | openers;
        carry.comment = carried(comments);
        comments
    }

    #[inline(always)]
    fn words(
        &self,
        bytes: &[u8; WINDOW],
        comments: u64,
        segments: &mut Segments,
        carry: &mut Carry,
    ) {
        let mut word = self.role(Role::Word);
        let sigils = if self.flags & Plan::SIGILS != 0 {
            self.role(Role::Sigil)
        } else {
            0
        };
        if self.flags & Plan::NAME_CHARS != 0 {
            let high = self.vector.high(self.block) & !comments;
            if high != 0 {
                cold();
                let leads = self.vector.within(self.block, 0xC0, 0xFF) & high;
                let sure = self.vector.sure_name_chars(view(bytes, 0), self.plan) & leads;
                let firsts = sure | name_chars(self.plan, bytes, leads & !sure) | carry.name_char;
                let name_bytes = firsts | runs(firsts << 1, high & !leads) & high & !leads;
                carry.name_char = carried(name_bytes);
                segments.bail_outs = high & !name_bytes | name_bytes & sigils << 1;
                word |= name_bytes;
            }
        }
        segments.glued |= word & (word | sigils) << 1;
    }

    #[inline(always)]
    fn indents(&self, segments: &mut Segments, carry: &mut Carry) {
        let line_ends = self.bytes(b'\n');
        let mut blanks = if self.flags & Plan::EMPTY_LINES != 0 {
            line_ends
        } else {
            0
        };
        if self.flags & Plan::INDENT_BLANKS != 0 {
            blanks |= self.bytes(b' ');
        }
        if self.flags & Plan::INDENT_TABS != 0 {
            blanks |= self.bytes(b'\t');
        }
        let firsts = line_ends << 1 & blanks | carry.indent;
        let indents = runs(firsts, blanks) & blanks | firsts;
        carry.indent = carried(indents);
        segments.glued = segments.glued & !(indents << 1) | indents;
        segments.skipped &= !indents;
    }

    #[inline(always)]
    fn numbers(&self, digits: u64, segments: &mut Segments, carry: &mut Carry) {
        let (mut leads, after);
        if self.flags & Plan::WORDS != 0 {
            segments.glued |= digits & digits << 1;
            leads = digits & !segments.glued & (carry.own | !1);
            let whole = runs(leads | carry.whole, digits);
            (after, carry.whole) = (whole & !digits, carried(whole));
            segments.glued &= !after;
        } else {
            // Every digit is in a number.
            let before = digits << 1 | carry.whole;
            (leads, after, carry.whole) =
                (digits & !before, before & !digits, carried(digits << 1));
            segments.glued |= digits & before;
        }
        if self.flags & Plan::SIGN != 0 {
            segments.glued |= leads & self.equal(Plan::SIGN_AT) << 1;
        }
        if self.flags & Plan::FRACTION != 0 {
            let points = after & self.bytes(b'.') & leads >> 1;
            let fraction = runs(points << 1 | carry.fraction, digits);
            (segments.fractions, carry.fraction) = (fraction, carried(fraction));
            segments.glued |= points | points << 1;
            segments.bail_outs |= points & fraction;
            leads &= !(points << 1);
            if self.flags & Plan::EXPONENT != 0 {
                leads &= !self.exponents(digits, after, segments);
            }
        }
        if self.flags & Plan::LONE_ZERO != 0 {
            segments.bail_outs |= leads & self.bytes(b'0') & digits >> 1;
        }
    }

    /// Glues on the exponents that start among `after`, the bytes after runs of digits. It gives
    /// their digits.
    #[inline(always)]
    fn exponents(&self, digits: u64, after: u64, segments: &mut Segments) -> u64 {
        let marks = after & self.role(Role::EXPONENT);
        if marks == 0 {
            return 0;
        }
        cold();
        let signs = marks << 1 & self.role(Role::EXPONENT_SIGN);
        let run = runs((marks | signs) << 1 & digits, digits);
        let (power, next) = (run & digits, run & !digits);
        let exponents = marks | signs | power;
        segments.glued |= exponents;
        segments.fractions |= run;
        // An exponent needs a digit, ends its number, and is not carried to the next window.
        segments.bail_outs |= marks & !((power | signs & power >> 1) >> 1)
            | next & segments.glued
            | exponents & 1 << STRIDE;
        power
    }

    /// The bytes within strings, and those of them that are bail-outs.
    #[inline(always)]
    fn strings(&self, bytes: &[u8; WINDOW], comments: u64, carry: &mut Carry) -> (u64, u64) {
        let mut stops = self.role(Role::Stop);
        if self.flags & Plan::HIGH_STOPS != 0 {
            stops |= self.vector.high(self.block);
        }
        let mut one = self.quoted(Plan::QUOTE_AT, comments, carry.quoted);
        let mut other = Quoted::default();
        if self.flags & Plan::OTHER_QUOTE != 0 {
            other = self.quoted(Plan::OTHER_QUOTE_AT, comments, carry.other_quoted);
        }
        // All is right up to the first stop or quote of the other kind in a string. Each of those
        // that is only text is taken out in turn.
        let bail_outs = loop {
            let mixed = one.within & other.quotes | other.within & one.quotes;
            let odd = mixed | stops & (one.within | other.within);
            if odd << 1 == 0 {
                break odd;
            }
            cold();
            let mut text = odd & odd.wrapping_neg();
            if stops & text != 0 {
                text |= text << 1;
                // The next window would not know that its bit 0 is escaped.
                let is_cut =
                    text & (stops | one.quotes | other.quotes) & (text << 1) & 1 << STRIDE != 0;
                if is_cut
                    || !self
                        .plan
                        .is_escape(self.flags, read(bytes, odd.trailing_zeros() as usize))
                {
                    break odd;
                }
            }
            stops &= !text;
            one.take_out(text);
            other.take_out(text);
        };
        (carry.quoted, carry.other_quoted) = (spread(one.within), spread(other.within));
        (one.within | other.within, bail_outs)
    }

    #[inline(always)]
    fn quoted(&self, quote_at: usize, comments: u64, carry: u64) -> Quoted {
        let quotes = self.equal(quote_at) & !comments;
        Quoted {
            quotes,
            within: self.vector.parity(quotes) << 1 ^ carry,
        }
    }
}

/// The strings that have one kind of quote.
#[derive(Clone, Copy, Default)]
struct Quoted {
    quotes: u64,
    /// From the byte after each opening quote up to its closing quote.
    within: u64,
}

impl Quoted {
    /// Takes the quote among `bytes`, if there is one, for text.
    #[inline(always)]
    fn take_out(&mut self, bytes: u64) {
        let quote = self.quotes & bytes;
        self.quotes ^= quote;
        self.within ^= quote.wrapping_neg() << 1;
    }
}

/// Those of `leads` that start a non-ASCII name character.
#[inline(always)]
fn name_chars(plan: Plan<'_>, bytes: &[u8; WINDOW], mut leads: u64) -> u64 {
    let mut name_bytes = 0;
    while leads != 0 {
        let at = leads.trailing_zeros() as usize;
        name_bytes |= u64::from(plan.is_name_char([bytes[at], bytes[at + 1], bytes[at + 2]])) << at;
        leads &= leads - 1;
    }
    name_bytes
}
