//! The statement as LaTeX, for Kattis.

use super::pictures::{self, Pictures};
use super::{Locale, Medium, Templates, file_containing, markdown, source_path};
use crate::support::files::has_ending;
use anyhow::{Result, ensure};
use pulldown_cmark::{Alignment, Event, HeadingLevel, Tag, TagEnd};
use regex_lite::Regex;
use std::sync::LazyLock;

/// The Kattis class has no Chinese font and no Chinese headings for the samples. This takes a font
/// where it is installed; plasTeX, which makes the HTML, skips that part.
const CHINESE_SETUP: &str = r"\ifplastex\else
\IfFontExistsTF{Noto Sans CJK TC}{%
  \setmainfont{Noto Sans CJK TC}\setsansfont{Noto Sans CJK TC}\normalfont}{}
\fi
\def\sampleinputname{樣例輸入}
\def\sampleoutputname{樣例輸出}
";

const SAVE_AS_A_FILE: &str = "save it under statement/ as .png or .jpg, and link that file";

/// The pictures that it shows are added to `pictures`.
pub fn statement(
    language: Locale,
    templates: &Templates,
    pictures: &mut Pictures,
) -> Result<String> {
    let source = source_path("statement", language);
    let text = templates.statement(language, Medium::Latex)?;
    for link in pictures::links(&text)? {
        ensure!(
            has_ending(&link, "png jpg jpeg") && !pictures::is_external(&link),
            "{}: Kattis and DOMjudge cannot show the picture {link:.80}; {SAVE_AS_A_FILE}",
            file_containing(templates.package, &source, &link)
        );
    }
    let text = &pictures.relink(&text, &source)?;
    let mut tex = String::new();
    if language == Locale::Chinese {
        tex += CHINESE_SETUP;
    }
    let title = language.title(&templates.package.manifest.title);
    tex += &format!("\\problemname{{{}}}\n", escape(title));
    // Kattis shows the name from this comment wherever LaTeX would not be rendered.
    tex += &format!("%% plainproblemname: {title}\n\n");
    let mut body = Body::default();
    // A tag or a comment may run over the lines of a block, so the block goes in whole.
    for (event, range) in markdown::parse(text).into_offset_iter() {
        match event {
            Event::Start(Tag::HtmlBlock) => body.push(Event::InlineHtml(text[range].into())),
            Event::Html(_) => {}
            event => body.push(event),
        }
    }
    body.tex += &"}".repeat(body.open_tags);
    for (tag, name) in body.lost_tags {
        ensure!(
            name != "svg",
            "{}: Kattis and DOMjudge cannot show the picture in <svg>; {SAVE_AS_A_FILE}",
            file_containing(templates.package, &source, &tag)
        );
        let complaint = format!("the LaTeX statement leaves out the HTML tag <{name}>");
        templates.warn(&source, &tag, &complaint);
    }
    Ok(tex + body.tex.trim_end() + "\n")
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
    /// Within a picture, whose description is not printed.
    in_picture: bool,
    /// HTML tags that have opened a group and not closed it.
    open_tags: usize,
    /// The HTML tags that LaTeX has no command for: each as it is written, and its name.
    lost_tags: Vec<(String, String)>,
}

/// The HTML tags that LaTeX has a command for.
const HTML_TAGS: [(&str, &str); 8] = [
    ("sup", "textsuperscript"),
    ("sub", "textsubscript"),
    ("b", "textbf"),
    ("strong", "textbf"),
    ("i", "emph"),
    ("em", "emph"),
    ("u", "underline"),
    ("code", "texttt"),
];

/// Nothing in the address can end the argument or start a command.
fn escaped_url(link: &str) -> String {
    let spelled = |byte: u8| match byte {
        b'#' | b'%' | b'&' => format!("\\{}", char::from(byte)),
        _ if byte.is_ascii_alphanumeric() || b"/:.-_?=+,;@!*()".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("\\%{byte:02X}"),
    };
    link.bytes().map(spelled).collect()
}

