//! What a host takes from a machine: text, pictures and sound.

use retrologo_hardware::{Drawing, Picture, Rgb, Stroke};

use super::Session;

/// A note that is held for ever is cut off after this number of frames.
const LONGEST_LAST_NOTE_FRAMES: u32 = 3600;

impl Session {
    /// Returns what has been printed since the last call, as logical lines without banner, prompts
    /// or echo. It piles up until it is taken.
    pub fn take_output(&mut self) -> String {
        std::mem::take(&mut self.engine.console_mut().transcript)
    }

    /// Returns the number of errors that the machine has reported.
    pub fn errors(&self) -> u64 {
        self.engine.console().errors
    }

    /// Makes each frame give its samples from now on, or stops that.
    pub fn set_sound(&mut self, is_on: bool) {
        self.samples = is_on.then(Vec::new);
    }

    /// Returns the last frame's sound, which is mono, at
    /// [`SAMPLE_RATE`](retrologo_hardware::sound::SAMPLE_RATE). It is empty unless
    /// [`Session::set_sound`] has asked for it.
    pub fn samples(&self) -> &[i16] {
        self.samples.as_deref().unwrap_or_default()
    }

    /// Returns the rest of the notes that are sounding, as they would end if the program stood still.
    pub fn remaining_samples(&self) -> Vec<i16> {
        let mut sound = self.engine.machine().sound().clone();
        let frames_left = (0..sound.voices()).map(|voice| sound.frames_left(voice));
        let longest = frames_left.max().unwrap_or(0);
        let mut samples = Vec::new();
        // One more frame holds the part of a note that is shorter than a frame.
        for _ in 0..=longest.min(LONGEST_LAST_NOTE_FRAMES) {
            sound.end_frame(self.frame_rate().recip(), Some(&mut samples));
        }
        samples
    }

    /// Returns a count that grows whenever the screen may have changed, so that a host need not
    /// render it again until then.
    pub fn revision(&self) -> u64 {
        self.engine.machine().revision()
    }

    /// Paints the whole screen as it is shown.
    pub fn render(&self, picture: &mut Picture) {
        self.engine.machine().render(picture);
    }

    /// Returns the turtles' drawing alone, without text, turtles or border.
    pub fn drawing(&self) -> Drawing {
        self.engine.machine().drawing()
    }

    /// Returns the palette's colour for the background that the program has chosen.
    pub fn background(&self) -> Rgb {
        let machine = self.engine.machine();
        machine.spec().colours.palette[usize::from(machine.colours().background())].0
    }

    /// Starts to record the drawing for [`Session::strokes`]. Call it while the drawing is empty.
    pub fn record_strokes(&mut self) {
        self.engine.machine_mut().record_strokes();
    }

    /// Returns the drawing as lines and triangles. There are none if they were not recorded, or
    /// cannot show it: after a fill, a stamp or a reversing pen, or when there are too many.
    pub fn strokes(&self) -> Option<Vec<Stroke>> {
        self.engine.machine().strokes()
    }

    /// Returns the text on the screen, a row at a time, without trailing spaces.
    pub fn screen_text(&self) -> Vec<String> {
        let glyphs = self.dialect().charset.glyphs();
        let mut rows = Vec::new();
        for codes in self.engine.machine().screen_text() {
            let row: String = codes
                .into_iter()
                .map(|code| glyphs[usize::from(code)])
                .collect();
            rows.push(row.trim_end().to_owned());
        }
        rows
    }

    /// Returns what stands before the cursor on its row: the prompt, or a program's question.
    pub fn text_before_cursor(&self) -> String {
        let grid = self.engine.machine().text();
        let charset = self.dialect().charset;
        let (cursor, row) = grid.cursor();
        let cells = (grid.text_columns().start..cursor).filter_map(|column| grid.cell(column, row));
        cells.map(|cell| charset.printed(cell.code)).collect()
    }

    /// Returns what is to be seen beside the screen: a plotter's paper or a floor turtle's trail,
    /// and the lamps and switches of the ports. There is nothing until one of them is used.
    pub fn side_picture(&self) -> Option<Picture> {
        self.engine.runtime().peripherals().picture()
    }

    /// Returns a count that grows whenever [`Session::side_picture`] may have changed.
    pub fn side_revision(&self) -> u64 {
        self.engine.runtime().peripherals().revision()
    }

    /// Returns the names and contents of files that hold what was drawn on paper, as SVG and HP-GL.
    pub fn attachments(&self) -> Vec<(String, Vec<u8>)> {
        self.engine.runtime().peripherals().files()
    }
}
