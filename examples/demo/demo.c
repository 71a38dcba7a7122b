/* Plain Tcl C code, which runs on tclval with no Tcl in the process. */
#include <stdio.h>
#include <tcl.h>

int main(void) {
    const char *words[] = {"program", "my chip", "d[7]", "C:\\tmp\\"};
    char *command = Tcl_Merge(4, words);
    printf("merged: %s\n", command);

    Tcl_Obj *list = Tcl_NewStringObj(command, -1);
    Tcl_IncrRefCount(list);
    ckfree(command);
    Tcl_ListObjAppendElement(NULL, list, Tcl_NewDoubleObj(0.1));

    int count;
    Tcl_Obj **elements;
    Tcl_ListObjGetElements(NULL, list, &count, &elements);
    for (int i = 0; i < count; i++) {
        printf("element %d: %s\n", i, Tcl_GetString(elements[i]));
    }
    Tcl_DecrRefCount(list);

    Tcl_Interp *interp = Tcl_CreateInterp();
    const char **parts;
    if (Tcl_SplitList(interp, "a {b", &count, &parts) == TCL_OK) {
        ckfree(parts);
    } else {
        printf("not a list: %s\n", Tcl_GetStringResult(interp));
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
