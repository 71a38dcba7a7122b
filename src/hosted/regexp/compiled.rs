//! A regular expression as the host has compiled it, with the layouts of its private headers.
//!
//! Characters that the pattern does not tell apart share a *colour*. An automaton reads the colour
//! before a match, those of the match, and the one after it; the ends of the text have their own.

use crate::abi::{Tcl_Obj, Tcl_Size, Tcl_UniChar};
use std::ffi::{c_char, c_int, c_long, c_uint, c_void};
use std::ops::Range;

/// `TclRegexp`, which a `Tcl_RegExp` points to.
#[repr(C)]
pub struct Regexp {
    pub flags: c_int,
    pub handle: Handle,
    pub last_string: *const c_char,
    pub last_object: *mut Tcl_Obj,
    /// Not NULL if a glob pattern says the same.
    pub glob: *mut Tcl_Obj,
    /// One for the whole match, and one for each group.
    pub matches: *mut Span,
    _details: Span,
    /// One for each object that has it, and one while it is in the thread's cache.
    pub ref_count: Tcl_Size,
}

/// `regex_t`.
#[repr(C)]
pub struct Handle {
    _magic: c_int,
    _counts: [usize; 2],
    #[cfg(not(tcl9))]
    _character_size: c_int,
    _end: *const c_char,
    pub program: *const Program,
    pub methods: *mut Methods,
}

/// `struct fns`.
#[repr(C)]
pub struct Methods {
    pub free: unsafe extern "C" fn(*mut Handle),
}

/// `regmatch_t`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Span {
    start: isize,
    end: isize,
}

impl Span {
    /// Of a group that took no part in the match.
    pub const NONE: Self = Self { start: -1, end: -1 };
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as isize, end: range.end as isize }
    }
}

/// `struct guts`, as far as it is read. Nothing in it changes once it is compiled.
#[repr(C)]
pub struct Program {
    magic: c_int,
    flags: c_int,
    features: c_long,
    pub group_count: usize,
    root: *const Node,
    /// Matches whatever text holds a match.
    pub search: Nfa,
    node_limit: Tcl_Size,
    pub colours: ColourMap,
}

impl Program {
    /// Whether the automata alone decide what matches, and only the matches are reported.
    pub fn is_regular(&self) -> bool {
        const BACK_REFERENCES: c_long = 0o1;
        const LOOKAHEAD: c_long = 0o2;
        const NEVER_MATCHES: c_long = 0o10000;
        const REPORTS_PARTIAL_MATCHES: c_int = 0o1000;
        self.magic == 0xFED9
            && self.colours.magic == 0x876
            && self.features & (BACK_REFERENCES | LOOKAHEAD | NEVER_MATCHES) == 0
            && self.flags & REPORTS_PARTIAL_MATCHES == 0
    }

    /// Whether it was compiled to say only if it matches.
    pub fn ignores_places(&self) -> bool {
        self.flags & 0o20 != 0
    }

    pub fn root(&self) -> &Node {
        debug_assert!(!self.root.is_null());
        // SAFETY: every program has a tree, which it owns.
        unsafe { &*self.root }
    }

    /// One more than the highest [`Node::number`].
    pub fn node_limit(&self) -> usize {
        self.node_limit as usize
    }
}

pub type Colour = i16;

/// `struct colormap`: a tree with a level for each byte of a character.
#[repr(C)]
pub struct ColourMap {
    magic: c_int,
    _for_the_compiler: [usize; 2],
    highest_colour: usize,
    _first_free: Colour,
    descriptions: *const ColourDescription,
    _first_descriptions: [ColourDescription; 10],
    top: [*const c_void; 256],
}

/// `struct colordesc`.
#[repr(C)]
struct ColourDescription {
    size: c_uint,
    _for_the_compiler: [usize; 3],
}

impl ColourMap {
    /// How many characters have `colour`.
    pub fn size(&self, colour: Colour) -> usize {
        assert!(colour as usize <= self.highest_colour);
        // SAFETY: there is a description for each colour up to the highest.
        unsafe { (*self.descriptions.add(colour as usize)).size as usize }
    }

