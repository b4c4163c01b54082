//! The shapes that drawings are made of. They carry their own colours, so each can stand alone.

use layout::core::geometry::Point;
use ryacc::report::markup::escape_html;

use crate::view::graph::{Node, Shape};
use crate::view::width;

const CHARACTER_WIDTH: f64 = 9.7;
pub const LINE_HEIGHT: f64 = 20.0;
pub const RADIUS: f64 = 20.0;
pub const LOOP_HEIGHT: f64 = 26.0;

pub const INK: &str = "#1f2937";
const ACCENT: &str = "#1d4ed8";
pub const NODE_FILL: &str = "#eff6ff";
pub const LEAF_FILL: &str = "#fef9c3";
const CONFLICT_FILL: &str = "#fee2e2";

pub fn text_size(text: &str) -> Point {
    let widest = text.lines().map(width).max().unwrap_or(0);
    Point::new(widest as f64 * CHARACTER_WIDTH, text.lines().count().max(1) as f64 * LINE_HEIGHT)
}

pub fn node_size(node: &Node) -> Point {
    let widest = node.lines.iter().chain([&node.title]).map(|line| text_size(line).x);
    let width = widest.fold(0.0, f64::max) + 20.0;
    Point::new(
        width.max(2.0 * RADIUS),
        ((node.lines.len() + 1) as f64 * LINE_HEIGHT + 16.0).max(2.0 * RADIUS),
    )
}

pub fn pair(point: Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}

#[derive(Default)]
pub struct Canvas {
    pub body: String,
    /// The top left and bottom right corners of all that is drawn.
    bounds: Option<(Point, Point)>,
}

impl Canvas {
    fn cover(&mut self, centre: Point, size: Point) {
        let (low, high) = (centre.sub(size.scale(0.5)), centre.add(size.scale(0.5)));
        let (least, most) = self.bounds.unwrap_or((low, high));
        self.bounds = Some((
            Point::new(least.x.min(low.x), least.y.min(low.y)),
            Point::new(most.x.max(high.x), most.y.max(high.y)),
        ));
    }

