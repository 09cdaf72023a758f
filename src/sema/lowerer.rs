//! The state of checking one body, and the three kinds of body: methods, and the initialisers of instance fields and
//! of static ones.

use super::Checker;
use super::statements::Loop;
use super::variables::Variables;
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::*;
use crate::source::Span;
use crate::syntax::ast;

pub(super) struct Lowerer<'a, 'c> {
    pub(super) checker: &'c mut Checker<'a>,
    pub(super) class: ClassId,
    pub(super) method: MethodId,
    pub(super) this: Option<LocalId>,
    /// The field whose initialiser this is.
    pub(super) initialising: Option<FieldId>,
    pub(super) body: Body,
    /// The list that statements are added to.
    pub(super) out: Vec<Stmt>,
    pub(super) variables: Variables,
    pub(super) loops: Vec<Loop>,
    /// By Java's rules.
    pub(super) is_reachable: bool,
    pub(super) has_reported_unreachable: bool,
    /// A mistake has been reported that may have changed what the method does, so its flow is not judged.
    pub(super) is_flow_unsure: bool,
    /// The current expression has an assignment inside, so a variable's value is copied when it is read.
    pub(super) copies_reads: bool,
    /// javac marks the line at each statement and each call, and the mark holds until the next.
    pub(super) line: u32,
}

/// A checked expression. It is a constant exactly when Java calls it one, or is `null`.
#[derive(Clone, Copy)]
pub(super) struct Typed {
    pub(super) operand: Operand,
    pub(super) ty: Type,
    pub(super) origin: Option<OriginId>,
}

impl Typed {
    pub(super) const INVALID: Self = Self::without_value(Type::INVALID);
    pub(super) const VOID: Self = Self::without_value(Type::VOID);

    const fn without_value(ty: Type) -> Self {
        Self { operand: Operand::NULL, ty, origin: None }
    }

    pub(super) fn constant(constant: Constant) -> Self {
        Self { operand: constant.into(), ty: constant.ty(), origin: None }
    }
}

impl Checker<'_> {
    pub(super) fn lower_bodies(&mut self) {
        let methods: Vec<MethodId> = self.program.methods.iter().map(|(id, _)| id).collect();
        for id in methods {
            let mut lowerer = Lowerer::new(self, id);
            let end = if lowerer.checker.methods.contains_idx(id) { lowerer.method() } else { lowerer.initialisers() };
            self.program.methods[id].body = Some(lowerer.finish(end));
        }
        let is_static = |(_, field): &(FieldId, &Field)| field.static_value.is_some();
        for field in self.program.fields.iter().filter(is_static).map(|(id, _)| id).collect::<Vec<_>>() {
            self.static_initialiser(field);
        }
    }

    fn static_initialiser(&mut self, field: FieldId) {
        let Some(expr) = self.fields[field].syntax.initialiser else { return };
        let (class, span) = (self.program.fields[field].class, self.ast[expr].span);
        // The value is computed here, so this method never gets a body.
        let method = self.add_method(class, "<clinit>", span, MethodKind::Static, Vec::new(), Type::VOID);
        let value = Lowerer::new(self, method).initial_value(field);
        match value.and_then(Operand::constant) {
            Some(constant) => self.program.fields[field].static_value = Some(constant),
            None => {
                let error = Diagnostic::new(Code::NotConstant, span, "a static field's initialiser must be a constant");
                self.report(error.help("assign the field at the start of `main`"));
            }
        }
    }
}

impl<'a, 'c> Lowerer<'a, 'c> {
    fn new(checker: &'c mut Checker<'a>, method: MethodId) -> Self {
        let Method { class, kind, site, .. } = checker.program.methods[method];
        let mut body = Body::default();
        let this = (kind != MethodKind::Static).then(|| {
            let declared = Declared { name: "this".into(), scope: checker.classes[class].syntax.span };
            body.locals.alloc(Local { ty: Type::object(class), declared: Some(declared) })
        });
        body.parameters.extend(this);
        Self {
            checker,
            class,
            method,
            this,
            initialising: None,
            body,
            out: Vec::new(),
            variables: Variables::default(),
            loops: Vec::new(),
            is_reachable: true,
            has_reported_unreachable: false,
            is_flow_unsure: false,
            copies_reads: false,
            line: site.line,
        }
    }

    /// Returns the closing brace.
    fn method(&mut self) -> Span {
        let syntax = self.checker.methods[self.method].syntax;
        let Method { ref signature, result, .. } = self.checker.program.methods[self.method];
        for (parameter, ty) in syntax.parameters.iter().zip(signature.clone()) {
            let local = self.declare(parameter.name, ty, syntax.body.span, true);
            self.body.parameters.push(local);
        }
        self.block(&syntax.body);
        let end = Span::new(syntax.body.span.end.saturating_sub(1), syntax.body.span.end);
        if result == Type::VOID {
            return end;
        }
        let is_return = |&last: &ast::StmtId| matches!(self.checker.ast[last].kind, ast::StmtKind::Return(_));
        if self.is_reachable {
            let message =
                format!("`{}` can reach its end without returning a value", self.checker.spelling(syntax.name));
            let promise = format!("it is declared to return `{}`", self.checker.type_name(result));
            let error = Diagnostic::new(Code::MissingReturn, end, message).related(syntax.result.span, promise);
            self.report_flow(error.help("add a `return` before this brace").rule(25));
        } else if !self.checker.dialect.has(Feature::OpenEndedMethods)
            && !syntax.body.stmts.last().is_some_and(is_return)
            // A `return` elsewhere has been refused already.
            && !self.checker.diagnostics.has_error_in(syntax.body.span)
        {
            self.report_flow(self.checker.dialect.refusal(Feature::OpenEndedMethods, end).rule(25));
        }
        end
    }

