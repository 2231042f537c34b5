//! Every calculator survives hostile and random inputs, and answers alike in other units.
//!
//! `SHAY_CALCULATOR=id` tries one calculator. `SHAY_DEPTH=n` tries every field of every case and `n` times
//! as many random inputs. `SHAY_SEED=n` draws other ones.

mod checks;
mod fields;
mod hostile;
mod other_units;
mod random;

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{env, thread};

use shay_schema::{CalculatorSpec, Record, Value};

use self::random::Random;
use super::cases;
use crate::{registry, set_progress_listener};

/// Random inputs for each calculator, at a depth of 1.
const DRAWS: u64 = 12;
/// A run that is silent for this long has hung. It only bounds a failure, so it is generous.
const PATIENCE: Duration = Duration::from_secs(120);
/// A run that reports its progress can be stopped by its user, and is stopped here after this long.
const LONG_RUN: Duration = Duration::from_secs(2);
const FAULTS_SHOWN: usize = 6;

/// Inputs to try, and what is asked of the answer beyond its being sound.
struct Trial {
    /// How the inputs came about.
    origin: String,
    inputs: Record,
    demand: Demand,
}

enum Demand {
    Nothing,
    Refusal,
    /// The working agrees with the results.
    TrueWorking,
    SameAnswerAs(Record),
}

enum News {
    Started(String),
    Fault(String),
}

/// Unwinds a long run.
struct Stopped;

fn setting(name: &str) -> Option<u64> {
    env::var(name).ok().map(|text| text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")))
}

fn trials(spec: &'static CalculatorSpec) -> Vec<Trial> {
    let is_own = |case: &&Record| cases::text(case, "calculator") == spec.id && case.get("expect").is_some();
    let bases: Vec<_> = cases::all().iter().filter(is_own).collect();
    let bases: Vec<_> = bases.iter().map(|case| (cases::text(case, "id"), cases::inputs(case))).collect();
    assert!(!bases.is_empty(), "{} has no case to start from", spec.id);
    let depth = setting("SHAY_DEPTH");
    let mut trials = hostile::trials(spec, &bases, depth.is_some());
    let few = if depth.is_some() { bases.len() } else { 3 };
    trials.extend(bases.iter().take(few).map(|&(id, inputs)| other_units::trial(spec, id, inputs)));
    let mut random = Random::new(&spec.id, setting("SHAY_SEED").unwrap_or(0));
    trials.extend((0..DRAWS * depth.unwrap_or(1)).map(|_| random.trial(spec, &bases)));
    trials
}

fn run_trials(spec: &'static CalculatorSpec, news: &Sender<News>) {
    for trial in trials(spec) {
        let inputs = serde_json::to_string(&Value::from(trial.inputs.clone())).unwrap();
        let _ = news.send(News::Started(format!("{}\n      {inputs:.700}", trial.origin)));
        let start = Instant::now();
        set_progress_listener(move |_| {
            if start.elapsed() > LONG_RUN {
                panic::resume_unwind(Box::new(Stopped));
            }
        });
        let fault = match panic::catch_unwind(AssertUnwindSafe(|| checks::check(spec, &trial))) {
            Ok(checked) => checked.err(),
            Err(cause) => (!cause.is::<Stopped>()).then(|| "it panics".into()),
        };
        if let Some(fault) = fault {
            let _ = news.send(News::Fault(fault));
        }
    }
}

/// The trials run on a thread of their own, so that a hang can be named.
fn faults(spec: &'static CalculatorSpec) -> Vec<String> {
    let (sender, news) = mpsc::channel();
    let worker = thread::spawn(move || run_trials(spec, &sender));
    let (mut faults, mut trial) = (Vec::new(), String::new());
    loop {
        match news.recv_timeout(PATIENCE) {
            Ok(News::Started(started)) => trial = started,
            Ok(News::Fault(fault)) => faults.push(format!("{}: {fault:.400}\n    with {trial}", spec.id)),
            Err(RecvTimeoutError::Timeout) => {
                faults.insert(0, format!("{}: it hangs\n    with {trial}", spec.id));
                return faults;
            }
            Err(RecvTimeoutError::Disconnected) => {
                worker.join().unwrap();
                return faults;
            }
        }
    }
}

fn try_chapter(number: u8) {
    let only = env::var("SHAY_CALCULATOR").ok();
    assert!(only.iter().all(|id| registry::find(id).is_ok()), "SHAY_CALCULATOR names no calculator");
    let specs = registry::all().map(|calculator| &calculator.spec);
    let specs = specs.filter(|spec| spec.chapter == number && only.iter().all(|id| *id == spec.id));
    let found: Vec<_> = specs.map(faults).collect();
    let count: usize = found.iter().map(Vec::len).sum();
    let shown: Vec<_> = found.into_iter().flat_map(|faults| faults.into_iter().take(FAULTS_SHOWN)).collect();
    assert!(count == 0, "{count} faults:\n{}", shown.join("\n"));
}

macro_rules! chapters {
    ($($test:ident $number:literal)+) => {$(
        #[test]
        fn $test() {
            try_chapter($number);
        }
    )+};
}

chapters! {
    ch01 1 ch02 2 ch03 3 ch04 4 ch05 5 ch06 6 ch07 7 ch08 8 ch09 9 ch10 10 ch11 11 ch12 12
}
