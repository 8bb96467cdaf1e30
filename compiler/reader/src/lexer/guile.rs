//! Where Guile's lexical syntax differs from the report's.

use super::{CharSource, Lexer, ReadError, Scan, Scanned, Token, scalar_value};

impl<S: CharSource> Lexer<'_, S> {
    /// After `#{`.
    pub(super) fn braced_symbol(&mut self) -> Scan {
        loop {
            self.quoted('}', "`#{` symbol", Self::escape)?;
            if self.take_if('#') {
                return Ok(Scanned::Symbol);
            }
            self.text.push('}');
        }
    }

    /// After a `#!` that starts no directive.
    pub(super) fn bang_comment(&mut self) -> Result<Token<'static>, ReadError> {
        let mut is_closed = self.text.ends_with("!#");
        while !is_closed {
            let next =
                self.take().ok_or_else(|| self.incomplete("this `#!` comment is never closed"))?;
            is_closed = next == '!' && self.take_if('#');
        }
        Ok(Token::Nothing)
    }

    /// A hex escape has a fixed number of digits, and no semicolon.
    pub(super) fn guile_escape(&mut self) -> Result<(), String> {
        let character = match self.source.peek() {
            Some('x') => self.fixed_hex(2)?,
            Some('u') => self.fixed_hex(4)?,
            Some('U') => self.fixed_hex(6)?,
            Some('0') => '\0',
            Some('v') => '\x0b',
            Some('f') => '\x0c',
            Some('(') => '(',
            Some('\n') => {
                self.take();
                return Ok(());
            }
            _ => return self.escape(),
        };
        self.take();
        self.text.push(character);
        Ok(())
    }

    /// Starts at the letter, and stops at the last digit.
    fn fixed_hex(&mut self, count: usize) -> Result<char, String> {
        let digits: Option<String> =
            (0..count).map(|_| self.take().and(self.source.peek())).collect();
        digits
            .as_deref()
            .and_then(scalar_value)
            .ok_or(format!("this escape takes {count} hex digits"))
    }
}
