//! Case mapping and comparison without case.
