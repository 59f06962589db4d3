//! How named letters are spelled as valuations of propositions.

use std::collections::BTreeSet;

/// Up to this many letters, each is a proposition. The decision diagrams of such labels are
/// quadratic in any reader that does not know the code, so more letters are numbered in binary.
pub(crate) const MOST_ONE_HOT: usize = 2_600;

const BIT: &str = "letter_bit";

/// The valuation of each letter. No other valuation is a letter.
#[derive(Clone, Debug)]
pub(crate) enum Code {
    /// The propositions name the letters, and a letter is where its proposition alone holds.
    OneHot,
    /// The names of the letters. Letter `i` is `i` in binary, with proposition 0 lowest.
    Binary(Vec<String>),
}

/// How many bits number `letters` letters, with a number to spare for what is no letter.
pub(crate) fn bits(letters: usize) -> u32 {
    usize::BITS - letters.leading_zeros()
}

/// The propositions of the binary code of `names`. They hold a digest of the names, so that two
/// codes are not confused after a tool has dropped the header that lists those.
pub(crate) fn bit_names(names: &[String]) -> Vec<String> {
    // FNV-1a, since stored files must keep their digest. No name holds the byte that ends each.
    let bytes = names.iter().flat_map(|name| name.bytes().chain([0xFF]));
    let digest = bytes.fold(0xCBF2_9CE4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    });
    (0..bits(names.len()))
        .map(|bit| format!("{BIT}{bit}_{digest:016x}"))
        .collect()
}

/// The digests of the binary codes that some of `propositions` are bits of.
pub(crate) fn digests(propositions: &[String]) -> BTreeSet<&str> {
    let parts = propositions
        .iter()
        .filter_map(|name| name.strip_prefix(BIT)?.split_once('_'));
    parts
        .filter(|(bit, digest)| bit.parse::<u8>().is_ok() && digest.len() == 16)
        .map(|(_, digest)| digest)
        .collect()
}

/// Whether a proposition can stand in the name of a `.ba` letter.
pub(crate) fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// The literals of a letter whose name is a conjunction, such as `a&!b`.
pub(crate) fn literals(name: &str) -> Option<Vec<(&str, bool)>> {
    let literals = name
        .split('&')
        .map(|literal| match literal.strip_prefix('!') {
            Some(proposition) => (proposition, false),
            None => (literal, true),
        });
    literals
        .map(|literal| is_plain(literal.0).then_some(literal))
        .collect()
}
