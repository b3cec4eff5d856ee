//! What the SVG plots share.

pub mod pfd;
mod repair;

use plotters::coord::Shift;
use plotters::prelude::*;
use prooftab_output::{BLANK_SEAL, seal};

use crate::base::YEAR;
use crate::{Error, Result};

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub const CURVE: RGBColor = RGBColor(0x1f, 0x4e, 0x9c);
pub const ACCENT: RGBColor = RGBColor(0xd0, 0x50, 0x10);
pub const FONT: (&str, u32) = ("sans-serif", 16);

/// The text of an SVG file of this `height`.
pub fn svg(height: u32, draw: impl FnOnce(&Area) -> Drawn) -> Result<String> {
    let text = element(height, draw)?.replace("</svg>", &format!("<!-- {BLANK_SEAL} -->\n</svg>"));
    String::from_utf8(seal(text.into())).map_err(Error::new)
}

/// The same without a seal, to stand in a page.
pub fn element(height: u32, draw: impl FnOnce(&Area) -> Drawn) -> Result<String> {
    let mut text = String::new();
    {
        let area = SVGBackend::with_string(&mut text, (900, height)).into_drawing_area();
        area.fill(&WHITE)
            .and_then(|()| draw(&area))
            .and_then(|()| area.present())
            .map_err(Error::new)?;
    }
    Ok(text)
}

/// The unit for a time axis of this many hours, and its label.
pub fn time_unit(hours: f64) -> (f64, &'static str) {
    match hours {
        ..200.0 => (1.0, "time (hours)"),
        ..17_000.0 => (24.0, "time (days)"),
        _ => (YEAR, "time (years)"),
    }
}

/// A line in a legend.
pub fn key(colour: RGBColor) -> impl Fn((i32, i32)) -> PathElement<(i32, i32)> {
    move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2))
}
