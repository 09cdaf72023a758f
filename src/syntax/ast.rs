//! The syntax tree. It keeps whatever a dialect might forbid: parentheses, modifiers, order.

use super::MAX_NESTING;
use super::token::{Keyword, Symbol, Symbols};
use crate::source::Span;
use la_arena::{Arena, Idx};
use rustc_hash::FxHashSet;
use std::ops::Index;

pub(crate) type ExprId = Idx<Expr>;
pub(crate) type StmtId = Idx<Stmt>;
pub(crate) type LiteralId = Idx<Literal>;

#[derive(Default)]
pub(crate) struct Ast {
    pub(crate) classes: Vec<Class>,
    exprs: Arena<Expr>,
    stmts: Arena<Stmt>,
    pub(crate) literals: Arena<Literal>,
    pub(crate) symbols: Symbols,
    /// Each `;` that stands alone among classes or members.
    pub(crate) stray_semicolons: Vec<Span>,
    /// The places where the parser repaired a mistake by leaving text out.
    pub(crate) damage: Vec<Span>,
    /// The names in that text. Their declarations may have been lost, so their absence is not reported.
    pub(crate) lost_names: FxHashSet<Symbol>,
    /// The places whose reading rests on a weak guess of the parser's, so that their meaning is not criticised.
    pub(crate) guesses: Vec<Span>,
    /// The first node that nests deeper than [`MAX_NESTING`].
    pub(super) too_deep: Option<Span>,
}

#[derive(Clone, Copy)]
pub(crate) struct Name {
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
}

#[derive(Default)]
pub(crate) struct Modifiers(pub(crate) Vec<(Keyword, Span)>);

pub(crate) struct Class {
    pub(crate) modifiers: Modifiers,
    pub(crate) name: Name,
    pub(crate) parent: Option<Name>,
    pub(crate) members: Vec<Member>,
    pub(crate) span: Span,
}

pub(crate) enum Member {
    Fields(Modifiers, Variables),
    Method(Method),
}

pub(crate) struct Method {
    pub(crate) modifiers: Modifiers,
    pub(crate) result: Type,
    pub(crate) name: Name,
    /// None has an initialiser.
    pub(crate) parameters: Vec<Variable>,
    pub(crate) throws: Vec<Name>,
    pub(crate) body: Block,
}

/// The variables of one declaration, such as `int a = 1, b[];`.
pub(crate) type Variables = Vec<Variable>;

pub(crate) struct Variable {
    /// Includes any brackets after the name.
    pub(crate) ty: Type,
    pub(crate) name: Name,
    pub(crate) brackets_after_name: bool,
    pub(crate) initialiser: Option<ExprId>,
}

#[derive(Clone, Copy)]
pub(crate) struct Type {
    pub(crate) base: BaseType,
    pub(crate) dimensions: u32,
    pub(crate) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum BaseType {
    Keyword(Keyword),
    Named(Name),
}

pub(crate) struct Block {
    pub(crate) stmts: Vec<StmtId>,
    pub(crate) span: Span,
}

pub(crate) struct Stmt {
    pub(crate) kind: StmtKind,
    pub(crate) span: Span,
    depth: u32,
}

pub(crate) enum StmtKind {
    Block(Block),
    Locals(Variables),
    Expr(ExprId),
    If {
        condition: ExprId,
        then: StmtId,
        otherwise: Option<StmtId>,
    },
    While {
        condition: ExprId,
        body: StmtId,
    },
    Return(Option<ExprId>),
    Break,
    Continue,
    Empty,
    /// Could not be parsed, and has been reported.
    Invalid,
}

pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
    depth: u32,
    /// Whether an assignment stands anywhere within.
    pub(crate) assigns: bool,
    /// Whether a call stands anywhere within.
    pub(crate) calls: bool,
}

/// Each `at` is the operator or the opening parenthesis.
pub(crate) enum ExprKind {
    Literal(LiteralId),
    Name(Name),
    This,
    Paren(ExprId),
    Field {
        object: ExprId,
        name: Name,
    },
    Index {
        array: ExprId,
        index: ExprId,
    },
    Call {
        receiver: Option<ExprId>,
        name: Name,
        arguments: Vec<ExprId>,
        at: Span,
    },
    NewObject(Name),
    /// `new int[n][]` has one `unsized_after`; in MJ's `new int[][n]`, the element type has the brackets.
    NewArray {
        element: Type,
        sizes: Vec<ExprId>,
        unsized_after: u32,
    },
    Unary(UnaryOp, ExprId),
    Binary {
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
        at: Span,
    },
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// Could not be parsed, and has been reported.
    Invalid,
}

