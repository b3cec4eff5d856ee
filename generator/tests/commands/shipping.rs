//! `prooftab.toml`, `init`, and a folder that holds exports.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::evidence::checker;
use crate::verify::{edit, fixture, forge_in};
use crate::{CURRENT, SMALL, TINY, generated, prooftab_in, read, sha256, snapshot, write};

pub const FILE: &str = "prooftab.toml";
const MANIFEST: &str = "data/manifest.toml";
const HEADER: &str = "firmware/a+b/prooftab.h";
const LIMITS: &str = "max-channels = 4\nmax-order = 2\n";
pub const PLANT: &str = r#"max-channels = 4
max-order = 2
tables = ["replacement", "staggered"]

[crate]
name = "plant-tables"
version = "2.1.0-rc.1"
publish = ["internal"]

[exports]
c = "firmware/a+b/prooftab.h"
python = "prooftab.py"
javascript = './web\prooftab.mjs'
vba = "Prüfung.bas"
"#;

fn with_file(text: impl AsRef<[u8]>) -> TempDir {
    let folder = TempDir::new().unwrap();
    write(&folder, FILE, text);
    folder
}

pub fn shipped(text: &str) -> TempDir {
    let folder = with_file(text);
    prooftab_in(&folder, "generate").expect(0, &[]);
    folder
}

#[track_caller]
fn assert_refused(folder: &TempDir, texts: &[&str]) {
    let before = snapshot(folder);
    prooftab_in(folder, "generate").expect(2, texts);
    assert!(snapshot(folder) == before);
}

#[test]
fn one_generate_writes_what_the_file_names_and_one_verify_checks_it() {
    let folder = shipped(PLANT);
    let mut files = snapshot(&folder);
    let manifest: toml::Table = toml::from_slice(&files.remove(MANIFEST).unwrap()).unwrap();
    files.remove(FILE);
    assert_eq!(manifest["files"].as_table().unwrap().len(), files.len());
    for (path, bytes) in &files {
        assert_eq!(manifest["files"][path].as_str().unwrap(), sha256(bytes));
        assert!(
            !String::from_utf8_lossy(bytes).contains("prooftab_coefficients"),
            "{path}"
        );
    }
    assert_eq!(
        files.keys().filter(|path| path.ends_with(".csv")).count(),
        2
    );
    prooftab_in(&folder, &format!("export c --out alone.h {TINY}")).expect(0, &[]);
    assert_eq!(read(&folder, "alone.h"), read(&folder, HEADER));
    for subject in [".", "coefficients-crate"] {
        prooftab_in(&folder, &format!("verify {subject}"))
            .expect(0, &["Package: plant-tables 2.1.0-rc.1"]);
    }
    for path in [HEADER, "prooftab.py", "web/prooftab.mjs", "Prüfung.bas"] {
        forge_in(&folder, path, "IEC 61508", "IEC 61511");
        prooftab_in(&folder, "verify").expect(1, &[&format!("changed: {path}")]);
        prooftab_in(&folder, "generate -q").expect(0, &[&format!("is kept as ./{path}.bak")]);
        assert!(read(&folder, &format!("{path}.bak")).contains("IEC 61511"));
    }
    write(
        &folder,
        "Prüfung.bas",
        read(&folder, "Prüfung.bas").replace('\r', ""),
    );
    fs::remove_file(folder.path().join(HEADER)).unwrap();
    prooftab_in(&folder, "verify").expect(1, &["LF where CRLF", &format!("missing: {HEADER}")]);
}

