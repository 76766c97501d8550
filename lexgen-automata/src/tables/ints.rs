//! Integers in the narrowest width that holds them all.

use lexgen_runtime::__private::Ints;

#[derive(Clone)]
pub struct IntsBuf {
    bytes: Vec<u8>,
    width: u8,
}

impl IntsBuf {
    const PADDING: usize = 3;

    pub fn of(values: &[u32]) -> Self {
        // Plain loops, since the derive runs this unoptimised on every cell of a dense table.
        let (mut all, mut index) = (0, 0);
        while index < values.len() {
            all |= values[index];
            index += 1;
        }
        let width = Self::width_for(all as usize);
        let mut bytes = vec![0; values.len() * width + Self::PADDING];
        let (out, mut at) = (&mut bytes[..], 0);
        while at < values.len() * width {
            out[at] = (values[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        Self {
            bytes,
            width: width as u8,
        }
    }

    pub fn width_for(largest: usize) -> usize {
        match largest {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        }
    }

    pub fn byte_len(&self) -> usize {
        self.bytes.len() - Self::PADDING
    }

    pub fn view(&self) -> Ints<'_> {
        Ints {
            bytes: &self.bytes,
            width: self.width,
        }
    }
}
