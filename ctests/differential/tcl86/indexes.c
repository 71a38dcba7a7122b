/* Random indexes, through the private function that extensions for Tcl 8.6 read them with. */
#include "random.h"
#include "transcript.h"

int TclGetIntForIndex(Tcl_Interp *interp, Tcl_Obj *objPtr, int endValue, int *indexPtr);

int main(void) {
    static const char *const parts[] = {
        "end", "end", "e", "n", "+", "-", "+", "-", " ", "0", "1", "8", "12", "0x", "0o", "2147483647", "4294967296", ".",
    };
    Tcl_Interp *interp = Tcl_CreateInterp();
    for (int round = random_rounds(20000); round > 0; round--) {
        Tcl_Obj *obj = Tcl_NewObj();
        int index;
        Tcl_IncrRefCount(obj);
        for (int count = random_below(6); count > 0; count--) {
            Tcl_AppendToObj(obj, RANDOM_PICK(parts), -1);
        }
        say_obj("text", obj);
        if (TclGetIntForIndex(interp, obj, random_between(-1, 3), &index) == TCL_OK) {
            say_int("index", index);
        } else {
            say_error(interp);
        }
        say_end();
        Tcl_DecrRefCount(obj);
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
