//! What the parser makes and the evaluator runs: instructions for a stack of values.

use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use lexgen::Span;

use crate::lexer::Token;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Nothing,
    Bool(bool),
    Int(i64),
    Text(Rc<str>),
}

impl Value {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Bool(_) => "a truth value",
            Self::Int(_) => "a number",
            Self::Text(_) => "a string",
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nothing => f.write_str("nothing"),
            Self::Bool(value) => value.fmt(f),
            Self::Int(value) => value.fmt(f),
            Self::Text(value) => value.fmt(f),
        }
    }
}

/// A variable's place in the frame of its function.
#[derive(Clone, Copy)]
pub struct Slot(pub usize);

/// An instruction's place in the program.
#[derive(Clone, Copy)]
pub struct Address(pub usize);

pub enum Op<'s> {
    Push(Value),
    Load(Slot),
    Store(Slot),
    Unary(Token<'s>),
    Binary(Token<'s>),
    /// Joins this many values into a string.
    Join(usize),
    Jump(Address),
    /// Takes a truth value, and jumps if it is this one.
    JumpIf(bool, Address),
    /// Calls a function with this many arguments.
    Call(&'s str, usize),
    Return,
    Print,
    Discard,
}

pub struct Function {
    pub entry: Address,
    pub parameters: usize,
}

#[derive(Default)]
pub struct Program<'s> {
    /// Each instruction, with the text to blame if it fails.
    pub ops: Vec<(Op<'s>, Span)>,
    pub functions: HashMap<&'s str, Function>,
}
