//! A lexer generator.
#![no_std]
#![forbid(unsafe_code)]
