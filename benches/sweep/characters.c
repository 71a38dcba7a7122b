/* The sweep's cases for characters, case, matching and encodings. */
#include "sweep.h"

static Tcl_Encoding Utf8(void) {
    static Tcl_Encoding encoding;
    return encoding ? encoding : (encoding = Tcl_GetEncoding(NULL, "utf-8"));
}

static Tcl_Encoding Latin1(void) {
    static Tcl_Encoding encoding;
    return encoding ? encoding : (encoding = Tcl_GetEncoding(NULL, "iso8859-1"));
}

static void Convert(__typeof__(Tcl_ExternalToUtf) convert, Tcl_Encoding encoding) {
    int flags = TCL_ENCODING_START | TCL_ENCODING_END, read, written, characters;
    EACH(item) {
        Tcl_Size size = 8 * item->length;
        Note(convert(NULL, encoding, item->text, item->length, flags, NULL, room, size, &read, &written, &characters));
        NoteBytes(room, written);
    }
}

SWEEP(Tcl_NumUtfChars, plain) {
    EACH(item) {
        Note(Tcl_NumUtfChars(item->text, item->length));
    }
}

SWEEP(Tcl_UtfAtIndex, plain) {
    EACH(item) {
        Note(Tcl_UtfAtIndex(item->text, item->characters - 1) - item->text);
    }
}

SWEEP(Tcl_UniCharAtIndex, first) {
    EACH(item) {
        Note(Tcl_UniCharAtIndex(item->text, 0));
    }
}

SWEEP(Tcl_UtfToUniChar, plain) {
    Tcl_UniChar unit = 0;
    EACH(item) {
        for (const char *next = item->text; *next; COUNTED(1)) {
            next += Tcl_UtfToUniChar(next, &unit);
            Note(unit);
        }
    }
}

SWEEP(Tcl_UniCharToUtf, plain) {
    EACH_UNIT(unit) {
        Note(Tcl_UniCharToUtf(unit, room));
    }
}

SWEEP(Tcl_UtfNext, plain) {
    EACH(item) {
        for (const char *next = item->text; *next; COUNTED(1)) {
            next = Tcl_UtfNext(next);
            Note(next - item->text);
        }
    }
}

SWEEP(Tcl_UtfPrev, plain) {
    EACH(item) {
        for (const char *next = item->text + item->length; next > item->text; COUNTED(1)) {
            next = Tcl_UtfPrev(next, item->text);
            Note(next - item->text);
        }
    }
}

SWEEP(Tcl_UtfCharComplete, plain) {
    EACH(item) {
        Note(Tcl_UtfCharComplete(item->text, 2));
    }
}

SWEEP(Tcl_UtfFindFirst, absent) {
    EACH(item) {
        Note(Tcl_UtfFindFirst(item->text, 0x20ac) == NULL);
    }
}

SWEEP(Tcl_UtfFindFirst, early) {
    EACH(item) {
        Note(Tcl_UtfFindFirst(item->text, item->units[0]) == NULL);
    }
}

SWEEP(Tcl_UtfFindLast, plain) {
    EACH(item) {
        Note(Tcl_UtfFindLast(item->text, item->units[0]) == item->text);
    }
}

SWEEP(Tcl_UtfNcmp, equal) {
    EACH(item) {
        Note(Tcl_UtfNcmp(item->text, item->twin, item->characters));
    }
}

SWEEP(Tcl_UtfNcmp, early) {
    EACH(item) {
        Note(Tcl_UtfNcmp(item->text, texts[0], item->characters) < 0);
    }
}

SWEEP(Tcl_UtfNcasecmp, equal) {
    EACH(item) {
        Note(Tcl_UtfNcasecmp(item->text, item->upper, item->characters));
    }
}

SWEEP(Tcl_UtfNcasecmp, early) {
    EACH(item) {
        Note(Tcl_UtfNcasecmp(item->text, texts[0], item->characters) < 0);
    }
}

SWEEP(Tcl_UtfToUpper, plain) {
    EACH(item) {
        NoteBytes(room, Tcl_UtfToUpper(memcpy(room, item->text, item->length + 1)));
    }
}

SWEEP(Tcl_UtfToLower, plain) {
    EACH(item) {
        NoteBytes(room, Tcl_UtfToLower(strcpy(room, item->upper)));
    }
}

SWEEP(Tcl_UtfToTitle, plain) {
    EACH(item) {
        NoteBytes(room, Tcl_UtfToTitle(memcpy(room, item->text, item->length + 1)));
    }
}

SWEEP(Tcl_UniCharToUpper, every_case) {
    EACH_UNIT(unit) {
        COUNTED(2);
        Note(Tcl_UniCharToUpper(unit) + Tcl_UniCharToLower(unit) + Tcl_UniCharToTitle(unit));
    }
}

SWEEP(Tcl_UniCharIsAlpha, every_class) {
    EACH_UNIT(unit) {
        COUNTED(10);
        Note(Tcl_UniCharIsAlnum(unit) + Tcl_UniCharIsAlpha(unit) + Tcl_UniCharIsControl(unit));
        Note(Tcl_UniCharIsDigit(unit) + Tcl_UniCharIsGraph(unit) + Tcl_UniCharIsLower(unit));
        Note(Tcl_UniCharIsPrint(unit) + Tcl_UniCharIsPunct(unit) + Tcl_UniCharIsSpace(unit));
        Note(Tcl_UniCharIsUpper(unit) + Tcl_UniCharIsWordChar(unit));
    }
}

