//! Runs a property on seeded cases, and shrinks the first that fails.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use fastrand::Rng;

use super::shrink::shrink;
use crate::generate::{Choose, Sampler};
use crate::model::{Lexer, show};
use crate::oracle::Oracle;

#[derive(Clone)]
pub struct Case {
    pub lexer: Lexer,
    pub inputs: Vec<Vec<u8>>,
    /// For any further choices that a property makes.
    pub seed: u64,
}

impl Case {
    /// A lexer with `count` sampled inputs of up to about `length` bytes.
    pub fn sampled(rng: &mut Rng, lexer: Lexer, count: usize, length: usize) -> Self {
        let mut sampler = Sampler::new(&lexer);
        let mut input = || {
            sampler.wide_chance = rng.pick(&[0, 4, 4, 50]);
            sampler.input(rng, length)
        };
        let inputs = (0..count).map(|_| input()).collect();
        let seed = rng.u64(..);
        Self {
            lexer,
            inputs,
            seed,
        }
    }
}

/// Asserts that `property` does not panic on any of `count` cases. Returns how many it ran.
///
/// `LEXGEN_SCALE` multiplies the count, `LEXGEN_SEED` picks other cases, and `LEXGEN_CASE`
/// starts from a case other than the first.
pub fn check(count: u64, generate: impl Fn(&mut Rng) -> Case, property: impl Fn(&Case)) -> u64 {
    let seed = setting("LEXGEN_SEED", 0);
    let first = setting("LEXGEN_CASE", 0);
    let count = count * setting("LEXGEN_SCALE", 1);
    for number in first..first + count {
        let mut rng = Rng::with_seed(Rng::with_seed(seed << 32 ^ number).u64(..));
        let case = generate(&mut rng);
        assert!(Oracle::can_judge(&case.lexer), "\n{}", case.lexer);
        let Some(fault) = catch(|| property(&case)) else {
            continue;
        };
        let fails_alike = |case: &Case| {
            Oracle::can_judge(&case.lexer)
                && catch(|| property(case)).is_some_and(|other| other.place == fault.place)
        };
        let case = shrink(case, fails_alike);
        let Fault { place, message } = catch(|| property(&case)).unwrap_or(fault);
        let inputs: Vec<_> = case.inputs.iter().map(|input| show(input)).collect();
        panic!(
            "LEXGEN_SEED={seed} LEXGEN_CASE={number} fails. Shrunk:\n{}  input {}\nat {place}: {message}",
            case.lexer,
            inputs.join(", "),
        );
    }
    count
}

/// A count that a test keeps across cases, to show that they reach what it is about.
#[derive(Default)]
pub struct Tally(Cell<u64>);

impl Tally {
    pub fn add(&self, amount: usize) {
        self.0.set(self.0.get() + amount as u64);
    }

    pub fn get(&self) -> u64 {
        self.0.get()
    }

    #[track_caller]
    pub fn assert_at_least(&self, least: u64, what: &str) {
        println!("{what}: {} (at least {least})", self.get());
        assert!(self.get() >= least, "too few {what}");
    }
}

pub fn setting(name: &str, default: u64) -> u64 {
    let number = |text: String| {
        text.parse()
            .unwrap_or_else(|_| panic!("{name} is no number"))
    };
    std::env::var(name).map_or(default, number)
}

struct Fault {
    place: String,
    message: String,
}

/// Runs `body`, and returns its panic without printing it.
fn catch(body: impl FnOnce()) -> Option<Fault> {
    thread_local! {
        static CATCHING: Cell<bool> = const { Cell::new(false) };
        static PLACE: RefCell<String> = const { RefCell::new(String::new()) };
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| match info.location() {
            Some(place) if CATCHING.get() => PLACE.set(place.to_string()),
            _ => usual(info),
        }));
    });
    CATCHING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    CATCHING.set(false);
    let payload = outcome.err()?;
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied());
    Some(Fault {
        place: PLACE.take(),
        message: text.unwrap_or_default().to_owned(),
    })
}
