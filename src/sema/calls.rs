//! Calls of the program's own methods, and the choice among overloads.

use super::Access;
use super::lowerer::{Lowerer, Typed};
use super::places::Qualifier;
use crate::diagnostics::{Code, Diagnostic};
use crate::hir::{ClassId, Method, MethodId, MethodKind, NullAction, Operand, Origin, Type, Value};
use crate::source::Span;
use crate::syntax::ast::{ExprId, Name};

pub(super) struct Call<'a> {
    pub(super) name: Name,
    pub(super) arguments: &'a [ExprId],
    pub(super) values: Vec<Typed>,
}

impl Lowerer<'_, '_> {
    /// `at` is the opening parenthesis.
    pub(super) fn call(&mut self, receiver: Option<ExprId>, name: Name, arguments: &[ExprId], at: Span) -> Typed {
        let qualifier = receiver.map(|receiver| self.qualifier(receiver));
        let call = Call { name, arguments, values: arguments.iter().map(|&argument| self.value(argument)).collect() };
        self.mark_line(at);
        let result = match qualifier {
            Some(Qualifier::BuiltIn(owner)) => self.built_in_call(owner, &call),
            Some(Qualifier::Value(string)) if string.ty == Type::STRING => self.string_call(string, &call),
            Some(Qualifier::Value(object)) => self
                .class_of(object.ty, name, "method", 39)
                .and_then(|class| self.method_call(class, Some(object), &call)),
            Some(Qualifier::Class(class)) => self.method_call(class, None, &call),
            None => {
                if self.checker.dialect.follows_java && self.checker.ast.text(name) == "yield" {
                    let message = "Java does not allow a call of `yield` with no object before it";
                    self.report(Diagnostic::new(Code::BadName, name.span, message).help("rename the method"));
                }
                let this = self.this.map(|_| self.this_value(name.span));
                self.method_call(self.class, this, &call)
            }
        };
        result.unwrap_or(Typed::INVALID)
    }

    fn method_call(&mut self, class: ClassId, object: Option<Typed>, call: &Call) -> Option<Typed> {
        let (id, span) = (self.choose(class, call)?, call.name.span);
        let Method { kind, result, site, ref signature, .. } = self.checker.program.methods[id];
        let mut arguments = self.convert_arguments(call, &signature.clone());
        if !self.checker.methods[id].syntax.throws.is_empty() {
            self.require_throws(span);
        }
        if kind != MethodKind::Static {
            let Some(object) = object else {
                let name = self.checker.spelling(call.name);
                let error = Diagnostic::new(
                    Code::NeedsObject,
                    span,
                    format!("the method `{name}` needs an object to be called on"),
                );
                let help = format!("write `new {}().{name}(…)`", self.checker.program.classes[class].name);
                self.report(error.related(site.span, "it is not static").help(help).rule(39));
                return None;
            };
            arguments.insert(0, self.dereference(object, NullAction::Invoke(class, id), span).into());
        }
        let value = match kind {
            MethodKind::Virtual(_) => Value::CallVirtual(id, arguments),
            _ => Value::Call(id, arguments, Vec::new()),
        };
        let value = self.compute(value, result, span);
        Some(self.with_origin(value, Origin::Call(class, id)))
    }

    pub(super) fn require_throws(&mut self, span: Span) {
        if self.checker.methods.get(self.method).is_none_or(|info| info.syntax.throws.is_empty()) {
            let message = "this call can throw an exception that the code around it does not declare";
            let help = "add `throws Exception` after the parameters of the calling method";
            self.report(Diagnostic::new(Code::UndeclaredException, span, message).help(help));
        }
    }

