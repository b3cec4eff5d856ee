//! Finds the arrays in generated Rust, C, Python or JavaScript.

/// The number of the first line of an array's values, and those lines, if it is defined exactly
/// once.
pub fn body<'a>(lines: &'a [&'a str], name: &str) -> Option<(usize, &'a [&'a str])> {
    let in_c = format!("prooftab_impl_{}(void)", name.to_lowercase());
    let openings = [
        format!("static {name}:"),
        format!("_{name}:"),
        format!("const {name} ="),
    ];
    let opens = |line: &str| {
        line.contains(&in_c)
            || openings
                .iter()
                .any(|opening| line.trim_start_matches("pub ").starts_with(opening))
    };
    let [at] = Vec::from_iter((0..lines.len()).filter(|&at| opens(lines[at])))[..] else {
        return None;
    };
    // In C the function's line comes before the array's.
    let first = at + if lines[at].contains(&in_c) { 2 } else { 1 };
    let rest = lines.get(first..)?;
    let length = rest
        .iter()
        .position(|line| ["];", "\"\"\")", "0};", "\"\"};"].contains(line))?;
    let is_open = ["= [", "= {", "(\"\"\""]
        .iter()
        .any(|end| lines[first - 1].ends_with(end));
    is_open.then_some((first + 1, &rest[..length]))
}

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ' ']).filter(|word| !word.is_empty())
}

/// Whether two texts are the same, or read as the same float.
pub fn same_value(a: &str, b: &str) -> bool {
    a == b || a.parse::<f64>().is_ok_and(|a| b.parse() == Ok(a))
}
