//! Classes, names, types, constants and flow. It checks the tree and builds the HIR in one pass, and goes on after
//! every error.

mod calls;
mod classes;
mod conditions;
mod creation;
mod entry;
mod expressions;
mod library;
mod lowerer;
mod members;
mod operators;
mod overrides;
mod places;
mod statements;
mod suggest;
mod types;
mod variables;

use crate::diagnostics::{Code, Diagnostic, Diagnostics};
use crate::dialect::{Dialect, Feature};
use crate::hir::{ClassId, FieldId, MethodId, Program};
use crate::source::{Source, Span};
use crate::syntax::ast::{self, Ast, Name};
use crate::syntax::token::Symbol;
use la_arena::ArenaMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// Which `main` the caller needs.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    /// None, unless the dialect demands one.
    Nothing,
    Default,
    InClass(&'a str),
}

/// The result is fit for later passes only if no error was reported.
pub(crate) fn analyse(
    source: &Source,
    ast: &Ast,
    dialect: &Dialect,
    wanted: Wanted,
    diagnostics: &mut Diagnostics,
) -> Program {
    let mut checker = Checker {
        source,
        ast,
        dialect,
        diagnostics,
        program: Program::default(),
        class_names: FxHashMap::default(),
        classes: ArenaMap::default(),
        fields: ArenaMap::default(),
        methods: ArenaMap::default(),
        vtable_slots: 0,
        reported_names: FxHashSet::default(),
    };
    let parents_first = checker.declare_classes();
    for &class in &parents_first {
        if !checker.has_room_for(class) {
            return checker.program;
        }
        checker.declare_members(class);
    }
    checker.lower_bodies();
    checker.find_entry(wanted);
    // The read of a variable may stand in the code that is wrong.
    if checker.diagnostics.errors() > 0 {
        checker.diagnostics.withdraw(Code::UnusedLocal);
    }
    checker.program
}

struct Checker<'a> {
    source: &'a Source,
    ast: &'a Ast,
    dialect: &'a Dialect,
    diagnostics: &'a mut Diagnostics,
    program: Program,
    class_names: FxHashMap<Symbol, ClassId>,
    classes: ArenaMap<ClassId, ClassInfo<'a>>,
    fields: ArenaMap<FieldId, FieldInfo<'a>>,
    methods: ArenaMap<MethodId, MethodInfo<'a>>,
    /// The slots that classes have inherited so far.
    vtable_slots: usize,
    /// The unknown names that have been reported, each with the start of the method or line that it stood in.
    reported_names: FxHashSet<(Symbol, u32)>,
}

struct ClassInfo<'a> {
    syntax: &'a ast::Class,
    fields: FxHashMap<Symbol, FieldId>,
    methods: FxHashMap<Symbol, Vec<MethodId>>,
    /// Runs the initialisers of the instance fields, inherited ones first.
    initialiser: Option<MethodId>,
    /// An ancestor is unknown, so a member that seems to be missing may be inherited.
    is_incomplete: bool,
    ancestors: usize,
}

struct FieldInfo<'a> {
    syntax: &'a ast::Variable,
    access: Access,
}

struct MethodInfo<'a> {
    syntax: &'a ast::Method,
    access: Access,
}

/// From the least to the most visible.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Access {
    Private,
    Package,
    Protected,
    Public,
}

impl<'a> Checker<'a> {
    fn report(&mut self, mut diagnostic: Diagnostic) {
        diagnostic.rule = diagnostic.rule.filter(|_| self.dialect.cites_rules);
        // What the dialect or the parser has objected to needs no second opinion.
        let is_guessed = self.ast.guesses.iter().any(|guess| guess.contains(diagnostic.span));
        if !is_guessed && !self.diagnostics.has_error_in(diagnostic.span) && !self.ast.is_damaged(diagnostic.span) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a name that cannot be found, unless its declaration may have been lost to a syntax error.
    fn report_unknown(&mut self, name: Name, diagnostic: impl FnOnce(&Self) -> Diagnostic) {
        if !self.ast.lost_names.contains(&name.symbol) && !self.diagnostics.is_full() {
            self.report(diagnostic(self));
        }
    }

    /// Whether this unknown name stands in `scope` for the first time, so that a misspelling is one error.
    fn is_first_mention(&mut self, name: Name, scope: Span) -> bool {
        self.reported_names.insert((name.symbol, scope.start))
    }

    fn require(&mut self, feature: Feature, span: Span, rule: impl Into<Option<u8>>) -> bool {
        if !self.dialect.has(feature) {
            self.report(self.dialect.refusal(feature, span).rule(rule));
        }
        self.dialect.has(feature)
    }

    /// The name as the user typed it.
    fn spelling(&self, name: Name) -> &'a str {
        self.source.slice(name.span)
    }
}
