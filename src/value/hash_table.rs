//! Hash tables with the public layout.
