//! The line on which an element of a list starts, without parsing the elements in braces.

use crate::abi::Tcl_Size;
use crate::runtime::host::thread::Thread;
use crate::syntax::list::{find_element, leading_space};
use crate::value::Obj;
use std::ptr::NonNull;

/// How many lines of its file lie between the start of `list` and its element `index`.
///
/// A backslash and a newline have become a space in the text, and the host keeps a record of where.
/// It hands each element its part of that record. Until it has done so, this gives `None`.
pub fn before(list: &Obj, elements: &[&Obj], index: usize) -> Option<usize> {
    let text = list.cached_text()?;
    let start = starts(text, elements).nth(index)?;
    let continued = Thread::with_current(|thread| {
        let thread = thread?;
        // SAFETY: no script is compiled, and no object freed, while these are read.
        let record_of =
            |object: &Obj| unsafe { thread.continuation_lines(NonNull::from(object).cast()) };
        let record = record_of(list);
        (record.is_empty() || is_handed_out(record, text, elements, record_of))
            .then(|| record.partition_point(|&place| place as usize <= start))
    })?;
    Some(memchr::memchr_iter(b'\n', &text[..start]).count() + continued)
}

/// Where the value of each of the list's `elements` starts in its `text`.
fn starts(text: &[u8], elements: &[&Obj]) -> impl Iterator<Item = usize> {
    elements.iter().scan(0, move |end, element| {
        let start = *end + leading_space(text.get(*end..)?);
        if text.get(start) == Some(&b'{') {
            // Within braces, the text is the value.
            *end = start + element.cached_text()?.len() + 2;
            return (text.get(*end - 1) == Some(&b'}')).then_some(start + 1);
        }
        let found = find_element(text, start).ok()??;
        *end = found.end();
        Some(found.start)
    })
}

fn is_handed_out<'a>(
    mut record: &[Tcl_Size],
    text: &[u8],
    elements: &[&Obj],
    record_of: impl Fn(&Obj) -> &'a [Tcl_Size],
) -> bool {
    let mut starts = starts(text, elements);
    elements.iter().all(|element| {
        let Some((start, value)) = starts.next().zip(element.cached_text()) else { return false };
        record = &record[record.partition_point(|&place| place as usize <= start)..];
        let own =
            &record[..record.partition_point(|&place| (place as usize) < start + value.len())];
        let moved = own.iter().map(|place| place - start as Tcl_Size);
        own.is_empty() || moved.eq(record_of(element).iter().copied())
    })
}
