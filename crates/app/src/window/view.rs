//! Lays the UI out: where the screen, the bar, the panels and the pages go.

pub mod bar;
pub mod page;
pub mod picker;
pub mod stepping;

use super::action::Action;
use super::area::Area;
use super::paint::{Colour, Lettering};
use super::scene::Scene;

pub const BACKDROP: Colour = 0x10_1217;
const PANEL: Colour = 0x1d_212b;
const RAISED: Colour = 0x32_3948;
const INK: Colour = 0xec_eef2;
const FAINT_INK: Colour = 0xa3_abbb;
const ACCENT: Colour = 0xff_c24d;
const ALARM: Colour = 0xff_8a7a;

/// A key and what it does. With an action, it can be clicked too.
#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub key: String,
    pub label: String,
    pub action: Option<Action>,
}

impl Hint {
    fn width(&self, lettering: Lettering) -> usize {
        lettering.width_of(&self.key) + lettering.width_of(&self.label) + 3 * lettering.cell().0
    }

    /// Takes its place from the left of a line.
    fn draw(&self, scene: &mut Scene, line: &mut Area, lettering: Lettering) {
        let mut place = line.cut_left(self.width(lettering));
        self.action
            .iter()
            .for_each(|action| scene.button(place, action.clone()));
        let key = scene.write(place, &self.key, lettering, ACCENT);
        place.cut_left(key.width + lettering.cell().0);
        scene.write(place, &self.label, lettering, FAINT_INK);
    }
}

/// Shows those of the hints that fit on a line.
fn draw_hints(scene: &mut Scene, mut line: Area, hints: &[Hint], lettering: Lettering) {
    for hint in hints {
        if hint.width(lettering) <= line.width + lettering.cell().0 {
            hint.draw(scene, &mut line, lettering);
        }
    }
}

/// Fills an area and draws a line just inside its edge.
fn draw_box(scene: &mut Scene, area: Area, [edge, inside]: [Colour; 2], lettering: Lettering) {
    let thickness = lettering.cell().0.div_ceil(7);
    scene.fill(area, edge);
    scene.fill(area.inset(thickness, thickness), inside);
}
