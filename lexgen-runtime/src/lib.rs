//! The scanner and engine behind lexgen.
#![no_std]
