//! Bit vectors whose width is chosen at run time. Arithmetic wraps at that width.

use std::cmp::Ordering;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr, Sub};

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use crate::code::Digit;

/// The bits of `limbs` at and above `width` are 0.
#[derive(Debug, Default)]
pub(crate) struct Vector {
    width: usize,
    limbs: SmallVec<[u64; 2]>,
}

impl Clone for Vector {
    #[inline]
    fn clone(&self) -> Self {
        Self { width: self.width, limbs: SmallVec::from_slice(&self.limbs) }
    }
}

impl Vector {
    pub fn zero(width: usize) -> Self {
        Self { width, limbs: smallvec![0; width.div_ceil(64)] }
    }

    /// `value` in two's complement.
    pub fn new(width: usize, value: impl TryInto<i64>) -> Self {
        let value = value.try_into().ok().expect("constants fit in 63 bits");
        Self::from(value as usize).fitted(width)
    }

    pub fn from_big(width: usize, value: &BigUint) -> Self {
        Self { width: usize::MAX, limbs: value.iter_u64_digits().collect() }.fitted(width)
    }

    /// From its bits, the lowest first.
    pub fn from_bits(bits: impl IntoIterator<Item = bool>) -> Self {
        let bits: Vec<bool> = bits.into_iter().collect();
        let mut vector = Self::zero(bits.len());
        bits.iter()
            .enumerate()
            .for_each(|(i, &bit)| vector.limbs[i / 64] |= u64::from(bit) << (i % 64));
        vector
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
        BigUint::from_bytes_le(
            &self.limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>(),
        )
    }

    /// Cut or zero-extended to `width`.
    #[inline]
    pub fn fitted(mut self, width: usize) -> Self {
        if self.width == width {
            return self;
        }
        self.limbs.resize(width.div_ceil(64), 0);
        self.width = width;
        self.trimmed()
    }

    #[inline]
    fn trimmed(mut self) -> Self {
        if let Some(top) = self.limbs.last_mut() {
            *top &= u64::MAX >> (self.width.wrapping_neg() % 64);
        }
        self
    }

    #[inline]
    fn limb(&self, index: usize) -> u64 {
        self.limbs.get(index).copied().unwrap_or(0)
    }

    pub fn slice(&self, offset: usize, width: usize) -> Self {
        let limb =
            |i| (u128::from(self.limb(i + 1)) << 64 | u128::from(self.limb(i))) >> (offset % 64);
        let limbs = (0..width.div_ceil(64)).map(|i| limb(i + offset / 64) as u64).collect();
        Self { width, limbs }.trimmed()
    }

    /// ORs `part` in at `offset`. It has to fit.
    pub fn insert(&mut self, offset: usize, part: &Self) {
        for (i, &limb) in part.limbs.iter().enumerate() {
            let shifted = u128::from(limb) << (offset % 64);
            let targets = self.limbs.iter_mut().skip(offset / 64 + i);
            targets
                .zip([shifted as u64, (shifted >> 64) as u64])
                .for_each(|(to, from)| *to |= from);
        }
    }

    #[inline]
    pub fn get_bit(&self, index: usize) -> bool {
        self.limb(index / 64) >> (index % 64) & 1 == 1
    }

    pub fn index(&self) -> usize {
        self.limb(0) as usize
    }

    pub fn any(&self) -> bool {
        self.limbs.iter().any(|&limb| limb != 0)
    }

    pub fn all(&self) -> bool {
        !(!self.clone()).any()
    }

    pub fn xor(&self) -> bool {
        self.limbs.iter().fold(0, |sum, limb| sum ^ limb).count_ones() % 2 == 1
    }

    /// Combines limb by limb, at the wider of the two widths.
    #[inline]
    fn zip(self, other: &Self, mut combine: impl FnMut(u64, u64) -> u64) -> Self {
        let width = self.width.max(other.width);
        let mut result = self.fitted(width);
        result
            .limbs
            .iter_mut()
            .enumerate()
            .for_each(|(i, limb)| *limb = combine(*limb, other.limb(i)));
        result.trimmed()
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
        Self { width: 64, limbs: smallvec![value as u64] }
    }
}

impl From<bool> for Vector {
    #[inline]
    fn from(value: bool) -> Self {
        Self { width: 1, limbs: smallvec![u64::from(value)] }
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
operator!(BitOr, bitor, |a, b| a.zip(&b, u64::bitor), usize, bool);
operator!(BitXor, bitxor, |a, b| a.zip(&b, u64::bitxor),);
operator!(BitAnd, bitand, |a, b| a.zip(&b, u64::bitand),);

/// Gates the whole vector. Unlike an `if`, this never makes synthesis add a clock enable.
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
    fn not(mut self) -> Self {
        self.limbs.iter_mut().for_each(|limb| *limb = !*limb);
        self.trimmed()
    }
}

impl Shl<usize> for Vector {
    type Output = Self;

    fn shl(self, by: usize) -> Self {
        let mut result = Self::zero(self.width);
        result.insert(by, &self);
        result.trimmed()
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
        let limbs = (0..self.limbs.len().max(other.limbs.len())).rev();
        limbs
            .map(|i| self.limb(i).cmp(&other.limb(i)))
            .find(|order| order.is_ne())
            .or(Some(Ordering::Equal))
    }
}

impl PartialEq for Vector {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialEq<usize> for Vector {
    #[inline]
    fn eq(&self, other: &usize) -> bool {
        self.limb(0) == *other as u64 && self.limbs.iter().skip(1).all(|&limb| limb == 0)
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
