//! Memory that is wired to the hardware, machine code and picture files.

use retrologo_hardware::{Control, Key, Machine, PictureFileError, ScreenMode, Stick};

use crate::rig::{forward, ink, pass, picture, print, rows, switch_on};

fn with_code(code: &[u8]) -> Machine {
    let mut atari = switch_on("atari-800-ntsc");
    for (address, &byte) in (1536..).zip(code) {
        atari.poke(address, byte);
    }
    atari
}

#[test]
fn the_controllers_and_the_last_key_are_in_memory() {
    let mut atari = switch_on("atari-800-ntsc");
    atari.control(Control::Stick {
        port: 1,
        stick: Stick {
            up: true,
            ..Stick::default()
        },
    });
    atari.control(Control::Fire {
        port: 0,
        down: true,
    });
    atari.control(Control::ConsoleKey { key: 0, down: true });
    atari.note_key(Key::Char('A'));
    assert_eq!(
        [633, 54016, 644, 645, 53279, 764].map(|at| atari.peek(at)),
        [14, 0xEF, 0, 1, 6, 63]
    );
}

#[test]
fn the_clock_counts_frames_from_where_it_was_set() {
    let mut atari = switch_on("atari-800-ntsc");
    pass(&mut atari, 77);
    atari.poke(20, 0);
    pass(&mut atari, 300);
    assert_eq!([18, 19, 20].map(|at| atari.peek(at)), [0, 1, 44]);
}

#[test]
fn the_text_page_is_not_where_the_systems_pointer_says() {
    let mut atari = switch_on("atari-800-ntsc");
    atari.poke(14400 + 42, 33);
    assert_eq!(rows(&atari)[1], "  A");
    assert_eq!([88, 89].map(|at| atari.peek(at)), [64, 124]);
}

#[test]
fn the_cartridge_cannot_be_written() {
    let mut atari = switch_on("atari-800-ntsc");
    let kept = [32767, 32768].map(|at| {
        atari.poke(at, 7);
        atari.peek(at)
    });
    assert_eq!(kept, [7, 0]);
}

#[test]
fn machine_code_reaches_the_hardware_and_ends_at_its_last_return() {
    // JSR $0607, STA 712, RTS; LDA #42, RTS
    let mut atari = with_code(&[0x20, 0x07, 0x06, 0x8D, 0xC8, 0x02, 0x60, 0xA9, 42, 0x60]);
    let left = atari.run_code(atari.call(1536).unwrap(), 1000);
    assert_eq!((left.is_some(), atari.colours().background()), (false, 21));
}

#[test]
fn an_endless_loop_yields_while_a_break_or_a_jam_ends_the_code() {
    let unfinished = [&[0x4C, 0x00, 0x06][..], &[0x00], &[0x02]].map(|code| {
        let mut atari = with_code(code);
        atari.run_code(atari.call(1536).unwrap(), 1000).is_some()
    });
    assert_eq!(unfinished, [true, false, false]);
}

#[test]
fn the_adapters_second_bank_holds_the_odd_rows() {
    let mut pc = switch_on("ibm-pc-cga");
    pc.set_screen_mode(ScreenMode::Full);
    pc.poke(0xB8000 + 0x2000 + 81, 0b00_01_10_11);
    assert_eq!(ink(&pc), [(5, 3, 1), (6, 3, 2), (7, 3, 3)]);
}

#[test]
fn a_picture_file_brings_back_the_whole_screen() {
    let mut pc = switch_on("ibm-pc-cga");
    pc.set_screen_mode(ScreenMode::Split);
    pc.set_background(1);
    forward(&mut pc, 0, 50);
    pc.turtle_mut(0).reset_pose();
    print(&mut pc, "SAVED\n?");
    let (file, mut other) = (pc.picture_file(), switch_on("ibm-pc-cga"));
    assert_eq!(
        other.load_picture_file(&file[..99]),
        Err(PictureFileError::Truncated { found: 99 })
    );
    other.load_picture_file(&file).unwrap();
    assert_eq!((file.len(), picture(&other)), (18_398, picture(&pc)));
}
