//! The C types that the typed arguments of an export stand for.

use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, PathArguments, Signature, Type, parse_quote};

/// `signature` with raw pointers, as C sees it.
pub fn lower(mut signature: Signature) -> Signature {
    Lower.visit_signature_mut(&mut signature);
    signature.generics = Default::default();
    signature
}

struct Lower;

impl VisitMut for Lower {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        if let Some(plain) = plain(ty) {
            *ty = plain;
        }
    }
}

/// What C has in place of `ty`, whose parts are C's already.
fn plain(ty: &Type) -> Option<Type> {
    if let Type::Reference(reference) = ty {
        let target = &reference.elem;
        return Some(match name_and_argument(target) {
            Some((name, Some(inner))) if name == "Cell" => parse_quote!(*mut #inner),
            Some((name, _)) if name == "Tcl_Obj" => parse_quote!(*mut #target),
            Some((name, _)) if name == "Mutex" => parse_quote!(*mut Tcl_Mutex),
            Some((name, _)) if name == "Condition" => parse_quote!(*mut Tcl_Condition),
            _ if reference.mutability.is_some() => parse_quote!(*mut #target),
            _ => parse_quote!(*const #target),
        });
    }
    let (name, argument) = name_and_argument(ty)?;
    Some(match (name.as_str(), argument) {
        ("Out" | "MaybeOut", Some(inner)) => parse_quote!(*mut #inner),
        ("Option", Some(pointer @ Type::Ptr(_))) => pointer.clone(),
        ("CStrArg" | "CText", _) => parse_quote!(*const c_char),
        ("InterpArg", _) => parse_quote!(*mut Tcl_Interp),
        ("NamespaceArg", _) => parse_quote!(*mut Tcl_Namespace),
        ("CommandArg", _) => parse_quote!(Tcl_Command),
        ("InterpStateArg", _) => parse_quote!(Tcl_InterpState),
        ("GivenObj", _) => parse_quote!(*mut Tcl_Obj),
        ("EncodingArg", _) => parse_quote!(Tcl_Encoding),
        ("DString", _) => parse_quote!(*mut Tcl_DString),
        ("Parse", _) => parse_quote!(*mut Tcl_Parse),
        ("CStrMut", _) => parse_quote!(*mut c_char),
        ("UntypedInt", _) => parse_quote!(c_void),
        ("Units", _) => parse_quote!(*const Tcl_UniChar),
        ("Obj", _) => parse_quote!(Tcl_Obj),
        ("MpInt", _) => parse_quote!(mp_int),
        ("BignumValue", _) => parse_quote!(Bignum),
        _ => return None,
    })
}

fn name_and_argument(ty: &Type) -> Option<(String, Option<&Type>)> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last()?;
    let argument = match &last.arguments {
        PathArguments::AngleBracketed(inside) => inside.args.iter().find_map(|found| match found {
            GenericArgument::Type(inner) => Some(inner),
            _ => None,
        }),
        _ => None,
    };
    Some((last.ident.to_string(), argument))
}
