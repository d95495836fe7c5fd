//! The binary reflected Gray code of one number.

/// The binary reflected Gray code of `number`. For more than 64 bits, use [`crate::Code::unrank`].
///
/// ```
/// assert_eq!(loopless::binary_to_gray(0b0110), 0b0101);
/// ```
pub const fn binary_to_gray(number: u64) -> u64 {
    number ^ (number >> 1)
}

/// The inverse of [`binary_to_gray`].
///
/// ```
/// assert_eq!(loopless::gray_to_binary(0b0101), 0b0110);
/// ```
pub const fn gray_to_binary(mut gray: u64) -> u64 {
    let mut shift = 1;
    while shift < u64::BITS {
        gray ^= gray >> shift;
        shift *= 2;
    }
    gray
}
