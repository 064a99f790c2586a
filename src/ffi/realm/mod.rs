//! The realm. A question copies its answer out of the realm, and lends that from a `ql_loan`.

mod area;
mod change;
mod check;
mod event;
mod hint;
mod job;
mod loan;
mod make;
mod play;
mod quest;
mod site;
mod talk;
mod thing;

pub use {
    area::*, change::*, check::*, event::*, hint::*, job::*, loan::*, make::*, play::*, quest::*, site::*, talk::*,
    thing::*,
};
