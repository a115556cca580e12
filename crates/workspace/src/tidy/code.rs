//! Finds the words of a line that are code, as opposed to what it prints or works on.
//!
//! The line may be in any letter case and need not be right, so this only counts each call's inputs.

use std::ops::Range;

use retrologo_syntax::logo::{Gives, Lexeme};

use super::later_words::is_later_word;
use super::words::{Words, spaced_words};
use crate::translate::{Role, role_of_input};

/// This number of a list's items is enough to tell whether it holds instructions.
const MOST_ITEMS_JUDGED: usize = 64;

/// What a word of code is there for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    /// It is run, or is a keyword.
    Call,
    /// It names a procedure without running it.
    Procedure,
    /// It stands for a variable's value.
    Variable,
    /// It names a variable or a label, as an input of a title or of a primitive.
    Name,
    /// It is a quoted truth value.
    Truth,
}

/// Something that has begun and not yet ended.
#[derive(Clone, Copy, Debug)]
enum Pending<'a> {
    List,
    Parenthesis,
    Call {
        meaning: &'a str,
        given: u32,
        wanted: u32,
        /// What becomes of its output. A command has none.
        result: Option<Role>,
    },
}

/// Calls `visit` with the place of each word of code, without its `"` or `:`.
pub(super) fn visit_code(words: &Words<'_>, line: &[u8], visit: &mut dyn FnMut(Use, Range<usize>)) {
    let mut tokens = words.lexicon.tokens(words.dialect.numbers, line).peekable();
    if words.is_title(line) {
        let uses = [Use::Call, Use::Procedure].into_iter();
        for (token, usage) in tokens.zip(uses.chain(std::iter::repeat(Use::Name))) {
            visit(usage, unmarked(line, token.span));
        }
        return;
    }
    let is_operator = |text: &[u8]| matches!(text, [code] if b"+-*/=<>".contains(code));
    let mut walk = Walk {
        words,
        pending: Vec::new(),
    };
    while let Some(token) = tokens.next() {
        let role = walk.role();
        let text = &line[token.span.clone()];
        match token.lexeme {
            Lexeme::Open if walk.is_code(role, &line[token.span.end..]) => {
                walk.pending.push(Pending::List);
                continue;
            }
            Lexeme::Open => {
                let mut depth = 1;
                while depth > 0
                    && let Some(item) = tokens.next()
                {
                    match (item.lexeme, use_of_name(role)) {
                        (Lexeme::Open, _) => depth += 1,
                        (Lexeme::Close, _) => depth -= 1,
                        (Lexeme::Word(_), Some(usage)) => visit(usage, unmarked(line, item.span)),
                        _ => {}
                    }
                }
            }
            Lexeme::Close => while !matches!(walk.pending.pop(), Some(Pending::List) | None) {},
            Lexeme::Sign => continue,
            Lexeme::Number(_) => {}
            Lexeme::Word(_) if is_operator(text) => continue,
            Lexeme::Word(_) => match text {
                b"(" => {
                    walk.pending.push(Pending::Parenthesis);
                    continue;
                }
                b")" => walk.close_parenthesis(),
                [b':', ..] => visit(Use::Variable, unmarked(line, token.span)),
                [b'"', word @ ..] => {
                    if let Some(usage) = walk.use_of_quoted(role, word) {
                        visit(usage, unmarked(line, token.span));
                    }
                }
                _ => {
                    visit(Use::Call, token.span);
                    if walk.begin_call(text, role) {
                        continue;
                    }
                }
            },
        }
        let next = tokens.peek().map(|next| &line[next.span.clone()]);
        if !next.is_some_and(is_operator) {
            walk.take_input();
        }
    }
}

fn unmarked(line: &[u8], span: Range<usize>) -> Range<usize> {
    let has_mark = matches!(line[span.start], b'"' | b':');
    span.start + usize::from(has_mark)..span.end
}

fn use_of_name(role: Role) -> Option<Use> {
    match role {
        Role::Procedures => Some(Use::Procedure),
        Role::Name => Some(Use::Name),
        _ => None,
    }
}

