//! Everything that speaks to SDL: the window itself, its events and the clipboard.

mod clipboard;
mod keyboard;
mod pads;

use sdl2::event::{Event, WindowEvent};
use sdl2::mouse::MouseButton;
use sdl2::pixels::PixelFormatEnum;
use sdl2::rect::Rect;
use sdl2::surface::Surface;
use sdl2::video::{FullscreenType, Window, WindowPos};
use sdl2::{EventPump, Sdl, VideoSubsystem};

use self::keyboard::Keyboard;
use self::pads::Pads;
use super::WindowError;
use super::action::Action;
use super::area::{Area, Size};
use super::input::{Device, Input, Switch};
use super::paint::Canvas;

const TITLE: &str = "retrologo";
const LEAST_SIZE: (u32, u32) = (480, 360);
/// SDL falls back on these where there is no display, and nobody would see the window.
const UNSEEN_DRIVERS: [&str; 3] = ["offscreen", "dummy", "evdev"];
/// The canvas goes to the window in strips of this height, which keeps the copy small.
const STRIP_ROWS: usize = 32;

/// A display on which no window is open yet.
pub struct Display {
    context: Sdl,
    video: VideoSubsystem,
}

impl Display {
    pub fn connect() -> Result<Self, WindowError> {
        let context = sdl2::init().map_err(WindowError::NoDisplay)?;
        sdl2::hint::set("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2");
        sdl2::hint::set("SDL_VIDEO_ALLOW_SCREENSAVER", "1");
        let video = context.video().map_err(WindowError::NoDisplay)?;
        if video.current_video_driver() == "x11" {
            // X takes pixels as they are. Going through OpenGL would cost 100 MB where it is emulated.
            sdl2::hint::set("SDL_FRAMEBUFFER_ACCELERATION", "0");
        }
        Ok(Self { context, video })
    }

    pub fn can_be_seen(&self) -> bool {
        !UNSEEN_DRIVERS.contains(&self.video.current_video_driver())
    }

    /// Opens the window, at the size that suits the room on the display.
    pub fn open(self, size_for: impl FnOnce(Size) -> Size) -> Result<SdlWindow, String> {
        let room = self.video.display_usable_bounds(0);
        let (width, height) = room.map_or(LEAST_SIZE, |bounds| bounds.size());
        let (width, height) = size_for((width as usize, height as usize));
        let mut builder = self.video.window(TITLE, width as u32, height as u32);
        let mut window = builder
            .position_centered()
            .resizable()
            .allow_highdpi()
            .build()
            .map_err(|error| error.to_string())?;
        window
            .set_minimum_size(LEAST_SIZE.0, LEAST_SIZE.1)
            .map_err(|error| error.to_string())?;
        self.video.text_input().start();
        Ok(SdlWindow {
            events: self.context.event_pump()?,
            context: self.context,
            pads: None,
            keyboard: Keyboard::default(),
            window,
            pixels: (0, 0),
            windowed: None,
            is_exposed: true,
        })
    }
}

/// The open window.
pub struct SdlWindow {
    context: Sdl,
    window: Window,
    events: EventPump,
    keyboard: Keyboard,
    pads: Option<Pads>,
    pixels: Size,
    /// The window's bounds before it took the full screen.
    windowed: Option<Rect>,
    /// Whether the window has lost what was shown in it.
    is_exposed: bool,
}

impl SdlWindow {
    /// Starts to take inputs from game controllers. Looking for them takes some milliseconds.
    pub fn look_for_pads(&mut self) {
        self.pads = Pads::new(&self.context);
    }

    /// Returns the inputs that have come since the last call, in order.
    pub fn take_inputs(&mut self) -> Vec<Input> {
        let mut inputs = Vec::new();
        while let Some(event) = self.events.poll_event() {
            self.keyboard.translate(&event, &mut inputs);
            if let Some(pads) = &mut self.pads {
                pads.translate(&event, &mut inputs);
            }
            inputs.extend(self.translate(event));
        }
        if let Ok(surface) = self.window.surface(&self.events) {
            let pixels = (surface.width() as usize, surface.height() as usize);
            if pixels != self.pixels {
                self.pixels = pixels;
                inputs.push(Input::Resized(pixels));
            }
        }
        inputs
    }

    fn translate(&mut self, event: Event) -> Option<Input> {
        let button = |button, is_down| {
            let switch = match button {
                MouseButton::Left => Switch::Fire,
                // The first paddle's button is wired to this contact.
                MouseButton::Right => Switch::Left,
                _ => return None,
            };
            Some(Input::Switch {
                device: Device::Mouse,
                switch,
                is_down,
            })
        };
        match event {
            Event::Quit { .. } => Some(Input::Shortcut(Action::Quit)),
            Event::Window {
                win_event: WindowEvent::FocusLost,
                ..
            } => Some(Input::FocusLost),
            Event::Window {
                win_event: WindowEvent::Exposed | WindowEvent::SizeChanged(..),
                ..
            } => {
                self.is_exposed = true;
                None
            }
            Event::MouseMotion { x, y, .. } => {
                let (width, height) = self.window.size();
                Some(Input::Pointer((
                    in_pixels(x, width, self.pixels.0),
                    in_pixels(y, height, self.pixels.1),
                )))
            }
            Event::MouseButtonDown { mouse_btn, .. } => button(mouse_btn, true),
            Event::MouseButtonUp { mouse_btn, .. } => button(mouse_btn, false),
            Event::MouseWheel { y, .. } => Some(Input::Wheel(y.saturating_neg())),
            Event::DropFile { filename, .. } => Some(Input::Dropped(filename.into())),
            _ => None,
        }
    }

