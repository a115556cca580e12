//! Messages with `{fields}`.

use retrologo_media::Charset;

/// Cuts a template at its first field, into the text before it, its name and the text after it.
fn split_at_field(template: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = template.split_once('{')?;
    let (field, after) = rest.split_once('}')?;
    Some((before, field, after))
}

/// Returns the names of a template's fields.
pub(crate) fn fields_of(template: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    let mut rest = template;
    while let Some((_, field, after)) = split_at_field(rest) {
        fields.push(field);
        rest = after;
    }
    fields
}

/// Fills a template's fields, and returns the message in a machine's code. What fills a field stays
/// as it is, even if it holds braces.
pub fn fill_message(template: &str, charset: Charset, fields: &[(&str, &[u8])]) -> Vec<u8> {
    let mut message = Vec::new();
    let mut rest = template;
    while let Some((before, field, after)) = split_at_field(rest) {
        append_text(&mut message, before, charset);
        if let Some((_, filling)) = fields.iter().find(|&&(name, _)| name == field) {
            message.extend_from_slice(filling);
        }
        rest = after;
    }
    append_text(&mut message, rest, charset);
    message
}

fn append_text(message: &mut Vec<u8>, text: &str, charset: Charset) {
    for (index, line) in text.split('\n').enumerate() {
        if index > 0 {
            message.push(charset.line_end());
        }
        message.extend(charset.encode(line));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_fills_a_field_is_not_filled_again() {
        let fields = [("name", &b"{value}"[..]), ("value", b"3")];
        assert_eq!(
            fill_message("{name} / {value} {", Charset::Cp437, &fields),
            b"{value} / 3 {"
        );
    }
}
