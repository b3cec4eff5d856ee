//! Every warning about a group, and its English. No logic reads that.

use itertools::Itertools;
use thiserror::Error;

use super::provisos::Proviso;
use crate::base::MONTH;
use crate::base::digits::{given, percent, scientific};
use crate::pfd::limits::allowed;

#[derive(Debug, Error)]
pub enum Warning {
    #[error(
        "the first-order PFD is 1 or more, so it and the failure rate are meaningless: read the \
         exponential PFD"
    )]
    FirstOrderIsMeaningless,
    #[error(
        "the two PFD figures are more than 10% apart, as failures are not rare between tests: the exponential one is more accurate"
    )]
    FiguresApart,
    #[error("the PFD is below 1e-300, where its digits are lost")]
    DigitsLost,
    #[error("synchronised tests would be better here, with a PFDavg of {}", scientific(*.0))]
    BetterSynchronised(f64),
    #[error("{effect} because {} {}", cause(*proviso), scientific(*without))]
    RestsOn {
        proviso: Proviso,
        effect: Effect,
        without: f64,
    },

    #[error(
        "an undetected rate of {} /h is not plausible: check its unit, and that no digits were \
         lost in saving it",
        given(*.0)
    )]
    VanishingRate(f64),
    #[error("the {test} interval is only {} h: check its unit, as a bare time is in hours", given(*hours))]
    ShortInterval { test: &'static str, hours: f64 },
    #[error(
        "the beta of {} is not used, as M = N, and the inner-beta is only {}: check which is intended for the inner voting",
        percent(*outer), percent(*inner)
    )]
    UnusedBeta { outer: f64, inner: f64 },
    #[error(
        "the PFH ignores the test duration: a demand during a test needs some other protection"
    )]
    DurationIgnored,
    #[error(
        "the SFF is given as {}, but the rates give {:.1}%, which is in a lower band of route 1H: \
         check both",
        percent(*stated), (1000.0 * of_rates).floor() / 10.0
    )]
    OptimisticSff { stated: f64, of_rates: f64 },

    #[error(
        "{name} has a hardware fault tolerance of {tolerance}, and IEC 61511-1 asks for {needed} \
         at SIL {target}. A certified device may qualify by another route"
    )]
    TooFewChannels {
        name: String,
        tolerance: usize,
        needed: usize,
        target: u8,
    },
    #[error(
        "route 1H allows {name} {} by its type, SFF and fault tolerance, and the target is SIL \
         {target}. It may qualify by route 2H",
        allowed(*sil)
    )]
    Route1H { name: String, sil: u8, target: u8 },
    #[error(
        "{name} has no type, but by its SFF and fault tolerance route 1H would allow only SIL \
         {sil} even for type A, and the target is SIL {target}. It may qualify by route 2H"
    )]
    Route1HAsTypeA { name: String, sil: u8, target: u8 },
    #[error("{name} has a systematic capability of SC {sil}, and the target is SIL {target}")]
    Capability { name: String, sil: u8, target: u8 },

    #[error("no interval from {} h up meets the target, because of {obstacle}", given(*shortest))]
    NoInterval { shortest: f64, obstacle: Obstacle },
    #[error(
        "a shorter interval can miss the target, so evaluate the one that you choose. These \
         intervals miss it, in months: {}",
        months(.0)
    )]
    ShorterMisses(Box<[u64]>),
}

/// What a proviso gives a result.
#[derive(Clone, Copy, Debug, Error)]
pub enum Effect {
    #[error("the target is met only")]
    Verdict,
    #[error("the band is reached only")]
    Band,
    #[error("the result is this low only")]
    Gain,
}

/// What keeps every interval from meeting a target.
#[derive(Clone, Copy, Debug, Error)]
pub enum Obstacle {
    #[error("the residual faults, which only replacement finds")]
    Residual,
    #[error("the time to repair")]
    Repair,
    #[error("the time that a test takes")]
    Duration,
    #[error("the common cause")]
    CommonCause,
    #[error("the channels' own undetected rate")]
    OwnRate,
}

fn cause(proviso: Proviso) -> &'static str {
    match proviso {
        Proviso::CutShort => "the mission cuts the last interval short: whole intervals give",
        Proviso::StaggeredPartialTests => {
            "the partial tests are staggered too: on the same days, as partial-together has \
                 them, they give"
        }
        Proviso::Drift => "the legs' tests drift apart: with all at the longest interval they give",
        Proviso::Pairing => {
            "common causes are taken to pair a leg's devices with the others' by the phases \
                 of their tests: synchronised tests give"
        }
        Proviso::Detection => {
            "a fully detected failure is taken to trip the process. If it does, set \
                 on-detection to trip. If the process runs on, on-detection repair gives a PFH of"
        }
    }
}

/// The intervals of so many `hours`, with runs of months as ranges.
fn months(hours: &[u64]) -> String {
    let months = hours
        .iter()
        .map(|hours| hours / MONTH as u64)
        .map(|months| months..=months);
    let runs = months.coalesce(|run, next| match run.end() + 1 == *next.start() {
        true => Ok(*run.start()..=*next.end()),
        false => Err((run, next)),
    });
    let mut texts = runs.map(|run| match run.end() - run.start() {
        0..=2 => run.map(|months| months.to_string()).join(", "),
        _ => format!("{} to {}", run.start(), run.end()),
    });
    texts.join(", ")
}
