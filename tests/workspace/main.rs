//! The tests that span packages. They are one program, so that they are linked once.

mod build_script;
mod coefficients;
mod common;
mod damage;
mod exports;
mod group;
mod installation;
mod report;
mod schedules;
mod standalone;
mod vba;
mod workbook;
mod zero_cost;
