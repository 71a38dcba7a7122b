//! Calling an ensemble.

use super::usage::Rewrite;
use super::{Choice, Ensemble, Menu, Property, rank};
use crate::abi::interp::{TCL_BREAK, TCL_CONTINUE, TCL_ENSEMBLE_PREFIX, TCL_RETURN};
use crate::abi::{TCL_ERROR, TCL_OK};
use crate::interp::command::CommandEntry;
use crate::interp::{Interp, quoting, values};
use crate::runtime::{Few, reserve_few};
use crate::syntax::TclError;
use crate::value::{Obj, Owned, list};
use std::ffi::c_int;

impl Menu {
    /// The choice that `word` names or, if prefixes count, that it alone starts.
    #[inline]
    fn choose(&self, word: &[u8], takes_prefixes: bool) -> Option<&Choice> {
        if let Some(&at) = self.positions.get(word) {
            return self.choices.get(at);
        }
        let wanted = rank(word);
        let first = self.ranks.partition_point(|&rank| rank < wanted);
        let tied = match self.ranks.get(first) {
            Some(&rank) if rank == wanted => {
                self.ranks[first..].partition_point(|&it| it == wanted)
            }
            _ => 0,
        };
        let at = first + self.choices[first..][..tied].partition_point(|it| it.name.text() < word);
        let starting =
            |at| self.choices.get(at).filter(|it: &&Choice| it.name.text().starts_with(word));
        starting(at).filter(|_| takes_prefixes && starting(at + 1).is_none())
    }
}

impl Ensemble {
    /// Calls the target of the subcommand in `words`. `command` is the ensemble's own.
    pub(in crate::interp) fn dispatch(
        &self,
        interp: &Interp,
        command: &CommandEntry,
        words: &[&Obj],
    ) -> c_int {
        let mut handler_has_run = false;
        loop {
            let position = 1 + self.parameter_count.get();
            let Some(&word) = words.get(position) else { return self.show_usage(interp, words) };
            let menu = self.menu();
            if let Some(choice) = menu.choose(word.text(), self.takes_prefixes()) {
                return self.call(interp, &choice.target, words, position, &choice.name);
            }
            let Some(handler) = self.get(Property::UnknownHandler).filter(|_| !handler_has_run)
            else {
                interp.reset_result();
                return interp.fail(self.unknown_subcommand(&menu, word.text()));
            };
            match ask_handler(interp, &handler, command, words) {
                Ok(target) if target.is_empty() => handler_has_run = true,
                Ok(target) => return self.call(interp, &target, words, position, word),
                Err(status) => return status,
            }
        }
    }

    fn takes_prefixes(&self) -> bool {
        self.flags() & TCL_ENSEMBLE_PREFIX != 0
    }

    /// Calls `target` with all of `words` but the first and the subcommand, which is at `position`.
    #[inline]
    fn call(
        &self,
        interp: &Interp,
        target: &[Owned],
        words: &[&Obj],
        position: usize,
        subcommand: &Obj,
    ) -> c_int {
        let (before, after) = (&words[..position], &words[position + 1..]);
        let mut rewritten = Few::<_, 8>::new();
        reserve_few(&mut rewritten, target.len() + words.len() - 2);
        for part in [Owned::as_handles(target), &before[1..], after] {
            part.iter().for_each(|&word| rewritten.push(word));
        }
        let rewrite = Rewrite { before, subcommand, inserted: rewritten.len() - after.len() };
        interp.rewrites.during(rewrite, || interp.eval_target(&self.namespace, &rewritten))
    }

    #[cold]
    fn show_usage(&self, interp: &Interp, words: &[&Obj]) -> c_int {
        let parameters = self.get(Property::Parameters).map(|names| [names.text(), b" "].concat());
        let usage = [&parameters.unwrap_or_default()[..], b"subcommand ?arg ...?"].concat();
        interp.wrong_arguments(words.get(..1).unwrap_or_default(), Some(&usage))
    }

    #[cold]
    fn unknown_subcommand(&self, menu: &Menu, word: &[u8]) -> TclError {
        let names: Vec<_> = menu.choices.iter().map(|choice| choice.name.text()).collect();
        let may_be_ambiguous = self.takes_prefixes() && !names.is_empty();
        let verdict = if may_be_ambiguous { "unknown or ambiguous" } else { "unknown" };
        let advice = match &names[..] {
            [] => [b"namespace ", self.namespace.full_name(), b" does not export any commands"]
                .concat(),
            [only] => [b"must be ", *only].concat(),
            [others @ .., last] => {
                [b"must be ", &others.join(&b", "[..])[..], b", or ", last].concat()
            }
        };
        let message = [quoting(&format!("{verdict} subcommand "), word, ": "), advice].concat();
        TclError::new(message, "TCL LOOKUP SUBCOMMAND").with_code_word(word)
    }
}

/// The target that `handler` gives for an unknown subcommand. An empty one means to look again.
#[cold]
fn ask_handler(
    interp: &Interp,
    handler: &Obj,
    ensemble: &CommandEntry,
    words: &[&Obj],
) -> Result<Vec<Owned>, c_int> {
    let mut start = values::elements(handler).unwrap_or_default();
    start.push(Obj::from_text(&ensemble.full_name()));
    let call = [Owned::as_handles(&start), &words[1..]].concat();
    let failed = |place: &[u8]| {
        interp.add_error_info(&[b"\n    ", place].concat());
        TCL_ERROR
    };
    let outcome = match interp.eval_words(&call, 0) {
        TCL_OK if !ensemble.is_deleted() => {
            let target = values::elements(&interp.result.object()).map_err(|error| {
                interp.fail(error);
                failed(b"while parsing result of ensemble unknown subcommand handler")
            })?;
            interp.reset_result();
            return Ok(target);
        }
        _ if interp.is_deleted() => return Err(TCL_ERROR),
        status @ (TCL_OK | TCL_ERROR) => {
            if status == TCL_OK {
                let message = "unknown subcommand handler deleted its ensemble";
                interp.fail(TclError::new(message, "TCL ENSEMBLE UNKNOWN_DELETED"));
            }
            return Err(failed(b"(ensemble unknown subcommand handler)"));
        }
        TCL_RETURN => "return".to_owned(),
        TCL_BREAK => "break".to_owned(),
        TCL_CONTINUE => "continue".to_owned(),
        status => status.to_string(),
    };
    interp.reset_result();
    let message = format!("unknown subcommand handler returned bad code: {outcome}");
    interp.fail(TclError::new(message, "TCL ENSEMBLE UNKNOWN_RESULT"));
    let spelled: Vec<_> = call.iter().map(|word| Obj::from_text(word.text())).collect();
    Err(failed(
        &[b"result of ensemble unknown subcommand handler: ", list::of(&spelled).text()].concat(),
    ))
}
