//! The binary BCH code of length 63 with 45 message bits, which corrects three errors.

pub const LENGTH: usize = 63;
pub const LIMIT: usize = 3;
const MESSAGE_BITS: usize = 45;
/// The generator polynomial, in the octal of the published tables.
const GENERATOR: u64 = 0o1701317;

/// A power of a root of x^6 + x + 1.
fn power(exponent: usize) -> u64 {
    (0..exponent % LENGTH).fold(1, |element, _| (element << 1) ^ ((element >> 5) * 0b100_0011))
}

/// A column of the parity-check matrix: 18 bits.
pub fn column(position: usize) -> u64 {
    power(position) | power(3 * position) << 6 | power(5 * position) << 12
}

pub fn syndrome(word: u64) -> u64 {
    (0..LENGTH).filter(|i| word >> i & 1 == 1).fold(0, |sum, i| sum ^ column(i))
}

/// The codeword for the low 45 bits of `message`.
pub fn encode(message: u64) -> u64 {
    (0..MESSAGE_BITS).filter(|i| message >> i & 1 == 1).fold(0, |word, i| word ^ GENERATOR << i)
}

/// The error of up to three bits that has this syndrome, by trying them all.
pub fn decode(syndrome: u64) -> Option<u64> {
    // Position 63 stands for no error.
    let errors: Vec<(u64, u64)> =
        (0..LENGTH).map(|i| (1 << i, column(i))).chain([(0, 0)]).collect();
    for &(a, first) in &errors {
        for &(b, second) in &errors {
            if let Some(&(c, _)) = errors.iter().find(|third| first ^ second ^ third.1 == syndrome)
            {
                return Some(a ^ b ^ c);
            }
        }
    }
    None
}
