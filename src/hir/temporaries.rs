//! Finds the locals that are just names for one value.

use super::{Body, Stmt, index};
use fixedbitset::FixedBitSet;

impl Body {
    /// The locals that get a value in one place, and are read only in the statements that follow it in its list.
    /// A parameter that is never assigned is one.
    pub(crate) fn single_values(&self) -> FixedBitSet {
        let empty = FixedBitSet::with_capacity(self.locals.len());
        let mut search = Search { assigned: empty.clone(), in_scope: empty.clone(), refuted: empty };
        for &parameter in &self.parameters {
            search.assigned.insert(index(parameter));
            search.in_scope.insert(index(parameter));
        }
        search.list(&self.stmts);
        search.assigned.difference_with(&search.refuted);
        search.assigned
    }
}

struct Search {
    assigned: FixedBitSet,
    in_scope: FixedBitSet,
    refuted: FixedBitSet,
}

impl Search {
    fn list(&mut self, stmts: &[Stmt]) {
        for stmt in stmts {
            stmt.for_each_read(|local| {
                if !self.in_scope.contains(index(local)) {
                    self.refuted.insert(index(local));
                }
            });
            if let Some(target) = stmt.target() {
                self.in_scope.insert(index(target));
                if self.assigned.put(index(target)) {
                    self.refuted.insert(index(target));
                }
            }
            stmt.children().for_each(|list| self.list(list));
        }
        stmts.iter().filter_map(Stmt::target).for_each(|target| self.in_scope.remove(index(target)));
    }
}
