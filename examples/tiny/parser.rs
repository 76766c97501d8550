//! The parser's state, and how it goes on after an error.

use std::collections::HashMap;

use lexgen::{Lexer, Span, TokenName};

use crate::code::{Address, Op, Program, Slot};
use crate::lexer::{self, Token};
use crate::{Diagnostic, error};

/// The parser recurses on blocks and expressions, so it bounds how deep they nest.
const NESTING_LIMIT: usize = 100;

/// A syntax error, which unwinds to the statement that holds it.
pub type Parsed<T = ()> = Result<T, Diagnostic>;

pub struct Parser<'s> {
    /// Never empty: the last is `End`.
    tokens: Vec<(Token<'s>, Span)>,
    next: usize,
    /// Where each lexical error starts, in order.
    faults: Vec<usize>,
    depth: usize,
    pub errors: Vec<Diagnostic>,
    /// The variables of the function being parsed, innermost block last.
    pub scopes: Vec<HashMap<&'s str, Slot>>,
    pub slots: usize,
    pub program: Program<'s>,
}

/// The program, or all its errors in the order of the source.
pub fn parse(source: &str) -> Result<Program<'_>, Vec<Diagnostic>> {
    let (mut tokens, faults): (Vec<_>, Vec<_>) = Token::lexer(source).tokens_and_errors();
    let end = source.trim_end().len();
    tokens.push((Token::End, end..end));
    let mut parser = Parser {
        tokens,
        next: 0,
        faults: faults.iter().map(|fault| fault.span.start).collect(),
        depth: 0,
        errors: faults.into_iter().map(lexer::diagnostic).collect(),
        scopes: vec![HashMap::new()],
        slots: 0,
        program: Program::default(),
    };
    parser.statements(Token::End);
    parser.check_calls();
    parser
        .errors
        .sort_by_key(|error| error.labels[0].range.start);
    match parser.errors.is_empty() {
        true => Ok(parser.program),
        false => Err(parser.errors),
    }
}

impl<'s> Parser<'s> {
    pub fn peek(&self, ahead: usize) -> Token<'s> {
        self.tokens
            .get(self.next + ahead)
            .map_or(Token::End, |(token, _)| *token)
    }

    /// The span of the next token.
    pub fn span(&self) -> Span {
        self.tokens[self.next].1.clone()
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        start..self.tokens[self.next - 1].1.end
    }

    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.next += usize::from(self.peek(0) != Token::End);
        span
    }

    pub fn eat(&mut self, token: Token) -> bool {
        let found = self.peek(0) == token;
        self.next += usize::from(found);
        found
    }

    pub fn expect(&mut self, token: Token) -> Parsed {
        match self.eat(token) {
            true => Ok(()),
            false => Err(self.expected(token.token_name())),
        }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = self.peek(0).token_name();
        error(format!("expected {what}, found {found}"), self.span())
    }

    pub fn name(&mut self) -> Parsed<(&'s str, Span)> {
        match self.peek(0) {
            Token::Name(name) => Ok((name, self.advance())),
            _ => Err(self.expected("a name")),
        }
    }

    /// Items between parentheses, with commas between them. Gives their number.
    pub fn list(&mut self, item: fn(&mut Self) -> Parsed) -> Parsed<usize> {
        self.expect(Token::OpenParen)?;
        let mut count = 0;
        while !self.eat(Token::CloseParen) {
            item(self)?;
            count += 1;
            if !self.eat(Token::Comma) && self.peek(0) != Token::CloseParen {
                return Err(self.expected("\",\" or \")\""));
            }
        }
        Ok(count)
    }

    pub fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == NESTING_LIMIT {
            return Err(error(
                format!("this is nested more than {NESTING_LIMIT} deep"),
                self.span(),
            ));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Statements up to `closer`. A bad one is reported and passed over.
    pub fn statements(&mut self, closer: Token) {
        while self.peek(0) != closer && self.peek(0) != Token::End {
            let first = self.next;
            let Err(error) = self.statement() else {
                continue;
            };
            // The tokens lack whatever was in error, and that explains the syntax error too.
            let start = self.tokens[first].1.start;
            let fault = self
                .faults
                .get(self.faults.partition_point(|&at| at < start));
            if fault.is_none_or(|&at| at > self.span().start && self.peek(0) != Token::End) {
                self.errors.push(error);
            }
            self.skip_statement(first);
        }
    }

    /// Moves past the failed statement that starts with the token at `first`.
    fn skip_statement(&mut self, first: usize) {
        let failed = std::mem::replace(&mut self.next, first);
        let mut braces = 0;
        loop {
            let token = self.peek(0);
            let may_stop = braces == 0 && self.next >= failed && self.next > first;
            match token {
                Token::End => return,
                Token::CloseBrace
                | Token::Fn
                | Token::Let
                | Token::Print
                | Token::Return
                | Token::While
                    if may_stop =>
                {
                    return;
                }
                Token::OpenBrace | Token::Interpolate => braces += 1,
                Token::CloseBrace if braces > 0 => braces -= 1,
                _ => {}
            }
            self.advance();
            if token == Token::Semicolon && braces == 0 {
                return;
            }
        }
    }

    pub fn declare(&mut self, name: &'s str) -> Slot {
        let slot = Slot(self.slots);
        self.slots += 1;
        self.scopes
            .last_mut()
            .expect("a scope is open")
            .insert(name, slot);
        slot
    }

    pub fn resolve(&mut self, name: &str, span: Span) -> Slot {
        let slot = self.scopes.iter().rev().find_map(|scope| scope.get(name));
        slot.copied().unwrap_or_else(|| {
            self.errors
                .push(error(format!("no variable `{name}` is in scope"), span));
            Slot(0)
        })
    }

    pub fn here(&self) -> Address {
        Address(self.program.ops.len())
    }

    pub fn emit(&mut self, op: Op<'s>, span: Span) -> Address {
        let address = self.here();
        self.program.ops.push((op, span));
        address
    }

    /// Emits a jump, perhaps on a condition, whose target `land` will set.
    pub fn jump(&mut self, condition: Option<bool>, span: Span) -> Address {
        let unset = self.here();
        self.emit(
            condition.map_or(Op::Jump(unset), |value| Op::JumpIf(value, unset)),
            span,
        )
    }

    pub fn land(&mut self, jump: Address) {
        let here = self.here();
        if let (Op::Jump(target) | Op::JumpIf(_, target), _) = &mut self.program.ops[jump.0] {
            *target = here;
        }
    }

    /// A function may be called before it is defined, so calls are checked last.
    fn check_calls(&mut self) {
        for (op, span) in &self.program.ops {
            let Op::Call(name, given) = op else { continue };
            let message = match self
                .program
                .functions
                .get(name)
                .map(|function| function.parameters)
            {
                None => format!("there is no function `{name}`"),
                Some(wanted) if wanted == *given => continue,
                Some(1) => format!("`{name}` takes 1 argument, not {given}"),
                Some(wanted) => format!("`{name}` takes {wanted} arguments, not {given}"),
            };
            self.errors.push(error(message, span.clone()));
        }
    }
}
