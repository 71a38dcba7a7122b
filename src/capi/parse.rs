//! The script parser.
