/* Every byte and every character in each single-byte encoding that tclval has. */
#include "conversion.h"
#include "transcript.h"

static const char *const PAGES[] = {
    "ascii",      "cp437",      "cp737",      "cp850",       "cp852",      "cp855",      "cp857",
    "cp860",      "cp861",      "cp862",      "cp863",       "cp865",      "cp866",      "cp874",
    "cp1250",     "cp1251",     "cp1252",     "cp1253",      "cp1254",     "cp1255",     "cp1256",
    "cp1257",     "cp1258",     "iso8859-1",  "iso8859-2",   "iso8859-3",  "iso8859-4",  "iso8859-5",
    "iso8859-6",  "iso8859-7",  "iso8859-8",  "iso8859-9",   "iso8859-10", "iso8859-11", "iso8859-13",
    "iso8859-14", "iso8859-15", "iso8859-16", "koi8-r",      "koi8-u",     "macRoman",   "macCyrillic",
};

/* Tcl 8.6.13 has U+0403 for this byte of KOI8-U, where U+0404 belongs. */
enum { MISREAD_BYTE = 0xB4, MISREAD_AS = 0x403, MEANT = 0x404 };

static void read_every_byte(Tcl_Encoding page, int skipped) {
    static const int profiles[] = PROFILES;
    for (int byte = 0; byte < 256; byte++) {
        say_str("page", Tcl_GetEncodingName(page));
        say_int("byte", byte);
        for (size_t i = 0; byte != skipped && i < sizeof profiles / sizeof *profiles; i++) {
            char text[8];
            say_int("status", Tcl_ExternalToUtf(NULL, page, &(char) {byte}, 1, profiles[i], NULL, text,
                                                sizeof text, NULL, NULL, NULL));
            say_str("text", text);
        }
        say_end();
    }
}

/* Shows those that the page has. */
static void write_every_character(Tcl_Encoding page, int skips) {
    static char text[3 * 0x10000];
    Tcl_DString bytes;
    int length = 0;
    for (int code = 0; code < 0x10000; code++) {
        int is_skipped = (code & 0xF800) == 0xD800 || (skips && (code == MISREAD_AS || code == MEANT));
        length += Tcl_UniCharToUtf(is_skipped ? '?' : code, text + length);
    }
    Tcl_UtfToExternalDString(page, text, length, &bytes);
    for (int code = 0; code < bytes.length; code++) {
        if (bytes.string[code] != '?') {
            say_str("page", Tcl_GetEncodingName(page));
            say_int("code", code);
            say_bytes("byte", bytes.string + code, 1);
            say_end();
        }
    }
    Tcl_DStringFree(&bytes);
}

int main(int argc, char **argv) {
    (void) argc;
    Tcl_FindExecutable(argv[0]);
    for (size_t i = 0; i < sizeof PAGES / sizeof *PAGES; i++) {
        Tcl_Encoding page = Tcl_GetEncoding(NULL, PAGES[i]);
        int skips = !TCL9 && strcmp(PAGES[i], "koi8-u") == 0;
        if (!page) {
            fprintf(stderr, "no encoding %s\n", PAGES[i]);
            return 1;
        }
        read_every_byte(page, skips ? MISREAD_BYTE : -1);
        write_every_character(page, skips);
        Tcl_FreeEncoding(page);
    }
    return 0;
}
