//! The errors for names that cannot be found, with "did you mean".

use super::types::is_java_class;
use super::{Checker, ClassInfo};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::ClassId;
use crate::syntax::ast::Name;
use crate::syntax::not_minijava;

/// Longer names are not compared, which bounds the cost.
const MAX_LENGTH: usize = 64;

/// Advice that names the closest candidate, or nothing if none is close.
pub(super) fn did_you_mean<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let lower = wrong.to_lowercase();
    let allowed = wrong.chars().count() / 3;
    candidates
        .into_iter()
        .filter(|&name| name != wrong && name.len() <= MAX_LENGTH && name.len().abs_diff(wrong.len()) <= allowed)
        .map(|name| (strsim::osa_distance(&lower, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map_or_else(String::new, |(_, name)| format!("did you mean `{name}`?"))
}

impl Checker<'_> {
    fn field_names(&self, class: ClassId) -> impl Iterator<Item = &str> {
        let fields = self.program.lineage(class).flat_map(|class| &self.program.classes[class].fields);
        fields.map(|&field| self.program.fields[field].name.as_str())
    }

    pub(super) fn unknown_variable(&self, name: Name, class: ClassId, variables: &[Name]) -> Diagnostic {
        let text = self.spelling(name);
        if text == "Library" && !self.dialect.has(Feature::Library) {
            return self.dialect.refusal(Feature::Library, name.span);
        } else if (is_java_class(text) || text == "String") && !self.class_names.contains_key(&name.symbol) {
            return not_minijava(name.span, &format!("the class `{text}`"), "write the method that you need yourself");
        }
        let classes = self.program.classes.values().map(|class| class.name.as_str());
        let built_in = ["true", "false", "null", "this", if self.dialect.follows_java { "System" } else { "Library" }];
        let known = variables.iter().map(|&it| self.spelling(it)).chain(self.field_names(class)).chain(classes);
        let help = if self.class_names.contains_key(&name.symbol) {
            format!("`{text}` is a class: make an object with `new {text}()`")
        } else if !self.find_methods(class, name.symbol).is_empty() {
            format!("`{text}` is a method: call it with `{text}(…)`")
        } else {
            did_you_mean(text, known.chain(built_in))
        };
        Diagnostic::new(Code::UnknownVariable, name.span, format!("there is no variable named `{text}` here"))
            .help(help)
    }

    pub(super) fn unknown_field(&self, name: Name, id: ClassId) -> Diagnostic {
        let (text, class) = (self.spelling(name), &self.program.classes[id]);
        let is_method = !self.find_methods(id, name.symbol).is_empty();
        Diagnostic::new(Code::UnknownField, name.span, format!("the class `{}` has no field `{text}`", class.name))
            .related(class.span, "declared here")
            .help(did_you_mean(text, self.field_names(id)))
            .help(if is_method { format!("`{text}` is a method: call it with `{text}(…)`") } else { String::new() })
    }

    pub(super) fn unknown_method(&self, name: Name, id: ClassId) -> Diagnostic {
        let (text, class) = (self.spelling(name), &self.program.classes[id]);
        if self.dialect.follows_java && matches!(text, "equals" | "toString" | "hashCode" | "getClass" | "clone") {
            return not_minijava(name.span, &format!("the inherited method `{text}`"), "declare it in the class");
        }
        let printer = if self.dialect.has(Feature::Library) { "Library" } else { "System.out" };
        let other_meaning = if self.class_names.contains_key(&name.symbol) {
            format!("`{text}` is a class: make an object with `new {text}()`")
        } else if matches!(text, "print" | "println") {
            format!("did you mean `{printer}.{text}`?")
        } else {
            String::new()
        };
        let methods = self.program.lineage(id).flat_map(|class| self.classes[class].syntax.methods());
        let declares = |&(sub, info): &(ClassId, &ClassInfo)| {
            self.program.is_subclass(sub, id) && info.methods.contains_key(&name.symbol)
        };
        let in_subclass = self.classes.iter().find(declares).map_or_else(String::new, |(sub, _)| {
            format!(
                "the subclass `{}` has it, but the declared type decides what can be called",
                self.program.classes[sub].name
            )
        });
        Diagnostic::new(Code::UnknownMethod, name.span, format!("the class `{}` has no method `{text}`", class.name))
            .related(class.span, "declared here")
            .help(did_you_mean(text, methods.map(|method| self.spelling(method.name))))
            .help(other_meaning)
            .help(in_subclass)
            .rule(39)
    }
}
