//! Arithmetic, comparisons and the joining of strings.

use super::lowerer::{Lowerer, Typed};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{self, Check, Constant, Home, Operand, Origin, StmtKind, Type, UnaryOp, Value};
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, ExprId, ExprKind};
use crate::syntax::not_minijava;

/// A chain of `+` so far.
enum Sum {
    Value(Typed),
    /// A string whose pieces have not been joined yet.
    Pieces(Vec<Operand>),
}

impl Sum {
    fn ty(&self) -> Type {
        if let Self::Value(value) = self { value.ty } else { Type::STRING }
    }

    fn into_pieces(self) -> Vec<Operand> {
        match self {
            Self::Value(value) => vec![value.operand],
            Self::Pieces(pieces) => pieces,
        }
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn negation(&mut self, operand: ExprId, span: Span) -> Typed {
        let value = self.value(operand);
        if value.ty.is_number() {
            let result = self.unary(UnaryOp::Negate, value.operand, value.ty, span);
            return self.described(result);
        } else if !value.ty.is_invalid() {
            let message = format!("`-` needs a number, not `{}`", self.checker.type_name(value.ty));
            self.report(Diagnostic::new(Code::BadOperands, span, message));
        }
        Typed::INVALID
    }

    /// The JVM's messages show an index that is a constant.
    fn described(&mut self, value: Typed) -> Typed {
        match value.operand {
            Operand::Constant(Constant::Int(integer)) => self.with_origin(value, Origin::Integer(integer)),
            _ => value,
        }
    }

    pub(super) fn addition(&mut self, id: ExprId) -> Typed {
        match self.sum(id) {
            Sum::Value(value) => value,
            Sum::Pieces(pieces) => self.join(&pieces, self.checker.ast[id].span),
        }
    }

    fn sum(&mut self, id: ExprId) -> Sum {
        let ast = self.checker.ast;
        let ExprKind::Binary { op: BinaryOp::Add, left, right, at } = ast[ast.unwrapped(id)].kind else {
            return Sum::Value(self.value(id));
        };
        match (self.sum(left), self.sum(right)) {
            (Sum::Value(left), Sum::Value(right)) if left.ty != Type::STRING && right.ty != Type::STRING => {
                Sum::Value(self.binary(BinaryOp::Add, [left, right], at, ast[id].span))
            }
            (left, right) if !(self.can_join(left.ty(), at) && self.can_join(right.ty(), at)) => {
                Sum::Value(Typed::INVALID)
            }
            (left, right) => {
                let mut pieces = left.into_pieces();
                pieces.extend(right.into_pieces());
                Sum::Pieces(pieces)
            }
        }
    }

    fn can_join(&mut self, ty: Type, at: Span) -> bool {
        match ty {
            Type::STRING => true,
            Type::INVALID => false,
            Type::INT => self.checker.require(Feature::JoinIntegers, at, 34),
            _ if ty == Type::NULL || !ty.is_reference() => self.checker.require(Feature::JoinAnything, at, 34),
            _ => {
                let construct = format!("joining a string and a `{}`", self.checker.type_name(ty));
                self.report(not_minijava(at, &construct, "join its fields or elements one by one"));
                false
            }
        }
    }

    fn join(&mut self, pieces: &[Operand], span: Span) -> Typed {
        let is_constant = |piece: &Operand| piece.constant().is_some_and(|constant| constant != Constant::Null);
        let mut merged = Vec::new();
        for run in pieces.chunk_by(|one, next| is_constant(one) && is_constant(next)) {
            merged.push(if run.len() == 1 {
                run[0]
            } else {
                let constants = run.iter().filter_map(|piece| piece.constant());
                let text: Vec<u16> = constants.flat_map(|constant| self.checker.program.text_of(constant)).collect();
                self.string_constant(&text, span).into()
            });
        }
        match merged[..] {
            [Operand::Constant(constant)] => Typed::constant(constant),
            _ => self.compute(Value::Concat(merged, Home::Heap), Type::STRING, span),
        }
    }

    /// Any operator but `&&`, `||` and the `+` of strings.
    pub(super) fn binary(&mut self, op: BinaryOp, [left, right]: [Typed; 2], at: Span, span: Span) -> Typed {
        let Some(ty) = self.operand_type(op, left.ty, right.ty, at) else { return Typed::INVALID };
        let (left, right) = (self.widen(left, ty, span), self.widen(right, ty, span));
        let op = match op {
            BinaryOp::Add => hir::BinaryOp::Add,
            BinaryOp::Subtract => hir::BinaryOp::Subtract,
            BinaryOp::Multiply => hir::BinaryOp::Multiply,
            BinaryOp::Divide => hir::BinaryOp::Divide,
            BinaryOp::Remainder => hir::BinaryOp::Remainder,
            BinaryOp::Less => hir::BinaryOp::Less,
            BinaryOp::LessEqual => hir::BinaryOp::LessEqual,
            BinaryOp::Greater => hir::BinaryOp::Greater,
            BinaryOp::GreaterEqual => hir::BinaryOp::GreaterEqual,
            BinaryOp::Equal => hir::BinaryOp::Equal,
            BinaryOp::NotEqual => hir::BinaryOp::NotEqual,
            BinaryOp::And | BinaryOp::Or => unreachable!("these are conditions"),
        };
        let constant = |operand: Operand| operand.constant().filter(|&constant| constant != Constant::Null);
        if let Some(result) = constant(left).zip(constant(right)).and_then(|(left, right)| op.fold(left, right)) {
            return self.described(Typed::constant(result));
        }
        if op.divides() && ty.is_integer() && right.integer().is_none_or(|divisor| divisor == 0) {
            if right.integer().is_some() {
                let warning = Diagnostic::new(Code::DivisionByZero, span, "this divides by zero");
                self.report(warning.note("it throws an `ArithmeticException` when it runs"));
            }
            self.emit(StmtKind::Check(Check::Divisor(right)), at);
        }
        self.compute(Value::Binary(op, left, right), if op.is_comparison() { Type::BOOLEAN } else { ty }, at)
    }

    /// The type that both operands are converted to.
    fn operand_type(&mut self, op: BinaryOp, left: Type, right: Type, at: Span) -> Option<Type> {
        if left.is_invalid() || right.is_invalid() {
            return None;
        }
        let common = [left, right].into_iter().find(|&ty| self.checker.fits(left, ty) && self.checker.fits(right, ty));
        match common {
            Some(ty) if ty.is_number() => return common,
            Some(ty) if op.is_equality() => {
                let is_allowed = (ty != Type::STRING || self.checker.require(Feature::StringEquality, at, None))
                    && (left == right
                        || [left, right].contains(&Type::NULL)
                        || self.checker.require(Feature::RelatedEquality, at, None));
                return common.filter(|_| is_allowed);
            }
            _ => {}
        }
        let [left_name, right_name] = [left, right].map(|ty| self.checker.type_name(ty));
        let message = match op.is_equality() {
            true => format!("`{left_name}` and `{right_name}` cannot be compared: they are never the same"),
            false => format!("`{}` needs two numbers, not `{left_name}` and `{right_name}`", op.symbol()),
        };
        let rule =
            [BinaryOp::Less, BinaryOp::Add, BinaryOp::Subtract, BinaryOp::Multiply].iter().position(|&it| it == op);
        let is_chain = op.is_relational() && left == Type::BOOLEAN && right.is_number();
        let help = if is_chain { "comparisons do not chain: write `a < b && b < c`" } else { "" };
        self.report(Diagnostic::new(Code::BadOperands, at, message).help(help).rule(rule.map(|at| 33 + at as u8)));
        None
    }
}
