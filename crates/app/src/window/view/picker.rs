//! The picker: a card for each machine, and a line of other things to do.

use super::{ACCENT, BACKDROP, FAINT_INK, INK, PANEL, RAISED, draw_box};
use crate::window::action::Action;
use crate::window::area::{Area, Size};
use crate::window::page_content::{PageContent, Row};
use crate::window::paint::{Lettering, Look};
use crate::window::picker_cards::Card;
use crate::window::scene::{Scene, fold};
use crate::window::texts::Texts;

const CARD_COLUMNS: usize = 3;
/// The shape of a monitor of the time.
const PORTRAIT_SHAPE: f64 = 1.5;

/// In a window with fewer lines of small text, the sentences would leave no room for the pictures.
const LEAST_LINES: usize = 34;

pub fn has_room_for_sentences(window: Size) -> bool {
    window.1 >= LEAST_LINES * Lettering::for_window(window).smaller().line_height()
}

/// The page has a row for each system of each card, and then the other things.
pub struct Picker<'a> {
    pub cards: &'a [Card],
    pub content: &'a PageContent,
    pub selected: usize,
    pub texts: &'a Texts,
}

impl Picker<'_> {
    pub fn draw(&self, scene: &mut Scene, room: Area) {
        let lettering = Lettering::for_window(scene.size);
        let (margin, line) = (lettering.cell().0, lettering.line_height());
        scene.cover();
        scene.fill(room, BACKDROP);
        let mut room = room.inset(margin / 2, margin / 2);
        let mut heading = room
            .cut_top(lettering.larger().line_height())
            .inset(margin / 2, 0);
        heading.cut_left(
            scene
                .write(heading, &self.content.title, lettering.larger(), ACCENT)
                .width
                + 2 * margin,
        );
        scene.write(heading, &self.content.text, lettering, FAINT_INK);
        let others = room.cut_bottom(line + margin).inset(margin / 2, margin / 4);
        let mut first_row = 0;
        for (card, cell) in self
            .cards
            .iter()
            .zip(room.grid(self.cards.len(), CARD_COLUMNS))
        {
            self.draw_card(scene, cell.inset(margin / 2, margin / 3), card, first_row);
            first_row += card.systems.len();
        }
        self.draw_chips(scene, others, first_row..self.content.rows.len(), lettering);
    }

    fn draw_card(&self, scene: &mut Scene, area: Area, card: &Card, first_row: usize) {
        let lettering = Lettering::for_window(scene.size);
        let (small, margin) = (lettering.smaller(), lettering.cell().0);
        let rows = first_row..first_row + card.systems.len();
        draw_box(
            scene,
            area,
            [
                if rows.contains(&self.selected) {
                    ACCENT
                } else {
                    PANEL
                },
                PANEL,
            ],
            lettering,
        );
        scene.button(
            area,
            Action::Choose(first_row + card.system_for(self.texts.language())),
        );
        let mut inside = area.inset(margin * 2 / 3, margin * 2 / 3);
        self.draw_chips(
            scene,
            inside.cut_bottom(small.line_height() + margin / 3),
            rows,
            small,
        );
        let has_room = has_room_for_sentences(scene.size);
        let sentence = |card: &Card| {
            if has_room {
                card.sentence(self.texts)
            } else {
                String::new()
            }
        };
        let lines = self
            .cards
            .iter()
            .map(|card| fold(&sentence(card), small.columns(inside.width)).len());
        let words = lettering.line_height()
            + lines.max().filter(|_| has_room).unwrap_or(0) * small.line_height()
            + margin / 2;
        let tallest = (inside.width as f64 / PORTRAIT_SHAPE) as usize;
        let screen = inside.cut_top(
            inside
                .height
                .saturating_sub(words)
                .max(inside.height / 3)
                .min(tallest),
        );
        scene.fill(screen, BACKDROP);
        inside.cut_top(margin / 4);
        let mut heading = inside.cut_top(lettering.line_height());
        if let Some(portrait) = &card.portrait {
            scene.picture(screen, &portrait.picture, Look::default());
            let year = portrait.year.to_string();
            scene.write(
                heading.cut_right(lettering.width_of(&year)),
                &year,
                lettering,
                ACCENT,
            );
        }
        scene.write(heading, &card.name, lettering, INK);
        scene.paragraph(&mut inside, &sentence(card), small, FAINT_INK);
    }

    /// Shares a line between some of the rows, by the lengths of their labels.
    fn draw_chips(
        &self,
        scene: &mut Scene,
        mut line: Area,
        rows: std::ops::Range<usize>,
        lettering: Lettering,
    ) {
        let label = |row: &Row| {
            if row.value.is_empty() {
                row.label.clone()
            } else {
                row.value.clone()
            }
        };
        let labels: Vec<String> = self.content.rows[rows.clone()].iter().map(label).collect();
        let gap = lettering.cell().0 / 2;
        let taken: usize = labels
            .iter()
            .map(|label| lettering.width_of(label) + gap)
            .sum();
        let padding = (line.width + gap).saturating_sub(taken) / labels.len().max(1);
        let widest = if taken > line.width + gap {
            line.width / labels.len()
        } else {
            line.width
        };
        for (index, label) in rows.zip(labels) {
            let chip = line.cut_left(widest.min(lettering.width_of(&label) + padding));
            let [paper, ink] = if index == self.selected {
                [ACCENT, BACKDROP]
            } else {
                [RAISED, INK]
            };
            scene.fill(chip, paper);
            scene.write_centred(chip, &label, lettering, ink);
            scene.button(chip, Action::Choose(index));
            line.cut_left(gap);
        }
    }
}
