//! Which subsets stand for their rotation class: those whose word is least among its rotations.
//!
//! For a word made of a head and a tail, that comes down to two comparisons:
//!
//! - a rotation that starts in the head is greater if the tail is above the head's [`floor`];
//! - a rotation that starts in the tail is greater if the head is below the tail's [`ceiling`].
//!
//! If both hold strictly, the word is below all its L − 1 other rotations. If either fails, it is
//! above one. Ties are rare, and [`class_size`] settles them by trying every rotation.

fn ones(length: usize) -> u64 {
    (1 << length) - 1
}

/// The last `period` bits of `word`, repeated to `length` bits.
fn repeated(word: u64, period: usize, length: usize) -> u64 {
    let copies = length.div_ceil(period);
    (0..copies).fold(0, |all, _| all << period | word & ones(period)) >> (copies * period - length)
}

/// Whether a word that is least among its rotations can begin with these `length` bits.
pub fn can_begin(word: u64, length: usize) -> bool {
    (1..length).all(|shift| word & ones(length - shift) >= word >> shift)
}

/// The least tail that can follow a `head` that [`can_begin`]: its shortest period, continued.
pub fn floor(head: u64, head_slots: usize, tail_slots: usize) -> u64 {
    let repeats_after = |&shift: &usize| head & ones(head_slots - shift) == head >> shift;
    repeated(
        head,
        (1..head_slots).find(repeats_after).unwrap_or(head_slots),
        tail_slots,
    )
}

/// The greatest head that can precede `tail`. A rotation that starts with the tail's suffix s
/// goes on with the head, and s·head is above the head just when s·s·s… is.
pub fn ceiling(tail: u64, head_slots: usize, tail_slots: usize) -> u64 {
    let limits = (1..=tail_slots).map(|suffix| repeated(tail, suffix, head_slots));
    limits.min().unwrap_or(ones(head_slots))
}

/// The word turned by 1, 2, …, `channels` slots.
fn rotations(word: u64, channels: usize) -> impl Iterator<Item = u64> {
    (1..=channels).map(move |by| (word << by | word >> (channels - by)) & ones(channels))
}

/// The number of subsets in the class of `word`, if it is the one that stands for them.
pub fn class_size(word: u64, channels: usize) -> Option<u64> {
    let (turned, by) = rotations(word, channels)
        .zip(1..)
        .find(|&(turned, _)| turned <= word)?;
    (turned == word).then_some(by)
}

/// The rotation whose slots come first in lexical order, which is the greatest word.
pub fn first_in_lexical_order(word: u64, channels: usize) -> u64 {
    rotations(word, channels).fold(word, u64::max)
}
