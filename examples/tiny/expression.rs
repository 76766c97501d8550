//! Expressions, by precedence climbing.
//!
//! ```text
//! expression = operand (operator operand)*
//! operand    = ("-" | "!") operand | "(" expression ")" | name | name "(" expressions ")"
//!            | number | "true" | "false" | '"' (text | escape | "${" expression "}")* '"'
//! ```

use crate::code::{Op, Value};
use crate::lexer::Token;
use crate::parser::{Parsed, Parser};

fn precedence(token: Token) -> Option<u8> {
    Some(match token {
        Token::Or => 1,
        Token::And => 2,
        Token::Equal | Token::NotEqual => 3,
        Token::Less | Token::LessEqual | Token::Greater | Token::GreaterEqual => 4,
        Token::Plus | Token::Minus => 5,
        Token::Star | Token::Slash | Token::Percent => 6,
        _ => return None,
    })
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed {
        self.tighter_than(0)
    }

    fn tighter_than(&mut self, floor: u8) -> Parsed {
        self.nested(Self::operand)?;
        while let Some(level) = precedence(self.peek(0)).filter(|&level| level > floor) {
            let (operator, span) = (self.peek(0), self.advance());
            if matches!(operator, Token::And | Token::Or) {
                // Either operand can settle the result, and the left one then spares the right.
                let settles = operator == Token::Or;
                let left = self.jump(Some(settles), span.clone());
                self.tighter_than(level)?;
                let right = self.jump(Some(settles), span.clone());
                self.emit(Op::Push(Value::Bool(!settles)), span.clone());
                let done = self.jump(None, span.clone());
                self.land(left);
                self.land(right);
                self.emit(Op::Push(Value::Bool(settles)), span);
                self.land(done);
            } else {
                self.tighter_than(level)?;
                self.emit(Op::Binary(operator), span);
            }
        }
        Ok(())
    }

    fn operand(&mut self) -> Parsed {
        let span = self.span();
        let op = match self.peek(0) {
            Token::Int(value) => self.literal(Value::Int(value)),
            Token::Bool(value) => self.literal(Value::Bool(value)),
            Token::OpenQuote => Op::Join(self.string()?),
            Token::Name(name) => {
                self.advance();
                match self.peek(0) {
                    Token::OpenParen => Op::Call(name, self.list(Self::expression)?),
                    _ => Op::Load(self.resolve(name, span.clone())),
                }
            }
            operator @ (Token::Minus | Token::Not) => {
                self.advance();
                self.nested(Self::operand)?;
                Op::Unary(operator)
            }
            Token::OpenParen => {
                self.advance();
                self.expression()?;
                return self.expect(Token::CloseParen);
            }
            _ => return Err(self.expected("an expression")),
        };
        self.emit(op, self.since(span.start));
        Ok(())
    }

    fn literal(&mut self, value: Value) -> Op<'static> {
        self.advance();
        Op::Push(value)
    }

    /// Leaves a string's parts on the stack, and gives their number.
    fn string(&mut self) -> Parsed<usize> {
        self.advance();
        let mut parts = 0;
        while !self.eat(Token::CloseQuote) {
            parts += 1;
            let text = match self.peek(0) {
                Token::Text(text) => text.into(),
                Token::Escape(character) => character.to_string().into(),
                Token::Interpolate => {
                    self.advance();
                    self.expression()?;
                    self.expect(Token::CloseBrace)?;
                    continue;
                }
                _ => return Err(self.expected("the end of the string")),
            };
            let span = self.advance();
            self.emit(Op::Push(Value::Text(text)), span);
        }
        Ok(parts)
    }
}
