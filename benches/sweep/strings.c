/* The sweep's cases for strings, as objects and as dynamic strings. */
#include "sweep.h"

SWEEP(Tcl_NewStringObj, plain) {
    EACH(item) {
        Drop(Hold(Tcl_NewStringObj(item->text, -1)));
    }
}

SWEEP(Tcl_SetStringObj, plain) {
    EACH(item) {
        Tcl_SetStringObj(item->obj, item->text, item->length);
    }
}

SWEEP(Tcl_DuplicateObj, plain) {
    EACH(item) {
        Drop(Hold(Tcl_DuplicateObj(item->obj)));
    }
}

SWEEP(Tcl_AppendToObj, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_AppendToObj(obj, item->text, item->length);
    }
    Drop(obj);
}

SWEEP(Tcl_AppendObjToObj, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_AppendObjToObj(obj, item->obj);
    }
    Drop(obj);
}

SWEEP(Tcl_AppendStringsToObj, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_AppendStringsToObj(obj, item->text, ", ", (char *)NULL);
    }
    Drop(obj);
}

SWEEP(Tcl_AppendLimitedToObj, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_AppendLimitedToObj(obj, item->text, item->length, 60, NULL);
    }
    Drop(obj);
}

SWEEP(Tcl_AppendUnicodeToObj, plain) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_AppendUnicodeToObj(obj, item->units, item->unitCount);
    }
    Drop(obj);
}

SWEEP(Tcl_SetObjLength, plain) {
    EACH(item) {
        Tcl_Obj *obj = Copy(item);
        Tcl_AttemptSetObjLength(obj, 2 * item->length);
        Tcl_SetObjLength(obj, item->length);
        Drop(obj);
    }
}

SWEEP(Tcl_GetCharLength, plain) {
    EACH(item) {
        Tcl_Obj *obj = Copy(item);
        Note(Tcl_GetCharLength(obj));
        Drop(obj);
    }
}

SWEEP(Tcl_GetUniChar, first_time) {
    EACH(item) {
        Tcl_Obj *obj = Copy(item);
        Note(Tcl_GetUniChar(obj, 0));
        Drop(obj);
    }
}

SWEEP(Tcl_GetUniChar, again) {
    EACH(item) {
        Note(Tcl_GetUniChar(item->obj, 0));
    }
}

SWEEP(Tcl_GetRange, plain) {
    EACH(item) {
        Drop(Hold(Tcl_GetRange(item->obj, 0, item->characters - 1)));
    }
}

SWEEP(Tcl_GetUnicodeFromObj, plain) {
    Tcl_Size length;
    EACH(item) {
        Tcl_Obj *obj = Copy(item);
        const Tcl_UniChar *units = Tcl_GetUnicodeFromObj(obj, &length);
        NoteBytes(units, length * sizeof *units);
        Drop(obj);
    }
}

SWEEP(Tcl_NewUnicodeObj, to_text) {
    EACH(item) {
        Tcl_Obj *obj = Hold(Tcl_NewUnicodeObj(item->units, item->unitCount));
        Tcl_GetString(obj);
        Drop(obj);
    }
}

SWEEP(Tcl_SetUnicodeObj, plain) {
    EACH(item) {
        Tcl_SetUnicodeObj(item->obj, item->units, item->unitCount);
    }
}

SWEEP(Tcl_NewByteArrayObj, to_text) {
    EACH(item) {
        Tcl_Obj *obj = Hold(Tcl_NewByteArrayObj((const unsigned char *)item->text, item->length));
        Tcl_GetString(obj);
        Drop(obj);
    }
}

SWEEP(Tcl_SetByteArrayObj, plain) {
    EACH(item) {
        Tcl_SetByteArrayObj(item->obj, (const unsigned char *)item->text, item->length);
        NoteBytes(Tcl_SetByteArrayLength(item->obj, 2 * item->length), item->length);
    }
}

/* In Tcl 9 that is a macro for Tcl_GetBytesFromObj. */

SWEEP(Tcl_GetByteArrayFromObj, plain) {
    Tcl_Size length;
    EACH(item) {
        Tcl_Obj *obj = Copy(item);
        const unsigned char *bytes = Tcl_GetByteArrayFromObj(obj, &length);
        NoteBytes(bytes, bytes ? length : 0);
        Drop(obj);
    }
}

