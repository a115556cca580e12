//! Messages with `{fields}`.

use retrologo_media::Charset;

/// A message cut into its texts, each with the field that follows it.
fn pieces(template: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    let mut rest = Some(template);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some((before, (field, after))) = text
            .split_once('{')
            .and_then(|(before, after)| Some((before, after.split_once('}')?)))
        else {
            return Some((text, None));
        };
        rest = Some(after);
        Some((before, Some(field)))
    })
}

pub(crate) fn fields_of(template: &str) -> impl Iterator<Item = &str> {
    pieces(template).filter_map(|(_, field)| field)
}

/// A message in a machine's code. What fills a field stays as it is, even if it holds braces.
pub fn fill_message(template: &str, charset: Charset, fields: &[(&str, &[u8])]) -> Vec<u8> {
    let mut message = Vec::new();
    for (text, field) in pieces(template) {
        for (index, line) in text.split('\n').enumerate() {
            message.extend((index > 0).then_some(charset.line_end()));
            message.extend(charset.encode(line));
        }
        if let Some((_, filling)) = fields.iter().find(|&&(name, _)| Some(name) == field) {
            message.extend_from_slice(filling);
        }
    }
    message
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
