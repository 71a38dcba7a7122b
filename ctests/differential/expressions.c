/* Tcl_ParseExpr on every short run of lexemes, and on random expressions, whole and broken. */
#include "parsing.h"

#define COUNT(array) ((int) (sizeof(array) / sizeof((array)[0])))

static const char *const infixes[] = {
    "**", "*", "/", "%", "+", "-", "<<", ">>", "<", ">", "<=", ">=", "==", "!=", "&", "^", "|", "&&",
    "||", " eq ", " ne ", " in ", " ni ", "eq", BY_ABI("<", " lt "), BY_ABI("<", " le "),
    BY_ABI(">", " gt "), BY_ABI(">", " ge "),
};

static const char *const values[] = {
    "1", "42", "0x1F", "0b1", "0o7", "010", "1.5", ".5e-3", "2.", "99999999999999999999999", "Inf",
    "NaN(1 f)", "true", "n", "OFF", "$a", "$a::b", "${a b}", "$a()", "$a(x$b([c]))", "[f]", "[]",
    "[f {]} \"]\"; g]", "[# c\nf]", "{}", "{a {b}}", "{a\\\n b}", "{\\\n}", "\"\"", "\"a\"",
    "\"$a\"", "\"$a(b)\"", "\"[f]\"", "\"\\n\"", "\"a $b [c]\\t\"", "\"$\"", "{\xc3\xa9\xe2\x82\xac}",
    "\"\xf0\x9f\x98\x80\xf0\x9f\x98\x80\"",
};

static const char *const noise[] = {
    "(", "(", ")", ")", ",", "?", ":", "!", "~", "=", "+", "*", "f(", "1", " 2", "x", "_", ".", "e",
    "08", "0b2", "1_0", "lt", "in", "$", "$a(", "$a(\")", "${", "${a{b}c}", "[", "]", "[a {b}c]",
    "[\"a\"b]", "[#\\\n\n", "{", "}", "{ #{", "\"", "\\", "\\\n", ";", "@", "#", "# c\n", "\n", " ", "" /* NUL */,
    "a_bareword_of_24_letters", "\xc3\xa9", "\xc3", "\x80", "\xe2\x82", "\xc0\x80",
    "\xf0\x9f\x98\x80", "\xf0\x9f\x98", "\xed\xa0\xbd\xed\xb8\x80", "\xff",
};

/* The pieces of numbers, and what may follow one with no space between. */
static const char *const number_pieces[] = {
    "0", "0", "1", "7", "8", "9", "_", "_", ".", "e", "E", "+", "-", "x", "X", "b", "B", "o", "O", "d",
    "D", "f", "a", "inf", "inity", "Infinity", "nan", "NaN(", "(", ")", " ", "abcdef", "eq", "in",
    "le", "t", "no",
};

/* One lexeme for each role in the grammar. */
static const char *const roles[] = {"1 ", "-", "*", "?", ":", ",", "(", "f(", ")"};

/* How seldom a gap holds noise; never if 0. */
static int noise_odds;

static void add_gap(void) {
    static const char *const gaps[] = {" ", " ", " ", "  ", "\t", "\n", "\r\v\f", "\\\n "};
    if (random_one_in(2)) {
        add(TCL9 && random_one_in(200) ? "# a comment \\\n" : RANDOM_PICK(gaps));
    }
    if (noise_odds && random_one_in(noise_odds)) {
        add(RANDOM_PICK(noise));
    }
}

static void add_expression(int depth) {
    static const char *const prefixes[] = {"-", "+", "!", "~"};
    static const char *const functions[] = {"f", "max", "log10", "info", "a_b", "t", "1x", "int"};
    add_gap();
    switch (depth > 0 ? random_below(9) : 0) {
    case 0: add(RANDOM_PICK(values)); break;
    case 1: add(RANDOM_PICK(prefixes)), add_expression(depth - 1); break;
    case 2: add("("), add_expression(depth - 1), add(")"); break;
    case 3:
        add_expression(depth - 1), add("?"), add_expression(depth - 1);
        add(" :"), add_expression(depth - 1);
        break;
    case 4:
        add(RANDOM_PICK(functions)), add_gap(), add("(");
        for (int n = random_below(4); n > 0; n--) {
            add_expression(depth - 1), add(n > 1 ? "," : " ");
        }
        add(")");
        break;
    default: add_expression(depth - 1), add(RANDOM_PICK(infixes)), add_expression(depth - 1);
    }
    add_gap();
}

static void try_input(void) {
    Tcl_Parse parse = {.commentSize = 7, .commandSize = 7};
    int length = random_one_in(8) ? -1 : input.length;
    say_bytes("expression", input.bytes, input.length);
    say_int("length", length);
    int code = Tcl_ParseExpr(maybe_interp(), input.bytes, length, &parse);
    say_int("untouched", parse.commentSize == 7 && parse.commandSize == 7);
    /* Tcl 9.0.1 misplaces the tokens that follow a comment. */
    (TCL9 && memchr(input.bytes, '#', input.length) ? say_parse_fields : say_parse)(code, &parse);
    Tcl_FreeParse(&parse);
    say_end();
    clear_input();
}

static void try_each_run_of(int length) {
    int runs = 1;
    for (int i = 0; i < length; i++) {
        runs *= COUNT(roles);
    }
    while (runs-- > 0) {
        for (int i = 0, digits = runs; i < length; i++, digits /= COUNT(roles)) {
            add(roles[digits % COUNT(roles)]);
        }
        try_input();
    }
}

static void try_each_pair_of_operators(void) {
    for (int pair = 0; pair < COUNT(infixes) * COUNT(infixes); pair++) {
        add("1"), add(infixes[pair / COUNT(infixes)]);
        add("2"), add(infixes[pair % COUNT(infixes)]), add("3");
        try_input();
    }
}

/* Operands and operators alternate, so the errors are those of nesting, which show late. */
static void try_nesting(void) {
    static const char *const before[] = {"1", "1", "1", "(1", "f(1", "-1"};
    static const char *const after[] = {"?", ":", ":", ",", "+", ")?", "):", "),", ")+"};
    for (int n = random_below(7); n > 0; n--) {
        add(RANDOM_PICK(before)), add(RANDOM_PICK(after));
    }
    add(random_one_in(2) ? "1" : "1)");
    try_input();
}

static void try_pieces(const char *const *pieces, int count, int most) {
    for (int n = random_between(1, most); n > 0; n--) {
        add(pieces[random_below(count)]);
    }
    try_input();
}

int main(void) {
    interp = Tcl_CreateInterp();
    for (int length = 0; length <= 4; length++) {
        try_each_run_of(length);
    }
    try_each_pair_of_operators();
    for (int round = random_rounds(8000); round > 0; round--) {
        noise_odds = random_below(3) * 10;
        add_expression(random_between(1, 4));
        try_input();
        try_nesting();
        try_pieces(noise, COUNT(noise), 12);
        try_pieces(number_pieces, COUNT(number_pieces), 4);
        try_pieces(number_pieces, COUNT(number_pieces), 8);
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
