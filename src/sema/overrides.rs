//! The rules for overriding, and the vtables that follow from them.

use super::{Access, Checker};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{MethodId, MethodKind, Type};

impl Checker<'_> {
    /// Checks a method against the inherited one with its name and parameters, and gives it its slot.
    pub(super) fn link_override(&mut self, id: MethodId, inherited: Option<MethodId>) {
        match inherited {
            Some(inherited) => self.check_override(id, inherited),
            None if self.dialect.follows_java => self.check_against_object(id),
            None => {}
        }
        if self.program.methods[id].kind == MethodKind::Static || self.methods[id].access == Access::Private {
            return;
        }
        let vtable = &mut self.program.classes[self.program.methods[id].class].vtable;
        let slot = match inherited.map(|inherited| self.program.methods[inherited].kind) {
            Some(MethodKind::Virtual(slot)) => slot,
            _ => {
                vtable.push(id);
                vtable.len() as u32 - 1
            }
        };
        vtable[slot as usize] = id;
        self.program.methods[id].kind = MethodKind::Virtual(slot);
    }

    fn check_override(&mut self, id: MethodId, inherited: MethodId) {
        let (new, old) = (&self.program.methods[id], &self.program.methods[inherited]);
        let (new_info, old_info) = (&self.methods[id], &self.methods[inherited]);
        let is_static = new.kind == MethodKind::Static;
        let is_same = new.result == old.result || new.result.is_invalid() || old.result.is_invalid();
        let is_narrower = new.result.is_reference() && self.fits(new.result, old.result);
        let error = |reason: &str| {
            let message = format!("`{}` cannot override `{}`: {reason}", new.name, self.program.method_name(inherited));
            Diagnostic::new(Code::BadOverride, new.site.span, message)
        };
        let error = if is_static != (old.kind == MethodKind::Static) {
            error("only one of them is static")
        } else if !is_same && !is_narrower {
            error(&format!("it returns `{}`, not `{}`", self.type_name(new.result), self.type_name(old.result)))
        } else if !is_same && !self.dialect.has(Feature::CovariantReturns) {
            self.dialect.refusal(Feature::CovariantReturns, new.site.span)
        } else if new_info.access < old_info.access && self.dialect.has(Feature::AccessControl) {
            error("it is less visible").help("give it the overridden method's modifier")
        } else if !new_info.syntax.throws.is_empty() && old_info.syntax.throws.is_empty() {
            error("it throws an exception that the other does not")
        } else {
            return;
        };
        self.report(error.related(old.site.span, "the overridden method").rule(20));
    }

    /// In Java every class inherits from `Object`, whose methods restrict those of the same name.
    fn check_against_object(&mut self, id: MethodId) {
        let (method, info) = (&self.program.methods[id], &self.methods[id]);
        let overrides = |access| method.kind != MethodKind::Static && info.access >= access;
        let throws = !info.syntax.throws.is_empty();
        let (is_allowed, demand) = match (method.name.as_str(), &method.signature[..]) {
            ("toString", []) => {
                (overrides(Access::Public) && method.result == Type::STRING && !throws, "`public String`")
            }
            ("hashCode", []) => (overrides(Access::Public) && method.result == Type::INT && !throws, "`public int`"),
            ("clone", []) => (
                overrides(Access::Protected) && method.result.is_reference() && !throws,
                "public, and return an object",
            ),
            ("finalize", []) => (overrides(Access::Protected) && method.result == Type::VOID, "`public void`"),
            ("getClass" | "notify" | "notifyAll", []) | ("wait", [] | [Type::LONG] | [Type::LONG, Type::INT]) => {
                (false, "")
            }
            _ => return,
        };
        if !is_allowed && !method.result.is_invalid() {
            let message = format!("`{}` clashes with the method that every Java class inherits", self.heading(id));
            let other_way = if demand.is_empty() { String::new() } else { format!(", or make it {demand}") };
            let error = Diagnostic::new(Code::BadOverride, method.site.span, message);
            self.report(error.help(format!("rename it{other_way}")).rule(20));
        }
    }
}