SWEEP(Tcl_Format, plain) {
    EACH(item) {
        Drop(Hold(Tcl_Format(NULL, "<%-12s>", 1, &item->obj)));
    }
}

SWEEP(Tcl_AppendFormatToObj, cut) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_AppendFormatToObj(NULL, obj, "%.1s ", 1, &item->obj);
    }
    Tcl_DecrRefCount(obj);
}

SWEEP(Tcl_ObjPrintf, plain) {
    EACH(item) {
        Drop(Hold(Tcl_ObjPrintf("cannot find \"%s\" at line %d", item->text, item->length)));
    }
}

SIZES(Tcl_AppendPrintfToObj, numbers) {
    Tcl_Obj *obj = Hold(Tcl_NewObj());
    EACH(item) {
        Tcl_AppendPrintfToObj(obj, "%08x %.2f ", item->text[0], item->text[1] / 7.0);
    }
    Drop(obj);
}

SWEEP(Tcl_DStringAppend, plain) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    EACH(item) {
        Tcl_DStringAppend(&string, item->text, item->length);
    }
    DropString(&string);
}

SWEEP(Tcl_DStringAppendElement, plain) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    EACH(item) {
        Tcl_DStringAppendElement(&string, item->text);
    }
    DropString(&string);
}

SWEEP(Tcl_DStringStartSublist, plain) {
    Tcl_DString string;
    Tcl_DStringInit(&string);
    EACH(item) {
        Tcl_DStringStartSublist(&string);
        Tcl_DStringAppendElement(&string, item->text);
        Tcl_DStringEndSublist(&string);
    }
    DropString(&string);
}

SWEEP(Tcl_DStringSetLength, plain) {
    EACH(item) {
        Tcl_DString string;
        COUNTED(2);
        Tcl_DStringInit(&string);
        Tcl_DStringSetLength(&string, item->length);
        Note(Tcl_DStringLength(&string));
        Tcl_DStringFree(&string);
    }
}

SWEEP(Tcl_DStringResult, plain) {
    EACH(item) {
        Tcl_DString string;
        Tcl_DStringInit(&string);
        Tcl_DStringAppend(&string, item->text, item->length);
        Tcl_DStringResult(interp, &string);
        Tcl_DStringGetResult(interp, &string);
        DropString(&string);
    }
}

SWEEP(Tcl_AppendResult, plain) {
    Tcl_ResetResult(interp);
    EACH(item) {
        Tcl_AppendResult(interp, item->text, " ", (char *)NULL);
    }
    NoteObj(Tcl_GetObjResult(interp));
}

SWEEP(Tcl_AppendElement, plain) {
    Tcl_ResetResult(interp);
    EACH(item) {
        Tcl_AppendElement(interp, item->text);
    }
    NoteObj(Tcl_GetObjResult(interp));
}

SWEEP(Tcl_SetErrorCode, plain) {
    EACH(item) {
        Tcl_SetErrorCode(interp, "TEST", item->text, (char *)NULL);
    }
}

SWEEP(Tcl_WrongNumArgs, plain) {
    EACH(item) {
        Tcl_WrongNumArgs(interp, 1, &item->obj, "name ?value?");
        NoteObj(Tcl_GetObjResult(interp));
    }
}

SWEEP(Tcl_Alloc, plain) {
    EACH(item) {
        char *block = Tcl_Realloc(Tcl_Alloc(item->length), 2 * item->length);
        Tcl_Free(block);
    }
}

#if TCL_MAJOR_VERSION > 8
SWEEP(Tcl_DStringToObj, plain) {
    EACH(item) {
        Tcl_DString string;
        Tcl_DStringInit(&string);
        Tcl_DStringAppend(&string, item->text, item->length);
        Drop(Hold(Tcl_DStringToObj(&string)));
    }
}

SWEEP(Tcl_InitStringRep, plain) {
    EACH(item) {
        Tcl_InvalidateStringRep(item->obj);
        NoteText(Tcl_InitStringRep(item->obj, item->text, item->length));
    }
}

SWEEP(TclGetRange, plain) {
    EACH(item) {
        Tcl_Obj *obj = Copy(item);
        Note(TclGetUniChar(obj, 0));
        Drop(Hold(TclGetRange(obj, 0, TclGetCharLength(obj) - 1)));
        Drop(obj);
    }
}
#endif
