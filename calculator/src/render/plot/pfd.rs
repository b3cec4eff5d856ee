//! The PFD over time on a log scale, with the average and the SIL bands.

use plotters::prelude::*;

use super::{ACCENT, Area, CURVE, Drawn, FONT, key, svg, time_unit};
use crate::Result;
use crate::base::digits::{given, scientific};
use crate::pfd::{Assessment, EDGES, Report, curve};

const BANDS: [RGBColor; 2] = [RGBColor(0xe6, 0xec, 0xf2), RGBColor(0xf6, 0xf8, 0xfa)];

impl Report {
    /// An SVG of the exponential model over the mission, or over a few intervals if all are alike.
    ///
    /// # Errors
    /// If the drawing fails.
    pub fn plot(&self) -> Result<String> {
        let points = curve::of_report(self)?;
        let title = format!("PFD of {} over time", self.inputs.voting);
        svg(520, |area| {
            draw(
                &area
                    .margin(10, 0, 0, 0)
                    .titled(&title, ("sans-serif", 22))?,
                &points,
                self.figures.pfd_exponential,
                &self.assessment,
            )
        })
    }
}

/// Draws `points` of time and PFD, their `average`, the SIL bands, and any target for a PFD.
pub fn draw(area: &Area, points: &[(f64, f64)], average: f64, assessment: &Assessment) -> Drawn {
    let target = assessment.target_limit.filter(|_| !assessment.high_demand);
    let (hours, peak) = points
        .iter()
        .fold((0.0, average), |(end, peak), (time, pfd)| {
            (time.max(end), pfd.max(peak))
        });
    let (unit, label) = time_unit(hours);
    let end = hours / unit;
    // The axis is in powers of ten. It shows a SIL band however low the curve runs.
    let top = (peak.max(target.unwrap_or(0.0)).log10() + 0.7)
        .ceil()
        .clamp(-3.0, 0.0);
    let bottom = if average > 0.0 {
        (average.log10().floor() - 2.0)
            .min(target.unwrap_or(1.0).log10().floor() - 1.0)
            .min(top - 3.0)
    } else {
        -6.0
    };
    let height = |pfd: f64| pfd.log10().clamp(bottom, top);
    let mut chart = ChartBuilder::on(area)
        .margin(12)
        .margin_right(70)
        .x_label_area_size(44)
        .y_label_area_size(70)
        .build_cartesian_2d(0.0..end, bottom..top)?;
    for (sil, edges) in (1..).zip(EDGES.windows(2)) {
        // SIL 4 is the last band, so here it runs to the bottom.
        let high = height(edges[0]);
        let low = if sil == 4 { bottom } else { height(edges[1]) };
        if high > low {
            chart.draw_series([Rectangle::new(
                [(0.0, low), (end, high)],
                BANDS[sil % 2].filled(),
            )])?;
            let (x, y) = chart.backend_coord(&(end, (low + high) / 2.0));
            area.use_screen_coord()
                .draw(&Text::new(format!("SIL {sil}"), (x + 8, y - 6), FONT))?;
        }
    }
    chart
        .configure_mesh()
        .max_light_lines(0)
        .label_style(FONT)
        .x_desc(label)
        .y_desc("PFD, exponential model")
        .y_labels(((top - bottom) as usize + 1).min(12))
        .x_label_formatter(&|time| given(*time))
        .y_label_formatter(&|power| format!("1e{power:.0}"))
        .draw()?;
    let points = points.iter().map(|&(time, pfd)| (time / unit, height(pfd)));
    chart
        .draw_series(LineSeries::new(points, CURVE))?
        .label("PFD")
        .legend(key(CURVE));
    let level = LineSeries::new(
        [0.0, end].map(|time| (time, height(average))),
        ACCENT.stroke_width(2),
    );
    chart
        .draw_series(level)?
        .label(format!("average, {}", scientific(average)))
        .legend(key(ACCENT));
    if let Some(limit) = target {
        let ends = [0.0, end].map(|time| (time, height(limit)));
        chart
            .draw_series(DashedLineSeries::new(ends, 10, 6, BLACK.stroke_width(2)))?
            .label(format!("target, {}", scientific(limit)))
            .legend(key(BLACK));
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::LowerMiddle)
        .label_font(FONT)
        .background_style(WHITE)
        .draw()
}
