//! Offering back the work of an earlier session.

use retrologo_storage::Recovery;

use super::Ui;
use crate::window::action::{Action, Page};
use crate::window::active_machine::ActiveMachine;
use crate::window::page_content::{PageContent, Row};

/// This number of lines of the work that is on offer is shown.
const GLIMPSE_LINES: usize = 8;

impl Ui {
    pub(super) fn offer_work(&mut self, is_wanted: bool) {
        let find = if is_wanted {
            Recovery::offer_even_declined
        } else {
            Recovery::offer
        };
        let recovery = self
            .active
            .as_ref()
            .and_then(|active| active.recovery.as_ref());
        self.offer = recovery.and_then(find);
        for notice in recovery
            .iter()
            .flat_map(|recovery| recovery.notices_of_unreadable(is_wanted))
        {
            self.notices.add(&self.texts.of_notice(&notice));
        }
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
        Some(Page::Fixed(Box::new(PageContent {
            title: self.texts.get("recovery.title"),
            text: self.texts.get("recovery.text"),
            is_unasked: true,
            rows: answers
                .into_iter()
                .chain([Row::default()])
                .chain(glimpse)
                .collect(),
            ..PageContent::default()
        })))
    }

    pub(super) fn recover(&mut self, is_wanted: bool) {
        let Some(ActiveMachine {
            computer,
            recovery: Some(recovery),
            ..
        }) = &mut self.active
        else {
            return;
        };
        match self.offer.take() {
            Some(offer) if is_wanted => {
                recovery.restore(offer, &mut computer.session, self.launch.options.memory);
            }
            Some(offer) => recovery.decline(offer),
            None => {}
        }
    }
}
