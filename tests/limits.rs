//! Data that crashes or stalls libtcl. Each `CASE` of a program in `tests/limits/` runs with a small
//! stack and a cap on memory. Those that need gigabytes are ignored, except by `make test-large`.

mod support;

use std::path::PathBuf;
use std::process::Command;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use support::{Abi, CBuild, Headers, Link, PerAbi, Run, command, project_path};

/// From this cap on, in megabytes, cases take turns.
const LARGE: u32 = 2048;
const TIMEOUT_OF_A_LARGE_CASE: Duration = Duration::from_secs(900);

#[derive(Clone, Copy)]
enum Mode {
    Standalone,
    Hosted,
}

/// One C file for one ABI, linked against tclval and against libtcl.
struct Program {
    abi: Abi,
    with_tclval: PathBuf,
    with_libtcl: PathBuf,
}

fn source_of(program: &str) -> PathBuf {
    project_path(format!("tests/limits/{program}.c"))
}

fn cases_in(program: &str) -> Vec<String> {
    let source = std::fs::read_to_string(source_of(program)).unwrap();
    let names = source.lines().filter_map(|line| line.strip_prefix("CASE(")?.split_once(')'));
    names.map(|(name, _)| name.to_owned()).collect()
}

impl Program {
    fn build(abi: Abi, name: &str) -> Self {
        let build = |input: &PathBuf| CBuild::for_abi(abi, input, Headers::Tcl);
        let object = build(&source_of(name)).object(&format!("limits/{name}.o"));
        let link = |library, suffix| {
            build(&object)
                .arg("-rdynamic")
                .link(library)
                .program(&format!("limits/{name}-{suffix}"))
        };
        Self {
            abi,
            with_tclval: link(Link::Tclval, "tclval"),
            with_libtcl: link(Link::Libtcl, "libtcl"),
        }
    }

    fn run(&self, case: &str, megabytes: u32, (mode, configure): ways::Way) {
        static LARGE_CASE: Mutex<()> = Mutex::new(());
        let turn =
            (megabytes >= LARGE).then(|| LARGE_CASE.lock().unwrap_or_else(PoisonError::into_inner));
        let tcl = self.abi.oracle();
        let (mut command, announced) = match mode {
            Mode::Standalone => (command(&self.with_tclval), "standalone"),
            Mode::Hosted => {
                let mut command = tcl.command(&self.with_libtcl);
                command.preload_for(self.abi);
                (command, "hosted")
            }
        };
        configure(command.arg(case).arg(megabytes.to_string()).verbose());
        let finished = if turn.is_some() {
            command.run_within(TIMEOUT_OF_A_LARGE_CASE)
        } else {
            command.run()
        };
        finished.assert_success().assert_mode(&[announced]);
    }
}

