//! Converting an object to a list.

use super::rep::{MAX_LEN, Rep};
use super::{Error, computed, escapes};
use crate::runtime::Buffer;
use crate::runtime::memory::Heap;
use crate::scan::{Sink, with_widest_isa};
use crate::syntax::list::{self, Splitter};
use crate::value::types::DICT;
use crate::value::{Obj, Owned, dict};
use std::mem::MaybeUninit;

/// How many elements are found before their objects are made.
const BATCH: usize = 64;

/// Gives `object` the list type. On failure it is left as it was.
#[inline(never)]
pub fn convert(object: &Obj) -> Result<(), Error> {
    from_value(object).map(|rep| rep.install(object))
}

/// A new block of the elements of `object`.
#[inline(always)]
pub fn from_value(object: &Obj) -> Result<Rep, Error> {
    // A dictionary's string, if it has one, may hold repeated keys that the dictionary lost.
    if !object.is_pure(&DICT) {
        return computed::spell_out(object).unwrap_or_else(|| from_text(object.text()));
    }
    // SAFETY: it is a dictionary, which holds its keys and values until the block does.
    unsafe {
        let elements = dict::keys_and_values(object);
        let mut rep = Rep::with_capacity(elements.len().max(1))?;
        rep.extend(&elements);
        Ok(rep)
    }
}

pub fn from_text(text: &[u8]) -> Result<Rep, Error> {
    with_widest_isa!(|isa| {
        let estimate = list::max_elements_with(isa, text).max(1);
        let mut rep = match Rep::with_capacity(estimate) {
            Ok(rep) => rep,
            Err(_) => with_exact_capacity(text)?,
        };
        // Objects are made a batch at a time: calls amid vector code would cost it its registers.
        let mut batch = [MaybeUninit::uninit(); BATCH];
        let mut len = 0;
        let parsed = Splitter::new(isa, text, 0).for_each(
            #[inline(always)]
            |element| {
                batch[len % BATCH].write((element.text, element.literal));
                len += 1;
                if len % BATCH == 0 {
                    // SAFETY: the whole batch was just written.
                    add(&mut rep, unsafe { batch.assume_init_ref() });
                }
            },
        );
        // SAFETY: so much of the batch was written since it was last added.
        add(&mut rep, unsafe { batch[..len % BATCH].assume_init_ref() });
        let Err(error) = parsed else { return Ok(rep) };
        // SAFETY: no object holds the block yet.
        unsafe { rep.release() };
        Err(error.into())
    })
}

#[inline(never)]
fn add(rep: &mut Rep, elements: &[(&[u8], bool)]) {
    Heap::with_current(
        #[inline(always)]
        |heap| {
            rep.push_each(
                elements,
                #[inline(always)]
                |&(text, literal)| {
                    if literal { Obj::from_text_in(heap, text) } else { substituted(text) }
                },
            )
        },
    )
}

#[inline(never)]
fn substituted(text: &[u8]) -> Owned {
    let mut value = Buffer::with_capacity(text.len() + escapes::most_growth(text));
    let len = escapes::substitute(text, value.spare());
    // SAFETY: that many bytes were just written.
    unsafe { value.commit(len) };
    Obj::from_buffer(value)
}

/// The estimate counts the words inside elements too, so a list that fits can seem not to.
#[cold]
fn with_exact_capacity(text: &[u8]) -> Result<Rep, Error> {
    Rep::with_capacity(list::elements(text).take(MAX_LEN + 1).count().max(1))
}
