//! Leads `cargo fmt` to the source of the generated crate, which compiles only beside its tables.

#[cfg(any())]
#[path = "src/lib.rs"]
mod source;
