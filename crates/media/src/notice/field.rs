//! The values that a notice can hold.

/// A value that fills a name in braces in a notice's text.
pub(super) trait Field {
    fn in_language(&self, language: &str) -> String;

    /// Reads the value back from its English words, unless any words at all would do for it.
    fn from_english(_text: &str) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }
}

impl Field for String {
    fn in_language(&self, _language: &str) -> String {
        self.clone()
    }
}

impl Field for usize {
    fn in_language(&self, _language: &str) -> String {
        self.to_string()
    }

    fn from_english(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}
