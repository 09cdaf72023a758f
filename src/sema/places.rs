//! Variables, fields and elements: what a name means, and reading and assigning them.

use super::Access;
use super::lowerer::{Lowerer, Typed};
use super::suggest::did_you_mean;
use super::variables::Slot;
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{Check, ClassId, FieldId, NullAction, Origin, Place, StmtKind, Type, Value};
use crate::source::Span;
use crate::syntax::ast::{ExprId, ExprKind, Name};

/// What stands before a dot.
pub(super) enum Qualifier {
    Value(Typed),
    Class(ClassId),
    /// `System`, `System.out`, `System.in` or `Library`.
    BuiltIn(&'static str),
}

/// Something that can be read, with its object, array and index computed but not yet checked.
enum Location {
    Variable(Slot),
    /// The class is the one that the field was looked up in.
    Static(ClassId, FieldId),
    Field(Typed, FieldId),
    Element(Typed, Typed),
    Length(Typed),
}

impl Lowerer<'_, '_> {
    pub(super) fn read(&mut self, id: ExprId) -> Typed {
        let location = self.locate(id, false);
        location.map_or(Typed::INVALID, |location| self.load(location, self.checker.ast[id].span))
    }

    pub(super) fn read_element(&mut self, array: Typed, index: ExprId, span: Span) -> Typed {
        self.element(array, index, span, 37).map_or(Typed::INVALID, |location| self.load(location, span))
    }

    fn load(&mut self, location: Location, span: Span) -> Typed {
        let ty = self.type_at(&location);
        let (place, origin) = match location {
            Location::Variable(slot) => return self.read_variable(slot, span),
            Location::Length(array) => {
                let array = self.dereference(array, NullAction::ArrayLength, span);
                return self.compute(Value::Length(array), ty, span);
            }
            Location::Static(class, field) => (Place::Static(field), Origin::Static(class, field)),
            Location::Field(object, field) => {
                let local = self.dereference(object, NullAction::ReadField(field), span);
                (Place::Field(local, field), Origin::Field(object.origin, field))
            }
            Location::Element(array, index) => {
                let local = self.dereference(array, NullAction::LoadElement(NullAction::element_kind(ty)), span);
                self.emit(StmtKind::Check(Check::Index(local, index.operand)), span);
                (Place::Element(local, index.operand), Origin::Element(array.origin, index.origin))
            }
        };
        let value = self.compute(Value::Load(place), ty, span);
        self.with_origin(value, origin)
    }

    fn type_at(&self, location: &Location) -> Type {
        match *location {
            Location::Variable(slot) => self.body.locals[self.variables.stack[slot].local].ty,
            Location::Static(_, field) | Location::Field(_, field) => self.checker.program.fields[field].ty,
            Location::Element(array, ..) => array.ty.element(),
            Location::Length(_) => Type::INT,
        }
    }

    pub(super) fn assignment(&mut self, target: ExprId, source: ExprId, is_value_used: bool) -> Typed {
        let ast = self.checker.ast;
        let (target, span) = (ast.unwrapped(target), ast[target].span);
        let location = self.locate(target, true);
        let found = self.value(source);
        let Some(location) = location else {
            self.is_flow_unsure = true;
            return Typed::INVALID;
        };
        let (declared, rule) = match location {
            Location::Variable(slot) => (Some(self.variables.stack[slot].name.span), 27),
            Location::Static(_, field) | Location::Field(_, field) => {
                (Some(self.checker.fields[field].syntax.name.span), 27)
            }
            Location::Element(..) | Location::Length(_) => (None, 28),
        };
        let ty = self.type_at(&location);
        let value = self.coerce(found, source, ty, declared, Some(rule));
        self.check_self_assignment(target, source);
        match location {
            Location::Variable(slot) => {
                self.variables.set_assigned(slot);
                self.variables.stack[slot].is_used |= ast[source].calls || is_value_used;
                let local = self.variables.stack[slot].local;
                if is_value_used {
                    self.emit(StmtKind::copy(local, value), span)
                } else {
                    self.move_into(local, value, span)
                }
            }
            Location::Static(_, field) => self.emit(StmtKind::Store(Place::Static(field), value), span),
            Location::Field(object, field) => {
                let object = self.dereference(object, NullAction::AssignField(field), span);
                self.emit(StmtKind::Store(Place::Field(object, field), value), span);
            }
            Location::Element(array, index) => {
                let array = self.dereference(array, NullAction::StoreElement(NullAction::element_kind(ty)), span);
                self.emit(StmtKind::Check(Check::Index(array, index.operand)), span);
                if self.may_be_covariant(ty) && value.local().is_some() {
                    self.emit(StmtKind::Check(Check::Store(array, value)), span);
                }
                self.emit(StmtKind::Store(Place::Element(array, index.operand), value), span);
            }
            Location::Length(_) => {
                let error = Diagnostic::new(Code::NotAssignable, span, "an array's length cannot be changed");
                self.report(error.help("create a new array, and copy the elements"));
            }
        }
        // The copy keeps `(x = 1)` from counting as a constant.
        if is_value_used {
            Typed { origin: found.origin, ..self.compute(Value::Copy(value), ty, span) }
        } else {
            Typed::VOID
        }
    }

