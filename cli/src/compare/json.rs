//! The report for programs. docs/comparing.md describes it.

use super::findings::{Agreement, Findings, Measure, Spread, Verdict};
use super::log::{Declined, Host};
use super::output::Divergence;
use crate::Program;
use serde_json::{Map, Value, json};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

pub fn report(program: &Program, findings: &Findings) -> String {
    let mut exit = agreement(&findings.ending, |&found| json!({ "found": ending(found) }));
    exit["expected"] = ending(findings.status);
    let gain = findings.gain();
    let report = json!({
        "program": Value::from_iter(program.0.iter().map(|word| word.to_string_lossy())),
        "runs": findings.rounds,
        "verdict": name_of(findings.verdict()),
        "stdout": agreement(&findings.stdout, |it| divergence(it)),
        "stderr": agreement(&findings.stderr, |it| divergence(it)),
        "exit": exit,
        "last_error_line": String::from_utf8_lossy(&findings.last_error_line),
        "seconds": measure(&findings.time),
        "processor_seconds": measure(&findings.processor_time),
        "peak_bytes": measure(&findings.peak_memory),
        "gain": gain.map(|it| json!({ "ratio": it.ratio, "within_noise": it.is_within_noise })),
        "hosts": Value::from_iter(findings.log.hosts.iter().map(host)),
        "left_to_tcl": Value::from_iter(findings.log.declined.iter().map(declined)),
        "loads_tclval_itself": findings.has_own_tclval,
    });
    format!("{report:#}\n")
}

fn name_of(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Same => "same",
        Verdict::Unrepeatable => "unrepeatable",
        Verdict::Different => "different",
    }
}

fn agreement<T>(agreement: &Agreement<T>, describe: impl Fn(&T) -> Value) -> Value {
    let mut value = match agreement {
        Agreement::Same => json!({}),
        Agreement::Unrepeatable(first) | Agreement::Different(first, _) => describe(first),
    };
    if let Agreement::Different(_, runs) = agreement {
        value["runs"] = json!(runs);
    }
    value["verdict"] = name_of(agreement.verdict()).into();
    value
}

fn divergence(divergence: &Divergence) -> Value {
    json!({
        "line": divergence.line,
        "offset": divergence.offset,
        "expected": String::from_utf8_lossy(&divergence.expected.text),
        "found": String::from_utf8_lossy(&divergence.found.text),
    })
}

fn ending(status: ExitStatus) -> Value {
    json!({ "status": status.code(), "signal": status.signal() })
}

fn measure(measure: &Measure) -> Value {
    let spread = |it: &Spread| json!({ "median": it.median, "min": it.least, "max": it.most });
    json!({ "without": spread(&measure.stock), "with": spread(&measure.tclval) })
}

fn host(host: &Host) -> Value {
    let inactive = host.inactive.iter().flat_map(|(groups, reason)| {
        groups.iter().map(move |group| (group.clone(), reason.as_str().into()))
    });
    json!({ "host": host.name, "active": host.active, "inactive": Map::from_iter(inactive) })
}

fn declined(declined: &Declined) -> Value {
    json!({ "command": declined.command, "calls": declined.calls, "reason": declined.reason })
}
