//! All that can be said of a table or a list, and its English. No logic reads that.
//!
//! A text that starts with a space goes on from its place, and any other follows a colon.

use std::fmt;

use itertools::Itertools;
use prooftab_sheets::HEADER_WITHIN;

use super::vocabulary::Subject;
use crate::base::{self, FindingKind, quoted};
use crate::field::Input;
use crate::{Error, Voting, function};

pub type Finding = base::Finding<Kind>;
pub type Findings = base::Findings<Kind>;

/// Where a refusal of a list's shape points to.
const EXAMPLE: &str = "The list in calculator/examples/plant.csv shows a shape that can be read";
const LEAVE_OUT: &str = "To leave it out of the result, choose the other sheets with --sheet";

#[derive(Clone, Debug, thiserror::Error)]
pub enum Kind {
    #[error(transparent)]
    File(#[from] prooftab_sheets::Kind),
    #[error(transparent)]
    Function(#[from] function::Kind),

    // Tables.
    #[error(
        "found no header in the first {HEADER_WITHIN} rows. It needs the columns `function`, \
         `voting`, `lambda-du` and `interval`, or `function` and `pfd`. {EXAMPLE}"
    )]
    NoList,
    #[error(
        "found no header in the first {HEADER_WITHIN} rows. It needs the columns `time` and \
         `rate`"
    )]
    NoCurve,
    #[error("it contains a second curve: keep one")]
    SecondCurve,
    #[error(" has {}", quoted(.0))]
    Seen(Vec<String>),
    #[error(
        " has {}, and {}. Rename a column, or give --column HEADER=NAME or --default NAME=VALUE",
        quoted(headers), missing.iter().map(|input| format!("no column `{input}`")).join(", ")
    )]
    Lacks {
        headers: Vec<String>,
        missing: Vec<Input>,
    },
    #[error(" contains votings or rates of functions, but has no complete header. {LEAVE_OUT}")]
    HalfAList,
    #[error(
        "its headers run down the first column, and must run along a row: copy the table, and \
         paste it with Transpose. {EXAMPLE}"
    )]
    Transposed,
    #[error(
        " has no column `function`, and no title names one. {}Or write `SIF No.: …` above the \
         header, or give --default function=NAME if it is all one function. {LEAVE_OUT}. \
         {EXAMPLE}",
        nameless_fix(outline.as_deref(), unknown, *banner)
    )]
    Nameless {
        outline: Option<String>,
        unknown: Vec<String>,
        /// The line of a row that is one merged text.
        banner: Option<usize>,
    },
    #[error("there is no row below the header: add one for each device or voted group")]
    NoRows,
    #[error(
        "`{0}` may belong to the last subsystem or to all of them: merge that subsystem's name \
         over its own columns, or move this one before the first. {EXAMPLE}"
    )]
    Trailing(String),
    #[error(
        "the subsystems are side by side, but `{0}` has no rate and no pfd: give its columns \
         the name of their subsystem, or no name if they apply to all. {EXAMPLE}"
    )]
    EmptySubsystem(String),
    #[error(
        "the subsystems are side by side, and `{header}` names none, though {input} is given \
         for each: name its subsystem. If it is the function's total, call it `Total PFD`. \
         {EXAMPLE}"
    )]
    Unplaced { header: String, input: Input },

    #[error(
        "`{0}` appears once, and the subsystems are side by side, so it may belong to only one of them: \
         put that subsystem's name before the header, and give each other subsystem its own voting column"
    )]
    LoneVoting(String),
    #[error(
        "`{0}` names no subsystem, so all of them were credited with partial tests. If only one has \
         those tests, the result is too low: put that subsystem's name before the header"
    )]
    SharedPartialTest(String),
    #[error("the rows are {0}")]
    Roles(super::Tally),

    // Maps.
    #[error(
        "To say what each column is, run `prooftab-calc map LIST --out MAP.toml`, complete that \
         file, and give it with --map."
    )]
    MapAdvice,
    #[error(
        "the map does not name `{0}`: add it under [columns], as an input, \"remark\" or \"ignore\""
    )]
    Unnamed(String),
    #[error(
        "`{header}` is still \"?\" on line {line} of the map: give its input, \"remark\" or \"ignore\""
    )]
    Undecided { header: String, line: usize },
    #[error(
        "line {line} of the map takes {input} from `{key}`, and the list has no such column: \
         correct its header or its sheet, or remove the entry"
    )]
    LostColumn {
        key: String,
        line: usize,
        input: Input,
    },
    #[error(
        "line {line} of the map is for the sheet `{sheet}`, and the list has no such sheet: correct \
         its name, or remove that section"
    )]
    LostSheet { sheet: String, line: usize },
    #[error(
        "the map takes {input} from `{key}`, and this table has no such column: add it, give a \
         default, or move that entry to the sections of the sheets that have it"
    )]
    ColumnGone { key: String, input: Input },
    #[error(
        "the map names this column by its letters, but its header `{header}` is that of {input}. If \
         the columns have not moved, name it by its header"
    )]
    OtherHeader { header: String, input: Input },
    #[error("the map's entry for `{0}` was not used")]
    IdleEntry(String),
    #[error("the list was read by a map, whose SHA-256 is {0}")]
    MapUsed(String),
    #[error(" was not read, as the map ignores it")]
    IgnoredSheet,
    #[error("the map ignores {}, whose cells were not checked", .0.iter().map(|it| format!("`{it}`")).join(", "))]
    IgnoredColumns(Vec<String>),
    #[error("the map skips {} {}", if .0.len() > 1 { "lines" } else { "line" }, .0.iter().join(", "))]
    Skipped(Vec<usize>),
    #[error("the map skips every device of `{0}`, so it has no result")]
    WhollySkipped(String),
    #[error("the map skips every row: check its [skip] section")]
    AllSkipped,

    // Columns.
    #[error(
        "{input} appears twice, as `{first}` and `{second}`: remove one, or put # before it to \
         leave it out"
    )]
    Twice {
        input: Input,
        first: String,
        second: String,
    },
    #[error(
        "`{header}` is not a known column, and may contain an input, such as `{sample}` on line \
         {line}. {fix}"
    )]
    UnknownColumn {
        header: String,
        sample: String,
        line: usize,
        fix: Fix,
    },
    #[error(
        "`{header}` is not a known column, as `{unit}` is not a known unit of {input}: {}",
        input.holds().unit_advice()
    )]
    UnknownHeaderUnit {
        header: String,
        unit: String,
        input: Input,
    },
    #[error("`{unit}` is not a known unit of {input}: {}", input.holds().unit_advice())]
    UnknownUnit { unit: String, input: Input },
    #[error("{input} is in `{unit}` and in `{other}`: keep one")]
    TwoUnits {
        input: Input,
        unit: String,
        other: String,
    },
    #[error("`{sample}` is in a column with no name. {fix}")]
    Unheaded { sample: String, fix: Fix },
    #[error(
        "`{sample}` is in the column `{header}`, which was not read. If it is an input, give it a \
         column of its own"
    )]
    FigureInRemarks { header: String, sample: String },
    #[error(
        "the name `{0}` may contain a count of devices, which was not read. If so, give it in a \
         `quantity` column"
    )]
    CountInName(String),
    #[error("{input} has no unit, so it was read in hours and not in {unit}: give its unit")]
    UnitStopsShort { input: Input, unit: String },
    #[error(
        "`{0}` may contain a unit, but was taken as a title. If so, put the unit in the header"
    )]
    UnitInTitle(String),
    #[error("{number} is shown with `{unit}`, which is not a known unit and was ignored")]
    UnknownShownUnit { number: String, unit: String },
    #[error("{0} was read as a decimal: if the mark is a thousands separator, remove it")]
    MayPartThousands(String),
    #[error("`{text:.40}` is not a value of {input}, and was taken as unknown")]
    UnknownTrait { text: String, input: Input },
    #[error("read {}", .0.iter().join(", "))]
    Read(Vec<super::reading::Reading>),
    #[error("ignored {} in the calculation", quoted(.0))]
    PassedOver(Vec<String>),

    // Flags.
    #[error("a flag names the column `{0}`, and no header has it: check its spelling")]
    IdleFlag(String),
    #[error(
        "a flag names the column {0}, which has a different header in each of these tables: name it \
         by its header, or choose one sheet with --sheet"
    )]
    AmbiguousLetter(String),
    #[error(" has the column {0}, so --default {0} was not used there")]
    IdleDefault(Input),
    #[error(
        "--certificate `{0}` was not used, as no row without figures has that name. It adds no \
         row of its own"
    )]
    IdleCertificate(String),

    // What is not counted.
    #[error(" has no known header and no figures, and was not read")]
    EmptySheet,
    #[error(
        " was not counted, though its line {line} looks like data ({sample}). Put that in the \
         list's own columns. {LEAVE_OUT}"
    )]
    UncountedSheet { line: usize, sample: String },
    #[error(
        " may contain figures from certificates, but was not counted: give it the columns \
         `function` and `pfd`. {LEAVE_OUT}"
    )]
    UncountedCertificates,
    #[error(
        " has no rates. It was read as a sheet of results, and was not counted: choose the sheets \
         with --sheet"
    )]
    TakenAsResults,
    #[error(
        " has no rates. It was read as a sheet of certificates, and was counted: choose the sheets \
         with --sheet"
    )]
    TakenAsCertificates,
    #[error(
        "`{label}` = {value} is outside the table, and was not used. If it should be, put \
         it in a column, or give --default {input}=VALUE"
    )]
    Unused {
        label: String,
        value: String,
        input: Input,
    },
    #[error("{0} is outside the table, and was not counted. If it is a device, give it a row")]
    UncountedFigure(String),
    #[error(" looks like data, but has only notes and was not counted")]
    OnlyNotes,
    #[error(
        "`{0:.40}` has no figures, and was not counted. If it is a device, give its rates or its pfd"
    )]
    NoFigures(String),
    #[error("`{0:.40}` was taken as a heading")]
    Heading(String),
    #[error("`{0:.40}` was taken as a footer")]
    Footer(String),
    #[error(" is a register, and gave functions their targets")]
    Register,
    #[error(
        "`{header}` looks like data, such as `{sample}`, but a register gives only targets and \
         demand modes. Put that in the list's own columns, or give --ignore, and the result will \
         leave that column out"
    )]
    FigureInRegister { header: String, sample: String },
    #[error(
        "the register has a function that no device has, such as `{0}`: check its spelling, or \
         add its devices"
    )]
    NoDevices(String),

    // Contradictions.
    #[error(
        " has no coverage, though other rows have less than 100%. It was taken as 100%: fill it in, \
         or give --default coverage=100%"
    )]
    BlankCoverage,
    #[error(
        "it has no demand mode, though other functions are in high demand. It was taken as low \
         demand: write low or high"
    )]
    BlankMode,
    #[error("an HFT of {hft} contradicts the voting {voting}, which was used: correct one of them")]
    LowTolerance { hft: usize, voting: Voting },
    #[error(
        "`{text:.60}` names {tags} devices, and the row counts {devices}: give its quantity, or correct \
         its voting"
    )]
    MoreTags {
        text: String,
        tags: usize,
        devices: usize,
    },
    #[error(
        " is marked `{0:.40}`, but was counted: remove the row, or leave it out with a map's [skip]"
    )]
    Deleted(String),
    #[error(
        "`{header}` was not read, but each of its cells is a value of {input}. If it is that input, \
         give --column '{header}={input}'. If not, give --ignore '{header}'"
    )]
    WordsOfAnInput { header: String, input: Input },
    #[error(
        "`{0:.60}` is stricter than the function's target, and was not used: correct one of them"
    )]
    StricterTarget(String),

    // Devices.
    #[error(
        "`{0}` may be {0}0, which a spreadsheet stores as the number {0}. If so, two functions were \
         counted as one: format the column as text, and enter the name again"
    )]
    LostZero(String),
    #[error("`{0}` was read as a continuation of the earlier rows with that name")]
    Sequel(String),
    #[error(
        " has no rates, so the merged figure above counts again for it. If it should not, \
         remove the row"
    )]
    MergedCertificate,
    #[error(
        "`{name}` has a quantity of {quantity} in {channels} channels, but its figure counts \
         once: check that it is for all of them"
    )]
    CertificateOfFewer {
        name: String,
        quantity: usize,
        channels: usize,
    },
    #[error(
        "`{0}` is a certificate, which counts in series and not in one leg: give its rates to \
         have it voted"
    )]
    CertificateInALeg(String),
    #[error("{0}. The row was counted as one device in each channel")]
    DoubtfulQuantity(String),
    #[error(
        "under redundant votings, one has a quantity of 1 and the other more, so the list may count per channel or in total: in each row, give the total for all channels"
    )]
    MixedQuantities,
}

