//! Reports for a person, as the `Display` of each result.

mod estimate;
mod pfd;
mod repair;
mod verdict;

/// Writes one line of a report.
fn line(
    f: &mut std::fmt::Formatter<'_>,
    label: &str,
    value: impl std::fmt::Display,
) -> std::fmt::Result {
    writeln!(f, "  {label:<28}{value}")
}

/// Writes the last lines of a report.
fn caveats(
    f: &mut std::fmt::Formatter<'_>,
    assumptions: &[String],
    warnings: &[String],
) -> std::fmt::Result {
    assumptions
        .iter()
        .try_for_each(|assumption| writeln!(f, "This assumes {assumption}."))?;
    warnings
        .iter()
        .try_for_each(|warning| writeln!(f, "Warning: {warning}."))
}
