//! The packages that have been provided. Nothing here loads one.

use super::Interp;
use super::version::{Requirement, Version};
use crate::abi::{CORE_PACKAGES, TCL_OK, TOMMATH_PACKAGE};
use crate::syntax::TclError;
use std::cell::Cell;
use std::ffi::{CStr, CString, c_int, c_void};
use std::rc::Rc;

pub struct Package {
    pub version: CString,
    /// As a rule, its stub table.
    pub data: Cell<*const c_void>,
}

/// The versions that a caller accepts. With no `version` it accepts any.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub version: Option<&'a [u8]>,
    pub exact: bool,
}

impl<'a> Wanted<'a> {
    fn requirement(self) -> Result<Option<Requirement<'a>>, TclError> {
        self.version
            .map(if self.exact { Requirement::exactly } else { Requirement::parse })
            .transpose()
    }

    /// How messages end.
    fn described(self) -> Vec<u8> {
        let Some(text) = self.version else { return Vec::new() };
        let (min, max) = (&text[..text.len() / 2], &text[text.len() / 2..]);
        match max.strip_prefix(b"-") {
            Some(max) if max == min => [b" exactly ", min].concat(),
            _ if self.exact => [b" exactly ", text].concat(),
            _ => [b" ", text].concat(),
        }
    }
}

impl Interp {
    /// Records a package. Providing the same version again changes at most its data.
    pub fn provide(&self, name: &[u8], version: &CStr, data: *const c_void) -> c_int {
        let Some(known) = self.packages.get(name) else {
            self.packages.insert(name, Package { version: version.into(), data: data.into() });
            return TCL_OK;
        };
        let (old, new) = (known.version.to_bytes(), version.to_bytes());
        match Version::parse(old).and_then(|old| Ok(old.compare(&Version::parse(new)?))) {
            Err(error) => self.fail(error),
            Ok(order) if order.is_ne() => {
                let start = b"conflicting versions provided for package \"";
                let message = [start, name, b"\": ", old, b", then ", new].concat();
                self.fail(TclError::new(message, "TCL PACKAGE VERSIONCONFLICT"))
            }
            Ok(_) => {
                if !data.is_null() {
                    known.data.set(data);
                }
                TCL_OK
            }
        }
    }

    /// The package, if it has been provided in a wanted version; otherwise leaves an error.
    pub fn require(&self, name: &[u8], wanted: Wanted) -> Option<Rc<Package>> {
        let package = self.find_package(name, wanted).map_err(|error| self.fail(error)).ok()?;
        self.reset_result();
        Some(package)
    }

    /// Like [`Self::require`], with the errors of `package present`.
    pub fn present(&self, name: &[u8], wanted: Wanted) -> Option<Rc<Package>> {
        let message = match self.packages.get(name).map(|_| self.find_package(name, wanted)) {
            Some(Ok(package)) => {
                self.reset_result();
                return Some(package);
            }
            Some(Err(error)) => error.message,
            None => {
                let version = wanted.version.map(|text| [b" ", text].concat()).unwrap_or_default();
                [b"package ", name, &version, b" is not present"].concat()
            }
        };
        self.fail(TclError::new(message, "TCL LOOKUP PACKAGE").with_code_word(name));
        None
    }

    fn find_package(&self, name: &[u8], wanted: Wanted) -> Result<Rc<Package>, TclError> {
        let requirement = wanted.requirement()?;
        let Some(package) = self.packages.get(name) else {
            let message = [b"can't find package ", name, &wanted.described()].concat();
            return Err(TclError::new(message, "TCL PACKAGE UNFOUND"));
        };
        let have = package.version.to_bytes();
        // An extension may ask for the patch level that it was built on. They all have one ABI.
        let is_core =
            CORE_PACKAGES.iter().chain([&TOMMATH_PACKAGE]).any(|core| core.as_bytes() == name);
        if let Some(requirement) = requirement
            && let version = Version::parse(have)?
            && !requirement.is_met_by(&version)
            && !(is_core && requirement.is_met_by_later_patch_of(&version))
        {
            let start = b"version conflict for package \"";
            let message =
                [start, name, b"\": have ", have, b", need", &wanted.described()].concat();
            return Err(TclError::new(message, "TCL PACKAGE VERSIONCONFLICT"));
        }
        Ok(package)
    }
}