#[derive(Clone, PartialEq, Debug)]
pub(crate) enum Literal {
    Int(i32),
    Long(i64),
    Double(f64),
    Boolean(bool),
    /// UTF-16 units.
    String(Vec<u16>),
    Null,
    /// Malformed, and has been reported.
    Invalid,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Negate,
    Not,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

impl Ast {
    pub(super) fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        let (assigns, calls) = (matches!(kind, ExprKind::Assign { .. }), matches!(kind, ExprKind::Call { .. }));
        let mut expr = Expr { kind, span, depth: 1, assigns, calls };
        expr.kind.for_each_child(|child| {
            expr.depth = expr.depth.max(self.exprs[child].depth + 1);
            expr.assigns |= self.exprs[child].assigns;
            expr.calls |= self.exprs[child].calls;
        });
        self.note_depth(expr.depth, span);
        self.exprs.alloc(expr)
    }

    pub(super) fn binary(&mut self, left: ExprId, (op, at): (BinaryOp, Span), right: ExprId) -> ExprId {
        self.expr(ExprKind::Binary { op, left, right, at }, self[left].span.to(self[right].span))
    }

    pub(super) fn stmt(&mut self, kind: StmtKind, span: Span) -> StmtId {
        let depth = 1 + match &kind {
            StmtKind::Block(block) => block.stmts.iter().map(|&stmt| self[stmt].depth).max().unwrap_or(0),
            StmtKind::If { then, otherwise, .. } => self[*then].depth.max(otherwise.map_or(0, |it| self[it].depth)),
            StmtKind::While { body, .. } => self[*body].depth,
            _ => 0,
        };
        self.note_depth(depth, span);
        self.stmts.alloc(Stmt { kind, span, depth })
    }

    fn note_depth(&mut self, depth: u32, span: Span) {
        if depth > MAX_NESTING {
            self.too_deep.get_or_insert(span);
        }
    }

    pub(crate) fn text(&self, name: Name) -> &str {
        self.symbols.text(name.symbol)
    }

    /// The expression inside any parentheses.
    pub(crate) fn unwrapped(&self, mut id: ExprId) -> ExprId {
        while let ExprKind::Paren(inner) = self[id].kind {
            id = inner;
        }
        id
    }

    pub(crate) fn is_damaged(&self, span: Span) -> bool {
        self.damage.iter().any(|&damage| span.contains(damage))
    }
}

impl Index<ExprId> for Ast {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id]
    }
}

impl Index<StmtId> for Ast {
    type Output = Stmt;

    fn index(&self, id: StmtId) -> &Stmt {
        &self.stmts[id]
    }
}

impl Modifiers {
    pub(crate) fn has(&self, keyword: Keyword) -> bool {
        self.0.iter().any(|&(found, _)| found == keyword)
    }
}

impl Class {
    pub(crate) fn methods(&self) -> impl Iterator<Item = &Method> {
        self.members.iter().filter_map(|member| match member {
            Member::Method(method) => Some(method),
            Member::Fields(..) => None,
        })
    }
}

impl Method {
    /// Whether this is `void main(String[] …)`, whatever its modifiers.
    pub(crate) fn is_main(&self, ast: &Ast) -> bool {
        let is_strings = |ty: Type| {
            ty.dimensions == 1
                && match ty.base {
                    BaseType::Keyword(keyword) => keyword == Keyword::String,
                    BaseType::Named(name) => ast.text(name) == "String",
                }
        };
        ast.text(self.name) == "main"
            && self.result.is_void()
            && matches!(&self.parameters[..], [it] if is_strings(it.ty))
    }
}

impl Variable {
    pub(super) fn new(ty: Type, name: Name, brackets: u32, initialiser: Option<ExprId>) -> Self {
        let ty = Type { dimensions: ty.dimensions + brackets, ..ty };
        Self { ty, name, brackets_after_name: brackets > 0, initialiser }
    }
}

impl Type {
    pub(crate) fn is_void(self) -> bool {
        matches!(self.base, BaseType::Keyword(Keyword::Void)) && self.dimensions == 0
    }
}

impl ExprKind {
    /// Visits the operands from left to right.
    pub(crate) fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        match *self {
            Self::Literal(_) | Self::Name(_) | Self::This | Self::NewObject(_) | Self::Invalid => {}
            Self::Paren(only) | Self::Field { object: only, .. } | Self::Unary(_, only) => visit(only),
            Self::Index { array: left, index: right, .. }
            | Self::Binary { left, right, .. }
            | Self::Assign { target: left, value: right } => [left, right].into_iter().for_each(visit),
            Self::Call { receiver, ref arguments, .. } => receiver.iter().chain(arguments).copied().for_each(visit),
            Self::NewArray { ref sizes, .. } => sizes.iter().copied().for_each(visit),
        }
    }
}

impl BinaryOp {
    pub(crate) fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||"][self as usize]
    }

    pub(crate) fn is_relational(self) -> bool {
        matches!(self, Self::Less | Self::LessEqual | Self::Greater | Self::GreaterEqual)
    }

    pub(crate) fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}
