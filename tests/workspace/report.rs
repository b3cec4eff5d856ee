//! The page of `batch --report`.

use prooftab_calc::batch;
use tempfile::TempDir;

use crate::common::{browse, run, shell};

const MARKUP: &str = "</td><script>document.title='run'</script><img src=x> &amp; 'a'";

/// A folder with the `page.html` of a sheet of these rows, and that page.
fn page(rows: &str) -> (TempDir, String) {
    let folder = TempDir::new().unwrap();
    let sheet = folder.path().join("list.csv");
    std::fs::write(
        &sheet,
        format!("function,tag,voting,lambda-du,interval,pfd,target\n{rows}"),
    )
    .unwrap();
    let page = batch::evaluate(&sheet).unwrap().report().unwrap();
    std::fs::write(folder.path().join("page.html"), &page).unwrap();
    (folder, page)
}

fn rows() -> String {
    format!(
        "Good,PT,1oo1,1e-7,1y,,SIL2\nGood,PLC,,,,1e-5\n{MARKUP},{MARKUP},1oo1,1e-5,1y,,SIL2\n\
         Claimed,XV,1oo1,1e-6,1y,1e-3\nFree,,,,,1e-3"
    )
}

#[test]
fn it_is_the_same_on_every_run_and_fetches_nothing() {
    let (_, text) = page(&rows());
    assert!(text == page(&rows()).1 && text.matches("<svg").count() == 4);
    assert!(
        ["<script", "<img", "http:", "https:", "url(", "NaN"]
            .iter()
            .all(|part| !text.contains(part))
    );
}

#[test]
fn a_long_list_has_no_plots_and_says_so() {
    let list = |count: usize| {
        page(
            &(0..count)
                .map(|i| format!("F{i},,1oo1,1e-6,1y\n"))
                .collect::<String>(),
        )
        .1
    };
    assert!(list(60).len() < 3_000_000 && !list(1).contains("left out"));
    assert!(
        !list(201).contains("<svg") && list(201).contains("left out, as there are more than 200")
    );
}

#[test]
#[ignore = "needs Chromium and sha256sum"]
fn a_browser_shows_the_verdicts_and_names_as_text() {
    let (folder, _) = page(&rows());
    let reader = "<meta charset=utf-8><iframe src=page.html onload=\"const page = this.contentDocument, \
         rows = [...page.querySelector('tbody').rows]; document.body.textContent = rows.map(row \
         => encodeURIComponent(row.cells[0].innerText) + ' ' + row.cells[8].firstChild.data) + ' \
         ' + page.querySelectorAll('script, img').length\"></iframe>";
    std::fs::write(folder.path().join("reader.html"), reader).unwrap();
    let name = "%3C%2Ftd%3E%3Cscript%3Edocument.title%3D'run'%3C%2Fscript%3E%3Cimg%20src%3Dx%3E%20%26amp%3B%20'a'";
    let shown = browse(&folder, "reader.html");
    assert!(
        shown.contains(&format!(
            "{name} ✗ Missed,Claimed ✗ Claim too low,Good ✓ Met,Free No target 0<"
        )),
        "{shown}"
    );
    assert!(
        browse(&folder, "page.html")
            .contains(&run(&mut shell(&folder, "sha256sum list.csv"))[..64])
    );
}
