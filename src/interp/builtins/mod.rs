//! The few commands and variables that an extension counts on while it sets itself up.

mod namespace;

use super::command::{Call, Form, Functions};
use super::namespace::{Context, Path};
use super::variable::Name;
use super::version::Version;
use super::{Interp, PATCH_LEVEL, quoting, values};
use crate::abi::interp::TCL_LEAVE_ERR_MSG;
use crate::abi::{
    ClientData, TCL_ERROR, TCL_MAJOR_VERSION, TCL_MINOR_VERSION, TCL_OK, Tcl_Interp, Tcl_Obj,
};
use crate::syntax::TclError;
use crate::value::{Kept, Obj, Owned, list};
use std::ffi::{CString, c_int};
use std::ptr;

type Builtin = fn(&Interp, &[Owned]) -> c_int;

static BUILTINS: [(&str, Builtin); 7] = [
    ("set", set),
    ("unset", unset),
    ("variable", variable),
    ("list", make_list),
    ("namespace", namespace::command),
    ("info", info),
    ("package", package),
];

/// The other commands that every real Tcl has, in 8.6 and in 9.
const ONLY_IN_TCL: &str = "after append apply array binary break catch cd chan clock close concat continue \
    coroutine dict encoding eof error eval exec exit expr fblocked fconfigure fcopy file fileevent flush for \
    foreach format gets glob global if incr interp join lappend lassign lindex linsert llength lmap load lrange \
    lrepeat lreplace lreverse lsearch lset lsort open pid proc puts pwd read regexp regsub rename return scan seek \
    socket source split string subst switch tailcall tell throw time trace try unload update uplevel upvar vwait \
    while yield yieldto zlib";

const NEEDS_TCL: &str = "not available in tclval without a real Tcl";

/// The error of calling a command that is not there.
pub(super) fn invalid_command(name: &[u8]) -> TclError {
    let global_name = name.strip_prefix(b"::").unwrap_or(name);
    let is_tcls = ONLY_IN_TCL.split(' ').any(|known| known.as_bytes() == global_name);
    let hint = if is_tcls { format!(": {NEEDS_TCL}") } else { String::new() };
    TclError::new(quoting("invalid command name ", name, &hint), "TCL LOOKUP COMMAND")
        .with_code_word(name)
}

impl Interp {
    pub(super) fn create_builtins(&self) {
        for (number, (name, _)) in BUILTINS.iter().enumerate() {
            let data = ptr::without_provenance_mut(number);
            // SAFETY: `call` takes the number of a built-in as its data.
            let functions = unsafe { Functions::new(Form::Objects(Some(call)), data, None) };
            self.create_command(name.as_bytes(), functions);
        }
        let version = format!("{TCL_MAJOR_VERSION}.{TCL_MINOR_VERSION}");
        for (name, value) in
            [("tcl_version", version.as_bytes()), ("tcl_patchLevel", PATCH_LEVEL.to_bytes())]
        {
            self.set_variable(Name::parse(name.as_bytes()), Obj::from_text(value), 0);
        }
    }

    fn succeed(&self, result: Owned) -> c_int {
        self.result.set_object(result);
        TCL_OK
    }

    /// Fails a command whose first `count` words are right.
    fn show_usage(&self, words: &[Owned], count: usize, usage: &str) -> c_int {
        let start = Owned::as_handles(&words[..count.min(words.len())]);
        self.wrong_arguments(start, Some(usage.as_bytes()).filter(|usage| !usage.is_empty()))
    }
}

unsafe extern "C" fn call(
    number: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: this is called as a command.
    let Call { interp, words } = unsafe { Call::new(interp, objc, objv) };
    let mut kept = Kept::default();
    // SAFETY: a word that came with no references stays the caller's.
    unsafe { kept.add(words) };
    BUILTINS[number.addr()].1(&interp, &kept)
}

/// A subcommand: its name, the shortest start of it that is no other's in a real Tcl, and its code.
struct Subcommand(&'static str, &'static str, Builtin);

