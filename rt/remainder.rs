//! `%` on doubles, which C keeps in libm.

const FRACTION_BITS: u32 = 52;

/// The exact remainder of the truncated quotient, with the dividend's sign.
#[unsafe(no_mangle)]
extern "C" fn mjrt_remainder(dividend: f64, divisor: f64) -> f64 {
    if !dividend.is_finite() || divisor.is_nan() || divisor == 0.0 {
        return f64::NAN;
    } else if dividend.abs() < divisor.abs() {
        return dividend;
    }
    let ((mut rest, high), (modulus, low)) = (split(dividend), split(divisor));
    let modulus = core::num::NonZeroU64::new(modulus).unwrap_or(core::num::NonZeroU64::MIN);
    // The answer is rest × 2^(high - low) modulo the divisor's digits, taken as many bits at a time as fit.
    let mut shifts = high - low;
    rest %= modulus;
    while shifts > 0 && rest != 0 {
        let step = shifts.min(rest.leading_zeros());
        rest = (rest << step) % modulus;
        shifts -= step;
    }
    // Both products are exact. They are two so that neither power of two is too small for a double.
    let scaled = rest as f64 * f64::EPSILON * f64::from_bits(u64::from(low) << FRACTION_BITS);
    scaled.copysign(dividend)
}

/// The digits and the biased exponent: the magnitude is digits × 2^(exponent - 1075).
fn split(value: f64) -> (u64, u32) {
    let bits = value.abs().to_bits();
    let (fraction, exponent) = (bits & ((1 << FRACTION_BITS) - 1), (bits >> FRACTION_BITS) as u32);
    if exponent == 0 { (fraction, 1) } else { (fraction | 1 << FRACTION_BITS, exponent) }
}
