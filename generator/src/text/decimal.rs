//! Prints a long whole number without long division, which would be most of a large table's time.
//!
//! The number is Σ word_i · 2^(64·i). With the powers of 2^64 known in base 10^16, each group of
//! sixteen digits is a sum of products, and one pass of carries finishes it.

use std::array::from_fn;
use std::sync::LazyLock;

use num_bigint::{BigInt, Sign};

const BASE: u64 = 10u64.pow(16);
/// Enough for any staggered coefficient. So many products of a word and a group fit a `u128`.
const MAX_WORDS: usize = 192;

/// For each run of four groups: the first power i that reaches it, and those groups of each power
/// from there.
static GROUPS: LazyLock<Vec<(usize, Vec<[u64; 4]>)>> = LazyLock::new(|| {
    let mut runs = Vec::new();
    let mut power = vec![1u64];
    for i in 0..MAX_WORDS {
        runs.resize(power.len().div_ceil(4), (i, Vec::new()));
        for ((_, run), groups) in runs.iter_mut().zip(power.chunks(4)) {
            run.push(from_fn(|j| groups.get(j).copied().unwrap_or(0)));
        }
        let mut next = Vec::new();
        carry(
            power.iter().map(|&group| u128::from(group) << 64),
            |group| next.push(group),
        );
        power = next;
    }
    runs
});

/// Gives each group of Σ column_j · BASE^j, lowest first. Each column must be below 192 · 2^64 · BASE.
///
/// A `u128` divides slowly, so the quotient q = sum / BASE is guessed from below:
///
/// - A column is below 2^124.8 and a carry below 2^72, so sum < 2^125.
/// - The factors are below 2^63 and 2^64, so their product fits.
/// - Both are rounded down, so the guess is at most q. The first rounding loses under
///   2^62 / BASE < 462, the second under 2^125 / 2^117 = 256, and the last shift under 1.
/// - So the rest is below 719 · BASE < 2^63. It fits a word, whose division is exact and quick.
fn carry(columns: impl Iterator<Item = u128>, mut give: impl FnMut(u64)) {
    let mut step = |sum: u128| {
        let guess = ((sum >> 62) * const { (1 << 117) / BASE as u128 }) >> 55;
        let rest = (sum - guess * u128::from(BASE)) as u64;
        give(rest % BASE);
        guess + u128::from(rest / BASE)
    };
    let mut carry = columns.fold(0, |carry, column| step(column + carry));
    while carry > 0 {
        carry = step(carry);
    }
}

/// Appends the same text as `number.to_string()`.
pub fn push_digits(number: &BigInt, text: &mut Vec<u8>) {
    let length = number.iter_u64_digits().len();
    if !(1..=MAX_WORDS).contains(&length) {
        return text.extend(number.to_string().bytes());
    }
    let columns = GROUPS
        .iter()
        .take_while(|(first, _)| *first < length)
        .flat_map(|(first, run)| {
            let add = |sums: [u128; 4], (word, groups): (u64, &[u64; 4])| {
                from_fn(|j| sums[j] + u128::from(word) * u128::from(groups[j]))
            };
            number
                .iter_u64_digits()
                .skip(*first)
                .zip(run)
                .fold([0; 4], add)
        });
    // It is written backwards, and then turned round.
    let start = text.len();
    carry(columns, |group| {
        text.extend_from_slice(
            [group % 100_000_000, group / 100_000_000]
                .map(eight_digits)
                .as_flattened(),
        )
    });
    text.truncate(
        text.iter()
            .rposition(|digit| *digit != b'0')
            .map_or(0, |last| last + 1),
    );
    text.extend((number.sign() == Sign::Minus).then_some(b'-'));
    text[start..].reverse();
}

/// The lowest first.
fn eight_digits(number: u64) -> [u8; 8] {
    static FOUR_DIGITS: [u32; 10_000] = {
        let (mut table, mut n) = ([0; 10_000], 0u32);
        while n < 10_000 {
            table[n as usize] = 0x3030_3030
                + ((n / 1000) << 24)
                + ((n / 100 % 10) << 16)
                + ((n / 10 % 10) << 8)
                + n % 10;
            n += 1;
        }
        table
    };
    let [high, low] =
        [number / 10_000, number % 10_000].map(|part| u64::from(FOUR_DIGITS[part as usize]));
    (high << 32 | low).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::RngExt;
    use proptest::test_runner::{RngAlgorithm, TestRng};

    use super::*;

    #[test]
    fn it_prints_random_numbers_of_every_length() {
        let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[33; 32]);
        for (length, round) in itertools::iproduct!(0..=MAX_WORDS + 2, 0..=10) {
            // Words of all ones give the largest columns, and the last round has no others.
            let word = |_| {
                if random.random_ratio(round, 10) {
                    u64::MAX
                } else {
                    random.random()
                }
            };
            let number = (0..length)
                .map(word)
                .fold(BigInt::ZERO, |sum, word| (sum << 64) + word);
            let mut text = b"10,".to_vec();
            push_digits(&number, &mut text);
            assert_eq!(text, format!("10,{number}").as_bytes());
        }
    }

    #[test]
    fn it_prints_what_num_bigint_prints() {
        for exponent in (0..4000).step_by(8).chain(0..70) {
            for base in [3, 10, 256] {
                let power = BigInt::from(base).pow(exponent / if base == 256 { 2 } else { 1 });
                for number in [&power - 1, -&power, power * 7 + 1] {
                    let mut text = Vec::new();
                    push_digits(&number, &mut text);
                    assert_eq!(text, number.to_string().as_bytes());
                }
            }
        }
    }
}
