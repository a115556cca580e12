//! The commands about procedures, the picture and the peripherals.

use retrologo_dialect::peripherals::DeviceFiles;
use retrologo_hardware::Pen;
use retrologo_hardware::peripherals::Drawer;
use retrologo_primitives::devices::panel::message;
use retrologo_primitives::devices::picture::{self, Clearing};
use retrologo_syntax::mikro::{Command, Counts, Mistake, Procedure, Verb};
use retrologo_vm::Message;

use super::dialogue::{Errand, Halt, Question};
use super::disk::drive_mistake;
use super::editor::Editor;
use super::history::History;
use super::listing::{Listing, Pages, help_lines};
use super::{Mode, report};

const PROCEDURE: Question = Question::line(Message::AskProcedure);
const PRINTER: Question = Question::line(Message::AskPrinter);
const WHICH_END: Question = Question::key(Message::AskWhichEnd);

impl Errand<'_> {
    pub(super) fn run(&mut self, command: Command) -> Result<Mode, Halt> {
        match command {
            Command::Teach => return Ok(self.teach()),
            Command::Edit => return self.edit(),
            Command::FromHistory => return self.make_from_history(),
            Command::List => {
                return self
                    .listed()
                    .map(|lines| Listing::open(self.runtime, lines));
            }
            Command::Headings => {
                return self
                    .headings()
                    .map(|lines| Listing::open(self.runtime, lines));
            }
            Command::Directory => {
                return self
                    .directory()
                    .map(|lines| Listing::open(self.runtime, lines));
            }
            Command::Help => return Ok(Pages::open(self.runtime)),
            Command::PrintList => self.listed().and_then(|lines| self.print(&lines))?,
            Command::PrintDirectory => self.directory().and_then(|lines| self.print(&lines))?,
            Command::PrintHelp => self.print(&help_lines(self.runtime))?,
            Command::PrintPicture => self.print_picture()?,
            Command::Forget => self.forget()?,
            Command::Save => self.save()?,
            Command::Append => self.append()?,
            Command::Load => self.load()?,
            Command::EraseFile => self.erase_file()?,
            Command::Redraw => picture::redraw(self.runtime, self.drives),
            Command::Undo => self.desk.history.undo(self.runtime)?,
            Command::Arrow => picture::switch_arrow(self.runtime),
            Command::Status => self.status(),
            Command::Memory => self.memory(),
            Command::Plotter => self.switch_device(Drawer::Plotter)?,
            Command::FloorTurtle => self.switch_device(Drawer::FloorTurtle)?,
            Command::Goodbye => self.runtime.switch_off(),
        }
        Ok(Mode::Prompt)
    }

    fn means_all(&self, word: &str) -> bool {
        self.desk.program.words().spells("all", word)
    }

    fn all(&self) -> Result<Vec<Procedure>, Mistake> {
        let all = self.desk.program.procedures();
        if all.is_empty() {
            Err(Mistake::new(Message::NoProcedures))
        } else {
            Ok(all.to_vec())
        }
    }

    fn named(&self, word: &str) -> Result<Procedure, Mistake> {
        let name = self.desk.program.words().name(word);
        let found = self
            .desk
            .program
            .procedures()
            .iter()
            .find(|procedure| procedure.name() == name);
        found
            .cloned()
            .ok_or_else(|| Mistake::about(Message::NoSuchProcedure, word))
    }

    /// The procedures that the next input names.
    pub(super) fn chosen(&mut self) -> Result<Vec<Procedure>, Halt> {
        let word = self.input(PROCEDURE)?;
        Ok(if self.means_all(&word) {
            self.all()?
        } else {
            vec![self.named(&word)?]
        })
    }

    fn heading(&self, name: &str) -> String {
        format!(
            "{} {name}",
            self.desk.program.words().spelling(Verb::Begin.id())
        )
    }

    fn teach(&mut self) -> Mode {
        let heading = self.heading("");
        let column = heading.chars().count();
        Mode::Editing(Editor::open(self.runtime, &[heading], column))
    }

    fn edit(&mut self) -> Result<Mode, Halt> {
        let word = self.input(PROCEDURE)?;
        let procedure = if self.means_all(&word) {
            Err(Mistake::new(Message::EditAll))
        } else {
            self.named(&word)
        }?;
        Ok(Mode::Editing(Editor::open(
            self.runtime,
            procedure.lines(),
            0,
        )))
    }

    fn make_from_history(&mut self) -> Result<Mode, Halt> {
        let name = self.input(PROCEDURE)?;
        let mut lines = self.desk.history.statements();
        let room = self
            .runtime
            .dialect
            .statements
            .procedure_lines
            .saturating_sub(2);
        let surplus = lines.len().saturating_sub(room);
        if surplus > 0 {
            self.confirm(Message::TooLong)?;
            let (end, words) = (self.answer(WHICH_END)?, self.desk.program.words());
            match ["first", "last"].map(|id| words.spells(id, &end)) {
                [true, _] => lines.truncate(room),
                [_, true] => drop(lines.drain(..surplus)),
                _ => return Err(self.ask_again(WHICH_END)),
            }
        }
        lines.insert(0, self.heading(&name));
        let procedure = Procedure::new(&lines, self.desk.program.words())
            .ok_or(Mistake::new(Message::BadHeading))?;
        if surplus > 0 {
            return Ok(Mode::Editing(Editor::open(
                self.runtime,
                procedure.lines(),
                0,
            )));
        }
        self.desk.program.define(vec![procedure]);
        self.desk.compile(self.runtime);
        Ok(Mode::Prompt)
    }

    fn listed(&mut self) -> Result<Vec<String>, Halt> {
        let texts: Vec<Vec<String>> = self
            .chosen()?
            .iter()
            .map(|procedure| procedure.lines().to_vec())
            .collect();
        Ok(texts.join(&String::new()))
    }

    fn headings(&self) -> Result<Vec<String>, Halt> {
        Ok(self
            .all()?
            .iter()
            .map(|procedure| procedure.heading().to_owned())
            .collect())
    }

    fn forget(&mut self) -> Result<(), Halt> {
        let word = self.input(PROCEDURE)?;
        if !self.means_all(&word) {
            let procedure = self.named(&word)?;
            self.desk
                .program
                .forget(&mut self.runtime.vm, procedure.name());
            return Ok(());
        }
        let forgotten = self.all();
        self.desk.program.forget_all(&mut self.runtime.vm);
        self.desk.history = History::default();
        picture::uncover(self.runtime);
        picture::clear(self.runtime, Clearing::Restart);
        Ok(forgotten.map(drop)?)
    }

    fn tell(&mut self, id: Message, fields: &[(&str, String)]) {
        let fields: Vec<_> = fields
            .iter()
            .map(|(field, text)| (*field, &text[..]))
            .collect();
        let text = message(self.runtime, id, &fields);
        report::tell(self.runtime, &[text]);
    }

    fn status(&mut self) {
        let [x, y, heading] = picture::whole_pose(self.runtime).map(|part| part.to_string());
        let pen = match self.runtime.machine.turtle(0).pen() {
            Pen::Down | Pen::Reverse => Verb::PenDown,
            Pen::Erase => Verb::PenErase,
            Pen::Up => Verb::PenUp,
        };
        let pen = self.desk.program.words().spelling(pen.id()).to_owned();
        self.tell(
            Message::Status,
            &[("x", x), ("y", y), ("heading", heading), ("pen", pen)],
        );
    }

    fn memory(&mut self) {
        let Counts {
            procedures,
            lines,
            variables,
            numbers,
        } = self.desk.program.counts();
        let counts = [
            ("procedures", procedures),
            ("lines", lines),
            ("names", variables),
            ("numbers", numbers),
        ];
        self.tell(
            Message::Memory,
            &counts.map(|(field, count)| (field, count.to_string())),
        );
    }

    /// Asks until the answer is one of some printers' numbers, or empty for the usual one.
    fn choose_socket(&mut self, numbers: &[u8]) -> Result<(), Halt> {
        let answer = self.answer(PRINTER)?;
        let is_valid =
            answer.is_empty() || answer.parse().is_ok_and(|number| numbers.contains(&number));
        if is_valid {
            Ok(())
        } else {
            Err(self.ask_again(PRINTER))
        }
    }

    fn choose_printer(&mut self) -> Result<(), Halt> {
        if !self.desk.has_chosen_printer {
            self.choose_socket(&self.runtime.dialect.peripherals.printers.clone())?;
            self.desk.has_chosen_printer = true;
        }
        Ok(())
    }

    fn print(&mut self, lines: &[String]) -> Result<(), Halt> {
        self.choose_printer()?;
        let text: String = lines
            .iter()
            .flat_map(|line| [line.as_str(), "\n"])
            .collect();
        self.drives
            .print_text(&text)
            .map_err(|error| drive_mistake(self.drives, error))?;
        lines
            .iter()
            .for_each(|line| self.runtime.console.transcribe_line(line));
        Ok(())
    }

    fn print_picture(&mut self) -> Result<(), Halt> {
        self.choose_printer()?;
        let picture = picture::printed(self.runtime);
        Ok(self
            .drives
            .print_picture(&picture)
            .map_err(|error| drive_mistake(self.drives, error))?)
    }

    fn switch_device(&mut self, drawer: Drawer) -> Result<(), Halt> {
        if self.runtime.peripherals().connected() == Some(drawer) {
            self.runtime.peripherals_mut().disconnect();
            return Ok(());
        }
        let dialect = self.runtime.dialect.clone();
        let (
            question,
            DeviceFiles {
                printers,
                models,
                extension,
            },
        ) = match drawer {
            Drawer::Plotter => (Message::IsPlotterConnected, &dialect.peripherals.plotter),
            Drawer::FloorTurtle => (
                Message::IsFloorTurtleConnected,
                &dialect.peripherals.floor_turtle,
            ),
        };
        self.confirm(question)?;
        self.choose_socket(printers.as_ref().unwrap_or(&dialect.peripherals.printers))?;
        let file = self.file(Message::AskDataFile, extension)?;
        if !models
            .iter()
            .any(|model| model.eq_ignore_ascii_case(file.name.stem()))
        {
            self.read(&file)?;
        }
        self.runtime.connect(drawer);
        Ok(())
    }
}
