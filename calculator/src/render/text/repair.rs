//! The reports of `repair`, for a person.

use std::fmt;

use super::{caveats, line};
use crate::base::digits::{duration, given, percent, rounded, scientific};
use crate::repair::{Candidate, Choice, Interval, Method, Outcome, Verdict};

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Exact => "exact",
            Self::DelayEquation => "delay equation",
            Self::Approximation => "approximation",
            Self::Simulation => "simulation",
        })
    }
}

fn range(Interval { low, high, .. }: Interval) -> String {
    format!("95% interval {} to {}", rounded(low), rounded(high))
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let channels = self.channels;
        let curve = &self.system.curve;
        writeln!(
            f,
            "2oo{channels}: fails when {} of {channels} channels are in repair at once",
            channels - 1
        )?;
        let varying = || {
            format!(
                "a curve to {} h, with a peak of {}",
                given(curve.end().0),
                given(curve.peak())
            )
        };
        line(
            f,
            "rate",
            curve.as_constant().map_or_else(varying, given) + " /h",
        )?;
        line(f, "repair time", given(self.system.repair_time) + " h")?;
        self.system
            .beta
            .iter()
            .try_for_each(|beta| line(f, "common cause", percent(beta.get())))?;
        let source = match self.method {
            Method::Exact if self.system.has_common_cause() => {
                " (Dwyer and others, eq. 11, with the common cause)"
            }
            Method::Exact => " (Dwyer and others, eqs. 22 and 24)",
            Method::DelayEquation => ", solved to about 1e-6 (Dwyer and others, eq. 11)",
            Method::Approximation => " for fast repair",
            Method::Simulation => ", as repair is too slow for the approximation",
        };
        let within = self
            .error_bound
            .map(|error| format!(", within {:.1}%", 100.0 * error));
        line(
            f,
            "method",
            format_args!("{}{source}{}", self.method, within.unwrap_or_default()),
        )?;
        line(f, "mean time to first failure", duration(self.mttff))?;
        self.paper
            .iter()
            .try_for_each(|paper| line(f, "  by Dwyer's eqs. 39 to 41", duration(paper.mttff)))?;
        line(f, "highest hazard, per hour", scientific(self.peak_hazard))?;
        if let Some(simulation) = &self.simulation {
            line(
                f,
                "simulated",
                format_args!("{} runs, seed {}", simulation.runs, simulation.seed),
            )?;
            line(
                f,
                "  mean time to failure",
                format_args!(
                    "{}, {} h",
                    duration(simulation.mttff.mean),
                    range(simulation.mttff)
                ),
            )?;
        }
        if !self.at.is_empty() {
            writeln!(
                f,
                "\n  {:>12} {:>14} {:>12} {:>12}",
                "time (h)", "unreliability", "density (/h)", "hazard (/h)"
            )?;
        }
        for (i, time) in self.at.iter().enumerate() {
            let [failed, density, hazard] = [&self.unreliability, &self.density, &self.hazard]
                .map(|list| scientific(list.get(i).copied().unwrap_or(f64::NAN)));
            write!(
                f,
                "  {:>12} {failed:>14} {density:>12} {hazard:>12}",
                given(time.get())
            )?;
            self.paper
                .iter()
                .try_for_each(|paper| write!(f, "   eq. 40: {}", scientific(paper.hazard[i])))?;
            match self
                .simulation
                .as_ref()
                .map(|simulation| simulation.unreliability[i])
            {
                Some(share) => {
                    writeln!(f, "   simulated {}, {}", rounded(share.mean), range(share))?
                }
                None => writeln!(f)?,
            }
        }
        caveats(f, &self.assumptions, &self.warnings)
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mttff = self
            .target
            .mttff
            .map(|least| format!("an MTTFF of at least {} h", given(least.get())));
        let hazard = self
            .target
            .hazard
            .map(|most| format!("a hazard of at most {} /h", given(most.get())));
        writeln!(
            f,
            "Target: {}",
            mttff
                .into_iter()
                .chain(hazard)
                .collect::<Vec<_>>()
                .join(", and ")
        )?;
        writeln!(
            f,
            "  {:>8} {:>12} {:>20}   {:<16}verdict",
            "channels", "MTTFF (h)", "highest hazard (/h)", "method"
        )?;
        for &Candidate {
            channels,
            mttff,
            peak_hazard,
            method,
            verdict,
        } in &self.candidates
        {
            let verdict = match verdict {
                Verdict::Meets => "meets it",
                Verdict::FallsShort => "falls short",
                Verdict::Unproven => "not proven",
            };
            writeln!(
                f,
                "  {channels:>8} {:>12} {:>20}   {method:<16}{verdict}",
                scientific(mttff),
                scientific(peak_hazard)
            )?;
        }
        match &self.chosen {
            Some(system) => writeln!(
                f,
                "The smallest that meets it has {} channels.",
                system.channels
            ),
            None => {
                writeln!(f, "Result: {}.", self.refusal())?;
                caveats(f, &self.assumptions, &self.warnings)
            }
        }
    }
}
