//! The ways in which an action's code ends.

use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Expr, Stmt};

use super::rust::bytes;

/// Offsets are bytes of the file.
#[derive(Default)]
pub struct Exits {
    /// Each `return`, with its value.
    pub returns: Vec<(Range<usize>, Option<Range<usize>>)>,
    /// Where each `?` stands.
    pub tries: Vec<usize>,
    /// Each capitalised name that stands where a token may: as a branch's value or that of a
    /// `return`, perhaps inside `Some`, `Ok` or `Emit`.
    pub names: Vec<Range<usize>>,
    /// The first `break` or `continue` that is in no loop.
    pub stray: Option<Range<usize>>,
}

impl Exits {
    /// Adds those of the statements that start at `base`.
    pub fn find(&mut self, statements: &[Stmt], base: usize) {
        let mut finder = Finder {
            base,
            loops: 0,
            exits: self,
        };
        statements.iter().for_each(|each| finder.visit_stmt(each));
        finder.values(last_value(statements));
    }
}

struct Finder<'a> {
    base: usize,
    loops: usize,
    exits: &'a mut Exits,
}

fn last_value(statements: &[Stmt]) -> Option<&Expr> {
    match statements.last()? {
        Stmt::Expr(value, None) => Some(value),
        _ => None,
    }
}

fn wraps_token(function: &Expr) -> bool {
    let Expr::Path(function) = function else {
        return false;
    };
    let last = function.path.segments.last();
    last.is_some_and(|last| ["Some", "Ok", "Emit"].iter().any(|name| last.ident == name))
}

impl Finder<'_> {
    fn values(&mut self, value: Option<&Expr>) {
        let mut pending = Vec::from_iter(value);
        while let Some(value) = pending.pop() {
            match value {
                Expr::Block(inner) => pending.extend(last_value(&inner.block.stmts)),
                Expr::Paren(inner) => pending.push(&inner.expr),
                Expr::If(choice) => {
                    pending.extend(last_value(&choice.then_branch.stmts));
                    pending.extend(choice.else_branch.iter().map(|(_, other)| &**other));
                }
                Expr::Match(choice) => pending.extend(choice.arms.iter().map(|arm| &*arm.body)),
                Expr::Call(call) if wraps_token(&call.func) => pending.extend(&call.args),
                Expr::Path(path) => {
                    let name = path.path.get_ident().filter(|name| {
                        let name = name.to_string();
                        name.starts_with(char::is_uppercase)
                            && !matches!(&*name, "None" | "Skip" | "Self")
                    });
                    (self.exits.names).extend(name.map(|name| bytes(name.span(), self.base)));
                }
                _ => {}
            }
        }
    }
}

impl<'ast> Visit<'ast> for Finder<'_> {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        let base = self.base;
        match expression {
            // Their exits are their own.
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
            Expr::Try(exit) => (self.exits.tries).push(bytes(exit.question_token.span, base).start),
            Expr::Return(exit) => {
                let value = exit.expr.as_deref();
                self.exits.returns.push((
                    bytes(exit.return_token.span, base),
                    value.map(|value| bytes(value.span(), base)),
                ));
                self.values(value);
            }
            Expr::Break(syn::ExprBreak { label: None, .. })
            | Expr::Continue(syn::ExprContinue { label: None, .. })
                if self.loops == 0 && self.exits.stray.is_none() =>
            {
                self.exits.stray = Some(bytes(expression.span(), base));
            }
            _ => {}
        }
        let is_loop = matches!(
            expression,
            Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_)
        );
        self.loops += usize::from(is_loop);
        visit::visit_expr(self, expression);
        self.loops -= usize::from(is_loop);
    }

    fn visit_item(&mut self, _: &'ast syn::Item) {}
}
