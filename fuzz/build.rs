//! Stops libFuzzer from recording every comparison, in the targets whose inputs are not text.
//!
//! cargo-fuzz instruments comparisons so that libFuzzer can guess keywords and magic numbers.
//! Automata have none, and the records would take 40% of the time of `verdicts`.

use std::{env, fs, io};

const TEXT_TARGET: &str = "parse";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=fuzz_targets");
    // Other linkers lack `--wrap`; there the targets are only slower.
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("linux") {
        return Ok(());
    }
    let sized = ["cmp", "const_cmp"].map(|kind| [1, 2, 4, 8].map(|size| format!("{kind}{size}")));
    let hooks = [sized.concat(), vec!["switch".into()]].concat();
    for entry in fs::read_dir("fuzz_targets")? {
        let file = entry?.file_name();
        let name = file.to_str().and_then(|file| file.strip_suffix(".rs"));
        let Some(target) = name.filter(|&name| name != TEXT_TARGET) else {
            continue;
        };
        for hook in &hooks {
            let hook = format!("__sanitizer_cov_trace_{hook}");
            let flags =
                format!("--wrap={hook},--defsym=__wrap_{hook}=__sanitizer_ignore_comparison");
            println!("cargo::rustc-link-arg-bin={target}=-Wl,{flags}");
        }
    }
    Ok(())
}
