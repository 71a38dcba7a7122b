//! The report for people. Each function gives the lines of one paragraph.

use super::Side;
use super::findings::{Agreement, Findings, Gain, Measure, Spread, Verdict};
use super::log::{Declined, Log};
use super::output::{Divergence, Excerpt};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

const WIDTH: usize = 100;
/// How many kinds of call that were left to the host are named.
const MOST_DECLINED: usize = 8;

pub fn report(findings: &Findings) -> String {
    let output = |name, agreement| difference(findings, name, agreement, excerpts);
    let endings = |&found: &ExitStatus| (String::new(), [findings.status, found].map(ending));
    let paragraphs = [
        verdict(findings),
        output("standard output", &findings.stdout),
        output("standard error", &findings.stderr),
        difference(findings, "exit status", &findings.ending, endings),
        table(findings),
        hosts(findings.log),
        declined(&findings.log.declined),
    ];
    let paragraphs = paragraphs.iter().filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| lines.join("\n") + "\n").collect::<Vec<_>>().join("\n")
}

fn verdict(findings: &Findings) -> Vec<String> {
    let mut lines = vec![String::from(match findings.verdict() {
        Verdict::Same => "Same: the output and the exit status agree in all runs.",
        Verdict::Different => "Different: the program does something else with tclval.",
        Verdict::Unrepeatable => {
            "Cannot tell: the program differs from run to run, even without tclval."
        }
    })];
    lines.extend(findings.gain().map(gain));
    if findings.has_own_tclval {
        lines.push("The program loads tclval by itself, so it had tclval on both sides.".into());
    }
    if !findings.status.success() && findings.ending.verdict() == Verdict::Same {
        lines.push(format!("The program failed on both sides ({}).", ending(findings.status)));
        if !findings.last_error_line.is_empty() {
            lines.push(format!("Its last message: {}", visible(&findings.last_error_line)));
        }
    }
    lines
}

fn gain(Gain { ratio, is_within_noise }: Gain) -> String {
    let doubt = if is_within_noise { ", but that is within the noise" } else { "" };
    format!("With tclval it runs {ratio:.2} times as fast{doubt}.")
}

/// `describe` says where the difference is, and what the first run and the other have there.
fn difference<T>(
    findings: &Findings,
    name: &str,
    agreement: &Agreement<T>,
    describe: impl Fn(&T) -> (String, [String; 2]),
) -> Vec<String> {
    let (first, runs, labels) = match agreement {
        Agreement::Same => return Vec::new(),
        Agreement::Unrepeatable(first) => {
            (first, "between runs without tclval".into(), ["one run", "another"])
        }
        Agreement::Different(first, count) => {
            let runs = format!("in {count} of {} runs with tclval", findings.rounds);
            (first, runs, [Side::Stock, Side::Tclval].map(Side::title))
        }
    };
    let (place, texts) = describe(first);
    let width = labels[0].len() + 1;
    let mut lines = vec![format!("The {name} differs {runs}{place}:")];
    for (label, text) in labels.into_iter().zip(texts) {
        lines.push(format!("  {:width$} {text}", format!("{label}:")));
    }
    lines
}

fn excerpts(divergence: &&Divergence) -> (String, [String; 2]) {
    let Divergence { line, expected, found, .. } = divergence;
    let dots = |is_cut| if is_cut { "..." } else { "" };
    let show = |Excerpt { text, is_cut_before, is_cut_after }: &Excerpt| {
        let (text, end) = match text.strip_suffix(b"\n") {
            Some([]) => (&[][..], "<an empty line>"),
            Some(line) => (line, ""),
            None if *is_cut_after => (&text[..], "..."),
            None => (&text[..], "<the output ends>"),
        };
        format!("{}{}{end}", dots(*is_cut_before), visible(text))
    };
    (format!(", first at line {}", grouped(*line)), [expected, found].map(show))
}

/// A program's bytes, with escapes for those that a terminal would hide or act on.
fn visible(bytes: &[u8]) -> String {
    let text = bytes.trim_ascii_end();
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for char in chunk.valid().chars() {
            match char {
                '"' | '\'' | '\\' => shown.push(char),
                _ => shown.extend(char.escape_debug()),
            }
        }
        shown += &chunk.invalid().escape_ascii().to_string();
    }
    shown + &bytes[text.len()..].escape_ascii().to_string().replace(' ', r"\x20")
}

fn ending(status: ExitStatus) -> String {
    match status.signal() {
        Some(_) => format!("killed by {status}"),
        None => status.to_string(),
    }
    .replace(':', "")
}

fn table(findings: &Findings) -> Vec<String> {
    let cells = |name: &str, measure: &Measure, units: [(&str, f64); 2]| {
        let [small, large] = units;
        let (unit, size) = if measure.stock.median < large.1 { small } else { large };
        // Three digits of the stock median.
        let decimals =
            (2.0 - (measure.stock.median / size).log10().floor()).clamp(0.0, 2.0) as usize;
        let cell = |Spread { median, least, most }: &Spread| {
            let [median, least, most] = [median, least, most].map(|it| it / size);
            format!("{median:.decimals$} {unit} ({least:.decimals$} to {most:.decimals$})")
        };
        [name.into(), cell(&measure.stock), cell(&measure.tclval)]
    };
    let seconds = [("ms", 1e-3), ("s", 1.0)];
    let rows: [[String; 3]; 4] = [
        ["median (range)", Side::Stock.title(), Side::Tclval.title()].map(String::from),
        cells("time", &findings.time, seconds),
        cells("processor time", &findings.processor_time, seconds),
        cells("peak memory", &findings.peak_memory, [("MB", 1e6), ("GB", 1e9)]),
    ];
    let [first, second] = [0, 1].map(|at| rows.iter().map(|row| row[at].len()).fold(0, usize::max));
    rows.map(|[name, stock, tclval]| format!("{name:first$}   {stock:second$}   {tclval}")).into()
}

fn hosts(log: &Log) -> Vec<String> {
    if log.hosts.is_empty() {
        return vec![
            "tclval found no Tcl in this program, so there is no gain to report.".into(),
            "If it has a Tcl that the preload cannot reach, call tclval::accelerate in its script."
                .into(),
        ];
    }
    let mut lines = Vec::new();
    for host in &log.hosts {
        let active = if host.active.is_empty() { "nothing".into() } else { host.active.join(", ") };
        lines.extend(wrapped(&format!("Accelerated in {}: {active}", host.name)));
        for (groups, reason) in &host.inactive {
            lines.extend(wrapped(&format!("Not accelerated: {} ({reason})", groups.join(", "))));
        }
    }
    lines
}

fn declined(all: &[Declined]) -> Vec<String> {
    let heading = (!all.is_empty()).then(|| "Most often left to Tcl:".into());
    let lines = all.iter().take(MOST_DECLINED).map(|Declined { command, reason, calls }| {
        let noun = if *calls == 1 { "call" } else { "calls" };
        format!("  {command}: {} {noun}, {reason}", grouped(*calls))
    });
    heading.into_iter().chain(lines).collect()
}

fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Breaks `text` after commas, and indents the lines after the first.
fn wrapped(text: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for part in text.split_inclusive(", ") {
        match lines.last_mut() {
            Some(line) if line.is_empty() || line.len() + part.len() <= WIDTH => *line += part,
            _ => lines.push(format!("  {part}")),
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}
