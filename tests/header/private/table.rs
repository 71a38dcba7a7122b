//! What the source takes for granted about a host's private data, and where Tcl's headers say the same.
//!
//! To add a layout, list it under the file that declares it. A field whose name starts with `_` is
//! padding, and needs no partner. A partner of `?` marks a field that the headers do not show.

use super::Fact::{self, *};
use crate::support::Abi::{Tcl9, Tcl86};

pub const HEADERS: [&str; 5] =
    ["tclInt.h", "tclCompile.h", "tclStringRep.h", "tclRegexp.h", "regguts.h"];

#[rustfmt::skip]
pub const FACTS: &[(&str, &[Fact])] = &[
    ("src/value/layouts.rs", &[
        Only(Tcl86, &Start("List", "List",
            "ref_count=refCount capacity=maxElemCount len=elemCount canonical=canonicalFlag elements")),
        Only(Tcl9, &Start("List", "ListStore",
            "first=firstUsed len=numUsed capacity=numAllocated ref_count=refCount canonical=flags elements=slots")),
        Only(Tcl9, &Whole("Span", "ListSpan", "start=spanStart len=spanLength ref_count=refCount")),
        Start("String", "String",
            "count=numChars text_capacity=allocated unit_capacity=maxChars has_units=hasUnicode units=unicode"),
        Unpublished("ByteArray"),
    ]),
    ("src/interp/mod.rs", &[
        Only(Tcl86, &Start("Head", "Interp",
            "old_result=result old_free_proc=freeProc error_line=errorLine stub_table=stubTable handle global_namespace=globalNsPtr")),
        Only(Tcl9, &Start("Head", "Interp",
            "old_result=legacyResult old_free_proc=legacyFreeProc error_line=errorLine stub_table=stubTable handle global_namespace=globalNsPtr")),
    ]),
    ("src/runtime/host/cache/mod.rs", &[
        Start("Cache", "AllocCache",
            "next=nextPtr owner first_object=firstObjPtr objects=numObjects last_object=? large_bytes_in_use=? buckets=?"),
        Number("MOST_OBJECTS", "ALLOC_NOBJHIGH"),
        Unpublished("Header"), Unpublished("Tag"), Unpublished("Label"), Unpublished("Bucket"),
    ]),
    ("src/runtime/host/backlog.rs", &[Unpublished("Backlog")]),
    ("src/hosted/attach.rs", &[Number("CACHE_OFFSET", "offsetof(Interp, allocCache)")]),
    ("src/hosted/regexp/compiled.rs", &[
        Start("Regexp", "TclRegexp",
            "flags handle=re last_string=string last_object=objPtr glob=globObjPtr matches ref_count=refCount"),
        Whole("Handle", "regex_t", "program=re_guts methods=re_fns"),
        Whole("Methods", "struct fns", "free"),
        Whole("Span", "regmatch_t", "start=rm_so end=rm_eo"),
        Start("Program", "struct guts",
            "magic flags=cflags features=info group_count=nsub root=tree search node_limit=ntree colours=cmap"),
        Start("ColourMap", "struct colormap", "magic highest_colour=max descriptions=cd top=tree"),
        Whole("ColourDescription", "struct colordesc", "size=nchrs"),
        Whole("Nfa", "struct cnfa",
            "state_count=nstates colour_count=ncolors first=pre last=post before_text=bos after_text=eos
             state_flags=stflags arcs_by_state=states"),
        Whole("Arc", "struct carc", "colour=co target=to"),
        Start("Node", "struct subre",
            "operator=op flags number=id group=subno fewest=min most=max left right nfa=cnfa"),
        Number("size_of::<Tcl_UniChar>()", "NBYTS"),
        Number("BACK_REFERENCES", "REG_UBACKREF"),
        Number("LOOKAHEAD", "REG_ULOOKAHEAD"),
        Number("NEVER_MATCHES", "REG_UIMPOSSIBLE"),
        Number("REPORTS_PARTIAL_MATCHES", "REG_EXPECT"),
        Number("UNBOUNDED", "DUPINF"),
    ]),
    ("src/hosted/encoding/identity.rs", &[Start("Head", "Tcl_EncodingType", "name=encodingName to_tcl=toUtfProc")]),
    ("src/hosted/regexp/mod.rs", &[
        Unpublished("Attachment"),
        Number("ADVANCED", "TCL_REG_ADVANCED"),
        Number("IGNORES_CASE", "TCL_REG_NOCASE"),
    ]),
    ("src/hosted/regexp/cache.rs", &[Unpublished("HostsCache")]),
    ("src/runtime/host/continuations.rs", &[Start("Record", "ContLineLoc", "len=num places=loc")]),
    ("src/hosted/doubles.rs", &[Number("SHORTEST", "TCL_DD_SHORTEST")]),
    ("src/hosted/namespaces.rs", &[
        Number("CREATES_NAMESPACES", "TCL_CREATE_NS_IF_UNKNOWN"),
        Number("NAMES_A_NAMESPACE", "TCL_FIND_ONLY_NS"),
        Only(Tcl9, &Number("STOPS_AT_THE_LAST_FOUND", "TCL_FIND_IF_NOT_SIMPLE")),
    ]),
    ("src/hosted/layouts.rs", &[
        Number("OFFSETS.global_namespace", "offsetof(Interp, globalNsPtr)"),
        Only(Tcl86, &Number("OFFSETS.optimiser", "offsetof(Interp, extra.optimizer)")),
        Only(Tcl9, &Number("OFFSETS.optimiser", "offsetof(Interp, optimizer)")),
        Number("OFFSETS.variable_frame", "offsetof(Interp, varFramePtr)"),
        Number("OFFSETS.literals", "offsetof(Interp, literalTable)"),
        Number("OFFSETS.command_frame", "offsetof(Interp, cmdFramePtr)"),
        Start("Namespace", "Namespace", "children=childTable"),
        Whole("HostCommand", "Command", "deferring_procedure=nreProc"),
        Start("CallFrame", "CallFrame", "namespace=nsPtr local_count=numCompiledLocals locals=compiledLocals"),
        Whole("Variable", "Var", "flags value"),
        Start("TableVariable", "VarInHash", "ref_count=refCount"),
        Whole("CommandFrame", "CmdFrame", "kind=type lines=line line_count=nline path=data.eval.path"),
        Whole("LiteralTable", "LiteralTable", "bucket_count=numBuckets growth_len=rebuildSize"),
        Start("Compilation", "CompileEnv",
            "interp=iPtr script_len=numSrcBytes literals=localLitTable code_start=codeStart code_end=codeNext"),
        Number("IS_LINK", "VAR_LINK"),
        Number("IS_IN_TABLE", "VAR_IN_HASHTABLE"),
        Number("FROM_BYTECODE", "TCL_LOCATION_BC"),
        Number("FROM_FILE", "TCL_LOCATION_SOURCE"),
    ]),
];
