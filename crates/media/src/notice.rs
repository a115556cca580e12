//! What retrologo tells the user, and its wording in each language.

mod field;
mod list;
mod tables;
#[cfg(test)]
mod tests;

use std::fmt;

pub use list::Notice;

use field::Field;
use tables::ENGLISH;

/// The text between the items of a list.
const LIST_SEPARATOR: &str = ", ";

impl Notice {
    /// Puts the name of a file, a disk or a script before this notice.
    #[must_use]
    pub fn about(self, subject: impl fmt::Display) -> Self {
        Self::About {
            subject: subject.to_string(),
            notice: Box::new(self),
        }
    }

    /// Passes on words that cannot be translated, such as the host's reason for a failure.
    pub fn verbatim(text: impl fmt::Display) -> Self {
        Self::Verbatim {
            text: text.to_string(),
        }
    }

    /// Finds the notice that has these English words, or else passes them on verbatim.
    ///
    /// Some errors, such as [`DriveError`](crate::DriveError), hold their cause as English text and
    /// may not change their shape. This lets such a cause be translated. It finds the notices that
    /// have no field, or whose one field is a number or another such notice.
    pub fn from_english(text: &str) -> Self {
        recognise(text).unwrap_or_else(|| Self::verbatim(text))
    }

    /// Words the notice in `en`, `fr`, `da`, `pt` or `es`. Any other language gets English.
    pub fn in_language(&self, language: &str) -> String {
        let (_, fields) = self.key_and_fields();
        let mut pieces = self.template(language).split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
            if let Some((_, field)) = fields.iter().find(|field| field.0 == name) {
                text.push_str(&field.in_language(language));
            }
            text.push_str(rest);
        }
        text
    }

    /// Returns its text in a language's table, with the names of its fields in braces.
    pub(crate) fn template(&self, language: &str) -> &'static str {
        let (key, _) = self.key_and_fields();
        tables::table(language).get(key).map_or(key, String::as_str)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.in_language(ENGLISH))
    }
}

impl std::error::Error for Notice {}

/// Returns the notice whose English words are exactly `text`.
fn recognise(text: &str) -> Option<Notice> {
    tables::table(ENGLISH).iter().find_map(|(key, template)| {
        let notice = Notice::from_key(key, field_text(template, text)?)?;
        (notice.to_string() == text).then_some(notice)
    })
}

/// Returns the part of `text` that stands where the template has its field, if the rest agrees.
fn field_text<'a>(template: &str, text: &'a str) -> Option<&'a str> {
    let Some((before, rest)) = template.split_once('{') else {
        return (template == text).then_some("");
    };
    let (_, after) = rest.split_once('}')?;
    text.strip_prefix(before)?.strip_suffix(after)
}

impl Field for Box<Notice> {
    fn in_language(&self, language: &str) -> String {
        Notice::in_language(self, language)
    }

    fn from_english(text: &str) -> Option<Self> {
        recognise(text).map(Box::new)
    }
}

impl Field for Vec<Notice> {
    fn in_language(&self, language: &str) -> String {
        let items: Vec<String> = self.iter().map(|item| item.in_language(language)).collect();
        items.join(LIST_SEPARATOR)
    }
}
