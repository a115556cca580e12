//! The screen as a picture and as text.

use retrologo_hardware::Picture;
use retrologo_session::Session;

/// Returns the whole screen as it is shown.
pub fn screen(session: &Session) -> Picture {
    let mut picture = Picture::default();
    session.render(&mut picture);
    picture
}

/// Returns the text on the screen, with one line for each row.
pub fn screen_text(session: &Session) -> String {
    let rows = session.screen_text();
    rows.into_iter().map(|row| row + "\n").collect()
}
