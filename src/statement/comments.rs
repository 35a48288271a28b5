//! Takes `<!-- comments -->` out of a text. They are for the jury, yet a judge would pass them on.

use super::markdown;
use anyhow::{Result, bail};

/// `name` is for the error. In a template each comment leaves an empty expression of as many lines,
/// so that the line numbers in later errors stay right.
pub fn remove(text: &str, name: &str, is_template: bool) -> Result<String> {
    let mut kept = String::new();
    let mut rest = text;
    // A comment may hold a fence or a backtick, so code is looked for anew after each one.
    while let Some(start) = first_outside_code(rest) {
        let Some(length) = rest[start..].find("-->") else {
            let line = 1 + text[..text.len() - rest.len() + start]
                .matches('\n')
                .count();
            bail!("{name}: line {line}: this comment has no `-->`, so contestants would see it");
        };
        let (before, after) = (&rest[..start], &rest[start + length + "-->".len()..]);
        kept += before;
        let earlier = text[..text.len() - rest.len() + start].trim_end_matches([' ', '\t']);
        let is_alone = (earlier.is_empty() || earlier.ends_with('\n')) && after.starts_with('\n');
        // A line that holds nothing else goes whole, since an empty one would end a table.
        if is_alone {
            kept.truncate(kept.trim_end_matches([' ', '\t']).len());
        }
        let end = start + length + "-->".len() + usize::from(is_alone);
        if is_template {
            let line_ends = "\n".repeat(rest[start..end].matches('\n').count());
            kept += &format!("{{{{ ''{line_ends} }}}}");
        }
        rest = &rest[end..];
    }
    Ok(kept + rest)
}

fn first_outside_code(text: &str) -> Option<usize> {
    let code = markdown::code(text);
    let mut starts = text.match_indices("<!--").map(|(start, _)| start);
    starts.find(|start| !code.iter().any(|range| range.contains(start)))
}
