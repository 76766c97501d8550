//! Works out arithmetic in reverse Polish notation.
//!
//! ```text
//! cargo run -p calculator -- '1 2 + 4 *'
//! ```

use std::process::ExitCode;

use scanner::Token;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
}

fn evaluate(source: &str) -> Result<f64, String> {
    let mut lex = scanner::lexer(source);
    let mut stack = Vec::new();
    while let Some(token) = lex.next() {
        let fail = |why: &str| format!("{}: {why} at {:?}", lex.location(), lex.slice());
        let apply: fn(f64, f64) -> f64 = match token.map_err(|error| fail(&error.to_string()))? {
            Token::Number(number) => {
                stack.push(number);
                continue;
            }
            Token::Plus => |a, b| a + b,
            Token::Minus => |a, b| a - b,
            Token::Times => |a, b| a * b,
            Token::Over => |a, b| a / b,
        };
        let (b, a) = (stack.pop().zip(stack.pop())).ok_or_else(|| fail("too few numbers"))?;
        stack.push(apply(a, b));
    }
    match stack[..] {
        [result] => Ok(result),
        _ => Err(format!("{} numbers are left, not one", stack.len())),
    }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args().skip(1).collect();
    match evaluate(&words.join(" ")) {
        Ok(result) => println!("{result}"),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn sums_are_worked_out_and_faults_are_placed() {
    assert_eq!(evaluate("1.5e1 3 - 2*8/"), Ok(3.0));
    assert_eq!(
        evaluate("1\n 2 x").unwrap_err(),
        "2:4: unexpected input at \"x\""
    );
    assert_eq!(
        evaluate("1 +").unwrap_err(),
        "1:3: too few numbers at \"+\""
    );
}
