//! When two names are the same. Apart, each half of a function would get a total that is too low.

use unicode_normalization::UnicodeNormalization;

/// Words that stand for the name above them.
const DITTOS: [&str; 8] = ["DITTO", "DITO", "DTO", "DO.", "IDEM", "SAME", "ASABOVE", "SAMEASABOVE"];
/// A name is the same with one of these after it.
const SEQUELS: [&str; 6] = ["(CONT)", "(CONT.)", "(CONTD)", "(CONTD.)", "(CONT'D)", "(CONTINUED)"];

/// What is left of a name without its case, its Unicode form, its invisible marks, and its spaces
/// and dashes of any kind. `SIF-1`, `sif 1` and `SIF1` are alike, and `1-2` and `12` are not.
pub fn key(name: &str) -> String {
    let mut key = if name.is_ascii() {
        joined(name.chars().map(|c| typed(c).to_ascii_uppercase()))
    } else {
        joined(
            name.chars()
                .map(typed)
                .nfkd()
                .flat_map(char::to_lowercase)
                .flat_map(char::to_uppercase)
                .map(latin),
        )
    };
    key.truncate(SEQUELS.iter().find_map(|sequel| key.strip_suffix(sequel)).unwrap_or(&key).len());
    key
}

/// Whether `text`, with this [`key`], names something: it has a letter or a digit, and is no ditto.
pub fn is_name(text: &str, key: &str) -> bool {
    // Modifier letters look like quotes.
    key.contains(|c: char| c.is_alphanumeric() && !('\u{2b0}'..='\u{2ff}').contains(&c))
        && !DITTOS.contains(&key)
        && !(key == "DO" && text.contains(is_dash))
}

fn joined(name: impl Iterator<Item = char>) -> String {
    let (mut key, mut parted) = (String::new(), false);
    for c in name {
        if c.is_whitespace() || is_dash(c) {
            parted = true;
        } else if !is_invisible(c) {
            let keeps_apart = parted && c.is_ascii_digit() && key.ends_with(|c: char| c.is_ascii_digit());
            key.extend(keeps_apart.then_some('-').into_iter().chain([c]));
            parted = false;
        }
    }
    key
}

/// One form for each mark that a spreadsheet's autocorrection or another keyboard changes.
fn typed(c: char) -> char {
    match c {
        '`' | '´' | 'ʼ' | '′' | '‘'..='‛' => '\'',
        '″' | '«' | '»' | '“'..='‟' => '"',
        'º' | '˚' => '°',
        _ => c,
    }
}

/// A Greek or Cyrillic capital that looks like a Latin one.
fn latin(c: char) -> char {
    let alike = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧАВЕКМНОРСТХЅІЈ".chars().zip("ABEZHIKMNOPTYXABEKMHOPCTXSIJ".chars());
    alike.into_iter().find(|(other, _)| *other == c).map_or(c, |(_, latin)| latin)
}

/// Unicode's dashes, and what else is typed for one.
fn is_dash(c: char) -> bool {
    "-_֊־᐀᠆⁃−⸗⸚⸺⸻⹀⹝〜〰゠ー─━˗➖".contains(c) || ('\u{2010}'..='\u{2015}').contains(&c)
}

/// Control characters, and Unicode's default-ignorable code points.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(
            u32::from(c),
            0xad | 0x34f | 0x61c | 0x115f | 0x1160 | 0x17b4 | 0x17b5 | 0x180b..=0x180f | 0x200b..=0x200f | 0x202a..=0x202e
            | 0x2060..=0x206f | 0x2800 | 0x3164 | 0xfe00..=0xfe0f | 0xfeff | 0xfff0..=0xfffb | 0x1d173..=0x1d17a
            | 0xe0000..=0xe0fff
        )
}
