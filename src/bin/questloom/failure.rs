//! Why the tool stops, and with which status.

use std::fmt::Display;
use std::process::ExitCode;

use questloom::{Error, ErrorKind};

pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self { status: 2, message: message.to_string() }
    }

    pub fn cannot_be_met(message: impl Display) -> Self {
        Self { status: 1, message: message.to_string() }
    }

    /// Says which file or part of the request the message is about.
    pub fn within(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    pub fn report(self) -> ExitCode {
        eprintln!("error: {}", self.message);
        self.status.into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::InvalidInput { Self::bad_input(error) } else { Self::cannot_be_met(error) }
    }
}
