//! One row as a device: its rates, or the figures of its certificate.

use itertools::Itertools;
use prooftab_sheets::Cell;
use prooftab_sheets::text::key;

use super::{Line, quantity, rates};
use crate::field::{Input, Scope};
use crate::function::stage::Stage;
use crate::function::{Certification, Content, Details, Record, certificate_doubts};
use crate::list::kind::Kind;
use crate::list::options::{CertificateFlag, Instructions};
use crate::spelling::{self, Name, WrittenVoting};
use crate::units::{Rate, Share};
use crate::{Error, Result};

/// The device of `line`. Its warnings and assumptions are left in `line`.
pub fn read(
    line: &mut Line,
    subsystem: Option<Name>,
    instructions: &Instructions,
) -> Result<Record> {
    let certificates = &instructions.certificates;
    let name = name(line);
    let mut pfd = line.value(Input::Pfd)?.map(Share::get);
    let mut pfh = line.value(Input::Pfh)?.map(Rate::get);
    let has_rates = rates::has_any(line, pfd.or(pfh).is_some());
    if !has_rates && pfd.or(pfh).is_none() {
        line.certificate = certificates
            .iter()
            .position(|it| is_named(line, &subsystem, it));
    }
    if let Some(certified) = line.certificate.map(|flag| &certificates[flag]) {
        let CertificateFlag { name, written, .. } = certified;
        line.assumptions
            .push(format!("`{name}` = {written}, from --certificate"));
        pfd = certified.pfd;
        pfh = certified.pfh;
    }
    let content = if has_rates || (pfd.or(pfh).is_none() && rates::has_a_default(line)) {
        let mut inputs = rates::inputs(line)?;
        line.counting = quantity::multiply_rates(line, &mut inputs, name.as_deref())?;
        // A claim in a merged cell is one claim for all its rows.
        pfd = pfd.filter(|_| !is_continued(line, Input::Pfd));
        pfh = pfh.filter(|_| !is_continued(line, Input::Pfh));
        Content::Rates(inputs.into())
    } else if pfd.or(pfh).is_some() {
        let label = name.as_deref().or(subsystem.as_ref().map(|it| &*it.text));
        certificate(line, label.unwrap_or("it"), [&mut pfd, &mut pfh])?
    } else {
        return Err(no_figures(line));
    };
    Ok(Record {
        pfd,
        pfh,
        details: instructions
            .keeps_details
            .then(|| details(line))
            .flatten()
            .map(Into::into),
        is_one_channel: line.channel.is_some(),
        stage: line
            .view
            .stages
            .and_then(|index| Stage::named(line.row.cell(index).text())),
        continues_a_claim: continues_a_figure(line),
        ..Record::new(line.view.origin(line.row), subsystem, name, content)
    })
}

fn details(line: &Line) -> Option<Details> {
    let models = line
        .view
        .filled(line.row, Scope::Label)
        .filter(|it| it.input == Input::Model);
    let model = models
        .map(|column| column.cell(line.row).shown_text())
        .join(" ");
    let sources = line
        .view
        .sources
        .iter()
        .map(|index| line.row.cell(*index).text());
    let source = sources.filter(|text| !spelling::is_blank(text)).join("; ");
    let unused = line.view.unused_text(line.row);
    let is_empty = model.is_empty() && source.is_empty() && unused.is_empty();
    (!is_empty).then_some(Details {
        model,
        source,
        unused,
    })
}

fn continues_a_figure(line: &Line) -> bool {
    Input::CERTIFIED
        .into_iter()
        .any(|input| is_continued(line, input))
}

/// The cells of the first kind of name that the row fills, or else its outline number or its tag.
fn name(line: &Line) -> Option<String> {
    let labels = || line.view.filled(line.row, Scope::Label);
    let Some(best) = labels()
        .map(|column| column.input)
        .min_by_key(|input| *input as usize)
    else {
        let tag = line
            .view
            .tags
            .map(|index| line.row.cell(index))
            .filter(|cell| !spelling::is_blank(cell.text()));
        return line
            .cell(Input::Item)
            .or(tag)
            .map(|cell| cell.shown_text().to_owned());
    };
    Some(
        labels()
            .filter(|column| column.input == best)
            .map(|column| column.cell(line.row).shown_text())
            .join(" "),
    )
}

fn is_named(line: &Line, subsystem: &Option<Name>, certified: &CertificateFlag) -> bool {
    let mut labels = line
        .view
        .filled(line.row, Scope::Label)
        .map(|column| line.row.cell(column.index).shown_text());
    subsystem
        .as_ref()
        .is_some_and(|name| *name.key == certified.key)
        || labels.any(|label| key(label) == certified.key)
}

fn is_continued(line: &Line, input: Input) -> bool {
    line.cell(input).is_some_and(Cell::is_continued)
}

fn no_figures(line: &Line) -> Error {
    let has_others = line.view.filled(line.row, Scope::Device).next().is_some();
    let what = if has_others { "no pfd" } else { "no figures" };
    let names = line
        .view
        .inputs
        .iter()
        .filter(|it| matches!(it.input.scope(), Scope::Label | Scope::Subsystem));
    let names = names
        .sorted_by_key(|column| column.input == Input::Subsystem)
        .filter_map(|column| column.filled(line.row));
    let name = names
        .map(Cell::text)
        .find(|name| !name.contains(['\'', '\n']) && !spelling::is_blank(name));
    let flag =
        name.map(|name| format!(". If it has a certificate, give --certificate '{name}=PFD'"));
    let fix = format!(
        "give its rates or its pfd, or remove it{}",
        flag.unwrap_or_default()
    );
    Error::about(
        Input::LambdaDu,
        format!("it is blank, and the row has {what}: {fix}"),
    )
}

/// The certificate of `line`, whose `figures` its quantity may multiply.
fn certificate(line: &mut Line, name: &str, mut figures: [&mut Option<f64>; 2]) -> Result<Content> {
    let label = line.cell(Input::Voting).map_or("", Cell::text).to_owned();
    let written = WrittenVoting::read(&label);
    let voting = written.and_then(WrittenVoting::certain);
    let times = quantity::of_certificate(line, written.map(|it| it.voting), name)?;
    figures
        .iter_mut()
        .flat_map(|figure| figure.as_mut())
        .for_each(|figure| *figure = crate::base::digits::tidy(*figure * times));
    certificate_doubts(name, figures.map(|figure| *figure), voting)
        .for_each(|kind| line.warn(kind));
    if continues_a_figure(line) {
        line.warn(Kind::MergedCertificate);
    }
    if line.cell(Input::Leg).is_some() && voting.is_some_and(|it| it.faults() > 1) {
        line.warn(Kind::CertificateInALeg(name.to_owned()));
    }
    line.assumptions
        .push("that each certificate's figure is valid for this plant's tests".to_owned());
    if let Some(interval) = line
        .view
        .column(Input::Interval)
        .filter(|_| line.cell(Input::Interval).is_some())
    {
        let text = interval.cell(line.row).text();
        line.assumptions.push(format!(
            "that the figure of `{name}` is valid at its row's interval of {}, which was not used",
            interval.with_its_unit(text)
        ));
    }
    let qualification = rates::qualification(line);
    Ok(Content::Certificate(Box::new(Certification {
        label,
        voting,
        qualification,
    })))
}
