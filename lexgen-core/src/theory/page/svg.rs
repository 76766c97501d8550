//! A picture as SVG. layout-rs places the states and routes the edges.

use std::fmt::Write;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use unicode_width::UnicodeWidthStr;

use super::{Graph, escape};

/// The width of a character of the style sheet's font, with a little to spare.
const CHARACTER: f64 = 9.0;
/// The space kept free around a state.
const HALO: f64 = 26.0;
/// How far above its state a loop's label stands.
const LOOP: f64 = 34.0;

impl Graph {
    pub fn to_svg(&self, id: &str) -> String {
        let mut layout = VisualGraph::new(Orientation::LeftToRight);
        let mut look = StyleAttr::simple();
        // The library takes a character to be as wide as the font is high.
        look.font_size = CHARACTER as usize;
        let mut add = |shape, size, halo| {
            let mut element = Element::create(shape, look.clone(), Orientation::TopToBottom, size);
            element.pos = Position::new(Point::zero(), size, Point::zero(), halo);
            layout.add_node(element)
        };
        let mut states = Vec::new();
        let mut loops = vec![None; self.nodes.len()];
        for (state, _, label) in self.edges.iter().filter(|edge| edge.0 == edge.1) {
            loops[*state] = Some(label);
        }
        for (node, label) in self.nodes.iter().zip(&loops) {
            let widest = node
                .name
                .width()
                .max(node.rule.as_ref().map_or(0, |r| r.width()));
            let height = if node.rule.is_some() { 56.0 } else { 42.0 };
            let width = (widest as f64 * CHARACTER + 26.0).max(height);
            let room = label.map_or(Point::zero(), |label| {
                Point::new(
                    (label.width() as f64 * CHARACTER - width).max(0.0),
                    2.0 * LOOP,
                )
            });
            states.push(add(
                ShapeKind::new_circle(""),
                Point::new(width, height),
                room.add(Point::splat(HALO)),
            ));
        }
        let mut entries = Vec::new();
        for (_, mode) in &self.starts {
            let size = Point::new(mode.width() as f64 * CHARACTER + 2.0, 16.0);
            entries.push(add(ShapeKind::new_box(""), size, Point::splat(HALO)));
        }
        let mut link = |from, to, label: &str| {
            let mut arrow = Arrow::simple(label);
            arrow.look = look.clone();
            layout.add_edge(arrow, from, to);
        };
        for (&entry, (to, _)) in entries.iter().zip(&self.starts) {
            link(entry, states[*to], "");
        }
        for (from, to, label) in self.edges.iter().filter(|edge| edge.0 != edge.1) {
            link(states[*from], states[*to], label);
        }
        let mut canvas = Canvas::new(id);
        layout.do_it(false, false, false, &mut canvas);

        for element in layout.iter_nodes().map(|handle| layout.element(handle)) {
            if let ShapeKind::Connector(Some(label)) = &element.shape {
                canvas.label(element.pos.center().sub(Point::new(0.0, 12.0)), label);
            }
        }
        for ((node, &handle), label) in self.nodes.iter().zip(&states).zip(loops) {
            canvas.state(node, layout.pos(handle));
            if let Some(label) = label {
                canvas.self_loop(layout.pos(handle), label);
            }
        }
        for (&entry, (_, mode)) in entries.iter().zip(&self.starts) {
            canvas.label(layout.pos(entry).center(), mode);
        }
        canvas.finish()
    }
}

/// Takes only the edges from the library, whose loops are cramped and whose states a script
/// could not find.
struct Canvas<'a> {
    id: &'a str,
    shapes: String,
    labels: String,
    least: Point,
    most: Point,
}

impl<'a> Canvas<'a> {
    fn new(id: &'a str) -> Self {
        Self {
            id,
            shapes: String::new(),
            labels: String::new(),
            least: Point::splat(f64::MAX),
            most: Point::splat(f64::MIN),
        }
    }

