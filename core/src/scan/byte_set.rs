//! Sets of ASCII bytes, laid out at compile time for vector look-up.

/// A small set of ASCII bytes other than NUL, which pads short blocks.
pub struct ByteSet {
    pub(super) members: &'static [u8],
    /// For each low nibble, a bit for every high nibble that makes a member with it.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) high_nibbles: [u8; 16],
    /// The member with each low nibble, if no two share one: that needs one look-up, not two.
    #[cfg(target_arch = "x86_64")]
    pub(super) by_low_nibble: Option<[u8; 16]>,
}

impl ByteSet {
    pub const fn new(members: &'static [u8]) -> Self {
        let mut high_nibbles = [0; 16];
        let mut i = 0;
        while i < members.len() {
            assert!(members[i] != 0 && members[i].is_ascii());
            high_nibbles[members[i] as usize & 15] |= 1 << (members[i] >> 4);
            i += 1;
        }
        Self {
            members,
            high_nibbles,
            #[cfg(target_arch = "x86_64")]
            by_low_nibble: by_low_nibble(members),
        }
    }
}

#[cfg(target_arch = "x86_64")]
const fn by_low_nibble(members: &[u8]) -> Option<[u8; 16]> {
    const NO_MEMBER: u8 = 0x80;
    let mut table = [NO_MEMBER; 16];
    let mut i = 0;
    while i < members.len() {
        let entry = &mut table[members[i] as usize & 15];
        if *entry != NO_MEMBER {
            return None;
        }
        *entry = members[i];
        i += 1;
    }
    Some(table)
}
