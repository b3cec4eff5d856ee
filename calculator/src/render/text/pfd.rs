//! A group's report for a person.

use std::fmt;

use itertools::Itertools;

use super::{caveats, line};
use crate::base::digits::{duration, given, percent, probability, rounded, scientific};
use crate::pfd::{Inputs, Report, Route};
use crate::units::{OnDetection, Rate, Time};

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { figures, parts, .. } = self;
        let voting = self.inputs.voting;
        writeln!(
            f,
            "{voting}: fails when {} of {} have failed\n\nInputs",
            voting.faults(),
            voting.channels()
        )?;
        inputs(f, &self.inputs)?;

        writeln!(f, "\nResults")?;
        let route = if self.route == Route::Tables {
            "from the tables"
        } else {
            "by integration"
        };
        line(
            f,
            "PFDavg, first order",
            format_args!("{} ({route})", probability(figures.pfd_first_order)),
        )?;
        for (label, value) in [
            ("  independent", parts.independent),
            ("  residual", parts.residual),
            ("  repair", parts.repair),
            ("  common cause", parts.common_cause),
        ] {
            line(f, label, probability(value))?;
        }
        if parts.testing > 0.0 {
            line(f, "  testing", probability(parts.testing))?;
        }
        line(
            f,
            "PFDavg, exponential",
            probability(figures.pfd_exponential),
        )?;
        line(f, "peak PFD", probability(figures.pfd_peak))?;
        // Rounded down, so that it never reads 100% for a group that can fail.
        let availability = (figures.availability * 1e8)
            .floor()
            .min(1e8 - figures.pfd_exponential.ceil());
        line(
            f,
            "availability",
            format_args!("{:.6}%", availability / 1e6),
        )?;
        line(f, "risk reduction", rounded(figures.risk_reduction))?;
        line(
            f,
            "dangerous failure rate",
            scientific(figures.failure_rate) + " /h",
        )?;
        line(f, "  its MTBF", duration(figures.mtbf))?;
        let pfh = match self.inputs.on_detection {
            Some(OnDetection::Repair) => " /h (that rate, as the process runs on during a repair)",
            _ => " /h (that rate, less the fully detected failures)",
        };
        line(f, "PFH", scientific(figures.pfh) + pfh)?;
        line(
            f,
            "spurious trip rate",
            match figures.spurious_trip_rate {
                rate if self.has_safe_rates() => scientific(rate) + " /h",
                rate if rate > 0.0 => format!(
                    "at least {} /h, as no safe rate was given",
                    scientific(rate)
                ),
                _ => "unknown, as no safe rate was given".to_owned(),
            },
        )?;
        line(
            f,
            "hardware fault tolerance",
            self.assessment.fault_tolerance.unwrap_or_default(),
        )?;
        for (time, pfd) in self.at.iter().zip(&self.pfd_at) {
            line(
                f,
                &format!("PFD at {} h ", given(time.get())),
                probability(*pfd),
            )?;
        }
        if let Some(test) = self.partial_test {
            let without = probability(test.pfd_without);
            line(
                f,
                "gain of the partial test",
                format_args!("{:.2}% (from {without})", 100.0 * test.gain),
            )?;
            // His formulas are for one channel with perfect proof tests.
            if self.inputs.votings().all(|it| it.channels() == 1)
                && self
                    .inputs
                    .coverage
                    .is_none_or(|coverage| coverage.get() == 1.0)
            {
                let short = probability(test.short_formula);
                let error = 100.0 * test.short_formula_error;
                let side = if error < 0.0 { "low" } else { "high" };
                line(
                    f,
                    "  Börcsök's, for 1oo1",
                    format_args!("{:.2}%", 100.0 * test.simple_gain),
                )?;
                line(
                    f,
                    "  Börcsök's short formula",
                    format_args!("{short} ({:.2}% too {side})", error.abs()),
                )?;
            }
        }

        let band = figures.band_name();
        let (measure, bands) = if figures.high_demand {
            ("PFH", "high-demand PFH")
        } else {
            ("larger PFDavg", "low-demand PFD")
        };
        writeln!(
            f,
            "\n{band}, by the {measure}. This is the {bands} band only: a SIL claim"
        )?;
        writeln!(
            f,
            "also needs hardware fault tolerance and systematic capability."
        )?;
        if let Some(limits) = self.limits.in_words() {
            writeln!(f, "Here {limits}.")?;
        }
        if let Some(verdict) = self.assessment.verdict(figures) {
            writeln!(f, "It {verdict}.")?;
        }
        if let Some(hours) = self.longest_interval {
            let end = if self.longest_interval_capped {
                ", where the search stops"
            } else {
                ""
            };
            writeln!(
                f,
                "The longest interval that meets it is {}{end}.",
                duration(hours as f64)
            )?;
        }
        caveats(f, &figures.assumptions, &figures.warnings)
    }
}

