//! The words that a dialect and a text know, in either letter case.

use std::array;
use std::collections::{HashMap, HashSet};

use retrologo_dialect::Dialect;
use retrologo_media::NumberedLines;
use retrologo_primitives::primitive_signature;
use retrologo_syntax::logo::{Lexicon, Signature};

/// The library's ids of the primitives that take what is typed.
const KEYBOARD_READERS: [&str; 4] = ["readlist", "readword", "readchar", "readchars"];

/// A primitive or a keyword.
#[derive(Clone, Copy, Debug)]
pub(super) struct Primitive<'a> {
    pub meaning: &'a str,
    /// A keyword has none.
    pub signature: Option<Signature>,
}

/// The procedures of a text whose names differ in letter case at most.
#[derive(Debug, Default)]
struct Namesakes {
    spellings: HashSet<Vec<u8>>,
    inputs: u32,
}

/// All words are in the machine's code. A word's *key* is that word in capitals, with the nearest
/// letter where the machine lacks a capital.
pub(super) struct Words<'a> {
    pub dialect: &'a Dialect,
    pub lexicon: Lexicon,
    pub escape: Option<u8>,
    /// The prompt of the top level and that of a definition, if the dialect has them.
    pub prompts: [Vec<u8>; 2],
    keys: [u8; 256],
    capitals: [u8; 256],
    spellings: HashSet<Vec<u8>>,
    primitives: HashMap<Vec<u8>, Primitive<'a>>,
    opening_keys: Vec<Vec<u8>>,
    closing_keys: Vec<Vec<u8>>,
    procedures: HashMap<Vec<u8>, Namesakes>,
    is_in_workspace: &'a dyn Fn(&[u8]) -> bool,
}

impl<'a> Words<'a> {
    pub fn new(dialect: &'a Dialect, is_in_workspace: &'a dyn Fn(&[u8]) -> bool) -> Self {
        let charset = dialect.charset;
        let upper = |code: usize| {
            let mut letters = charset.to_char(code as u8).to_uppercase();
            letters.next().filter(|_| letters.next().is_none())
        };
        let prompt = |id| {
            let text = dialect.messages.get(id).map_or("", |text| text.trim());
            charset.encode(text)
        };
        let mut words = Self {
            dialect,
            lexicon: Lexicon::new(dialect),
            escape: dialect.reading.escape.and_then(|it| charset.from_char(it)),
            prompts: ["prompt", "definition-prompt"].map(prompt),
            keys: array::from_fn(|code| {
                match upper(code).and_then(|it| charset.look_alike(it)).as_deref() {
                    Some(&[key]) => key,
                    _ => code as u8,
                }
            }),
            capitals: array::from_fn(|code| {
                let capital = upper(code).and_then(|it| charset.from_char(it));
                capital.unwrap_or(code as u8)
            }),
            spellings: HashSet::new(),
            primitives: HashMap::new(),
            opening_keys: Vec::new(),
            closing_keys: Vec::new(),
            procedures: HashMap::new(),
            is_in_workspace,
        };
        // Synonyms come last, so that they win.
        for (id, spellings) in dialect.words.iter().chain(&dialect.synonyms) {
            words.add_primitive(id, spellings);
        }
        words
    }

    fn add_primitive(&mut self, id: &'a str, spellings: &[String]) {
        let primitive = Primitive {
            meaning: self.dialect.meaning(id),
            signature: primitive_signature(self.dialect, id),
        };
        for spelling in spellings {
            let spelling = self.dialect.charset.encode(spelling);
            let key = self.key(&spelling);
            match id {
                "to" => self.opening_keys.push(key.clone()),
                "end" => self.closing_keys.push(key.clone()),
                _ => {}
            }
            // A keyword that is spelt like a primitive must not hide that one's inputs.
            if primitive.signature.is_some() || !self.primitives.contains_key(&key) {
                self.primitives.insert(key, primitive);
            }
            self.spellings.insert(spelling);
        }
    }

    /// Learns the procedures that some lines define, and forgets any others.
    pub fn learn_titles(&mut self, lines: &NumberedLines) {
        self.procedures.clear();
        for line in lines.iter() {
            let title = self.after_any_prompt(line.codes);
            if !self.is_title(title) {
                continue;
            }
            let mut words = spaced_words(title).skip(1);
            let name = words.next().unwrap_or_default();
            let name = name.strip_prefix(b"\"").unwrap_or(name);
            let namesakes = self.procedures.entry(self.key(name)).or_default();
            namesakes.spellings.insert(name.to_vec());
            namesakes.inputs = words.count() as u32;
        }
    }

    pub fn key(&self, word: &[u8]) -> Vec<u8> {
        word.iter()
            .map(|&code| self.keys[usize::from(code)])
            .collect()
    }

    /// Returns a text with each small letter that has a capital on this machine as that capital.
    pub fn in_capitals(&self, text: &[u8]) -> Vec<u8> {
        let capital = |&code: &u8| self.capitals[usize::from(code)];
        text.iter().map(capital).collect()
    }

