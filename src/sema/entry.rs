//! Finds where the program starts.

use super::{Access, Checker, Wanted};
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Main;
use crate::hir::{Body, Home, MethodId, MethodKind, Site, StmtKind, Type, Value};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn find_entry(&mut self, wanted: Wanted) {
        let mut named: Vec<MethodId> =
            self.methods.iter().map(|(id, _)| id).filter(|&id| self.program.methods[id].name == "main").collect();
        named.sort_by_key(|&id| self.program.methods[id].site.span);
        let is_only = self.dialect.main == Main::Only;
        if let (true, [first, second, ..]) = (is_only, &named[..]) {
            let [first, second] = [first, second].map(|&id| self.program.methods[id].site.span);
            let error = Diagnostic::new(Code::BadMain, second, "a program can have only one method named `main`");
            self.report(error.related(first, "the first is here"));
        }
        if let Wanted::InClass(name) = wanted {
            named.retain(|&id| self.program.classes[self.program.methods[id].class].name == name);
        }
        let is_entry = |&id: &MethodId| {
            let is_public_static =
                self.program.methods[id].kind == MethodKind::Static && self.methods[id].access == Access::Public;
            self.methods[id].syntax.is_main(self.ast) && (is_only || is_public_static)
        };
        match named.iter().copied().find(is_entry) {
            Some(main)
                if self.program.methods[main].kind == MethodKind::Static && self.dialect.main != Main::NamedAsFile =>
            {
                self.program.entry = Some(main);
            }
            Some(main) => self.program.entry = Some(self.starter(main)),
            None if matches!(wanted, Wanted::Nothing) && self.dialect.main == Main::FirstStatic => {}
            None if !self.ast.damage.is_empty() => {}
            None => self.report_missing_main(named.first().copied(), wanted),
        }
    }

    fn report_missing_main(&mut self, near_miss: Option<MethodId>, wanted: Wanted) {
        let heading = match self.dialect.main {
            Main::Only => "void main(string[] args)",
            _ => "public static void main(String[] args)",
        };
        let first_class = self.ast.classes.first().map_or(Span::default(), |class| class.name.span);
        let (span, message) = match (near_miss, wanted) {
            (Some(id), _) => (self.program.methods[id].site.span, "the program cannot start at this `main`".to_owned()),
            (None, Wanted::InClass(name)) => (first_class, format!("there is no class `{name}` with a `main`")),
            (None, _) => (first_class, "the program has no `main` to start at".to_owned()),
        };
        self.report(Diagnostic::new(Code::BadMain, span, message).help(format!("declare `{heading}`")).rule(22));
    }

    /// A method that makes what `main` needs and calls it: an object, or else an empty array of arguments.
    fn starter(&mut self, main: MethodId) -> MethodId {
        let (class, span, strings) =
            (self.program.methods[main].class, self.program.methods[main].site.span, Type::STRING.array());
        let id = self.add_method(class, "<start>", span, MethodKind::Static, vec![strings], Type::VOID);
        // A site without a line is left out of stack traces.
        let site = Site { span, line: 0, method: id };
        let mut body = Body::default();
        let given = body.temporary(strings);
        let (made, value, arguments);
        if self.program.methods[main].kind == MethodKind::Static {
            made = body.temporary(strings);
            value = Value::NewArray { element: Type::STRING, length: 0.into(), is_zeroed: true, home: Home::Heap };
            arguments = vec![made.into()];
        } else {
            made = body.temporary(Type::object(class));
            value = Value::New(class, Home::Heap);
            arguments = vec![made.into(), given.into()];
        }
        let call = StmtKind::Do(Value::Call(main, arguments, Vec::new()));
        body.parameters = vec![given];
        body.stmts = [StmtKind::Assign(made, value), call, StmtKind::Return(None)].map(|kind| kind.at(site)).into();
        self.program.methods[id].site = site;
        self.program.methods[id].body = Some(body);
        id
    }
}