    fn initialisers(&mut self) -> Span {
        let this = self.this.expect("an initialiser has an object");
        let Class { span, parent, ref fields, .. } = self.checker.program.classes[self.class];
        let fields = fields.clone();
        if let Some(inherited) = parent.and_then(|parent| self.checker.classes[parent].initialiser) {
            self.emit(StmtKind::Do(Value::Call(inherited, vec![this.into()], Vec::new())), span);
        }
        for field in fields {
            if self.checker.program.fields[field].static_value.is_none()
                && let Some(value) = self.initial_value(field)
            {
                self.emit(
                    StmtKind::Store(Place::Field(this, field), value),
                    self.checker.fields[field].syntax.name.span,
                );
            }
        }
        span
    }

    fn initial_value(&mut self, field: FieldId) -> Option<Operand> {
        let syntax = self.checker.fields[field].syntax;
        let expr = syntax.initialiser?;
        self.initialising = Some(field);
        self.begin(syntax.name.span, self.checker.ast[expr].assigns);
        Some(self.expect_declared(expr, self.checker.program.fields[field].ty, Some(syntax.ty.span), None))
    }

    fn finish(mut self, end: Span) -> Body {
        if falls_through(&self.out) {
            let result = self.checker.program.methods[self.method].result;
            self.mark_line(end);
            self.emit(StmtKind::Return((result != Type::VOID).then(|| Constant::zero(result).into())), end);
        }
        Body { stmts: self.out, ..self.body }
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.checker.report(diagnostic);
    }

    /// Reports what follows from the shape of the whole method, which a syntax error may have changed.
    pub(super) fn report_flow(&mut self, diagnostic: Diagnostic) {
        let syntax = self.checker.methods.get(self.method).map(|info| info.syntax);
        let ast = self.checker.ast;
        let was_repaired = |body: Span| {
            ast.is_damaged(body) || ast.guesses.iter().any(|it| body.range().contains(&(it.start as usize)))
        };
        if !self.is_flow_unsure && !syntax.is_some_and(|syntax| was_repaired(syntax.body.span)) {
            self.report(diagnostic);
        }
    }

    /// Starts an expression that is not part of another.
    pub(super) fn begin(&mut self, at: Span, has_inner_assignment: bool) {
        self.mark_line(at);
        self.copies_reads = has_inner_assignment;
    }

    pub(super) fn mark_line(&mut self, at: Span) {
        self.line = self.checker.source.line(at.start);
    }

    pub(super) fn site(&self, span: Span) -> Site {
        Site { span, line: self.line, method: self.method }
    }

    pub(super) fn emit(&mut self, kind: StmtKind, span: Span) {
        self.out.push(kind.at(self.site(span)));
    }

    /// Computes the value into a new temporary.
    pub(super) fn compute(&mut self, value: Value, ty: Type, span: Span) -> Typed {
        if ty == Type::VOID {
            self.emit(StmtKind::Do(value), span);
            return Typed::VOID;
        }
        let temporary = self.body.temporary(ty);
        self.emit(StmtKind::Assign(temporary, value), span);
        Typed { operand: temporary.into(), ty, origin: None }
    }

    /// Runs `lower` and takes the statements that it adds.
    pub(super) fn apart<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        let outer = std::mem::take(&mut self.out);
        let result = lower(self);
        (std::mem::replace(&mut self.out, outer), result)
    }

    pub(super) fn with_origin(&mut self, typed: Typed, origin: Origin) -> Typed {
        let can_be_described = typed.ty.is_reference() || typed.ty == Type::INT;
        Typed { origin: can_be_described.then(|| self.checker.program.origins.alloc(origin)), ..typed }
    }

    /// Checks the reference for null, so that it can be looked into.
    pub(super) fn dereference(&mut self, reference: Typed, action: NullAction, span: Span) -> LocalId {
        let local = self.in_local(reference, span);
        if Some(local) != self.this {
            self.emit(StmtKind::Check(Check::Null(local, NullUse { action, origin: reference.origin })), span);
        }
        local
    }

    pub(super) fn in_local(&mut self, typed: Typed, span: Span) -> LocalId {
        typed.operand.local().unwrap_or_else(|| {
            let temporary = self.body.temporary(typed.ty);
            self.emit(StmtKind::copy(temporary, typed.operand), span);
            temporary
        })
    }
}
