//! A sign of life during long work, on a terminal only.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{LazyLock, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(100);

/// Standard error has one last line, so there is one bar.
static BAR: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);
static SHOWN: Mutex<bool> = Mutex::new(false);

/// Counts finished work on the last line of the terminal, until it is dropped.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    /// Starts counting, towards `total` where that is known.
    pub fn start(message: &str, total: Option<u64>) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let template = match total {
            Some(_) => "{spinner} {elapsed} {human_pos}/{human_len} {wide_msg}",
            None => "{spinner} {elapsed} {human_pos} {wide_msg}",
        };
        BAR.reset();
        BAR.set_style(ProgressStyle::with_template(template).expect("the template is fixed"));
        BAR.set_length(total.unwrap_or(u64::MAX));
        BAR.set_message(message.to_owned());
        let (stop, stopped) = mpsc::channel();
        let ticker = thread::Builder::new().spawn(move || {
            let waited = |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if waited(PATIENCE) {
                show(true);
                while waited(TICK) {
                    BAR.tick();
                }
                BAR.finish_and_clear();
                show(false);
            }
        });
        Self(ticker.ok().map(|ticker| (stop, ticker)))
    }

    /// Counts `steps` more.
    pub fn advance(&self, steps: u64) {
        if self.0.is_some() {
            BAR.inc(steps);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.0.take() {
            drop(stop);
            let _ = ticker.join();
        }
    }
}

/// Says what the work is at, beside the count.
pub fn say(message: String) {
    BAR.set_message(message);
}

fn show(visible: bool) {
    if let Ok(mut shown) = SHOWN.lock() {
        *shown = visible;
        BAR.set_draw_target(if visible {
            ProgressDrawTarget::stderr()
        } else {
            ProgressDrawTarget::hidden()
        });
    }
}

/// Runs `write` with the bar out of the way.
pub fn suspend<T>(write: impl FnOnce() -> T) -> T {
    let shown = SHOWN.lock();
    match shown.as_deref() {
        Ok(true) => BAR.suspend(write),
        _ => write(),
    }
}
