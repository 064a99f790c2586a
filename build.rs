//! Names the shared library, lists the built-in tales and, with the feature `header`, writes the C header into `OUT_DIR`.

#[cfg(feature = "header")]
mod header;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    name_the_library();
    list_the_tales();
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

/// Writes a Rust list of the text of each file in `data/tales`, so that adding a tale needs no code.
fn list_the_tales() {
    println!("cargo::rerun-if-changed=data/tales");
    let files = std::fs::read_dir("data/tales").expect("the package has its tales");
    let names: std::collections::BTreeSet<_> = files.map(|file| file.expect("a readable folder").file_name()).collect();
    let mut list = String::from("&[\n");
    for name in names.iter().filter_map(|name| name.to_str()).filter(|name| name.ends_with(".json")) {
        list += &format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/data/tales/\", {name:?})),\n");
    }
    let folder = std::env::var_os("OUT_DIR").expect("Cargo sets it");
    std::fs::write(std::path::Path::new(&folder).join("tales.rs"), list + "]").expect("a writable folder");
}
