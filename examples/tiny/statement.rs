//! Statements.
//!
//! ```text
//! statement = "let" name "=" expression ";" | name "=" expression ";"
//!           | ("print" | "return")? expression ";"
//!           | "if" expression block ("else" "if" expression block)* ("else" block)?
//!           | "while" expression block
//!           | "fn" name "(" names ")" block
//! block     = "{" statement* "}"
//! ```

use std::collections::HashMap;
use std::mem;

use crate::code::{Address, Function, Op, Value};
use crate::error;
use crate::lexer::Token;
use crate::parser::{Parsed, Parser};

impl Parser<'_> {
    pub fn statement(&mut self) -> Parsed {
        let span = self.span();
        let op = match self.peek(0) {
            Token::If => return self.conditional(),
            Token::While => return self.repetition(),
            Token::Fn => return self.function(),
            Token::Let => {
                self.advance();
                let (name, _) = self.name()?;
                let value = self.expect(Token::Assign).and_then(|()| self.expression());
                // Declared even after an error, so that its uses draw no more.
                let slot = self.declare(name);
                value?;
                Op::Store(slot)
            }
            Token::Name(name) if self.peek(1) == Token::Assign => {
                self.advance();
                self.advance();
                self.expression()?;
                Op::Store(self.resolve(name, span.clone()))
            }
            keyword @ (Token::Print | Token::Return) => {
                self.advance();
                self.expression()?;
                if keyword == Token::Print {
                    Op::Print
                } else {
                    Op::Return
                }
            }
            _ => {
                self.expression()?;
                Op::Discard
            }
        };
        self.emit(op, span);
        self.expect(Token::Semicolon)
    }

    fn block(&mut self) -> Parsed {
        self.nested(|parser| {
            parser.expect(Token::OpenBrace)?;
            parser.scopes.push(HashMap::new());
            parser.statements(Token::CloseBrace);
            parser.scopes.pop();
            parser.expect(Token::CloseBrace)
        })
    }

    /// A keyword, a condition and a block. Gives the jump that is taken if the condition fails.
    fn guarded_block(&mut self) -> Parsed<Address> {
        self.advance();
        let start = self.span().start;
        self.expression()?;
        let failed = self.jump(Some(false), self.since(start));
        self.block()?;
        Ok(failed)
    }

    fn conditional(&mut self) -> Parsed {
        let mut exits = Vec::new();
        loop {
            let failed = self.guarded_block()?;
            exits.push(self.jump(None, self.span()));
            self.land(failed);
            if !self.eat(Token::Else) {
                break;
            }
            if self.peek(0) != Token::If {
                self.block()?;
                break;
            }
        }
        exits.into_iter().for_each(|exit| self.land(exit));
        Ok(())
    }

    fn repetition(&mut self) -> Parsed {
        let start = self.here();
        let failed = self.guarded_block()?;
        self.emit(Op::Jump(start), self.span());
        self.land(failed);
        Ok(())
    }

    /// A function sees its parameters, its own variables, and every function.
    fn function(&mut self) -> Parsed {
        self.advance();
        let (name, span) = self.name()?;
        let over = self.jump(None, span.clone());
        let scopes = mem::replace(&mut self.scopes, vec![HashMap::new()]);
        let slots = mem::take(&mut self.slots);
        let parsed = self.list(Self::parameter).and_then(|parameters| {
            let entry = self.here();
            if self
                .program
                .functions
                .insert(name, Function { entry, parameters })
                .is_some()
            {
                self.errors
                    .push(error(format!("`{name}` is defined twice"), span.clone()));
            }
            self.block()
        });
        (self.scopes, self.slots) = (scopes, slots);
        self.emit(Op::Push(Value::Nothing), span.clone());
        self.emit(Op::Return, span);
        self.land(over);
        parsed
    }

    fn parameter(&mut self) -> Parsed {
        let (name, _) = self.name()?;
        self.declare(name);
        Ok(())
    }
}
