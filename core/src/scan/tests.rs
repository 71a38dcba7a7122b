//! Each kernel against its scalar twin, on every instruction set.

use super::*;
use proptest::prelude::*;
use std::mem::MaybeUninit;

const ONE_LOOK_UP: ByteSet = ByteSet::new(b" \t\n\x0b\x0c\r");
const TWO_LOOK_UPS: ByteSet = ByteSet::new(b"{}[]$;\"\\ \x7f\x01");

const CLASSES: Classes = Classes::new(&[b"\t\n", b" $", b";", b"[", b"\"", b"]", b"\\", b"{}"]);

fn mask_where(text: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    let padded = text.iter().copied().chain(std::iter::repeat(0)).take(BLOCK);
    padded.enumerate().map(|(i, byte)| u64::from(test(byte)) << i).sum()
}

fn check_masks(text: &[u8], byte: u8) {
    for_each_isa!(|isa| {
        let block = Block::load(isa, text);
        assert_eq!(block.equal(byte), mask_where(text, |b| b == byte));
        assert_eq!(block.at_least(byte), mask_where(text, |b| b >= byte));
        assert_eq!(block.non_ascii(), mask_where(text, |b| b >= 0x80));
        assert_eq!(block.is_ascii(), block.non_ascii() == 0);
        for set in [&ONE_LOOK_UP, &TWO_LOOK_UPS] {
            assert_eq!(block.any_of(set), mask_where(text, |b| set.members.contains(&b)));
        }
    });
}

#[test]
fn every_byte_is_classified_at_every_length() {
    for byte in 0..=u8::MAX {
        for len in 0..=BLOCK + 1 {
            check_masks(&vec![byte; len], byte);
        }
    }
}

#[test]
fn a_class_is_found_wherever_its_byte_stands() {
    let cases = (0..=u8::MAX).map(|byte| (byte, 3)).chain((1..140).map(|len| (b'$', len)));
    for (byte, len) in cases {
        for at in 0..len {
            let mut text = vec![b'a'; len];
            text[at] = byte;
            let expected = CLASSES.of(&[byte]);
            for_each_isa!(|isa| {
                let (mask, in_block) = Block::load(isa, &text[at / 2..]).classify(&CLASSES);
                assert_eq!(mask, mask_where(&text[at / 2..], |b| b == byte && expected != 0));
                assert_eq!(in_block.any(expected), mask != 0);
                let found = CLASSES.in_text(isa, &text);
                assert_eq!((found.any(expected), found.any(!expected)), (expected != 0, false));
            });
        }
    }
}

#[test]
fn a_block_holds_its_bytes_in_order_and_then_zeros() {
    let text: Vec<u8> = (101..).take(BLOCK).collect();
    for len in 0..BLOCK {
        let expected = [&text[..len], &[0; BLOCK][len..]].concat();
        for_each_isa!(|isa| {
            let halves = isa.load_short(&text[..len]).map(|half| isa.store(half));
            assert_eq!(halves.as_flattened(), expected);
        });
    }
}

#[test]
fn short_copies_are_exact() {
    let source: Vec<u8> = (1..=200).collect();
    for len in 0..source.len() {
        let mut target = [0; 202];
        // SAFETY: `target` has room for 201 bytes from index 1 on.
        unsafe { copy_bytes(&source[..len], target[1..].as_mut_ptr()) };
        assert_eq!(target[..], [&[0], &source[..len], &vec![0; 201 - len]].concat());
    }
}

#[test]
fn a_full_slice_sink_drops_the_padding() {
    let mut room = [MaybeUninit::new(0); 5];
    let mut sink = SliceSink::new(&mut room);
    sink.extend_from_padded(b"ab..", 2);
    sink.extend_from_padded(b"cde.", 3);
    assert_eq!(sink.written(), 5);
    // SAFETY: `room` was initialised when it was made.
    assert_eq!(&room.map(|byte| unsafe { byte.assume_init() }), b"abcde");
}

proptest! {
    #![proptest_config(crate::testing::seeded(2000))]

    #[test]
    fn masks_match(text in prop::collection::vec(any::<u8>(), 0..80), byte: u8) {
        check_masks(&text, byte);
    }

    #[test]
    fn writes_match(text in prop::collection::vec(any::<u8>(), 0..=BLOCK), mask: u64, room in 0usize..200) {
        let mask = mask & bits_below(text.len());
        let (mut kept, mut spread) = (vec![], vec![]);
        for (i, &byte) in text.iter().enumerate() {
            if mask >> i & 1 == 1 { spread.push(b'!') } else { kept.push(byte) }
            spread.push(byte);
        }
        for_each_isa!(|isa| {
            let block = Block::load(isa, &text);
            let mut out = [Vec::with_capacity(room), Vec::with_capacity(room)];

            block.write_without(text.len(), mask, &mut out[0]);
            block.write_prefixed(text.len(), mask, b'!', &mut out[1]);
            assert_eq!(out, [&kept[..], &spread]);
        });
    }

    #[test]
    fn marked_bytes_get_a_nul_or_a_pointer(masks: [u64; 2], is_dense: bool) {
        let mask = if is_dense { masks[0] | masks[1] } else { masks[0] & masks[1] };
        let (text, is_marked) = ([b'a'; BLOCK], |at: &usize| mask >> at & 1 == 1);
        let mut expected: Vec<_> = (0..BLOCK).filter(is_marked).map(|at| &raw const text[at]).collect();
        expected.resize(BLOCK, std::ptr::null());
        for_each_isa!(|isa| {
            let (mut copy, mut pointers) = ([1; BLOCK], [std::ptr::null(); BLOCK]);
            // SAFETY: each has room for a whole block's.
            unsafe {
                Block::load(isa, &text).store_terminated(mask, copy.as_mut_ptr());
                isa.store_pointers(mask, text.as_ptr(), pointers.as_mut_ptr());
            }
            assert_eq!(copy, std::array::from_fn(|at| if is_marked(&at) { 0 } else { b'a' }));
            assert_eq!(pointers[..], expected);
        });
    }

    #[test]
    fn a_plain_word_is_copied(word in prop::collection::vec(b'!'..=b'~', 1..=16)) {
        let is_plain = CLASSES.of(&word) == 0;
        for_each_isa!(|isa| {
            let mut out = Vec::with_capacity(WORD_ROOM);
            assert_eq!(out.fill_spare(|room| room.try_word(isa, b' ', &word, &CLASSES)), is_plain);
            assert_eq!(out, if is_plain { [b" ", &word[..]].concat() } else { vec![] });
        });
    }

    #[test]
    fn hidden_bytes_match(blocks: [(u64, u64); 4]) {
        let mut backslashes = Backslashes::default();
        let mut hides = false;
        for mask in blocks.map(|(a, b)| a | b) {
            let mut expected = 0;
            for i in 0..BLOCK {
                expected |= u64::from(hides) << i;
                hides = !hides && mask >> i & 1 == 1;
            }
            assert_eq!(backslashes.hidden(mask), expected);
            assert_eq!(backslashes.hides_next(), hides);
        }
    }

    #[test]
    fn nesting_matches(braces: u64, opening: u64, before in 0usize..8) {
        let (opens, closes) = (braces & opening, braces & !opening);
        let mut level = before as i64;
        let expected = (0..BLOCK).find(|i| {
            level += (opens >> i & 1) as i64 - (closes >> i & 1) as i64;
            level < 0
        });
        let mut depth = before;
        assert_eq!(unmatched_close(opens, closes, &mut depth), expected);
        assert!(expected.is_some() || depth as i64 == level);
    }
}