/// Calls the subcommand that the word at `position` names, with that word spelled out.
fn choose(interp: &Interp, words: &[Owned], position: usize, choices: &[Subcommand]) -> c_int {
    let Some(word) = words.get(position).map(|word| word.text()) else {
        return interp.show_usage(words, position, "subcommand ?arg ...?");
    };
    let is_meant = |Subcommand(name, start, _): &&Subcommand| {
        word.starts_with(start.as_bytes()) && name.as_bytes().starts_with(word)
    };
    let Some(Subcommand(name, _, run)) = choices.iter().find(is_meant) else {
        let written: Vec<_> = words[..=position].iter().map(|word| word.text()).collect();
        let message = quoting("", &written.join(&b' '), &format!(" is {NEEDS_TCL}"));
        return interp.fail(TclError::new(message, "TCLVAL UNAVAILABLE"));
    };
    let mut words = words.to_vec();
    words[position] = Obj::from_text(name.as_bytes());
    run(interp, &words)
}

fn set(interp: &Interp, words: &[Owned]) -> c_int {
    let value = match words {
        [_, name] => interp.get_variable(Name::parse(name.text()), TCL_LEAVE_ERR_MSG),
        [_, name, value] => {
            interp.set_variable(Name::parse(name.text()), value.clone(), TCL_LEAVE_ERR_MSG)
        }
        _ => return interp.show_usage(words, 1, "varName ?newValue?"),
    };
    value.map_or(TCL_ERROR, |value| interp.succeed(value))
}

fn unset(interp: &Interp, words: &[Owned]) -> c_int {
    let mut names = words.iter().skip(1).map(|word| word.text()).peekable();
    let complains = names.next_if(|&word| word == b"-nocomplain").is_none();
    names.next_if(|&word| word == b"--");
    let flags = if complains { TCL_LEAVE_ERR_MSG } else { 0 };
    let all_went = names.all(|name| interp.unset_variable(Name::parse(name), flags) || !complains);
    if all_went { TCL_OK } else { TCL_ERROR }
}

fn variable(interp: &Interp, words: &[Owned]) -> c_int {
    let declare =
        |pair: &[Owned]| interp.declare_variable(Name::parse(pair[0].text()), pair.get(1));
    if words.get(1..).unwrap_or_default().chunks(2).all(declare) { TCL_OK } else { TCL_ERROR }
}

fn make_list(interp: &Interp, words: &[Owned]) -> c_int {
    interp.succeed(list::of(words.get(1..).unwrap_or_default()))
}

fn info(interp: &Interp, words: &[Owned]) -> c_int {
    choose(interp, words, 1, &[Subcommand("commands", "comm", info_commands)])
}

fn info_commands(interp: &Interp, words: &[Owned]) -> c_int {
    let path = match words {
        [_, _] => Path::parse(b"*"),
        [_, _, pattern] => Path::parse(pattern.text()),
        _ => return interp.show_usage(words, 2, "?pattern?"),
    };
    let Some(home) = interp.home_of(path, Context::default()) else { return TCL_OK };
    let mut commands = home.commands_matching(path.tail);
    if path.is_qualified() {
        return interp.succeed(values::list_of_texts(commands.iter().map(|it| it.full_name())));
    }
    let global = interp.global.commands_matching(path.tail).into_iter();
    commands.extend(global.filter(|command| home.commands.get(command.name()).is_none()));
    interp.succeed(values::list_of_texts(commands.iter().map(|command| command.name())))
}

fn package(interp: &Interp, words: &[Owned]) -> c_int {
    match words {
        [] | [_] => interp.show_usage(words, 1, "option ?arg ...?"),
        _ => choose(interp, words, 1, &[Subcommand("provide", "pro", package_provide)]),
    }
}

fn package_provide(interp: &Interp, words: &[Owned]) -> c_int {
    match words {
        [_, _, name] => {
            let package = interp.packages.get(name.text());
            package.map_or(TCL_OK, |it| interp.succeed(Obj::from_text(it.version.to_bytes())))
        }
        [_, _, name, version] => match Version::parse(version.text()) {
            Ok(_) => {
                let version = CString::new(version.text()).unwrap_or_default();
                interp.provide(name.text(), &version, ptr::null())
            }
            Err(error) => interp.fail(error),
        },
        _ => interp.show_usage(words, 2, "package ?version?"),
    }
}
