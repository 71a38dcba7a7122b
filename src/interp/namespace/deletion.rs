//! Deleting a namespace with all that is in it. Any callback on the way may delete or add more.

use super::{Life, Namespace};
use crate::abi::interp::Tcl_Namespace;
use crate::interp::Interp;
use std::ptr;
use std::rc::Rc;

impl Interp {
    /// Deletes a namespace. While scripts run in it, it only loses its name and its ensembles.
    pub fn delete_namespace(&self, namespace: &Rc<Namespace>) {
        if self.start_deleting(namespace) {
            self.dismantle(namespace.clone());
        }
    }

    /// For what the last callbacks of an interpreter have left.
    pub(in crate::interp) fn clear_global_namespace(&self) {
        self.global.unknown_handler.set(None);
        self.dismantle(self.global.clone());
    }

    /// Gives whether the contents are to go now.
    fn start_deleting(&self, namespace: &Rc<Namespace>) -> bool {
        while let Some(ensemble) = namespace.newest_ensemble() {
            ensemble.upgrade().inspect(|ensemble| self.delete_command(ensemble));
        }
        namespace.unknown_handler.set(None);
        if namespace.life.get() == Life::Dismantled {
            return false;
        }
        let is_in_use = namespace.activations.get() > 0;
        namespace.life.set(if is_in_use { Life::Deleted } else { Life::Dismantled });
        if is_in_use {
            self.detach(namespace);
        }
        !is_in_use
    }

    /// Goes through the tree without recursion, since a name can have any number of parts.
    fn dismantle(&self, root: Rc<Namespace>) {
        self.empty_out(&root);
        let mut open = vec![(root, Vec::new())];
        while let Some((namespace, children)) = open.last_mut() {
            if children.is_empty() {
                *children = namespace.children.items();
                children.reverse();
            }
            match children.pop() {
                Some(child) if self.start_deleting(&child) => {
                    self.empty_out(&child);
                    open.push((child, Vec::new()));
                }
                Some(child) => self.detach(&child),
                None if self.finish(namespace) => drop(open.pop()),
                None => {}
            }
        }
    }

    fn empty_out(&self, namespace: &Rc<Namespace>) {
        self.delete_variables(namespace);
        while !namespace.commands.is_empty() {
            namespace.commands.items().iter().for_each(|command| self.delete_command(command));
        }
        self.detach(namespace);
    }

    /// Makes the namespace's own callback. Gives whether the namespace is empty after that.
    fn finish(&self, namespace: &Rc<Namespace>) -> bool {
        namespace.exports.take();
        let public @ Tcl_Namespace { deleteProc, clientData, .. } = namespace.public.get();
        namespace.public.set(Tcl_Namespace { deleteProc: None, ..public });
        if let Some(farewell) = deleteProc {
            // SAFETY: the pair came from a `Farewell`, and the function is no longer stored.
            unsafe { farewell(clientData) };
        }
        self.empty_out(namespace);
        let is_empty = namespace.children.is_empty();
        // An interpreter always has a global namespace.
        if is_empty && namespace.is_global() && !self.is_deleted() {
            namespace.life.set(Life::Alive);
            self.create_error_variables();
        }
        is_empty
    }

    fn detach(&self, namespace: &Namespace) {
        if let Some(parent) = namespace.parent.take().upgrade() {
            parent.children.remove(namespace.name());
            namespace
                .public
                .update(|public| Tcl_Namespace { parentPtr: ptr::null_mut(), ..public });
            self.known_names.forget();
        }
    }
}
