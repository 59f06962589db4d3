//! Runs the library on a thread of its own, while the caller's thread waits without the GIL.
//!
//! The caller's thread watches for Ctrl-C, and runs every Python function that the work calls. So
//! those need not be thread-safe, and no other thread ever touches the interpreter.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use histdet::claims::Fault;
use histdet::{Limits, Options};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::errors::{Outcome, Raise};

const SIGNAL_CHECKS: Duration = Duration::from_millis(50);
/// As much as the command line's main thread has.
const STACK: usize = 8 << 20;

/// The keyword arguments that set limits.
pub type Bounds = BTreeMap<String, Option<f64>>;

type Errand = Box<dyn FnOnce(Python<'_>) -> PyResult<()> + Send>;

/// What the work gets from its caller.
#[derive(Clone)]
pub struct Caller {
    /// The limits on size, which also end the work once nobody waits for it.
    pub sizes: Limits,
    pub timeout: Option<Duration>,
    pub stop: Arc<AtomicBool>,
    /// `None` says that the work is done.
    errands: Sender<Option<Errand>>,
}

impl Caller {
    /// The solver's options, with a clock that starts now.
    pub fn options(&self) -> Options {
        self.timeout
            .into_iter()
            .fold(self.sizes.clone(), Limits::with_timeout)
            .into()
    }

    /// Runs `errand` on the caller's thread. An exception ends the whole call.
    pub fn ask<T: Send + 'static>(
        &self,
        errand: impl FnOnce(Python<'_>) -> PyResult<T> + Send + 'static,
    ) -> Result<T, Fault> {
        let (reply, answer) = mpsc::channel();
        let _ = self.errands.send(Some(Box::new(move |py| {
            let _ = reply.send(errand(py)?);
            Ok(())
        })));
        answer
            .recv()
            .map_err(|_| Fault::Abort("the caller has left".into()))
    }
}

pub fn seconds(seconds: f64) -> Outcome<Duration> {
    Duration::try_from_secs_f64(seconds)
        .map_err(|_| Raise::argument(format!("{seconds} is no number of seconds")))
}

fn limits(bounds: &Bounds) -> Outcome<(Limits, Option<Duration>)> {
    let (mut limits, mut timeout) = (Limits::default(), None);
    for (name, &value) in bounds {
        let field = match name.as_str() {
            "timeout" => {
                timeout = value.map(seconds).transpose()?;
                continue;
            }
            "max_states" => &mut limits.states,
            "max_letters" => &mut limits.letters,
            "max_transitions" => &mut limits.transitions,
            "max_nesting" => &mut limits.nesting,
            "max_game_size" => &mut limits.game_size,
            "max_input_bytes" => &mut limits.input_bytes,
            "max_formula_steps" => &mut limits.formula_steps,
            _ => {
                return Err(
                    PyTypeError::new_err(format!("unexpected keyword argument '{name}'")).into(),
                );
            }
        };
        *field = value.map_or(*field, |value| value as u64);
    }
    Ok((limits, timeout))
}

pub fn run<T: Send + 'static>(
    py: Python<'_>,
    bounds: &Bounds,
    work: impl FnOnce(&Caller) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let (sizes, timeout) = limits(bounds)?;
    let stop = Arc::new(AtomicBool::new(false));
    let (errands, mut inbox) = mpsc::channel();
    let caller = Caller {
        sizes: sizes.with_stop(stop.clone()),
        timeout,
        stop: stop.clone(),
        errands,
    };
    let worker = thread::Builder::new().stack_size(STACK).spawn(move || {
        let result = catch_unwind(AssertUnwindSafe(|| work(&caller)));
        let _ = caller.errands.send(None);
        result
    });
    let worker = worker.map_err(PyErr::from)?;
    loop {
        let inbox = &mut inbox;
        let served = match py.detach(move || inbox.recv_timeout(SIGNAL_CHECKS)) {
            Ok(None) => break,
            Ok(Some(errand)) => errand(py),
            Err(_) => Ok(()),
        };
        if let Err(error) = served.and_then(|()| py.check_signals()) {
            // The work ends by itself when it next looks at the clock.
            stop.store(true, Ordering::Relaxed);
            return Err(error.into());
        }
    }
    match worker.join() {
        Ok(Ok(result)) => result,
        _ => Err(Raise::internal("a panic")),
    }
}
