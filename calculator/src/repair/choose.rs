//! The smallest number of channels that meets a target.

use serde::Serialize;

use super::{CHANNELS, Curve, Method, System, approximate};
use crate::Result;
use crate::error::require;
use crate::units::{Rate, Time};

/// What a design must meet: either or both.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Target {
    /// The least MTTFF.
    pub mttff: Option<Time>,
    /// The most that the hazard may ever be.
    pub hazard: Option<Rate>,
}

/// The candidates, up to the first that meets the target or cannot be judged. It displays as a table.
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
    /// How it stands to the target.
    pub verdict: Verdict,
}

/// How a candidate stands to the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// It meets it.
    Meets,
    /// It does not.
    FallsShort,
    /// The approximation is outside its measured range, as it is for every larger number.
    Unproven,
}

/// Tries 3 to 64 channels in turn.
///
/// # Errors
/// If there is no target, the repair time is 0, or the target is an MTTFF and the rate ends at 0.
pub fn choose(curve: &Curve, repair_time: Time, target: Target) -> Result<Choice> {
    require(target.mttff.is_some() || target.hazard.is_some(), "target-mttff", "give it, or --max-hazard")?;
    require(
        target.mttff.is_none() || curve.end().1 > 0.0,
        "target-mttff",
        "the rate ends at 0, so there is no finite MTTFF to compare: end it above 0, or use --max-hazard",
    )?;
    let mut choice = Choice { target, candidates: Vec::new(), chosen: None };
    for channels in CHANNELS {
        let system = System::new(channels, curve.clone(), repair_time)?;
        let (mttff, peak_hazard, method) =
            system.evaluate(&[]).map_or((f64::NAN, f64::NAN, Method::Approximation), |outcome| {
                (outcome.mttff, outcome.peak_hazard, outcome.method)
            });
        let meets = target.mttff.is_none_or(|least| mttff >= least.get())
            && target.hazard.is_none_or(|most| peak_hazard <= most.get());
        let verdict = match (method == Method::Approximation && approximate::doubt(&system).is_some(), meets)
        {
            (true, _) => Verdict::Unproven,
            (false, true) => Verdict::Meets,
            (false, false) => Verdict::FallsShort,
        };
        choice.candidates.push(Candidate { channels, mttff, peak_hazard, method, verdict });
        if verdict != Verdict::FallsShort {
            choice.chosen = (verdict == Verdict::Meets).then_some(system);
            break;
        }
    }
    Ok(choice)
}

impl Choice {
    /// Why no candidate was approved.
    pub fn refusal(&self) -> String {
        match self.candidates.last() {
            Some(Candidate { channels, verdict: Verdict::Unproven, .. }) => format!(
                "no number of channels is shown to meet the target. From {channels} on, the approximation is \
                 outside its measured range and approves nothing: try --channels {channels} --simulate"
            ),
            _ => format!("no number of channels up to {} meets the target", CHANNELS.end()),
        }
    }
}
