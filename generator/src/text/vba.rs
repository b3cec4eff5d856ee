//! A table as VBA procedures, within the limits of Excel's editor and of LibreOffice's compiler.

use itertools::Itertools;

use super::arrays::Array;

/// A compiled procedure may have 64 kB.
const VALUES_IN_A_PART: usize = 200;

/// The arrays that the module holds. It works out the falling forms, which would make it three
/// times as long.
pub const TABLES: [&str; 6] = [
    "SYNCHRONISED",
    "STAGGERED",
    "BEST",
    "WORST",
    "COMBINATIONS",
    "WEIGHTS",
];

/// `TABLE_NAME(index)`, which gives one value of `array`, and the parts that hold its values.
pub fn procedures(array: &Array<f64>) -> String {
    let table = format!("TABLE_{}", array.name);
    let values = array.values().copied().collect_vec();
    let mut lines = vec![
        format!("' {}", array.about),
        format!("Private Function {table}(ByVal index As Long) As Double"),
        "    Dim v As Double".to_owned(),
        format!("    Select Case index \\ {VALUES_IN_A_PART}"),
    ];
    let parts = 0..values.len().div_ceil(VALUES_IN_A_PART);
    lines
        .extend(parts.map(|part| {
            format!("    Case {part}: {table}_{part} index Mod {VALUES_IN_A_PART}, v")
        }));
    lines.push("    End Select".to_owned());
    lines.push(format!("    {table} = v"));
    lines.push("End Function".to_owned());
    for (part, values) in values.chunks(VALUES_IN_A_PART).enumerate() {
        lines.push(format!(
            "Private Sub {table}_{part}(ByVal index As Long, v As Double)"
        ));
        lines.push("    Select Case index".to_owned());
        lines.extend(
            values
                .iter()
                .enumerate()
                .map(|(index, value)| format!("    Case {index}: v = {}", call(*value))),
        );
        lines.push("    End Select".to_owned());
        lines.push("End Sub".to_owned());
    }
    lines.join("\r\n")
}

/// The call that gives `value`, from the shortest digits that read back as it.
fn call(value: f64) -> String {
    let text = format!("{:e}", value.abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (units, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let triples = decimals
        .as_bytes()
        .chunks(3)
        .map(|digits| format!(", {:0<3}", String::from_utf8_lossy(digits)));
    format!(
        "{}Sci({exponent}, {units}{})",
        if value < 0.0 { "-" } else { "" },
        String::from_iter(triples)
    )
}

/// Why this `module` is of no use, if it is of none.
pub fn obstacle(module: &str) -> Option<String> {
    /// LibreOffice's time to compile a module grows with the square of its length, and is then
    /// about a minute. No line and no procedure comes near Excel's limits before that.
    const MOST_LINES: usize = 32_000;
    let lines = module.lines().count();
    (lines > MOST_LINES).then(|| {
        format!(
            "the module would have {lines} lines, and one of over {MOST_LINES} is too slow to \
             open: lower --max-channels"
        )
    })
}

#[test]
fn a_value_is_written_as_its_exponent_and_its_digits_in_threes() {
    assert_eq!(
        [1.0, -0.05, 12.0034].map(call),
        ["Sci(0, 1)", "-Sci(-2, 5)", "Sci(1, 1, 200, 340)"]
    );
    assert_eq!(call(1.0 + 1e-6), "Sci(0, 1, 000, 001)");
}
