//! A test of the tables and the code as they are on the user's target.
//!
//! Every input passes through `black_box`, so that the compiler cannot do the work in advance.

use core::fmt;
use core::hint::black_box;
use core::slice::from_ref;

use super::reference::{CHECKSUMS, REFERENCE_INPUTS, REFERENCE_PFD};
use super::{cut_set, sil, sil_high_demand, tables, Assembly, Doubt, Group, Pfd, Tests, Voting};
use super::{DAY, FIT, MAX_ORDER, MONTH, YEAR};

/// What [`self_test()`] found wrong. Do not use this program's results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SelfTestError(&'static str);

impl SelfTestError {
    /// The array or the calculation that failed.
    pub const fn message(&self) -> &'static str {
        self.0
    }
}

impl fmt::Display for SelfTestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the self-test failed: ")?;
        f.write_str(self.0)
    }
}

impl core::error::Error for SelfTestError {}

type Outcome = Result<(), SelfTestError>;

/// Checks this crate as it was compiled, linked and loaded. Only a test on your own target can catch
/// a fault in your compiler, your linker or your flash memory.
///
/// - It compares a CRC-32 of every array with the generator's.
/// - It evaluates the reference groups from the tables and by integration, and compares both results
///   with the exact value, within a relative 1e-12.
/// - It checks a partial test, a cut set, the units, the doubts and the edges of the SIL bands.
///
/// It cannot panic. A program that calls it links every table, and one that does not links none of it.
///
/// ```
/// assert_eq!(prooftab_coefficients::self_test(), Ok(()));
/// ```
///
/// # Errors
/// Names the first check that failed.
pub fn self_test() -> Result<(), SelfTestError> {
    arrays()?;
    reference_groups()?;
    one_channel()?;
    doubts()?;
    bands()
}

fn ensure(holds: bool, failure: &'static str) -> Outcome {
    holds.then_some(()).ok_or(SelfTestError(failure))
}

/// NaN is near nothing.
fn is_near(found: f64, wanted: f64) -> bool {
    (-1e-12 * wanted..=1e-12 * wanted).contains(&(found - wanted))
}

fn crc_32(bytes: impl Iterator<Item = u8>) -> u32 {
    let step = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    !bytes.fold(u32::MAX, |crc, byte| {
        (0..8).fold(crc ^ u32::from(byte), step)
    })
}

fn of_floats(array: &[f64]) -> u32 {
    crc_32(black_box(array).iter().flat_map(|it| it.to_le_bytes()))
}

fn of_texts(array: &[&str]) -> u32 {
    crc_32(black_box(array).iter().flat_map(|it| it.bytes().chain([0])))
}

fn arrays() -> Outcome {
    use tables::*;
    macro_rules! checksums {
        ($($checksum:ident($array:ident),)*) => {
            [$(($checksum(&$array), concat!("the array ", stringify!($array), " has a wrong checksum")),)*]
        };
    }
    let found: [_; CHECKSUMS.len()] = checksums! {
        of_floats(SYNCHRONISED),
        of_floats(STAGGERED),
        of_floats(BEST),
        of_floats(WORST),
        of_floats(COMBINATIONS),
        of_floats(SERIES),
        of_floats(FALLING),
        of_floats(STAGGERED_FALLING),
        of_floats(WEIGHTS),
        of_texts(EXACT_SYNCHRONISED),
        of_texts(EXACT_STAGGERED),
        of_floats(REFERENCE_INPUTS),
        of_floats(REFERENCE_PFD),
    };
    let mut pairs = found.iter().zip(black_box(&CHECKSUMS));
    pairs.try_for_each(|(&(found, failure), &wanted)| ensure(found == wanted, failure))
}

fn reference_groups() -> Outcome {
    let mut exact = black_box(&REFERENCE_PFD).iter();
    let votings = (1..=5).flat_map(|n| (1..=n).filter_map(move |m| Voting::new(m, n)));
    for voting in votings.filter(|voting| voting.faults() <= MAX_ORDER) {
        for tests in Tests::ALL {
            let mut rest = black_box(REFERENCE_INPUTS.as_slice());
            while let Some((inputs, others)) = rest.split_first_chunk() {
                let group = black_box(reference_group(voting, inputs).tests(tests));
                by_both_routes(&group, *exact.next().unwrap_or(&f64::NAN))?;
                rest = others;
            }
        }
    }
    ensure(exact.next().is_none(), "a reference group was left out")
}

fn reference_group(voting: Voting, inputs: &[f64; 9]) -> Group {
    let [lambda_du, interval, beta, coverage, mission, lambda_dd, mttr, beta_d, beta_r] = *inputs;
    Group::new(voting, lambda_du, interval)
        .beta(beta)
        .coverage(coverage)
        .mission(mission)
        .lambda_dd(lambda_dd)
        .mttr(mttr)
        .beta_d(beta_d)
        .beta_r(beta_r)
}

