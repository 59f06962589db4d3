//! Joins a target of `histdet::crosscheck::targets` to libFuzzer.

/// Makes the binary a fuzzer for the target that the function `$name` returns. A `$flag` is a
/// default for libFuzzer.
#[macro_export]
macro_rules! target {
    ($name:ident $(, $flag:literal)?) => {
        use histdet::crosscheck::targets;

        thread_local!(static TARGET: targets::Target = targets::$name());

        libfuzzer_sys::fuzz_target!(init: { $($crate::default_flag($flag);)? }, |input: &[u8]| {
            TARGET.with(|target| target.fuzz(input))
        });

        libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], size: usize, most: usize, seed: u32| {
            TARGET.with(|target| $crate::mutate(target, buffer, size, most, seed))
        });
    };
}

/// Starts the program again with `flag` before its arguments, which can override it. libFuzzer
/// takes settings from nowhere else. Where that fails, the run goes on without the flag.
pub fn default_flag(flag: &str) {
    #[cfg(unix)]
    if !std::env::args_os().any(|argument| argument == flag)
        && let Ok(program) = std::env::current_exe()
    {
        use std::os::unix::process::CommandExt;
        let mut command = std::process::Command::new(program);
        let error = command.arg(flag).args(std::env::args_os().skip(1)).exec();
        eprintln!("running without {flag}: {error}");
    }
}

/// Replaces the `size` bytes at the start of `buffer` by at most `most`, and returns their number.
pub fn mutate(
    target: &histdet::crosscheck::targets::Target,
    buffer: &mut [u8],
    size: usize,
    most: usize,
    seed: u32,
) -> usize {
    match target.mutate(&buffer[..size], seed) {
        Some(mutant) if mutant.len() <= most => {
            buffer[..mutant.len()].copy_from_slice(&mutant);
            mutant.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(buffer, size, most),
    }
}

/// What `build.rs` links in place of libFuzzer's hooks on comparisons.
/// LLVM does not instrument a function whose name starts like this.
// SAFETY: no other symbol has this name. The hooks take two integers or pointers and return
// nothing, and on Linux's C ABIs a callee may ignore its arguments.
#[unsafe(no_mangle)]
extern "C" fn __sanitizer_ignore_comparison() {}
