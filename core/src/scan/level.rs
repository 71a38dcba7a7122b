//! Which vector instructions this x86-64 processor has.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Each includes those before it.
#[derive(Clone, Copy)]
pub enum Level {
    Sse2 = 1,
    Avx2,
    Avx512,
}

/// The highest level, or 0 before the first look.
static HIGHEST: AtomicU8 = AtomicU8::new(0);

impl Level {
    #[inline(always)]
    pub fn is_present(self) -> bool {
        let highest = HIGHEST.load(Relaxed);
        highest >= self as u8 || highest == 0 && probe() >= self as u8
    }
}

#[cold]
fn probe() -> u8 {
    let is_wanted = |name| std::env::var_os(name).is_none_or(|value| value != "0");
    let has_avx2 = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt");
    // The processors that slow down for wide vectors are older than VBMI2.
    let has_avx512 = is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vbmi2");
    let highest = match has_avx2 && is_wanted("TCLVAL_AVX2") {
        true if has_avx512 && is_wanted("TCLVAL_AVX512") => Level::Avx512,
        true => Level::Avx2,
        false => Level::Sse2,
    };
    HIGHEST.store(highest as u8, Relaxed);
    highest as u8
}
