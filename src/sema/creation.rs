//! `new`.

use super::lowerer::{Lowerer, Typed};
use crate::dialect::Feature;
use crate::hir::{BinaryOp, Check, Home, Operand, Place, StmtKind, Type, Value};
use crate::source::Span;
use crate::syntax::ast::{self, ExprId, Name};

impl Lowerer<'_, '_> {
    pub(super) fn new_object(&mut self, name: Name, span: Span) -> Typed {
        if self.checker.dialect.follows_java && self.checker.ast.text(name) == "String" {
            let empty = self.checker.program.intern(&[]);
            return self.compute(Value::Concat(vec![empty.into()], Home::Heap), Type::STRING, span);
        }
        let Some(class) = self.checker.resolve_class(name, Some(46)) else { return Typed::INVALID };
        let object = self.compute(Value::New(class, Home::Heap), Type::object(class), span);
        if let Some(initialiser) = self.checker.classes[class].initialiser {
            self.emit(StmtKind::Do(Value::Call(initialiser, vec![object.operand], Vec::new())), span);
        }
        object
    }

    pub(super) fn new_array(&mut self, element: ast::Type, sizes: &[ExprId], unsized_after: u32, span: Span) -> Typed {
        // In MJ, `new int[2][1]` is an element of a new array.
        let count = if self.checker.dialect.has(Feature::BracketsBeforeSize) { 1 } else { sizes.len() };
        let (sizes, indices) = sizes.split_at(count);
        let dimensions = element.dimensions + count as u32 + unsized_after;
        let ty = self.checker.resolve_type(ast::Type { dimensions, ..element });
        let lengths: Vec<Operand> = sizes.iter().map(|&size| self.expect(size, Type::INT, 45)).collect();
        if ty.is_invalid() || self.checker.diagnostics.has_error_in(span) {
            return Typed::INVALID;
        }
        for &length in lengths.iter().filter(|length| length.integer().is_none_or(|length| length < 0)) {
            self.emit(StmtKind::Check(Check::Size(length)), span);
        }
        let array = self.allocate(ty, &lengths, span);
        indices.iter().fold(array, |array, &index| self.read_element(array, index, span))
    }

    /// Creates the array and, in a loop, each of its rows that has a length.
    fn allocate(&mut self, ty: Type, lengths: &[Operand], span: Span) -> Typed {
        let value = Value::NewArray { element: ty.element(), length: lengths[0], is_zeroed: true, home: Home::Heap };
        let array = self.compute(value, ty, span);
        if lengths.len() > 1 {
            let (rows, index, label) = (self.in_local(array, span), self.body.temporary(Type::INT), self.body.label());
            self.emit(StmtKind::copy(index, 0), span);
            let (stmts, ()) = self.apart(|this| {
                let more = this.compute(Value::Binary(BinaryOp::Less, index.into(), lengths[0]), Type::BOOLEAN, span);
                this.emit(
                    StmtKind::If(more.operand, Vec::new(), vec![StmtKind::Break(label).at(this.site(span))]),
                    span,
                );
                let row = this.allocate(ty.element(), &lengths[1..], span);
                this.emit(StmtKind::Store(Place::Element(rows, index.into()), row.operand), span);
                this.emit(StmtKind::Assign(index, Value::Binary(BinaryOp::Add, index.into(), 1.into())), span);
            });
            self.emit(StmtKind::Loop(label, stmts), span);
        }
        array
    }
}
