//! Offering back the work of an earlier session.

use super::Desk;
use crate::recovery::Recovery;
use crate::window::action::{Action, Page};
use crate::window::seat::Seat;
use crate::window::sheet::{Row, Sheet};

/// So many lines of the work that is on offer are shown.
const GLIMPSE_LINES: usize = 8;

impl Desk {
    pub(super) fn offer_work(&mut self, is_wanted: bool) {
        let find = if is_wanted {
            Recovery::offer_even_declined
        } else {
            Recovery::offer
        };
        self.offer = self
            .seat
            .as_ref()
            .and_then(|seat| find(seat.recovery.as_ref()?));
        if is_wanted {
            self.recover(true);
        } else if let Some(question) = self.recovery_question() {
            self.open(question);
        }
    }

    pub(super) fn recovery_question(&self) -> Option<Page> {
        let work = self.offer.as_ref()?.work();
        let lines = work
            .editor
            .iter()
            .chain([&work.workspace])
            .flat_map(|text| text.lines());
        let glimpse = lines
            .filter(|line| !line.trim().is_empty())
            .take(GLIMPSE_LINES)
            .map(Row::plain);
        let answers = [
            ("restore", Action::Recover(true)),
            ("later", Action::Back),
            ("discard", Action::Recover(false)),
        ];
        let answers =
            answers.map(|(id, action)| Row::new(self.texts.get(&format!("recovery.{id}")), action));
        Some(Page::Fixed(Box::new(Sheet {
            title: self.texts.get("recovery.title"),
            text: self.texts.get("recovery.text"),
            gives_way: true,
            rows: answers
                .into_iter()
                .chain([Row::default()])
                .chain(glimpse)
                .collect(),
            ..Sheet::default()
        })))
    }

    pub(super) fn recover(&mut self, is_wanted: bool) {
        let Some(Seat {
            computer,
            recovery: Some(recovery),
            ..
        }) = &mut self.seat
        else {
            return;
        };
        match self.offer.take() {
            Some(offer) if is_wanted => recovery.accept(offer, &mut computer.session),
            Some(offer) => recovery.decline(offer),
            None => {}
        }
    }
}
