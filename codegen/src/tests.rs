//! The rules of the crate's documentation, on a small header with the shapes that the real one does not use yet.

use crate::header::Header;
use crate::{Engine, gaps, godot, meaning::Abi, ranges, unreal};

const HEADER: &str = "
// A light.
typedef struct ql_lamp {
    size_t struct_size;
    // How far it shines. Unit: metres.
    float reach;
    // Its owner's id, or null.
    //
    // Only C is told this.
    const char *owner;
} ql_lamp;

// A street.
typedef struct ql_street {
    // Its lamps.
    const struct ql_lamp *const *lamps;
    // How many.
    size_t lamp_count;
    // The brightest, or null.
    const struct ql_lamp *brightest;
} ql_street;

// What a walk costs.
typedef struct ql_path {
    // Its cost.
    float cost;
} ql_path;

// Lights a lamp.
enum ql_status ql_lamp_light(struct ql_lamp *lamp,
                             bool is_on);
";

#[track_caller]
fn assert_has(text: &str, lines: &[&str]) {
    for line in lines {
        assert!(text.contains(line), "no {line:?} in:\n{text}");
    }
    assert!(!text.contains("struct_size") && !text.contains("Only C"), "{text}");
}

#[test]
fn a_new_struct_reaches_every_wrapper_with_its_comments_and_units() {
    let abi = Abi::new(&Header::parse(HEADER));
    assert_has(
        &ranges::file(&abi).text,
        &["lamps(const ql_street &info) { return Span(info.lamps, info.lamp_count); }"],
    );
    assert_has(
        &godot::file(&abi).text,
        &[
            "/// How far it shines. In metres.\n    #[var(no_set)]\n    pub reach: f32,",
            "/// Its owner's id, or empty.\n    #[var(no_set)]\n    pub owner: StringName,",
            "lamps: list(lent.lamps, lent.lamp_count).iter().map(|item| QuestloomLamp::read(&**item)).collect(),",
            "/// The brightest, or null.\n    #[var(no_set)]\n    pub brightest: Option<Gd<QuestloomLamp>>,",
        ],
    );
    let [types, _, copies] = unreal::files(&abi);
    assert_has(
        &types.text,
        &["How far it shines. In centimetres.", "double Reach = 0.0;", "bool bHasBrightest = false;"],
    );
    assert_has(&copies.text, &["Out.Reach = ToLength(Lent.reach);", "return ToLamp(*Item);"]);
}

#[test]
#[should_panic(expected = "ql_street.lamps: ql_lamp can grow")]
fn a_growable_struct_cannot_be_in_a_flat_array() {
    Abi::new(&Header::parse(&HEADER.replace("*const *lamps", "*lamps")));
}

#[test]
#[should_panic(expected = "ql_lamp.reach: end the comment with `Unit: metres.`")]
fn a_length_must_say_that_it_is_one() {
    Abi::new(&Header::parse(&HEADER.replace(". Unit: metres.", ", in metres.")));
}

#[test]
fn what_a_wrapper_lacks_needs_a_reason_and_nothing_else_may_have_one() {
    let header = Header::parse(HEADER);
    let gaps = |source, called, reasons| gaps(Engine::Godot, &header, source, called, reasons);
    assert_eq!(
        gaps("path.costly", &[], ""),
        ["ql_lamp_light is missing: wrap it, or give a reason", "ql_path.cost is missing: wrap it, or give a reason"]
    );
    assert_eq!(gaps("", &[], "ql_lamp_* ql_path.cost: Godot has its own."), [""; 0]);
    assert_eq!(
        gaps("path.cost", &["ql_lamp_light"], "ql_lamp_*: No."),
        ["ql_lamp_* is not missing: remove its reason"]
    );
}
