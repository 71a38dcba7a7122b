//! Exporting commands from one namespace, and importing them into another.

use super::{Namespace, Path};
use crate::abi::DIALECT;
use crate::interp::command::{CommandEntry, Role};
use crate::interp::{Interp, quoting};
use crate::syntax::{TclError, glob};
use std::cell::RefCell;
use std::rc::Rc;

fn matches(pattern: &[u8], name: &[u8]) -> bool {
    glob::matches(pattern, name, false, DIALECT)
}

impl Namespace {
    pub fn export_patterns(&self) -> Vec<Vec<u8>> {
        self.exports.borrow().clone()
    }

    pub fn clear_exports(&self) {
        self.exports.take();
        self.revise();
    }

    pub fn export(&self, pattern: &[u8]) -> Result<(), TclError> {
        if Path::parse(pattern).is_qualified() {
            let rule = ": pattern can't specify a namespace";
            let message = quoting("invalid export pattern ", pattern, rule);
            return Err(TclError::new(message, "TCL EXPORT INVALID"));
        }
        let mut exports = self.exports.borrow_mut();
        if !exports.iter().any(|known| known == pattern) {
            exports.push(pattern.to_vec());
            self.revise();
        }
        Ok(())
    }

    pub(in crate::interp) fn exports(&self, command: &CommandEntry) -> bool {
        self.exports.borrow().iter().any(|pattern| matches(pattern, command.name()))
    }

    /// In the order of their names.
    pub(in crate::interp) fn commands_matching(&self, pattern: &[u8]) -> Vec<Rc<CommandEntry>> {
        if !pattern.iter().any(|byte| b"*?[\\".contains(byte)) {
            return self.commands.get(pattern).into_iter().collect();
        }
        let mut commands = self.commands.items();
        commands.retain(|command| matches(pattern, command.name()));
        commands
    }
}

fn unknown_namespace(purpose: &str, pattern: &[u8]) -> TclError {
    let message = quoting(&format!("unknown namespace in {purpose} pattern "), pattern, "");
    TclError::new(message, "TCL LOOKUP NAMESPACE").with_code_word(pattern)
}

impl Interp {
    /// Imports the exported commands that `pattern` names.
    pub fn import(
        &self,
        target: &Rc<Namespace>,
        pattern: &[u8],
        overwrites: bool,
    ) -> Result<(), TclError> {
        if pattern.is_empty() {
            return Err(TclError::new("empty import pattern", "TCL IMPORT EMPTY"));
        }
        let path = Path::parse(pattern);
        if !path.is_qualified() {
            let message = quoting("no namespace specified in import pattern ", pattern, "");
            return Err(TclError::new(message, "TCL IMPORT ORIGIN"));
        }
        let source = self.home_of(path, target.into());
        let source = source.ok_or_else(|| unknown_namespace("import", pattern))?;
        let about_pattern = |complaint: Vec<u8>, code| {
            TclError::new([quoting("import pattern ", pattern, ""), complaint].concat(), code)
        };
        if Rc::ptr_eq(&source, target) {
            let complaint =
                quoting(" tries to import from namespace ", source.name(), " into itself");
            return Err(about_pattern(complaint, "TCL IMPORT SELF"));
        }
        for command in source.commands_matching(path.tail).iter().filter(|it| source.exports(it)) {
            match target.commands.get(command.name()) {
                Some(old) if overwrites && command.comes_from(&old) => {
                    let start = " would create a loop containing command ";
                    return Err(about_pattern(
                        quoting(start, &old.full_name(), ""),
                        "TCL IMPORT LOOP",
                    ));
                }
                Some(old) if !overwrites => {
                    if !old.sources().next().is_some_and(|source| Rc::ptr_eq(&source, command)) {
                        let start = "can't import command ";
                        let message = quoting(start, command.name(), ": already exists");
                        return Err(TclError::new(message, "TCL IMPORT OVERWRITE"));
                    }
                }
                _ => self.import_one(target, command),
            }
        }
        Ok(())
    }

    fn import_one(&self, target: &Rc<Namespace>, command: &Rc<CommandEntry>) {
        let role = Role::Import(RefCell::new(Rc::downgrade(command)));
        match self.create_own_command(target.clone(), command.name(), role) {
            // Deleting the command that was in the way may have deleted this one, or made it an import of that.
            Some(import) if command.is_deleted() || command.comes_from(&import) => {
                self.delete_command(&import)
            }
            Some(import) => command.add_import(&import),
            None => {}
        }
    }

    /// Deletes the imported commands that `pattern` names, by their own names or by their sources'.
    pub fn forget_import(&self, target: &Rc<Namespace>, pattern: &[u8]) -> Result<(), TclError> {
        let path = Path::parse(pattern);
        let home = self.home_of(path, target.into());
        let home = home.ok_or_else(|| unknown_namespace("namespace forget", pattern))?;
        let is_meant =
            |source: Rc<CommandEntry>| !path.is_qualified() || Rc::ptr_eq(&source.namespace, &home);
        for command in target.commands_matching(path.tail) {
            let ends = [command.sources().next(), command.sources().last()];
            if ends.into_iter().flatten().any(is_meant) {
                self.delete_command(&command);
            }
        }
        Ok(())
    }
}
