//! Bit vectors whose width is chosen at run time. Arithmetic wraps at that width.

use std::cmp::Ordering;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr, Sub};
use std::sync::Arc;

use num_bigint::BigUint;

use crate::code::Digit;

/// For [`Vector::get_bits`]: as many bits as the signal that is assigned can hold.
pub(crate) const FITTING: usize = usize::MAX;

/// Its bits at and above `width` are 0. A simulation copies vectors at every read, so copies share
/// the limbs above the first, which exist only if the width is over 64.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vector {
    width: usize,
    low: u64,
    high: Option<Arc<Vec<u64>>>,
}

impl Vector {
    /// From its 64-bit limbs, which `limb` is asked for in rising order.
    #[inline]
    fn from_limbs(width: usize, mut limb: impl FnMut(usize) -> u64) -> Self {
        let low = limb(0);
        match width {
            ..64 => Self { width, low: low & ((1 << width) - 1), high: None },
            64 => Self { width, low, high: None },
            _ => Self { width, low, high: Some(Self::high_limbs(width, limb)) },
        }
    }

    #[cold]
    fn high_limbs(width: usize, limb: impl FnMut(usize) -> u64) -> Arc<Vec<u64>> {
        let mut high: Vec<u64> = (1..width.div_ceil(64)).map(limb).collect();
        high[width.div_ceil(64) - 2] &= u64::MAX >> (width.wrapping_neg() % 64);
        Arc::new(high)
    }

    #[inline]
    pub fn zero(width: usize) -> Self {
        Self::from_limbs(width, |_| 0)
    }

    /// `value` in two's complement.
    pub fn new(width: usize, value: impl TryInto<i64>) -> Self {
        let value = value.try_into().ok().expect("constants fit in 63 bits");
        Self::from(value as usize).fitted(width)
    }

    pub fn from_big(width: usize, value: &BigUint) -> Self {
        let mut limbs = value.iter_u64_digits();
        Self::from_limbs(width, |_| limbs.next().unwrap_or(0))
    }

    /// From its bits, the lowest first.
    pub fn from_bits(bits: impl IntoIterator<Item = bool>) -> Self {
        let bits: Vec<bool> = bits.into_iter().collect();
        let limb = |bits: &[bool]| bits.iter().rfold(0, |high, &bit| high << 1 | u64::from(bit));
        Self::from_limbs(bits.len(), |i| bits.chunks(64).nth(i).map_or(0, limb))
    }

    /// `parts` side by side, the first lowest.
    pub fn join(parts: Vec<Self>) -> Self {
        let (mut whole, mut offset) = (Self::zero(parts.iter().map(Self::width).sum()), 0);
        for part in &parts {
            whole.insert(offset, part);
            offset += part.width;
        }
        whole
    }

    pub fn one_hot(width: usize, index: usize) -> Self {
        Self::from_bits((0..width).map(|i| i == index))
    }

    /// A word as the `word` port has it.
    pub fn pack(word: &[Digit], digit_bits: usize) -> Self {
        let mut vector = Self::zero(word.len() * digit_bits);
        for (j, &digit) in word.iter().enumerate() {
            vector.insert(j * digit_bits, &Self::new(digit_bits, digit));
        }
        vector
    }

