//! Commands, variables and the rest of the extension runtime.
