/* A little of a Tcl that is not 8.6. As in Tcl 9, its sizes are 64 bits wide. */
#include <stddef.h>

void Tcl_CreateChannel(void);
void Tcl_GetVersion(int *major, int *minor, int *patch_level, int *type);
void *Tcl_Alloc(size_t size);
void *Tcl_NewStringObj(const char *bytes, ptrdiff_t length);
void *Tcl_NewDoubleObj(double value);
ptrdiff_t Tcl_NumUtfChars(const char *bytes, ptrdiff_t length);
int Tcl_ListObjReplace(void *interp, void *list, ptrdiff_t first, ptrdiff_t count, ptrdiff_t objc,
                       void *objv);
void *Tcl_ObjPrintf(const char *format, ...);
void Tcl_AppendStringsToObj(void *obj, ...);
