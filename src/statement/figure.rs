//! The figures, drawn from the rules. Each is one SVG on one line.

use super::Locale;
use crate::testset::load::Load;

/// The side of one unit, in pixels.
const UNIT: usize = 20;
const GAP: usize = 18;
const MARGIN: usize = 6;
const DISH_COLOURS: [&str; 3] = ["#f2b661", "#8fc7a6", "#9db9e6"];

/// For the statement: the loads that its text names, each with the reason why it is allowed or not.
pub fn examples_of_the_rules(language: Locale) -> String {
    const ROW_HEIGHT: usize = UNIT + 12;
    let examples: [(&[usize], usize); 5] = [
        (&[4], 4),
        (&[1, 2], 6),
        (&[5], 4),
        (&[1, 3], 6),
        (&[2, 2], 4),
    ];
    let mut drawing = String::new();
    for (row, (dishes, capacity)) in examples.into_iter().enumerate() {
        let load = Load::new(dishes, capacity);
        let top = MARGIN + row * ROW_HEIGHT;
        let colour = if load.is_legal() {
            "#2a8a4a"
        } else {
            "#d03b30"
        };
        drawing += &box_as_svg(&load, MARGIN, top);
        drawing += &format!(
            r#"<text x="{}" y="{}" fill="{colour}" text-anchor="start">{}</text>"#,
            6 * UNIT + GAP,
            top + 14,
            reason(&load, language)
        );
    }
    svg([350, examples.len() * ROW_HEIGHT], &drawing)
}

fn reason(load: &Load, language: Locale) -> &'static str {
    let (chinese, english) = match (load.is_legal(), load.dish_count()) {
        (true, 1) => ("✓ 只有一道菜，可以裝滿", "✓ One dish may fill its box"),
        (true, _) => (
            "✓ 兩道菜，沒有超過半滿線",
            "✓ Two dishes, at most half full",
        ),
        (false, 1) => ("✗ 這道菜比盒子大", "✗ The dish is larger than the box"),
        (false, _) => ("✗ 兩道菜，超過了半滿線", "✗ Two dishes, over half full"),
    };
    language.choose(chinese, english)
}

/// For the editorial: single dishes in the first row, and all legal shared loads below.
pub fn legal_loads() -> String {
    const ROW_HEIGHT: usize = UNIT + 30;
    let legal = Load::all().into_iter().filter(Load::is_legal);
    let (shared, mut single): (Vec<Load>, Vec<Load>) =
        legal.partition(|load| load.dish_count() > 1);
    // Any dish that fits may go alone; the fullest and next fullest boxes stand for them all.
    single.retain(|load| load.units() as usize + 1 >= load.capacity() && load.capacity() > 2);
    let mut drawing = String::new();
    let mut width = 0;
    for (row, loads) in [single, shared].iter().enumerate() {
        let (mut left, top) = (MARGIN, MARGIN + row * ROW_HEIGHT);
        for load in loads {
            let text = format!("{} / {}", load.units(), load.capacity());
            drawing += &box_as_svg(load, left, top);
            drawing += &label(left + load.capacity() * UNIT / 2, top + UNIT + 18, &text);
            left += load.capacity() * UNIT + GAP;
        }
        width = width.max(left + MARGIN - GAP);
    }
    svg([width, 2 * ROW_HEIGHT], &drawing)
}

/// For the editorial's proof: a 3 moves into the smallest box that fits it, whose 1s take its place.
pub fn swap(language: Locale) -> String {
    const ROW_HEIGHT: usize = UNIT + 16;
    let rows: [(&str, [&[usize]; 2]); 2] = [
        (language.choose("交換前", "Before"), [&[1, 1], &[3]]),
        (language.choose("交換後", "After"), [&[3], &[1, 1]]),
    ];
    let boxes = [
        (4, 70, "X"),
        (6, 180, language.choose("另一個盒子", "another box")),
    ];
    let mut drawing = String::new();
    for (column, (capacity, left, heading)) in boxes.into_iter().enumerate() {
        drawing += &label(left + capacity * UNIT / 2, 12, heading);
        for (row, (_, loads)) in rows.iter().enumerate() {
            drawing += &box_as_svg(
                &Load::new(loads[column], capacity),
                left,
                24 + row * ROW_HEIGHT,
            );
        }
    }
    for (row, (heading, _)) in rows.iter().enumerate() {
        drawing += &label(30, 38 + row * ROW_HEIGHT, heading);
    }
    svg([310, 16 + 2 * ROW_HEIGHT], &drawing)
}

/// A figure as a file of its own, on white, since a git host's page may be dark.
pub fn as_file(figure: &str) -> String {
    let standalone = r#"<svg xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" style="background:#fff" "#;
    figure.replacen("<svg ", standalone, 1) + "\n"
}

fn svg([width, height]: [usize; 2], drawing: &str) -> String {
    format!(
        r#"<svg role="img" width="{width}" viewBox="0 0 {width} {height}" font-size="12" text-anchor="middle" fill="currentColor">{drawing}</svg>"#
    )
}

fn label(x: usize, y: usize, text: &str) -> String {
    format!(r#"<text x="{x}" y="{y}">{text}</text>"#)
}

/// A shared box has a dashed line where it is half full.
fn box_as_svg(load: &Load, left: usize, top: usize) -> String {
    let rectangle = |x: usize, units: usize, style: &str| {
        format!(
            r#"<rect x="{x}" y="{top}" width="{}" height="{UNIT}" {style}/>"#,
            units * UNIT
        )
    };
    let capacity = load.capacity();
    let mut parts: Vec<String> = (0..capacity)
        .map(|cell| rectangle(left + cell * UNIT, 1, r##"fill="#fff" stroke="#ccc""##))
        .collect();
    let mut x = left;
    for (size, colour) in load.sizes().into_iter().zip(DISH_COLOURS.iter().cycle()) {
        parts.push(rectangle(
            x,
            size,
            &format!(r##"fill="{colour}" stroke="#555""##),
        ));
        // The number stands in the dish's first unit, where the dashed line cannot cross it.
        parts.push(format!(
            r##"<text x="{}" y="{}" fill="#222">{size}</text>"##,
            x + UNIT / 2,
            top + 14
        ));
        x += size * UNIT;
    }
    parts.push(rectangle(
        left,
        capacity,
        r##"fill="none" stroke="#222" stroke-width="2""##,
    ));
    if load.dish_count() > 1 {
        parts.push(format!(
            r##"<path d="M{} {} v{}" stroke="#1f5fd6" stroke-width="2.5" stroke-dasharray="4 2"/>"##,
            left + capacity * UNIT / 2,
            top - 4,
            UNIT + 8
        ));
    }
    parts.concat()
}
