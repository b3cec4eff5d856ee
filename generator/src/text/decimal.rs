//! Prints a long whole number without long division, which would be most of a large table's time.
//!
//! The number is Σ word_i · 2^(64·i). With the powers of 2^64 known in base 10^16, each group of
//! sixteen digits is a sum of products, and one pass of carries finishes it.

use std::sync::LazyLock;

use num_bigint::{BigInt, Sign};

const BASE: u64 = 10u64.pow(16);
/// Enough for any staggered coefficient. So many products of a word and a group fit a `u128`.
const MAX_WORDS: usize = 192;

/// For each group j: the first power i that reaches it, and that group of each power from there.
static GROUPS: LazyLock<Vec<(usize, Vec<u64>)>> = LazyLock::new(|| {
    let (mut groups, mut power) = (Vec::new(), vec![1u64]);
    for i in 0..MAX_WORDS {
        groups.resize(power.len(), (i, Vec::new()));
        groups.iter_mut().zip(&power).for_each(|((_, column), &group)| column.push(group));
        power = carried(power.iter().map(|&group| u128::from(group) << 64));
    }
    groups
});

/// The groups of Σ column_j · BASE^j, lowest first.
fn carried(columns: impl ExactSizeIterator<Item = u128>) -> Vec<u64> {
    let (mut groups, mut carry) = (Vec::with_capacity(columns.len() + 2), 0);
    let mut columns = columns.fuse();
    while let Some(column) = columns.next().or((carry > 0).then_some(0)) {
        let sum = column + carry;
        carry = sum / u128::from(BASE);
        groups.push((sum - carry * u128::from(BASE)) as u64);
    }
    groups
}

/// The same text as `number.to_string()`.
pub fn digits(number: &BigInt) -> Vec<u8> {
    let words = number.magnitude().to_u64_digits();
    if !(2..=MAX_WORDS).contains(&words.len()) {
        return number.to_string().into();
    }
    let reached = GROUPS.partition_point(|(first, _)| *first < words.len());
    let groups = carried(GROUPS[..reached].iter().map(|(first, column)| {
        words[*first..].iter().zip(column).map(|(&word, &group)| u128::from(word) * u128::from(group)).sum()
    }));
    let mut text = Vec::with_capacity(16 * groups.len() + 1);
    text.extend((number.sign() == Sign::Minus).then_some(b'-'));
    let sign = text.len();
    for group in groups.iter().rev() {
        text.extend_from_slice(&eight_digits(group / 100_000_000));
        text.extend_from_slice(&eight_digits(group % 100_000_000));
    }
    let zeros = text[sign..].iter().take_while(|&&digit| digit == b'0').count();
    text.drain(sign..sign + zeros);
    text
}

fn eight_digits(number: u64) -> [u8; 8] {
    static FOUR_DIGITS: [u32; 10_000] = {
        let (mut table, mut n) = ([0; 10_000], 0u32);
        while n < 10_000 {
            table[n as usize] =
                0x3030_3030 + ((n / 1000) << 24) + ((n / 100 % 10) << 16) + ((n / 10 % 10) << 8) + n % 10;
            n += 1;
        }
        table
    };
    let [high, low] = [number / 10_000, number % 10_000].map(|part| u64::from(FOUR_DIGITS[part as usize]));
    (high << 32 | low).to_be_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_prints_what_num_bigint_prints() {
        for exponent in (0..4000).step_by(8).chain(0..70) {
            for base in [3, 10, 256] {
                let power = BigInt::from(base).pow(exponent / if base == 256 { 2 } else { 1 });
                for number in [&power - 1, -&power, power * 7 + 1] {
                    assert_eq!(String::from_utf8(digits(&number)).unwrap(), number.to_string());
                }
            }
        }
    }
}
