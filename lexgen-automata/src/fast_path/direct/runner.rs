//! Runs whose sets are known only at run time.
//!
//! A run's vector tests are quick where its ranges are constants. So the commonest sets have code
//! of their own here, and a run takes the code whose set is nearest its own.

use lexgen_runtime::__private::{Baseline, Run, Word};

use super::run::RunSet;
use crate::fast_path::bytes::{Ascii, DIGITS, LETTERS, only, set_of};

/// The sets that have code.
const NAME: Ascii = LETTERS | DIGITS | only(b'_');
const BLANKS: Ascii = set_of(b" \t\n");
const INDENT: Ascii = set_of(b" \t");
/// Two of them as ranges, less the letters.
const NAME_RANGES: &[[u8; 2]] = &[[b'0', b'9'], [b'_', b'_']];
const BLANK_RANGES: &[[u8; 2]] = &[[b' ', b' '], [b'\t', b'\n']];
/// A run stops and starts again at each member that its code's set lacks, so those must be few.
const MAX_EXTRAS: u32 = 4;
/// The most bytes that stop a run which has code for each: as many as end a string or its line.
const MAX_STOPS: usize = 4;

/// How many bytes a run tests at once. All give the same answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunWidth {
    Byte,
    Word,
    /// As many as the target guarantees.
    Vector,
    /// The same, by the code that is fastest for a set which is no constant.
    Fitted,
}

/// The code that a run takes.
#[derive(Clone, Copy)]
enum Form {
    Name,
    Blanks,
    Indent,
    Digits,
    /// The bytes that stop it, the first repeated to fill the array.
    Stops([u8; MAX_STOPS]),
    /// Only its pair stops it.
    Pair([u8; 2]),
    /// That of compiled lexers, at some width. It is `hot` if the flag is set.
    General(RunWidth, bool),
}

/// A run, ready to be taken.
#[derive(Clone)]
pub struct Runner {
    form: Form,
    set: RunSet,
    /// 1 for each member.
    table: [u8; 256],
}

impl Runner {
    pub fn new(set: &RunSet, width: RunWidth, hot: bool) -> Self {
        let fitted = (width == RunWidth::Fitted).then(|| fit(set)).flatten();
        Self {
            form: fitted.unwrap_or(Form::General(width, hot)),
            set: set.clone(),
            table: std::array::from_fn(|byte| set.members.has(byte as u8).into()),
        }
    }

    /// Whether the byte at `at` is a member.
    #[inline(always)]
    pub fn has(&self, text: &[u8], at: usize) -> bool {
        (text.get(at)).is_some_and(|&byte| self.table[usize::from(byte)] != 0)
    }

    /// `end`, inlined for a run over the bytes of names.
    #[inline(always)]
    pub fn end_of_name(&self, text: &[u8], at: usize) -> usize {
        match self.form {
            Form::Name => self.finish(text, self.pass(NAME_RANGES, true, text, at)),
            _ => self.end(text, at),
        }
    }

    /// `end`, inlined for a run over blanks.
    #[inline(always)]
    pub fn end_of_blanks(&self, text: &[u8], at: usize) -> usize {
        match self.form {
            Form::Blanks => self.finish(text, self.pass(BLANK_RANGES, false, text, at)),
            _ => self.end(text, at),
        }
    }

    /// The first offset from `at` at which the run stops.
    pub fn end(&self, text: &[u8], at: usize) -> usize {
        let run = Run {
            ranges: &self.set.ranges,
            letters: self.set.letters,
            are_stops: self.set.are_stops,
            pair: self.set.pair,
            table: &self.table,
            bit: 1,
        };
        // The mask tells the optimiser what `fit` has checked, so that it drops the tests for that.
        let ascii = |byte: u8| byte & 0x7F;
        match self.form {
            Form::Name => self.end_around(NAME_RANGES, true, text, at),
            Form::Blanks => self.end_around(BLANK_RANGES, false, text, at),
            Form::Indent => self.end_around(&[[b' ', b' '], [b'\t', b'\t']], false, text, at),
            Form::Digits => self.end_around(&[[b'0', b'9']], false, text, at),
            Form::Stops(stops) => self.end_at(&stops.map(|it| [ascii(it); 2]), None, text, at),
            Form::Pair(pair) => self.end_at(&[], Some(pair.map(ascii)), text, at),
            Form::General(RunWidth::Byte, _) => run.end_by_bytes(text, at),
            Form::General(RunWidth::Word, hot) => run.end_by::<Word>(text, at, hot),
            Form::General(_, hot) => run.end_by::<Baseline>(text, at, hot),
        }
    }

    /// Searches for a constant number of stops.
    #[inline(always)]
    fn end_at(&self, stops: &[[u8; 2]], pair: Option<[u8; 2]>, text: &[u8], at: usize) -> usize {
        let run = Run {
            ranges: stops,
            letters: false,
            are_stops: true,
            pair,
            table: &self.table,
            bit: 1,
        };
        run.end_by::<Baseline>(text, at, false)
    }

    /// Passes over a constant subset of the members by vectors, and over any other by itself.
    #[inline(always)]
    fn end_around(&self, ranges: &[[u8; 2]], letters: bool, text: &[u8], mut at: usize) -> usize {
        loop {
            at = self.pass(ranges, letters, text, at);
            if !self.has(text, at) {
                return at;
            }
            at += 1;
        }
    }

    /// Passes over that subset alone.
    #[inline(always)]
    fn pass(&self, ranges: &[[u8; 2]], letters: bool, text: &[u8], at: usize) -> usize {
        let subset = Run {
            ranges,
            letters,
            are_stops: false,
            pair: None,
            table: &self.table,
            bit: 1,
        };
        subset.end_by::<Baseline>(text, at, true)
    }

    /// `end`, where the run is likely to be empty.
    #[inline(always)]
    fn finish(&self, text: &[u8], at: usize) -> usize {
        match self.has(text, at) {
            true => self.end(text, at + 1),
            false => at,
        }
    }
}

/// The form that suits `set`, unless that is the general one by vectors.
fn fit(set: &RunSet) -> Option<Form> {
    let (members, stops) = (set.members, !set.members);
    if let Some(pair) = set.pair {
        return (stops.len() == 1).then_some(Form::Pair(pair));
    } else if stops.high == 0 && stops.len() as usize <= MAX_STOPS {
        let mut bytes = [stops.members().next()?; MAX_STOPS];
        (bytes.iter_mut().zip(stops.members())).for_each(|(slot, stop)| *slot = stop);
        return Some(Form::Stops(bytes));
    }
    let is_near = |subset: Ascii| {
        members.ascii & subset == subset && (members.ascii & !subset).count_ones() <= MAX_EXTRAS
    };
    let forms = [
        (NAME, Form::Name),
        (BLANKS, Form::Blanks),
        (INDENT, Form::Indent),
        (DIGITS, Form::Digits),
    ];
    match forms.into_iter().find(|&(subset, _)| is_near(subset)) {
        Some((_, form)) => Some(form),
        None => (!set.pays()).then_some(Form::General(RunWidth::Byte, false)),
    }
}
