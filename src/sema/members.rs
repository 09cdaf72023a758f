//! Declares the fields and methods of a class, and finds them again.

use super::{Access, Checker, FieldInfo, MethodInfo};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{ClassId, Constant, Field, FieldId, Method, MethodId, MethodKind, Site, Type, id_at};
use crate::source::Span;
use crate::syntax::ast::{self, Member, Modifiers};
use crate::syntax::not_minijava;
use crate::syntax::token::{Keyword, Symbol};
use rustc_hash::FxHashSet;

/// As in the JVM, where `this` counts as one, and a `long` or a `double` as two.
const MAX_PARAMETERS: usize = 255;
/// Each call is compared with every overload.
const MAX_OVERLOADS: usize = 1_000;

impl<'a> Checker<'a> {
    /// The parent's members must have been declared.
    pub(super) fn declare_members(&mut self, class: ClassId) {
        let parent = self.program.classes[class].parent;
        let mut has_initialisers = parent.is_some_and(|parent| self.classes[parent].initialiser.is_some());
        if let Some(parent) = parent {
            self.program.classes[class].vtable = self.program.classes[parent].vtable.clone();
            self.classes[class].is_incomplete |= self.classes[parent].is_incomplete;
        }
        for member in &self.classes[class].syntax.members {
            match member {
                _ if self.diagnostics.is_full() => break,
                Member::Method(method) => self.declare_method(class, method),
                Member::Fields(modifiers, variables) => {
                    let (access, is_static) = (self.access(modifiers), modifiers.has(Keyword::Static));
                    for variable in variables {
                        has_initialisers |= !is_static && variable.initialiser.is_some();
                        self.declare_field(class, variable, access, is_static);
                    }
                }
            }
        }
        if has_initialisers {
            let span = self.program.classes[class].span;
            let initialiser = self.add_method(class, "<init>", span, MethodKind::Direct, Vec::new(), Type::VOID);
            self.classes[class].initialiser = Some(initialiser);
        }
    }

    /// Checks that the modifiers go together.
    pub(super) fn access(&mut self, modifiers: &Modifiers) -> Access {
        for (position, &(keyword, span)) in modifiers.0.iter().enumerate().take(4) {
            let clashes =
                |&&(earlier, _): &&(Keyword, Span)| (earlier == Keyword::Static) == (keyword == Keyword::Static);
            if let Some(&(_, earlier)) = modifiers.0[..position].iter().find(clashes) {
                let message = format!("`{}` cannot follow `{}`", self.source.slice(span), self.source.slice(earlier));
                self.report(Diagnostic::new(Code::BadModifier, span, message).help("remove one of them"));
            }
        }
        [
            (Keyword::Public, Access::Public),
            (Keyword::Protected, Access::Protected),
            (Keyword::Private, Access::Private),
        ]
        .into_iter()
        .find(|&(keyword, _)| modifiers.has(keyword))
        .map_or(Access::Package, |(_, access)| access)
    }

    /// Palsberg's rule for this class's declaration.
    fn class_rule(&self, class: ClassId) -> u8 {
        if self.classes[class].syntax.parent.is_some() { 24 } else { 23 }
    }

    fn declare_field(&mut self, class: ClassId, syntax: &'a ast::Variable, access: Access, is_static: bool) {
        let (ty, name, span) = (self.resolve_type(syntax.ty), self.spelling(syntax.name), syntax.name.span);
        let earlier = self.find_field(class, syntax.name.symbol);
        let static_value = is_static.then(|| Constant::zero(ty));
        let id =
            self.program.fields.alloc(Field { name: name.to_owned(), class, ty, static_value, is_never_null: false });
        self.fields.insert(id, FieldInfo { syntax, access });
        self.program.classes[class].fields.push(id);
        self.classes[class].fields.entry(syntax.name.symbol).or_insert(id);

        if let Some(earlier) = earlier {
            let first = self.fields[earlier].syntax.name.span;
            if self.program.fields[earlier].class == class {
                let error = Diagnostic::new(Code::Duplicate, span, format!("the field `{name}` is declared twice"));
                self.report(error.related(first, "first declared here").rule(self.class_rule(class)));
            } else if !self.dialect.has(Feature::FieldHiding) {
                self.report(self.dialect.refusal(Feature::FieldHiding, span).related(first, "inherited from here"));
            }
        }
        if let Some(methods) = self.classes[class].methods.get(&syntax.name.symbol) {
            self.share_name(span, self.methods[methods[0]].syntax.name.span);
        }
    }

    fn share_name(&mut self, span: Span, earlier: Span) {
        if !self.dialect.has(Feature::SharedMemberNames) {
            self.report(self.dialect.refusal(Feature::SharedMemberNames, span).related(earlier, "first used here"));
        }
    }

