//! Has the two sides take turns at each use, and prints a line for each: its group, the median
//! ratio of their times, and its name. `texts.rs` is written by the benchmark.

use std::hint::black_box;

include!("texts.rs");

#[cfg(target_family = "wasm")]
mod host {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub safe fn now() -> f64;
        safe fn write(text: *const u8, len: usize);
    }

    pub fn print(line: &str) {
        write(line.as_ptr(), line.len());
    }
}

#[cfg(not(target_family = "wasm"))]
mod host {
    use std::sync::LazyLock;
    use std::time::Instant;

    pub fn now() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed().as_secs_f64()
    }

    pub fn print(line: &str) {
        println!("{line}");
    }
}

fn time(run: fn(&str) -> u64, text: &str) -> f64 {
    let start = host::now();
    black_box(run(black_box(text)));
    host::now() - start
}

/// `PROGRAM ROUNDS NAME SIDE` runs one side of the uses whose names hold NAME, for a profiler.
fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let rounds = arguments.get(1).map_or(ROUNDS, |rounds| rounds.parse().expect("a number of rounds"));
    for (group, (ours, peers)) in ours::GROUPS.iter().zip(peer::GROUPS).enumerate() {
        for (&(name, input, ours), &(.., peer)) in ours.iter().zip(peers) {
            if arguments.get(2).is_some_and(|wanted| !name.contains(wanted)) {
                continue;
            }
            let text = text(input);
            if let Some(side) = arguments.get(3) {
                for _ in 0..rounds {
                    time(if side == "logos" { peer } else { ours }, text);
                }
                continue;
            }
            assert_eq!(ours(text), peer(text), "the two sides differ on {name}");
            let mut ratios: Vec<f64> = (0..rounds).map(|_| time(peer, text) / time(ours, text)).collect();
            ratios.sort_by(f64::total_cmp);
            host::print(&format!("{group}\t{}\t{name}", ratios[rounds / 2]));
        }
    }
}
