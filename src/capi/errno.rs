//! System errors.
