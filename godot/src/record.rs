//! Classes that only hold values for scripts to read.

macro_rules! record {
    ($(#[doc = $about:tt])+ $name:ident { $($(#[doc = $meaning:tt])+ $field:ident: $type:ty,)+ }) => {
        $(#[doc = $about])+
        #[derive(GodotClass)]
        #[class(no_init)]
        pub struct $name {
            $($(#[doc = $meaning])+ #[var(no_set)] pub $field: $type,)+
        }
    };
}

pub(crate) use record;
