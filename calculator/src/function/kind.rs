//! All that can be said of a function and its devices, and its English. No logic reads that.
//!
//! A text that starts with a space goes on from its place, and any other follows a colon.

use super::claims::Claim;
use super::stage::Stage;
use crate::Error;
use crate::base::digits::{probability, rounded, scientific};
use crate::base::{self, FindingKind, Place, quoted};
use crate::field::Input;

pub type Finding = base::Finding<Kind>;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Kind {
    /// What is wrong with one value, or with a group's values together.
    #[error("{}", .0.message)]
    Value(Error),

    #[error("{}. For all rows at once, give --default {input}=VALUE", error.message)]
    NoColumn { error: Error, input: Input },

    // Devices.
    #[error(
        " has a certified figure of almost 0, which is not plausible: check that no digits \
         were lost"
    )]
    VanishingCertificate,
    #[error(
        "`{name}` is {channels}oo{channels}, so any one of its devices fails it. If its figure \
         is for one device, all {channels} give {}: write that with no voting, or give its \
         quantity with no voting",
        scientific(*all)
    )]
    CertificateOfOne {
        name: String,
        channels: usize,
        all: f64,
    },

    // Groups and functions.
    #[error(
        "its claim is in a cell that is merged across several groups: give each group its own, \
         or --ignore that column, and no claim is checked"
    )]
    SpreadClaim,
    #[error("`{name}` claims a {} of {}, which is {:.0}% below our {}{}", .claim.measure(), scientific(claim.claimed), claim.shortfall(), scientific(claim.ours.min(1.0)), claim.bands())]
    LowClaim { name: String, claim: Claim },
    #[error(
        "its demand mode differs from that of {0}, and a function cannot mix them: give each row the same mode"
    )]
    MixedModes(Place),
    #[error(
        "its total differs from that of {0}, and a function has only one: give each row the same total"
    )]
    TwoTotals(Place),
    #[error(
        " were added as separate groups. If rows with the same voting are devices in the same channels, \
         the total is {} ({} times as much), SIL {sil}{}: give them one subsystem. If they are independent, give them clearly different subsystems",
        probability(*merged), rounded(*factor), if *misses { ", and misses the target" } else { "" }
    )]
    Unmerged {
        merged: f64,
        factor: f64,
        sil: u8,
        misses: bool,
    },

    // The review.
    #[error(
        "it has no target, though other functions have one. If its rows belong to another \
         function, give them that name"
    )]
    NoTarget,
    #[error(
        "`{0}`, below it, has no target. If those rows belong to this function, its total is \
         too low: give them its name"
    )]
    NoTargetBelow(String),
    #[error(
        "it has no {0}, though other functions do. If those rows are listed under another name, its \
         total is too low"
    )]
    LacksStage(Stage),
    #[error(
        "the name `{longer}` contains the name `{shorter}`, and they were counted separately. If rows \
         of one belong to the other, its total is too low: give each function its own rows"
    )]
    NameHoldsName { longer: String, shorter: String },
    #[error(
        "its name is an outline number, and it has one row. If the last part numbers the \
         devices of one function, its total is too low: give --column HEADER=item for that \
         column"
    )]
    Outline,
    #[error("`{0}` appears twice, and was counted twice. If it is one device, remove one")]
    RowTwice(String),
    #[error(
        "`{0}` may be a total of other rows, but was counted as a device. If it is one, remove it"
    )]
    MayBeTotal(String),
    #[error(
        "`{0}` is redundant and has a β of 0, which leaves out the common cause that usually \
         dominates: check that this is intended"
    )]
    ZeroBeta(String),
    #[error(
        "{} look like one row for each channel of {voting}, but were read as devices in series in \
         every channel. If they are channels, give --row-per-channel, name each in a `leg` column, \
         or keep one row for all",
        quoted(names)
    )]
    RowPerChannel {
        names: Vec<String>,
        voting: prooftab_coefficients::Voting,
    },
    #[error(
        "{} were taken as one channel each, but their names do not suggest that. If they are devices in \
         series in every channel, the total is {}: name each row's channel in a `leg` column",
        quoted(names), in_series.map_or("higher".to_owned(), probability)
    )]
    UnlikeChannels {
        names: Vec<String>,
        in_series: Option<f64>,
    },
    #[error(
        "its name differs from `{0}` only in the zeros before a number, and they were counted separately. \
         If they are one function, its total is too low: give them one name"
    )]
    ApartByZeros(String),
}

impl FindingKind for Kind {}

/// A warning for each of the low `claims` of the group or function with this `name`.
pub fn low_claims(name: &str, claims: Vec<Claim>) -> Vec<Finding> {
    let kind = |claim| Kind::LowClaim {
        name: name.to_owned(),
        claim,
    };
    let warning = |claim| Finding::warning(Place::default(), kind(claim));
    claims.into_iter().map(warning).collect()
}
