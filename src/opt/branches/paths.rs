//! Turns the last test of a condition such as `j >= end || a[i] <= a[j]` into an `if` with two whole arms, by copying
//! the code that each outcome jumps to.

use super::{Facts, MAX_ARMS};
use crate::hir::*;
use crate::opt::copy;

/// A statement that encloses the test: its label, if it is a block, and what follows it in its list.
type Frame<'a> = (Option<Label>, &'a [Stmt]);

/// A test, with the code that each outcome runs until both reach the end of one block.
struct Fork {
    test: *const Stmt,
    arms: [Vec<Stmt>; 2],
    end: Label,
}

pub(super) fn separate(body: &mut Body, facts: &Facts, pass: &mut [Stmt]) -> bool {
    let Some(fork) = find(facts, pass, &mut Vec::new()) else { return false };
    let mut pending = Some(fork);
    walk_mut(pass, &mut |stmt| {
        if let StmtKind::If(condition, ..) = stmt.kind
            && let Some(Fork { arms, end, .. }) = pending.take_if(|fork| std::ptr::eq(fork.test, stmt))
        {
            let [then, otherwise] = arms.map(|arm| copy::duplicate(body, &arm, facts.values));
            let whole = [StmtKind::If(condition, then, otherwise), StmtKind::Break(end)];
            stmt.kind = StmtKind::Block(body.label(), whole.map(|kind| kind.at(stmt.site)).into());
        }
    });
    true
}

fn find<'a>(facts: &Facts, stmts: &'a [Stmt], frames: &mut Vec<Frame<'a>>) -> Option<Fork> {
    stmts.iter().enumerate().find_map(|(position, stmt)| {
        let label = if let StmtKind::Block(label, _) = stmt.kind { Some(label) } else { None };
        frames.push((label, &stmts[position + 1..]));
        let fork = fork_at(facts, stmt, frames).or_else(|| stmt.children().find_map(|list| find(facts, list, frames)));
        frames.pop();
        fork
    })
}

fn fork_at(facts: &Facts, test: &Stmt, frames: &[Frame]) -> Option<Fork> {
    let StmtKind::If(condition, ref then, ref otherwise) = test.kind else { return None };
    if !facts.is_hard_to_guess(condition) || falls_through(then) && falls_through(otherwise) {
        return None;
    }
    (0..frames.len()).rev().take(MAX_ARMS).find_map(|outermost| {
        let end = frames[outermost].0?;
        let arms = [follow(then, &frames[outermost..])?, follow(otherwise, &frames[outermost..])?];
        facts.moves_elements([&arms[0], &arms[1]]).then_some(Fork { test, arms, end })
    })
}

/// The statements that run from the arm to the end of the first frame, if they are few and there is only one way.
fn follow<'a>(mut stmts: &'a [Stmt], mut frames: &[Frame<'a>]) -> Option<Vec<Stmt>> {
    let mut path = Vec::new();
    loop {
        let mut left = frames.len() - 1;
        for stmt in stmts {
            match stmt.kind {
                StmtKind::Break(label) => {
                    left = frames.iter().position(|frame| frame.0 == Some(label))?;
                    break;
                }
                StmtKind::Assign(..) | StmtKind::Store(..) | StmtKind::Check(_) if path.len() < MAX_ARMS => {
                    path.push(stmt.clone());
                }
                _ => return None,
            }
        }
        if left == 0 {
            return Some(path);
        }
        (stmts, frames) = (frames[left].1, &frames[..left]);
    }
}
