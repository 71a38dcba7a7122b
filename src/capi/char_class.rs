//! Character classes and the case of single characters.
