//! What there is of the command `namespace`.

use super::{Subcommand, choose};
use crate::abi::interp::TCL_ENSEMBLE_PREFIX;
use crate::abi::{DIALECT, TCL_ERROR, TCL_OK};
use crate::interp::Interp;
use crate::interp::ensemble::Property;
use crate::interp::error::shortened;
use crate::interp::namespace::{Context, Farewell, Namespace, SEPARATOR};
use crate::interp::values::{self, NewDict};
use crate::syntax::{TclError, utf};
use crate::value::index::{self, Rules, Table};
use crate::value::{Obj, Owned, list, number};
use std::ffi::{c_char, c_int};
use std::ptr;

/// The most bytes of a namespace's name that the error info quotes.
const QUOTED_BYTES: usize = 200;

pub fn command(interp: &Interp, words: &[Owned]) -> c_int {
    const CHOICES: &[Subcommand] = &[
        Subcommand("current", "cu", current),
        Subcommand("ensemble", "en", ensemble),
        Subcommand("eval", "ev", eval),
        Subcommand("exists", "exi", exists),
        Subcommand("export", "exp", export),
    ];
    choose(interp, words, 1, CHOICES)
}

fn current(interp: &Interp, words: &[Owned]) -> c_int {
    match words {
        [_, _] => interp.succeed(Obj::from_text(interp.current_namespace().full_name())),
        _ => interp.show_usage(words, 2, ""),
    }
}

fn exists(interp: &Interp, words: &[Owned]) -> c_int {
    let [_, _, name] = words else { return interp.show_usage(words, 2, "name") };
    let found = interp.find_namespace(name.text(), Context::default());
    interp.succeed(number::from_wide(found.is_some_and(|it| !it.is_deleted()).into()))
}

fn eval(interp: &Interp, words: &[Owned]) -> c_int {
    let (name, script) = match words {
        [_, _, name, script] => (name, script.clone()),
        [_, _, name, _, ..] => (name, list::concat(Owned::as_handles(&words[3..]))),
        _ => return interp.show_usage(words, 2, "name arg ?arg...?"),
    };
    let found =
        interp.find_namespace(name.text(), Context::default()).filter(|it| !it.is_deleted());
    let namespace =
        match found.map_or_else(|| interp.create_namespace(name.text(), Farewell::NONE), Ok) {
            Ok(namespace) => namespace,
            Err(error) => return interp.fail(error),
        };
    interp.rewrites.forget();
    interp.within(&namespace, interp.level() + 1, || {
        let status = interp.eval_object(script, 0);
        if status == TCL_ERROR {
            let name = namespace.full_name();
            let (shown, ellipsis) = shortened(name, QUOTED_BYTES);
            let end = format!("{ellipsis}\" script line {})", interp.error_line().get());
            let start = b"\n    (in namespace eval \"";
            interp.add_error_info(&utf::quoted(start, shown, end.as_bytes(), DIALECT));
        }
        status
    })
}

fn export(interp: &Interp, words: &[Owned]) -> c_int {
    let namespace = interp.current_namespace();
    let patterns = match &words[2..] {
        [] => return interp.succeed(values::list_of_texts(namespace.export_patterns())),
        [option, patterns @ ..] if option.text() == b"-clear" => {
            namespace.clear_exports();
            patterns
        }
        patterns => patterns,
    };
    let outcome = patterns.iter().try_for_each(|pattern| namespace.export(pattern.text()));
    outcome.map_or_else(|error| interp.fail(error), |()| TCL_OK)
}

fn ensemble(interp: &Interp, words: &[Owned]) -> c_int {
    choose(interp, words, 2, &[Subcommand("create", "cr", create_ensemble)])
}

fn create_ensemble(interp: &Interp, words: &[Owned]) -> c_int {
    let namespace = interp.current_namespace();
    if namespace.is_deleted() {
        let message = "tried to manipulate ensemble of deleted namespace";
        return interp.fail(TclError::new(message, "TCL ENSEMBLE DEAD"));
    }
    let (options, []) = words[3..].as_chunks() else {
        return interp.show_usage(words, 3, "?option value ...?");
    };
    let created = Options::read(options, &namespace).and_then(|options| {
        let name = options.command.as_ref().map_or(namespace.full_name(), |name| name.text());
        let flags = if options.takes_prefixes { TCL_ENSEMBLE_PREFIX } else { 0 };
        let Some(command) = interp.create_ensemble(name, &namespace, flags) else {
            return Ok(Vec::new());
        };
        for (property, value) in &options.properties {
            command.ensemble().map(|ensemble| ensemble.set(*property, Some(value))).transpose()?;
        }
        Ok(command.full_name())
    });
    created.map_or_else(|error| interp.fail(error), |name| interp.succeed(Obj::from_text(&name)))
}

/// Those of `namespace ensemble create`, checked before anything is made.
struct Options {
    command: Option<Owned>,
    takes_prefixes: bool,
    properties: Vec<(Property, Owned)>,
}

impl Options {
    fn read(pairs: &[[Owned; 2]], namespace: &Namespace) -> Result<Self, TclError> {
        let mut options = Self { command: None, takes_prefixes: true, properties: Vec::new() };
        for [name, value] in pairs {
            let list = || values::elements(value).map(|_| value.clone());
            match option_named(name)? {
                0 => options.command = Some(value.clone()),
                1 => options.properties.push((Property::Map, qualified(value, namespace)?)),
                2 => options.properties.push((Property::Parameters, list()?)),
                3 => options.takes_prefixes = number::boolean(value)?,
                4 => options.properties.push((Property::Subcommands, list()?)),
                _ => options.properties.push((Property::UnknownHandler, list()?)),
            }
        }
        Ok(options)
    }
}

fn option_named(word: &Obj) -> Result<c_int, TclError> {
    let names = [c"-command", c"-map", c"-parameters", c"-prefixes", c"-subcommands", c"-unknown"];
    let names: Vec<*const c_char> =
        names.iter().map(|name| name.as_ptr()).chain([ptr::null()]).collect();
    // SAFETY: the table ends with NULL, and the word does not remember a temporary one.
    let table = unsafe { Table::new(names.as_ptr().cast(), 0) };
    let rules = Rules { temporary: true, ..Rules::default() };
    index::look_up(word, table, rules).map_err(|no_match| no_match.describe(b"option"))
}

/// `map` with each relative name of a command made absolute.
fn qualified(map: &Owned, namespace: &Namespace) -> Result<Owned, TclError> {
    let (mut changed, mut is_changed) = (NewDict::default(), false);
    for [name, mut target] in values::pairs(map)? {
        let mut words = values::elements(&target)?;
        let Some(command) = words.first_mut() else {
            let message = "ensemble subcommand implementations must be non-empty lists";
            return Err(TclError::new(message, "TCL ENSEMBLE EMPTY_TARGET"));
        };
        if !command.text().starts_with(SEPARATOR) {
            *command = Obj::from_text(&namespace.qualify(command.text()));
            (target, is_changed) = (list::of(&words), true);
        }
        changed.put(&name, &target);
    }
    Ok(if is_changed { changed.finish() } else { map.clone() })
}
