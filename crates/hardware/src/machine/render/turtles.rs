//! The turtles as they are shown over the drawing.

use super::Screen;
use crate::canvas::{GROUP, Point};
use crate::spec::{Figure, PixelKind, ScreenMode};
use crate::{Machine, Rgb};

impl Machine {
    pub(super) fn render_turtle(&self, screen: &mut Screen, number: usize) {
        if self.spec.turtle.figure == Figure::Sprite {
            self.render_sprite(screen, number);
            return;
        }
        let mut pixels = self.figure(number);
        // Where the text is part of the drawing, the figure is cut off at its rows.
        pixels.retain(|pixel| pixel.y < self.drawing_rows() as i64);
        if self.spec.drawing.pixels == PixelKind::GroupsOfEight {
            self.recolour_groups(screen, number, &pixels);
        }
        for pixel in pixels {
            if let Some(index) = self.canvas.index(pixel) {
                self.render_pixel(screen, pixel, self.figure_rgb(number, index));
            }
        }
    }

    fn render_pixel(&self, screen: &mut Screen, pixel: Point, colour: Rgb) {
        let scale = self.drawing_scale();
        let corner = Point {
            x: pixel.x * scale[0] as i64,
            y: pixel.y * scale[1] as i64,
        };
        screen.block(corner, scale, colour);
    }

    /// Gives the turtle's colour to the ink that shares a group with any pixel of its figure.
    fn recolour_groups(&self, screen: &mut Screen, number: usize, figure: &[Point]) {
        let colour = self.spec.colours.rgb(self.turtles[number].last_ink);
        for &Point { x, y } in figure {
            let first = x - x % GROUP as i64;
            for x in first..first + GROUP as i64 {
                if self.canvas.value_at(Point { x, y }) != 0 {
                    self.render_pixel(screen, Point { x, y }, colour);
                }
            }
        }
    }

    fn figure_rgb(&self, number: usize, index: usize) -> Rgb {
        match (self.spec.drawing.pixels, self.spec.turtle.figure) {
            (PixelKind::GroupsOfEight, Figure::Inverted) if self.canvas.value(index) != 0 => {
                self.spec.colours.rgb(self.canvas.group_colour(index, true))
            }
            (PixelKind::GroupsOfEight, _) => self.spec.colours.rgb(self.turtles[number].last_ink),
            (PixelKind::Indexed, Figure::Inverted) if self.canvas.value(index) != 0 => {
                self.value_rgb(0)
            }
            (PixelKind::Indexed, Figure::ExclusiveOr) => {
                let ink = self.visible_value(self.pen_ink(number));
                self.value_rgb(self.canvas.value(index) ^ ink)
            }
            (PixelKind::Indexed, _) => self.value_rgb(self.visible_value(self.pen_ink(number))),
            (PixelKind::TrueColour, _) => self.turtles[number].pen_rgb,
        }
    }

    fn render_sprite(&self, screen: &mut Screen, number: usize) {
        let Some(sprite) = self.placed_sprite(number) else {
            return;
        };
        let colour = self.spec.colours.rgb(self.turtles[number].shown_colour);
        let across = self.drawing_scale()[0];
        let end = if self.mode == ScreenMode::Split {
            self.visible_drawing_lines() as i64
        } else {
            i64::MAX
        };
        for Point { x, y } in sprite.pixels().filter(|pixel| pixel.y < end) {
            let x = x * across as i64;
            screen.block(Point { x, y }, [across, 1], colour);
        }
    }
}
