//! What an extension needs of an interpreter.