    pub fn rectangle(&mut self, centre: Point, size: Point, rounding: f64, fill: &str) {
        self.cover(centre, size);
        let Point { x, y } = centre.sub(size.scale(0.5));
        let stroke = if fill == "white" { "none" } else { INK };
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"{rounding}\" \
             fill=\"{fill}\" stroke=\"{stroke}\"/>",
            size.x, size.y
        );
    }

    pub fn text(&mut self, at: Point, text: &str, attributes: &str) {
        let (x, baseline, text) = (at.x, at.y + 5.5, escape_html(text));
        self.body += &format!("<text x=\"{x:.1}\" y=\"{baseline:.1}\"{attributes}>{text}</text>");
    }

    pub fn caption(&mut self, centre: Point, text: &str) {
        self.cover(centre, text_size(text));
        self.text(centre, text, "");
    }

    /// An edge's label hides the line behind it.
    pub fn label(&mut self, centre: Point, text: &str) {
        if !text.is_empty() {
            self.rectangle(centre, text_size(text).add(Point::new(6.0, -2.0)), 4.0, "white");
            let top = centre.y - (text_size(text).y - LINE_HEIGHT) / 2.0;
            for (row, line) in text.lines().enumerate() {
                let at = Point::new(centre.x, top + row as f64 * LINE_HEIGHT);
                self.text(at, line, &format!(" fill=\"{ACCENT}\" font-weight=\"bold\""));
            }
        }
    }

    pub fn node(&mut self, node: &Node, centre: Point) {
        let size = node_size(node);
        let fill = node.fill().unwrap_or(if node.conflict { CONFLICT_FILL } else { NODE_FILL });
        let rounding = if node.shape.is_box() { 6.0 } else { RADIUS };
        self.rectangle(centre, size, rounding, fill);
        if matches!(node.shape, Shape::DoubleCircle | Shape::DoubleBox) {
            self.rectangle(centre, size.sub(Point::splat(7.0)), rounding - 3.5, fill);
        }
        let top = centre.y - node.lines.len() as f64 * LINE_HEIGHT / 2.0;
        if node.closure > 0 {
            let (x, width) = (centre.x - size.x / 2.0 + 5.0, size.x - 10.0);
            let y = top + ((node.lines.len() - node.closure) as f64 + 0.55) * LINE_HEIGHT;
            let height = node.closure as f64 * LINE_HEIGHT + 1.0;
            self.body += &format!(
                "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
                 rx=\"3\" fill=\"{INK}\" fill-opacity=\".13\"/>"
            );
        }
        self.text(Point::new(centre.x, top), &node.title, " font-weight=\"bold\"");
        for (row, line) in node.lines.iter().enumerate() {
            let y = top + (row + 1) as f64 * LINE_HEIGHT;
            if node.shape.is_box() {
                self.text(
                    Point::new(centre.x - size.x / 2.0 + 10.0, y),
                    line,
                    " text-anchor=\"start\"",
                );
            } else {
                self.text(Point::new(centre.x, y), line, "");
            }
        }
        self.body += "\n";
    }

    /// A smooth line that is level at each inner point.
    pub fn curve(&mut self, points: &[Point], arrow: bool) {
        let last = points.len() - 1;
        let mut path = format!("M{}", pair(points[0]));
        let mut approach = points[0];
        for (index, ends) in points.windows(2).enumerate() {
            let way = ends[1].sub(ends[0]);
            let (straight, level) = (way.scale(0.3), Point::new(way.x * 0.6, 0.0));
            let leave = ends[0].add(if index == 0 { straight } else { level });
            approach = ends[1].sub(if index + 1 == last { straight } else { level });
            path += &format!("C{} {} {}", pair(leave), pair(approach), pair(ends[1]));
        }
        points.iter().for_each(|&point| self.cover(point, Point::zero()));
        self.stroke(&path);
        if arrow {
            self.arrowhead(approach, points[last]);
        }
    }

    pub fn own_loop(&mut self, top: Point, label: &str) {
        let at = |x: f64, y: f64| top.add(Point::new(x, y));
        let points = [at(-8.0, 1.0), at(-24.0, -34.0), at(24.0, -34.0), at(8.0, 1.0)];
        let [start, leave, approach, end] = points.map(pair);
        self.stroke(&format!("M{start}C{leave} {approach} {end}"));
        self.arrowhead(points[2], points[3]);
        self.label(at(0.0, -LOOP_HEIGHT - text_size(label).y / 2.0), label);
    }

    fn stroke(&mut self, path: &str) {
        self.body += &format!("<path d=\"{path}\" fill=\"none\" stroke=\"{INK}\"/>\n");
    }

    fn arrowhead(&mut self, from: Point, tip: Point) {
        let way = tip.sub(from);
        let way = way.scale(1.0 / way.length().max(0.1));
        let (base, side) = (tip.sub(way.scale(10.0)), Point::new(-way.y, way.x).scale(4.0));
        let [tip, left, right] = [tip, base.add(side), base.sub(side)].map(pair);
        self.body += &format!("<path d=\"M{tip}L{left}L{right}Z\"/>\n");
    }

    /// A page can scale the drawing by its `--width` and `--height`.
    pub fn finish(self) -> String {
        let (low, high) = self.bounds.unwrap_or((Point::zero(), Point::zero()));
        let (corner, size) = (low.sub(Point::splat(8.0)), high.sub(low).add(Point::splat(16.0)));
        let (x, y, width, height) = (corner.x, corner.y, size.x.ceil(), size.y.ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x:.1} {y:.1} {width} {height}\" \
             width=\"{width}\" height=\"{height}\" font-family=\"'DejaVu Sans Mono', Menlo, \
             Consolas, monospace\" font-size=\"16\" text-anchor=\"middle\" fill=\"{INK}\" \
             stroke-width=\"1.3\" style=\"--width: {width}px; --height: {height}px\">\n{}</svg>\n",
            self.body
        )
    }
}
