//! The numbers, colours and names in a part, and the arithmetic on them. It is read by recursive descent.

use crate::base::error::{Result, ensure, error};
use crate::pack::Color;

/// The most characters in one value. It bounds how deeply brackets nest, and so the stack.
const MAX_LENGTH: usize = 80;

#[derive(Clone, Copy, Debug)]
pub(super) enum Value<'a> {
    Number(f32),
    Color(Color),
    /// The id of a model, written with `@`.
    Model(&'a str),
}

/// Works out a value such as `width/2-0.1` or `wood*0.8`. `look_up` gives the value of a name.
pub(super) fn evaluate<'a>(text: &'a str, look_up: &mut dyn FnMut(&'a str) -> Result<Value<'a>>) -> Result<Value<'a>> {
    ensure!(text.len() <= MAX_LENGTH, InvalidInput, "{text:.20}...: a value has at most {MAX_LENGTH} characters");
    if let Some(id) = text.strip_prefix('@') {
        return Ok(Value::Model(id));
    }
    let mut reader = Reader { whole: text, rest: text, look_up };
    let value = reader.sum()?;
    ensure!(reader.rest.is_empty(), InvalidInput, "{text}: cannot read {:?}", reader.rest);
    Ok(value)
}

struct Reader<'a, 'b> {
    whole: &'a str,
    rest: &'a str,
    look_up: &'b mut dyn FnMut(&'a str) -> Result<Value<'a>>,
}

impl<'a> Reader<'a, '_> {
    /// Takes the next character, if it is one of these.
    fn take(&mut self, signs: &str) -> Option<char> {
        let sign = self.rest.chars().next().filter(|&next| signs.contains(next))?;
        self.rest = &self.rest[1..];
        Some(sign)
    }

    fn sum(&mut self) -> Result<Value<'a>> {
        let mut value = self.product()?;
        while let Some(sign) = self.take("+-") {
            let right = self.product()?;
            value = self.combine(value, sign, right)?;
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<Value<'a>> {
        let mut value = self.term()?;
        while let Some(sign) = self.take("*/") {
            let right = self.term()?;
            value = self.combine(value, sign, right)?;
        }
        Ok(value)
    }

    fn term(&mut self) -> Result<Value<'a>> {
        if self.take("-").is_some() {
            let value = self.term()?;
            return self.combine(Value::Number(0.0), '-', value);
        }
        if self.take("(").is_some() {
            let value = self.sum()?;
            ensure!(self.take(")").is_some(), InvalidInput, "{}: a bracket is not closed", self.whole);
            return Ok(value);
        }
        let (word, rest) =
            self.rest.split_at(self.rest.find(['+', '-', '*', '/', '(', ')']).unwrap_or(self.rest.len()));
        self.rest = rest;
        match word.chars().next() {
            None => Err(error!(InvalidInput, "{}: a value is missing; write sums without spaces", self.whole)),
            Some('#') => {
                Color::try_from(word.to_owned()).map(Value::Color).map_err(|why| error!(InvalidInput, "{why}"))
            }
            Some('0'..='9' | '.') => match word.parse::<f32>() {
                Ok(number) if number.is_finite() => Ok(Value::Number(number)),
                _ => Err(error!(InvalidInput, "{word:?} is not a number")),
            },
            Some(_) => (self.look_up)(word),
        }
    }

    fn combine(&self, left: Value, sign: char, right: Value) -> Result<Value<'a>> {
        let number = match (left, sign, right) {
            (Value::Color(color), '*', Value::Number(factor)) => return Ok(Value::Color(color.scale(factor))),
            (Value::Number(left), '+', Value::Number(right)) => left + right,
            (Value::Number(left), '-', Value::Number(right)) => left - right,
            (Value::Number(left), '*', Value::Number(right)) => left * right,
            (Value::Number(left), _, Value::Number(right)) => left / right,
            _ => return Err(error!(InvalidInput, "{}: {sign} takes numbers, or * a colour and a number", self.whole)),
        };
        ensure!(number.is_finite(), InvalidInput, "{}: the result is not a finite number", self.whole);
        Ok(Value::Number(number))
    }
}
