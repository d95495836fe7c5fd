//! Constant expressions. One has a value here only if no step of it overflows, since tools
//! disagree on how wide those steps are.

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive, Zero};

use super::design::{Design, Entity, Value};
use super::nets::Span;
use super::outside::{Checked, outside};
use super::tree::Node;

const WIDEST: usize = 1 << 24;

impl Value {
    fn exact(number: BigInt, width: usize, signed: bool) -> Option<Self> {
        Some(Self::wrapped(&number, width, signed)).filter(|value| value.number == number)
    }

    pub fn wrapped(number: &BigInt, width: usize, signed: bool) -> Self {
        let modulus = BigInt::from(1) << width;
        let number: BigInt = number & (&modulus - 1);
        let is_negative = signed && number.bit(width as u64 - 1);
        Self { number: if is_negative { number - modulus } else { number }, width, signed }
    }

    fn flag(holds: bool) -> Option<Self> {
        Self::exact(u8::from(holds).into(), 1, false)
    }

    pub fn is_true(&self) -> bool {
        !self.number.is_zero()
    }
}

impl Design<'_> {
    pub(super) fn constant(&self, node: &Node) -> Option<Value> {
        let operand = |index: usize| self.constant(node.children.get(index)?);
        match &*node.kind {
            "CONSTANT" => {
                let number = BigInt::parse_bytes(node.bits.as_bytes(), 2)?;
                Some(Value::wrapped(&number, node.bits.len(), node.has("signed")))
            }
            "IDENTIFIER" => {
                let Some(Entity::Constant(Some(whole), span)) = self.find(&node.name) else {
                    return None;
                };
                let Some(range) = node.children.first() else { return Some(whole.clone()) };
                let index = |bound| span.offset(self.constant(bound)?.number.to_i64()?);
                let (high, low) = (index(range.children.first()?)?, index(range.children.last()?)?);
                Some(Value::wrapped(&(&whole.number >> low), high.checked_sub(low)? + 1, false))
            }
            "CONCAT" => side_by_side(node.children.iter().map(|part| self.constant(part))),
            "REPLICATE" => {
                let (times, part) = (operand(0)?.number.to_usize()?, operand(1)?);
                let fits = times.checked_mul(part.width)? <= 1 << 18;
                side_by_side(std::iter::repeat_n(fits.then_some(part), times))
            }
            "SELFSZ" | "POS" => operand(0),
            "TO_SIGNED" | "TO_UNSIGNED" => operand(0)
                .map(|value| Value::wrapped(&value.number, value.width, node.kind == "TO_SIGNED")),
            "NEG" => {
                operand(0).and_then(|value| Value::exact(-value.number, value.width, value.signed))
            }
            "LOGIC_NOT" => Value::flag(!operand(0)?.is_true()),
            "REDUCE_BOOL" | "REDUCE_OR" => Value::flag(operand(0)?.is_true()),
            "LOGIC_AND" => Value::flag(operand(0)?.is_true() && operand(1)?.is_true()),
            "LOGIC_OR" => Value::flag(operand(0)?.is_true() || operand(1)?.is_true()),
            "TERNARY" => {
                let (test, yes, no) = (operand(0)?, operand(1)?, operand(2)?);
                let (width, signed) = (yes.width.max(no.width), yes.signed && no.signed);
                Value::exact(if test.is_true() { yes } else { no }.number, width, signed)
            }
            "FCALL" if node.name == "$clog2" => {
                let below = (operand(0)?.number - 1u8).max(BigInt::ZERO);
                Value::exact(below.bits().into(), 32, true)
            }
            kind => binary(kind, operand(0)?, operand(1)?),
        }
    }

    /// A constant that decides the shape of the design.
    pub(super) fn integer(&self, node: &Node) -> Checked<i64> {
        match self.constant(node).and_then(|value| value.number.to_i32()) {
            Some(number) => Ok(number.into()),
            None => outside!(
                node.line,
                "a size, a bound or a condition that is no constant, or that overflows: use plain integers and parameters"
            ),
        }
    }

    pub(super) fn span(&self, range: Option<&Node>) -> Checked<Span> {
        let Some(range) = range else { return Ok(Span::of_width(1)) };
        let ("RANGE", [left, right]) = (&*range.kind, &range.children[..]) else {
            return range.unknown();
        };
        let span = Span { left: self.integer(left)?, right: self.integer(right)? };
        if span.len() > WIDEST {
            outside!(range.line, "a range of more than {WIDEST} bits: make it smaller");
        }
        Ok(span)
    }
}

/// The lowest part first.
fn side_by_side(parts: impl Iterator<Item = Option<Value>>) -> Option<Value> {
    let mut whole = Value { number: BigInt::ZERO, width: 0, signed: false };
    for part in parts {
        let part = part?;
        whole.number |= Value::wrapped(&part.number, part.width, false).number << whole.width;
        whole.width += part.width;
    }
    (1..=WIDEST).contains(&whole.width).then_some(whole)
}

fn binary(kind: &str, left: Value, right: Value) -> Option<Value> {
    let (a, b) = (&left.number, &right.number);
    if let "SHIFT_LEFT" | "SHIFT_SLEFT" | "SHIFT_RIGHT" | "SHIFT_SRIGHT" | "POW" = kind {
        let by = b.to_u16().filter(|_| !a.is_negative())?;
        let number = match kind {
            "POW" => (a.bits() * u64::from(by) <= WIDEST as u64).then(|| a.pow(by.into()))?,
            "SHIFT_LEFT" | "SHIFT_SLEFT" => a << by,
            _ => a >> by,
        };
        return Value::exact(number, left.width, left.signed);
    }
    let signed = left.signed && right.signed;
    if !signed && [a, b].iter().any(|number| number.sign() == Sign::Minus) {
        return None;
    }
    let number = match kind {
        "ADD" => a + b,
        "SUB" => a - b,
        "MUL" => a * b,
        "DIV" => a.checked_div(b)?,
        "MOD" => a - a.checked_div(b)? * b,
        "BIT_AND" => a & b,
        "BIT_OR" => a | b,
        "BIT_XOR" => a ^ b,
        "EQ" => return Value::flag(a == b),
        "NE" => return Value::flag(a != b),
        "LT" => return Value::flag(a < b),
        "LE" => return Value::flag(a <= b),
        "GT" => return Value::flag(a > b),
        "GE" => return Value::flag(a >= b),
        _ => return None,
    };
    Value::exact(number, left.width.max(right.width), signed)
}
