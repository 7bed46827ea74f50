//! Starts every worker thread, and keeps a panic from costing more than the piece of work it happened in.
//!
//! This crate is a part of Recto, not an interface of its own.

mod ahead;
mod progress;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

pub use ahead::{Ahead, each_once};
pub use progress::Progress;

/// Keeps work that panics at once, every time, from taking a whole core.
const REST_AFTER_PANIC: Duration = Duration::from_millis(50);

/// Runs `work` on a thread of its own, which ends when `work` returns. After a panic `work` is called
/// again, so it should take its jobs from a queue that outlives the call.
///
/// # Panics
/// If the system refuses a thread.
pub fn start(name: &str, work: impl FnMut() + Send + 'static) -> JoinHandle<()> {
    thread::Builder::new()
        .name(name.into())
        .spawn(|| persist(work))
        .expect("the system has a thread to spare")
}

/// Calls `work` until it returns without a panic.
pub fn persist(mut work: impl FnMut()) {
    while guarded(&mut work).is_err() {
        thread::sleep(REST_AFTER_PANIC);
    }
}

/// [`start`], for work that can be done only once. A panic ends it.
pub fn start_once(name: &str, work: impl FnOnce() + Send + 'static) -> JoinHandle<()> {
    let mut work = Some(work);
    start(name, move || work.take().map_or((), |work| work()))
}

/// Turns a panic into a message, so that the thread lives on and whoever waits for it gets an answer.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        format!("a fault in Recto stopped it: {}", cause.unwrap_or("no cause is known"))
    })
}

/// Locks a mutex even after a panic under it. None of ours is ever left half changed.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lets each version of a text use the pages that the last one freed, which is quicker than faulting in new ones.
/// glibc keeps up to twice the largest block that has been freed; see mallopt(3). This one is never touched.
pub fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    #[test]
    fn a_panic_costs_one_job_and_the_queue_goes_on() {
        let ((jobs, queue), (done, results)) = (mpsc::channel(), mpsc::channel());
        let worker = start("divider", move || queue.iter().for_each(|by: u32| done.send(12 / by).unwrap()));
        [3, 0, 4].into_iter().for_each(|by| jobs.send(by).unwrap());
        drop(jobs);
        worker.join().unwrap();
        assert_eq!(results.iter().collect::<Vec<_>>(), [4, 3]);
    }

    #[test]
    fn work_for_once_is_not_repeated_after_a_panic() {
        assert!(start_once("faulty", || panic!("poisoned")).join().is_ok());
    }
}
