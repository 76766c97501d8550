//! The construction of a lexer's automaton, step by step.

mod followpos;
mod minimal;
mod run;
mod scope;
mod show;
mod stepper;
mod trace;
mod work;

pub(super) use run::Runner;
pub(super) use show::{Show, letters};
use show::{lettered, numbered};
use work::Meanings;

use super::automaton::Nfa;
use super::chars::visible;
use super::construct::{Prepared, Work};
use super::error::Result;
use super::page::{Block, Graph, Lister, Page};
use super::{Method, Rules};
use crate::dfa::StateId;
use crate::dfa::linked::priority;
use crate::spec::{Order, RuleId};

/// The most states in a picture: one that is laid out here, and one for another program.
const IN_HTML: usize = 48;
const IN_DOT: usize = 200;
/// Mermaid refuses a diagram of more than 500 edges.
const IN_MERMAID: usize = 100;

/// What [`Explanation::render`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Every step, for a terminal.
    #[default]
    Text,
    /// One automaton, for Graphviz.
    Dot,
    /// One automaton, for Mermaid.
    Mermaid,
    /// Every step, with pictures and a box that steps through input. It needs no other file.
    Html,
}

/// The automaton that DOT or Mermaid shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's NFA.
    Nfa,
    /// The DFA as it is built.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

/// What to show of some [`Rules`].
///
/// ```
/// use lexgen_core::theory::{Format, Method, Rules, Settings, Stage};
///
/// let rules = Rules::from_pattern("(a|b)*abb", &Settings::new())?;
/// let explanation = rules.explain().method(Method::Thompson).input("abba");
/// let text = explanation.render(Format::Text)?;
/// assert!(text.contains("{0,1,2,4,7}"));
/// assert!(text.contains(r#"backs up 1 character, over "a""#));
///
/// let page = explanation.clone().rule("1").full(true).title("Ends in abb");
/// assert!(page.render(Format::Html)?.contains("Ends in abb"));
///
/// let picture = explanation.stage(Stage::Minimal).render(Format::Mermaid)?;
/// assert!(picture.starts_with("flowchart"));
/// # Ok::<(), lexgen_core::theory::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Explanation<'a> {
    rules: &'a Rules,
    method: Method,
    stage: Option<Stage>,
    mode: Option<&'a str>,
    rule: Option<&'a str>,
    input: Option<&'a str>,
    title: Option<&'a str>,
    full: bool,
}

impl Rules {
    /// Starts an explanation of every rule in every mode, by followpos.
    pub fn explain(&self) -> Explanation<'_> {
        Explanation {
            rules: self,
            method: Method::default(),
            stage: None,
            mode: None,
            rule: None,
            input: None,
            title: None,
            full: false,
        }
    }
}

/// What the run and the HTML page are told from.
struct Report<'a> {
    prepared: &'a Prepared<'a>,
    work: &'a Work,
    show: &'a Show,
    runner: &'a Runner<'a>,
    meanings: Meanings<'a>,
    /// For each state of the DFA, that of the minimal DFA.
    images: Vec<StateId>,
    list: Lister,
}

impl<'a> Explanation<'a> {
    /// Chooses the construction.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses the automaton for DOT and Mermaid. Unset, it is the NFA under
    /// [`Method::Thompson`], and otherwise the minimal DFA.
    pub fn stage(self, stage: Stage) -> Self {
        Self {
            stage: Some(stage),
            ..self
        }
    }

    /// Keeps only the rules that are active in the mode with this name.
    pub fn mode(self, name: &'a str) -> Self {
        Self {
            mode: Some(name),
            ..self
        }
    }

    /// Keeps only the rules with this name, or the one with this number, counted from 1.
    pub fn rule(self, name_or_number: &'a str) -> Self {
        Self {
            rule: Some(name_or_number),
            ..self
        }
    }

    /// Adds the run on this text.
    pub fn input(self, text: &'a str) -> Self {
        Self {
            input: Some(text),
            ..self
        }
    }

    /// Names the HTML page.
    pub fn title(self, title: &'a str) -> Self {
        Self {
            title: Some(title),
            ..self
        }
    }

    /// Leaves nothing out of a table, or of DOT or Mermaid, for its size.
    pub fn full(self, full: bool) -> Self {
        Self { full, ..self }
    }

    /// Builds the automata and writes them out.
    pub fn render(&self, format: Format) -> Result<String> {
        let (rules, numbers) = scope::narrow(self.rules, self.mode, self.rule)?;
        let prepared = Prepared::new(&rules)?;
        let show = Show::new(&prepared, numbers);
        let room = |usual| if self.full { usize::MAX } else { usual };
        match format {
            Format::Dot => Ok(self.picture(&prepared, &show, room(IN_DOT))?.to_dot()),
            Format::Mermaid => Ok(self
                .picture(&prepared, &show, room(IN_MERMAID))?
                .to_mermaid()),
            Format::Text | Format::Html => self.steps(&prepared, &show, format == Format::Html),
        }
    }

