//! Names the shared library, so that a program linked to it finds it by name and not by the path it was built at.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        // Cargo hands the `-cdylib` form on to every library that links this one, such as the Godot extension.
        Ok("linux" | "android") => println!("cargo::rustc-link-arg=-Wl,-soname,libquestloom.so"),
        Ok("macos" | "ios") => println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libquestloom.dylib"),
        _ => {}
    }
}
