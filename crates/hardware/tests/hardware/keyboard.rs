//! The code of the last key, as programs read it from memory.

use retrologo_hardware::{Key, Machine};

use crate::rig::{build, build_from, switch_on, table};

const LAST_KEY: u32 = 764;
const NO_KEY: u8 = 255;

fn code_of(machine: &mut Machine, key: Key) -> u8 {
    machine.poke(LAST_KEY, NO_KEY);
    machine.note_key(key);
    machine.peek(LAST_KEY)
}

#[track_caller]
fn assert_has_the_ataris_codes(mut machine: Machine) {
    let shifted = ['!', '"', '#', '$', '%', '&', '\'', '@', '(', ')'];
    assert_eq!(
        shifted.map(|character| code_of(&mut machine, Key::Char(character))),
        [95, 94, 90, 88, 93, 91, 115, 117, 112, 114]
    );
    let plain = [Key::Return, Key::Escape, Key::Tab, Key::Backspace];
    assert_eq!(
        plain.map(|key| code_of(&mut machine, key)),
        [12, 28, 44, 52]
    );
    let with_control = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Control('A')];
    assert_eq!(
        with_control.map(|key| code_of(&mut machine, key)),
        [142, 143, 134, 135, 191]
    );
    let absent = [Key::Home, Key::Function(1), Key::Char('é')];
    assert_eq!(absent.map(|key| code_of(&mut machine, key)), [NO_KEY; 3]);
}

#[test]
fn a_code_holds_the_key_and_its_modifier() {
    assert_has_the_ataris_codes(switch_on("atari-800-pal"));
}

#[test]
fn a_table_without_a_keyboard_gets_the_default_one() {
    let mut copy = table("atari-800-ntsc");
    copy["memory"]
        .as_table_mut()
        .unwrap()
        .remove("keyboard")
        .unwrap();
    assert_has_the_ataris_codes(build_from(copy).unwrap());
}

#[test]
fn a_table_can_move_and_add_keys() {
    let changes = "[memory.keyboard]
        shifted.'?' = '/'
        named.UP = { key = 'w', control = false }
        named.PAGE-UP = { key = 'w', control = true }";
    let mut atari = build("atari-800-ntsc", changes).unwrap();
    let keys = [Key::Char('?'), Key::Up, Key::PageUp, Key::Down];
    assert_eq!(
        keys.map(|key| code_of(&mut atari, key)),
        [102, 46, 174, 143]
    );
}
