//! Gives the shared library the name that it is installed under.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_set = |name| std::env::var_os(name).is_some();
    if std::env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libkempe.0.dylib");
    } else if is_set("CARGO_CFG_UNIX") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libkempe.so.0");
    }
}
