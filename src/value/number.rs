//! Numbers and booleans as objects.