    /// The colours of the 256 characters that differ from `unit` only in the low byte.
    #[inline]
    pub fn page(&self, unit: Tcl_UniChar) -> &[Colour; 256] {
        let [upper @ .., _] = unit.to_be_bytes();
        // SAFETY: the tree is full, and its last level holds colours.
        unsafe {
            let descend =
                |level: *const c_void, &byte: &u8| *level.cast::<*const c_void>().add(byte.into());
            &*upper.iter().fold(self.top.as_ptr().cast(), descend).cast()
        }
    }
}

/// `struct cnfa`.
#[repr(C)]
pub struct Nfa {
    state_count: Tcl_Size,
    colour_count: c_int,
    _flags: c_int,
    first: Tcl_Size,
    last: Tcl_Size,
    /// The colour before the text: where that is not the start of a line, and where it is.
    pub before_text: [Colour; 2],
    /// Likewise after it.
    pub after_text: [Colour; 2],
    state_flags: *const u8,
    arcs_by_state: *const *const Arc,
    _arcs: *const Arc,
}

#[derive(Clone, Copy)]
#[repr(C)]
struct Arc {
    colour: Colour,
    target: Tcl_Size,
}

impl Nfa {
    pub fn state_count(&self) -> usize {
        self.state_count as usize
    }

    pub fn colour_count(&self) -> usize {
        self.colour_count as usize
    }

    pub fn first_state(&self) -> usize {
        self.first as usize
    }

    pub fn last_state(&self) -> usize {
        self.last as usize
    }

    /// Whether `state` has read nothing of a match.
    pub fn is_idle(&self, state: usize) -> bool {
        assert!(state < self.state_count());
        // SAFETY: there is a byte for each state.
        unsafe { *self.state_flags.add(state) & 1 != 0 }
    }

    /// The colours that lead on from `state`, each with its target.
    pub fn arcs(&self, state: usize) -> impl Iterator<Item = (Colour, usize)> {
        assert!(state < self.state_count());
        // SAFETY: each state has a run of arcs, which ends with a colour of -1.
        let arcs = unsafe {
            let first = *self.arcs_by_state.add(state);
            (0..).map(move |i| *first.add(i)).take_while(|arc| arc.colour != -1)
        };
        arcs.map(|arc| (arc.colour, arc.target as usize)).inspect(|&(colour, target)| {
            debug_assert!((colour as usize) < self.colour_count() && target < self.state_count());
        })
    }
}

/// `struct subre`: a part of the pattern that has groups in it, or lies between such parts.
#[repr(C)]
pub struct Node {
    operator: u8,
    flags: u8,
    number: i16,
    group: c_int,
    fewest: i16,
    most: i16,
    left: *const Node,
    right: *const Node,
    _for_the_compiler: [usize; 2],
    pub nfa: Nfa,
}

/// What a [`Node`] is made of.
pub enum Shape<'a> {
    Plain,
    Group {
        number: usize,
        inner: &'a Node,
    },
    Sequence {
        first: &'a Node,
        rest: &'a Node,
    },
    /// `others` is a choice again.
    Choice {
        first: &'a Node,
        others: Option<&'a Node>,
    },
    /// From none up to `most` times.
    Repetition {
        inner: &'a Node,
        most: usize,
    },
}

impl Node {
    /// From 1 on.
    pub fn number(&self) -> usize {
        self.number as usize
    }

    pub fn prefers_shorter(&self) -> bool {
        self.flags & 0o2 != 0
    }

    /// `None` for a shape that only patterns with back references have.
    pub fn shape(&self) -> Option<Shape<'_>> {
        const UNBOUNDED: i16 = 256;
        // SAFETY: a node owns its children.
        let (left, right) = unsafe { (self.left.as_ref(), self.right.as_ref()) };
        Some(match self.operator {
            b'=' => Shape::Plain,
            b'(' => Shape::Group { number: self.group as usize, inner: left? },
            b'.' => Shape::Sequence { first: left?, rest: right? },
            b'|' => Shape::Choice { first: left?, others: right },
            b'*' if self.fewest == 0 => {
                let most = if self.most == UNBOUNDED { usize::MAX } else { self.most as usize };
                Shape::Repetition { inner: left?, most }
            }
            _ => return None,
        })
    }
}
