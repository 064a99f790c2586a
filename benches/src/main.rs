//! x
mod harness;
mod noise;
fn main() {
    noise::run().unwrap()
}
