//! Calls that need no object.

use godot::classes::Json;
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{self, attempt, bad_input, check, get, get_growable, report, text};
use crate::arguments::{self, Content, Options, c_text};
use crate::cast;
use crate::records::{QuestloomCharacter, QuestloomVersion};

const MAX_NOISE_SAMPLES: i64 = 1 << 28;

/// Settings and errors of the Questloom library.
///
/// A method that fails prints why, and returns null, false or an empty value. It changes nothing.
#[derive(GodotClass)]
#[class(no_init, base = Object)]
pub struct Questloom;

#[godot_api]
impl Questloom {
    /// Why the latest method that failed on this thread did so.
    #[func]
    fn get_last_error() -> GString {
        abi::last_error()
    }

    /// The version of the library.
    #[func]
    fn get_version() -> GString {
        // SAFETY: the version is static.
        unsafe { text(ql_version()) }
    }

    /// The version as numbers, and the formats of save and pack that it reads.
    #[func]
    fn get_version_info() -> Option<Gd<QuestloomVersion>> {
        // SAFETY: the struct has its size set.
        report(|| get_growable(|out| unsafe { ql_get_version_info(out) })).as_ref().map(QuestloomVersion::read)
    }

    /// Lets generators use at most this many threads; 0 is one per core. Results do not depend on it.
    #[func]
    fn set_threads(threads: i32) -> bool {
        attempt(|| check(ql_set_threads(threads)))
    }

    /// Makes a method fail, before it starts its work, if it may need more than this many bytes; 0 is no limit. Each call
    /// is judged by itself, and the arrays that Godot holds do not count. Results do not depend on it.
    #[func]
    fn set_memory_limit(bytes: i64) -> bool {
        let out_of_range = |_| bad_input(format!("bytes: {bytes} is out of range; allowed: 0 and up"));
        attempt(|| check(ql_set_memory_limit(bytes.try_into().map_err(out_of_range)?)))
    }

    /// Makes generators use these vector instructions: one of the SIMD constants. Results do not depend on it.
    #[func]
    fn set_simd(simd: i32) -> bool {
        // SAFETY: the library checks the value.
        attempt(|| check(unsafe { ql_set_simd(arguments::constant(simd)) }))
    }

    /// The JSON Schema of the options of a kind of map, or of "realm", "endless", "quests", "journal", "cast", "character",
    /// "encounters", "noise" or "export"; or of a "pack", a "graph" or a "cast_file".
    #[func]
    fn get_schema(subject: GString) -> Variant {
        // SAFETY: the subject outlives the call, and schemas are static.
        let schema = report(|| unsafe { Ok(text(get(|out| ql_schema(c_text(subject).as_ptr(), out))?)) });
        schema.map(|schema| Json::parse_string(&schema)).unwrap_or_default()
    }

    /// Generates a character. The same seed at another level gives the same person.
    #[func]
    fn make_character(
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<QuestloomCharacter>> {
        report(|| cast::generate(arguments::seed(&seed)?, &options.json()?, &pack.open()?))
    }

    /// Noise of about -1 to 1, row by row, for an area of an endless field whose samples are a metre apart.
    #[func]
    fn make_noise(
        area: Rect2i,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
    ) -> PackedFloat32Array {
        let Rect2i { position, size } = area;
        let fill = || {
            let count = i64::from(size.x.max(0)) * i64::from(size.y.max(0));
            if count > MAX_NOISE_SAMPLES {
                return Err(bad_input(format!("area: {count} samples is out of range; allowed: {MAX_NOISE_SAMPLES}")));
            }
            let (seed, options, mut samples) = (arguments::seed(&seed)?, options.json()?, PackedFloat32Array::new());
            samples.resize(count as usize);
            // Godot leaves an array as it was if there is no memory for it.
            if samples.len() != count as usize {
                let message = format!("area: there is no memory for {count} samples");
                return Err(abi::Failure { status: ql_status::QL_OUT_OF_MEMORY, message });
            }
            let (first, column, row) = (samples.as_mut_slice().as_mut_ptr(), position.x.into(), position.y.into());
            // SAFETY: there is room for every sample, and the options outlive the call.
            check(unsafe { ql_noise_fill(first, size.x, size.y, column, row, seed, options.as_ptr()) })?;
            Ok(samples)
        };
        report(fill).unwrap_or_default()
    }
}
