//! The methods that are built in: those of `System`, of strings, and of MJ's `Library`.

use super::calls::Call;
use super::lowerer::{Lowerer, Typed};
use super::suggest::did_you_mean;
use crate::diagnostics::{Code, Diagnostic};
use crate::dialect::Feature;
use crate::hir::{Builtin, Home, NullAction, Operand, Type, Value};
use crate::syntax::ast::Name;
use crate::syntax::not_minijava;

/// What a built-in method does.
#[derive(Clone, Copy)]
enum Action {
    Call(Builtin),
    PrintLine,
    ToText,
}

struct Row {
    owner: &'static str,
    name: &'static str,
    parameters: &'static [Type],
    result: Type,
    action: Action,
}

const fn row(
    owner: &'static str,
    name: &'static str,
    parameters: &'static [Type],
    result: Type,
    action: Action,
) -> Row {
    Row { owner, name, parameters, result, action }
}

/// `System.out.print` and `println`, which take many types, are not here.
const METHODS: &[Row] = &[
    row("System.out", "write", &[Type::INT], Type::VOID, Action::Call(Builtin::WriteByte)),
    row("System.out", "flush", &[], Type::VOID, Action::Call(Builtin::Flush)),
    row("System.in", "read", &[], Type::INT, Action::Call(Builtin::ReadByte)),
    row("Library", "println", &[Type::STRING], Type::VOID, Action::PrintLine),
    row("Library", "print", &[Type::STRING], Type::VOID, Action::Call(Builtin::Print)),
    row("Library", "printi", &[Type::INT], Type::VOID, Action::Call(Builtin::Print)),
    row("Library", "printb", &[Type::BOOLEAN], Type::VOID, Action::Call(Builtin::Print)),
    row("Library", "readi", &[], Type::INT, Action::Call(Builtin::ReadInt)),
    row("Library", "readln", &[], Type::STRING, Action::Call(Builtin::ReadLine)),
    row("Library", "eof", &[], Type::BOOLEAN, Action::Call(Builtin::AtEnd)),
    row("Library", "stoi", &[Type::STRING, Type::INT], Type::INT, Action::Call(Builtin::ParseInt)),
    row("Library", "itos", &[Type::INT], Type::STRING, Action::ToText),
    row("Library", "btos", &[Type::BOOLEAN], Type::STRING, Action::ToText),
    row("Library", "stoa", &[Type::STRING], Type::INT.array(), Action::Call(Builtin::StringToCodes)),
    row("Library", "atos", &[Type::INT.array()], Type::STRING, Action::Call(Builtin::CodesToString)),
    row("Library", "random", &[Type::INT], Type::INT, Action::Call(Builtin::Random)),
    row("Library", "time", &[], Type::INT, Action::Call(Builtin::Time)),
    row("Library", "exit", &[Type::INT], Type::VOID, Action::Call(Builtin::Exit)),
];

impl Lowerer<'_, '_> {
    pub(super) fn built_in_call(&mut self, owner: &'static str, call: &Call) -> Option<Typed> {
        let (name, span) = (self.checker.ast.text(call.name), call.name.span);
        if owner == "System.out" && matches!(name, "print" | "println") {
            return self.print(call, name == "println");
        }
        let rows = || METHODS.iter().filter(|row| row.owner == owner);
        let Some(row) = rows().find(|row| row.name == name) else {
            let printers = ["print", "println"].into_iter().filter(|_| owner == "System.out");
            let known: Vec<&str> = rows().map(|row| row.name).chain(printers).collect();
            self.report_built_in(owner, call.name, Code::UnknownMethod, &known);
            return None;
        };
        let feature = if owner == "Library" { Feature::Library } else { Feature::ByteStreams };
        if !self.checker.require(feature, span, None) || !self.check_arguments(call, row.parameters, None) {
            return None;
        }
        let mut arguments = self.convert_arguments(call, row.parameters);
        match row.action {
            Action::Call(Builtin::ReadByte) => self.require_throws(span),
            Action::Call(Builtin::StringToCodes | Builtin::CodesToString) => {
                let argument = Typed { ty: row.parameters[0], ..call.values[0] };
                arguments[0] = self.dereference(argument, NullAction::LibraryArgument, span).into();
            }
            _ => {}
        }
        Some(match row.action {
            Action::Call(builtin) => self.compute(Value::Builtin(builtin, arguments, Home::Heap), row.result, span),
            Action::ToText => self.compute(Value::Concat(arguments, Home::Heap), row.result, span),
            Action::PrintLine => self.emit_print(arguments, true, call),
        })
    }

