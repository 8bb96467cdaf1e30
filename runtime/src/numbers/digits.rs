//! Schoolbook arithmetic on magnitudes: slices of 64-bit digits, least first.

use std::cmp::Ordering;

/// Neither magnitude may have a leading zero.
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `sum` has one digit more than `long`.
pub fn add(sum: &mut [u64], long: &[u64], short: &[u64]) {
    sum[long.len()] = ripple(sum, long, short, u64::carrying_add).into();
}

/// `difference` is as long as `large`.
pub fn subtract(difference: &mut [u64], large: &[u64], small: &[u64]) {
    ripple(difference, large, small, u64::borrowing_sub);
}

/// Combines digits pairwise, passing a carry along, and gives the last carry.
#[inline]
fn ripple(
    result: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let mut carry = false;
    let (low, high) = result.split_at_mut(short.len());
    // Within a block the carry stays in the processor's flag.
    let (blocks, rest) = low.as_chunks_mut::<4>();
    let done = blocks.len() * 4;
    for ((block, a), b) in
        blocks.iter_mut().zip(long.as_chunks::<4>().0).zip(short.as_chunks::<4>().0)
    {
        for index in 0..4 {
            (block[index], carry) = step(a[index], b[index], carry);
        }
    }
    for ((digit, &a), &b) in rest.iter_mut().zip(&long[done..]).zip(&short[done..]) {
        (*digit, carry) = step(a, b, carry);
    }
    for (digit, &a) in high.iter_mut().zip(&long[short.len()..]) {
        (*digit, carry) = step(a, 0, carry);
    }
    carry
}

/// `product` is as long as both factors together. `short` is not empty.
pub fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) {
    let mut carry = 0;
    for (digit, &a) in product.iter_mut().zip(long) {
        (*digit, carry) = a.carrying_mul(short[0], carry);
    }
    product[long.len()] = carry;
    for (place, &b) in short.iter().enumerate().skip(1) {
        let mut carry = 0;
        for (digit, &a) in product[place..].iter_mut().zip(long) {
            (*digit, carry) = a.carrying_mul_add(b, *digit, carry);
        }
        product[place + long.len()] = carry;
    }
}

/// Divides by one digit, which is not zero. Hands each digit of the quotient to `store`, with its place,
/// and gives the remainder. Multiplies by a reciprocal, as in Möller and Granlund's "Improved division by
/// invariant integers".
#[inline]
pub fn divide(dividend: &[u64], divisor: u64, mut store: impl FnMut(usize, u64)) -> u64 {
    let shift = divisor.leading_zeros();
    let divisor = divisor << shift;
    let reciprocal = (join(!divisor, u64::MAX) / u128::from(divisor)) as u64;
    // Kept shifted, as the divisor is.
    let mut remainder = 0;
    for (place, &digit) in dividend.iter().enumerate().rev() {
        let (high, low) = (remainder | digit.unbounded_shr(u64::BITS - shift), digit << shift);
        let estimate = (u128::from(reciprocal) * u128::from(high)).wrapping_add(join(high, low));
        let mut quotient = ((estimate >> u64::BITS) as u64).wrapping_add(1);
        remainder = low.wrapping_sub(quotient.wrapping_mul(divisor));
        let overshot = remainder > estimate as u64;
        quotient = quotient.wrapping_sub(overshot.into());
        remainder =
            std::hint::select_unpredictable(overshot, remainder.wrapping_add(divisor), remainder);
        if remainder >= divisor {
            quotient += 1;
            remainder -= divisor;
        }
        store(place, quotient);
    }
    remainder >> shift
}

pub fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << u64::BITS | u128::from(low)
}
