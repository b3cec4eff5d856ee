//! The tests that span packages. They are one program, so that they are linked once.

mod assembly;
mod build_script;
mod coefficients;
mod common;
mod consumers;
mod cut_set;
mod damage;
mod exports;
mod group;
mod installation;
mod released_crate;
mod report;
mod schedules;
mod self_test;
mod standalone;
mod vba;
mod workbook;
mod zero_cost;