    fn may_be_covariant(&self, element: Type) -> bool {
        let class = Type::of(element.base).class().map(|class| &self.checker.program.classes[class]);
        self.checker.dialect.has(Feature::CovariantArrays) && class.is_some_and(|it| it.last_descendant > it.number)
    }

    fn check_self_assignment(&mut self, target: ExprId, source: ExprId) {
        let ast = self.checker.ast;
        if let (ExprKind::Name(left), ExprKind::Name(right)) = (&ast[target].kind, &ast[source].kind)
            && left.symbol == right.symbol
            && self.variables.find(*left).is_some()
            && self.checker.find_field(self.class, left.symbol).is_some()
        {
            let name = self.checker.spelling(*left);
            let warning = Diagnostic::new(
                Code::SelfAssignment,
                left.span.to(right.span),
                format!("`{name}` is assigned to itself"),
            );
            self.report(
                warning.help(
                    "the variable hides the field of the same name: write `this.` before the field, or rename one",
                ),
            );
        }
    }

    fn locate(&mut self, id: ExprId, is_target: bool) -> Option<Location> {
        let ast = self.checker.ast;
        match ast[id].kind {
            ExprKind::Name(name) => self.simple_name(name, is_target),
            ExprKind::Field { object, name } => {
                let qualifier = self.qualifier(object);
                self.member(qualifier, name)
            }
            ExprKind::Index { array, index } => {
                let value = self.value(array);
                self.element(value, index, ast[array].span, if is_target { 28 } else { 37 })
            }
            _ => {
                if !self.value_or_void(id).ty.is_invalid() {
                    let message = "only a variable, a field or an array's element can be assigned";
                    self.report(Diagnostic::new(Code::NotAssignable, ast[id].span, message));
                }
                None
            }
        }
    }

    fn element(&mut self, array: Typed, index: ExprId, array_span: Span, rule: u8) -> Option<Location> {
        let found = self.value(index);
        let operand = self.coerce(found, index, Type::INT, None, Some(rule));
        if !array.ty.is_array() && !array.ty.is_invalid() {
            let message = format!("only an array can be indexed, and this is `{}`", self.checker.type_name(array.ty));
            self.report(Diagnostic::new(Code::NotArrayOrObject, array_span, message).rule(rule));
        }
        array.ty.is_array().then_some(Location::Element(array, Typed { operand, ..found }))
    }

    fn simple_name(&mut self, name: Name, is_target: bool) -> Option<Location> {
        if let Some(slot) = self.variables.find(name) {
            return self.admit(slot, name.span).then_some(Location::Variable(slot));
        }
        let Some(field) = self.checker.find_field(self.class, name.symbol) else {
            let method = self.checker.program.methods[self.method].site.span;
            if !self.checker.classes[self.class].is_incomplete && self.checker.is_first_mention(name, method) {
                let variables: Vec<Name> = self.variables.stack.iter().rev().take(1000).map(|it| it.name).collect();
                let class = self.class;
                let rule = if is_target { 27 } else { 43 };
                self.checker
                    .report_unknown(name, |checker| checker.unknown_variable(name, class, &variables).rule(rule));
            }
            return None;
        };
        self.check_visible(field, self.class, name)?;
        let is_static = |field: FieldId| self.checker.program.fields[field].static_value.is_some();
        let declaration = self.checker.fields[field].syntax.name.span;
        if let Some(current) = self.initialising
            && !is_target
            && self.checker.program.fields[field].class == self.class
            && is_static(field) == is_static(current)
            && declaration >= self.checker.fields[current].syntax.name.span
        {
            let message =
                format!("the field `{}` is read before its declaration is complete", self.checker.spelling(name));
            let error =
                Diagnostic::new(Code::ForwardReference, name.span, message).related(declaration, "declared here");
            self.report(error.help("initialisers run from the top down: declare it earlier"));
            return None;
        }
        if is_static(field) {
            return Some(Location::Static(self.class, field));
        } else if self.this.is_none() {
            let what = format!("the field `{}`", self.checker.spelling(name));
            self.report(self.needs_object(&what, name.span).related(declaration, "it is not static").rule(43));
            return None;
        }
        Some(Location::Field(self.this_value(name.span), field))
    }

