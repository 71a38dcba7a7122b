//! Cuts declarations out of the library's source, so that they compile alone.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Item, Type, parse_quote};

use crate::sources::{abi_items, parse_file};
use crate::support::Abi;

/// Types and constants by name, those inside functions too. No pointer says what it points to.
#[derive(Default)]
pub struct Source {
    items: BTreeMap<String, Item>,
}

impl Source {
    pub fn read(path: &Path, abi: Abi) -> Self {
        Self::of(parse_file(path, abi).items)
    }

    pub fn of_abi(abi: Abi) -> Self {
        Self::of(abi_items(abi))
    }

    fn of(mut items: Vec<Item>) -> Self {
        let mut source = Self::default();
        items.iter_mut().for_each(|item| source.visit_item_mut(item));
        source
    }

    /// The names of those with `repr(C)`.
    pub fn c_structures(&self) -> Vec<String> {
        let is_c = |item: &Item| item.to_token_stream().to_string().contains("[repr (C");
        self.items.iter().filter(|(_, item)| is_c(item)).map(|(name, _)| name.clone()).collect()
    }

    pub fn fields_of(&self, name: &str) -> Vec<String> {
        let fields: Vec<_> = match self.items.get(name) {
            Some(Item::Struct(item)) => item.fields.iter().collect(),
            Some(Item::Union(item)) => item.fields.named.iter().collect(),
            _ => panic!("there is no structure named {name}"),
        };
        fields.iter().flat_map(|field| &field.ident).map(ToString::to_string).collect()
    }

    /// The declarations that `code` needs, from here or else from `shared`.
    pub fn excerpt(&self, code: &str, shared: &Self) -> String {
        let (mut seen, mut pending, mut excerpt) =
            (BTreeSet::new(), vec![code.to_owned()], String::new());
        while let Some(code) = pending.pop() {
            for word in code.split(|c: char| !c.is_alphanumeric() && c != '_') {
                let Some(item) = self.items.get(word).or(shared.items.get(word)) else { continue };
                if seen.insert(word.to_owned()) {
                    let text = item.to_token_stream().to_string();
                    excerpt += &format!("{text}\n");
                    pending.push(text);
                }
            }
        }
        excerpt
    }
}

impl VisitMut for Source {
    fn visit_item_mut(&mut self, item: &mut Item) {
        visit_mut::visit_item_mut(self, item);
        let name = match &*item {
            Item::Const(item) => &item.ident,
            Item::Struct(item) => &item.ident,
            Item::Type(item) => &item.ident,
            Item::Union(item) => &item.ident,
            _ => return,
        };
        self.items.insert(name.to_string(), item.clone());
    }

    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|it| it.path().is_ident("repr") || it.path().is_ident("derive"));
    }

    fn visit_visibility_mut(&mut self, visibility: &mut syn::Visibility) {
        *visibility = syn::Visibility::Inherited;
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Ptr(_) => *ty = parse_quote!(*const ()),
            Type::BareFn(_) => *ty = parse_quote!(fn()),
            Type::Path(path) if path.path.segments[0].ident == "NonNull" => {
                *ty = parse_quote!(std::ptr::NonNull<()>);
            }
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }
}
