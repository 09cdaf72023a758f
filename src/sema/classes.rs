//! Declares the classes and builds their hierarchy.

use super::{Checker, ClassInfo};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{Class, ClassId, index};
use crate::syntax::ast::{self, Member};
use crate::syntax::not_minijava;
use crate::syntax::token::Keyword;
use rustc_hash::FxHashMap;

/// A name is looked up in each ancestor in turn.
const MAX_ANCESTORS: usize = 5_000;
/// Each class has a copy of its parent's vtable, so the total can grow with the square of the file's size.
const MAX_VTABLE_SLOTS: usize = 20_000_000;

impl<'a> Checker<'a> {
    /// Returns the classes with each parent before its children.
    pub(super) fn declare_classes(&mut self) -> Vec<ClassId> {
        for class in &self.ast.classes {
            if !self.only_declares_library(class) {
                self.declare_class(class);
            }
        }
        let mut public = self.ast.classes.iter().filter(|class| class.modifiers.has(Keyword::Public));
        if let (Some(first), Some(second), true) =
            (public.next(), public.next(), self.dialect.has(Feature::PublicClasses))
        {
            let error = Diagnostic::new(Code::BadModifier, second.name.span, "a file can have only one public class");
            self.report(error.related(first.name.span, "this one is public too").help("remove `public`"));
        }
        let classes: Vec<ClassId> = self.program.classes.iter().map(|(id, _)| id).collect();
        for &class in &classes {
            self.find_parent(class);
        }
        self.break_cycles(&classes);
        self.number(&classes)
    }

    /// Whether checking can go on with this class, whose parent is complete.
    pub(super) fn has_room_for(&mut self, class: ClassId) -> bool {
        let Class { parent, span, .. } = self.program.classes[class];
        if let Some(parent) = parent {
            self.classes[class].ancestors = self.classes[parent].ancestors + 1;
            self.vtable_slots += self.program.classes[parent].vtable.len();
        }
        let message = if self.classes[class].ancestors > MAX_ANCESTORS {
            format!("this class has more than {MAX_ANCESTORS} ancestors, which is the limit")
        } else if self.vtable_slots > MAX_VTABLE_SLOTS {
            format!("the classes inherit more than {MAX_VTABLE_SLOTS} methods in all, which is the limit")
        } else {
            return !self.diagnostics.is_full();
        };
        self.diagnostics.push(Diagnostic::new(Code::BeyondLimits, span, message));
        false
    }

    fn only_declares_library(&self, class: &ast::Class) -> bool {
        let is_empty = |member: &Member| matches!(member, Member::Method(method) if method.body.stmts.is_empty());
        self.dialect.has(Feature::LibraryDeclaration)
            && self.ast.text(class.name) == "Library"
            && class.members.iter().all(is_empty)
    }

    fn declare_class(&mut self, syntax: &'a ast::Class) {
        let (name, span) = (self.spelling(syntax.name), syntax.name.span);
        self.access(&syntax.modifiers);
        for &(_, span) in syntax.modifiers.0.iter().filter(|&&(keyword, _)| keyword != Keyword::Public) {
            let message = format!("a class cannot be `{}`", self.source.slice(span));
            self.report(Diagnostic::new(Code::BadModifier, span, message).help("remove the word"));
        }
        if self.dialect.follows_java && matches!(name, "String" | "System") {
            self.report(not_minijava(span, &format!("a class of your own named `{name}`"), "choose another name"));
        } else if self.dialect.follows_java && matches!(name, "var" | "yield" | "record" | "sealed" | "permits") {
            self.report(Diagnostic::new(
                Code::BadName,
                span,
                format!("Java does not allow `{name}` as a class's name"),
            ));
        }
        let (fields, vtable) = (Vec::new(), Vec::new());
        let class = Class { name: name.to_owned(), span, parent: None, fields, vtable, number: 0, last_descendant: 0 };
        let id = self.program.classes.alloc(class);
        let (fields, methods) = (FxHashMap::default(), FxHashMap::default());
        self.classes
            .insert(id, ClassInfo { syntax, fields, methods, initialiser: None, is_incomplete: false, ancestors: 0 });
        let first = *self.class_names.entry(syntax.name.symbol).or_insert(id);
        if first != id {
            let error = Diagnostic::new(Code::Duplicate, span, format!("the class `{name}` is declared twice"));
            self.report(error.related(self.program.classes[first].span, "first declared here").rule(21));
        }
    }

    fn find_parent(&mut self, class: ClassId) {
        let Some(name) = self.classes[class].syntax.parent else { return };
        let parent = self.resolve_class(name, Some(24));
        self.program.classes[class].parent = parent;
        self.classes[class].is_incomplete = parent.is_none();
        if parent.is_some_and(|parent| index(parent) > index(class)) {
            self.require(Feature::ForwardExtends, name.span, None);
        }
    }

    fn break_cycles(&mut self, classes: &[ClassId]) {
        let mut visited_from = vec![None; classes.len()];
        for &start in classes {
            let is_visited = |class: &ClassId| {
                visited_from[index(*class)].is_some() || {
                    visited_from[index(*class)] = Some(start);
                    false
                }
            };
            let repeated = self.program.lineage(start).find(is_visited);
            let Some(class) = repeated.filter(|&class| visited_from[index(class)] == Some(start)) else { continue };
            let parent = self.program.classes[class].parent.take().expect("a class in a cycle has a parent");
            self.classes[class].is_incomplete = true;
            let syntax = self.classes[class].syntax;
            let message = format!("the class `{}` is its own ancestor", self.spelling(syntax.name));
            let mut error =
                Diagnostic::new(Code::CyclicInheritance, syntax.parent.unwrap_or(syntax.name).span, message);
            if parent != class {
                error = error.related(self.program.classes[parent].span, "this class leads back to it");
            }
            self.report(error.rule(21));
        }
    }

    fn number(&mut self, classes: &[ClassId]) -> Vec<ClassId> {
        let mut children = vec![Vec::new(); classes.len()];
        let mut pending = Vec::new();
        for &class in classes.iter().rev() {
            self.program.classes[class].parent.map_or(&mut pending, |parent| &mut children[index(parent)]).push(class);
        }
        let mut preorder = Vec::new();
        while let Some(class) = pending.pop() {
            self.program.classes[class].number = preorder.len() as u32;
            preorder.push(class);
            pending.append(&mut children[index(class)]);
        }
        for &id in preorder.iter().rev() {
            let class = &mut self.program.classes[id];
            class.last_descendant = class.last_descendant.max(class.number);
            if let (Some(parent), last) = (class.parent, class.last_descendant) {
                let parent = &mut self.program.classes[parent];
                parent.last_descendant = parent.last_descendant.max(last);
            }
        }
        preorder
    }
}
