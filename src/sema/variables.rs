//! Locals: their scopes, and whether they are assigned and used.

use super::lowerer::{Lowerer, Typed};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::{Feature, Verdict};
use crate::hir::{Declared, Local, LocalId, MethodKind, Origin, Type, Value};
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::token::Symbol;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// A variable's position in [`Variables::stack`].
pub(super) type Slot = usize;

#[derive(Default)]
pub(super) struct Variables {
    /// Those in scope, outermost first.
    pub(super) stack: Vec<Variable>,
    by_name: FxHashMap<Symbol, Slot>,
    /// Where the innermost block's variables start.
    block_start: Slot,
    /// The slots that may be unassigned here. It is empty in code that cannot run, as Java's rules have it.
    pub(super) unassigned: FixedBitSet,
}

pub(super) struct Variable {
    pub(super) name: Name,
    pub(super) local: LocalId,
    is_parameter: bool,
    /// It is read, or exists to take the result of a call.
    pub(super) is_used: bool,
    has_been_reported: bool,
    hides: Option<Slot>,
}

impl Variables {
    pub(super) fn find(&self, name: Name) -> Option<Slot> {
        self.by_name.get(&name.symbol).copied()
    }

    pub(super) fn set_assigned(&mut self, slot: Slot) {
        if slot < self.unassigned.len() {
            self.unassigned.remove(slot);
        }
    }

    /// Takes the state for a jump, and leaves that of code that cannot run.
    pub(super) fn take_state(&mut self) -> FixedBitSet {
        std::mem::take(&mut self.unassigned)
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn scoped(&mut self, lower: impl FnOnce(&mut Self)) {
        let start = self.variables.stack.len();
        let outer_start = std::mem::replace(&mut self.variables.block_start, start);
        lower(self);
        self.variables.block_start = outer_start;
        for variable in self.variables.stack.split_off(start).into_iter().rev() {
            match variable.hides {
                Some(slot) => self.variables.by_name.insert(variable.name.symbol, slot),
                None => self.variables.by_name.remove(&variable.name.symbol),
            };
            let name = self.checker.spelling(variable.name);
            if !variable.is_used && !name.starts_with('_') {
                let message = format!("the variable `{name}` is never read");
                self.report(Diagnostic::new(Code::UnusedLocal, variable.name.span, message).help("remove it"));
            }
        }
    }

    /// Brings a variable into scope until the end of `block`.
    pub(super) fn declare(&mut self, name: Name, ty: Type, block: Span, is_parameter: bool) -> LocalId {
        let (text, slot) = (self.checker.spelling(name), self.variables.stack.len());
        let hides = self.variables.by_name.insert(name.symbol, slot);
        if let Some(hidden) = hides.filter(|_| !ty.is_invalid()) {
            let earlier = &self.variables.stack[hidden];
            let is_outer_local = !earlier.is_parameter && hidden < self.variables.block_start;
            if !(is_outer_local && self.checker.dialect.has(Feature::LocalHiding)) {
                let message = format!("the variable `{text}` is already declared");
                let error = Diagnostic::new(Code::Duplicate, name.span, message).help("rename one of them");
                let rule = if self.this.is_none() { 22 } else { 25 };
                self.report(error.related(earlier.name.span, "first declared here").rule(rule));
            }
        }
        let declared = Declared { name: text.into(), scope: name.span.to(block) };
        let local = self.body.locals.alloc(Local { ty, declared: Some(declared) });
        self.variables.stack.push(Variable {
            name,
            local,
            is_parameter,
            is_used: false,
            has_been_reported: false,
            hides,
        });
        self.variables.unassigned.grow(slot + 1);
        self.variables.unassigned.set(slot, !is_parameter);
        local
    }

    /// Whether this is a `main` whose parameter the dialect does not let it use.
    fn has_placeholder_parameter(&self) -> bool {
        let method = &self.checker.program.methods[self.method];
        !self.checker.dialect.has(Feature::MainArguments) && method.kind == MethodKind::Static && method.name == "main"
    }

    /// Checks that the variable may be named at all.
    pub(super) fn admit(&mut self, slot: Slot, span: Span) -> bool {
        !(self.variables.stack[slot].is_parameter && self.has_placeholder_parameter())
            || self.checker.require(Feature::MainArguments, span, 43)
    }

    pub(super) fn read_variable(&mut self, slot: Slot, span: Span) -> Typed {
        let variable = &mut self.variables.stack[slot];
        let (local, name) = (variable.local, variable.name);
        variable.is_used = true;
        if self.variables.unassigned.contains(slot) && !std::mem::replace(&mut variable.has_been_reported, true) {
            self.report_unassigned(name, span);
        }
        let Local { ty, ref declared } = self.body.locals[local];
        let origin = Origin::Name(declared.as_ref().expect("a variable is declared").name.clone());
        let value = match self.copies_reads {
            true => self.compute(Value::Copy(local.into()), ty, span),
            false => Typed { operand: local.into(), ty, origin: None },
        };
        self.with_origin(value, origin)
    }

    fn report_unassigned(&mut self, name: Name, span: Span) {
        let code = match self.checker.dialect.unassigned {
            Verdict::Error => Code::Unassigned,
            Verdict::Warning => Code::MaybeUnassigned,
            Verdict::Allowed => return,
        };
        let message = format!("`{}` may be read before it has been given a value", self.checker.spelling(name));
        let error = Diagnostic::new(code, span, message).related(name.span, "declared here");
        self.report_flow(error.help("assign it on every path that leads here"));
    }
}