fn picture(link: &str) -> String {
    format!(
        r"\includegraphics[width=0.6\textwidth,height=0.3\textheight,keepaspectratio]{{{link}}}"
    )
}

impl Body {
    fn push(&mut self, event: Event) {
        let piece = match event {
            Event::End(TagEnd::Image) => {
                self.in_picture = false;
                return;
            }
            _ if self.in_picture => return,
            Event::Start(tag) => self.start_tag(tag),
            Event::End(tag) => self.end_tag(tag).into(),
            Event::Text(text) if self.in_code_block => text.to_string(),
            Event::Text(text) => with_break_points(&escape(&text)),
            Event::Code(text) => format!(r"\texttt{{{}}}", escape(&text)),
            Event::InlineMath(tex) => format!("${tex}$"),
            Event::DisplayMath(tex) => format!(r"\[{tex}\]"),
            Event::SoftBreak => "\n".into(),
            Event::HardBreak => "\\\\\n".into(),
            Event::Rule => "\\noindent\\rule{\\linewidth}{0.4pt}\n\n".into(),
            Event::Html(html) | Event::InlineHtml(html) => self.html(&html),
            Event::FootnoteReference(_) | Event::TaskListMarker(_) => String::new(),
        };
        self.tex += &piece;
    }

    /// The text between the tags stays.
    fn html(&mut self, html: &str) -> String {
        static TAG: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r"(?s)<!--.*?(?:-->|$)|</?([A-Za-z][^\s/>]*)[^>]*>")
                .expect("the pattern is valid")
        });
        let mut tex = String::new();
        let mut copied = 0;
        for found in TAG.captures_iter(html) {
            let place = found.get(0).map_or(0..0, |whole| whole.range());
            tex += &with_break_points(&escape(&html[copied..place.start]));
            if let Some(name) = found.get(1) {
                tex += &self.html_tag(&found[0], &name.as_str().to_ascii_lowercase());
            }
            copied = place.end;
        }
        tex + &with_break_points(&escape(&html[copied..]))
    }

    fn html_tag(&mut self, tag: &str, name: &str) -> String {
        let command = HTML_TAGS
            .iter()
            .find(|(known, _)| *known == name)
            .map(|(_, command)| command);
        match (command, tag.starts_with("</")) {
            (Some(command), false) => {
                self.open_tags += 1;
                return format!("\\{command}{{");
            }
            (Some(_), true) if self.open_tags > 0 => {
                self.open_tags -= 1;
                return "}".into();
            }
            _ if name == "br" => return r"\newline{}".into(),
            _ if name == "img" => {
                return pictures::html_sources(tag)
                    .into_iter()
                    .map(|place| picture(&tag[place]))
                    .collect();
            }
            (None, false) => self.lost_tags.push((tag.into(), name.into())),
            _ => {}
        }
        String::new()
    }

    fn start_tag(&mut self, tag: Tag) -> String {
        let piece = match tag {
            Tag::Heading { level, .. } if level <= HeadingLevel::H2 => r"\section*{",
            Tag::Heading { .. } => r"\subsection*{",
            Tag::Link { dest_url, .. } => return format!("\\href{{{}}}{{", escaped_url(&dest_url)),
            Tag::Image { dest_url, .. } => {
                self.in_picture = true;
                return picture(&dest_url);
            }
            Tag::BlockQuote(_) => "\\begin{quote}\n",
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

    fn end_tag(&mut self, tag: TagEnd) -> &'static str {
        match tag {
            TagEnd::BlockQuote(_) => "\\end{quote}\n\n",
            TagEnd::Paragraph | TagEnd::HtmlBlock => "\n\n",
            TagEnd::Heading(_) => "}\n\n",
            TagEnd::Strong | TagEnd::Emphasis | TagEnd::Link => "}",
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
