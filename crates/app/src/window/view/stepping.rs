//! The panel beside the screen that shows a program step by step.

use retrologo_session::Inspection;

use super::{ACCENT, FAINT_INK, Hint, INK, PANEL, RAISED};
use crate::window::area::Area;
use crate::window::paint::Lettering;
use crate::window::scene::{Scene, fold};
use crate::window::texts::Texts;

const MOST_SOURCE_LINES: usize = 4;

pub fn draw(scene: &mut Scene, area: Area, inspection: &Inspection, hints: &[Hint], texts: &Texts) {
    let lettering = Lettering::for_window(scene.size);
    let (small, margin, line) = (
        lettering.smaller(),
        lettering.cell().0,
        lettering.line_height(),
    );
    scene.fill(area, PANEL);
    let mut inside = area.inset(margin, margin / 2);
    for hint in hints.iter().rev() {
        hint.draw(scene, &mut inside.cut_bottom(small.line_height()), small);
    }
    let heading = |scene: &mut Scene, room: &mut Area, id: &str| {
        scene.write(room.cut_top(line), &texts.get(id), small, FAINT_INK);
        scene.fill(room.cut_top(margin / 3).cut_top(margin.div_ceil(9)), RAISED);
    };
    heading(scene, &mut inside, "stepping.line");
    let mut source = inside.cut_top(MOST_SOURCE_LINES * line);
    match inspection.line.trim() {
        "" => scene.paragraph(&mut source, &texts.get("stepping.idle"), small, FAINT_INK),
        text => {
            let fits = fold(text, lettering.columns(source.width)).len() <= MOST_SOURCE_LINES;
            scene.paragraph(
                &mut source,
                text,
                if fits { lettering } else { small },
                ACCENT,
            );
        }
    }
    let variables = inspection
        .variables
        .iter()
        .map(|(name, value)| format!("{name} = {value}"))
        .collect();
    let lists = [
        ("stepping.calls", inspection.calls.clone()),
        ("stepping.variables", variables),
    ];
    for ((id, entries), mut room) in lists.into_iter().zip(inside.grid(2, 1)) {
        heading(scene, &mut room, id);
        let lettering = if entries.len() * line <= room.height {
            lettering
        } else {
            small
        };
        for entry in entries.iter().take(room.height / lettering.line_height()) {
            scene.write(room.cut_top(lettering.line_height()), entry, lettering, INK);
        }
    }
}
