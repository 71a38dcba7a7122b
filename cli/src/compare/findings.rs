//! What the runs show, for both forms of the report.

use super::Side;
use super::log::Log;
use super::output::Divergence;
use super::runner::Run;
use std::process::ExitStatus;

/// A later one outweighs an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Same,
    /// Two stock runs differ.
    Unrepeatable,
    /// A run with tclval differs where the stock runs agree.
    Different,
}

/// How the runs compare with the first in one respect.
pub enum Agreement<T> {
    Same,
    /// With the first difference of a stock run.
    Unrepeatable(T),
    /// With the first difference of a run with tclval, and how many of those differ.
    Different(T, usize),
}

impl<T> Agreement<T> {
    /// `difference` gives a run's first one, and `line` says where that is.
    fn of<'a>(
        runs: &'a [Run],
        difference: impl Fn(&'a Run) -> Option<T>,
        line: impl Fn(&T) -> u64,
    ) -> Self {
        let differences = |side| on_side(runs, side).filter_map(&difference);
        let stock = differences(Side::Stock).min_by_key(&line);
        let is_sooner = |one: &T| stock.as_ref().is_none_or(|stock| line(one) < line(stock));
        let ours: Vec<_> = differences(Side::Tclval).filter(is_sooner).collect();
        let count = ours.len();
        // In output that varies, one early difference may be chance. One in every run is not.
        let is_ours = stock.is_none() || count == on_side(runs, Side::Tclval).count();
        match (ours.into_iter().min_by_key(&line), stock) {
            (Some(first), _) if is_ours => Self::Different(first, count),
            (_, Some(first)) => Self::Unrepeatable(first),
            _ => Self::Same,
        }
    }

    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Same => Verdict::Same,
            Self::Unrepeatable(_) => Verdict::Unrepeatable,
            Self::Different(..) => Verdict::Different,
        }
    }
}

fn on_side(runs: &[Run], side: Side) -> impl Iterator<Item = &Run> {
    runs.iter().filter(move |run| run.side == side)
}

pub struct Spread {
    pub median: f64,
    pub least: f64,
    pub most: f64,
}

impl Spread {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        let mut values: Vec<_> = values.collect();
        values.sort_by(f64::total_cmp);
        let last = values.len() - 1;
        let median = f64::midpoint(values[last / 2], values[last.div_ceil(2)]);
        Self { median, least: values[0], most: values[last] }
    }
}

/// One quantity, on both sides.
pub struct Measure {
    pub stock: Spread,
    pub tclval: Spread,
}

impl Measure {
    fn of(runs: &[Run], quantity: fn(&Run) -> f64) -> Self {
        let spread = |side| Spread::of(on_side(runs, side).map(quantity));
        Self { stock: spread(Side::Stock), tclval: spread(Side::Tclval) }
    }
}

pub struct Gain {
    /// How many times as fast the median run is with tclval.
    pub ratio: f64,
    /// Whether the times of the two sides overlap.
    pub is_within_noise: bool,
}

pub struct Findings<'a> {
    /// How many runs each side had.
    pub rounds: usize,
    /// How the first run ended.
    pub status: ExitStatus,
    /// Of the first run's standard error.
    pub last_error_line: Vec<u8>,
    pub stdout: Agreement<&'a Divergence>,
    pub stderr: Agreement<&'a Divergence>,
    pub ending: Agreement<ExitStatus>,
    /// In seconds.
    pub time: Measure,
    /// In seconds.
    pub processor_time: Measure,
    /// In bytes.
    pub peak_memory: Measure,
    /// Of the first run with tclval.
    pub log: &'a Log,
    /// Whether the program loaded tclval by itself, on the stock side.
    pub has_own_tclval: bool,
}

impl<'a> Findings<'a> {
    /// `runs` starts with a stock run, and has as many on each side.
    pub fn new(runs: &'a [Run], last_error_line: Vec<u8>) -> Self {
        let status = runs[0].status;
        Self {
            rounds: runs.len() / 2,
            status,
            last_error_line,
            stdout: Agreement::of(runs, |run| run.stdout.as_ref(), |it| it.line),
            stderr: Agreement::of(runs, |run| run.stderr.as_ref(), |it| it.line),
            ending: Agreement::of(runs, |run| (run.status != status).then_some(run.status), |_| 0),
            time: Measure::of(runs, |run| run.time.as_secs_f64()),
            processor_time: Measure::of(runs, |run| run.usage.processor_time.as_secs_f64()),
            peak_memory: Measure::of(runs, |run| run.usage.peak_memory as f64),
            log: &on_side(runs, Side::Tclval).next().expect("each side has run").log,
            has_own_tclval: on_side(runs, Side::Stock).any(|run| !run.log.hosts.is_empty()),
        }
    }

    pub fn verdict(&self) -> Verdict {
        self.stdout.verdict().max(self.stderr.verdict()).max(self.ending.verdict())
    }

    /// There is none to speak of if the two sides did different work, or tclval did none.
    pub fn gain(&self) -> Option<Gain> {
        let Measure { stock, tclval } = &self.time;
        (self.verdict() != Verdict::Different && !self.log.hosts.is_empty()).then(|| Gain {
            ratio: stock.median / tclval.median,
            is_within_noise: stock.least <= tclval.most && tclval.least <= stock.most,
        })
    }
}
