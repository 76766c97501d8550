//! Finds the ways in which an action's code ends, and the edits that each needs.
//!
//! An action becomes a closure, which has one return type. So each `return` has its value converted
//! by `yielded!`, each `?` is made to take an `Option` too, and a bare name gets its `Self::`.

use std::ops::Range;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Expr, Stmt};

/// Offsets are bytes of the file.
#[derive(Default)]
pub struct Exits {
    /// Text to insert, and where.
    pub edits: Vec<(usize, &'static str)>,
    /// Each capitalised name that stands where a token may: as a branch's value or that of a
    /// `return`, perhaps inside `Some`, `Ok` or `Emit`.
    pub names: Vec<Range<usize>>,
    /// Where the code starts.
    base: usize,
    /// The loops around the expression being visited.
    loops: usize,
    /// The first `break` or `continue` that is in no loop.
    stray: Option<Range<usize>>,
}

/// The bytes of the file that a span covers, in a piece that starts at `base`.
pub fn bytes(span: Span, base: usize) -> Range<usize> {
    let range = span.byte_range();
    base + range.start..base + range.end
}

impl Exits {
    /// Those of the statements that start at `base`, or else a `break` or `continue` in no loop.
    pub fn find(statements: &[Stmt], base: usize) -> Result<Self, Range<usize>> {
        let mut exits = Self {
            base,
            ..Self::default()
        };
        statements.iter().for_each(|each| exits.visit_stmt(each));
        exits.find_names(last_value(statements));
        exits.stray.take().map_or(Ok(exits), Err)
    }

    /// The edits, with those for the names, in the file's order.
    pub fn insertions(&self) -> Vec<(usize, &'static str)> {
        let mut all = self.edits.clone();
        all.extend(self.names.iter().map(|name| (name.start, "Self::")));
        all.sort_by_key(|&(at, _)| at);
        all
    }

    fn find_names(&mut self, value: Option<&Expr>) {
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
                    let name = path
                        .path
                        .get_ident()
                        .filter(|it| may_be_token(&it.to_string()));
                    self.names
                        .extend(name.map(|it| bytes(it.span(), self.base)));
                }
                _ => {}
            }
        }
    }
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

fn may_be_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !matches!(name, "None" | "Skip" | "Self")
}

impl<'ast> Visit<'ast> for Exits {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        let (base, outer_loops) = (self.base, self.loops);
        match expression {
            // Their exits are their own.
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
            Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_) => self.loops += 1,
            Expr::Try(exit) => {
                let at = bytes(exit.question_token.span, base).start;
                self.edits.push((at, ".or_error(lexgen_refused)"));
            }
            Expr::Return(exit) => {
                let after_keyword = bytes(exit.return_token.span, base).end;
                let value_end = exit.expr.as_ref().map(|it| bytes(it.span(), base).end);
                let close = value_end.map_or((after_keyword, "())"), |end| (end, ")"));
                self.edits.extend([(after_keyword, " yielded!("), close]);
                self.find_names(exit.expr.as_deref());
            }
            Expr::Break(syn::ExprBreak { label: None, .. })
            | Expr::Continue(syn::ExprContinue { label: None, .. })
                if self.loops == 0 && self.stray.is_none() =>
            {
                self.stray = Some(bytes(expression.span(), base));
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
        self.loops = outer_loops;
    }

    fn visit_item(&mut self, _: &'ast syn::Item) {}
}
