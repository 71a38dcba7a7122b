//! No kernel reads outside its input, even next to a protected page.
