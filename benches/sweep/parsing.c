/* The sweep's cases for numbers, options and scripts. */
#include "sweep.h"

/* Tcl's functions alone make and free these, since Tcl 8.6 and 9 name libtommath's differently. */
typedef struct {
    int used, alloc, sign;
    void *digits;
} Bignum;

static const char *const options[] = {"-all", "-exact", "-nocase", "-start", NULL};

static Tcl_Obj *NewNumber(const Item *item) {
    return Hold(Tcl_NewStringObj(item->number, -1));
}

/* The three as one text. It is made in the first round, since to read what was just written is slower. */
static const Item *Wrap(const char *before, const Item *item, const char *after) {
    static Item *wrapped;
    wrapped = wrapped ? wrapped : calloc(count, sizeof *wrapped);
    Item *made = &wrapped[item - items];
    if (isChecking) {
        made->length = sprintf(room, "%s%s%s", before, item->text, after);
        free((char *)made->text);
        made->text = strdup(room);
    }
    return made;
}

static void NoteParse(int status, Tcl_Parse *parse) {
    Note(status);
    if (status == TCL_OK) {
        Note(parse->numTokens);
        Tcl_FreeParse(parse);
    }
}

SIZES(Tcl_GetIntFromObj, plain) {
    int value;
    EACH(item) {
        Tcl_Obj *obj = NewNumber(item);
        Tcl_GetIntFromObj(NULL, obj, &value);
        Note(value);
        Drop(obj);
    }
}

SIZES(Tcl_GetWideIntFromObj, again) {
    Tcl_WideInt wide;
    long narrow;
    Tcl_Obj *obj = NewNumber(items);
    EACH(item) {
        COUNTED(1);
        Tcl_GetWideIntFromObj(NULL, obj, &wide);
        Tcl_GetLongFromObj(NULL, obj, &narrow);
        Note(wide + narrow);
    }
    Drop(obj);
}

SWEEP(Tcl_GetIntFromObj, error) {
    int value;
    EACH(item) {
        Note(Tcl_GetIntFromObj(NULL, item->obj, &value));
    }
}

SWEEP(Tcl_GetDoubleFromObj, error) {
    double value;
    EACH(item) {
        Note(Tcl_GetDoubleFromObj(interp, item->obj, &value));
    }
}

SWEEP(Tcl_GetBooleanFromObj, error) {
    int value;
    EACH(item) {
        Note(Tcl_GetBooleanFromObj(NULL, item->obj, &value));
    }
}

SIZES(Tcl_GetInt, plain) {
    int value;
    EACH(item) {
        Tcl_GetInt(NULL, item->number, &value);
        Note(value);
    }
}

SIZES(Tcl_GetDouble, and_back) {
    double value;
    EACH(item) {
        Tcl_GetDouble(NULL, item->number, &value);
        Tcl_PrintDouble(NULL, value / 7, room);
        NoteText(room);
    }
}

SIZES(Tcl_GetBoolean, plain) {
    int value;
    EACH(item) {
        Tcl_GetBoolean(NULL, item->text[0] % 2 ? "yes" : "false", &value);
        Note(value);
    }
}

SIZES(Tcl_NewWideIntObj, to_text) {
    EACH(item) {
        Tcl_Obj *obj = Hold(Tcl_NewWideIntObj(item->text[0] * 7919));
        Tcl_GetString(obj);
        Drop(obj);
    }
}

SIZES(Tcl_NewDoubleObj, to_text) {
    EACH(item) {
        Tcl_Obj *obj = Hold(Tcl_NewDoubleObj(item->text[0] / 8.0));
        Tcl_GetString(obj);
        Drop(obj);
    }
}

SIZES(Tcl_GetBignumFromObj, plain) {
    Bignum number;
    EACH(item) {
        Tcl_Obj *obj = NewNumber(item);
        Tcl_GetBignumFromObj(NULL, obj, (void *)&number);
        Tcl_SetBignumObj(obj, (void *)&number);
        Tcl_TakeBignumFromObj(NULL, obj, (void *)&number);
        Drop(Hold(Tcl_NewBignumObj((void *)&number)));
        Tcl_DecrRefCount(obj);
    }
}

SIZES(Tcl_InitBignumFromDouble, plain) {
    Bignum number;
    EACH(item) {
        Tcl_InitBignumFromDouble(NULL, item->text[0] * 1e30, (void *)&number);
        Drop(Hold(Tcl_NewBignumObj((void *)&number)));
    }
}

SIZES(Tcl_ConvertToType, plain) {
    const Tcl_ObjType *type = Tcl_GetObjType("double");
    EACH(item) {
        Tcl_Obj *obj = NewNumber(item);
        Note(Tcl_ConvertToType(NULL, obj, type));
        Drop(obj);
    }
}

