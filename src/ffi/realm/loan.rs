//! What keeps a realm's answers. A realm changes, so it cannot lend them itself as a map does.

use std::sync::Arc;

use crate::ffi::boundary::arguments::required;
use crate::ffi::boundary::handles::{self, Object};
use crate::ffi::boundary::loan::{Stockpile, Store};
use crate::ffi::boundary::status::{Outcome, guard, ql_status};

/// Keeps the answers of a realm, which stay as they are until it is freed, whatever becomes of the realm.
///
/// Start with `ql_loan *loan = NULL`, and pass `&loan` to as many calls as you like. The first that has something to lend
/// makes the loan, and the others add to it. So one `ql_loan_free` at the end of a frame frees all of its answers.
pub struct ql_loan {
    answers: Stockpile,
}

impl Object for ql_loan {
    const NAME: &'static str = "ql_loan";
}

/// Where a call is to put its answer. It is checked before the work, and written after it.
pub(super) struct Reply<'a, T> {
    /// The caller's variable for the loan, and the loan if that holds one.
    handle: &'a mut *mut ql_loan,
    loan: Option<Arc<ql_loan>>,
    answer: &'a mut *const T,
}

impl<T: 'static> Reply<'_, T> {
    /// Lends the struct that `build` makes.
    pub fn lend(self, build: impl FnOnce(&mut Store) -> T) -> Outcome {
        let mut store = Store::default();
        let answer = build(&mut store);
        *self.answer = store.array(vec![answer]);
        match self.loan {
            Some(loan) => loan.answers.add(store),
            None => {
                let answers = Stockpile::default();
                answers.add(store);
                *self.handle = handles::insert(ql_loan { answers });
            }
        }
        Ok(())
    }

    /// Answers with null, which needs no loan.
    pub fn nothing(self) -> Outcome {
        *self.answer = std::ptr::null();
        Ok(())
    }
}

/// The body of every call that lends an answer: checks the realm, the loan and the output, and then runs `body`.
pub(super) fn answer<T>(
    realm: *const super::ql_realm,
    loan: Option<&mut *mut ql_loan>,
    output: Option<&mut *const T>,
    name: &str,
    body: impl FnOnce(&super::ql_realm, Reply<T>) -> Outcome,
) -> ql_status {
    guard(|| {
        let realm = handles::get(realm)?;
        let handle = required(loan, "loan")?;
        let loan = if handle.is_null() { None } else { Some(handles::get(*handle)?) };
        body(&realm, Reply { handle, loan, answer: required(output, name)? })
    })
}

/// Frees a loan, and with it every answer that was put into it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_loan_free(loan: *mut ql_loan) -> ql_status {
    handles::free(loan)
}