impl Inputs {
    /// How the channels' tests are spread.
    pub(crate) fn schedule(&self) -> String {
        let spread = match (self.phases.is_empty(), self.staggered) {
            (false, _) => format!(
                "at {} h",
                (0..self.phases.len())
                    .map(|channel| given(self.phase(channel)))
                    .join(", ")
            ),
            (_, true) => "staggered".to_owned(),
            (_, false) => "synchronised".to_owned(),
        };
        spread
            + if self.follow_up {
                ", with follow-up"
            } else {
                ""
            }
    }
}

fn inputs(f: &mut fmt::Formatter<'_>, inputs: &Inputs) -> fmt::Result {
    let rates = inputs.rates().map(given).join(", ");
    let hours = |time: Time| given(time.get()) + " h";
    let per_hour = |rate: Rate| given(rate.get()) + " /h";
    let betas = inputs.betas();
    let [beta, detected, residual] = [betas.tested, betas.detected, betas.residual].map(percent);
    let inner_beta = inputs
        .inner_beta
        .map(|beta| format!(", with a common cause of {}", percent(beta.get())));
    let days = if inputs.partial_together {
        ", on the same days"
    } else {
        ""
    };
    let stated = inputs.qualification;
    let unused = if inputs.is_redundant() {
        ""
    } else {
        "; 0 in the PFD, as M = N"
    };
    let partial = inputs.partial_interval.zip(inputs.partial_coverage);
    let lines = [
        ("dangerous undetected rate", Some(rates + " /h")),
        ("dangerous detected rate", inputs.lambda_dd.map(per_hour)),
        ("safe rate", inputs.lambda_s.map(per_hour)),
        ("time to repair", inputs.mttr.map(hours)),
        ("on detection", inputs.on_detection.map(|it| it.to_string())),
        ("repair after a test", inputs.mrt.map(hours)),
        (
            "inner voting",
            inputs
                .inner_voting
                .map(|it| format!("{it}{}", inner_beta.unwrap_or_default())),
        ),
        (
            "common cause",
            inputs
                .beta
                .map(|_| format!("{beta} (detected {detected}, residual {residual}){unused}")),
        ),
        (
            "proof tests",
            Some(format!(
                "every {}, {}",
                hours(inputs.interval),
                inputs.schedule()
            )),
        ),
        ("test duration", inputs.test_duration.map(hours)),
        (
            "proof-test coverage",
            inputs.coverage.map(|coverage| percent(coverage.get())),
        ),
        (
            "partial tests",
            partial.map(|(time, share)| {
                format!(
                    "every {}, finding {}{days}",
                    hours(time),
                    percent(share.get())
                )
            }),
        ),
        ("mission", inputs.mission.map(hours)),
        ("type", stated.device_type.map(|it| format!("{it:?}"))),
        (
            "safe failure fraction",
            stated.sff.map(|it| percent(it.get())),
        ),
        (
            "systematic capability",
            stated.sc.map(|it| format!("SC {}", it.get())),
        ),
    ];
    lines
        .into_iter()
        .try_for_each(|(label, value)| value.map_or(Ok(()), |value| line(f, label, value)))
}
