//! The rules of the source's layout, which CONTRIBUTING.md describes.

use std::fs;
use std::path::Path;

use crate::{assert_has, assert_refused, run_on, text};

/// Each may import only from those before it.
const LAYERS: [&[&str]; 10] = [
    &["base"],
    &["spelling"],
    &["units"],
    &["field"],
    &["pfd", "repair", "estimate"],
    &["function"],
    &["list"],
    &["render"],
    &["batch"],
    &["command"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// The code of each file under `path`, without its comments and its public re-exports.
fn sources(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries
            .flat_map(|it| sources(&it.unwrap().path()))
            .collect();
    }
    let whole = fs::read_to_string(path).unwrap();
    let is_code =
        |line: &&str| !line.trim_start().starts_with("//") && !line.starts_with("pub use crate");
    let code = Vec::from_iter(whole.lines().filter(is_code)).join("\n");
    vec![(path.display().to_string(), code)]
}

fn sources_of(module: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("src")
        .join(module);
    sources(&if folder.is_dir() {
        folder
    } else {
        folder.with_extension("rs")
    })
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_')
}

/// The first name of each path that starts with `prefix`, or every name in its braces.
fn imports<'a>(code: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    code.split(prefix)
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(list) => Vec::from_iter(words(list.split(';').next().unwrap())),
            None => Vec::from_iter(words(rest).take(1)),
        })
}

#[test]
fn each_folder_imports_only_from_those_above_it() {
    let mut seen = 0;
    for module in LAYERS.concat() {
        for (file, code) in sources_of(module) {
            for other in imports(&code, "crate::") {
                seen += usize::from(layer(other).is_some());
                assert!(layer(other) <= layer(module), "{file} imports {other}");
            }
        }
    }
    assert!(seen > 100, "only {seen} imports were found");
}

#[test]
fn only_the_list_sees_a_grid_a_row_or_a_cell() {
    for module in LAYERS.concat().into_iter().filter(|it| *it != "list") {
        for (file, code) in sources_of(module) {
            let mut names = imports(&code, "prooftab_sheets::");
            assert!(
                !names.any(|name| ["Grid", "Row", "Cell", "Sheet"].contains(&name)),
                "{file}"
            );
        }
    }
}

/// The field table's names, as the refusal of an unknown one lists them.
fn fields() -> Vec<String> {
    let (_, _, message) = run_on("", "batch input --column A=zzz");
    let names = message.split_once("choose from ").expect(&message).1;
    names.trim().split(", ").map(String::from).collect()
}

#[test]
fn the_flags_and_the_python_keywords_agree_with_the_field_table() {
    const ONLY_IN_A_LIST: &str = "function safety-function item target-sil target-rrf target-pfd target-pfh \
         demand-mode total-pfd total-pfh subsystem group name tag device model voting leg quantity \
         lambda-d mttfd dc lambda-sd lambda-su pfd pfh";
    const NO_INPUTS: &str = "deny-warnings json quiet threads help";
    let among = |names: &str, name: &str| names.split_whitespace().any(|it| it == name);
    let sorted = |mut names: Vec<String>| {
        names.sort();
        names
    };
    let mut wanted = fields();
    wanted.retain(|name| !among(ONLY_IN_A_LIST, name));
    wanted.extend(["at", "plot"].map(String::from));
    let wanted = sorted(wanted);

    let help = text("pfd --help");
    let options = help
        .lines()
        .map(str::trim_start)
        .filter(|line| line.starts_with('-'));
    let flags = options.filter_map(|line| line.split_once("--")?.1.split(' ').next());
    let flags = flags.filter(|flag| !among(NO_INPUTS, flag));
    assert_eq!(sorted(flags.map(String::from).collect()), wanted);

    let module = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../python/prooftab_calc/__init__.py"
    );
    let module = fs::read_to_string(module).unwrap();
    let signature = module
        .split_once("def pfd(")
        .unwrap()
        .1
        .split_once(") ->")
        .unwrap()
        .0;
    let with_defaults = signature.lines().filter(|line| line.contains(" = "));
    let keywords =
        with_defaults.filter_map(|line| Some(line.trim().split_once(':')?.0.replace('_', "-")));
    let keywords = keywords.filter(|keyword| !among(NO_INPUTS, keyword));
    assert_eq!(sorted(keywords.collect()), wanted);
}

#[test]
fn a_warning_about_the_file_is_repeated_only_twenty_times() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let list = workbook.add_worksheet();
    list.write_row_matrix(0, 0, [["function", "pfd"], ["A", "1e-3"]])
        .unwrap();
    for _ in 0..25 {
        workbook.add_worksheet().write(0, 0, "1oo2").unwrap();
    }
    let (_, out, err) = run_on(workbook.save_to_buffer().unwrap(), "batch input --json");
    let functions: serde_json::Value = serde_json::from_str(&out).unwrap();
    let warnings = functions[0]["warnings"].as_array().unwrap();
    assert_eq!(warnings.len(), 21);
    assert_has(&warnings[20], &["5 more warnings"]);
    assert_eq!(err.matches("was not counted").count(), 25);
}

#[test]
fn no_argument_is_changed_before_it_is_parsed() {
    let folder = tempfile::TempDir::new().unwrap();
    fs::write(folder.path().join("list.csv"), "function,pfd\nA,1e-3").unwrap();
    let (status, _, err) = crate::run_in(&folder, "batch list.csv --report -1.html");
    assert!(
        status == 0 && folder.path().join("-1.html").exists(),
        "{err}"
    );
    assert_refused("", "pfd 1oo1 --lambda-du 1e-6 --interval -6mo", "-6mo");
}

#[test]
fn a_bad_name_for_a_plot_is_refused_before_the_work() {
    // The work would be refused too, for its missing beta.
    assert_refused(
        "",
        "pfd 1oo2 --lambda-du 1e-6 --interval 1y --plot plot.png",
        ".svg",
    );
}