struct Walk<'w, 'a> {
    words: &'w Words<'a>,
    pending: Vec<Pending<'a>>,
}

impl Walk<'_, '_> {
    /// Returns what becomes of the next value.
    fn role(&self) -> Role {
        match self.pending.last() {
            Some(&Pending::Call {
                meaning,
                given,
                result,
                ..
            }) => role_of_input(meaning, given, result.unwrap_or(Role::Data)),
            Some(Pending::List) => Role::Code,
            Some(Pending::Parenthesis) | None => Role::Data,
        }
    }

    /// Returns whether the list that `rest` is the inside of holds instructions. One that is kept
    /// or passed on does so if it reads as nothing else.
    fn is_code(&self, role: Role, rest: &[u8]) -> bool {
        if role != Role::Data {
            return matches!(role, Role::Code | Role::Definition);
        }
        let words = self.words;
        let mut has_call = false;
        let mut has_proof = false;
        let tokens = words.lexicon.tokens(words.dialect.numbers, rest);
        for token in tokens.take(MOST_ITEMS_JUDGED) {
            match token.lexeme {
                Lexeme::Close => break,
                Lexeme::Open => return has_call,
                Lexeme::Word(word) if !matches!(word.first(), Some(b'"' | b':' | b'(' | b')')) => {
                    if !words.is_known(&word) && !is_later_word(&words.key(&word)) {
                        return false;
                    }
                    has_call = true;
                    has_proof |= words.inputs_of_procedure(&word).is_some();
                }
                _ if has_call => has_proof = true,
                _ => return false,
            }
        }
        has_proof
    }

    fn use_of_quoted(&self, role: Role, word: &[u8]) -> Option<Use> {
        let meaning = || Some(self.words.primitive(word)?.meaning);
        match role {
            Role::Code if self.words.is_known(word) => Some(Use::Procedure),
            Role::Data if matches!(meaning(), Some("true" | "false")) => Some(Use::Truth),
            role => use_of_name(role),
        }
    }

    /// Returns whether a word starts a call that has inputs to come.
    fn begin_call(&mut self, word: &[u8], role: Role) -> bool {
        let primitive = self.words.primitive(word);
        let call = match (self.words.inputs_of_procedure(word), primitive) {
            (Some(inputs), _) => Some(("", inputs, Gives::Either)),
            (None, Some(primitive)) => primitive.signature.map(|signature| {
                let may_take_more = matches!(self.pending.last(), Some(Pending::Parenthesis));
                let inputs = if may_take_more {
                    signature.most
                } else {
                    signature.usual
                };
                (primitive.meaning, inputs, signature.gives)
            }),
            (None, None) => None,
        };
        let Some((meaning, wanted @ 1.., gives)) = call else {
            return false;
        };
        self.pending.push(Pending::Call {
            meaning,
            given: 0,
            wanted,
            result: (gives != Gives::Nothing).then_some(role),
        });
        true
    }

    fn close_parenthesis(&mut self) {
        let is_call = |pending: &mut Pending<'_>| matches!(pending, Pending::Call { .. });
        while self.pending.pop_if(is_call).is_some() {}
        self.pending
            .pop_if(|pending| matches!(pending, Pending::Parenthesis));
    }

    /// Gives a value to the innermost call, and ends the calls that then have all their inputs.
    fn take_input(&mut self) {
        while let Some(Pending::Call {
            given,
            wanted,
            result,
            ..
        }) = self.pending.last_mut()
        {
            *given += 1;
            if given < wanted {
                return;
            }
            let is_command = result.is_none();
            self.pending.pop();
            if is_command {
                return;
            }
        }
    }
}

/// Returns whether a line could be prose or an answer: it starts with a word that nobody knows,
/// and has no sign of Logo in it.
pub(super) fn is_prose(words: &Words<'_>, line: &[u8]) -> bool {
    let is_marked = |word: &[u8]| matches!(word, [b'"' | b':' | b'[', _, ..] | [b'0'..=b'9', ..]);
    !words.starts_known(line) && !spaced_words(line).any(is_marked)
}
