//! A page, in a box over the machine's screen.

use super::{ACCENT, BACKDROP, FAINT_INK, INK, PANEL, RAISED, draw_box};
use crate::window::action::Action;
use crate::window::area::Area;
use crate::window::page_content::{Cursor, PageContent, Row};
use crate::window::paint::Lettering;
use crate::window::scene::{Scene, fold};

const LEAST_COLUMNS: usize = 46;
const MOST_COLUMNS: usize = 72;
/// The width of a list that has details beside it.
const INDEX_COLUMNS: usize = 17;
/// However long the text above them, this many rows stay in sight.
const LEAST_ROWS: usize = 4;

pub fn draw(scene: &mut Scene, room: Area, content: &PageContent, cursor: &mut Cursor) {
    let lettering = Lettering::for_window(scene.size);
    let (margin, line) = (lettering.cell().0, lettering.line_height());
    let frame = frame(room.inset(margin, margin / 2), content, lettering);
    scene.cover();
    scene.button(room, Action::Menu);
    scene.button(frame, Action::Nothing);
    draw_box(scene, frame, [FAINT_INK, PANEL], lettering);
    let mut inside = frame.inset(margin, margin);
    scene.write(
        inside.cut_top(line).inset(margin, 0),
        &content.title,
        lettering,
        ACCENT,
    );
    inside.cut_top(line / 3);
    if !content.text.is_empty() {
        let mut text = inside.inset(margin, 0);
        text.cut_bottom(content.rows.len().min(LEAST_ROWS) * line);
        scene.paragraph(&mut text, &content.text, lettering, FAINT_INK);
        inside.cut_top(text.top - inside.top + line / 3);
    }
    if let Some(purpose) = &content.field {
        draw_field(
            scene,
            inside.cut_top(line),
            purpose,
            &cursor.typed,
            lettering,
        );
        inside.cut_top(line / 3);
    }
    if let Some(detail) = content.details.get(cursor.row) {
        let width = inside.width.saturating_sub(INDEX_COLUMNS * margin);
        draw_detail(
            scene,
            inside.cut_right(width).inset(margin, 0),
            detail,
            lettering,
        );
    }
    draw_rows(scene, inside, &content.rows, cursor, lettering);
}

/// A page that is typed in has all the room, so that it keeps its size as its list changes.
fn frame(room: Area, content: &PageContent, lettering: Lettering) -> Area {
    let (margin, line) = (lettering.cell().0, lettering.line_height());
    if content.field.is_some() {
        return room.centred(((MOST_COLUMNS + INDEX_COLUMNS) * margin, room.height));
    }
    let widths = content
        .rows
        .iter()
        .map(|row| row.label.chars().count() + row.value.chars().count() + 3);
    let columns = widths
        .chain([content.title.chars().count(), content.text.len() / 3])
        .fold(LEAST_COLUMNS, usize::max);
    let width = ((columns.min(MOST_COLUMNS) + 5) * margin).min(room.width);
    let text = match content.text.as_str() {
        "" => 0,
        text => {
            fold(text, lettering.columns(width.saturating_sub(4 * margin))).len() * line + line / 3
        }
    };
    room.centred((
        width,
        (1 + content.rows.len()) * line + line / 3 + text + 2 * margin,
    ))
}

fn draw_field(scene: &mut Scene, area: Area, purpose: &str, typed: &str, lettering: Lettering) {
    let margin = lettering.cell().0;
    scene.fill(area, BACKDROP);
    let mut inside = area.inset(margin, 0);
    let hidden = (typed.chars().count() + 1).saturating_sub(lettering.columns(inside.width));
    let end: String = typed.chars().skip(hidden).collect();
    inside.cut_left(scene.write(inside, &end, lettering, INK).width);
    scene.fill(
        inside.cut_left(margin / 2).inset(margin / 6, margin / 4),
        ACCENT,
    );
    if typed.is_empty() {
        scene.write(inside, purpose, lettering, FAINT_INK);
    }
}

/// Its first line is its heading.
fn draw_detail(scene: &mut Scene, mut area: Area, detail: &str, usual: Lettering) {
    let fits = fold(detail, usual.columns(area.width)).len() * usual.line_height() <= area.height;
    let lettering = if fits { usual } else { usual.smaller() };
    let (heading, text) = detail.split_once('\n').unwrap_or((detail, ""));
    scene.paragraph(&mut area, heading, lettering, ACCENT);
    scene.paragraph(&mut area, text, lettering, INK);
}

fn draw_rows(
    scene: &mut Scene,
    mut area: Area,
    rows: &[Row],
    cursor: &mut Cursor,
    lettering: Lettering,
) {
    let (margin, line) = (lettering.cell().0, lettering.line_height());
    let shown = area.height / line;
    cursor.scroll(shown, rows.len());
    if rows.len() > shown {
        let mut track = area.cut_right(margin).cut_right(margin / 2);
        let height = track.height;
        scene.fill(track, BACKDROP);
        track.cut_top(height * cursor.top / rows.len());
        scene.fill(
            track.cut_top((height * shown / rows.len()).max(margin)),
            FAINT_INK,
        );
    }
    for (index, row) in rows.iter().enumerate().skip(cursor.top).take(shown) {
        let place = area.cut_top(line);
        let [paper, ink, value_ink] = match (index == cursor.row, &row.action) {
            (true, Some(_)) => [ACCENT, BACKDROP, BACKDROP],
            (true, None) => [RAISED, INK, ACCENT],
            (false, None) if row.value.is_empty() => [PANEL, ACCENT, FAINT_INK],
            (false, _) => [PANEL, INK, FAINT_INK],
        };
        scene.fill(place, paper);
        scene.button(place, Action::Choose(index));
        let mut inside = place.inset(margin, 0);
        let spare = inside
            .width
            .saturating_sub(lettering.width_of(&row.label) + margin)
            .max(inside.width / 3);
        let value = inside.cut_right(lettering.width_of(&row.value).min(spare));
        scene.write(value, &row.value, lettering, value_ink);
        scene.write(inside, &row.label, lettering, ink);
    }
}
