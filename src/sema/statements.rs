//! Statements, and whether they can be reached.

use super::lowerer::Lowerer;
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::{Feature, Verdict};
use crate::hir::{Constant, Label, LocalId, Operand, Stmt, StmtKind, Type};
use crate::source::Span;
use crate::syntax::ast::{self, ExprId, ExprKind, StmtId};
use fixedbitset::FixedBitSet;

pub(super) struct Loop {
    label: Label,
    /// The block around the loop's body, once a `continue` needs it.
    body_label: Option<Label>,
    has_reachable_break: bool,
    unassigned_after: FixedBitSet,
}

impl Lowerer<'_, '_> {
    pub(super) fn block(&mut self, block: &ast::Block) {
        self.scoped(|this| block.stmts.iter().for_each(|&stmt| this.statement(stmt, block.span)));
    }

    fn statement(&mut self, id: StmtId, block: Span) {
        let ast = self.checker.ast;
        let span = ast[id].span;
        if self.checker.diagnostics.is_full() {
            return;
        }
        self.check_reachable(span);
        self.mark_line(span);
        match ast[id].kind {
            ast::StmtKind::Block(ref block) => self.block(block),
            ast::StmtKind::Locals(ref variables) => variables.iter().for_each(|it| self.local(it, block)),
            ast::StmtKind::Expr(expr) => self.expression_statement(expr),
            ast::StmtKind::If { condition, then, otherwise } => self.if_statement(condition, then, otherwise),
            ast::StmtKind::While { condition, body } => self.while_statement(condition, body),
            ast::StmtKind::Return(value) => self.return_statement(value, span),
            ast::StmtKind::Break => self.loop_jump("break", span),
            ast::StmtKind::Continue => self.loop_jump("continue", span),
            ast::StmtKind::Empty | ast::StmtKind::Invalid => {}
        }
    }

    /// Reports the first statement of a run that cannot be reached.
    fn check_reachable(&mut self, span: Span) {
        if std::mem::replace(&mut self.has_reported_unreachable, !self.is_reachable) || self.is_reachable {
            return;
        }
        let code = if self.checker.dialect.unreachable == Verdict::Error { Code::Unreachable } else { Code::NeverRuns };
        let first_line = self.checker.source.line_span(self.checker.source.line(span.start));
        let span = Span::new(span.start, span.end.min(first_line.end));
        self.report_flow(Diagnostic::new(code, span, "this statement can never run").help("remove it"));
    }

    /// The body of an `if` or a `while`.
    fn substatement(&mut self, id: StmtId) -> Vec<Stmt> {
        let stmt = &self.checker.ast[id];
        let (stmts, ()) = self.apart(|this| this.scoped(|this| this.statement(id, stmt.span)));
        if let ast::StmtKind::Locals(_) = stmt.kind {
            let message = "a declaration cannot be the whole body of an `if` or a `while`";
            self.report(Diagnostic::new(Code::NotAStatement, stmt.span, message).help("put it in braces"));
        }
        stmts
    }

    fn local(&mut self, variable: &ast::Variable, block: Span) {
        let (name, ty) = (variable.name, self.checker.resolve_type(variable.ty));
        // `retrun n;` reads as a declaration.
        self.is_flow_unsure |= ty.is_invalid();
        let Some(expr) = variable.initialiser else {
            let local = self.declare(name, ty, block, false);
            if self.checker.dialect.unassigned != Verdict::Error {
                self.emit(StmtKind::copy(local, Constant::zero(ty)), name.span);
            }
            return;
        };
        self.begin(name.span, self.checker.ast[expr].assigns);
        let early = (!self.checker.dialect.initialiser_sees_outer).then(|| self.declare(name, ty, block, false));
        let value = self.expect_declared(expr, ty, Some(variable.ty.span), None);
        let local = early.unwrap_or_else(|| self.declare(name, ty, block, false));
        let slot = self.variables.stack.len() - 1;
        self.variables.set_assigned(slot);
        self.variables.stack[slot].is_used |= self.checker.ast[expr].calls;
        self.move_into(local, value, name.span);
    }

    /// Assigns a value that nothing else needs. One that has just been computed is computed into the local instead.
    pub(super) fn move_into(&mut self, local: LocalId, value: Operand, span: Span) {
        match self.out.last_mut().map(|stmt| &mut stmt.kind) {
            Some(StmtKind::Assign(target, _))
                if value == (*target).into()
                    && self.body.locals[*target].declared.is_none()
                    && self.body.locals[*target].ty == self.body.locals[local].ty =>
            {
                *target = local;
            }
            _ => self.emit(StmtKind::copy(local, value), span),
        }
    }

