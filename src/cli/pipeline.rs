//! Works on a stream with as many threads as it can keep busy, and delivers results in order.
//!
//! Each worker takes an item, hires another worker if there may be more, does the work, and then
//! delivers all the results that are next in line. So a single item starts no thread, and a result
//! never waits for input that has yet to arrive.

use std::collections::BTreeMap;
use std::iter::{Enumerate, Peekable};
use std::num::NonZero;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope};

/// How many results may wait behind a slow one.
const BACKLOG: usize = 1024;
/// The usual size of the main thread's stack, so that no result depends on its thread.
const STACK: usize = 8 << 20;

/// How much may happen at once.
#[derive(Clone, Copy)]
pub struct Parallelism {
    /// The most threads; by default, one for each core.
    pub threads: Option<NonZero<usize>>,
    /// Whether the next item may be long in coming, so that looking ahead would hold up this one.
    pub may_wait: bool,
}

/// Calls `deliver` on the result of `work` for each item, in order, until it fails.
pub fn run<I: Iterator<Item: Send> + Send, R: Send, E: Send>(
    items: I,
    parallelism: Parallelism,
    work: impl Fn(I::Item) -> R + Sync,
    deliver: impl FnMut(R) -> Result<(), E> + Send,
) -> Result<(), E> {
    let pipeline = Pipeline {
        feed: Mutex::new(Feed {
            items: items.fuse().enumerate().peekable(),
            parallelism,
            workers: 1,
        }),
        work,
        line: Mutex::new(Line {
            waiting: BTreeMap::new(),
            next: 0,
            deliver,
            outcome: Ok(()),
        }),
        moved: Condvar::new(),
    };
    thread::scope(|scope| pipeline.serve(scope));
    let line = pipeline.line.into_inner();
    line.unwrap_or_else(PoisonError::into_inner).outcome
}

struct Pipeline<I: Iterator, W, R, D, E> {
    feed: Mutex<Feed<I>>,
    work: W,
    line: Mutex<Line<R, D, E>>,
    moved: Condvar,
}

struct Feed<I: Iterator> {
    items: Peekable<Enumerate<I>>,
    parallelism: Parallelism,
    workers: usize,
}

struct Line<R, D, E> {
    waiting: BTreeMap<usize, R>,
    next: usize,
    deliver: D,
    outcome: Result<(), E>,
}

impl<I: Iterator> Feed<I> {
    fn hires(&mut self) -> bool {
        let Parallelism { threads, may_wait } = &mut self.parallelism;
        let is_full = threads.is_some_and(|threads| self.workers >= threads.get());
        if is_full || !(*may_wait || self.items.peek().is_some()) {
            return false;
        }
        let cores = || thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
        let hires = self.workers < threads.get_or_insert_with(cores).get();
        self.workers += usize::from(hires);
        hires
    }
}

impl<I, W, R, D, E> Pipeline<I, W, R, D, E>
where
    I: Iterator<Item: Send> + Send,
    W: Fn(I::Item) -> R + Sync,
    R: Send,
    D: FnMut(R) -> Result<(), E> + Send,
    E: Send,
{
    fn serve<'scope>(&'scope self, scope: &'scope Scope<'scope, '_>) {
        loop {
            let mut feed = lock(&self.feed);
            let Some((number, item)) = feed.items.next() else {
                return;
            };
            if feed.hires() {
                // If the system has no thread to give, the present ones do the work.
                let builder = thread::Builder::new().stack_size(STACK);
                let _ = builder.spawn_scoped(scope, || self.serve(scope));
            }
            drop(feed);
            if !self.hand_in(number, (self.work)(item)) {
                return;
            }
        }
    }

    /// Returns whether to go on.
    fn hand_in(&self, number: usize, result: R) -> bool {
        let mut guard = lock(&self.line);
        let line = &mut *guard;
        line.waiting.insert(number, result);
        while line.outcome.is_ok()
            && let Some(result) = line.waiting.remove(&line.next)
        {
            line.next += 1;
            line.outcome = (line.deliver)(result);
        }
        self.moved.notify_all();
        let is_long =
            |line: &mut Line<R, D, E>| line.outcome.is_ok() && line.waiting.len() > BACKLOG;
        let line = self.moved.wait_while(guard, is_long);
        line.is_ok_and(|line| line.outcome.is_ok())
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