impl Kind {
    /// Whether it is about what the columns are.
    pub fn needs_a_map(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            NoList
                | Seen(_)
                | Lacks { .. }
                | HalfAList
                | Nameless { .. }
                | Trailing(_)
                | EmptySubsystem(_)
                | Unplaced { .. }
                | LoneVoting(_)
                | Twice { .. }
                | UnknownColumn { .. }
                | UnknownHeaderUnit { .. }
                | UnknownUnit { .. }
                | Unheaded { .. }
                | Function(function::Kind::NoColumn { .. })
        )
    }
}

impl From<Error> for Kind {
    fn from(error: Error) -> Self {
        function::Kind::Value(error).into()
    }
}

impl FindingKind for Kind {
    /// A wrong guess of the encoding turns λ into another letter.
    fn may_explain_errors(&self) -> bool {
        matches!(self, Self::File(prooftab_sheets::Kind::GuessedEncoding))
    }
}

/// What a user can do about a column that was not read.
#[derive(Clone, Debug)]
pub struct Fix {
    pub subject: Subject,
    /// The column as a flag can name it: by its header, or by its letters.
    pub column: String,
    pub hint: Option<Input>,
    /// Whether the hint must be given a unit.
    pub needs_a_unit: bool,
}

impl fmt::Display for Fix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            subject,
            column,
            hint,
            needs_a_unit,
        } = self;
        if *subject == Subject::Curve {
            return write!(
                f,
                "Call it `time` or `rate`, or put # before its name if it is a note"
            );
        }
        match hint {
            Some(input) if *needs_a_unit => write!(
                f,
                "If it is {input}, give --column '{column}={input} (UNIT)' with its unit, such as months"
            )?,
            Some(input) => write!(f, "If it is {input}, give --column '{column}={input}'")?,
            None => write!(
                f,
                "If it is an input, rename it, or give --column HEADER=NAME"
            )?,
        }
        write!(
            f,
            ". If not, give --ignore '{column}', and the result will leave that column out"
        )
    }
}

fn nameless_fix(outline: Option<&str>, unknown: &[String], banner: Option<usize>) -> String {
    if let Some(line) = banner {
        return format!(
            "The merged rows, such as line {line}, seem to name the functions: put those names in a column. "
        );
    }
    match outline {
        Some(letters) => format!(
            "Column {letters} contains outline numbers: if they number the devices, give --column \
             {letters}=item. "
        ),
        None if unknown.is_empty() => "Add that column. ".to_owned(),
        None => format!(
            "If it is one of {}, give --column HEADER=function, and name any subsystem or tag column in the same way. ",
            quoted(unknown)
        ),
    }
}
