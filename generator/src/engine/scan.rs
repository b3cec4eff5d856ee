//! The inner loop: integrates each head of a group with each tail of a group that can follow it.
//!
//! The lane-by-lane steps are free of branches, so that the compiler can vectorise them.

use std::array::from_fn;

use super::Kernel;
use super::layout::{
    Bundle, HalfSet, Heads, LANES, LIMB_BITS, LIMB_MASK, Lanes, MAX_LIMBS, PLANES, Tails,
    from_limbs,
};
use super::tally::Tally;

/// Adds to `tally` every rotation class that has its head in `heads` and its tail in `tails`.
pub fn scan(kernel: Kernel, heads: &Heads, tails: &Tails, tally: &mut Tally) {
    match tally.limbs() {
        ..=3 => scan_in::<3>(kernel, heads, tails, tally),
        4 => scan_in::<4>(kernel, heads, tails, tally),
        5 => scan_in::<5>(kernel, heads, tails, tally),
        6 => scan_in::<6>(kernel, heads, tails, tally),
        _ => scan_in::<MAX_LIMBS>(kernel, heads, tails, tally),
    }
}

fn scan_in<const N: usize>(kernel: Kernel, heads: &Heads, tails: &Tails, tally: &mut Tally) {
    match kernel {
        #[cfg(target_arch = "x86_64")]
        _ if super::vector::try_scan::<N>(kernel, heads, tails, tally) => {}
        _ => scan_with::<N>(heads, tails, tally, |sum, a, b| {
            Lanes(from_fn(|lane| {
                sum.0[lane] + u64::from(a.0[lane] as u32) * u64::from(b)
            }))
        }),
    }
}

/// [`scan`] in N limbs, given `add_product(sum, a, b)`, which is sum + a · b in each lane.
#[inline(always)]
pub fn scan_with<const N: usize>(
    heads: &Heads,
    tails: &Tails,
    tally: &mut Tally,
    add_product: impl Fn(Lanes, Lanes, u32) -> Lanes,
) {
    let admits = |bundle: &Bundle, head: &HalfSet| head.word < bundle.past_ceilings.0[0];
    let admitted = &heads.rows[..heads
        .rows
        .partition_point(|head| admits(&tails.tiles[0].bundles[0], head))];
    let Some(first) = admitted.first() else {
        return;
    };
    // Only the moments that meet the other half's polynomial are needed.
    let head_moments = heads.packed::<N>(admitted.len(), tails.held, tally.rescale());
    let mut tail_moments = Vec::new();
    for tile in tails
        .tiles
        .iter()
        .take_while(|tile| admits(&tile.bundles[0], first))
    {
        tile.pack(heads.held, tally.rescale(), &mut tail_moments);
        let mut ordinary = Ordinary::<N>::new(tally);
        let packed = admitted
            .iter()
            .zip(head_moments.chunks_exact(tails.held + 1));
        for head in packed.take_while(|(head, _)| admits(&tile.bundles[0], head)) {
            if head.0.limit > tile.greatest_word {
                continue;
            }
            let packed = tile
                .bundles
                .iter()
                .zip(tail_moments.chunks_exact(heads.held + 1));
            for bundle in packed.take_while(|(bundle, _)| admits(bundle, head.0)) {
                let integrals = integrate(head, bundle, &add_product);
                let left = ordinary.take(head.0, bundle.0, &integrals);
                if left.0.iter().fold(0, |any, lane| any | lane) != 0 {
                    add_singly(head.0.word << tails.slots, bundle.0, left, integrals, tally);
                    ordinary.between = Ordinary::<N>::new(tally).between;
                }
            }
        }
        for lane in 0..LANES {
            let sum = from_limbs(ordinary.sum.iter().map(|limb| limb.0[lane]));
            tally.add_full_classes(ordinary.count.0[lane], sum);
        }
    }
}

