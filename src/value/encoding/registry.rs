//! The encodings that have a name, and the system encoding. A host has its own.

use super::{Custom, Encoding, locale};
use crate::abi::DIALECT;
use crate::abi::encoding::Tcl_Encoding;
use crate::runtime::Lock;
use crate::syntax::TclError;
use crate::syntax::encoding::Encoding as BuiltIn;
use std::sync::{Arc, Weak};

/// No last reference to an encoding is dropped under its lock, since that calls C.
struct Registry {
    /// Those that have been asked for.
    built_in: Vec<Arc<Encoding>>,
    /// By name. They hide any built-in one, for as long as they are in use.
    custom: Vec<(Box<[u8]>, Weak<Encoding>)>,
    system: Option<Arc<Encoding>>,
}

static REGISTRY: Lock<Registry> =
    Lock::new(Registry { built_in: Vec::new(), custom: Vec::new(), system: None });

impl Registry {
    fn share(&mut self, encoding: &'static BuiltIn) -> Arc<Encoding> {
        let known = self.built_in.iter().find(|known| known.name() == encoding.name()).cloned();
        known.unwrap_or_else(|| {
            self.built_in.push_mut(Arc::new(Encoding::BuiltIn(encoding))).clone()
        })
    }
}

pub fn find(name: &[u8]) -> Result<Arc<Encoding>, TclError> {
    REGISTRY.with(|registry| {
        let custom = registry.custom.iter().find(|(other, _)| **other == *name);
        match custom.and_then(|(_, encoding)| encoding.upgrade()) {
            Some(encoding) => Ok(encoding),
            None => Ok(registry.share(BuiltIn::named(name, DIALECT)?)),
        }
    })
}

/// Gives `custom` its name, which any other encoding loses.
pub fn add(custom: Custom) -> Arc<Encoding> {
    let encoding = Arc::new(Encoding::Custom(custom));
    let name = encoding.name().to_bytes();
    REGISTRY.with(|registry| {
        registry.custom.retain(|(other, encoding)| **other != *name && encoding.strong_count() > 0);
        registry.custom.push((name.into(), Arc::downgrade(&encoding)));
    });
    encoding
}

/// Sorted.
pub fn names() -> Vec<Box<[u8]>> {
    let built_in = BuiltIn::all(DIALECT).map(|encoding| encoding.name().to_bytes().into());
    let mut names: Vec<_> = REGISTRY.with(|registry| {
        let custom = registry.custom.iter().filter(|(_, encoding)| encoding.strong_count() > 0);
        built_in.chain(custom.map(|(name, _)| name.clone())).collect()
    });
    names.sort_unstable();
    names.dedup();
    names
}

/// At first, that of the environment's locale.
pub fn system() -> Arc<Encoding> {
    REGISTRY.with(|registry| {
        registry.system.clone().unwrap_or_else(|| {
            let encoding = registry.share(locale::encoding());
            registry.system.insert(encoding).clone()
        })
    })
}

/// `None` stands for ISO 8859-1, which leaves bytes as they are.
pub fn set_system(encoding: Option<Arc<Encoding>>) {
    let old = REGISTRY.with(|registry| {
        let encoding = encoding.unwrap_or_else(|| registry.share(BuiltIn::latin_1()));
        registry.system.replace(encoding)
    });
    drop(old);
}

/// Ends every custom encoding that has a name, and forgets the system encoding.
///
/// # Safety
/// No reference to one of them is used again, but to give it up.
pub unsafe fn finalize() {
    let (system, custom) =
        REGISTRY.with(|registry| (registry.system.take(), std::mem::take(&mut registry.custom)));
    drop(system);
    for encoding in custom.iter().filter_map(|(_, encoding)| encoding.upgrade()) {
        if let Encoding::Custom(custom) = &*encoding {
            // SAFETY: nothing converts with it from now on, since references are only given up.
            unsafe { custom.free() }
        }
    }
}

/// Hands a reference to C. Those to a built-in encoding need no count.
pub fn into_token(encoding: Arc<Encoding>) -> Tcl_Encoding {
    match *encoding {
        Encoding::BuiltIn(_) => Arc::as_ptr(&encoding),
        Encoding::Custom(_) => Arc::into_raw(encoding),
    }
    .cast_mut()
    .cast()
}

/// Gives up a reference from [`into_token`].
///
/// # Safety
/// `token` is NULL or such a reference, and is not used again.
pub unsafe fn release(token: Tcl_Encoding) {
    let encoding = token.cast_const().cast::<Encoding>();
    // SAFETY: `into_token` leaked one count of a custom encoding, and none of a built-in one.
    unsafe {
        if matches!(encoding.as_ref(), Some(Encoding::Custom(_))) {
            Arc::decrement_strong_count(encoding);
        }
    }
}

/// An argument that is a reference from [`into_token`], or NULL for the system encoding.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct EncodingArg<'a>(Option<&'a Encoding>);

impl EncodingArg<'_> {
    /// Calls `action` with the encoding.
    #[inline(always)]
    pub fn with<T>(self, action: impl FnOnce(&Encoding) -> T) -> T {
        let held;
        action(match self.0 {
            Some(encoding) => encoding,
            None => {
                held = system();
                &held
            }
        })
    }
}
