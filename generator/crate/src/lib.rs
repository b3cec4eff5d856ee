//! The average probability of failure on demand (PFDavg) of redundant channels, for functional safety
//! (IEC 61508), from exact proof-test coefficients. All of it is `const fn`.
//!
//! This is a whole safety function: sensors, a logic solver and valves.
//!
//! ```
//! use prooftab_coefficients::{sil, Assembly, Group, Pfd, Voting, FIT, MONTH, YEAR};
//!
//! // Two of three transmitters must work. Each fails undetected at 300 FIT, and is tested yearly.
//! const SENSORS: Pfd = Group::new(Voting::new(2, 3).unwrap(), 300.0 * FIT, YEAR)
//!     .beta(0.05) // the share of faults that affect all three
//!     .require(); // a missing input or a doubt stops the build
//!
//! // The PFDavg on the logic solver's certificate.
//! const LOGIC_SOLVER: f64 = 1.5e-4;
//!
//! // One of two valves must close. Each channel is a solenoid, an actuator and a valve in series.
//! const fn part(fit: f64, stroke: f64, proof: f64) -> Group {
//!     Group::new(Voting::new(1, 2).unwrap(), fit * FIT, 2.0 * YEAR)
//!         .beta(0.05)
//!         .coverage(proof) // the share of faults that a proof test finds
//!         .mission(20.0 * YEAR) // the time until replacement
//!         .partial_test(3.0 * MONTH, stroke) // the share that a quarterly partial stroke finds
//! }
//! const PARTS: [Group; 3] = [part(600.0, 0.9, 0.99), part(500.0, 0.7, 0.95), part(1200.0, 0.5, 0.8)];
//! const VALVES: Pfd = Assembly::new(&PARTS).require();
//!
//! // The three subsystems are in series, so their results add up.
//! const PFD: f64 = SENSORS.total() + LOGIC_SOLVER + VALVES.total(); // 2.7e-3
//! const _: () = assert!(sil(PFD) >= 2); // or the build fails
//! ```
//!
//! MooN voting needs M of its N channels to work, so it fails on K = N − M + 1 faults. Times are in
//! hours, and rates are per hour.
//!
//! | To compute | Use |
//! |---|---|
//! | Identical channels with one device in each | [`Group`] |
//! | Identical channels with several devices in each | [`Assembly`] |
//! | One cut set of a fault tree | [`cut_set()`] |
//!
//! To check the tables and the code on your own target, call [`self_test()`].
//!
//! Call `require` in a `const`, where an error or a [`Doubt`] stops the build. Call `evaluate` at run
//! time: it gives a [`Pfd`], or a [`GroupError`] that names the input. Only `require` can panic. For
//! high demand, take [`Pfd::pfh`] and [`sil_high_demand`].
//!
//! **Do not add up the devices of redundant channels.** For the valves above without their partial
//! test, one `Group` for each device adds up to 3.1e-3, and the right value is 3.9e-3. Use an `Assembly`.
//!
//! # The longest test interval
//!
//! The PFDavg does not always rise with the interval, because a mission can cut the last interval
//! short. So do not bisect. Try each whole month, and stop at the first that misses the target:
//!
//! ```
//! use prooftab_coefficients::{sil, Group, Voting, FIT, MONTH, YEAR};
//!
//! let valves = Group::new(Voting::new(1, 2).unwrap(), 1000.0 * FIT, YEAR).beta(0.1);
//! let meets_sil_3 = |months: &u32| match valves.interval(f64::from(*months) * MONTH).evaluate() {
//!     Ok(pfd) => pfd.doubt().is_none() && sil(pfd.total()) >= 3,
//!     Err(_) => false,
//! };
//! assert_eq!((1..=120).take_while(meets_sil_3).last(), Some(24));
//! ```
//!
//! With a partial test, start at the partial interval, as a shorter proof-test interval is an error.
//!
//! # First order
//!
//! The results are a first-order approximation, which assumes that faults are rare between tests. Its
//! error grows with λT, which is a channel's failure rate times its test interval. For the faults that
//! tests miss, the error grows with λ · mission.
//!
//! - At 0.01, the result is about 1% too high.
//! - At 0.1, it is from 3% (1oo1) to 13% (2oo3) too high, or more for more faults. With staggered tests
//!   and a common cause, it can be a few percent too low.
//! - Above 0.1, the result has a [`Doubt`].
//!
//! The `prooftab-calc` package has an exponential model. It also takes channels that differ, uneven
//! schedules, inner votings and test durations.
//!
//! # The coefficients
//!
//! One channel has a PFDavg of p = λT/2. Channels that are tested on a schedule do not fail
//! independently in time, and a *coefficient* corrects for that. With perfect tests, instant repair
//! and **no common cause**, which usually dominates:
//!
//! ```text
//! PFDavg(MooN) = C(N, K) · coefficient · p^K
//! ```
//!
//! Every looked-up value is the correctly rounded `f64` of an exact fraction. Zero faults give 1,
//! so sums need no special case. Anything outside the tables gives `None`, and no lookup panics.
//!
//! A program links only the tables that it reads at run time. In a release build, a lookup with
//! literal arguments reads none. Put any other call in a `const` to be sure of the same.