    pub(super) fn report_built_in(&mut self, owner: &str, name: Name, code: Code, known: &[&str]) {
        let text = self.checker.spelling(name);
        let foreign = |help| not_minijava(name.span, &format!("this use of `{owner}.{text}`"), help);
        let unknown = Diagnostic::new(code, name.span, format!("`{owner}` has no `{text}`"));
        self.report(match (owner, text) {
            ("System", "print" | "println") => unknown.help(format!("did you mean `System.out.{text}`?")),
            ("System", "out" | "in") => foreign("call one of its methods, such as `System.out.println(…)`"),
            ("System", "err") => foreign("print with `System.out`"),
            ("System", "exit") => foreign("let `main` reach its end"),
            ("System", "arraycopy") => foreign("copy the elements in a `while` loop"),
            ("System", "currentTimeMillis" | "nanoTime" | "gc" | "lineSeparator") => foreign(""),
            ("System.out", "printf" | "format" | "append") => foreign("join the parts with `+`, and print that"),
            _ => unknown.help(did_you_mean(text, known.iter().copied())),
        });
    }

    fn print(&mut self, call: &Call, ends_line: bool) -> Option<Typed> {
        let (name, span) = (self.checker.spelling(call.name), call.name.span);
        if !self.checker.require(if ends_line { Feature::Println } else { Feature::Print }, span, None) {
            return None;
        }
        match (&call.values[..], call.arguments) {
            ([], _) if ends_line => _ = self.checker.require(Feature::EmptyPrintln, span, 31),
            (&[Typed { ty, .. }], &[argument]) => {
                let span = self.checker.ast[argument].span;
                if ty == Type::BOOLEAN {
                    self.checker.require(Feature::PrintBooleans, span, 31);
                } else if ty == Type::NULL {
                    let error =
                        Diagnostic::new(Code::AmbiguousCall, span, format!("`{name}` cannot tell the type of `null`"));
                    self.report(error.help("print the string `\"null\"`"));
                } else if ty.is_reference() && ty != Type::STRING {
                    let construct = format!("printing a value of type `{}`", self.checker.type_name(ty));
                    self.report(not_minijava(span, &construct, "print its fields or elements one by one").rule(31));
                }
            }
            (values, _) => {
                let message = format!("`{name}` takes 1 argument, and this call has {}", values.len());
                self.report(Diagnostic::new(Code::BadArguments, span, message).rule(31));
            }
        }
        Some(self.emit_print(call.values.iter().map(|value| value.operand).collect(), ends_line, call))
    }

    fn emit_print(&mut self, value: Vec<Operand>, ends_line: bool, call: &Call) -> Typed {
        if !value.is_empty() {
            self.compute(Value::Builtin(Builtin::Print, value, Home::Heap), Type::VOID, call.name.span);
        }
        if ends_line {
            self.compute(Value::Builtin(Builtin::Newline, Vec::new(), Home::Heap), Type::VOID, call.name.span);
        }
        Typed::VOID
    }

    pub(super) fn string_call(&mut self, string: Typed, call: &Call) -> Option<Typed> {
        let (name, span) = (self.checker.spelling(call.name), call.name.span);
        let help = did_you_mean(name, ["length"]);
        if !help.is_empty() {
            self.report(
                Diagnostic::new(Code::UnknownMethod, span, format!("a string has no method `{name}`")).help(help),
            );
            return None;
        } else if name != "length" {
            let construct = format!("a string method such as `{name}`");
            self.report(not_minijava(span, &construct, "keep characters that you need to look at in an `int[]`"));
            return None;
        }
        if !self.checker.require(Feature::StringLength, span, None) || !self.check_arguments(call, &[], None) {
            return None;
        }
        let string = self.dereference(string, NullAction::StringLength, span);
        Some(self.compute(Value::Length(string), Type::INT, span))
    }
}
