//! Source for both versions of Tcl often defines `Tcl_Size` itself. The 8.6 header has it too.

use std::fs;

use crate::support::{Run, command, project_path, scratch_path};

/// The usual ways, which must compile with no warning whether they come before or after `tcl.h`.
const DEFINITIONS: &[&str] = &[
    "",
    "typedef int Tcl_Size;",
    "#define Tcl_Size int",
    "#ifndef Tcl_Size\n#define Tcl_Size int\n#endif",
    "#ifndef TCL_INDEX_NONE\n#define TCL_INDEX_NONE ((Tcl_Size) -1)\n#endif",
    "#ifndef TCL_SIZE_MAX\n#define TCL_SIZE_MAX INT_MAX\n#define Tcl_Size int\n#endif",
    "#ifndef TCL_SIZE_MAX
     #define TCL_SIZE_MAX INT_MAX
     #ifndef Tcl_Size
     typedef int Tcl_Size;
     #endif
     #define TCL_SIZE_MODIFIER \"\"
     #define Tcl_GetSizeIntFromObj Tcl_GetIntFromObj
     #endif",
    "#if TCL_MAJOR_VERSION < 9
     typedef int Tcl_Size;
     #define TCL_SIZE_MAX INT_MAX
     #define TCL_SIZE_MODIFIER \"\"
     #define TCL_INDEX_NONE (-1)
     #endif",
    "#if TCL_MAJOR_VERSION < 9\n#undef Tcl_Size\ntypedef int Tcl_Size;\n#endif",
];

/// The preprocessor warns of a macro that is defined again in other words.
const OTHER_SPELLINGS: &str = "
    typedef int Tcl_Size;
    #define TCL_SIZE_MAX ((int) (((unsigned int) -1) >> 1))
    #define TCL_INDEX_NONE -1
    #define Tcl_GetSizeIntFromObj(i, o, p) Tcl_GetIntFromObj(i, o, p)";

const USE: &str = r#"
    int count(Tcl_Obj *list) {
        Tcl_Size length = TCL_INDEX_NONE;
        Tcl_ListObjLength(NULL, list, &length);
        return printf("%" TCL_SIZE_MODIFIER "d", length) < TCL_SIZE_MAX;
    }"#;

fn assert_compiles(name: &str, source: &str, warnings: &str) {
    let file = scratch_path(format!("install/size_type/{name}.c"));
    fs::write(&file, [source, USE].concat()).unwrap();
    for language in [["-xc", "-std=c99"], ["-xc++", "-std=c++17"]] {
        let mut compiler = command("cc");
        compiler.args(language).args(["-fsyntax-only", "-Wall", "-Wextra", "-pedantic", warnings]);
        compiler.arg("-I").arg(project_path("include")).arg(&file).run().assert_success();
    }
}

#[test]
fn may_be_defined_before_or_after_the_header() {
    for (i, own) in DEFINITIONS.iter().enumerate() {
        assert_compiles(&format!("before-{i}"), &format!("{own}\n#include <tcl.h>\n"), "-Werror");
        assert_compiles(&format!("after-{i}"), &format!("#include <tcl.h>\n{own}\n"), "-Werror");
    }
}

#[test]
fn its_macros_may_be_spelled_in_other_ways() {
    assert_compiles("other-before", &format!("{OTHER_SPELLINGS}\n#include <tcl.h>\n"), "-Werror");
    assert_compiles("other-after", &format!("#include <tcl.h>\n{OTHER_SPELLINGS}\n"), "-w");
}
