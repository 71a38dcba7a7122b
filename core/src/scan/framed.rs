//! Appending text with a few bytes around it, for a single check on room. There is a way for each
//! size of text. Each gives false, and appends nothing, if it does not apply or room is short.

use super::{BLOCK, ByteSet, Classes, Isa, LANES, SLACK, Sink, SliceSink, copy_with_slack};

/// The room that `SliceSink::try_word` asks for, whatever the length of the word.
pub const WORD_ROOM: usize = 17;

/// What goes around some text: the first `lead` bytes of `before`, and `after` if `trail` is set.
/// No branch depends on either.
#[derive(Clone, Copy)]
pub struct Frame {
    pub before: [u8; 2],
    pub lead: usize,
    pub after: u8,
    pub trail: bool,
}

impl SliceSink<'_> {
    /// Appends `separator` and `text`, if that has 1 to 16 bytes and none is in `classes`.
    #[inline(always)]
    pub(crate) fn try_word<I: Isa>(
        &mut self,
        isa: I,
        separator: u8,
        text: &[u8],
        classes: &Classes,
    ) -> bool {
        if !(1..=16).contains(&text.len()) || self.spare().len() < WORD_ROOM {
            return false;
        }
        let start = self.spare().as_mut_ptr().cast::<u8>();
        // SAFETY: there is room for a byte and 16 more, as just checked.
        unsafe {
            let is_plain = isa.copy_plain_word(text, classes, start.add(1));
            if is_plain {
                start.write(separator);
                self.commit(1 + text.len());
            }
            is_plain
        }
    }

    /// Appends `text` in `frame`.
    #[inline(always)]
    pub(crate) fn try_framed(&mut self, frame: Frame, text: &[u8]) -> bool {
        // SAFETY: the closure writes the text, and no more than the slack after it.
        unsafe {
            self.try_with(
                frame,
                text.len(),
                #[inline(always)]
                |target| {
                    copy_with_slack(text, target);
                    true
                },
            )
        }
    }

    /// Appends `text`, which has a whole block, in `frame`. It looks for `set` while it copies; if
    /// that occurs, `approve` has the last word.
    #[inline(always)]
    pub(crate) fn try_long<I: Isa>(
        &mut self,
        isa: I,
        frame: Frame,
        text: &[u8],
        set: &ByteSet,
        approve: impl FnOnce() -> bool,
    ) -> bool {
        let Some(last) = text.len().checked_sub(BLOCK) else { return false };
        // SAFETY: the closure's blocks lie within the text and cover it.
        unsafe {
            self.try_with(
                frame,
                text.len(),
                #[inline(always)]
                |target| {
                    let (mut found, mut next) = (0, 0);
                    while next < text.len() {
                        for at in [next.min(last), next.min(last) + LANES] {
                            let vector = isa.load(&*text.as_ptr().add(at).cast());
                            target.add(at).cast::<[u8; LANES]>().write(isa.store(vector));
                            found |= isa.any_of(vector, set);
                        }
                        next += BLOCK;
                    }
                    found == 0 || approve()
                },
            )
        }
    }

    /// # Safety
    /// `write` writes `len` bytes where it is told, and [`SLACK`] more at most.
    #[inline(always)]
    unsafe fn try_with(
        &mut self,
        frame: Frame,
        len: usize,
        write: impl FnOnce(*mut u8) -> bool,
    ) -> bool {
        let room = self.spare();
        if frame.lead > frame.before.len() || frame.before.len() + len + SLACK > room.len() {
            return false;
        }
        let start = room.as_mut_ptr().cast::<u8>();
        // SAFETY: there is room for the frame, the text and the slack, as just checked.
        unsafe {
            start.cast::<[u8; 2]>().write(frame.before);
            let is_kept = write(start.add(frame.lead));
            if is_kept {
                start.add(frame.lead + len).write(frame.after);
                self.commit(frame.lead + len + usize::from(frame.trail));
            }
            is_kept
        }
    }
}
