//! Finds each tool that a command needs, and installs the ones that are missing.

pub mod browsers;
pub mod node;
pub mod rust;
pub mod system;
pub mod tools;

/// The first dotted or whole number in what `--version` printed, as its parts.
fn version_in(text: &str) -> Vec<u32> {
    let from_first_digit = text.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    let number = from_first_digit.split(|letter: char| !letter.is_ascii_digit() && letter != '.').next();
    number.unwrap_or_default().split('.').map_while(|part| part.parse().ok()).collect()
}

/// A program's version: empty, and so less than any other, if it does not run.
fn version_of(program: impl AsRef<std::ffi::OsStr>) -> Vec<u32> {
    use crate::process::Run;
    version_in(&std::process::Command::new(program).arg("--version").read().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::version_in;

    #[test]
    fn reads_the_versions_that_tools_print() {
        assert_eq!(version_in("rustc 1.96.0 (ac68faa20 2026-05-25)"), [1, 96, 0]);
        assert_eq!(version_in("v20.20.2"), [20, 20, 2]);
        assert_eq!(version_in("wasm-opt version 123 (version_123)"), [123]);
        assert!(version_in("not found").is_empty());
    }
}