/// Makes the tests of a program, for both ABIs unless one is named. Each line names a case, its cap
/// in megabytes, and its ways to run. A slow one ends with `in full_tier`.
macro_rules! program {
    ($program:ident $cases:tt) => {
        program!($program for [tcl86: Tcl86, tcl9: Tcl9] $cases);
    };
    ($program:ident for $abis:tt { $($(#[$ignore:meta])? $case:ident: $megabytes:literal $ways:tt $(in $tier:ident)?,)+ }) => {
        mod $program {
            use super::*;

            pub static PROGRAM: PerAbi<Program> =
                PerAbi::new(|abi| Program::build(abi, stringify!($program)));

            #[test]
            fn every_case_has_a_test() {
                assert_eq!(cases_in(stringify!($program)), [$(stringify!($case)),+]);
            }

            $(case!($case $($tier)?: [$(#[$ignore])?] ($program $case $megabytes) $abis $ways);)+
        }
    };
}

/// Makes a module of each name before the colon, then of each way, with a test for each ABI.
macro_rules! case {
    ($outer:ident $($inner:ident)?: $($rest:tt)+) => {
        mod $outer {
            case!($($inner)?: $($rest)+);
        }
    };
    (: $attributes:tt $case:tt $abis:tt [$($way:ident),+]) => {
        $(case!($way: $attributes $case $abis $way);)+
    };
    (: $attributes:tt $case:tt [$($name:ident: $abi:ident),+] $way:ident) => {
        $(case!(@test $attributes $case $name $abi $way);)+
    };
    (@test [$($attribute:tt)*] ($program:ident $case:ident $megabytes:literal) $name:ident $abi:ident $way:ident) => {
        #[test]
        $($attribute)*
        fn $name() {
            let program = crate::$program::PROGRAM.get(crate::Abi::$abi);
            program.run(stringify!($case), $megabytes, crate::ways::$way());
        }
    };
}

mod ways {
    use super::{Command, Mode};

    pub type Way = (Mode, fn(&mut Command));

    pub fn standalone() -> Way {
        (Mode::Standalone, |_| {})
    }

    /// For the cases in which the code that runs is tclval's under the preload too.
    pub fn hosted() -> Way {
        (Mode::Hosted, |_| {})
    }

    pub fn standalone_sse2() -> Way {
        (Mode::Standalone, without_avx2)
    }

    pub fn hosted_sse2() -> Way {
        (Mode::Hosted, without_avx2)
    }

    fn without_avx2(command: &mut Command) {
        command.env("TCLVAL_AVX2", "0");
    }
}

program!(nesting {
    a_list_a_million_deep: 512 [standalone, hosted],
    a_dict_a_million_deep: 950 [standalone, hosted] in full_tier,
    lists_and_dicts_nested_in_turn: 128 [standalone, hosted],
    a_long_path_of_keys: 128 [standalone],
    freeing_three_million_levels: 512 [standalone, hosted],
    a_value_that_contains_itself: 128 [standalone, hosted],
    a_list_that_doubles_at_every_level: 64 [standalone, hosted],
    one_level_of_ten_million_braces: 128 [standalone, hosted],
    indexing_down_through_braces: 64 [standalone, hosted],
    a_million_nested_brackets: 256 [standalone, hosted],
    a_million_nested_indexes: 256 [standalone, hosted],
});

program!(overruns {
    a_list_is_given_its_own_elements: 128 [standalone, hosted],
    a_value_is_appended_to_itself: 128 [standalone, hosted],
    case_conversion_of_four_byte_characters: 64 [standalone, hosted],
    a_million_backslashes_before_cut_characters: 64 [standalone, hosted, standalone_sse2],
    a_million_backslashes_before_stray_bytes: 64 [standalone, hosted, standalone_sse2],
    no_escape_outgrows_its_buffer: 64 [standalone, hosted, standalone_sse2],
    characters_far_past_the_end: 64 [standalone, hosted],
});

program!(refusals {
    an_object_with_no_value_left: 64 [standalone, hosted],
    negative_sizes: 64 [standalone, hosted],
    changing_a_shared_object: 64 [standalone, hosted],
    changing_a_dict_during_a_search: 64 [standalone],
    too_many_elements: 64 [standalone, hosted],
    appending_too_many_bytes: 64 [standalone, hosted],
    merging_too_many_bytes: 64 [standalone, hosted] in full_tier,
    joining_too_many_bytes: 64 [standalone, hosted],
    running_out_of_memory_is_a_panic: 64 [standalone, hosted],
    growing_for_ever_ends_in_a_panic: 64 [standalone],
    a_failed_attempt_leaves_the_value_whole: 64 [standalone, hosted],
    a_list_that_does_not_fit_is_an_error: 64 [standalone, hosted],
    a_replacement_that_does_not_fit_is_an_error: 64 [standalone, hosted],
    running_out_of_working_memory_is_a_panic: 64 [standalone, hosted],
});

program!(growth {
    dict_keys_chosen_to_collide: 256 [standalone],
    a_dict_used_as_a_queue: 512 [standalone] in full_tier,
    reading_long_numbers: 64 [standalone],
    printing_long_integers: 192 [standalone],
    converting_a_million_digits: 64 [standalone],
    inserting_at_the_front: 256 [standalone, hosted],
    a_list_used_as_a_queue: 256 [standalone, hosted],
    appending_to_a_list_and_asking_its_length: 128 [standalone, hosted],
    appending_to_a_string_and_asking_its_length: 128 [standalone, hosted] in full_tier,
    starting_sublists: 64 [standalone, hosted],
    stepping_through_a_list: 64 [standalone, hosted],
    parsing_long_scripts: 256 [standalone, hosted],
    patterns_with_many_stars: 64 [standalone, hosted],
    a_long_run_of_wildcards_after_a_star: 64 [standalone, hosted],
});

program!(expressions {
    a_million_levels: 512 [standalone],
    long_chains: 512 [standalone] in full_tier,
    long_lexemes: 64 [standalone],
    running_out_of_memory_is_an_error: 64 [standalone],
    text_of_two_gigabytes: 2200 [standalone] in full_tier,
});

program!(threads {
    thousands_of_threads_hand_values_on: 64[standalone],
    one_thread_frees_what_another_makes: 64[standalone],
});

program!(guard_pages {
    text_at_the_edges_of_a_page: 64 [standalone, hosted, standalone_sse2, hosted_sse2],
});

program!(large for [tcl86: Tcl86] {
    #[ignore = "needs 6 GB"]
    splitting_430_million_words: 6144 [standalone],
    #[ignore = "needs 1 GB"]
    splitting_430_million_words_is_too_much_for_the_host: 6144 [hosted],
    #[ignore = "needs 3 GB"]
    a_dynamic_string_grows_to_the_limit: 3072 [standalone, hosted],
    #[ignore = "needs 3 GB"]
    a_string_grows_to_the_limit: 3072 [standalone, hosted],
    #[ignore = "needs 3 GB"]
    the_string_of_a_list_grows_to_the_limit: 3072 [standalone, hosted],
    #[ignore = "needs 4 GB"]
    quoting_takes_a_value_past_the_limit: 4096 [standalone, hosted],
    #[ignore = "needs 5 GB"]
    encoding_takes_a_value_past_the_limit: 5120 [standalone, hosted],
    #[ignore = "needs 5 GB"]
    a_list_grows_to_the_limit: 5120 [standalone, hosted],
    #[ignore = "needs 2 GB"]
    a_text_with_too_many_elements: 2048 [standalone, hosted],
});

program!(wide_sizes for [tcl9: Tcl9] {
    #[ignore = "needs 9 GB"]
    splitting_and_merging_3_gigabytes: 9500 [standalone, hosted],
    #[ignore = "needs 6 GB"]
    a_list_object_of_3_gigabytes: 9500 [standalone, hosted],
    #[ignore = "needs 3 GB"]
    appending_to_3_gigabytes: 9500 [standalone, hosted],
    #[ignore = "needs 17 GB"]
    a_list_of_more_than_2_to_the_31_elements: 17000 [standalone, hosted],
});