    /// The inverse of [`Vector::pack`].
    pub fn unpack(&self, digits: usize, digit_bits: usize, signed: bool) -> Vec<Digit> {
        let sign = if signed { 1 << (digit_bits - 1) } else { 0 };
        (0..digits)
            .map(|j| (self.slice(j * digit_bits, digit_bits).index() as Digit ^ sign) - sign)
            .collect()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn to_big(&self) -> BigUint {
        BigUint::from_bytes_le(&self.limbs().flat_map(u64::to_le_bytes).collect::<Vec<_>>())
    }

    /// Cut or zero-extended to `width`.
    #[inline]
    pub fn fitted(self, width: usize) -> Self {
        if self.width == width { self } else { Self::from_limbs(width, |i| self.limb(i)) }
    }

    #[inline]
    fn high(&self) -> &[u64] {
        self.high.as_deref().map_or(&[], Vec::as_slice)
    }

    #[inline]
    fn limb(&self, index: usize) -> u64 {
        if index == 0 { self.low } else { self.high().get(index - 1).copied().unwrap_or(0) }
    }

    fn limbs(&self) -> impl Iterator<Item = u64> {
        std::iter::once(self.low).chain(self.high().iter().copied())
    }

    /// The 64 bits from `offset` up.
    #[inline]
    fn window(&self, offset: usize) -> u64 {
        let [low, high] = [0, 1].map(|i| u128::from(self.limb(offset / 64 + i)));
        ((high << 64 | low) >> (offset % 64)) as u64
    }

    pub fn slice(&self, offset: usize, width: usize) -> Self {
        Self::from_limbs(width, |i| self.window(offset + 64 * i))
    }

    /// ORs `part` in at `offset`. It has to fit.
    pub fn insert(&mut self, offset: usize, part: &Self) {
        for (i, limb) in part.limbs().enumerate() {
            let shifted = u128::from(limb) << (offset % 64);
            for (at, bits) in (offset / 64 + i..).zip([shifted as u64, (shifted >> 64) as u64]) {
                match &mut self.high {
                    _ if at == 0 => self.low |= bits,
                    Some(high) if bits != 0 => Arc::make_mut(high)[at - 1] |= bits,
                    _ => {}
                }
            }
        }
    }

    #[inline]
    pub fn get_bit(&self, index: usize) -> bool {
        self.limb(index / 64) >> (index % 64) & 1 == 1
    }

    /// `BITS` bits from `offset` up.
    #[inline]
    pub fn get_bits<const BITS: usize>(self, offset: usize) -> Self {
        match (BITS, offset) {
            (FITTING, 0) => self,
            (FITTING, _) => self >> offset,
            _ => self.slice(offset, BITS),
        }
    }

    pub fn index(&self) -> usize {
        self.limb(0) as usize
    }

    #[inline]
    pub fn any(&self) -> bool {
        self.low != 0 || self.high().iter().any(|&limb| limb != 0)
    }

    pub fn all(&self) -> bool {
        !(!self.clone()).any()
    }

    /// Combines limb by limb, at the wider of the two widths.
    #[inline]
    fn zip(self, other: &Self, mut combine: impl FnMut(u64, u64) -> u64) -> Self {
        Self::from_limbs(self.width.max(other.width), |i| combine(self.limb(i), other.limb(i)))
    }

    #[inline]
    fn sum(self, other: &Self, subtract: bool) -> Self {
        let mut carry = u128::from(subtract);
        self.zip(other, |a, b| {
            let sum = u128::from(a) + u128::from(if subtract { !b } else { b }) + carry;
            carry = sum >> 64;
            sum as u64
        })
    }
}

impl From<usize> for Vector {
    #[inline]
    fn from(value: usize) -> Self {
        Self { width: 64, low: value as u64, high: None }
    }
}

impl From<bool> for Vector {
    #[inline]
    fn from(value: bool) -> Self {
        Self { width: 1, low: value.into(), high: None }
    }
}

/// A flag as a vector of one bit. `#[hdl_gen]` takes only a few names of methods, and this is one.
pub(crate) trait ToBits {
    fn to_bits(self) -> Vector;
}

impl ToBits for bool {
    #[inline]
    fn to_bits(self) -> Vector {
        self.into()
    }
}

/// An operator on two vectors, and on a vector and a number, which takes the vector's width.
macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $body:expr, $($number:ty),*) => {
        impl $trait for Vector {
            type Output = Self;
            #[inline]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
        $(impl $trait<$number> for Vector {
            type Output = Self;
            #[inline]
            fn $method(self, number: $number) -> Self {
                let other = Self::from(number).fitted(self.width);
                self.$method(other)
            }
        })*
    };
}

operator!(Add, add, |a, b| a.sum(&b, false), usize, bool);
operator!(Sub, sub, |a, b| a.sum(&b, true), usize, bool);
operator!(BitOr, bitor, |a, b| a.zip(&b, u64::bitor), usize);
operator!(BitXor, bitxor, |a, b| a.zip(&b, u64::bitxor),);
operator!(BitAnd, bitand, |a, b| a.zip(&b, u64::bitand),);

/// Gates the whole vector. There is no `|` with a flag, which could mean one bit or all.
impl BitAnd<bool> for Vector {
    type Output = Self;

    #[inline]
    fn bitand(self, keep: bool) -> Self {
        if keep { self } else { Self::zero(self.width) }
    }
}

impl Not for Vector {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self::from_limbs(self.width, |i| !self.limb(i))
    }
}

impl Shl<usize> for Vector {
    type Output = Self;

    fn shl(self, by: usize) -> Self {
        Self::from_limbs(self.width, |i| match (64 * i).checked_sub(by) {
            Some(offset) => self.window(offset),
            None => self.low.unbounded_shl((by - 64 * i) as u32),
        })
    }
}

impl Shr<usize> for Vector {
    type Output = Self;

    fn shr(self, by: usize) -> Self {
        self.slice(by, self.width)
    }
}

/// Vectors compare as unsigned numbers, whatever their widths.
impl PartialOrd for Vector {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let limbs = (0..=self.high().len().max(other.high().len())).rev();
        limbs
            .map(|i| self.limb(i).cmp(&other.limb(i)))
            .find(|order| order.is_ne())
            .or(Some(Ordering::Equal))
    }
}

impl PartialEq for Vector {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.low == other.low
            && match (&self.high, &other.high) {
                (None, None) => true,
                (Some(own), Some(other)) if own.len() == other.len() => own == other,
                _ => self.partial_cmp(other) == Some(Ordering::Equal),
            }
    }
}

impl PartialEq<usize> for Vector {
    #[inline]
    fn eq(&self, other: &usize) -> bool {
        self.low == *other as u64 && self.high().iter().all(|&limb| limb == 0)
    }
}

/// Lower-case hexadecimal, zero-padded to the width.
impl std::fmt::Display for Vector {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        (0..self.width.div_ceil(4))
            .rev()
            .try_for_each(|i| write!(out, "{:x}", self.limb(i / 16) >> (i % 16 * 4) & 15))
    }
}
