//! The topics by which `docs/functions.md` is sorted.

/// A function belongs to the first topic that has a part of its name.
const TOPICS: &[(&str, &str)] = &[
    ("Big integers", "TclBN Bignum"),
    ("Compression", "Zlib"),
    ("Regular expressions", "RegExp"),
    ("Ensembles", "Ensemble"),
    ("Dictionaries", "Dict"),
    ("Byte arrays", "ByteArray Bytes"),
    ("Hash tables", "Hash"),
    ("Options of commands", "ParseArgs IndexFromObj WrongNumArgs"),
    ("Parsing scripts", "_Parse FreeParse CommandComplete Backslash"),
    ("Evaluation", "Eval Subst _NRCall _NRAdd _NRCmd AllowExceptions Canceled Recursion _Limit"),
    ("Expressions", "Expr MathFunc"),
    (
        "Channels",
        "Channel _Read _Write _Gets Ungets _Seek _Tell _Eof _Flush _Close CloseHandler _Input _Output Tcp Pipe OpenFile",
    ),
    (
        "Files",
        "_FS Stat$ StatBuf _Access Chdir Cwd tPath$ nPath$ PathType FileName _LoadFile FindSymbol",
    ),
    (
        "Events and time",
        "Event$ Events EventSource Notifier Async Idle Time FileHandler Service _Sleep MainLoop",
    ),
    ("Encodings", "Encoding External"),
    (
        "Results and errors",
        "Result Error Errno _Signal ReturnOptions InterpState Background LogCommand _AppendElement Panic",
    ),
    ("Namespaces", "Namespace Export Import Resolvers CallFrame"),
    ("Variables", "Var _Link"),
    ("Lists", "List Element Merge _Quote _Concat NeedSpace Collapse"),
    (
        "Interpreters",
        "Interp AssocData WhenDeleted IsSafe MakeSafe Child Slave Parent Master Alias Hide Expose",
    ),
    ("Commands", "Command Trace ProcObjCmd"),
    ("Packages", "Pkg Tclval_ _Static Config"),
    ("Threads", "Thread Mutex Condition"),
    ("Memory", "lloc Free$ Ckfree Memory Preserve Release"),
    ("Characters and case", "Utf UniChar Char16 Match"),
    ("Strings", "String Unicode Format Printf ToObj CharLength ObjLength Range"),
    ("Numbers and booleans", "IntObj Int$ IntFrom IntFor Long Double Bool Number"),
    ("Objects and types", "Obj RefCount Shared InternalRep ToType"),
];

const THE_REST: &str = "The process";

/// A part that ends with `$` must end the name.
pub fn of(function: &str) -> &'static str {
    let name = format!("{function}$");
    let has_part = |(_, parts): &&(_, &str)| parts.split(' ').any(|part| name.contains(part));
    TOPICS.iter().find(has_part).map_or(THE_REST, |(title, _)| title)
}
