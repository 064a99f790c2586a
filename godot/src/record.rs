//! Classes that only hold values for scripts to read.

macro_rules! record {
    ($(#[doc = $about:tt])+ $name:ident { $($(#[doc = $meaning:tt])+ $field:ident: $type:ty,)+ $(; $hidden:ident: $its:ty)? }) => {
        $(#[doc = $about])+
        #[derive(GodotClass)]
        #[class(no_init)]
        pub struct $name {
            $($(#[doc = $meaning])+ #[var(no_set)] pub $field: $type,)+
            $(pub $hidden: $its,)?
        }
    };
}

/// Gives a class the values of one of the C ABI's enums.
macro_rules! constants {
    ($class:ident { $(#[doc = $meaning:tt] $name:ident = $value:expr,)+ }) => {
        #[godot_api]
        impl $class {
            $(#[doc = $meaning] #[constant] const $name: i32 = $value as i32;)+
        }
    };
}

pub(crate) use {constants, record};
