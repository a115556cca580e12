//! What the window shows, as a list of things to paint and places to click.

use std::rc::Rc;

use retrologo_hardware::{Key, Picture};

use super::action::Action;
use super::area::{Area, Size, Spot};
use super::paint::{Colour, Lettering, Look};

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Fill(Colour),
    Text {
        text: String,
        lettering: Lettering,
        colour: Colour,
    },
    Picture {
        picture: Rc<Picture>,
        look: Look,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub area: Area,
    pub content: Content,
}

/// Where a picture of so many pixels is shown.
#[derive(Clone, Copy, Debug)]
pub struct Screen {
    pub area: Area,
    pub pixels: Size,
}

impl Screen {
    /// The picture's pixel at a place in the window.
    pub fn pixel_at(self, spot: Spot) -> Option<Spot> {
        let Self {
            area,
            pixels: (width, height),
        } = self;
        area.contains(spot).then(|| {
            (
                (spot.0 - area.left) * width / area.width,
                (spot.1 - area.top) * height / area.height,
            )
        })
    }

    /// How far across and down a place is, from 0 to 1.
    pub fn shares_at(self, (x, y): Spot) -> [f64; 2] {
        let Area {
            left,
            top,
            width,
            height,
        } = self.area;
        [(x, left, width), (y, top, height)].map(|(at, start, length)| {
            (at.saturating_sub(start) as f64 / (length.max(2) - 1) as f64).min(1.0)
        })
    }
}

/// Later items lie over earlier ones.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub size: Size,
    pub items: Vec<Item>,
    buttons: Vec<(Area, Action)>,
    /// The machine's screen, while the mouse can reach it.
    pub screen: Option<Screen>,
}

impl Scene {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            ..Self::default()
        }
    }

    pub fn fill(&mut self, area: Area, colour: Colour) {
        self.items.push(Item {
            area,
            content: Content::Fill(colour),
        });
    }

    /// Writes one line at the left of an area, shortened to fit, and gives the area that it took.
    pub fn write(
        &mut self,
        mut area: Area,
        text: &str,
        lettering: Lettering,
        colour: Colour,
    ) -> Area {
        let text = shorten(text, lettering.columns(area.width));
        let line = area.cut_left(lettering.width_of(&text));
        let area = line.centred((line.width, lettering.cell().1));
        self.items.push(Item {
            area,
            content: Content::Text {
                text,
                lettering,
                colour,
            },
        });
        line
    }

    pub fn write_centred(&mut self, area: Area, text: &str, lettering: Lettering, colour: Colour) {
        self.write(
            area.centred((lettering.width_of(text), area.height)),
            text,
            lettering,
            colour,
        );
    }

    /// Writes as much of a text as fits, folded between words, and takes its lines off the area.
    pub fn paragraph(&mut self, area: &mut Area, text: &str, lettering: Lettering, colour: Colour) {
        let room = area.height / lettering.line_height();
        for line in fold(text, lettering.columns(area.width)).iter().take(room) {
            self.write(
                area.cut_top(lettering.line_height()),
                line,
                lettering,
                colour,
            );
        }
    }

    /// Shows a picture at its own aspect, as large as fits, and gives the area that it took.
    pub fn picture(&mut self, room: Area, picture: &Rc<Picture>, look: Look) -> Area {
        let area = room.fitted(shape_of(picture));
        self.items.push(Item {
            area,
            content: Content::Picture {
                picture: picture.clone(),
                look,
            },
        });
        area
    }

    pub fn button(&mut self, area: Area, action: Action) {
        self.buttons.push((area, action));
    }

    /// Puts all that was there so far out of the mouse's reach.
    pub fn cover(&mut self) {
        self.buttons.clear();
        self.screen = None;
    }

    /// The row whose button lies next to that of a row, in an arrow's direction.
    pub fn neighbour(&self, row: usize, arrow: Key) -> Option<usize> {
        let middle = |row| {
            let (area, _) = self
                .buttons
                .iter()
                .rfind(|(_, action)| *action == Action::Choose(row))?;
            Some([area.left + area.right(), area.top + area.bottom()].map(|twice| twice as i64))
        };
        let [x, y] = middle(row)?;
        let others = (0..).map_while(|other| Some((other, middle(other)?)));
        let below_or_above = |sign: i64| {
            let beyond = others
                .clone()
                .filter(|(_, [_, other_y])| (other_y - y) * sign > 0);
            beyond
                .min_by_key(|(_, [other_x, other_y])| ((other_y - y).abs(), (other_x - x).abs()))
                .map(|found| found.0)
        };
        match arrow {
            Key::Up => below_or_above(-1),
            Key::Down => below_or_above(1),
            Key::Left => row.checked_sub(1),
            _ => middle(row + 1).map(|_| row + 1),
        }
    }

    pub fn action_at(&self, spot: Spot) -> Option<&Action> {
        self.buttons
            .iter()
            .rev()
            .find(|(area, _)| area.contains(spot))
            .map(|(_, action)| action)
    }
}

/// A picture's width divided by its height, as it is seen.
pub fn shape_of(picture: &Picture) -> f64 {
    picture.width as f64 / (picture.height as f64 * picture.pixel_aspect)
}

fn shorten(text: &str, columns: usize) -> String {
    match text.chars().nth(columns) {
        Some(_) => text
            .chars()
            .take(columns.saturating_sub(1))
            .chain(['…'])
            .take(columns)
            .collect(),
        None => text.to_owned(),
    }
}

/// Breaks a text into lines, between words where it can. Spaces inside a line are kept.
pub fn fold(text: &str, columns: usize) -> Vec<String> {
    let columns = columns.max(1);
    let mut lines = Vec::new();
    for mut rest in text.split('\n') {
        while let Some((limit, next)) = rest.char_indices().nth(columns) {
            let space = rest[..limit + next.len_utf8()]
                .rfind(' ')
                .filter(|&at| at > 0);
            let (line, after) = rest.split_at(space.unwrap_or(limit));
            lines.push(line.to_owned());
            rest = after.trim_start();
        }
        lines.push(rest.to_owned());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_folds_between_words_and_inside_one_that_is_too_long() {
        assert_eq!(
            fold("été à Århus\n  ^ abcdefghij", 6),
            ["été à", "Århus", "  ^", "abcdef", "ghij"]
        );
    }

    #[test]
    fn a_line_that_is_cut_short_says_so() {
        assert_eq!(
            [0, 3, 5].map(|columns| shorten("Søren", columns)),
            ["", "Sø…", "Søren"]
        );
    }
}