#[test]
fn a_folder_that_is_not_what_the_file_asks_for_is_stale() {
    let folder = shipped(PLANT);
    for (from, to) in [
        ("max-order = 2", "max-order = 3"),
        ("max-order = 2", "max-order = 2\nexhaustive = 3"),
        ("\"replacement\", ", ""),
        ("2.1.0-rc.1", "2.1.0"),
        ("[\"internal\"]", "false"),
        ("prooftab.py", "other.py"),
    ] {
        write(&folder, FILE, PLANT.replace(from, to));
        let ran = prooftab_in(&folder, "verify").expect(1, &["stale: "]);
        assert!(
            ran.out.ends_with("  prooftab generate --out .\n"),
            "{}",
            ran.out
        );
    }
    let record: Value = serde_json::from_str(&prooftab_in(&folder, "verify --json").out).unwrap();
    assert!(
        record["differences"][0]["kind"] == "stale" && record["package"]["name"] == "plant-tables"
    );
    write(
        &folder,
        FILE,
        PLANT.replace(
            "\"replacement\", \"staggered\"",
            "'staggered', 'replacement'",
        ),
    );
    prooftab_in(&folder, "verify").expect(0, &[]);
}

#[test]
fn without_its_file_a_folder_verifies_and_init_restores_the_choices() {
    let bare = format!("{LIMITS}exhaustive = 1\ntables = []\ncrate = false\nexports.c = 'a.h'");
    for text in [PLANT, &bare, LIMITS] {
        let folder = shipped(text);
        let library = prooftab::generate(
            folder.path(),
            Default::default(),
            &prooftab::progress::Silent,
        );
        assert!(
            library
                .unwrap_err()
                .to_string()
                .contains("generate_from_file")
        );
        fs::remove_file(folder.path().join(FILE)).unwrap();
        let before = snapshot(&folder);
        prooftab_in(&folder, "verify").expect(0, &[]);
        assert_refused(&folder, &["prooftab init"]);
        prooftab_in(&folder, "init").expect(0, &[]);
        prooftab_in(&folder, "init --max-order 1").expect(2, &["exists already"]);
        prooftab_in(&folder, "generate --max-order 2").expect(2, &["prooftab.toml holds"]);
        prooftab_in(&folder, "generate").expect(0, &[]);
        fs::remove_file(folder.path().join(FILE)).unwrap();
        assert!(snapshot(&folder) == before);
    }
}

#[test]
fn init_takes_the_limits_of_a_folder_of_the_previous_format() {
    let folder = fixture(CURRENT - 1);
    prooftab_in(&folder, "init").expect(0, &[TINY]);
    prooftab_in(&folder, "verify").expect(0, &[]);
    prooftab_in(&folder, "generate").expect(0, &[TINY]);
    prooftab_in(&folder, "verify --current-format").expect(0, &[]);
    prooftab_in(&folder, "init --out new/place --max-channels 3")
        .expect(0, &["--max-order 32 --exhaustive 3"]);
}

#[test]
fn changed_limits_are_a_warning_that_names_the_old_ones() {
    let folder = TempDir::new().unwrap();
    for command in ["generate", "export c --out a.h", "export xlsx --out a.xlsx"] {
        for _ in 0..2 {
            let ran = prooftab_in(&folder, &format!("{command} {SMALL}")).expect(0, &[]);
            assert!(!ran.err.contains("Warning"));
        }
        prooftab_in(&folder, &format!("{command} {TINY}")).expect(0, &["Warning", SMALL]);
    }
}

