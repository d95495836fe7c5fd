//! Verilog expressions of known width.
//!
//! The operands of an operator always have one width, and every nested operator is in
//! parentheses. So Verilog's widening and precedence rules have nothing to decide, and an
//! expression means what it meant in Rust.

use rust_hdl::prelude::ast::{VerilogOp, VerilogOpUnary};

use crate::circuit::cells::Vector;

#[derive(Clone, PartialEq)]
enum Form {
    /// A number that takes the width of whatever it meets.
    Number(usize),
    /// Some bits of a declared signal.
    Bits {
        name: String,
        offset: usize,
        whole: usize,
    },
    /// Needs no parentheses.
    Primary(String),
    Operation(&'static str, String),
}

#[derive(Clone, PartialEq)]
pub(super) struct Term {
    form: Form,
    pub width: usize,
}

/// A sized literal.
pub(crate) fn literal(value: &Vector) -> String {
    match value.width() {
        1 => format!("1'b{value}"),
        width if width <= 16 || *value == 0 || *value == 1 => format!("{width}'d{}", value.index()),
        width => format!("{width}'h{value}"),
    }
}

impl Term {
    pub fn number(value: usize) -> Self {
        Self { form: Form::Number(value), width: 0 }
    }

    pub fn signal(name: &str, width: usize) -> Self {
        Self { form: Form::Bits { name: name.into(), offset: 0, whole: width }, width }
    }

    /// `parts`, the lowest first, side by side.
    pub fn concatenation(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let texts: Vec<String> = parts.iter().rev().map(Self::text).collect();
        Self::primary(
            format!("{{{}}}", texts.join(", ")),
            parts.iter().map(|part| part.width).sum(),
        )
    }

    pub fn primary(text: String, width: usize) -> Self {
        Self { form: Form::Primary(text), width }
    }

    pub fn as_number(&self) -> Option<usize> {
        if let Form::Number(value) = self.form { Some(value) } else { None }
    }

    /// Whether it is only a name or a number.
    pub fn is_plain(&self) -> bool {
        matches!(self.form, Form::Number(_) | Form::Bits { .. })
    }

    pub fn text(&self) -> String {
        match &self.form {
            Form::Number(value) => literal(&Vector::from(*value).fitted(self.width.max(1))),
            Form::Bits { name, whole, .. } if *whole == self.width => name.clone(),
            Form::Bits { name, offset, .. } if self.width == 1 => format!("{name}[{offset}]"),
            Form::Bits { name, offset, .. } => {
                format!("{name}[{}:{offset}]", offset + self.width - 1)
            }
            Form::Primary(text) | Form::Operation(_, text) => text.clone(),
        }
    }

    /// The text as an operand of `operator`.
    fn operand(&self, operator: &str) -> String {
        match self.form {
            Form::Operation(own, _)
                if own == operator && ["&", "|", "^", "&&", "||"].contains(&own) =>
            {
                self.text()
            }
            Form::Operation("~", _) if !["~", "reduce"].contains(&operator) => self.text(),
            Form::Operation(..) => format!("({})", self.text()),
            _ => self.text(),
        }
    }

    /// Some of its bits, unless it would first need a name.
    pub fn slice(&self, from: usize, width: usize) -> Option<Self> {
        let form = match &self.form {
            Form::Number(value) => Form::Number(Vector::from(*value).slice(from, width).index()),
            _ if from + width > self.width => return None,
            _ if width == self.width => self.form.clone(),
            Form::Bits { name, offset, whole } => {
                Form::Bits { name: name.clone(), offset: offset + from, whole: *whole }
            }
            _ => return None,
        };
        Some(Self { form, width })
    }

    /// Zero-extended to `width`.
    pub fn widened(self, width: usize) -> Self {
        match self.form {
            Form::Number(_) => Self { width, ..self },
            _ if self.width >= width => self,
            _ => {
                Self::concatenation(vec![self.clone(), Self::number(0).widened(width - self.width)])
            }
        }
    }

