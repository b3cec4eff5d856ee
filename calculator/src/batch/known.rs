//! The columns of a list of safety functions, and their usual names.

use crate::columns::{Kind, Known};

const fn column(name: &'static str, kind: Kind, also: &'static str) -> Known {
    Known { name, kind, also }
}

#[rustfmt::skip]
pub static KNOWN: [Known; 37] = [
    column("function", Kind::Name, "sif sifno sifnr sifnumber sifid siftag safetyfunctionno safetyfunctionnumber safetyfunctionid"),
    column("voting", Kind::Word, "architecture configuration moon votingarchitecture votingconfiguration"),
    column("lambda-du", Kind::Rate, "du dangerousundetected dangerousundetectedrate dangerousundetectedfailurerate"),
    column("interval", Kind::Time, "prooftestinterval testinterval ti t1 pti"),
    column("beta", Kind::Share, "betafactor"),
    column("lambda-dd", Kind::Rate, "dd dangerousdetected dangerousdetectedrate dangerousdetectedfailurerate"),
    column("lambda-s", Kind::Rate, "safefailurerate"),
    column("mttr", Kind::Time, "meantimetorepair meantimetorestoration meantimetorestore"),
    column("beta-d", Kind::Share, "betadfactor"),
    column("beta-r", Kind::Share, ""),
    column("coverage", Kind::Share, "prooftestcoverage ptc cpt"),
    column("mission", Kind::Time, "missiontime lifetime usefullife usefullifetime"),
    column("partial-interval", Kind::Time, "pstinterval pvstinterval partialtestinterval partialstrokeinterval partialstroketestinterval"),
    column("partial-coverage", Kind::Share, "pstcoverage pvstcoverage partialtestcoverage partialstrokecoverage partialstroketestcoverage"),
    column("staggered", Kind::Word, ""),
    column("follow-up", Kind::Word, ""),
    column("phases", Kind::Phases, ""),
    column("lambda-sd", Kind::Rate, "sd safedetected"),
    column("lambda-su", Kind::Rate, "su safeundetected"),
    column("lambda-d", Kind::Rate, ""),
    column("dc", Kind::Share, "diagnosticcoverage"),
    column("pfd", Kind::Share, "pfdavg pfdaverage"),
    column("pfh", Kind::Rate, "pfhd"),
    column("target", Kind::Target(""), ""),
    column("target-sil", Kind::Target("SIL"), "requiredsil siltarget silrequired"),
    column("target-rrf", Kind::Target("RRF"), "requiredrrf rrftarget rrfrequired targetriskreduction requiredriskreduction"),
    column("target-pfd", Kind::Target(""), "requiredpfd pfdtarget pfdrequired targetpfdavg requiredpfdavg pfdavgtarget"),
    column("target-pfh", Kind::Target("/h"), "requiredpfh pfhtarget pfhrequired"),
    column("demand-mode", Kind::Word, "modeofoperation"),
    column("high-demand", Kind::Word, ""),
    column("subsystem", Kind::Name, ""),
    // The function, unless another column is.
    column(LONG_NAME, Kind::Name, "sifname safetyinstrumentedfunction"),
    column("group", Kind::Name, ""),
    column("name", Kind::Name, ""),
    column("tag", Kind::Name, "tags tagno tagnos tagnumber"),
    column("device", Kind::Name, "component"),
    column("model", Kind::Name, "make manufacturer"),
];

pub const LONG_NAME: &str = "safety-function";
/// The columns that name a device, the best first.
pub const DEVICE_NAMES: [&str; 5] = ["group", "name", "tag", "device", "model"];
/// The keys of headers that are notes, though they may hold numbers.
pub const NOTES: [&str; 7] = ["pid", "pidno", "pandid", "service", "reference", "references", "ref"];
/// The columns whose blank cells a default fills. In any other, a blank may mean "as above".
pub const FILLED: [&str; 6] = ["beta", "beta-d", "beta-r", "mttr", "mission", "coverage"];
