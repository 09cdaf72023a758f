//! Java's arithmetic on constants.

use super::{BinaryOp, Constant, Program, UnaryOp};
use crate::decimal;
use std::cmp::Ordering;

impl UnaryOp {
    pub(crate) fn fold(self, operand: Constant) -> Option<Constant> {
        Some(match (self, operand) {
            (Self::Negate, Constant::Int(value)) => Constant::Int(value.wrapping_neg()),
            (Self::Negate, Constant::Long(value)) => Constant::Long(value.wrapping_neg()),
            (Self::Negate, Constant::Double(bits)) => Constant::double(-f64::from_bits(bits)),
            (Self::Not, Constant::Boolean(value)) => Constant::Boolean(!value),
            (Self::ToLong, _) => Constant::Long(operand.integer()?),
            (Self::ToDouble, _) => Constant::double(operand.integer()? as f64),
            _ => return None,
        })
    }
}

impl BinaryOp {
    /// `None` for a division by zero, which is left to fault at run time.
    pub(crate) fn fold(self, left: Constant, right: Constant) -> Option<Constant> {
        match (left, right) {
            (Constant::Double(left), Constant::Double(right)) => {
                self.doubles(f64::from_bits(left), f64::from_bits(right))
            }
            (Constant::Long(left), Constant::Long(right)) => self.integers(left, right),
            (Constant::Int(left), Constant::Int(right)) => Some(match self.integers(left.into(), right.into())? {
                Constant::Long(wide) => Constant::Int(wide as i32),
                boolean => boolean,
            }),
            (Constant::Boolean(left), Constant::Boolean(right)) if self == Self::Or => {
                Some(Constant::Boolean(left | right))
            }
            _ => self.compares((left == right).then_some(Ordering::Equal)),
        }
    }

    fn integers(self, left: i64, right: i64) -> Option<Constant> {
        Some(Constant::Long(match self.plain() {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide if right != 0 => left.wrapping_div(right),
            Self::Remainder if right != 0 => left.wrapping_rem(right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            _ => return self.compares(Some(left.cmp(&right))),
        }))
    }

    fn doubles(self, left: f64, right: f64) -> Option<Constant> {
        Some(Constant::double(match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Remainder => left % right,
            _ => return self.compares(left.partial_cmp(&right)),
        }))
    }

    fn compares(self, order: Option<Ordering>) -> Option<Constant> {
        Some(Constant::Boolean(match self {
            Self::Less => order.is_some_and(Ordering::is_lt),
            Self::LessEqual => order.is_some_and(Ordering::is_le),
            Self::Greater => order.is_some_and(Ordering::is_gt),
            Self::GreaterEqual => order.is_some_and(Ordering::is_ge),
            Self::Equal => order.is_some_and(Ordering::is_eq),
            Self::NotEqual => !order.is_some_and(Ordering::is_eq),
            _ => return None,
        }))
    }
}

impl Program {
    /// The text that `+` makes of a constant.
    pub(crate) fn text_of(&self, constant: Constant) -> Vec<u16> {
        let buffer = &mut [0; decimal::MAX_TEXT];
        let ascii: &[u8] = match constant {
            Constant::String(id) => return self.strings[id].clone(),
            Constant::Int(value) => decimal::integer(value.into(), buffer),
            Constant::Long(value) => decimal::integer(value, buffer),
            Constant::Double(bits) => decimal::double(f64::from_bits(bits), buffer),
            Constant::Boolean(true) => b"true",
            Constant::Boolean(false) => b"false",
            Constant::Null => b"null",
        };
        ascii.iter().map(|&byte| byte.into()).collect()
    }
}
