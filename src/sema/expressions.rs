//! Expressions in general: literals, expected types and conversions.

use super::lowerer::{Lowerer, Typed};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{Base, Constant, Operand, Origin, Type, UnaryOp, Value};
use crate::source::Span;
use crate::syntax::ast::{self, BinaryOp, ExprId, ExprKind, Literal};

/// The most bytes in a string constant of a class file.
const MAX_CONSTANT_SIZE: usize = 65_535;

impl Lowerer<'_, '_> {
    pub(super) fn value(&mut self, id: ExprId) -> Typed {
        let typed = self.value_or_void(id);
        if typed.ty != Type::VOID {
            return typed;
        }
        let error =
            Diagnostic::new(Code::Void, self.checker.ast[id].span, "this call gives no value: its method is `void`");
        self.report(error.help("make the call a statement of its own"));
        Typed::INVALID
    }

    pub(super) fn value_or_void(&mut self, id: ExprId) -> Typed {
        let ast = self.checker.ast;
        let span = ast[id].span;
        match ast[id].kind {
            ExprKind::Literal(literal) => self.literal(&ast.literals[literal], span),
            ExprKind::This => self.this_value(span),
            ExprKind::Paren(inner) => self.value(inner),
            ExprKind::Name(_) | ExprKind::Field { .. } | ExprKind::Index { .. } => self.read(id),
            ExprKind::Call { receiver, name, ref arguments, at } => self.call(receiver, name, arguments, at),
            ExprKind::NewObject(name) => self.new_object(name, span),
            ExprKind::NewArray { element, ref sizes, unsized_after } => {
                self.new_array(element, sizes, unsized_after, span)
            }
            ExprKind::Unary(ast::UnaryOp::Not, _) | ExprKind::Binary { op: BinaryOp::And | BinaryOp::Or, .. } => {
                self.logical_value(id)
            }
            ExprKind::Unary(ast::UnaryOp::Negate, operand) => self.negation(operand, span),
            ExprKind::Binary { op: BinaryOp::Add, .. } => self.addition(id),
            ExprKind::Binary { op, left, right, at } => {
                let operands = [self.value(left), self.value(right)];
                self.binary(op, operands, at, span)
            }
            ExprKind::Assign { target, value } => self.assignment(target, value, true),
            ExprKind::Invalid => Typed::INVALID,
        }
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> Typed {
        match *literal {
            Literal::Int(value) => self.with_origin(Typed::constant(Constant::Int(value)), Origin::Integer(value)),
            Literal::Double(_) if self.checker.dialect.lexicon.mj => {
                let message =
                    format!("`{}` is a floating literal, and MJ has no floating type", self.checker.source.slice(span));
                self.report(Diagnostic::new(Code::TypeMismatch, span, message).help("use an `int`"));
                Typed::INVALID
            }
            // The dialect or the lexer has objected.
            _ if self.checker.diagnostics.has_error_in(span) => Typed::INVALID,
            Literal::Long(value) => Typed::constant(Constant::Long(value)),
            Literal::Double(value) => Typed::constant(Constant::double(value)),
            Literal::Boolean(value) => Typed::constant(Constant::Boolean(value)),
            Literal::String(ref units) => Typed::constant(self.string_constant(units, span)),
            Literal::Null => self.with_origin(Typed::constant(Constant::Null), Origin::Null),
            Literal::Invalid => Typed::INVALID,
        }
    }

    pub(super) fn string_constant(&mut self, units: &[u16], span: Span) -> Constant {
        let size: usize =
            units.iter().map(|&unit| 1 + usize::from(!(1..0x80).contains(&unit)) + usize::from(unit >= 0x800)).sum();
        let is_limited = self.checker.dialect.follows_java && self.checker.dialect.has(Feature::StringValues);
        if is_limited && (size > MAX_CONSTANT_SIZE || units.len() == MAX_CONSTANT_SIZE) {
            let error = Diagnostic::new(Code::BeyondLimits, span, "this string constant is too long for Java");
            self.report(error.help("join its parts at run time"));
        }
        self.checker.program.intern(units)
    }

    pub(super) fn this_value(&mut self, span: Span) -> Typed {
        let Some(this) = self.this else {
            self.report(self.needs_object("`this`", span).rule(44));
            return Typed::INVALID;
        };
        let typed = Typed { operand: this.into(), ty: Type::object(self.class), origin: None };
        self.with_origin(
            typed,
            Origin::Name(self.body.locals[this].declared.as_ref().expect("it has a name").name.clone()),
        )
    }

    pub(super) fn needs_object(&self, what: &str, span: Span) -> Diagnostic {
        let class = &self.checker.program.classes[self.class].name;
        Diagnostic::new(Code::NeedsObject, span, format!("{what} needs an object, and static code has none"))
            .help(format!("make one with `new {class}()`"))
    }

    pub(super) fn expect(&mut self, id: ExprId, ty: Type, rule: u8) -> Operand {
        self.expect_declared(id, ty, None, Some(rule))
    }

    /// Checks an expression against a type, which may have been written at `declared`, and converts it.
    pub(super) fn expect_declared(
        &mut self,
        id: ExprId,
        ty: Type,
        declared: Option<Span>,
        rule: Option<u8>,
    ) -> Operand {
        let found = self.value(id);
        self.coerce(found, id, ty, declared, rule)
    }

    pub(super) fn coerce(
        &mut self,
        found: Typed,
        id: ExprId,
        ty: Type,
        declared: Option<Span>,
        rule: Option<u8>,
    ) -> Operand {
        let span = self.checker.ast[id].span;
        if self.checker.fits(found.ty, ty) {
            return self.widen(found, ty, span);
        }
        let [expected_name, found_name] = [ty, found.ty].map(|ty| self.checker.type_name(ty));
        let mut error =
            Diagnostic::new(Code::TypeMismatch, span, format!("expected `{expected_name}`, found `{found_name}`"));
        if let Some(declared) = declared {
            error = error.related(declared, "the type is declared here");
        }
        let help = match (found.ty.base, ty.base) {
            _ if ty == Type::BOOLEAN && matches!(self.checker.ast[id].kind, ExprKind::Assign { .. }) => {
                "to compare, write `==` instead of `=`".to_owned()
            }
            _ if ty == Type::BOOLEAN && found.ty.is_number() => {
                "a number is no condition: compare it, as in `0 < n`".to_owned()
            }
            _ if ty.is_number() && found.ty.is_number() => "a number converts only to a wider type".to_owned(),
            _ if ty.class().is_some() && self.checker.fits(ty, found.ty) => {
                format!("every `{expected_name}` is a `{found_name}`, but not the other way round")
            }
            (Base::Class(class), Base::Class(ancestor))
                if ty.dimensions == found.ty.dimensions && self.checker.program.is_subclass(class, ancestor) =>
            {
                error = self.checker.dialect.refusal(Feature::CovariantArrays, span);
                String::new()
            }
            _ => String::new(),
        };
        self.report(error.help(help).rule(rule));
        Operand::NULL
    }

    /// Converts a value to a type that it fits.
    pub(super) fn widen(&mut self, value: Typed, to: Type, span: Span) -> Operand {
        if value.ty == to || !value.ty.is_number() || !to.is_number() {
            return value.operand;
        }
        self.unary(if to == Type::LONG { UnaryOp::ToLong } else { UnaryOp::ToDouble }, value.operand, to, span).operand
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: Operand, ty: Type, span: Span) -> Typed {
        match operand.constant().and_then(|constant| op.fold(constant)) {
            Some(constant) => Typed::constant(constant),
            None => self.compute(Value::Unary(op, operand), ty, span),
        }
    }
}
