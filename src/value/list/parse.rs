//! Converting an object to a list.

use super::Error;
use super::rep::{MAX_LEN, Rep};
use crate::runtime::Buffer;
use crate::scan::{Isa, with_isa};
use crate::syntax::list::{self, Element, Splitter};
use crate::syntax::{Dialect, escape};
use crate::value::types::DICT;
use crate::value::{Obj, dict};

/// Gives `object` the list type. On failure it is left as it was.
#[inline(never)]
pub fn convert(object: Obj) -> Result<Rep, Error> {
    // A dictionary's string, if it has one, may hold repeated keys that the dictionary lost.
    let rep = if object.is_pure(&DICT) { from_dict(object) } else { from_text(object.text()) }?;
    rep.install(object);
    Ok(rep)
}

fn from_dict(object: Obj) -> Result<Rep, Error> {
    let elements = dict::keys_and_values(object);
    let rep = Rep::with_capacity(elements.len().max(1))?;
    rep.extend(&elements);
    Ok(rep)
}

fn from_text(text: &[u8]) -> Result<Rep, Error> {
    with_isa!(|isa| {
        let estimate = list::max_elements_with(isa, text).max(1);
        let rep = match Rep::with_capacity(estimate) {
            Ok(rep) => rep,
            Err(_) => with_exact_capacity(text)?,
        };
        let mut splitter = Splitter::new(isa, text, 0);
        loop {
            match splitter.next() {
                Ok(Some(element)) => rep.extend(&[element_obj(isa, element)]),
                Ok(None) => return Ok(rep),
                Err(error) => {
                    // SAFETY: no object holds the block yet.
                    unsafe { rep.release() };
                    return Err(error.into());
                }
            }
        }
    })
}

/// The estimate counts the words inside elements too, so a list that fits can seem not to.
#[cold]
fn with_exact_capacity(text: &[u8]) -> Result<Rep, Error> {
    Rep::with_capacity(list::elements(text).take(MAX_LEN + 1).count().max(1))
}

/// A new string with the value of `element`.
#[inline(always)]
pub fn element_obj<I: Isa>(isa: I, element: Element) -> Obj {
    if element.literal {
        return Obj::from_text(element.text);
    }
    isa.run(
        #[inline(always)]
        || {
            let mut value = Buffer::with_capacity(element.text.len());
            escape::substitute_with(isa, element.text, Dialect::Tcl86, &mut value);
            Obj::from_buffer(value)
        },
    )
}
