//! Options and argument errors.