#[test]
fn a_wrong_file_is_refused_with_its_line() {
    let cases = [
        ("max_order = 2", 3, "unknown key"),
        ("exhaustive = 5", 3, "from 0 to 4"),
        ("exhaustive = '4'", 3, "a whole number"),
        ("exhaustive = -1", 3, "a whole number"),
        ("max-order = 3", 3, "duplicate key"),
        (
            "tables = [\n'staggered',\n'schedule']",
            5,
            "no table `schedule`",
        ),
        ("tables = []\ncrate = false", 4, "asks for nothing"),
        ("[exports]\ncrate = false", 4, "above its first section"),
        ("[exports]\nxlsx = 'a.xlsx'", 4, "unknown key"),
        ("[crate]\nname = \"a\\\"\\n[lib]\"", 4, "ASCII letters"),
        ("[crate]\nname = 'proc-macro'", 4, "Rust does not use"),
        ("[crate]\nname = “a”", 4, "straight quotes"),
        ("exhaustive =\u{a0}2", 3, "no-break space"),
        ("[crate]\nversion = '2.1'", 4, "three numbers"),
        ("[crate]\nversion = 2.1", 4, "three numbers"),
        ("[crate]\npublish = 'internal'", 4, "a list of registries"),
        ("[exports]\nc = '../a.h'", 4, "within the folder"),
        ("[exports]\nc = '/a.h'", 4, "within the folder"),
        ("[exports]\nc = 'C:\\a.h'", 4, "within the folder"),
        ("[exports]\nc = 'firmware/'", 4, "the path of a file"),
        ("[exports]\nvba = 'a'\nc = './A'", 5, "used twice"),
        ("[exports]\nc = 'a'\npython = 'a/b'", 5, "used twice"),
        (
            "[exports]\nc = 'Prooftab.toml'",
            4,
            "lands on prooftab.toml",
        ),
        ("[exports]\nc = 'prooftab.toml/a'", 4, "through a file"),
        ("[exports]\nc = 'data'", 4, "lands on data/"),
        (
            "[exports]\nc = 'coefficients-crate/src/lib.rs'",
            4,
            "lands on coeff",
        ),
        (
            "[exports]\nc = '.prooftab-staging/a'",
            4,
            "lands on .prooftab",
        ),
    ];
    for (text, line, cause) in cases {
        assert_refused(
            &with_file(format!("{LIMITS}{text}")),
            &[&format!("prooftab.toml, line {line}: "), cause],
        );
    }
    assert_refused(&with_file("#".repeat(1_000_001)), &["over 1 MB"]);
    assert_refused(
        &with_file(b"exports.c = 'Pr\xfcfung.h'"),
        &["line 1", "UTF-8"],
    );
}

#[test]
fn a_file_that_notepad_saved_gives_the_same_folder() {
    let text = format!("\u{feff}{}", PLANT.replace('\n', "\r\n"));
    let utf_16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let code_page = [b"# Pr\xfcfung\r\n", PLANT.as_bytes()].concat();
    let clean = read(shipped(PLANT), MANIFEST);
    for bytes in [
        text.clone().into(),
        utf_16(u16::to_le_bytes),
        utf_16(u16::to_be_bytes),
        code_page,
    ] {
        let folder = with_file(bytes);
        prooftab_in(&folder, "generate").expect(0, &[]);
        assert_eq!(read(&folder, MANIFEST), clean);
    }
}

#[test]
fn text_from_the_file_stays_text() {
    let repository = "x\"\n[dependencies]\r\\ {{ y }} */ \u{202e}\0𝛌 prooftab_coefficients";
    let escaped = r#"x\"\n[dependencies]\r\\ {{ y }} */ \u202e\u0000𝛌 prooftab_coefficients"#;
    let folder = shipped(&format!(
        "{LIMITS}crate = {{ name = 'a', repository = \"{escaped}\" }}"
    ));
    let package: toml::Table = read(&folder, "coefficients-crate/Cargo.toml")
        .parse()
        .unwrap();
    assert_eq!(package["package"]["repository"].as_str(), Some(repository));
    assert_eq!(Vec::from_iter(package.keys()), ["lib", "package"]);
    prooftab_in(&folder, "verify").expect(0, &[]);
    prooftab_in(&folder, "verify coefficients-crate").expect(0, &[]);
    edit(
        &folder,
        "coefficients-crate/Cargo.toml",
        "version = \"",
        "version = \"1",
    );
    prooftab_in(&folder, "verify coefficients-crate").expect(1, &["changed: Cargo.toml"]);
}

#[test]
fn a_dropped_file_is_removed_unless_it_was_edited() {
    let fewer =
        format!("{LIMITS}tables = ['staggered']\ncrate = false\nexports.python = '{HEADER}'");
    for path in [
        "data/replacement.csv",
        "coefficients-crate/src/lib.rs",
        "prooftab.py",
    ] {
        let folder = shipped(PLANT);
        write(&folder, FILE, &fewer);
        let text = read(&folder, path);
        write(&folder, path, format!("{text}mine"));
        assert_refused(&folder, &[path, "it was edited"]);
        write(&folder, path, text);
        prooftab_in(&folder, "generate").expect(0, &[&format!("Removed ./{path}")]);
        assert!(snapshot(&folder) == snapshot(shipped(&fewer)));
        assert!(!folder.path().join("coefficients-crate").exists());
    }
}

