//! Reading and printing numbers and booleans.
