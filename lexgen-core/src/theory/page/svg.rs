//! A picture as SVG.
//!
//! layout-rs places the states and routes the edges. The states, loops and labels are drawn here,
//! because its loops are cramped and the page's script could not find its states. All lengths
//! are in pixels.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use unicode_width::UnicodeWidthStr;

use super::escape::html;
use super::graph::{Graph, Node};

/// The size of a character of the style sheet's font, with a little to spare.
const CHARACTER: Point = Point { x: 9.0, y: 16.0 };
/// The height of a state that holds its name, and of one that holds a rule's too.
const HEIGHTS: [f64; 2] = [42.0, 56.0];
/// The space kept free around a state, and between its text and its outline.
const HALO: f64 = 26.0;
/// The space kept free around the whole picture.
const MARGIN: f64 = 6.0;
/// How far inside an accepting state's outline its second ring lies.
const RING: f64 = 4.0;
/// How far a loop reaches above its state, how far to each side, and how far its ends do.
const LOOP: f64 = 34.0;
const BULGE: f64 = 24.0;
const NECK: f64 = 8.0;
/// How far a label stands above its edge, so that the two do not cross.
const LIFT: Point = Point { x: 0.0, y: 12.0 };
/// The library shifts a label by whole pixels to uncross edges, and panics if that puts it exactly
/// on the end of its edge. Adding this to each state's width and halo rules that out.
const ODD: Point = Point { x: 0.001, y: 0.0 };

impl Graph {
    /// The element for state n has the id `{id}-{n}`.
    pub fn to_svg(&self, id: &str) -> String {
        let mut layout = VisualGraph::new(Orientation::LeftToRight);
        let mut look = StyleAttr::simple();
        // The library takes a character to be as wide as the font is high.
        look.font_size = CHARACTER.x as usize;
        let mut add = |shape, size, room: Point| {
            let mut element = Element::create(shape, look.clone(), Orientation::TopToBottom, size);
            let halo = room.add(Point::splat(HALO));
            element.pos = Position::new(Point::zero(), size, Point::zero(), halo);
            layout.add_node(element)
        };
        let (mut states, mut entries) = (Vec::new(), Vec::new());
        for (at, node) in self.nodes.iter().enumerate() {
            let text = extent(node.rule.as_deref().unwrap_or("")).x;
            let height = HEIGHTS[usize::from(node.rule.is_some())];
            let size = Point::new((text.max(extent(&node.name).x) + HALO).max(height), height);
            let for_loop = match self.edges.get(&(at, at)) {
                Some(label) => Point::new((extent(label).x - size.x).max(0.0), 2.0 * LOOP),
                None => Point::zero(),
            };
            states.push(add(
                ShapeKind::new_circle(""),
                size.add(ODD),
                for_loop.add(ODD),
            ));
        }
        for (to, mode) in &self.starts {
            // A box with no name still needs a width for its arrow to leave from.
            let size = extent(mode).add(Point::new(2.0, 0.0));
            entries.push((add(ShapeKind::new_box(""), size, Point::zero()), *to, mode));
        }
        let starts = entries.iter().map(|&(entry, to, _)| (entry, to, ""));
        let edges = self.edges.iter().filter(|((from, to), _)| from != to);
        let edges = edges.map(|(&(from, to), label)| (states[from], to, &**label));
        for (from, to, label) in starts.chain(edges) {
            let mut arrow = Arrow::simple(label);
            arrow.look = look.clone();
            layout.add_edge(arrow, from, states[to]);
        }
        let mut canvas = Canvas {
            id,
            shapes: String::new(),
            labels: String::new(),
            least: Point::splat(f64::MAX),
            most: Point::splat(f64::MIN),
        };
        layout.do_it(false, false, false, &mut canvas);

        for element in layout.iter_nodes().map(|handle| layout.element(handle)) {
            if let ShapeKind::Connector(Some(label)) = &element.shape {
                canvas.label(element.pos.center().sub(LIFT), label);
            }
        }
        for (at, node) in self.nodes.iter().enumerate() {
            canvas.state(node, layout.pos(states[at]), self.edges.get(&(at, at)));
        }
        for (entry, _, mode) in entries {
            canvas.label(layout.pos(entry).center(), mode);
        }
        canvas.finish()
    }
}

fn extent(text: &str) -> Point {
    Point::new(text.width() as f64 * CHARACTER.x, CHARACTER.y)
}

