//! No lexer: a sum of the bytes, which the compiler vectorises. It shows what reading them costs.

#[allow(unused, reason = "there are no tokens to consume")]
mod harness;

fn sum(text: &str) -> u64 {
    text.bytes().fold(0, u8::wrapping_add).into()
}

fn main() {
    harness::answer(sum, |_| Vec::new()).expect("the benchmark is listening");
}
