//! The input as the choices of a seeded script, which `fast_paths.tcl` plays twice: here, in a libtcl
//! that hosts tclval, and in a stock tclsh.
#![no_main]

use std::cell::RefCell;
use std::ffi::{CStr, c_int};
use std::io::{BufRead, BufReader, Write};
use std::mem::MaybeUninit;
use std::os::fd::AsRawFd;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::ptr;
use tclval::abi::{TCL_OK, Tcl_Interp};
use tclval::host_table::Group;
use tclval_fuzz::{Api, IS_TCL9, load_libtcl};

/// The package for Tcl 9 lies one folder down.
const SCRIPT: &str = match IS_TCL9 {
    false => concat!(env!("CARGO_MANIFEST_DIR"), "/fast_paths.tcl"),
    true => concat!(env!("CARGO_MANIFEST_DIR"), "/../fast_paths.tcl"),
};

const TCLSH: &CStr = if IS_TCL9 { c"tclsh9.0" } else { c"tclsh8.6" };

/// After so long, the stock Tcl is taken to have stalled.
const PATIENCE_MILLISECONDS: c_int = 5000;

thread_local! {
    static PLAYERS: RefCell<Option<(Stock, Hosted)>> = const { RefCell::new(None) };
}

libfuzzer_sys::fuzz_target!(init: PLAYERS.set(Some(start())), |data: &[u8]| {
    if !data.is_empty() {
        PLAYERS.with_borrow_mut(|players| compare(players.as_mut().unwrap(), data));
    }
});

fn start() -> (Stock, Hosted) {
    let scripts = Group::all().filter_map(Group::fast_path).flat_map(|path| path.scripts);
    let scripts = scripts.copied().collect::<Vec<_>>().join(" ");
    // SAFETY: no other thread of the fuzzer reads the environment.
    unsafe { std::env::set_var("FUZZ_SCRIPTS", scripts) };
    (Stock::start(), Hosted::start())
}

fn compare(players: &mut (Stock, Hosted), data: &[u8]) {
    let input: String = data.iter().map(|byte| format!("{byte:02x}")).collect();
    let Some(theirs) = players.0.play(&input) else {
        // Both start again, since a round can leave a literal with another type.
        eprintln!("the stock Tcl gave no answer to {input}");
        *players = start();
        return;
    };
    let ours = players.1.eval(&format!("play {input}"));
    if ours != theirs {
        let [ours, theirs] = [ours, theirs].map(|hex| from_hex(&hex));
        let same = ours.lines().zip(theirs.lines()).take_while(|(our, their)| our == their).count();
        let [our, their] = [&ours, &theirs].map(|transcript| transcript.lines().nth(same));
        panic!("{theirs}\nline {}\ntclval: {our:?}\nlibtcl: {their:?}", same + 1);
    }
}

fn from_hex(hex: &str) -> String {
    let bytes = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16));
    String::from_utf8_lossy(&bytes.map(Result::unwrap).collect::<Vec<_>>()).into_owned()
}

struct Stock {
    tclsh: Child,
    answers: BufReader<ChildStdout>,
}

impl Stock {
    fn start() -> Self {
        let mut command = Command::new(TCLSH.to_str().unwrap());
        command.arg(SCRIPT).env_remove("LD_PRELOAD").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut tclsh = command.spawn().expect("there is a tclsh");
        let answers = BufReader::new(tclsh.stdout.take().unwrap());
        let mut stock = Self { tclsh, answers };
        assert_eq!(stock.read_line().as_deref(), Some("ready"));
        stock
    }

    /// `None` if it crashes or stalls.
    fn play(&mut self, input: &str) -> Option<String> {
        self.tclsh.stdin.as_ref()?.write_all(format!("{input}\n").as_bytes()).ok()?;
        let fd = self.answers.get_ref().as_raw_fd();
        let mut wanted = libc::pollfd { fd, events: libc::POLLIN, revents: 0 };
        loop {
            // SAFETY: it is given one `pollfd`.
            match unsafe { libc::poll(&mut wanted, 1, PATIENCE_MILLISECONDS) } {
                0 => return None,
                1 => break,
                _ => {} // libFuzzer's timer has interrupted it.
            }
        }
        self.read_line().or_else(|| {
            let status = self.tclsh.wait().unwrap();
            assert_eq!(status.code(), None, "the script has failed");
            None
        })
    }

    fn read_line(&mut self) -> Option<String> {
        let mut line = String::new();
        self.answers.read_line(&mut line).ok()?;
        line.pop().filter(|&last| last == '\n').map(|_| line)
    }
}

impl Drop for Stock {
    fn drop(&mut self) {
        _ = self.tclsh.kill();
        _ = self.tclsh.wait();
    }
}

struct Hosted {
    api: Api,
    interp: *mut Tcl_Interp,
}

impl Hosted {
    fn start() -> Self {
        let api = load_libtcl();
        // SAFETY: the name is a C string. Both calls go by the exports, as a program's do.
        let interp = unsafe {
            // What a new interpreter runs depends on where its program is.
            Api::TCLVAL.Tcl_FindExecutable(TCLSH.as_ptr());
            Api::TCLVAL.Tcl_CreateInterp()
        };
        let hosted = Self { api, interp };
        assert!(hosted.has_fast_paths(), "libtcl would be compared with itself");
        hosted.eval(&format!("source {{{SCRIPT}}}"));
        hosted
    }

    /// Whether the procedure of `lsort` lies in this program.
    fn has_fast_paths(&self) -> bool {
        let file_of = |address: usize| {
            let mut place = MaybeUninit::<libc::Dl_info>::zeroed();
            // SAFETY: `dladdr` takes any address, and every field of `place` may be zero.
            unsafe {
                libc::dladdr(address as _, place.as_mut_ptr());
                place.assume_init().dli_fbase
            }
        };
        let mut info = MaybeUninit::zeroed();
        // SAFETY: the interpreter is live, and every field of `info` may be zero.
        let procedure = unsafe {
            self.api.Tcl_GetCommandInfo(self.interp, c"lsort".as_ptr(), info.as_mut_ptr());
            info.assume_init().objProc
        };
        procedure.is_some_and(|code| file_of(code as usize) == file_of(SCRIPT.as_ptr().addr()))
    }

    fn eval(&self, script: &str) -> String {
        let Self { api, interp } = self;
        // SAFETY: the interpreter is live, the size is the script's, and the result is copied at once.
        unsafe {
            let status = api.Tcl_EvalEx(*interp, script.as_ptr().cast(), script.len() as _, 0);
            let result = api.Tcl_GetStringFromObj(api.Tcl_GetObjResult(*interp), ptr::null_mut());
            let result = CStr::from_ptr(result).to_string_lossy().into_owned();
            assert_eq!(status, TCL_OK, "{result}");
            result
        }
    }
}

impl Drop for Hosted {
    fn drop(&mut self) {
        // SAFETY: the interpreter is live, and is not used again.
        unsafe { self.api.Tcl_DeleteInterp(self.interp) }
    }
}

/// All memory is the host's, which keeps it in pools that the sanitizer would take for leaks.
#[unsafe(no_mangle)]
extern "C" fn __lsan_is_turned_off() -> c_int {
    1
}