    fn check_visible(&mut self, field: FieldId, looked_up_in: ClassId, name: Name) -> Option<()> {
        let (owner, info) = (self.checker.program.fields[field].class, &self.checker.fields[field]);
        if info.access != Access::Private || owner == self.class && owner == looked_up_in {
            return Some(());
        }
        let message = format!("the field `{}` is private", self.checker.program.field_name(field));
        self.report(Diagnostic::new(Code::Private, name.span, message).related(info.syntax.name.span, "declared here"));
        None
    }

    pub(super) fn qualifier(&mut self, id: ExprId) -> Qualifier {
        let (ast, dialect) = (self.checker.ast, self.checker.dialect);
        match ast[id].kind {
            ExprKind::Name(name) if self.variables.find(name).is_none() && !self.has_inherited_field(name) => {
                match (self.checker.class_names.get(&name.symbol), ast.text(name)) {
                    (Some(&class), _) => Qualifier::Class(class),
                    (_, "System") => Qualifier::BuiltIn("System"),
                    (_, "Library") if dialect.has(Feature::Library) => Qualifier::BuiltIn("Library"),
                    _ => Qualifier::Value(self.value(id)),
                }
            }
            // `(System.out)` is a value, unlike `(System)`.
            ExprKind::Paren(inner) if matches!(ast[ast.unwrapped(inner)].kind, ExprKind::Field { .. }) => {
                self.qualifier(inner)
            }
            ExprKind::Field { object, name } => match (self.qualifier(object), ast.text(name)) {
                (Qualifier::BuiltIn("System"), "out") => Qualifier::BuiltIn("System.out"),
                (Qualifier::BuiltIn("System"), "in") => Qualifier::BuiltIn("System.in"),
                (qualifier, _) => {
                    let location = self.member(qualifier, name);
                    Qualifier::Value(location.map_or(Typed::INVALID, |location| self.load(location, ast[id].span)))
                }
            },
            _ => Qualifier::Value(self.value(id)),
        }
    }

    fn has_inherited_field(&self, name: Name) -> bool {
        self.checker.find_field(self.class, name.symbol).is_some_and(|field| {
            self.checker.fields[field].access != Access::Private
                || self.checker.program.fields[field].class == self.class
        })
    }

    fn member(&mut self, qualifier: Qualifier, name: Name) -> Option<Location> {
        let text = self.checker.spelling(name);
        let (class, object) = match qualifier {
            Qualifier::Class(class) => (class, None),
            Qualifier::BuiltIn(owner) => {
                self.report_built_in(owner, name, Code::UnknownField, &["out", "in"]);
                return None;
            }
            Qualifier::Value(array) if array.ty.is_array() && text == "length" => {
                return self.checker.require(Feature::ArrayLength, name.span, None).then_some(Location::Length(array));
            }
            Qualifier::Value(object) => (self.class_of(object.ty, name, "field", 38)?, Some(object)),
        };
        if !self.checker.require(Feature::FieldAccess, name.span, 38) {
            return None;
        }
        let Some(field) = self.checker.find_field(class, name.symbol) else {
            if !self.checker.classes[class].is_incomplete {
                self.checker.report_unknown(name, |checker| checker.unknown_field(name, class));
            }
            return None;
        };
        self.check_visible(field, class, name)?;
        match object {
            _ if self.checker.program.fields[field].static_value.is_some() => Some(Location::Static(class, field)),
            Some(object) => Some(Location::Field(object, field)),
            None => {
                let message = format!("the field `{text}` belongs to an object, not to the class");
                let error = Diagnostic::new(Code::NeedsObject, name.span, message);
                self.report(error.related(self.checker.fields[field].syntax.name.span, "it is not static"));
                None
            }
        }
    }

    /// The class in which to look for a `kind` of member of a value.
    pub(super) fn class_of(&mut self, ty: Type, name: Name, kind: &str, rule: u8) -> Option<ClassId> {
        let text = self.checker.spelling(name);
        if ty.class().is_none() && !ty.is_invalid() {
            let help = match text {
                "length" if ty.is_array() => "an array's length is written `.length`, without parentheses".to_owned(),
                "length" if ty == Type::STRING && self.checker.dialect.has(Feature::StringLength) => {
                    "a string's length is written `.length()`".to_owned()
                }
                "size" if ty.is_array() => "an array's length is written `.length`".to_owned(),
                _ if ty.is_array() => did_you_mean(text, ["length"]),
                _ => String::new(),
            };
            let message = format!("a value of type `{}` has no {kind} `{text}`", self.checker.type_name(ty));
            self.report(Diagnostic::new(Code::NotArrayOrObject, name.span, message).help(help).rule(rule));
        }
        ty.class()
    }
}
