//! Writes random text by a grammar, in a system's own words.

use retrologo_dialect::Dialect;

/// Each letter with the texts that `$` and that letter may stand for. In a text, `{id}` is the
/// system's spelling of a word. A text with a word that the system lacks is never chosen. The first
/// text of a letter must not lead back to it.
pub type Rules = [(char, &'static [&'static str])];

/// From this depth on, each letter stands for its first text, so that the writing ends.
const DEEPEST: usize = 7;

pub struct Writer<'a> {
    dialect: &'a Dialect,
    rules: Vec<(char, &'static [&'static str])>,
    state: u64,
}

impl<'a> Writer<'a> {
    pub fn new(dialect: &'a Dialect, seed: u64) -> Self {
        Self {
            dialect,
            rules: Vec::new(),
            state: seed,
        }
    }

    pub fn dialect(&self) -> &'a Dialect {
        self.dialect
    }

    /// Adds rules. Of two for one letter, the later holds.
    pub fn learn(&mut self, rules: &Rules) {
        self.rules.extend(rules);
    }

    /// Returns a number below a limit. The generator is SplitMix64, and is written out so that no
    /// update of a library changes what a seed means.
    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut mixed = self.state;
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % limit as u64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn write(&mut self, text: &str) -> String {
        let spelt = self.spelt(text).expect("the system has these words");
        self.expand(&spelt, 0)
    }

    fn expand(&mut self, text: &str, depth: usize) -> String {
        let mut written = String::new();
        let mut characters = text.chars();
        while let Some(character) = characters.next() {
            if character == '$' {
                let choice = self.choose(characters.next().unwrap(), depth);
                written += &self.expand(&choice, depth + 1);
            } else {
                written.push(character);
            }
        }
        written
    }

    fn choose(&mut self, letter: char, depth: usize) -> String {
        let rule = self.rules.iter().rfind(|rule| rule.0 == letter);
        let texts = rule.unwrap_or_else(|| panic!("${letter} has no rule")).1;
        if depth >= DEEPEST {
            return self.spelt(texts[0]).expect("every system has a first text");
        }
        loop {
            let text = texts[self.below(texts.len())];
            if let Some(spelt) = self.spelt(text) {
                return spelt;
            }
        }
    }

    fn spelt(&self, text: &str) -> Option<String> {
        let mut spelt = String::new();
        for part in text.split('{') {
            match part.split_once('}') {
                Some((id, rest)) => spelt.extend([self.spelling(id)?, rest]),
                None => spelt += part,
            }
        }
        Some(spelt)
    }

    fn spelling(&self, id: &str) -> Option<&'a str> {
        let dialect = self.dialect;
        dialect.spellings(id).next().or_else(|| {
            let own = dialect
                .words
                .keys()
                .find(|own| dialect.meaning(own) == id)?;
            dialect.spellings(own).next()
        })
    }
}
