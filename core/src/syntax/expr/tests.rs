//! What no libtcl can confirm. The rest is compared with each in `ctests/`.

use proptest::prelude::*;

use super::{Node, parse};
use crate::syntax::Dialect;

/// The tree in Lisp's notation.
fn shape(node: Node) -> String {
    let Some(operator) = node.operator() else { return node.text().escape_ascii().to_string() };
    let operands: String = node.operands().map(|operand| format!(" {}", shape(operand))).collect();
    format!("({}{operands})", operator.escape_ascii())
}

#[test]
fn the_tree_follows_the_tokens() {
    let expression = parse(b"!$a ? rand() : max(1, -(2) ** 3 ** {x}) - 4 - 5", Dialect::Tcl86);
    assert_eq!(
        shape(expression.unwrap().root()),
        "(? (! $a) (rand) (- (- (max 1 (** (- 2) (** 3 {x}))) 4) 5))"
    );
}

proptest! {
    /// Tcl 9.0.1 misplaces the tokens that follow a comment.
    #[test]
    fn a_comment_is_as_good_as_white_space(gaps in prop::collection::vec("(#[ -~]{0,9}\n){0,2}", 19)) {
        let lexemes = "- max ( 1 , $a ) * ( [b] ? \"c\" : {d} ) lt 2 + 3".split(' ');
        let with = |gap: fn(&String) -> String| -> String {
            lexemes.clone().zip(&gaps).map(|(lexeme, it)| format!("{lexeme} {}", gap(it))).collect()
        };
        let (commented, spaced) = (with(String::clone), with(|gap| " ".repeat(gap.len())));
        let tokens = |text: &str| parse(text.as_bytes(), Dialect::Tcl9).unwrap().tokens;
        prop_assert_eq!(tokens(&commented), tokens(&spaced));
    }
}
