//! The exports' real consumers are in the workspace's own tests.

use tempfile::TempDir;

use crate::{TINY, prooftab, prooftab_in, read, snapshot, write};

#[test]
fn every_run_gives_the_same_bytes() {
    let run = |threads| {
        let folder = TempDir::new().unwrap();
        for target in ["c", "python", "javascript", "xlsx", "vba"] {
            prooftab_in(
                &folder,
                &format!("export {target} --out {target} --threads {threads} {TINY}"),
            )
            .expect(0, &["Checked against"]);
        }
        snapshot(folder)
    };
    let first = run(1);
    // Past the two-second step of a zip file's clock.
    std::thread::sleep(std::time::Duration::from_millis(2100));
    assert!(first.len() == 5 && first == run(3));
}

#[test]
fn the_workbook_passes_an_audit() {
    let folder = TempDir::new().unwrap();
    prooftab_in(&folder, &format!("export xlsx --out book.xlsx {TINY}")).expect(0, &[]);
    let sheets = prooftab::tables::PUBLISHED
        .iter()
        .map(|table| format!("from sheet {}, line 1", table.name))
        .collect::<Vec<_>>();
    prooftab_in(&folder, "audit book.xlsx")
        .expect(0, &sheets.iter().map(String::as_str).collect::<Vec<_>>());
}

#[test]
fn a_bad_place_is_refused_before_any_work() {
    prooftab("export c --exhaustive 40 --out nowhere/prooftab.h")
        .expect(2, &["cannot write in nowhere", "os error"]);
    prooftab("export c --exhaustive 40 --out .").expect(2, &["name a file"]);
}

#[test]
fn a_file_that_we_did_not_write_is_kept() {
    for target in ["c", "python", "javascript", "xlsx", "vba"] {
        let folder = TempDir::new().unwrap();
        let export =
            |limits| prooftab_in(&folder, &format!("export {target} --out sifs -q {limits}"));
        write(&folder, "sifs", "first");
        export(TINY).expect(0, &["kept as sifs.bak"]);
        assert_eq!(
            export("--max-channels 2 --max-order 2").expect(0, &[]).err,
            ""
        );
        let edited = [&snapshot(&folder)["sifs"][..], b"mine"].concat();
        write(&folder, "sifs", &edited);
        export(TINY).expect(0, &["kept as sifs.bak.2"]);
        let files = snapshot(&folder);
        assert!(
            files.len() == 3
                && read(&folder, "sifs.bak") == "first"
                && files["sifs.bak.2"] == edited
        );
    }
}