#![no_std]
#![forbid(unsafe_code)]

mod assembly;
mod cut_set;
mod doubt;
mod error;
pub mod exact;
mod from_tables;
mod group;
mod inputs;
mod integral;
mod moment;
mod numbers;
mod pfd;
#[rustfmt::skip]
mod reference;
mod replacement;
mod schedule;
mod self_test;
#[rustfmt::skip]
mod tables;
mod trips;
mod voting;
mod wide;

pub use self::assembly::Assembly;
pub use self::cut_set::cut_set;
pub use self::doubt::Doubt;
pub use self::error::GroupError;
pub use self::group::Group;
pub use self::inputs::GroupInputs;
pub use self::pfd::{sil, sil_high_demand, Pfd};
pub use self::schedule::{Tests, DAY, FIT, MONTH, YEAR};
pub use self::self_test::{self_test, SelfTestError};
pub use self::tables::{
    MAX_CHANNELS, MAX_EXHAUSTIVE_CHANNELS, MAX_ORDER, MAX_STAGGERED_REPLACEMENT_CHANNELS,
};
pub use self::voting::{ParseVotingError, Voting};

/// Sync(K) = 2^K / (K + 1): K `faults` in channels that are all tested at the same time.
///
/// `None` past [`MAX_CHANNELS`].
///
/// ```
/// assert_eq!(prooftab_coefficients::synchronised(2), Some(4.0 / 3.0));
/// ```
#[inline]
pub const fn synchronised(faults: usize) -> Option<f64> {
    get(&tables::SYNCHRONISED, faults)
}

/// St(L, K): K `faults` among L `channels`, where channel i is tested at iT/L of each interval.
///
/// It is the mean, over all subsets S of K channels, of
///
/// ```text
/// V(S) = 2^K · ∫₀¹ Π age_i(t) dt,        age_i(t) = (t − i/L) mod 1, for i in S
/// ```
///
/// `None` unless `channels` is 1 to [`MAX_CHANNELS`] and `faults` is at most `channels`.
///
/// ```
/// const TWO_OF_THREE: f64 = prooftab_coefficients::staggered(3, 2).unwrap();
/// assert_eq!(TWO_OF_THREE, 8.0 / 9.0);
/// ```
#[inline]
pub const fn staggered(channels: usize, faults: usize) -> Option<f64> {
    look_up(&tables::STAGGERED, MAX_CHANNELS, channels, faults)
}

/// The smallest V(S) of [`staggered`]. It is no estimate for a voted group, which needs the mean.
///
/// `None` unless `channels` is 1 to [`MAX_EXHAUSTIVE_CHANNELS`] and `faults` is at most `channels`.
///
/// ```
/// assert_eq!(prooftab_coefficients::staggered_best(7, 3), Some(34.0 / 49.0));
/// ```
#[inline]
pub const fn staggered_best(channels: usize, faults: usize) -> Option<f64> {
    look_up(&tables::BEST, MAX_EXHAUSTIVE_CHANNELS, channels, faults)
}

/// The largest V(S) of [`staggered`]. It is a bound for any one set of channels only if their tests
/// are evenly spaced. For any other schedule, call [`cut_set()`].
///
/// `None` unless `channels` is 1 to [`MAX_EXHAUSTIVE_CHANNELS`] and `faults` is at most `channels`.
///
/// ```
/// assert_eq!(prooftab_coefficients::staggered_worst(7, 3), Some(54.0 / 49.0));
/// ```
#[inline]
pub const fn staggered_worst(channels: usize, faults: usize) -> Option<f64> {
    look_up(&tables::WORST, MAX_EXHAUSTIVE_CHANNELS, channels, faults)
}

/// C(L, K): the sets of K `faults` among L `channels`.
///
/// `None` unless `channels` is 1 to [`MAX_CHANNELS`] and `faults` is at most `channels`.
#[inline]
pub const fn combinations(channels: usize, faults: usize) -> Option<f64> {
    look_up(&tables::COMBINATIONS, MAX_CHANNELS, channels, faults)
}