    pub fn primitive(&self, word: &[u8]) -> Option<Primitive<'a>> {
        self.primitives.get(&self.key(word)).copied()
    }

    /// Returns the number of inputs, if the text defines a procedure of this name in any case.
    pub fn inputs_of_procedure(&self, word: &[u8]) -> Option<u32> {
        Some(self.procedures.get(&self.key(word))?.inputs)
    }

    /// Returns whether the dialect has a word in just this case.
    pub fn is_spelling(&self, word: &[u8]) -> bool {
        self.spellings.contains(word)
    }

    /// Returns whether the machine already has a procedure in just this case.
    pub fn is_in_workspace(&self, word: &[u8]) -> bool {
        (self.is_in_workspace)(word)
    }

    /// Returns whether the text defines a procedure in just this case.
    pub fn is_own_procedure(&self, word: &[u8]) -> bool {
        let namesakes = self.procedures.get(&self.key(word));
        namesakes.is_some_and(|namesakes| namesakes.spellings.contains(word))
    }

    /// Returns whether a procedure would become another one, or a primitive, in capitals.
    pub fn needs_its_case(&self, word: &[u8]) -> bool {
        let key = self.key(word);
        match self.procedures.get(&key) {
            Some(namesakes) if namesakes.spellings.contains(word) => {
                namesakes.spellings.len() > 1 || self.is_spelling(&key)
            }
            _ => self.is_in_workspace(word),
        }
    }

    /// Returns whether a word is a primitive's or a procedure's, in any case.
    pub fn is_known(&self, word: &[u8]) -> bool {
        let key = self.key(word);
        self.primitives.contains_key(&key)
            || self.procedures.contains_key(&key)
            || self.is_in_workspace(word)
            || self.is_in_workspace(&key)
    }

    /// Returns whether a line starts as a call does.
    pub fn starts_known(&self, line: &[u8]) -> bool {
        let mut words = line.split(|code| b" []();".contains(code));
        let first = words.find(|word| !word.is_empty()).unwrap_or_default();
        let is_operator = matches!(first, [code] if code.is_ascii_punctuation());
        !first.is_empty() && !is_operator && self.is_known(first)
    }

    pub fn reads_keyboard(&self, word: &[u8]) -> bool {
        let primitive = self.primitive(word);
        primitive.is_some_and(|primitive| KEYBOARD_READERS.contains(&primitive.meaning))
    }

    fn has_key_among(&self, word: &[u8], keys: &[Vec<u8>]) -> bool {
        let key = word.iter().map(|&code| &self.keys[usize::from(code)]);
        keys.iter().any(|other| key.clone().eq(other))
    }

    /// Returns whether a line opens a definition.
    pub fn is_title(&self, line: &[u8]) -> bool {
        let mut words = spaced_words(line);
        let first = words.next().unwrap_or_default();
        self.has_key_among(first, &self.opening_keys) && words.next().is_some()
    }

    /// Returns whether a line starts with the word that closes a definition.
    pub fn is_end(&self, line: &[u8]) -> bool {
        self.has_key_among(first_word(line), &self.closing_keys)
    }

    /// Returns a line without the spaces and the prompts at its start.
    pub fn after_any_prompt<'l>(&self, line: &'l [u8]) -> &'l [u8] {
        let mut rest = trim(line);
        while let Some(after) = self.prompts.iter().find_map(|prompt| after(rest, prompt)) {
            rest = after;
        }
        rest
    }
}

/// Returns the rest of a line that starts with a mark, apart from spaces. No line has an empty mark.
pub(super) fn after<'l>(line: &'l [u8], mark: &[u8]) -> Option<&'l [u8]> {
    let rest = trim(line).strip_prefix(mark)?;
    (!mark.is_empty()).then_some(trim(rest))
}

/// Returns the number of spaces that a line starts with.
pub(super) fn indent(line: &[u8]) -> usize {
    line.iter().take_while(|&&code| code == b' ').count()
}

/// Returns a line without the spaces at its start. Other blank codes are pictures on the machines.
pub(super) fn trim(line: &[u8]) -> &[u8] {
    &line[indent(line)..]
}

/// Returns a line without the spaces at its end.
pub(super) fn trim_end(line: &[u8]) -> &[u8] {
    let last = line.iter().rposition(|&code| code != b' ');
    &line[..last.map_or(0, |last| last + 1)]
}

pub(super) fn spaced_words(line: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    line.split(|&code| code == b' ')
        .filter(|word| !word.is_empty())
}

pub(super) fn first_word(line: &[u8]) -> &[u8] {
    spaced_words(line).next().unwrap_or_default()
}

/// Follows the lines of a text, to tell which of them belong to a definition.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Definitions {
    is_open: bool,
}

impl Definitions {
    /// Takes the next line, and returns whether it is a title, a line of a body or an end.
    pub fn holds(&mut self, words: &Words<'_>, line: &[u8]) -> bool {
        if !self.is_open && !words.is_title(line) {
            return false;
        }
        let last = spaced_words(line).next_back().unwrap_or_default();
        let is_whole = !self.is_open && words.is_end(last);
        self.is_open = !words.is_end(line) && !is_whole;
        true
    }
}