/// The integrals of `head` with each tail of `bundle`, in N carried limbs.
///
/// No term is negative, so none is larger than the integral, and no product lands past N limbs.
/// A column is at most 42 · 3 products below 2^56, so it needs no carry until the end.
#[inline(always)]
fn integrate<const N: usize>(
    head: (&HalfSet, &[[u32; N]]),
    bundle: (&Bundle, &[[Lanes; N]]),
    add_product: &impl Fn(Lanes, Lanes, u32) -> Lanes,
) -> [Lanes; N] {
    let mut columns = [Lanes::default(); N];
    const { assert!(PLANES == 3) };
    add_plane::<N, 0>(&mut columns, head, bundle, add_product);
    add_plane::<N, 1>(&mut columns, head, bundle, add_product);
    add_plane::<N, 2>(&mut columns, head, bundle, add_product);
    for limb in 1..N {
        columns[limb] = Lanes(from_fn(|lane| {
            columns[limb].0[lane] + (columns[limb - 1].0[lane] >> LIMB_BITS)
        }));
        columns[limb - 1] = Lanes(from_fn(|lane| columns[limb - 1].0[lane] & LIMB_MASK));
    }
    columns
}

/// Adds the products of one limb of each polynomial with the other half's moments.
#[inline(always)]
fn add_plane<const N: usize, const PLANE: usize>(
    columns: &mut [Lanes; N],
    head: (&HalfSet, &[[u32; N]]),
    bundle: (&Bundle, &[[Lanes; N]]),
    add_product: &impl Fn(Lanes, Lanes, u32) -> Lanes,
) {
    for (moment, &coefficient) in head.1.iter().zip(&bundle.0.planes[PLANE]) {
        for limb in PLANE..N {
            columns[limb] = add_product(columns[limb], coefficient, moment[limb - PLANE]);
        }
    }
    for (moment, &coefficient) in bundle.1.iter().zip(&head.0.planes[PLANE]) {
        for limb in PLANE..N {
            columns[limb] = add_product(columns[limb], moment[limb - PLANE], coefficient);
        }
    }
}

#[cold]
fn add_singly<const N: usize>(
    head: u64,
    bundle: &Bundle,
    left: Lanes,
    integrals: [Lanes; N],
    tally: &mut Tally,
) {
    for lane in (0..LANES).filter(|&lane| left.0[lane] != 0) {
        let integral = from_limbs(integrals.iter().map(|limb| limb.0[lane]));
        tally.add(head | bundle.words.0[lane], integral);
    }
}

/// The running sum of the classes that need no closer look: those that surely have L members, and
/// whose two top limbs lie strictly between those of the best and the worst so far.
///
/// A lane takes fewer than 2^20 heads for each bundle of a tile, which its spare bits hold.
struct Ordinary<const N: usize> {
    between: [u64; 2],
    count: Lanes,
    sum: [Lanes; N],
}

impl<const N: usize> Ordinary<N> {
    fn new(tally: &Tally) -> Self {
        let between = tally
            .extremes()
            .map(|extreme| (extreme >> (LIMB_BITS * (N as u32 - 2))).as_u64());
        Self {
            between,
            count: Lanes::default(),
            sum: [Lanes::default(); N],
        }
    }

    /// Sums the ordinary lanes, and marks those others that may stand for a class.
    #[inline(always)]
    fn take(&mut self, head: &HalfSet, bundle: &Bundle, integrals: &[Lanes; N]) -> Lanes {
        // All ones if a < b, and otherwise 0. No operand reaches 2^63.
        let below = |a: u64, b: u64| if (a as i64) < b as i64 { u64::MAX } else { 0 };
        let mut left = Lanes::default();
        let mut ordinary = Lanes::default();
        for lane in 0..LANES {
            let tail = bundle.words.0[lane];
            let past_ceiling = bundle.past_ceilings.0[lane];
            let possible = below(head.word, past_ceiling) & !below(tail, head.limit);
            let certain = below(head.word + 1, past_ceiling) & below(head.limit, tail);
            let top = integrals[N - 1].0[lane] << LIMB_BITS | integrals[N - 2].0[lane];
            ordinary.0[lane] = certain & below(self.between[0], top) & below(top, self.between[1]);
            left.0[lane] = possible & !ordinary.0[lane];
        }
        for (sum, integral) in self.sum.iter_mut().zip(integrals) {
            *sum = Lanes(from_fn(|lane| {
                sum.0[lane] + (integral.0[lane] & ordinary.0[lane])
            }));
        }
        self.count = Lanes(from_fn(|lane| self.count.0[lane] + (ordinary.0[lane] & 1)));
        left
    }
}