    fn picture(&self, prepared: &Prepared<'_>, show: &Show, room: usize) -> Result<Graph> {
        let method = if self.stage == Some(Stage::Nfa) {
            Method::Thompson
        } else {
            self.method
        };
        let work = Work::new(prepared, method, false)?;
        let nfa = match (self.stage, work) {
            (None | Some(Stage::Nfa), Work::Thompson(work)) => work.nfa,
            (Some(Stage::Dfa), work) => Nfa::of(work.automaton(), lettered),
            (_, work) => Nfa::of(&work.automaton().minimal(), numbered),
        };
        Ok(show.graph(&nfa, room))
    }

    fn steps(&self, prepared: &Prepared<'_>, show: &Show, html: bool) -> Result<String> {
        let mut page = Page::new(self.full);
        let work = Work::new(prepared, self.method, Show::can_annotate(prepared, &page))?;
        let (dfa, minimal) = (work.automaton(), work.automaton().minimal());
        if html {
            let graph = show.graph(&Nfa::of(&minimal, numbered), IN_HTML);
            page.blocks.push(Block::Picture("minimal", graph));
        }
        self.introduce(prepared, show, &mut page);
        show.work(prepared, &work, &mut page)?;
        if html {
            let graph = show.graph(&Nfa::of(dfa, lettered), IN_HTML);
            page.blocks.push(Block::Picture("dfa", graph));
        }
        show.minimising(dfa, &minimal, numbered, prepared.limits(), &mut page);
        show.tables(&minimal, &mut page);
        if !html && self.input.is_none() {
            return Ok(page.to_text());
        }

        let mut report = Report {
            prepared,
            work: &work,
            show,
            runner: &Runner::new(prepared, &work)?,
            meanings: Meanings::new(show, &work, prepared.limits(), page.lister())?,
            images: minimal::images(dfa, &minimal),
            list: page.lister(),
        };
        if let Some(input) = self.input {
            report.trace(input, &mut page);
        }
        if !html {
            return Ok(page.to_text());
        }
        let drawn = page.blocks.iter().find_map(|block| match block {
            Block::Picture("nfa", graph) => {
                Some(graph.nodes.iter().map(|node| node.state).collect())
            }
            _ => None,
        });
        let script = report.script(&drawn.unwrap_or(Vec::new()));
        let title = self
            .title
            .or(self.rules.pattern.as_deref())
            .unwrap_or("lexer");
        Ok(page.to_html(
            &visible(title),
            &stepper::panel(self.input.unwrap_or_default()),
            &script,
        ))
    }

    fn introduce(&self, prepared: &Prepared<'_>, show: &Show, page: &mut Page) {
        let spec = &prepared.rules.spec;
        if prepared.rules.pattern.is_some() {
            return;
        }
        page.heading("Rules");
        if self.mode.is_some() || self.rule.is_some() {
            page.say("These rules are taken by themselves, without their mode changes.");
        }
        if show.labels.bytes {
            page.say(
                "A pattern can match a byte that is no character, so these automata read bytes.",
            );
        }
        let ranked = spec.options.order == Order::Priority;
        let header = [
            Some("rule"),
            Some("name"),
            ranked.then_some("priority"),
            (show.modes.len() > 1).then_some("modes"),
        ];
        let (header, list) = (Vec::from_iter(header.into_iter().flatten()), page.lister());
        page.tabulate(
            &header,
            show.rules.iter().enumerate(),
            |(rule, (number, name))| {
                let mut row = vec![number.to_string(), name.clone()];
                let priority = priority(&prepared.patterns, RuleId::new(rule));
                row.extend(
                    ranked.then(|| priority.map_or("-".into(), |priority| priority.to_string())),
                );
                let modes = spec.rules[rule]
                    .modes
                    .iter()
                    .map(|mode| &show.modes[mode.index()]);
                row.extend((show.modes.len() > 1).then(|| list.join(", ", modes)));
                row
            },
        );
    }
}

impl Show {
    fn graph(&self, nfa: &Nfa, room: usize) -> Graph {
        let name = |rule: RuleId| self.rules.get(rule.index()).map(|rule| rule.1.clone());
        let mut graph = Graph::of(nfa, &self.labels, &self.modes, name, room);
        if let (Some(summary), true) = (&mut graph.summary, self.rules.len() > 1) {
            *summary += " --rule or --mode draws a part.";
        }
        graph
    }
}