    fn cover(&mut self, center: Point, size: Point) {
        let reach = size.scale(0.5).add(Point::splat(6.0));
        let (low, high) = (center.sub(reach), center.add(reach));
        self.least = Point::new(self.least.x.min(low.x), self.least.y.min(low.y));
        self.most = Point::new(self.most.x.max(high.x), self.most.y.max(high.y));
    }

    fn state(&mut self, node: &super::graph::Node, position: Position) {
        let (center, size) = (position.center(), position.size(false));
        self.cover(center, size);
        let _ = write!(self.shapes, "<g id=\"{}-{}\">", self.id, node.state);
        for inset in &[0.0, 4.0][..1 + usize::from(node.accepting)] {
            let (rx, ry) = (size.x / 2.0 - inset, size.y / 2.0 - inset);
            let Point { x, y } = center;
            let _ = write!(
                self.shapes,
                "<ellipse cx=\"{x:.0}\" cy=\"{y:.0}\" rx=\"{rx:.0}\" ry=\"{ry:.0}\"/>"
            );
        }
        let lift = Point::new(0.0, if node.rule.is_some() { 9.0 } else { 0.0 });
        self.shapes += &text(center.sub(lift), &node.name, "name");
        let below = center.add(lift.scale(0.6));
        self.shapes
            .extend(node.rule.iter().map(|rule| text(below, rule, "rule")));
        self.shapes += "</g>\n";
    }

    fn label(&mut self, at: Point, label: &str) {
        if !label.is_empty() {
            self.cover(at, Point::new(label.width() as f64 * CHARACTER, 16.0));
            self.labels += &(text(at, label, "label") + "\n");
        }
    }

    fn self_loop(&mut self, position: Position, label: &str) {
        let top = position
            .center()
            .sub(Point::new(0.0, position.size(false).y / 2.0));
        let at = |x, y| top.add(Point::new(x, y));
        let path = [
            (at(-8.0, 1.0), at(-24.0, -LOOP)),
            (at(24.0, -LOOP), at(8.0, 1.0)),
        ];
        self.draw_arrow(&path, false, (false, true), &StyleAttr::simple(), None, "");
        self.label(at(0.0, -LOOP - 2.0), label);
    }

    fn finish(self) -> String {
        let Self {
            id, shapes, labels, ..
        } = &self;
        let (Point { x, y }, size) = (self.least, self.most.sub(self.least));
        let (width, height) = (size.x, size.y);
        format!(
            "<svg id=\"{id}\" role=\"img\" aria-label=\"state diagram\" width=\"{width:.0}\" \
             height=\"{height:.0}\" viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\">\n\
             <marker id=\"{id}-tip\" markerWidth=\"8\" markerHeight=\"6\" refX=\"8\" refY=\"3\" \
             orient=\"auto-start-reverse\"><polygon points=\"0 0,8 3,0 6\"/></marker>\n\
             {shapes}{labels}</svg>\n"
        )
    }
}

fn text(Point { x, y }: Point, text: &str, class: &str) -> String {
    let text = escape(text);
    format!("<text class=\"{class}\" x=\"{x:.0}\" y=\"{y:.0}\">{text}</text>")
}

impl RenderBackend for Canvas<'_> {
    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (back, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let mut data = String::new();
        for (at, &(a, b)) in path.iter().enumerate() {
            self.cover(a, Point::zero());
            self.cover(b, Point::zero());
            let (before, between) = match at {
                0 => ("M", "C"),
                1 => (" ", " "),
                _ => ("S", " "),
            };
            let _ = write!(
                data,
                "{before}{:.0} {:.0}{between}{:.0} {:.0}",
                a.x, a.y, b.x, b.y
            );
        }
        let (end, id) = (if back { "start" } else { "end" }, self.id);
        let _ = writeln!(
            self.shapes,
            "<path d=\"{data}\" marker-{end}=\"url(#{id}-tip)\"/>"
        );
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
