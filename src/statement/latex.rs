//! The statement as LaTeX, for Kattis.

use super::{Locale, markdown};
use crate::package::manifest::Manifest;
use pulldown_cmark::{Alignment, Event, HeadingLevel, Tag, TagEnd};

/// The Kattis class loads no Chinese font. This takes one where it is installed, and lets a line
/// break between characters. plasTeX, which makes the HTML, skips it.
const CHINESE_FONT: &str = r"\ifplastex\else
\IfFontExistsTF{Noto Sans CJK TC}{%
  \setmainfont{Noto Sans CJK TC}\setsansfont{Noto Sans CJK TC}\normalfont}{}
\fi
";

pub fn statement(language: Locale, manifest: &Manifest, text: &str) -> String {
    let mut tex = String::new();
    if language == Locale::Chinese {
        tex += CHINESE_FONT;
    }
    let title = language.title(&manifest.title);
    tex += &format!("\\problemname{{{}}}\n", escape(title));
    // Kattis shows the name from this comment wherever LaTeX would not be rendered.
    tex += &format!("%% plainproblemname: {title}\n\n");
    let mut body = Body::default();
    markdown::parse(text).for_each(|event| body.push(event));
    tex + body.tex.trim_end() + "\n"
}

fn escape(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => r"\textbackslash{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '"' => r"\textquotedbl{}".into(),
        other => other.to_string(),
    });
    escaped.collect()
}

/// TeX breaks lines at spaces only, and Chinese has none.
fn with_break_points(text: &str) -> String {
    let is_han = |character: char| ('\u{4E00}'..='\u{9FFF}').contains(&character);
    let mut tex = String::new();
    let mut previous = ' ';
    for character in text.chars() {
        if is_han(character) && (is_han(previous) || "，。、：；）".contains(previous)) {
            tex += r"\hspace{0pt}";
        }
        tex.push(character);
        previous = character;
    }
    tex
}

#[derive(Default)]
struct Body {
    tex: String,
    in_code_block: bool,
    first_cell: bool,
}

impl Body {
    fn push(&mut self, event: Event) {
        let piece = match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag).into(),
            Event::Text(text) if self.in_code_block => text.to_string(),
            Event::Text(text) => with_break_points(&escape(&text)),
            Event::Code(text) => format!(r"\texttt{{{}}}", escape(&text)),
            Event::InlineMath(tex) => format!("${tex}$"),
            Event::DisplayMath(tex) => format!(r"\[{tex}\]"),
            Event::SoftBreak => "\n".into(),
            Event::HardBreak => "\\\\\n".into(),
            _ => String::new(),
        };
        self.tex += &piece;
    }

    fn open(&mut self, tag: Tag) -> String {
        let piece = match tag {
            Tag::Heading { level, .. } if level <= HeadingLevel::H2 => r"\section*{",
            Tag::Heading { .. } => r"\subsection*{",
            Tag::Strong => r"\textbf{",
            Tag::Emphasis => r"\emph{",
            Tag::List(None) => "\\begin{itemize}\n",
            Tag::List(Some(_)) => "\\begin{enumerate}\n",
            Tag::Item => r"\item{} ",
            Tag::CodeBlock(_) => {
                self.in_code_block = true;
                "\\begin{verbatim}\n"
            }
            Tag::Table(alignments) => {
                let column = |alignment: &Alignment| match alignment {
                    Alignment::Center => "c|",
                    Alignment::Right => "r|",
                    Alignment::Left | Alignment::None => "l|",
                };
                let columns: String = alignments.iter().map(column).collect();
                return format!("\\begin{{center}}\n\\begin{{tabular}}{{|{columns}}}\n\\hline\n");
            }
            Tag::TableHead | Tag::TableRow => {
                self.first_cell = true;
                ""
            }
            Tag::TableCell if !std::mem::take(&mut self.first_cell) => " & ",
            _ => "",
        };
        piece.into()
    }

    fn close(&mut self, tag: TagEnd) -> &'static str {
        match tag {
            TagEnd::Paragraph => "\n\n",
            TagEnd::Heading(_) => "}\n\n",
            TagEnd::Strong | TagEnd::Emphasis => "}",
            TagEnd::List(false) => "\\end{itemize}\n\n",
            TagEnd::List(true) => "\\end{enumerate}\n\n",
            TagEnd::Item => "\n",
            TagEnd::CodeBlock => {
                self.in_code_block = false;
                "\\end{verbatim}\n\n"
            }
            TagEnd::TableHead | TagEnd::TableRow => " \\\\ \\hline\n",
            TagEnd::Table => "\\end{tabular}\n\\end{center}\n\n",
            _ => "",
        }
    }
}