#[test]
fn a_manifest_cannot_have_another_file_removed() {
    let folder = shipped(PLANT);
    let mine = [
        "notes.txt",
        "data/notes.csv",
        "coefficients-crate/src/mine.rs",
    ];
    for path in mine {
        write(&folder, path, "mine");
        edit(
            &folder,
            MANIFEST,
            "[files]\n",
            &format!("[files]\n'{path}' = '{}'\n", sha256("mine")),
        );
    }
    edit(
        &folder,
        MANIFEST,
        "python = \"prooftab.py\"",
        "python = 'notes.txt'",
    );
    prooftab_in(&folder, "generate").expect(0, &[]);
    assert_eq!(mine.map(|path| read(&folder, path)), ["mine"; 3]);
}

#[test]
#[cfg(unix)]
fn no_link_leads_to_a_write_or_a_removal_outside_the_folder() {
    use std::os::unix::fs::symlink;
    let outside = shipped(PLANT);
    let before = snapshot(&outside);
    for (link, target, cause) in [
        (
            "firmware",
            outside.path().join("firmware"),
            "leaves the folder",
        ),
        (
            "prooftab.py",
            outside.path().join("prooftab.py"),
            "leaves the folder",
        ),
        (
            "prooftab.py",
            outside.path().join("absent"),
            "cannot be followed",
        ),
        ("prooftab.py", FILE.into(), "lands on prooftab.toml"),
    ] {
        let folder = with_file(PLANT);
        symlink(target, folder.path().join(link)).unwrap();
        prooftab_in(&folder, "generate").expect(2, &[cause]);
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }
    for part in ["firmware", "coefficients-crate"] {
        let folder = shipped(PLANT);
        fs::remove_dir_all(folder.path().join(part)).unwrap();
        symlink(outside.path().join(part), folder.path().join(part)).unwrap();
        write(&folder, FILE, format!("{LIMITS}crate = false"));
        assert_refused(&folder, &["behind a link"]);
    }
    assert!(snapshot(&outside) == before);
}

#[test]
#[ignore = "needs Python"]
fn the_checker_reads_the_exports_and_the_self_tests() {
    checker(&shipped(PLANT)).expect(0, &[" 0 differences", "VBA"]);
    checker(&shipped(
        "max-channels = 1\nexhaustive = 0\ntables = []\ncrate = false\nexports.c = 'a.h'",
    ))
    .expect(0, &[]);
    let reference = "coefficients-crate/src/reference.rs";
    for (path, from, to, entry) in [
        (
            HEADER,
            "0.8888888888888888",
            "0.8888888888888887",
            "STAGGERED[7]",
        ),
        ("prooftab.py", "\"8/9\",", "\"7/9\",", "EXACT_STAGGERED[7]"),
        (
            "web/prooftab.mjs",
            "0.8888888888888888, ",
            "",
            "STAGGERED[7]",
        ),
        (HEADER, "0.00438,", "0.00437,", "REFERENCE_PFD[2]"),
        (reference, "0.00438,", "0.00437,", "REFERENCE_PFD[2]"),
        (reference, "730.0,", "731.0,", "REFERENCE_PFD[0]"),
        (
            reference,
            "u32; 13] = [\n    ",
            "u32; 13] = [\n    1",
            "CHECKSUMS[0]",
        ),
        (
            "coefficients-crate/src/tables.rs",
            "MAX_ORDER: usize = 2",
            "MAX_ORDER: usize = 3",
            "MAX_ORDER",
        ),
    ] {
        let folder = shipped(PLANT);
        forge_in(&folder, path, from, to);
        checker(&folder).expect(1, &[&format!("{path}: "), entry]);
    }
}

#[test]
fn a_folder_made_without_the_file_records_no_choices() {
    assert!(!read(generated(TINY), MANIFEST).contains("choices"));
}
