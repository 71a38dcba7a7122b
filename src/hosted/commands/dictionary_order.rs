//! The order of `lsort -dictionary`, for ASCII.

use std::cmp::Ordering;

/// Compares letters without their case, and runs of digits as numbers. If that makes them equal, the
/// first other difference decides: a capital comes first, and so do fewer leading zeros.
pub fn compare(left: &[u8], right: &[u8]) -> Ordering {
    let common = &left[..left.iter().zip(right).take_while(|(a, b)| a == b).count()];
    let start = common.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |last| last + 1);
    let (mut left, mut right) = (&left[start..], &right[start..]);
    let mut tie_break = Ordering::Equal;
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        let (order, lesser_order);
        if a.is_ascii_digit() && b.is_ascii_digit() {
            let ((a_zeros, a), (b_zeros, b)) = (take_number(&mut left), take_number(&mut right));
            (order, lesser_order) = ((a.len(), a).cmp(&(b.len(), b)), a_zeros.cmp(&b_zeros));
        } else {
            (order, lesser_order) = (a.to_ascii_lowercase().cmp(&b.to_ascii_lowercase()), a.cmp(b));
            (left, right) = (left_rest, right_rest);
        }
        if order.is_ne() {
            return order;
        }
        tie_break = tie_break.then(lesser_order);
    }
    left.len().cmp(&right.len()).then(tie_break)
}

/// Takes a run of digits, and gives the number of its leading zeros and the digits after those.
fn take_number<'a>(text: &mut &'a [u8]) -> (usize, &'a [u8]) {
    let digits;
    (digits, *text) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
    (zeros, &digits[zeros..])
}