fn text(Point { x, y }: Point, text: &str, class: &str) -> String {
    let text = html(text);
    format!(r#"<text class="{class}" x="{x:.0}" y="{y:.0}">{text}</text>"#)
}

/// The markup so far, and the corners of the box around it. Labels are kept apart to go on top.
struct Canvas<'a> {
    id: &'a str,
    shapes: String,
    labels: String,
    least: Point,
    most: Point,
}

impl Canvas<'_> {
    fn cover(&mut self, center: Point, size: Point) {
        let reach = size.scale(0.5).add(Point::splat(MARGIN));
        let (low, high) = (center.sub(reach), center.add(reach));
        self.least = Point::new(self.least.x.min(low.x), self.least.y.min(low.y));
        self.most = Point::new(self.most.x.max(high.x), self.most.y.max(high.y));
    }

    fn state(&mut self, node: &Node, position: Position, self_loop: Option<&String>) {
        let (center @ Point { x, y }, size) = (position.center(), position.size(false));
        self.cover(center, size);
        let mut out = String::new();
        for inset in &[0.0, RING][..1 + usize::from(node.accepting)] {
            let (rx, ry) = (size.x / 2.0 - inset, size.y / 2.0 - inset);
            out += &format!(r#"<ellipse cx="{x:.0}" cy="{y:.0}" rx="{rx:.0}" ry="{ry:.0}"/>"#);
        }
        // With a rule, the name moves up, and the rule's smaller letters go below the middle.
        let lift = if node.rule.is_some() { 9.0 } else { 0.0 };
        let (above, below) = (Point::new(x, y - lift), Point::new(x, y + lift * 0.6));
        out += &text(above, &node.name, "name");
        out.extend(node.rule.iter().map(|rule| text(below, rule, "rule")));
        self.shapes += &format!("<g id=\"{}-{}\">{out}</g>\n", self.id, node.state);

        if let Some(label) = self_loop {
            // One Bézier curve that leaves the top of the state narrowly and bulges outward.
            let at = |right, down| Point::new(x + right, y - size.y / 2.0 + down);
            let (out, back) = (at(-BULGE, -LOOP), at(BULGE, -LOOP));
            self.arrow(&[(at(-NECK, 1.0), out), (back, at(NECK, 1.0))], "end");
            self.label(at(0.0, -LOOP - 2.0), label);
        }
    }

    fn label(&mut self, at: Point, label: &str) {
        if !label.is_empty() {
            self.cover(at, extent(label));
            self.labels += &(text(at, label, "label") + "\n");
        }
    }

    /// The first two pairs of `path` are a cubic curve, and each further pair continues it.
    fn arrow(&mut self, path: &[(Point, Point)], tip: &str) {
        let (id, mut data) = (self.id, String::new());
        for (nth, point) in path.iter().flat_map(|&(a, b)| [a, b]).enumerate() {
            self.cover(point, Point::zero());
            let command = match nth {
                0 => "M",
                1 => "C",
                4.. if nth % 2 == 0 => "S",
                _ => " ",
            };
            data += &format!("{command}{:.0} {:.0}", point.x, point.y);
        }
        self.shapes += &format!("<path d=\"{data}\" marker-{tip}=\"url(#{id}-tip)\"/>\n");
    }

    fn finish(self) -> String {
        let (id, content) = (self.id, self.shapes + &self.labels);
        let (Point { x, y }, size) = (self.least, self.most.sub(self.least));
        let (width, height) = (size.x, size.y);
        format!(
            "<svg id=\"{id}\" role=\"img\" aria-label=\"state diagram\" width=\"{width:.0}\" \
             height=\"{height:.0}\" viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\">\n\
             <marker id=\"{id}-tip\" markerWidth=\"8\" markerHeight=\"6\" refX=\"8\" refY=\"3\" \
             orient=\"auto-start-reverse\"><polygon points=\"0 0,8 3,0 6\"/></marker>\n\
             {content}</svg>\n"
        )
    }
}

/// Further attributes for a shape, which the library offers and no picture here has.
type Extra = Option<String>;

/// Of all that the library would draw, only the edges are wanted.
impl RenderBackend for Canvas<'_> {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (points_back, _): (bool, bool),
        _: &StyleAttr,
        _: Extra,
        _: &str,
    ) {
        self.arrow(path, if points_back { "start" } else { "end" });
    }

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}
    fn draw_rect(&mut self, _: Point, _: Point, _: &StyleAttr, _: Extra, _: Option<ClipHandle>) {}
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Extra) {}
    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Extra) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