fn by_both_routes(group: &Group, exact: f64) -> Outcome {
    let (Ok(looked_up), Ok(integrated)) =
        (group.evaluate(), Assembly::new(from_ref(group)).evaluate())
    else {
        return Err(SelfTestError("a reference group has no result"));
    };
    ensure(
        is_near(looked_up.total(), exact),
        "a reference group is wrong by the tables",
    )?;
    ensure(
        is_near(integrated.total(), exact),
        "a reference group is wrong by integration",
    )?;
    let figures: [fn(&Pfd) -> f64; 6] = [
        Pfd::independent,
        Pfd::residual,
        Pfd::repair,
        Pfd::common_cause,
        Pfd::failure_rate,
        Pfd::pfh,
    ];
    let agree = figures
        .iter()
        .all(|figure| is_near(figure(&looked_up), figure(&integrated)));
    ensure(agree, "the two routes differ in a part or a rate")
}

/// 1oo1, which every set of limits has.
fn single(lambda_du: f64, interval: f64) -> Option<Group> {
    Some(black_box(Group::new(
        Voting::new(1, 1)?,
        lambda_du,
        interval,
    )))
}

/// What the reference groups do not reach. Each value can be worked out by hand.
fn one_channel() -> Outcome {
    let holds = || {
        let group = single(1000.0 * FIT, YEAR)?
            .partial_test(MONTH, 0.5)
            .lambda_s(2e-6)
            .mttr(DAY);
        let pfd = black_box(group).evaluate().ok()?;
        let at = black_box(group).at(1000.0).ok()?;
        let coefficient = cut_set(black_box(&[(12, 0), (18, 0)]))?;
        let pairs = [
            (pfd.total(), 1e-6 * (730.0 / 4.0 + 8760.0 / 4.0 + 24.0)),
            (pfd.spurious_trip_rate()?, 2e-6),
            (at, 1e-6 * (270.0 / 2.0 + 1000.0 / 2.0 + 24.0)),
            (coefficient, 19.0 / 18.0),
        ];
        Some(pairs.iter().all(|&(found, wanted)| is_near(found, wanted)))
    };
    ensure(
        holds() == Some(true),
        "a partial test, a unit or a cut set is wrong",
    )
}

/// Each doubt applies to the group that is just past its edge, and not to the one just before.
fn doubts() -> Outcome {
    type Case = (Doubt, fn(f64) -> Option<Group>);
    let cases: [Case; 6] = [
        (Doubt::LongInterval, |scale| single(scale * 1e-4, 1e3)),
        (Doubt::LongMission, |scale| {
            Some(single(2e-5, 1e3)?.coverage(0.5).mission(scale * 1e4))
        }),
        (Doubt::ShortInterval, |scale| single(1e-6, 400.0 / scale)),
        (Doubt::ShortInterval, |scale| {
            Some(single(1e-6, 1e3)?.partial_test(72.0 / scale, 0.5))
        }),
        (Doubt::LowRate, |scale| single(1e-13 / scale, 1e3)),
        (Doubt::NotAProbability, |scale| {
            Some(single(0.0, 1e3)?.lambda_dd(scale).mttr(1.0))
        }),
    ];
    let holds = cases.iter().all(|&(doubt, group)| {
        let found = |scale| Some(group(black_box(scale))?.pfd()?.doubt());
        found(1.0 - 1e-9) == Some(None) && found(1.0 + 1e-9) == Some(Some(doubt.message()))
    });
    ensure(holds, "the edge of a doubt is wrong")
}

/// An edge belongs to the worse band, and so does what only rounding puts below it.
fn bands() -> Outcome {
    let is_in = |pfd: f64, band: u8| {
        sil(black_box(pfd)) == band && sil_high_demand(black_box(pfd / 1e4)) == band
    };
    let edges = [(1e-1, 0), (1e-2, 1), (1e-3, 2), (1e-4, 3)];
    let hold = edges.iter().all(|&(edge, band)| {
        is_in(edge, band)
            && is_in(edge * (1.0 - 0.9e-11), band)
            && is_in(edge * (1.0 - 1.1e-11), band + 1)
    });
    let ends_hold = is_in(0.0, 4) && is_in(-1e-300, 0) && is_in(f64::NAN, 0);
    ensure(hold && ends_hold, "the edge of a SIL band is wrong")
}

#[cfg(test)]
#[test]
fn the_self_test_passes() {
    assert_eq!(self_test(), Ok(()));
}
