//! The choices that make an explanation, and the order in which its parts are written.

use super::scope::narrow;
use super::stepper::panel;
use super::verdict::Report;
use crate::followpos::priority;
use crate::spec::{Order, RuleId};
use crate::theory::automaton::{Guarded, Nfa};
use crate::theory::chars::visible;
use crate::theory::construct::{Prepared, Work};
use crate::theory::error::Result;
use crate::theory::page::{Graph, Page};
use crate::theory::rules::Rules;
use crate::theory::settings::Method;
use crate::theory::steps::{IN_HTML, Steps, can_annotate, images, lettered, numbered};

/// The most states in a picture for Graphviz, which is slow to lay out more.
const IN_DOT: usize = 200;
/// The same for Mermaid, which refuses a diagram of more than 500 edges.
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

impl<'a> Explanation<'a> {
    /// Chooses the construction.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses the automaton for DOT and Mermaid. Unset, it is the NFA under
    /// [`Method::Thompson`], and otherwise the minimal DFA.
    pub fn stage(mut self, stage: Stage) -> Self {
        self.stage = Some(stage);
        self
    }

    /// Keeps only the rules that are active in the mode with this name.
    pub fn mode(mut self, name: &'a str) -> Self {
        self.mode = Some(name);
        self
    }

    /// Keeps only the rules with this name, or the one with this number, counted from 1.
    pub fn rule(mut self, name_or_number: &'a str) -> Self {
        self.rule = Some(name_or_number);
        self
    }

    /// Adds the run on this text.
    pub fn input(mut self, text: &'a str) -> Self {
        self.input = Some(text);
        self
    }

    /// Names the HTML page.
    pub fn title(mut self, title: &'a str) -> Self {
        self.title = Some(title);
        self
    }

    /// Leaves nothing out of a table, or of DOT or Mermaid, for its size.
    pub fn full(self, full: bool) -> Self {
        Self { full, ..self }
    }

    /// Builds the automata and writes them out.
    pub fn render(&self, format: Format) -> Result<String> {
        let (rules, numbers) = narrow(self.rules, self.mode, self.rule)?;
        let (prepared, page) = (&Prepared::new(&rules)?, Page::new(self.full));
        let steps = &Steps::new(&page, prepared, numbers);
        match format {
            Format::Dot => Ok(self.picture(prepared, steps, IN_DOT)?.to_dot()),
            Format::Mermaid => Ok(self.picture(prepared, steps, IN_MERMAID)?.to_mermaid()),
            Format::Text | Format::Html => self.document(prepared, steps, format == Format::Html),
        }
    }

    fn picture(&self, prepared: &Prepared, steps: &Steps, room: usize) -> Result<Graph> {
        let method = match self.stage {
            Some(Stage::Nfa) => Method::Thompson,
            _ => self.method,
        };
        let nfa = match (self.stage, Work::new(prepared, method, false)?) {
            (None | Some(Stage::Nfa), Work::Thompson(work)) => work.nfa,
            (Some(Stage::Dfa), work) => Nfa::of(work.automaton(), lettered),
            (_, work) => Nfa::of(&work.automaton().minimal(), numbered),
        };
        Ok(steps.graph(&nfa, steps.page.room(room)))
    }

    fn document(&self, prepared: &Prepared, steps: &Steps, html: bool) -> Result<String> {
        let page = steps.page;
        let work = &Work::new(prepared, self.method, can_annotate(prepared, page))?;
        let (dfa, minimal) = (work.automaton(), &work.automaton().minimal());
        if html {
            page.draw("minimal", steps.graph(&Nfa::of(minimal, numbered), IN_HTML));
        }
        if prepared.rules.pattern.is_none() {
            self.list_rules(prepared, steps);
        }
        steps.work(prepared, work)?;
        if html {
            page.draw("dfa", steps.graph(&Nfa::of(dfa, lettered), IN_HTML));
        }
        steps.pairs(dfa, prepared.limits());
        steps.minimal(dfa, minimal, numbered);
        steps.dense(minimal);
        steps.sparse(minimal);
        if !html && self.input.is_none() {
            return Ok(page.to_text());
        }

        let report = Report {
            prepared,
            work,
            steps,
            guarded: Guarded::new(dfa.clone(), &prepared.patterns),
            images: images(dfa, minimal),
        };
        if let Some(input) = self.input {
            report.trace(input)?;
        }
        if !html {
            return Ok(page.to_text());
        }
        let title = self.title.or(self.rules.pattern.as_deref());
        let (title, input) = (title.unwrap_or("lexer"), self.input.unwrap_or(""));
        Ok(page.to_html(&visible(title), &panel(input), &report.script()?))
    }

    fn list_rules(&self, prepared: &Prepared, steps: &Steps) {
        let (spec, page) = (&prepared.rules.spec, steps.page);
        page.heading("Rules");
        if self.mode.is_some() || self.rule.is_some() {
            page.say("These rules are taken by themselves, without their mode changes.");
        }
        if steps.labels.bytes {
            let why = "A pattern can match a byte that is no character";
            page.say(format!("{why}, so these automata read bytes."));
        }
        let (ranked, modal) = (spec.options.order == Order::Priority, steps.modes.len() > 1);
        let mut header = vec!["rule", "name"];
        header.extend(ranked.then_some("priority"));
        header.extend(modal.then_some("modes"));
        page.tabulate(&header, spec.rules.iter().enumerate(), |(at, rule)| {
            let mut row = vec![steps.numbers[at].to_string(), steps.rules[at].clone()];
            let priority = priority(&prepared.patterns, RuleId::new(at));
            row.extend(ranked.then(|| priority.map_or("-".into(), |n| n.to_string())));
            let modes = rule.modes.iter().map(|mode| &steps.modes[mode.index()]);
            row.extend(modal.then(|| page.join(", ", modes)));
            row
        });
    }
}
