//! What the editing keys do to a text, at the prompt and in the editor alike.

use retrologo_dialect::keys::Edit;
use retrologo_hardware::Key;
use retrologo_primitives::{Keystroke, Runtime, devices};

use super::text::Text;

/// What the prompt and the editor can both insert again.
#[derive(Clone, Debug, Default)]
pub(super) struct Scraps {
    pub cut: Vec<u8>,
    pub last_line: Vec<u8>,
}

/// Why a key has done nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    /// The key has nothing to act on.
    Pointless,
    /// The text is as long as the original allowed.
    Full,
}

impl Refusal {
    pub fn report(self, runtime: &mut Runtime) {
        devices::beep(runtime);
        runtime.console.has_refused_for_length |= self == Self::Full;
    }
}

/// Returns the codes that a key types into a text, if it is such a key.
pub(super) fn typed_codes(runtime: &Runtime, stroke: Keystroke) -> Option<Vec<u8>> {
    let dialect = &runtime.dialect;
    let has_character = match stroke.key {
        _ if dialect.keys.types.contains_key(&stroke.named()) => true,
        Key::Char(_) | Key::Return => true,
        Key::Control('A'..='Z') => dialect.editing.control_keys_type,
        _ => false,
    };
    has_character.then(|| runtime.codes_of(stroke.key))
}

/// Inserts all of some codes, or none if the text would grow past a limit.
pub(super) fn insert(text: &mut Text, codes: &[u8], limit: usize) -> Result<(), Refusal> {
    if text.len() + codes.len() > limit {
        return Err(Refusal::Full);
    }
    text.insert(codes);
    Ok(())
}

/// Makes an edit that needs no knowledge of the screen, and inserts nothing.
pub(super) fn apply(text: &mut Text, edit: Edit, scraps: &mut Scraps) -> Result<(), Refusal> {
    try_edit(text, edit, &mut scraps.cut).ok_or(Refusal::Pointless)
}

fn try_edit(text: &mut Text, edit: Edit, cut: &mut Vec<u8>) -> Option<()> {
    let at = text.cursor();
    match edit {
        Edit::Left => text.move_to(at.checked_sub(1)?),
        Edit::Right if at < text.len() => text.move_to(at + 1),
        Edit::LineStart => text.move_to(text.line_start(at)),
        Edit::LineEnd => text.move_to(text.line_end(at)),
        Edit::TextStart => text.move_to(0),
        Edit::TextEnd => text.move_to(text.len()),
        Edit::DeleteBefore => drop(text.remove(at.checked_sub(1)?..at)?),
        Edit::DeleteUnder => drop(text.remove(at..at + 1)?),
        Edit::Cut if text.is_break(at) => drop(text.remove(at..at + 1)?),
        Edit::Cut => *cut = text.remove(at..text.line_end(at))?,
        Edit::CutThroughBreak => *cut = text.remove(at..text.line_end(at) + 1)?,
        Edit::CutLine => *cut = text.remove(text.line_start(at)..text.line_end(at) + 1)?,
        _ => return None,
    }
    Some(())
}