    /// Shows the changed parts of a canvas that has the size last given in [`Input::Resized`].
    pub fn present(&mut self, canvas: &Canvas, mut patches: Vec<Area>) -> Result<(), String> {
        if self.is_exposed {
            self.is_exposed = false;
            patches = vec![Area::of_size(self.pixels)];
        }
        if patches.is_empty() {
            return Ok(());
        }
        let mut surface = self.window.surface(&self.events)?;
        // The window may have shrunk since the canvas was painted. X ends a program that draws
        // outside its window's pixels.
        let room = Area::of_size((surface.width() as usize, surface.height() as usize));
        for patch in &mut patches {
            *patch = patch.overlap(room);
        }
        patches.retain(|patch| !patch.is_empty());
        for mut rest in patches.iter().copied() {
            while !rest.is_empty() {
                let strip = rest.cut_top(STRIP_ROWS);
                let rows = (strip.top..strip.bottom()).map(|y| canvas.row(strip, y).as_flattened());
                let mut bytes = rows.collect::<Vec<&[u8]>>().concat();
                let (width, height) = (strip.width as u32, strip.height as u32);
                let source = Surface::from_data(
                    &mut bytes,
                    width,
                    height,
                    4 * width,
                    PixelFormatEnum::RGB888,
                )?;
                source.blit(None, &mut surface, rectangle(strip))?;
            }
        }
        surface.update_window_rects(&patches.into_iter().map(rectangle).collect::<Vec<_>>())
    }

    /// Puts the machine's name before the program's.
    pub fn set_title(&mut self, machine: &str) {
        let title = format!("{machine} - {TITLE}");
        // Only a title that holds a zero byte is refused, and then the old one stays.
        let _ = self.window.set_title(&title);
    }

    pub fn set_full_screen(&mut self, is_full: bool) -> Result<(), String> {
        if is_full {
            // On a bare X display, as in a kiosk, there is no window manager to enlarge the window.
            let display = self
                .window
                .subsystem()
                .display_bounds(self.window.display_index()?)?;
            self.windowed = Some(self.bounds());
            self.set_bounds(display)?;
            self.window.set_fullscreen(FullscreenType::Desktop)?;
        } else {
            self.window.set_fullscreen(FullscreenType::Off)?;
            if let Some(bounds) = self.windowed.take() {
                self.set_bounds(bounds)?;
            }
        }
        Ok(())
    }

    pub fn keep_awake(&self, is_awake: bool) {
        if is_awake {
            self.window.subsystem().disable_screen_saver();
        } else {
            self.window.subsystem().enable_screen_saver();
        }
    }

    fn bounds(&self) -> Rect {
        let (left, top) = self.window.position();
        let (width, height) = self.window.size();
        Rect::new(left, top, width, height)
    }

    /// Moves and resizes the window, unless it fills the display.
    fn set_bounds(&mut self, bounds: Rect) -> Result<(), String> {
        if self.window.is_maximized() || self.window.fullscreen_state() != FullscreenType::Off {
            return Ok(());
        }
        self.window.set_position(
            WindowPos::Positioned(bounds.left()),
            WindowPos::Positioned(bounds.top()),
        );
        self.window
            .set_size(bounds.width(), bounds.height())
            .map_err(|error| error.to_string())
    }

    /// Widens the window as far as the display allows, unless it fills that already.
    pub fn widen(&mut self, factor: f64) -> Result<(), String> {
        let room = self
            .window
            .subsystem()
            .display_usable_bounds(self.window.display_index()?)?;
        let mut bounds = self.bounds();
        let wanted = (f64::from(bounds.width()) * factor) as u32;
        bounds.set_width(wanted.min(room.width()).max(bounds.width()));
        bounds.set_right(bounds.right().min(room.right()));
        self.set_bounds(bounds)
    }

    pub fn copy(&self, text: &str) -> Result<(), String> {
        self.window
            .subsystem()
            .clipboard()
            .set_clipboard_text(&text.replace('\0', " "))
    }

    pub fn clipboard(&self) -> Result<String, String> {
        clipboard::text(self.window.subsystem())
    }
}

/// Converts a position of the mouse from the window's units, which on a scaled display are larger
/// than pixels.
fn in_pixels(position: i32, units: u32, pixels: usize) -> usize {
    position.max(0) as usize * pixels / units.max(1) as usize
}

fn rectangle(area: Area) -> Rect {
    Rect::new(
        area.left as i32,
        area.top as i32,
        area.width as u32,
        area.height as u32,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_on_a_display_scaled_to_200_percent_lands_on_its_pixel() {
        assert_eq!(
            [-3, 0, 250, 799].map(|position| in_pixels(position, 800, 1600)),
            [0, 0, 500, 1598]
        );
    }
}
