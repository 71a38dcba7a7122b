//! Fast paths inside a host. With them switched off, every answer is the same.
