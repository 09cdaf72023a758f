//! Turns a method's calls of itself into a loop, where nothing is left to do after them. The loop counts its passes,
//! so that an endless recursion still overflows.

use super::writer::Writer;
use crate::hir::*;

/// About as deep as the stack lets the smallest method go.
const MAX_DEPTH: i32 = 8_000_000;

pub(super) fn make_loop(program: &Program, id: MethodId, body: &mut Body) -> bool {
    let mut stmts = std::mem::take(&mut body.stmts);
    let (next_pass, calls_left) = (body.label(), body.temporary(Type::INT));
    let mut pass =
        Pass { id, next_pass, calls_left, code: Writer::new(body, program.methods[id].site), has_changed: false };
    pass.list(&mut stmts, After::Work);
    let Pass { mut code, has_changed, .. } = pass;
    if has_changed {
        code.push(StmtKind::copy(calls_left, MAX_DEPTH));
        let (label, passes) = (code.body.label(), vec![StmtKind::Block(next_pass, stmts).at(code.site)]);
        code.push(StmtKind::Loop(label, passes));
        stmts = code.stmts;
    }
    body.stmts = stmts;
    has_changed
}

/// What the method goes on to do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Work,
    Return(Option<Operand>),
}

struct Pass<'a> {
    id: MethodId,
    next_pass: Label,
    calls_left: LocalId,
    code: Writer<'a>,
    has_changed: bool,
}

impl Pass<'_> {
    fn list(&mut self, stmts: &mut Vec<Stmt>, mut after: After) {
        for position in (0..stmts.len()).rev() {
            let stmt = &mut stmts[position];
            after = match stmt.kind {
                StmtKind::Return(value) => After::Return(value),
                StmtKind::Assign(target, Value::Copy(source)) if after == After::Return(Some(target.into())) => {
                    After::Return(Some(source))
                }
                _ => {
                    // A call in a loop stays: the loop around it would lose its simple shape.
                    if !matches!(stmt.kind, StmtKind::Loop(..)) {
                        stmt.children_mut().for_each(|list| self.list(list, after));
                    }
                    let is_last = after == After::Return(stmt.target().map(Operand::from));
                    if let Some((_, arguments)) = stmt.call().filter(|&(callee, _)| callee == self.id && is_last) {
                        let jump = self.jump(arguments, stmt.site);
                        stmts.splice(position.., jump);
                    }
                    After::Work
                }
            };
        }
    }

    fn jump(&mut self, arguments: &[Operand], site: Site) -> Vec<Stmt> {
        self.has_changed = true;
        let (calls_left, next_pass, outer_site) =
            (self.calls_left, self.next_pass, std::mem::replace(&mut self.code.site, site));
        let jump = self.code.apart(|code| {
            code.push(StmtKind::Assign(calls_left, Value::Binary(BinaryOp::Subtract, calls_left.into(), 1.into())));
            code.push(StmtKind::Check(Check::Depth(calls_left.into())));
            // An argument may be another parameter, so all are read before any is assigned.
            let changed = code
                .body
                .parameters
                .clone()
                .into_iter()
                .zip(arguments)
                .filter(|&(parameter, &it)| it != parameter.into());
            let copies: Vec<_> = changed
                .map(|(parameter, &it)| (parameter, code.compute(Value::Copy(it), code.body.locals[parameter].ty)))
                .collect();
            copies.into_iter().for_each(|(parameter, value)| code.push(StmtKind::copy(parameter, value)));
            code.push(StmtKind::Break(next_pass));
        });
        self.code.site = outer_site;
        jump
    }
}
