//! Where the two versions of libtcl, or its builds for two systems, treat the same values differently.
//!
//! Code asks for a rule by its name, and never for the version, so that each branch says why it is there.

const IS_TCL9: bool = cfg!(tcl9);

/// A `long` has 32 bits, as on Windows, and is read just as an `int` is.
pub const LONG_IS_NARROW: bool = size_of::<std::ffi::c_long>() < size_of::<i64>();

/// The type `int` holds a `long`, so an integer beyond that has a type of its own, `wideInt`.
pub const HAS_WIDE_INT_TYPE: bool = LONG_IS_NARROW && !IS_TCL9;

/// A character above U+FFFF is one `Tcl_UniChar`. Otherwise it is two, and has no case or class.
pub const UNITS_ARE_CODE_POINTS: bool = IS_TCL9;

/// `format` and `join` start from a copy of their first piece, whose type can so stay.
pub const RESULTS_START_AS_COPIES: bool = IS_TCL9;

/// `%d` in `format` and `scan` keeps 32 bits, and not 64.
pub const PLAIN_D_IS_32_BITS: bool = IS_TCL9;

/// The fields that `scan` did not reach share one empty object.
pub const MISSING_FIELDS_ARE_SHARED: bool = IS_TCL9;

/// A width or a precision that `format` takes from an argument is read with 64 bits, and not 32.
pub const FORMAT_COUNTS_ARE_WIDE: bool = IS_TCL9;

/// What is not a number is refused as an `int` as it is for the wider integers, with the same error.
pub const INTS_ARE_READ_AS_WIDE: bool = IS_TCL9 || LONG_IS_NARROW;

/// Converting NULL between UTF-8 and units gives NULL, and not the empty string.
pub const NULL_CONVERTS_TO_NULL: bool = IS_TCL9;

/// `Tcl_UtfToUniCharDString` takes each byte as it is, from a character that seems cut short on.
pub const CUT_CHARACTER_ENDS_DECODING: bool = IS_TCL9;

/// `Tcl_UniCharAtIndex` gives -1 for a negative index, and not 0.
pub const NEGATIVE_INDEX_HAS_NO_CHARACTER: bool = IS_TCL9;

/// A backslash and a stray byte may stand for a character of three bytes, and so outgrow their text.
pub const ESCAPES_CAN_GROW: bool = IS_TCL9;

/// A locale with no known encoding gives UTF-8, and not Latin-1. The C locale always gives Latin-1.
pub const UNKNOWN_LOCALE_IS_UTF8: bool = IS_TCL9;

/// Reading a character above U+00FF as a byte is an error, and so a byte array is the whole value
/// even beside a string. Otherwise the character's low byte is taken.
pub const BYTES_ARE_EXACT: bool = IS_TCL9;

/// The string of an empty byte array is the one that all empty objects share, not a block of its own.
pub const EMPTY_BYTES_GET_THE_SENTINEL: bool = IS_TCL9;

/// Text that starts inside a character is decoded on its own when it is appended to an object, so
/// that it cannot complete the character before it.
pub const APPENDING_NEVER_FUSES: bool = IS_TCL9;

/// Appending an object to an empty one makes that a duplicate, type included.
pub const APPENDING_TO_EMPTY_DUPLICATES: bool = IS_TCL9;

/// Only its length and an index are asked of an untyped empty string without making it a list.
pub const EMPTY_STRING_BECOMES_LIST: bool = IS_TCL9;

/// Appending an empty list to a canonical one leaves its string as it is.
pub const APPENDING_NOTHING_KEEPS_TEXT: bool = IS_TCL9;

/// The types of integers, booleans and byte arrays cannot be found by name.
pub const HIDES_BASIC_TYPES: bool = IS_TCL9;

/// `Tcl_AppendElement` appends a list of one element, and so quotes a leading `#` wherever it stands.
pub const RESULT_ELEMENTS_ARE_LISTS: bool = IS_TCL9;

/// A negative length for a byte array is a panic, and not 0.
pub const NEGATIVE_LENGTHS_PANIC: bool = IS_TCL9;

/// The terminator counts among what a string needs when its room to grow is worked out.
pub const TERMINATOR_GROWS: bool = IS_TCL9;

/// `concat` starts from its first list even if that has an empty string.
pub const CONCAT_KEEPS_EMPTY_LIST: bool = IS_TCL9;

/// In a file name `~` is a plain character, and two slashes at the start name a machine.
pub const FILE_NAMES_ARE_LITERAL: bool = IS_TCL9;

/// When an element is unset, its traces get `a(i)` as the array's name if the caller wrote it so, and
/// otherwise an undocumented flag.
pub const UNSET_TRACES_SEE_SPELLING: bool = IS_TCL9;

/// A command takes either strings or objects. Otherwise it can be called with both, and can be
/// given a function for each.
pub const COMMANDS_HAVE_ONE_FORM: bool = IS_TCL9;

/// A list or a dictionary that cannot be a number is refused as one without making its string.
pub const LISTS_ARE_NOT_READ_AS_NUMBERS: bool = IS_TCL9;

/// `Tcl_WrongNumArgs` quotes the command's name, as it does the other words.
pub const USAGE_QUOTES_FIRST_WORD: bool = IS_TCL9;

/// The digits of an `mp_int` come from `malloc`, as the system's libtommath has them, and not from `Tcl_Alloc`.
pub const DIGITS_ARE_MALLOCED: bool = IS_TCL9;

/// A variable that the current namespace lacks is looked for in the global one.
pub const VARIABLES_FALL_BACK_TO_GLOBAL: bool = !IS_TCL9;

/// A linked unsigned integer of 64 bits has its own range, and not that of a signed one.
pub const LINKS_TAKE_ANY_UNSIGNED: bool = IS_TCL9;

/// A linked `float` takes a number that is too large for it, as infinity.
pub const LINKED_FLOATS_OVERFLOW: bool = IS_TCL9;

/// A linked integer of 64 bits asks for a "wide integer", and not for an "integer".
pub const LINKS_NAME_WIDE_INTEGERS: bool = IS_TCL9;

/// A level is any integer, and not any word that starts with a digit. The error code names a bad one.
pub const LEVELS_ARE_LOOKED_UP: bool = IS_TCL9;

/// `0d` starts a decimal integer.
pub const ZERO_D_IS_A_PREFIX: bool = IS_TCL9;

/// A trace is told the index of an element that was reached through an alias.
pub const TRACES_SEE_THROUGH_ALIASES: bool = IS_TCL9;
