//! The types that the source names, and which type fits where.

use super::Checker;
use super::suggest::did_you_mean;
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{Base, ClassId, Type};
use crate::syntax::ast::{self, BaseType, Name};
use crate::syntax::not_minijava;
use crate::syntax::token::Keyword;

/// As in the JVM.
const MAX_DIMENSIONS: u32 = 255;

/// The classes of Java's library that programs most often reach for.
pub(super) fn is_java_class(name: &str) -> bool {
    let classes = "Object Integer Long Double Boolean Character Math StringBuilder StringBuffer Exception \
                   RuntimeException Throwable Error Thread Scanner ArrayList Arrays";
    classes.split(' ').any(|class| class == name)
}

impl Checker<'_> {
    pub(super) fn resolve_type(&mut self, ty: ast::Type) -> Type {
        let base = match ty.base {
            BaseType::Keyword(Keyword::Int) => Base::Int,
            BaseType::Keyword(Keyword::Long) => Base::Long,
            BaseType::Keyword(Keyword::Double) => Base::Double,
            BaseType::Keyword(Keyword::Boolean) => Base::Boolean,
            BaseType::Keyword(Keyword::String) => Base::String,
            BaseType::Keyword(_) => {
                let error = Diagnostic::new(Code::Void, ty.span, "only a method's result can be `void`");
                self.report(error.help("name the type of the values, such as `int`"));
                Base::Invalid
            }
            BaseType::Named(name) if self.dialect.follows_java && self.ast.text(name) == "String" => Base::String,
            BaseType::Named(name) => self.resolve_class(name, None).map_or(Base::Invalid, Base::Class),
        };
        if ty.dimensions > MAX_DIMENSIONS {
            let message = format!("an array type can have at most {MAX_DIMENSIONS} dimensions");
            self.report(Diagnostic::new(Code::BeyondLimits, ty.span, message));
        }
        if base == Base::Invalid || ty.dimensions > MAX_DIMENSIONS {
            return Type::INVALID;
        }
        Type { dimensions: ty.dimensions as u8, ..Type::of(base) }
    }

    pub(super) fn resolve_class(&mut self, name: Name, rule: Option<u8>) -> Option<ClassId> {
        let class = self.class_names.get(&name.symbol).copied();
        if class.is_none() && self.is_first_mention(name, self.source.line_span(self.source.line(name.span.start))) {
            self.report_unknown(name, |this| this.unknown_class(name).rule(rule));
        }
        class
    }

    fn unknown_class(&self, name: Name) -> Diagnostic {
        let text = self.spelling(name);
        if self.dialect.follows_java && text == "var" {
            return not_minijava(name.span, "`var`", "write the variable's type");
        } else if self.dialect.follows_java && (is_java_class(text) || text == "String") {
            return not_minijava(name.span, &format!("this use of the class `{text}`"), "declare a class of your own");
        }
        let classes = self.program.classes.values().map(|class| class.name.as_str());
        let built_in =
            ["int", "boolean", "void", "return", if self.dialect.follows_java { "String" } else { "string" }];
        Diagnostic::new(Code::UnknownClass, name.span, format!("there is no class named `{text}`"))
            .help(if text == "bool" { "did you mean `boolean`?" } else { "" })
            .help(did_you_mean(text, classes.chain(built_in)))
    }

    /// Whether a value of type `from` may stand where `to` is expected.
    pub(super) fn fits(&self, from: Type, to: Type) -> bool {
        match (from.base, to.base) {
            (Base::Invalid, _) | (_, Base::Invalid) => true,
            (Base::Null, _) => to.is_reference(),
            _ if from.dimensions != to.dimensions => false,
            (Base::Class(class), Base::Class(ancestor)) if class != ancestor => {
                (self.program.is_subclass(class, ancestor) || self.classes[class].is_incomplete)
                    && (!from.is_array() || self.dialect.has(Feature::CovariantArrays))
            }
            (Base::Int, Base::Long | Base::Double) | (Base::Long, Base::Double) => !from.is_array(),
            (from, to) => from == to,
        }
    }

    /// The type as this dialect writes it.
    pub(super) fn type_name(&self, ty: Type) -> String {
        let name = self.program.type_name(ty);
        if ty.base == Base::String && !self.dialect.follows_java { name.to_lowercase() } else { name }
    }

    pub(super) fn type_names(&self, types: impl IntoIterator<Item = Type>) -> String {
        types.into_iter().map(|ty| self.type_name(ty)).collect::<Vec<_>>().join(", ")
    }
}
