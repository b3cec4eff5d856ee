//! Text and paths for a terminal.

use std::borrow::Cow;
use std::path::Path;

/// `text` with each character that could steer a terminal written out as `\u001b`, as in JSON.
/// Line feeds stay.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        (c.is_control() && c != '\n')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let may_start_one =
        |byte: u8| ((byte < b' ') & (byte != b'\n')) | matches!(byte, 0x7f | 0xc2 | 0xe2);
    // Without a branch, this loop is vectorised.
    let is_plain = text
        .bytes()
        .fold(true, |all, byte| all & !may_start_one(byte));
    if is_plain || !text.contains(steers) {
        return text.into();
    }
    text.chars()
        .map(|c| {
            if steers(c) {
                format!("\\u{:04x}", u32::from(c))
            } else {
                c.into()
            }
        })
        .collect()
}

/// `path` with `/` between its parts, which every system accepts and the manifest uses.
pub fn shown(path: &Path) -> String {
    let text = path.to_string_lossy();
    if cfg!(windows) {
        with_slashes(&text)
    } else {
        text.into_owned()
    }
}

/// A resolved path on Windows has a prefix that works only with backslashes.
fn with_slashes(path: &str) -> String {
    path.replacen(r"\\?\UNC\", r"\\", 1)
        .trim_start_matches(r"\\?\")
        .replace('\\', "/")
}

#[test]
fn a_windows_path_gets_one_kind_of_separator() {
    assert_eq!(
        with_slashes(r".\data/staggered.csv"),
        "./data/staggered.csv"
    );
    assert_eq!(with_slashes(r"\\?\C:\tables\data"), "C:/tables/data");
    assert_eq!(
        with_slashes(r"\\?\UNC\server\share\x.h"),
        "//server/share/x.h"
    );
}
