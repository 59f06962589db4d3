//! Joins a target of `histdet::crosscheck::targets` to libFuzzer.

/// Makes the binary a fuzzer for the target that the function `$name` returns.
#[macro_export]
macro_rules! target {
    ($name:ident) => {
        use histdet::crosscheck::targets;

        thread_local!(static TARGET: targets::Target = targets::$name());

        libfuzzer_sys::fuzz_target!(|input: &[u8]| TARGET.with(|target| target.fuzz(input)));

        libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], size: usize, most: usize, seed: u32| {
            TARGET.with(|target| $crate::mutate(target, buffer, size, most, seed))
        });
    };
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