/// Rep(x, y, R): x `tested` faults, which a synchronised test finds, together with y `residual`
/// ones, which stay until replacement after R = `ratio` test intervals.
///
/// ```text
/// Rep(x, y, R) = (x + 1)(y + 1) / R^(y+1) · ∫ frac(t)^x · t^y dt,  from 0 to R
/// PFDavg       = C(N, K) · Σ K!/(x! y!) · Sync(x)·u^x · Sync(y)·r^y · Rep(x, y, R),  x + y = K
/// ```
///
/// Here u = λ_tested · T/2 and r = λ_residual · RT/2. That sum leaves out repair and common
/// cause, which [`Group`] adds. The result is within a relative 1e-14, for fractional ratios too.
///
/// `None` if `tested + residual` is past [`MAX_ORDER`], or if `ratio` is below 1 or not finite.
///
/// ```
/// let coefficient = prooftab_coefficients::replacement(1, 1, 2.5).unwrap();
/// assert!((coefficient - 14.0 / 15.0).abs() < 1e-14);
/// ```
#[inline]
pub const fn replacement(tested: usize, residual: usize, ratio: f64) -> Option<f64> {
    let Some(start) = line(MAX_ORDER, tested, residual) else {
        return None;
    };
    let falling = slice(&tables::FALLING, start, residual + 1);
    replacement::evaluate(falling, &[(tested + 1) as f64], tested, 1, ratio)
}

/// The terms K_0, …, K_y of Rep(x, y, R) = Σ K_j / R^j, to compare with the published series.
///
/// **Do not sum them**: call [`replacement()`]. The series is wrong for a fractional ratio, and at
/// high orders its terms cancel until no digit is left. `None` past [`MAX_ORDER`].
///
/// ```
/// let terms = prooftab_coefficients::replacement_series(2, 2).unwrap();
/// assert_eq!(terms, [1.0, 3.0 / 4.0, 1.0 / 20.0]);
/// ```
#[inline]
pub const fn replacement_series(tested: usize, residual: usize) -> Option<&'static [f64]> {
    match line(MAX_ORDER, tested, residual) {
        Some(start) => Some(slice(&tables::SERIES, start, residual + 1)),
        None => None,
    }
}

/// [`replacement()`] for L evenly staggered `channels`. With e_x the sum of all products of x ages:
///
/// ```text
/// coefficient = (y + 1) / Z^(y+1) · ∫ w(frac(t)) · t^y dt,  from 0 to Z = L · R
/// w(u)        = e_x(u, …, u + L − 1), scaled so that ∫₀¹ w = 1
/// PFDavg      = C(L, K) · Σ K!/(x! y!) · St(L, x)·u^x · Sync(y)·r^y · coefficient,  x + y = K
/// ```
///
/// Replacement is not taken to reset the tested faults, which errs on the safe side. The result is
/// within a relative 1e-14. `None` unless `channels` is 1 to
/// [`MAX_STAGGERED_REPLACEMENT_CHANNELS`], `tested + residual` is at most `channels`, and `ratio`
/// is finite and at least 1.
///
/// ```
/// let coefficient = prooftab_coefficients::staggered_replacement(3, 1, 1, 2.5).unwrap();
/// assert!((coefficient - 134.0 / 135.0).abs() < 1e-14);
/// ```
#[inline]
pub const fn staggered_replacement(
    channels: usize,
    tested: usize,
    residual: usize,
    ratio: f64,
) -> Option<f64> {
    if channels == 0 || channels > MAX_STAGGERED_REPLACEMENT_CHANNELS {
        return None;
    }
    let Some(start) = line(channels, tested, residual) else {
        return None;
    };
    // The terms and the weights of all smaller numbers of channels come first.
    let terms = channels * (channels + 1) * (channels + 2) * (channels + 3) / 24 - 1;
    let weights = channels * (channels + 1) * (channels + 2) / 6 - 1;
    let weights = weights + tested * (tested + 1) / 2;
    let falling = slice(&tables::STAGGERED_FALLING, terms + start, residual + 1);
    let weight = slice(&tables::WEIGHTS, weights, tested + 1);
    replacement::evaluate(falling, weight, 0, channels, ratio)
}

/// An entry of a table with a line for each number of channels, from 1 to `limit`.
#[inline]
const fn look_up<T: Copy>(table: &[T], limit: usize, channels: usize, faults: usize) -> Option<T> {
    if channels == 0 || channels > limit || faults > channels {
        return None;
    }
    get(table, place(channels, faults))
}

#[inline]
const fn place(channels: usize, faults: usize) -> usize {
    channels * (channels + 1) / 2 + faults - 1
}

/// Where `residual + 1` terms start, in a table by order (to `limit`) and then by residual.
#[inline]
const fn line(limit: usize, tested: usize, residual: usize) -> Option<usize> {
    if tested > limit || residual > limit - tested {
        return None;
    }
    let order = tested + residual;
    Some(order * (order + 1) * (order + 2) / 6 + residual * (residual + 1) / 2)
}

/// Every table is read through this and `get`, which have no way to panic.
#[inline]
const fn slice<T>(table: &[T], start: usize, len: usize) -> &[T] {
    match table.split_at_checked(start) {
        Some((_, rest)) => match rest.split_at_checked(len) {
            Some((part, _)) => part,
            None => &[],
        },
        None => &[],
    }
}

#[inline]
const fn get<T: Copy>(table: &[T], index: usize) -> Option<T> {
    if index >= table.len() {
        return None;
    }
    Some(table[index])
}
