//! Writes a simple formula as ordinary HTML. MathML puts a subscript in its place only with a font for
//! mathematics, which many machines lack, and git hosts differ in which formulas they show.

use regex_lite::Regex;
use std::sync::LazyLock;

#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 18] = [
    (r"\le", " ≤ "), (r"\ge", " ≥ "), (r"\to", " → "), (r"\times", " × "), ("+", " + "), ("-", " − "), ("=", " = "),
    (r"\min", "min"), (r"\max", "max"), (r"\log", " log "), (r"\lfloor", "⌊"), (r"\rfloor", "⌋"),
    (r"\ldots", "…"), (r"\,", "\u{202f}"), (",", ", "), ("(", "("), (")", ")"), ("/", "/"),
];

/// `None` if the formula has more than letters, numbers, subscripts, powers and a few symbols.
pub fn to_html(tex: &str) -> Option<String> {
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"[_^](?:\{[^{}]*\}|\w)|\\[a-zA-Z]+|\\.|\S").expect("a pattern")
    });
    let mut html = String::new();
    for token in TOKEN.find_iter(tex).map(|token| token.as_str()) {
        let first = token.chars().next()?;
        let has_operand = !html.is_empty() && !html.ends_with([' ', '(']);
        html += &match first {
            '_' | '^'
                if token.len() > 1 && !html.ends_with("</sub>") && !html.ends_with("</sup>") =>
            {
                let tag = if first == '_' { "sub" } else { "sup" };
                format!(
                    "<{tag}>{}</{tag}>",
                    to_html(token[1..].trim_matches(['{', '}']))?
                )
            }
            '-' if !has_operand => "−".into(),
            'a'..='z' | 'A'..='Z' => format!("<i>{token}</i>"),
            '0'..='9' => token.into(),
            _ => SYMBOLS.iter().find(|(name, _)| *name == token)?.1.into(),
        };
    }
    Some(html)
}

#[test]
fn a_simple_formula_is_written_and_any_other_is_declined() {
    assert_eq!(
        to_html(r"-1 \le p_i, b_2 \le 10^{6}").unwrap(),
        "−1 ≤ <i>p</i><sub><i>i</i></sub>, <i>b</i><sub>2</sub> ≤ 10<sup>6</sup>"
    );
    for tex in [
        r"\frac12",
        "x_1^2",
        "x_",
        "a < b",
        r"x_{\alpha}",
        r"\left(",
        "甲",
    ] {
        assert_eq!(to_html(tex), None, "{tex}");
    }
}