SWEEP(Tcl_GetIndexFromObjStruct, error) {
    int index;
    EACH(item) {
        Note(Tcl_GetIndexFromObjStruct(interp, item->obj, options, sizeof *options, "option", 0, &index));
    }
}

SIZES(Tcl_GetIndexFromObj, plain) {
    int index;
    EACH(item) {
        Tcl_Obj *obj = Hold(Tcl_NewStringObj(options[item->text[0] % 4], -1));
        Tcl_GetIndexFromObj(NULL, obj, options, "option", 0, &index);
        Note(index);
        Drop(obj);
    }
}

SWEEP(Tcl_ParseArgsObjv, plain) {
    const Tcl_ArgvInfo table[] = {TCL_ARGV_AUTO_REST, TCL_ARGV_TABLE_END};
    Tcl_Size left = count;
    Tcl_Obj **rest;
    if (Tcl_ParseArgsObjv(interp, table, &left, objs, &rest) == TCL_OK) {
        Note(left);
        Tcl_Free((char *)rest);
    }
}

SWEEP(Tcl_ParseCommand, plain) {
    Tcl_Parse parse;
    NoteParse(Tcl_ParseCommand(NULL, list, listLength, 0, &parse), &parse);
}

SWEEP(Tcl_ParseCommand, each) {
    Tcl_Parse parse;
    EACH(item) {
        NoteParse(Tcl_ParseCommand(NULL, item->text, item->length, 0, &parse), &parse);
    }
}

SWEEP(Tcl_CommandComplete, plain) {
    EACH(item) {
        Note(Tcl_CommandComplete(item->quoted));
    }
}

SWEEP(Tcl_ParseBraces, plain) {
    Tcl_Parse parse;
    EACH(item) {
        const Item *script = Wrap("{", item, "}");
        NoteParse(Tcl_ParseBraces(NULL, script->text, script->length, &parse, 0, NULL), &parse);
    }
}

SWEEP(Tcl_ParseQuotedString, plain) {
    Tcl_Parse parse;
    EACH(item) {
        const Item *script = Wrap("\"", item, "\"");
        NoteParse(Tcl_ParseQuotedString(NULL, script->text, script->length, &parse, 0, NULL), &parse);
    }
}

SWEEP(Tcl_ParseVarName, plain) {
    Tcl_Parse parse;
    EACH(item) {
        const Item *script = Wrap("$a(", item, ")");
        NoteParse(Tcl_ParseVarName(NULL, script->text, script->length, &parse, 0), &parse);
    }
}

SWEEP(Tcl_ParseExpr, plain) {
    Tcl_Parse parse;
    EACH(item) {
        const Item *script = Wrap("$a + 1 > 2 && $b eq {", item, "}");
        NoteParse(Tcl_ParseExpr(NULL, script->text, script->length, &parse), &parse);
    }
}

SWEEP(Tcl_EvalEx, plain) {
    EACH(item) {
        const Item *script = Wrap("set a {", item, "}");
        Note(Tcl_EvalEx(interp, script->text, script->length, 0));
    }
}

SWEEP(Tcl_SubstObj, plain) {
    EACH(item) {
        Tcl_Obj *obj = Copy(item);
        Drop(Hold(Tcl_SubstObj(interp, obj, TCL_SUBST_BACKSLASHES)));
        Drop(obj);
    }
}

SWEEP(Tcl_SetVar2Ex, plain) {
    EACH(item) {
        Tcl_SetVar2Ex(interp, "all", item->text, item->obj, 0);
        NoteObj(Tcl_GetVar2Ex(interp, "all", item->twin, 0));
    }
    Tcl_UnsetVar2(interp, "all", NULL, 0);
}

#if TCL_MAJOR_VERSION > 8
SIZES(Tcl_GetNumber, plain) {
    void *value;
    int type;
    EACH(item) {
        Tcl_GetNumber(NULL, item->number, -1, &value, &type);
        Note(type);
    }
}

SIZES(Tcl_GetNumberFromObj, plain) {
    void *value;
    int type;
    EACH(item) {
        Tcl_Obj *obj = NewNumber(item);
        Tcl_GetNumberFromObj(NULL, obj, &value, &type);
        Note(type);
        Drop(obj);
    }
}

SIZES(Tcl_GetIntForIndex, plain) {
    Tcl_Size index;
    Tcl_WideUInt wide;
    EACH(item) {
        Tcl_Obj *obj = NewNumber(item);
        Tcl_GetIntForIndex(NULL, obj, count, &index);
        Tcl_GetSizeIntFromObj(NULL, obj, &index);
        Tcl_GetWideUIntFromObj(NULL, obj, &wide);
        Note(index + wide);
        Drop(obj);
    }
}
#endif