SWEEP(Tcl_UniCharLen, plain) {
    EACH(item) {
        Note(Tcl_UniCharLen(item->units));
    }
}

SWEEP(Tcl_UtfToUniCharDString, plain) {
    EACH(item) {
        Tcl_DString string;
        Tcl_DStringInit(&string);
        Tcl_UtfToUniCharDString(item->text, item->length, &string);
        DropString(&string);
    }
}

SWEEP(Tcl_UniCharToUtfDString, plain) {
    EACH(item) {
        Tcl_DString string;
        Tcl_DStringInit(&string);
        Tcl_UniCharToUtfDString(item->units, item->unitCount, &string);
        DropString(&string);
    }
}

SWEEP(Tcl_UtfBackslash, plain) {
    int read;
    EACH(item) {
        memcpy(stpcpy(room, "\\"), item->text, 8);
        NoteBytes(room + 16, Tcl_UtfBackslash(room, &read, room + 16));
    }
}

SWEEP(Tcl_StringCaseMatch, early) {
    EACH(item) {
        Note(Tcl_StringCaseMatch(item->text, "ab*", 0));
    }
}

SWEEP(Tcl_StringCaseMatch, inside) {
    EACH(item) {
        Note(Tcl_StringCaseMatch(item->text, "*abc*", 0));
    }
}

SWEEP(Tcl_StringCaseMatch, class) {
    EACH(item) {
        Note(Tcl_StringCaseMatch(item->text, "*[0-9][0-9]?", 0));
    }
}

SWEEP(Tcl_StringCaseMatch, nocase) {
    EACH(item) {
        Note(Tcl_StringCaseMatch(item->text, "*ABC*", 1));
    }
}

SWEEP(Tcl_ExternalToUtf, utf8) {
    Convert(Tcl_ExternalToUtf, Utf8());
}

SWEEP(Tcl_ExternalToUtf, latin1) {
    Convert(Tcl_ExternalToUtf, Latin1());
}

SWEEP(Tcl_UtfToExternal, utf8) {
    Convert(Tcl_UtfToExternal, Utf8());
}

SWEEP(Tcl_UtfToExternal, latin1) {
    Convert(Tcl_UtfToExternal, Latin1());
}

SWEEP(Tcl_ExternalToUtfDString, plain) {
    Tcl_DString string;
    EACH(item) {
        Tcl_ExternalToUtfDString(Utf8(), item->text, item->length, &string);
        DropString(&string);
    }
}

SWEEP(Tcl_UtfToExternalDString, plain) {
    Tcl_DString string;
    EACH(item) {
        Tcl_UtfToExternalDString(Utf8(), item->text, item->length, &string);
        DropString(&string);
    }
}

#if TCL_MAJOR_VERSION == 8
SWEEP(Tcl_UniCharNcmp, plain) {
    EACH(item) {
        Note(Tcl_UniCharNcmp(item->units, items->units, item->characters) < 0);
    }
}

SWEEP(Tcl_UniCharNcasecmp, plain) {
    EACH(item) {
        Note(Tcl_UniCharNcasecmp(item->units, items->units, item->characters) < 0);
    }
}

SWEEP(Tcl_UniCharCaseMatch, plain) {
    static const Tcl_UniChar pattern[] = {'*', '[', '0', '-', '9', ']', 'a', '*', 0};
    EACH(item) {
        Note(Tcl_UniCharCaseMatch(item->units, pattern, 0));
    }
}
#else
SWEEP(Tcl_ExternalToUtfDStringEx, plain) {
    Tcl_DString string;
    EACH(item) {
        Note(Tcl_ExternalToUtfDStringEx(NULL, Utf8(), item->text, item->length, 0, &string, NULL));
        DropString(&string);
    }
}

SWEEP(Tcl_UtfToExternalDStringEx, plain) {
    Tcl_DString string;
    EACH(item) {
        Note(Tcl_UtfToExternalDStringEx(NULL, Utf8(), item->text, item->length, 0, &string, NULL));
        DropString(&string);
    }
}

SWEEP(Tcl_UtfToChar16, plain) {
    unsigned short unit = 0;
    EACH(item) {
        Note(Tcl_UtfToChar16(item->text, &unit));
    }
}

SWEEP(Tcl_UtfToChar16DString, and_back) {
    EACH(item) {
        Tcl_DString units, string;
        Tcl_DStringInit(&units);
        Tcl_DStringInit(&string);
        const unsigned short *start = Tcl_UtfToChar16DString(item->text, item->length, &units);
        Tcl_Char16ToUtfDString(start, Tcl_Char16Len(start), &string);
        DropString(&units);
        DropString(&string);
    }
}

SWEEP(TclNumUtfChars, plain) {
    EACH(item) {
        Note(TclUtfAtIndex(item->text, TclNumUtfChars(item->text, item->length)) - item->text);
    }
}

SWEEP(TclUtfNcmp, plain) {
    EACH(item) {
        Note(TclUtfNcmp(item->text, item->twin, item->characters));
        Note(TclUtfNcasecmp(item->text, item->upper, item->characters));
    }
}
#endif
