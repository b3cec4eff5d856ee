//! The rate, the reliability and the density, with the paper's approximation beside them.

use itertools::Itertools;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::{ACCENT, Area, CURVE, Drawn, FONT, key, svg, time_unit};
use crate::Result;
use crate::base::digits::given;
use crate::repair::{Outcome, approximate, paper};

const POINTS: u32 = 600;

/// A name for the legend, a colour, and a value at each time.
type Series<'a> = (Option<&'a str>, RGBColor, &'a dyn Fn(f64) -> f64);

impl Outcome {
    /// An SVG of three panels, until the system has most likely failed.
    ///
    /// # Errors
    /// If only a simulation answers for this system, or the drawing fails.
    pub fn plot(&self) -> Result<String> {
        let system = &self.system;
        let (life, _) = system.life()?;
        let end = life
            .horizon()
            .max(10.0 * system.repair_time.min(self.mttff))
            .min(1e300);
        // An even grid, with the curve's corners and the first repair time, where the density
        // turns.
        let corners = system
            .curve
            .times()
            .step_by(1 + system.curve.times().count() / 400)
            .chain([system.repair_time]);
        let times = (0..=POINTS)
            .map(|i| end * (f64::from(i) / f64::from(POINTS)))
            .chain(corners.filter(|time| *time < end));
        let times = times.sorted_by(f64::total_cmp).collect_vec();

        let rough = paper::life(system);
        let name = if system.channels == 3 {
            "solved"
        } else {
            "our approximation"
        };
        let beside = approximate::has_meaning(system);
        svg(840, |area| {
            let area = area.titled(
                &format!(
                    "2oo{} with a repair time of {} h",
                    system.channels,
                    given(system.repair_time)
                ),
                ("sans-serif", 22),
            )?;
            let areas = area.split_evenly((3, 1));
            let pair = |area: &Area,
                        label: &str,
                        exact: &dyn Fn(f64) -> f64,
                        rough: &dyn Fn(f64) -> f64| {
                let series = [
                    Some((Some(name), CURVE, exact)),
                    beside.then_some((
                        Some("the paper's approximation, eqs. 39 to 41"),
                        ACCENT,
                        rough,
                    )),
                ];
                panel(
                    area,
                    label,
                    &times,
                    &series.into_iter().flatten().collect_vec(),
                )
            };
            panel(
                &areas[0],
                "channel failure rate (/h)",
                &times,
                &[(None, CURVE, &|time| system.curve.rate(time))],
            )?;
            pair(
                &areas[1],
                "reliability",
                &|time| life.reliability(time),
                &|time| rough.reliability(time),
            )?;
            pair(
                &areas[2],
                "density (/h)",
                &|time| life.density(time),
                &|time| rough.density(time),
            )
        })
    }
}

fn panel(area: &Area, label: &str, times: &[f64], series: &[Series]) -> Drawn {
    let end = times[times.len() - 1];
    let (unit, time_label) = time_unit(end);
    let highest = series
        .iter()
        .flat_map(|(_, _, value)| times.iter().map(|time| value(*time)))
        .fold(0.0, f64::max);
    // Each axis counts in a power of ten, as plotters cannot divide a very large or small one.
    let [width, height] = [end / unit, highest].map(|most| {
        if most > 1e-300 {
            10f64.powf(most.log10().floor())
        } else {
            1.0
        }
    });
    let mut chart = ChartBuilder::on(area)
        .margin(12)
        .margin_right(40)
        .x_label_area_size(44)
        .y_label_area_size(95)
        .build_cartesian_2d(
            0.0..end / unit / width,
            0.0..1.08 * (highest / height).max(1.0),
        )?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .y_labels(6)
        .label_style(FONT)
        .x_desc(time_label)
        .y_desc(label)
        .x_label_formatter(&|x| given(x * width))
        .y_label_formatter(&|y| given(y * height))
        .draw()?;
    for (i, &(name, colour, value)) in series.iter().enumerate() {
        let points = times
            .iter()
            .map(|&time| (time / unit / width, value(time) / height));
        // The second line is dashed, as it often lies on the first.
        let style = colour.stroke_width(2 + i as u32);
        if i == 0 {
            let line = chart.draw_series(LineSeries::new(points, style))?;
            name.map(|name| line.label(name).legend(key(colour)));
        } else {
            let dashes = move |(x, y)| DashedPathElement::new([(x, y), (x + 21, y)], 7, 6, style);
            let line = chart.draw_series(DashedLineSeries::new(points, 7, 9, style))?;
            name.map(|name| line.label(name).legend(dashes));
        }
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperRight)
        .label_font(FONT)
        .draw()
}
