//! Single rules as the `regex` crates match them.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::model::{Pattern, Printer};

pub enum Peer {
    Longest(PikeVM),
    First(regex::bytes::Regex),
}

impl Peer {
    /// For a classical pattern: its longest match or, if it has a lazy repeat, its first.
    pub fn new(pattern: &Pattern) -> Self {
        let text = Printer::default().text(&inlined(pattern));
        if pattern.any(Pattern::is_lazy) {
            return Self::First(regex::bytes::Regex::new(&format!(r"\A(?:{text})")).unwrap());
        }
        let nfa = thompson::Config::new().utf8(false);
        let machine = PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().utf8(false))
            .thompson(nfa.which_captures(WhichCaptures::Implicit))
            .build(&text);
        Self::Longest(machine.unwrap())
    }

    /// The length of the match at the start of `text`.
    pub fn length(&self, text: &[u8]) -> Option<usize> {
        match self {
            Self::First(regex) => regex.find(text).map(|found| found.end()),
            Self::Longest(machine) => {
                let input = Input::new(text).anchored(Anchored::Yes);
                let found = machine.find(&mut machine.create_cache(), input);
                found.map(|found| found.end())
            }
        }
    }
}

fn inlined(pattern: &Pattern) -> Pattern {
    if let Pattern::Defined(body) = pattern {
        return inlined(body);
    }
    let mut copy = pattern.clone();
    for part in copy.parts_mut() {
        *part = inlined(part);
    }
    copy
}
