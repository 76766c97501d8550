//! A lexer through `lexgen_core::dynamic`. The benchmark appends `DEFINITIONS` and `RULES`.
//! With no argument, the program prints the seconds that building the lexer takes.

mod harness;

use lexgen_core::dynamic::{Lexer, RuleId};
use std::sync::LazyLock;

static LEXER: LazyLock<Lexer> = LazyLock::new(|| {
    let mut builder = Lexer::builder();
    for (name, pattern) in DEFINITIONS {
        builder = builder.define(name, pattern);
    }
    for &(attribute, kind, pattern) in RULES {
        builder = match attribute {
            "skip" => builder.skip(pattern),
            "token" => builder.token(kind.to_string(), pattern),
            _ => builder.regex(kind.to_string(), pattern),
        };
    }
    builder.build().unwrap()
});

fn main() {
    let start = std::time::Instant::now();
    LazyLock::force(&LEXER);
    if std::env::args_os().len() == 1 {
        return println!("{}", start.elapsed().as_secs_f64());
    }
    harness::serve!(|text| LEXER.scan(text), |rule: RuleId| RULES[rule.index()]
        .1);
}