    fn choose(&mut self, class: ClassId, call: &Call) -> Option<MethodId> {
        let checker = &*self.checker;
        let named = checker.find_methods(class, call.name.symbol);
        let signature = |id: MethodId| &checker.program.methods[id].signature;
        let accepts = |id: MethodId, types: &[Type]| {
            signature(id).len() == types.len()
                && types.iter().zip(signature(id)).all(|(&from, &to)| checker.fits(from, to))
        };
        let is_visible = |&id: &MethodId| {
            checker.methods[id].access != Access::Private
                || checker.program.methods[id].class == self.class && class == self.class
        };
        let types: Vec<Type> = call.values.iter().map(|value| value.ty).collect();
        let applicable: Vec<MethodId> = named.iter().copied().filter(|&id| accepts(id, &types)).collect();
        let visible: Vec<MethodId> = applicable.iter().copied().filter(is_visible).collect();
        let is_most_specific = |&id: &MethodId| visible.iter().all(|&other| accepts(other, signature(id)));
        let is_unsure = types.iter().chain(named.iter().flat_map(|&id| signature(id))).any(|ty| ty.is_invalid());
        if is_unsure && named.len() > 1 {
            return None;
        } else if let Some(id) = visible.iter().copied().find(is_most_specific) {
            return Some(id);
        } else if checker.classes[class].is_incomplete {
            return None;
        }

        let span = call.name.span;
        let declaration = |id: MethodId| checker.program.methods[id].site.span;
        let headings =
            |ids: &[MethodId]| ids.iter().take(8).map(|&id| format!("`{}`", checker.heading(id))).collect::<Vec<_>>();
        let error = match (&named[..], &applicable[..], &visible[..]) {
            ([], ..) => {
                self.checker.report_unknown(call.name, |checker| checker.unknown_method(call.name, class));
                return None;
            }
            (&[only], [], _) => {
                let (signature, declaration) = (signature(only).clone(), declaration(only));
                self.check_arguments(call, &signature, Some(declaration));
                return None;
            }
            (_, [], _) => {
                let message =
                    format!("no method `{}` takes `({})`", checker.spelling(call.name), checker.type_names(types));
                Diagnostic::new(Code::BadArguments, span, message)
                    .note(format!("there are {}", headings(&named).join(", ")))
            }
            (_, &[hidden, ..], []) => {
                let message = format!("the method `{}` is private", checker.program.method_name(hidden));
                Diagnostic::new(Code::Private, span, message).related(declaration(hidden), "declared here")
            }
            _ => Diagnostic::new(
                Code::AmbiguousCall,
                span,
                format!("this call fits {} equally well", headings(&visible).join(" and ")),
            )
            .help("pass values of exactly the types that one of them takes"),
        };
        self.checker.report_unknown(call.name, |_| error.rule(39));
        None
    }

    /// Reports each way in which the arguments do not fit the only candidate. Returns whether they fit.
    pub(super) fn check_arguments(&mut self, call: &Call, signature: &[Type], declaration: Option<Span>) -> bool {
        let name = self.checker.spelling(call.name);
        let mut problems = Vec::new();
        if signature.len() != call.values.len() {
            let noun = if signature.len() == 1 { "argument" } else { "arguments" };
            let message = format!("`{name}` takes {} {noun}, and this call has {}", signature.len(), call.values.len());
            problems.push((call.name.span, message));
        } else {
            for (position, (value, &ty)) in call.values.iter().zip(signature).enumerate() {
                if !self.checker.fits(value.ty, ty) {
                    let [expected, found] = [ty, value.ty].map(|ty| self.checker.type_name(ty));
                    let message = format!("argument {} of `{name}` must be `{expected}`, not `{found}`", position + 1);
                    problems.push((self.checker.ast[call.arguments[position]].span, message));
                }
            }
        }
        let fits = problems.is_empty();
        for (span, message) in problems {
            let mut error = Diagnostic::new(Code::BadArguments, span, message).rule(39);
            error.related = declaration.map(|span| (span, "declared here".to_owned()));
            self.checker.report_unknown(call.name, |_| error);
        }
        fits
    }

    pub(super) fn convert_arguments(&mut self, call: &Call, signature: &[Type]) -> Vec<Operand> {
        call.values.iter().zip(signature).map(|(&value, &ty)| self.widen(value, ty, call.name.span)).collect()
    }
}
