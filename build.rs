//! Names the shared library and, with the feature `header`, writes the C header into `OUT_DIR`.

#[cfg(feature = "header")]
mod header;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    name_the_library();
    #[cfg(feature = "header")]
    header::write();
}

/// With a name of its own, a program that is linked to the library finds it by that and not by the path it was built at.
fn name_the_library() {
    match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        // Cargo hands the `-cdylib` form on to every library that links this one, such as the Godot extension.
        Ok("linux" | "android") => println!("cargo::rustc-link-arg=-Wl,-soname,libquestloom.so"),
        Ok("macos" | "ios") => println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libquestloom.dylib"),
        _ => {}
    }
}