    fn expression_statement(&mut self, id: ExprId) {
        let ast = self.checker.ast;
        let span = ast[id].span;
        if let ExprKind::Assign { target, value } = ast[id].kind {
            self.begin(span, ast[target].assigns || ast[value].assigns);
            self.assignment(target, value, false);
            return;
        }
        let is_statement = matches!(ast[id].kind, ExprKind::Call { .. } | ExprKind::NewObject(_) | ExprKind::Invalid);
        if !is_statement && !self.checker.dialect.has(Feature::AnyStatement) {
            let help = match ast[id].kind {
                ExprKind::Binary { op: ast::BinaryOp::Equal, .. } => "to assign, write `=` instead of `==`",
                _ => "assign the value to a variable, or remove it",
            };
            self.report(Diagnostic::new(Code::NotAStatement, span, "this expression is not a statement").help(help));
            self.is_flow_unsure = true;
            return;
        }
        self.begin(span, ast[id].assigns);
        self.value_or_void(id);
    }

    fn if_statement(&mut self, condition: ExprId, then: StmtId, otherwise: Option<StmtId>) {
        self.copies_reads = self.checker.ast[condition].assigns;
        let condition = self.condition(condition, 29);
        let was_reachable = self.is_reachable;
        self.variables.unassigned = condition.unassigned_if_true;
        let then = self.substatement(then);
        let after_then = std::mem::replace(&mut self.variables.unassigned, condition.unassigned_if_false);
        let then_completes = std::mem::replace(&mut self.is_reachable, was_reachable);
        let otherwise = otherwise.map(|otherwise| self.substatement(otherwise)).unwrap_or_default();
        self.variables.unassigned.union_with(&after_then);
        self.is_reachable |= then_completes;
        self.has_reported_unreachable = !was_reachable;
        self.branch(condition.test, then, otherwise);
    }

    fn while_statement(&mut self, condition: ExprId, body: StmtId) {
        let span = self.checker.ast[condition].span;
        self.copies_reads = self.checker.ast[condition].assigns;
        let (label, site, was_reachable) = (self.body.label(), self.site(span), self.is_reachable);
        let condition = self.condition(condition, 30);
        let constant = condition.test.constant();
        // In `while (1)` or `while (ture)`, an endless loop was meant.
        self.is_flow_unsure |= self.checker.diagnostics.has_error_in(span);
        let (mut stmts, ()) = self.apart(|this| this.jump(condition.test, false, label));

        let unassigned_after = condition.unassigned_if_false;
        self.loops.push(Loop { label, body_label: None, has_reachable_break: false, unassigned_after });
        self.variables.unassigned = condition.unassigned_if_true;
        self.is_reachable &= constant != Some(false);
        let body = self.substatement(body);
        let finished = self.loops.pop().expect("it was pushed above");
        self.variables.unassigned = finished.unassigned_after;
        self.is_reachable = was_reachable && constant != Some(true) || finished.has_reachable_break;
        self.has_reported_unreachable = !was_reachable;

        match finished.body_label {
            Some(body_label) => stmts.push(StmtKind::Block(body_label, body).at(site)),
            None => stmts.extend(body),
        }
        self.out.push(StmtKind::Loop(label, stmts).at(site));
    }

    fn loop_jump(&mut self, word: &str, span: Span) {
        let Some(innermost) = self.loops.last_mut() else {
            return self.report_flow(Diagnostic::new(
                Code::JumpOutsideLoop,
                span,
                format!("`{word}` is not inside a loop"),
            ));
        };
        let unassigned = self.variables.take_state();
        let label = if word == "break" {
            innermost.has_reachable_break |= self.is_reachable;
            innermost.unassigned_after.union_with(&unassigned);
            innermost.label
        } else {
            *innermost.body_label.get_or_insert_with(|| self.body.label())
        };
        self.emit(StmtKind::Break(label), span);
        self.is_reachable = false;
    }

    fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        let result = self.checker.program.methods[self.method].result;
        let declared = self.checker.methods[self.method].syntax.result.span;
        let error =
            |span, message: String| Diagnostic::new(Code::BadReturn, span, message).related(declared, "declared here");
        self.copies_reads = value.is_some_and(|value| self.checker.ast[value].assigns);
        let operand = match value {
            Some(value) if result == Type::VOID => {
                self.value_or_void(value);
                self.report(error(span, "a `void` method cannot return a value".to_owned()).rule(25));
                None
            }
            Some(value) => Some(self.expect_declared(value, result, Some(declared), Some(25))),
            None if result == Type::VOID || result.is_invalid() => None,
            None => {
                let message = format!("this `return` needs a value of type `{}`", self.checker.type_name(result));
                self.report(error(span, message).rule(25));
                None
            }
        };
        self.emit(StmtKind::Return(operand), span);
        self.variables.take_state();
        self.is_reachable = false;
    }
}
