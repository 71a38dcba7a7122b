//! `upvar`: making a name stand for another variable.

use super::lookup::{Access, Place, Verb};
use super::{Name, Value};
use crate::abi::interp::{TCL_LEAVE_ERR_MSG, TCL_NAMESPACE_ONLY};
use crate::abi::rules::LEVELS_ARE_LOOKED_UP;
use crate::abi::{TCL_ERROR, TCL_OK};
use crate::interp::namespace::Namespace;
use crate::interp::{Interp, quoting};
use crate::syntax::TclError;
use crate::value::{Obj, number};
use std::ffi::c_int;
use std::rc::Rc;

impl Interp {
    /// Makes `alias` stand for the variable `name` of the frame that `level` names.
    pub fn alias_variable(&self, level: &[u8], name: Name, alias: &[u8], flags: c_int) -> c_int {
        let frame = match self.frame_named(level) {
            Ok(frame) => frame,
            Err(error) => return self.fail(error),
        };
        let access = Access { interp: self, verb: Verb::Access, name, flags: TCL_LEAVE_ERR_MSG };
        let Some(target) = access.find_from(Some(&frame)) else { return TCL_ERROR };
        let status = self.alias_to(&target, alias, flags);
        // As in libtcl, the name stays taken even if no alias came of it.
        target.linger();
        status
    }

    fn alias_to(&self, target: &Place, alias: &[u8], flags: c_int) -> c_int {
        let refuse = |start, end, code| self.fail(TclError::new(quoting(start, alias, end), code));
        let name = Name::parse(alias);
        if name.index.is_some() {
            let rule = ": can't create a scalar variable that looks like an array element";
            return refuse("bad variable name ", rule, "TCL UPVAR LOCAL_ELEMENT");
        }
        let flags = flags | TCL_NAMESPACE_ONLY | TCL_LEAVE_ERR_MSG;
        let access = Access { interp: self, verb: Verb::Create, name, flags };
        let Some(entry) = access.find_base(None) else { return TCL_ERROR };
        let variable = entry.variable();
        if std::ptr::eq(variable, target.variable()) {
            self.fail(TclError::new("can't upvar from variable to itself", "TCL UPVAR SELF"))
        } else if !variable.traces.is_empty() {
            refuse("variable ", " has traces: can't use for upvar", "TCL UPVAR TRACED")
        } else if !variable.is_unset() && variable.target().is_none() {
            refuse("variable ", " already exists", "TCL UPVAR EXISTS")
        } else {
            variable.value.replace(Value::Alias(target.to_entry()));
            TCL_OK
        }
    }

    /// `#2` is that level, and `2` is that many levels up. Any other word stands for `1`.
    fn frame_named(&self, word: &[u8]) -> Result<Rc<Namespace>, TclError> {
        let integer = |text| number::int(&Obj::from_text(text)).ok();
        let count = |text| usize::try_from(integer(text)?).ok();
        let is_count = match LEVELS_ARE_LOOKED_UP {
            true => integer(word).is_some(),
            false => word.first().is_some_and(u8::is_ascii_digit),
        };
        let (level, word) = match word {
            [b'#', digits @ ..] => (count(digits), word),
            _ if is_count => (count(word).and_then(|up| self.level().checked_sub(up)), word),
            _ => (self.level().checked_sub(1), &b"1"[..]),
        };
        level.and_then(|level| self.namespace_at(level)).ok_or_else(|| {
            let message = quoting("bad level ", word, "");
            match LEVELS_ARE_LOOKED_UP {
                true => TclError::new(message, "TCL LOOKUP LEVEL").with_code_word(word),
                false => TclError::new(message, "TCL VALUE STACKLEVEL"),
            }
        })
    }
}
