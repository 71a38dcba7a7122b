//! The attribute that marks tclval's C functions. It only finds their names, and leaves the making
//! of symbols to the macros in tclval's `src/export/`.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

/// Exports a function under its own name, as a member of the group given: `#[export(Lists)]`.
///
/// On an `extern` block, it exports each of the variadic functions that the block declares.
#[proc_macro_attribute]
pub fn export(group: TokenStream, item: TokenStream) -> TokenStream {
    let call = |macro_name: &str, name: TokenTree, rest: TokenStream| {
        let path: TokenStream = format!("crate::export::{macro_name}!").parse().expect("a path");
        let arguments = group.clone().into_iter().chain([name]).chain(rest).collect();
        path.into_iter().chain([Group::new(Delimiter::Brace, arguments).into()])
    };
    if let Some(name) = function_names(item.clone()).next() {
        return call("function", name, item).collect();
    }
    let Some(TokenTree::Group(block)) = item.clone().into_iter().last() else {
        panic!("only a function or an extern block can be exported")
    };
    let names = function_names(block.stream());
    let calls = names.flat_map(|name| call("variadic", name, TokenStream::new()));
    item.into_iter().chain(calls).collect()
}

/// What follows each `fn` that is not inside brackets.
fn function_names(tokens: TokenStream) -> impl Iterator<Item = TokenTree> {
    let following = tokens.clone().into_iter().skip(1);
    let is_fn = |token| matches!(token, TokenTree::Ident(word) if word.to_string() == "fn");
    tokens.into_iter().zip(following).filter_map(move |(token, next)| is_fn(token).then_some(next))
}
