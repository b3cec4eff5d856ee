//! Runs the calculator's command for Python. It holds no arithmetic and no grammar of its own.

use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use prooftab_calc::batch::Contents;
use prooftab_calc::command;
use prooftab_sheets::Cell;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rayon::{ThreadPool, ThreadPoolBuilder};

#[derive(FromPyObject)]
enum List {
    Bytes(PyBackedBytes),
    Rows(Vec<Vec<Value>>),
}

#[derive(FromPyObject)]
enum Value {
    Number(f64),
    Text(String),
}

impl List {
    fn into_contents(self) -> Contents {
        let cell = |value| match value {
            Value::Number(number) => Cell::of_number(number),
            Value::Text(text) => Cell::of_text(&text),
        };
        match self {
            Self::Bytes(bytes) => Contents::Bytes(bytes.to_vec()),
            Self::Rows(rows) => Contents::Rows(
                rows.into_iter()
                    .map(|row| row.into_iter().map(cell).collect())
                    .collect(),
            ),
        }
    }
}

/// `None` in the first process that asks, which uses rayon's own threads. A forked one has lost
/// those, and would wait for them for ever, so it gets a pool of its own.
fn pool_after_a_fork() -> PyResult<Option<&'static ThreadPool>> {
    static POOL: Mutex<Option<(u32, Option<&ThreadPool>)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    let (owner, pool) = known.get_or_insert((process, None));
    if *owner != process {
        let threads = ThreadPoolBuilder::new()
            .build()
            .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        *owner = process;
        *pool = Some(Box::leak(Box::new(threads)));
    }
    Ok(*pool)
}

/// Does `work` without the interpreter's lock. A panic would pass `except Exception`, so it becomes
/// an error.
fn detached<T: Send>(python: Python, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    let outcome = python.detach(|| catch_unwind(AssertUnwindSafe(work)));
    outcome.map_err(|_| {
        PyRuntimeError::new_err("prooftab-calc has a bug: please report it with this input")
    })
}

#[pyfunction]
fn json(python: Python, words: Vec<OsString>, list: Option<List>) -> PyResult<String> {
    let work = || command::json(words, list.map(List::into_contents));
    let outcome = match pool_after_a_fork()? {
        Some(pool) => detached(python, || pool.install(work))?,
        None => detached(python, work)?,
    };
    outcome.map_err(|error| PyValueError::new_err(error.to_string()))
}

#[pyfunction(name = "main")]
fn run_command(python: Python, words: Vec<OsString>) -> PyResult<u8> {
    detached(python, || command::main(words))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(json, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)
}
