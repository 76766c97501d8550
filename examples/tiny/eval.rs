//! The evaluator. Its calls use no native stack.

use std::io::{self, Write};
use std::mem;

use lexgen::TokenName;

use crate::code::{Address, Op, Program, Value};
use crate::lexer::Token;
use crate::{Diagnostic, error};

const CALL_LIMIT: usize = 10_000;

/// A call in progress.
#[derive(Default)]
struct Frame {
    next: usize,
    variables: Vec<Value>,
}

#[derive(Default)]
struct Machine {
    stack: Vec<Value>,
    frame: Frame,
    callers: Vec<Frame>,
}

/// Runs the program up to its end or its first error.
pub fn run(program: &Program, out: &mut impl Write) -> io::Result<Result<(), Diagnostic>> {
    let mut machine = Machine::default();
    while let Some((op, span)) = program.ops.get(machine.frame.next) {
        machine.frame.next += 1;
        match machine.step(op, program) {
            Ok(None) => {}
            Ok(Some(printed)) => writeln!(out, "{printed}")?,
            Err(message) => return Ok(Err(error(message, span.clone()))),
        }
    }
    Ok(Ok(()))
}

impl Machine {
    fn pop(&mut self) -> Value {
        self.stack.pop().expect("the parser emits operands first")
    }

    /// Runs one instruction, and gives what it prints.
    fn step(&mut self, op: &Op, program: &Program) -> Result<Option<Value>, String> {
        match *op {
            Op::Push(ref value) => self.stack.push(value.clone()),
            Op::Load(slot) => self.stack.push(self.frame.variables[slot.0].clone()),
            Op::Store(slot) => {
                let length = self.frame.variables.len().max(slot.0 + 1);
                self.frame.variables.resize(length, Value::Nothing);
                self.frame.variables[slot.0] = self.pop();
            }
            Op::Unary(operator) => {
                let value = unary(operator, self.pop())?;
                self.stack.push(value);
            }
            Op::Binary(operator) => {
                let (right, left) = (self.pop(), self.pop());
                self.stack.push(binary(operator, left, right)?);
            }
            Op::Join(count) => {
                let parts = self.stack.drain(self.stack.len() - count..);
                let text: String = parts.map(|part| part.to_string()).collect();
                self.stack.push(Value::Text(text.into()));
            }
            Op::Jump(Address(target)) => self.frame.next = target,
            Op::JumpIf(wanted, Address(target)) => match self.pop() {
                Value::Bool(value) if value == wanted => self.frame.next = target,
                Value::Bool(_) => {}
                other => return Err(format!("expected a truth value, found {}", other.kind())),
            },
            Op::Call(..) if self.callers.len() == CALL_LIMIT => {
                return Err(format!("calls are nested more than {CALL_LIMIT} deep"));
            }
            Op::Call(name, count) => {
                let callee = Frame {
                    next: program.functions[name].entry.0,
                    variables: self.stack.split_off(self.stack.len() - count),
                };
                self.callers.push(mem::replace(&mut self.frame, callee));
            }
            Op::Return => match self.callers.pop() {
                Some(caller) => self.frame = caller,
                None => self.frame.next = program.ops.len(),
            },
            Op::Print => return Ok(Some(self.pop())),
            Op::Discard => drop(self.pop()),
        }
        Ok(None)
    }
}

fn unary(operator: Token, operand: Value) -> Result<Value, String> {
    match (operator, &operand) {
        (Token::Not, Value::Bool(value)) => Ok(Value::Bool(!value)),
        (Token::Minus, Value::Int(_)) => binary(operator, Value::Int(0), operand),
        _ => Err(format!(
            "{} cannot take {}",
            operator.token_name(),
            operand.kind()
        )),
    }
}

fn binary(operator: Token, left: Value, right: Value) -> Result<Value, String> {
    use Value::{Bool, Int, Text};
    let checked = |value: Option<i64>| value.map(Int).ok_or("the result is too large");
    Ok(match (operator, &left, &right) {
        (Token::Equal, ..) => Bool(left == right),
        (Token::NotEqual, ..) => Bool(left != right),
        (Token::Less, Int(a), Int(b)) => Bool(a < b),
        (Token::LessEqual, Int(a), Int(b)) => Bool(a <= b),
        (Token::Greater, Int(a), Int(b)) => Bool(a > b),
        (Token::GreaterEqual, Int(a), Int(b)) => Bool(a >= b),
        (Token::Plus, Text(a), Text(b)) => Text(format!("{a}{b}").into()),
        (Token::Plus, Int(a), Int(b)) => checked(a.checked_add(*b))?,
        (Token::Minus, Int(a), Int(b)) => checked(a.checked_sub(*b))?,
        (Token::Star, Int(a), Int(b)) => checked(a.checked_mul(*b))?,
        (Token::Slash | Token::Percent, Int(_), Int(0)) => return Err("division by zero".into()),
        (Token::Slash, Int(a), Int(b)) => checked(a.checked_div(*b))?,
        (Token::Percent, Int(a), Int(b)) => Int(a.wrapping_rem(*b)),
        _ => {
            let (name, left, right) = (operator.token_name(), left.kind(), right.kind());
            return Err(format!("{name} cannot take {left} and {right}"));
        }
    })
}
