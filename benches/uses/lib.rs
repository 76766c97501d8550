//! The uses. The benchmark compiles this crate twice: with logos, and with the stand-in.

mod common;
mod modes;
mod shapes;

/// A use's name, the name of its text, and a function that gives a checksum, which must be the same
/// on both sides.
pub type Use = (&'static str, &'static str, fn(&str) -> u64);

/// Each group has a table and a mean of its own.
pub const GROUPS: [&[Use]; 2] = [common::USES, shapes::USES];

fn mix(sum: u64, kind: u64, span: std::ops::Range<usize>) -> u64 {
    (sum.rotate_left(5) ^ span.start as u64).wrapping_add(kind + 2 * span.end as u64)
}

/// A token's place in its enum.
fn kind<T, E>(token: &Result<T, E>) -> u64 {
    struct Number(u64);
    impl std::hash::Hasher for Number {
        fn finish(&self) -> u64 { self.0 }
        fn write(&mut self, _: &[u8]) { unreachable!() }
        fn write_isize(&mut self, n: isize) { self.0 = n as u64 }
    }
    let mut number = Number(999);
    if let Ok(token) = token { std::hash::Hash::hash(&std::mem::discriminant(token), &mut number) }
    number.0
}

fn whole<T>(text: &str) -> u64 where T: for<'s> logos::Logos<'s, Source = str, Extras = ()> {
    let (mut lex, mut sum) = (T::lexer(text), 0);
    while let Some(token) = lex.next() { sum = mix(sum, kind(&token), lex.span()) }
    sum
}