    pub(super) fn add_method(
        &mut self,
        class: ClassId,
        name: &str,
        span: Span,
        kind: MethodKind,
        signature: Vec<Type>,
        result: Type,
    ) -> MethodId {
        let site = Site { span, line: self.source.line(span.start), method: id_at(self.program.methods.len()) };
        self.program.methods.alloc(Method { name: name.to_owned(), class, kind, site, signature, result, body: None })
    }

    fn declare_method(&mut self, class: ClassId, syntax: &'a ast::Method) {
        let (name, span, access) = (self.spelling(syntax.name), syntax.name.span, self.access(&syntax.modifiers));
        let result = if syntax.result.is_void() { Type::VOID } else { self.resolve_type(syntax.result) };
        let signature: Vec<Type> = syntax.parameters.iter().map(|it| self.resolve_type(it.ty)).collect();
        let is_static = syntax.modifiers.has(Keyword::Static);
        let words: usize = signature.iter().map(|&ty| 1 + usize::from(ty == Type::LONG || ty == Type::DOUBLE)).sum();
        if self.dialect.follows_java && words + usize::from(!is_static) > MAX_PARAMETERS {
            let message = format!("`{name}` has more parameters than Java's limit of {MAX_PARAMETERS}");
            self.report(Diagnostic::new(Code::BeyondLimits, span, message));
        }
        self.check_throws(syntax);

        let kind = if is_static { MethodKind::Static } else { MethodKind::Direct };
        let id = self.add_method(class, name, span, kind, signature, result);
        self.methods.insert(id, MethodInfo { syntax, access });
        if let Some(&field) = self.classes[class].fields.get(&syntax.name.symbol) {
            self.share_name(span, self.fields[field].syntax.name.span);
        }
        let namesakes = self.find_methods(class, syntax.name.symbol);
        let same = namesakes.iter().copied().find(|&other| self.have_one_signature(id, other));
        if same.is_none() && namesakes.len() >= MAX_OVERLOADS {
            let message = format!("more than {MAX_OVERLOADS} methods are named `{name}`, which is the limit");
            return self.report(Diagnostic::new(Code::BeyondLimits, span, message));
        }
        // With an unknown parameter type, there is no telling which methods are the same.
        let is_unsure = |&method: &MethodId| self.program.methods[method].signature.iter().any(|ty| ty.is_invalid());
        if is_unsure(&id) || same.is_none() && namesakes.iter().any(is_unsure) {
            return self.classes[class].methods.entry(syntax.name.symbol).or_default().push(id);
        }
        let is_own = |other: &MethodId| self.program.methods[*other].class == class;
        if let Some(first) = same.filter(is_own) {
            let message = format!("the method `{}` is declared twice", self.heading(id));
            let error = Diagnostic::new(Code::Duplicate, span, message).rule(self.class_rule(class));
            return self.report(error.related(self.program.methods[first].site.span, "first declared here"));
        }
        if let (None, Some(first), false) = (same, namesakes.first(), self.dialect.has(Feature::Overloading)) {
            let error = self.dialect.refusal(Feature::Overloading, span);
            let error = error.related(self.program.methods[*first].site.span, "this method has the same name");
            self.report(error.rule(if is_own(first) { self.class_rule(class) } else { 20 }));
        }
        self.classes[class].methods.entry(syntax.name.symbol).or_default().push(id);
        self.link_override(id, same.filter(|&other| self.methods[other].access != Access::Private));
    }

    fn check_throws(&mut self, syntax: &ast::Method) {
        for &name in &syntax.throws {
            let text = self.spelling(name);
            if self.class_names.contains_key(&name.symbol) {
                self.report(Diagnostic::new(Code::TypeMismatch, name.span, format!("`{text}` is not an exception")));
            } else if text != "Exception" {
                self.report(not_minijava(name.span, &format!("`throws {text}`"), "write `throws Exception`"));
            }
        }
    }

    fn have_one_signature(&self, one: MethodId, other: MethodId) -> bool {
        self.program.methods[one].signature == self.program.methods[other].signature
    }

    /// `name(int, boolean)`.
    pub(super) fn heading(&self, method: MethodId) -> String {
        let method = &self.program.methods[method];
        format!("{}({})", method.name, self.type_names(method.signature.iter().copied()))
    }

    /// The nearest field of this name, visible or not.
    pub(super) fn find_field(&self, class: ClassId, name: Symbol) -> Option<FieldId> {
        self.program.lineage(class).find_map(|class| self.classes[class].fields.get(&name).copied())
    }

    /// The methods of this name that are not overridden, nearest first, visible or not.
    pub(super) fn find_methods(&self, class: ClassId, name: Symbol) -> Vec<MethodId> {
        let mut seen = FxHashSet::default();
        let named = self.program.lineage(class).filter_map(|class| self.classes[class].methods.get(&name)).flatten();
        named.copied().filter(|&method| seen.insert(&self.program.methods[method].signature)).collect()
    }
}
