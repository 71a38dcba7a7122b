//! Ensembles: commands whose subcommand picks another command to call.

mod dispatch;
mod usage;

pub(super) use usage::Rewrites;

use super::command::{self, CommandEntry, Role};
use super::field::Field;
use super::namespace::{Namespace, Path, SEPARATOR};
use super::{Interp, values};
use crate::runtime::secret_hasher;
use crate::syntax::TclError;
use crate::value::{Obj, Owned};
use foldhash::fast::SeedableRandomState;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::ffi::c_int;
use std::rc::{Rc, Weak};

/// A flag that libtcl keeps for itself, and never takes from a caller.
const RESERVED_FLAG: c_int = 1;

/// The properties of an ensemble that are objects.
#[derive(Clone, Copy, PartialEq)]
pub enum Property {
    Subcommands,
    Parameters,
    Map,
    UnknownHandler,
}

pub struct Ensemble {
    pub namespace: Rc<Namespace>,
    flags: Cell<c_int>,
    /// By [`Property`]. An empty one is `None`.
    properties: [Field; 4],
    parameter_count: Cell<usize>,
    /// Made when it is first needed after a change.
    menu: RefCell<Option<Rc<Menu>>>,
}

/// The subcommands, in the order of their names.
struct Menu {
    choices: Vec<Choice>,
    /// The [`rank`] of each name, which finds a prefix with no look at most names.
    ranks: Vec<u64>,
    positions: HashMap<Vec<u8>, usize, SeedableRandomState>,
    /// That of the namespace, if the choices are its exports.
    revision: Option<u64>,
}

struct Choice {
    name: Owned,
    /// The words that take the place of the ensemble and the subcommand.
    target: Vec<Owned>,
    /// Keeps them shared, so that no command changes one in place.
    _second_references: Vec<Owned>,
}

impl Interp {
    /// Makes an ensemble of `namespace`, to which `name` is relative.
    pub fn create_ensemble(
        &self,
        name: &[u8],
        namespace: &Rc<Namespace>,
        flags: c_int,
    ) -> Option<Rc<CommandEntry>> {
        let ensemble = Ensemble {
            namespace: namespace.clone(),
            flags: Cell::new(flags),
            properties: Default::default(),
            parameter_count: Cell::new(0),
            menu: RefCell::default(),
        };
        let path = Path::parse(name);
        let home = self.make_home_of(path, namespace.into());
        let command = self.create_own_command(home, path.tail, Role::Ensemble(ensemble.into()));
        command.inspect(|command| command::enlist(&namespace.ensembles, command))
    }
}

impl Namespace {
    /// Takes it off the list.
    pub(super) fn newest_ensemble(&self) -> Option<Weak<CommandEntry>> {
        self.ensembles.borrow_mut().pop()
    }
}

impl Ensemble {
    pub fn flags(&self) -> c_int {
        self.flags.get()
    }

    pub fn set_flags(&self, flags: c_int) {
        self.flags.update(|old| old & RESERVED_FLAG | flags & !RESERVED_FLAG);
    }

    pub fn get(&self, property: Property) -> Option<Owned> {
        self.properties[property as usize].get()
    }

    pub fn set(&self, property: Property, value: Option<&Owned>) -> Result<(), TclError> {
        let len = match value {
            None => 0,
            Some(map) if property == Property::Map => checked_targets(map)?,
            Some(list) => values::elements(list)?.len(),
        };
        if property == Property::Parameters {
            self.parameter_count.set(len);
        }
        self.properties[property as usize].set(value.filter(|_| len > 0).cloned());
        self.menu.take();
        Ok(())
    }

    #[inline]
    fn menu(&self) -> Rc<Menu> {
        let is_current =
            |menu: &Rc<Menu>| menu.revision.is_none_or(|it| it == self.namespace.revision());
        let known = self.menu.borrow().clone();
        known.filter(is_current).unwrap_or_else(|| {
            let menu = Rc::new(self.new_menu());
            self.menu.replace(Some(menu.clone()));
            menu
        })
    }

    /// Each property was checked when it was set, and must not change after that.
    #[cold]
    fn new_menu(&self) -> Menu {
        let words_of = |list: &Obj| values::elements(list).unwrap_or_default();
        let pairs = self.get(Property::Map).and_then(|map| values::pairs(&map).ok());
        let mut targets: BTreeMap<_, _> = pairs
            .iter()
            .flatten()
            .map(|[name, target]| (name.text().to_vec(), words_of(target)))
            .collect();
        let mut revision = None;
        if let Some(names) = self.get(Property::Subcommands) {
            let with_target = |name: &Owned| {
                let target = targets.get(name.text()).cloned();
                (name.text().to_vec(), target.unwrap_or_else(|| vec![Obj::from_text(name.text())]))
            };
            targets = words_of(&names).iter().map(with_target).collect();
        } else if pairs.is_none() {
            revision = Some(self.namespace.revision());
            let commands = self.namespace.commands.items();
            let exported = commands.iter().filter(|command| self.namespace.exports(command));
            let with_target =
                |it: &Rc<CommandEntry>| (it.name().to_vec(), vec![Obj::from_text(&it.full_name())]);
            targets = exported.map(with_target).collect();
        }
        let choice = |(name, target): (Vec<u8>, Vec<_>)| Choice {
            name: Obj::from_text(&name),
            _second_references: target.clone(),
            target,
        };
        let mut positions = HashMap::with_hasher(secret_hasher());
        positions.extend(targets.keys().cloned().zip(0..));
        let ranks = targets.keys().map(|name| rank(name)).collect();
        Menu { positions, ranks, choices: targets.into_iter().map(choice).collect(), revision }
    }
}

/// A number that has the order of the first eight bytes of `name`.
fn rank(name: &[u8]) -> u64 {
    name.iter().zip((0..8).rev()).map(|(&byte, at)| u64::from(byte) << (8 * at)).sum()
}

/// The number of subcommands in `map`, each of which must lead to an absolute name.
fn checked_targets(map: &Obj) -> Result<usize, TclError> {
    let pairs = values::pairs(map)?;
    for [_, target] in &pairs {
        if !values::elements(target)?.first().is_some_and(|it| it.text().starts_with(SEPARATOR)) {
            let message = "ensemble target is not a fully-qualified command";
            return Err(TclError::new(message, "TCL ENSEMBLE UNQUALIFIED_TARGET"));
        }
    }
    Ok(pairs.len())
}
