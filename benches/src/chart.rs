//! A bar chart of each engine's speed relative to logos.

use crate::engine::Engine;
use crate::results::Row;
use anyhow::{Result, ensure};
use std::fmt::Write;

/// Colours that stay distinct to colour-blind readers.
const SERIES: [(Engine, &str, &str); 4] = [
    (Engine::Lexgen, "lexgen", "#0072b2"),
    (Engine::Sparse, "lexgen, sparse", "#56b4e9"),
    (Engine::Re2c, "re2c", "#e69f00"),
    (Engine::Flex, "flex", "#999999"),
];

const WIDTH: f64 = 800.0;
const LEFT: f64 = 250.0;
const RIGHT: f64 = WIDTH - 50.0;
const TOP: f64 = 72.0;
const BAR: f64 = 13.0;
const GAP: f64 = 10.0;

pub fn draw(rows: &[Row]) -> Result<String> {
    let bars = |row: &Row| -> Vec<_> {
        SERIES
            .iter()
            .filter_map(|&(engine, _, colour)| Some((row.ratio(engine)?, colour)))
            .collect()
    };
    let groups: Vec<_> = rows
        .iter()
        .map(|row| (row, bars(row)))
        .filter(|(_, bars)| !bars.is_empty())
        .collect();
    ensure!(!groups.is_empty(), "the results compare nothing with logos");

    let ratios = groups
        .iter()
        .flat_map(|(_, bars)| bars)
        .map(|&(ratio, _)| ratio);
    let largest = ratios.clone().fold(1.0, f64::max).ceil();
    let x = |ratio: f64| LEFT + (RIGHT - LEFT) * ratio / largest;
    let bottom = TOP + ratios.count() as f64 * BAR + (groups.len() + 1) as f64 * GAP;
    let height = bottom + 28.0;

    let mut svg = Svg(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" width=\"{WIDTH}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n"
    ));
    svg.rectangle(0.0, 0.0, WIDTH, height, "#ffffff")?;
    svg.text(
        LEFT,
        20.0,
        "font-size=\"15\" font-weight=\"bold\"",
        "Speed relative to logos (longer is faster)",
    )?;
    let shown = SERIES
        .iter()
        .filter(|(engine, ..)| rows.iter().any(|row| row.ratio(*engine).is_some()));
    for (index, (_, title, colour)) in shown.enumerate() {
        let left = LEFT + 125.0 * index as f64;
        svg.rectangle(left, 40.0, BAR, BAR, colour)?;
        svg.text(left + BAR + 5.0, 40.0 + BAR / 2.0, "", title)?;
    }
    for tick in (0..=largest as u32).step_by((largest / 10.0).ceil() as usize) {
        svg.rectangle(x(tick.into()), TOP, 1.0, bottom - TOP, "#dddddd")?;
        svg.text(
            x(tick.into()),
            bottom + 12.0,
            "text-anchor=\"middle\"",
            &format!("{tick}×"),
        )?;
    }

    let mut y = TOP + GAP;
    for (row, bars) in &groups {
        let label = format!("{}: {}", row.language.title(), row.input);
        svg.text(
            LEFT - 8.0,
            y + bars.len() as f64 * BAR / 2.0,
            "text-anchor=\"end\"",
            &label,
        )?;
        for &(ratio, colour) in bars {
            svg.rectangle(LEFT, y, x(ratio) - LEFT, BAR - 1.0, colour)?;
            svg.text(
                x(ratio) + 4.0,
                y + BAR / 2.0,
                "font-size=\"11\"",
                &format!("{ratio:.2}"),
            )?;
            y += BAR;
        }
        y += GAP;
    }
    svg.rectangle(x(1.0), TOP, 1.0, bottom - TOP, "#222222")?;
    svg.text(x(1.0), TOP - 8.0, "text-anchor=\"middle\"", "logos")?;
    Ok(svg.0 + "</svg>\n")
}

struct Svg(String);

impl Svg {
    fn rectangle(
        &mut self,
        x: f64,
        y: f64,
        width: f64,
        height: f64,
        fill: &str,
    ) -> std::fmt::Result {
        writeln!(
            self.0,
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}"/>"#
        )
    }

    /// `y` is the middle of the line.
    fn text(&mut self, x: f64, y: f64, attributes: &str, text: &str) -> std::fmt::Result {
        let text = text
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;");
        let text = text.replace(char::is_control, " ");
        writeln!(
            self.0,
            r#"<text x="{x:.1}" y="{y:.1}" dy="0.35em" {attributes}>{text}</text>"#
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Language;

    #[test]
    fn a_bar_is_relative_to_the_faster_logos_and_a_name_stays_text() {
        let speeds = [
            (Engine::Logos, 300.0),
            (Engine::LogosMachine, 400.0),
            (Engine::Lexgen, 600.0),
        ];
        let row = Row {
            language: Language::Json,
            input: "<a&b>.json".to_owned(),
            synthetic: false,
            bytes: 1,
            tokens: 1,
            speeds: speeds.into(),
        };
        let svg = draw(&[row]).unwrap();
        assert!(svg.contains(">1.50</text>"), "{svg}");
        assert!(svg.contains(">JSON: &lt;a&amp;b&gt;.json</text>"), "{svg}");
    }
}
