//! The figures, drawn from the rules. Each is one SVG on one line.

use crate::testset::load::Load;

/// The side of one unit, in pixels.
const UNIT: usize = 20;
const GAP: usize = 18;
const ROW_HEIGHT: usize = UNIT + 30;
const DISH_COLOURS: [&str; 3] = ["#f2b661", "#8fc7a6", "#9db9e6"];

/// For the statement: the loads that its text names, the allowed ones in the first row.
pub fn examples_of_the_rules() -> String {
    let examples: [(&[usize], usize); 5] = [
        (&[4], 4),
        (&[1, 2], 6),
        (&[5], 4),
        (&[1, 3], 6),
        (&[2, 2], 4),
    ];
    let (allowed, refused) = examples
        .into_iter()
        .map(|(dishes, capacity)| Load::new(dishes, capacity))
        .partition(Load::is_legal);
    svg_of_rows([allowed, refused])
}

/// For the editorial: single dishes in the first row, and all legal shared loads in the second.
pub fn legal_loads() -> String {
    let legal = Load::all().into_iter().filter(Load::is_legal);
    let (shared, mut single): (Vec<Load>, Vec<Load>) =
        legal.partition(|load| load.dish_count() > 1);
    // Any dish that fits may go alone; the fullest and next fullest boxes stand for them all.
    single.retain(|load| load.units() as usize + 1 >= load.capacity() && load.capacity() > 2);
    svg_of_rows([single, shared])
}

fn svg_of_rows(rows: [Vec<Load>; 2]) -> String {
    let mut drawing = String::new();
    let mut width = 0;
    for (row, loads) in rows.iter().enumerate() {
        let mut x = 2;
        for load in loads {
            drawing += &box_as_svg(load, x, 2 + row * ROW_HEIGHT);
            x += load.capacity().max(load.units() as usize) * UNIT + GAP;
        }
        width = width.max(x + 2 - GAP);
    }
    let height = 2 * ROW_HEIGHT;
    format!(
        r#"<svg role="img" width="{width}" viewBox="0 0 {width} {height}" font-size="12" text-anchor="middle">{drawing}</svg>"#
    )
}

fn box_as_svg(load: &Load, left: usize, top: usize) -> String {
    let rectangle = |x: usize, units: usize, style: &str| {
        format!(
            r#"<rect x="{x}" y="{top}" width="{}" height="{UNIT}" {style}/>"#,
            units * UNIT
        )
    };
    let label = |x: usize, units: usize, y: usize, colour: &str, text: String| {
        format!(
            r#"<text x="{}" y="{y}" fill="{colour}">{text}</text>"#,
            x + units * UNIT / 2
        )
    };
    let capacity = load.capacity();
    let (mark, colour) = if load.is_legal() {
        ("✓", "#2a8a4a")
    } else {
        ("✗", "#d03b30")
    };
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
        parts.push(label(x, size, top + 14, "#222", size.to_string()));
        x += size * UNIT;
    }
    parts.push(rectangle(
        left,
        capacity,
        r##"fill="none" stroke="#222" stroke-width="2""##,
    ));
    parts.push(label(
        left,
        capacity,
        top + UNIT + 16,
        colour,
        format!("{mark} {} / {capacity}", load.units()),
    ));
    parts.concat()
}