    pub fn unary(operator: &VerilogOpUnary, operand: Self) -> Self {
        let (symbol, kind, width) = match operator {
            VerilogOpUnary::Not => match (operand.as_number(), operand.width) {
                (Some(value), width @ 0..=1) => {
                    return Self::number(usize::from(value == 0)).widened(width);
                }
                (_, width) => (if width == 1 { "!" } else { "~" }, "~", width),
            },
            VerilogOpUnary::Neg => ("-", "reduce", operand.width),
            _ if operand.width == 1 => return operand,
            VerilogOpUnary::All => ("&", "reduce", 1),
            VerilogOpUnary::Any => ("|", "reduce", 1),
            VerilogOpUnary::Xor => ("^", "reduce", 1),
        };
        Self { form: Form::Operation(kind, format!("{symbol}{}", operand.operand(kind))), width }
    }

    pub fn binary(left: Self, operator: &VerilogOp, mut right: Self) -> Self {
        use VerilogOp::*;
        let symbol = match operator {
            Add => "+",
            Sub => "-",
            Mul => "*",
            LogicalAnd => "&&",
            LogicalOr => "||",
            BitXor => "^",
            BitAnd => "&",
            BitOr => "|",
            Shl => "<<",
            Shr => ">>",
            Eq => "==",
            Ne => "!=",
            Lt => "<",
            Le => "<=",
            Gt => ">",
            Ge => ">=",
        };
        let compares = matches!(operator, Eq | Ne | Lt | Le | Gt | Ge);
        let mut width = left.width.max(right.width);
        match (left.as_number(), operator, right.as_number()) {
            (Some(a), _, Some(b)) if width == 0 => return Self::number(fold(a, operator, b)),
            (Some(0), BitOr | LogicalOr, _) | (Some(1), LogicalAnd, _) => {
                return right.widened(width);
            }
            (_, LogicalOr, Some(0)) | (_, LogicalAnd, Some(1)) => return left,
            (_, Shl | Shr, Some(by)) => {
                let text = format!("{} {symbol} {by}", left.operand(symbol));
                return Self { form: Form::Operation(symbol, text), width: left.width };
            }
            (_, _, Some(value)) if compares => {
                width = width.max(crate::code::bits_for(value as u64))
            }
            (_, BitAnd, None) if right.width == 1 && width > 1 => {
                right = Self::primary(format!("{{{width}{{{}}}}}", right.text()), width);
            }
            _ => {}
        }
        let [left, right] = [left, right].map(|side| side.widened(width).operand(symbol));
        let form = Form::Operation(symbol, format!("{left} {symbol} {right}"));
        Self { form, width: if compares { 1 } else { width } }
    }

    pub fn choice(test: &Self, yes: Self, no: Self) -> Self {
        match (yes.width, yes.as_number(), no.as_number()) {
            _ if yes == no => yes,
            (1, Some(1), _) => Self::binary(test.clone(), &VerilogOp::LogicalOr, no),
            (1, _, Some(0)) => Self::binary(test.clone(), &VerilogOp::LogicalAnd, yes),
            (width, ..) => {
                let otherwise =
                    if let Form::Operation("?", text) = no.form { text } else { no.operand("?") };
                let text = format!("{} ? {} : {otherwise}", test.operand("?"), yes.operand("?"));
                Self { form: Form::Operation("?", text), width }
            }
        }
    }
}

/// An operator on loop indices and static values.
fn fold(a: usize, operator: &VerilogOp, b: usize) -> usize {
    use VerilogOp::*;
    match operator {
        Add => a + b,
        Sub => a - b,
        Mul => a * b,
        LogicalAnd | BitAnd => a & b,
        LogicalOr | BitOr => a | b,
        BitXor => a ^ b,
        Shl => a << b,
        Shr => a >> b,
        Eq => (a == b).into(),
        Ne => (a != b).into(),
        Lt => (a < b).into(),
        Le => (a <= b).into(),
        Gt => (a > b).into(),
        Ge => (a >= b).into(),
    }
}
