//! Writes the YAML of the judges' configuration files.

use serde_json::Value;

/// Every string is quoted. YAML libraries quote by the rules of 1.2, and the judges' 1.1 readers
/// would then take a name such as `1_01` for a number.
pub fn yaml(value: &Value) -> String {
    block_lines(value).join("\n") + "\n"
}

fn block_lines(value: &Value) -> Vec<String> {
    let indented = |line: String| format!("  {line}");
    let mut block = Vec::new();
    match value {
        Value::Object(entries) if !entries.is_empty() => {
            for (key, value) in entries {
                match value {
                    Value::Object(inner) if !inner.is_empty() => {
                        block.push(format!("{key}:"));
                        block.extend(block_lines(value).into_iter().map(indented));
                    }
                    Value::Array(inner) if !inner.is_empty() => {
                        block.push(format!("{key}:"));
                        block.extend(block_lines(value));
                    }
                    _ => block.push(format!("{key}: {}", scalar(value))),
                }
            }
        }
        Value::Array(items) if !items.is_empty() => {
            for item in items {
                let mut rest = block_lines(item).into_iter();
                block.extend(rest.next().map(|first| format!("- {first}")));
                block.extend(rest.map(indented));
            }
        }
        _ => block.push(scalar(value)),
    }
    block
}

/// JSON's spelling is YAML's too, but for characters that YAML takes for line breaks or refuses.
fn scalar(value: &Value) -> String {
    let escaped = |character: char| match character {
        '\u{7f}'..='\u{9f}' | '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => {
            format!("\\u{:04x}", u32::from(character))
        }
        _ => character.to_string(),
    };
    value.to_string().chars().map(escaped).collect()
}
