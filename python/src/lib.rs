//! The calculator's library for Python. It holds no arithmetic.
//!
//! `keywords` reads a call's arguments, `calls` passes them to the library, and this file runs that
//! without the interpreter's lock.

mod calls;
mod keywords;

use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use prooftab_calc::batch::Contents;
use prooftab_calc::{Error, command};
use prooftab_sheets::Cell;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rayon::{ThreadPool, ThreadPoolBuilder};

use self::calls::Outcome;
use self::keywords::Keywords;

/// A result as JSON, and its notes.
type Returned = (String, Vec<String>);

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

fn bug<T>(_: T) -> PyErr {
    PyRuntimeError::new_err("prooftab-calc has a bug: please report it with this input")
}

fn value_error(error: Error) -> PyErr {
    PyValueError::new_err(match error.input {
        Some(input) => format!("{}: {}", input.replace('-', "_"), error.message),
        None => error.message,
    })
}

/// Does `work` without the interpreter's lock. A panic would pass `except Exception`, so it becomes
/// an error.
fn detached<T: Send>(python: Python, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    let pool = pool_after_a_fork()?;
    let in_the_pool = || match pool {
        Some(pool) => pool.install(work),
        None => work(),
    };
    python
        .detach(|| catch_unwind(AssertUnwindSafe(in_the_pool)))
        .map_err(bug)
}

/// The same on another thread, so that Ctrl-C ends the wait. The work then stops at its next call of
/// the function that it is given, or else runs out unseen.
fn interruptible<T: Send + 'static>(
    python: Python,
    work: impl FnOnce(&(dyn Fn() + Sync)) -> T + Send + 'static,
) -> PyResult<T> {
    const PATIENCE: Duration = Duration::from_millis(50);
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let seen = is_abandoned.clone();
    let pause = move || {
        if seen.load(Ordering::Relaxed) {
            resume_unwind(Box::new(()));
        }
    };
    let pool = pool_after_a_fork()?;
    let (sender, receiver) = channel();
    std::thread::Builder::new()
        .stack_size(8 << 20)
        .spawn(move || {
            let result = match pool {
                Some(pool) => pool.install(|| work(&pause)),
                None => work(&pause),
            };
            sender.send(result).ok();
        })?;
    python.detach(move || {
        loop {
            match receiver.recv_timeout(PATIENCE) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Disconnected) => return Err(bug(())),
                Err(RecvTimeoutError::Timeout) => {
                    // A daemon thread can outlive the interpreter.
                    let has_ended = || Err(PyRuntimeError::new_err("Python is shutting down"));
                    Python::try_attach(|python| python.check_signals())
                        .unwrap_or_else(has_ended)
                        .inspect_err(|_| is_abandoned.store(true, Ordering::Relaxed))?
                }
            }
        }
    })
}

/// Writes the files of an `outcome`.
fn finish(outcome: prooftab_calc::Result<Outcome>) -> PyResult<Returned> {
    let Outcome {
        json,
        mut notes,
        files,
    } = outcome.map_err(value_error)?;
    for (file, content) in files {
        notes.extend(file.save(&content).map_err(value_error)?);
    }
    Ok((json, notes))
}

#[pyfunction]
fn pfd(python: Python, given: Keywords) -> PyResult<Returned> {
    finish(match calls::may_be_slow(&given) {
        true => interruptible(python, move |_| calls::pfd(&given))?,
        false => detached(python, || calls::pfd(&given))?,
    })
}

#[pyfunction]
fn batch(python: Python, given: Keywords, path: PathBuf, list: Option<List>) -> PyResult<Returned> {
    let contents = list.map(List::into_contents);
    finish(interruptible(python, move |_| {
        calls::batch(&given, path, contents)
    })?)
}

#[pyfunction]
fn estimate(python: Python, given: Keywords) -> PyResult<Returned> {
    finish(detached(python, || calls::estimate(&given))?)
}

#[pyfunction]
fn repair(python: Python, given: Keywords) -> PyResult<Returned> {
    finish(interruptible(python, move |pause| {
        calls::repair(&given, pause)
    })?)
}

#[pyfunction(name = "main")]
fn run_command(python: Python, words: Vec<OsString>) -> PyResult<u8> {
    python
        .detach(|| catch_unwind(|| command::main(words)))
        .map_err(bug)
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(pfd, module)?)?;
    module.add_function(wrap_pyfunction!(batch, module)?)?;
    module.add_function(wrap_pyfunction!(estimate, module)?)?;
    module.add_function(wrap_pyfunction!(repair, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)
}
