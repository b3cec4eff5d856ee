//! The smallest number of channels that meets a target.

use serde::Serialize;

use super::{CHANNELS, Curve, Method, System, approximate};
use crate::Result;
use crate::base::digits::scientific;
use crate::base::require;
use crate::units::{Rate, Share, Time};

/// What a design must meet: either or both.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Target {
    /// The least MTTFF.
    pub mttff: Option<Time>,
    /// The most that the hazard may ever be.
    pub hazard: Option<Rate>,
}

/// The candidates, up to the first that meets the target or cannot be judged. It displays as a
/// table.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Choice {
    /// The target.
    pub target: Target,
    /// By rising number of channels.
    pub candidates: Vec<Candidate>,
    /// The one that was approved, if any.
    #[serde(skip)]
    pub chosen: Option<System>,
    /// What the candidates take for granted.
    #[serde(skip)]
    pub assumptions: Vec<String>,
    /// Doubts about the curve's file.
    #[serde(skip)]
    pub warnings: Vec<String>,
    /// Whether the last candidate was outside the measured range.
    #[serde(skip)]
    pub(crate) is_cut_short: bool,
    /// The MTTFF and the highest hazard of the common cause alone, if there is one.
    #[serde(skip)]
    pub(crate) common: Option<[f64; 2]>,
}

/// One number of channels.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Candidate {
    /// N.
    pub channels: usize,
    /// Its MTTFF.
    pub mttff: f64,
    /// Its highest hazard.
    pub peak_hazard: f64,
    /// Where both come from.
    pub method: Method,
    /// Whether it meets the target.
    pub verdict: Verdict,
}

/// Whether a candidate meets the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// It meets it, with the error of the approximation to spare.
    Meets,
    /// It does not.
    FallsShort,
    /// It is within the error of the approximation, or that is outside its measured range.
    Unproven,
}

/// Tries 3 to 64 channels in turn, with any common cause as in [`System::with_beta`].
///
/// # Errors
/// If there is no target, the repair time is 0, or the target is an MTTFF and the rate ends at 0.
pub fn choose_with_beta(
    curve: &Curve,
    repair_time: Time,
    beta: Option<Share>,
    target: Target,
) -> Result<Choice> {
    require(
        target.mttff.is_some() || target.hazard.is_some(),
        "target-mttff",
        "give it, or --max-hazard",
    )?;
    require(
        target.mttff.is_none() || curve.end().1 > 0.0,
        "target-mttff",
        "the rate ends at 0, so there is no finite MTTFF to compare: end it above 0, or use \
         --max-hazard",
    )?;
    let smallest = System::new(*CHANNELS.start(), curve.clone(), repair_time)?.with_beta(beta);
    let assumptions = smallest.assumptions();
    let warnings = curve.warnings.clone();
    let common = beta
        .map(Share::get)
        .filter(|beta| *beta > 0.0)
        .map(|beta| [smallest.cap(beta), beta * curve.peak()]);
    let mut choice = Choice {
        target,
        candidates: Vec::new(),
        chosen: None,
        assumptions,
        warnings,
        is_cut_short: false,
        common,
    };
    for channels in CHANNELS {
        let system = System {
            channels,
            ..smallest.clone()
        };
        let ((method, mttff), peak_hazard) = match system.life() {
            Ok((life, peak_hazard)) => (system.mttff(&life), peak_hazard),
            Err(_) => ((Method::Approximation, super::UNKNOWN), super::UNKNOWN),
        };
        // A repair so slow that there is no life is far outside the measured range.
        let error = if method == Method::Approximation {
            approximate::error(&system).ok()
        } else {
            Some(0.0)
        };
        let meets = |worse: f64| {
            target
                .mttff
                .is_none_or(|least| mttff / worse >= least.get())
                && target
                    .hazard
                    .is_none_or(|most| peak_hazard * worse <= most.get())
        };
        let verdict = match error {
            Some(error) if meets(1.0 + error) => Verdict::Meets,
            Some(_) if !meets(1.0) => Verdict::FallsShort,
            _ => Verdict::Unproven,
        };
        choice.candidates.push(Candidate {
            channels,
            mttff,
            peak_hazard,
            method,
            verdict,
        });
        choice.chosen = (verdict == Verdict::Meets).then_some(system);
        choice.is_cut_short = error.is_none();
        if choice.chosen.is_some() || choice.is_cut_short {
            break;
        }
    }
    Ok(choice)
}

impl Choice {
    /// Why no candidate was approved.
    pub fn refusal(&self) -> String {
        match self.candidates.last() {
            Some(Candidate { channels, .. }) if self.is_cut_short => format!(
                "no number of channels is shown to meet the target. At {channels}, the \
                 approximation is outside its measured range and approves nothing: try \
                 --channels {channels} --simulate"
            ),
            _ => {
                let cap = self.common.map(|[mttff, hazard]| {
                    let mttff = scientific(mttff);
                    let hazard = scientific(hazard);
                    format!(
                        ". Common cause alone caps the MTTFF at {mttff} h, with a hazard of up \
                         to {hazard} /h"
                    )
                });
                format!(
                    "no number of channels up to {} meets the target{}",
                    CHANNELS.end(),
                    cap.unwrap_or_default()
                )
            }
        }
    }
}

/// Stays for released programs. New ones use [`choose_with_beta`], as a common cause usually
/// dominates.
///
/// # Errors
/// As [`choose_with_beta`].
pub fn choose(curve: &Curve, repair_time: Time, target: Target) -> Result<Choice> {
    choose_with_beta(curve, repair_time, None, target)
}
