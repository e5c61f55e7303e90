//! Compiles the C library and the link against the headers of the WAMR that wamrx-sys links.

use std::{env, fs, path::PathBuf, process::Command};

/// wamrx-sys does not publish where its sources are, but cargo knows.
fn wamr_headers() -> PathBuf {
    let output = Command::new(env::var("CARGO").expect("cargo sets CARGO"))
        .args(["metadata", "--locked", "--format-version", "1"])
        .output()
        .expect("cargo metadata runs");
    let manifest = String::from_utf8_lossy(&output.stdout)
        .split("\"manifest_path\":\"")
        .filter_map(|rest| rest.split('"').next())
        .map(|path| PathBuf::from(path.replace("\\\\", "\\")))
        .find(|path| {
            let folder = path.parent().and_then(|folder| folder.file_name());
            folder.is_some_and(|name| name.to_string_lossy().starts_with("wamrx-sys"))
        })
        .expect("cargo metadata lists wamrx-sys");
    manifest.with_file_name("wasm-micro-runtime/core/iwasm/include")
}

fn c_files(folder: &str) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(folder).expect("the folder is there");
    let paths = entries.map(|entry| entry.expect("the folder is readable").path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "c"))
}

fn main() {
    let folders = ["../include", "../library", "../link", "../../../build/include"];
    for folder in folders {
        println!("cargo:rerun-if-changed={folder}");
    }
    cc::Build::new()
        .files(["../library", "../link"].into_iter().flat_map(c_files))
        .includes(folders)
        .flag("-isystem")
        .flag(wamr_headers())
        .std("c11")
        .warnings_into_errors(true)
        .compile("pws");
}
