//! Numbers and booleans.
