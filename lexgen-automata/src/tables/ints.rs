//! Arrays of integers, each in the narrowest width that holds all of its values.

use lexgen_runtime::__private::Ints;

/// What the runtime's `Ints` borrows.
#[derive(Clone)]
pub struct OwnedInts {
    bytes: Vec<u8>,
    width: u8,
}

impl OwnedInts {
    pub fn of(values: &[u32]) -> Self {
        // Plain loops, since the derive runs this unoptimised on every cell of a dense table.
        let (mut all, mut rest) = (0, values);
        while let [value, others @ ..] = rest {
            (all, rest) = (all | *value, others);
        }
        let width = width_for(all as usize);
        let mut bytes = vec![0; values.len() * width + Ints::PADDING];
        let (out, mut at) = (&mut bytes[..], 0);
        while at < values.len() * width {
            out[at] = (values[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        let width = width as u8;
        Self { bytes, width }
    }

    pub fn view(&self) -> Ints<'_> {
        let (bytes, width) = (&self.bytes, self.width);
        Ints { bytes, width }
    }
}

/// The bytes that each value takes, if none is above `largest`.
pub fn width_for(largest: usize) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}
