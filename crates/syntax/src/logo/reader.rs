//! Reads a line of text into a list.

use retrologo_vm::{Fault, List, Value, Vm, without_mark};

use super::lexer::{Lexeme, Lexicon};

/// Reads the list that a line spells. Brackets may nest `deepest` deep, and the line's end closes
/// them.
pub fn read_line(
    vm: &mut Vm,
    lexicon: &Lexicon,
    line: &[u8],
    deepest: usize,
) -> Result<List, Fault> {
    let mut items: Vec<Value> = Vec::new();
    let mut open_lists: Vec<usize> = Vec::new();
    for (count, token) in lexicon.tokens(*vm.numbers(), line).enumerate() {
        vm.could_hold(count, token.span.end)?;
        match token.lexeme {
            Lexeme::Open if open_lists.len() >= deepest => return Err(Fault::OUT_OF_SPACE),
            Lexeme::Open => open_lists.push(items.len()),
            Lexeme::Close => match open_lists.pop() {
                Some(start) => close_list(vm, &mut items, start),
                None if lexicon.rules.stray_bracket_ends_line => break,
                None => {}
            },
            Lexeme::Sign => items.push(Value::SIGN),
            Lexeme::Number(number) => items.push(vm.heap.number(number)),
            Lexeme::Word(text) => {
                if lexicon.rules.makes_names {
                    make_name(vm, &text)?;
                }
                items.push(vm.heap.word(&text));
            }
        }
    }
    while let Some(start) = open_lists.pop() {
        close_list(vm, &mut items, start);
    }
    Ok(vm.heap.read_list(&items))
}

/// Replaces the items from `start` on by one list of them.
fn close_list(vm: &mut Vm, items: &mut Vec<Value>, start: usize) {
    let list = vm.heap.read_list(&items[start..]);
    items.truncate(start);
    items.push(list.into());
}

fn make_name(vm: &mut Vm, word: &[u8]) -> Result<(), Fault> {
    let name = without_mark(word);
    // Such a name outlasts its line, so one that does not fit must not be made.
    let symbol = match vm.symbols.find(name) {
        Some(symbol) => symbol,
        None if vm.has_room_for_name(name.len()) => vm.symbol_named(name),
        None => return Err(Fault::OUT_OF_SPACE),
    };
    vm.symbols.mark_seen(symbol);
    Ok(())
}
