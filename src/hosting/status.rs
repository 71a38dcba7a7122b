//! What is really in force, for `tclval::status`, `TCLVAL_VERBOSE` and `TCLVAL_LOG`.

use super::host::{Host, Misfit, Reason, patches_of};
use super::log;
use super::table::{FastPath, Group, TRIED};
use crate::runtime::{Lock, announce, is_verbose};
use std::fmt;

/// A name, and words about it.
pub type Remark = (String, String);

#[derive(Default)]
pub struct Status {
    /// The host's version; empty standalone.
    pub host: String,
    /// How its own calls reach tclval.
    pub way: Option<&'static str>,
    /// The titles of the groups that tclval answers for it.
    pub active: Vec<&'static str>,
    /// Those of the others, and why not.
    pub inactive: Vec<Remark>,
    /// Single functions whose entries were left alone, and why.
    pub skipped: Vec<Remark>,
}

impl Status {
    /// As the running thread finds it.
    pub fn now() -> Self {
        let Some(host) = Host::current() else { return Self::default() };
        let version = host.version.iter().flatten().map(ToString::to_string);
        let skipped = host.route.obstacles().iter();
        let mut status = Self {
            host: version.collect::<Vec<_>>().join("."),
            way: host.route.way(),
            skipped: skipped
                .map(|(name, why)| (name.to_string_lossy().into(), why.to_string()))
                .collect(),
            ..Self::default()
        };
        for group in Group::all().filter(|&group| is_for_users(host, group)) {
            match why_not(host, group) {
                None => status.active.push(group.row().title),
                Some(why) => status.inactive.push((group.row().title.into(), why)),
            }
        }
        status
    }

    /// The titles of the inactive groups, under each reason.
    pub fn omissions(&self) -> Vec<(Vec<&str>, &str)> {
        let mut omissions = Vec::<(Vec<&str>, &str)>::new();
        for (title, why) in &self.inactive {
            match omissions.iter_mut().find(|(_, other)| other == why) {
                Some((titles, _)) => titles.push(title),
                None => omissions.push((vec![title], why)),
            }
        }
        omissions
    }
}

fn is_for_users(host: &Host, group: Group) -> bool {
    let Some(last) = patches_of(group).last() else { return false };
    // What only old hosts get is a part of what newer ones get whole.
    let is_outgrown = last.end() < TRIED.end() && host.takes(group) == Err(Reason::Differs);
    !matches!(group, Group::Own | Group::Watch) && !is_outgrown
}

fn why_not(host: &Host, group: Group) -> Option<String> {
    let mut names = host.functions().filter(|&(other, ..)| other == group).map(|(_, name, _)| name);
    let has_functions = host.functions().any(|(other, ..)| other == group);
    let is_reached =
        host.route.way().is_some() && (!has_functions || names.any(|it| host.route.reaches(it)));
    let reason = match host.takes(group) {
        Ok(()) | Err(Reason::NotSetUp) if !is_reached => Reason::Unreached,
        Ok(()) => return group.fast_path().map(FastPath::finding)?.err().map(Into::into),
        Err(reason) => reason,
    };
    Some(match reason {
        Reason::Misfit(misfit) => misfit.to_string(),
        Reason::Differs => "this release differs".into(),
        Reason::Untried => "nobody has tried this release; TCLVAL_FAST_PATHS=1 opts in".into(),
        Reason::SwitchedOff => "TCLVAL_FAST_PATHS is 0".into(),
        Reason::NotSetUp => "Tcl has not been started".into(),
        Reason::Without(name) => format!("{} is out of reach", name.to_string_lossy()),
        Reason::Unreached => match (host.route.refusal(), host.route.way()) {
            (Some(refusal), _) => refusal.to_string(),
            (None, Some(_)) => "the functions are out of reach".into(),
            (None, None) => {
                "tclval is not preloaded, and tclval::accelerate has not been called".into()
            }
        },
    })
}

/// The last line that was announced.
static SAID: Lock<String> = Lock::new(String::new());

fn is_asked_for() -> bool {
    is_verbose() || log::is_on()
}

/// Says what is in force, if that is asked for and is news.
pub fn report() {
    if super::unloading::is_host_gone() {
        return;
    }
    let Some(host) = Host::current().filter(|host| !host.is_a_siblings && is_asked_for()) else {
        return;
    };
    let line = match host.misfit() {
        Some(misfit) => format!("stepping aside for {host} ({misfit})"),
        None if host.is_too_old() => format!("stepping aside for {host} (this release differs)"),
        None => format!("hosted by {host}: {}", Status::now()),
    };
    if SAID.with(|said| std::mem::replace(said, line.clone())) != line {
        announce(format_args!("{line}"));
        log::write_status(host);
    }
}

/// Like [`report`], unless something has been said.
pub extern "C" fn report_once() {
    if is_asked_for() && SAID.with(|said| said.is_empty()) {
        report();
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.active[..] {
            [] => f.write_str("accelerating nothing")?,
            active => write!(f, "accelerating {}", active.join(", "))?,
        }
        for (titles, why) in self.omissions() {
            match titles.len() == self.inactive.len() && self.active.is_empty() {
                true => write!(f, " ({why})")?,
                false => write!(f, "; not {} ({why})", titles.join(", "))?,
            }
        }
        self.way.map_or(Ok(()), |way| write!(f, "; reached through its {way}"))
    }
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Version => f.write_str("this library is for another version"),
            Self::Unfinished => f.write_str("it is not a final release"),
            Self::Characters => f.write_str("it was built with another TCL_UTF_MAX"),
            Self::Lacks(name) => write!(f, "it does not show {}", name.to_string_lossy()),
            Self::Layouts => f.write_str("its objects have unknown layouts"),
        }
    }
}
