//! The commands about procedures, the picture and the peripherals.

use retrologo_hardware::Pen;
use retrologo_hardware::peripherals::DrawingDevice;
use retrologo_primitives::devices::panel::message;
use retrologo_primitives::devices::picture::{self, Clearing};
use retrologo_syntax::mikro::{Command, Counts, Mistake, Procedure, Verb};
use retrologo_vm::Message;

use super::dialogue::{Attempt, Halt, Question};
use super::disk::drive_mistake;
use super::editor::Editor;
use super::history::History;
use super::listing::{HelpPages, Listing, help_lines};
use super::{Mode, report};

const PROCEDURE: Question = Question::line(Message::AskProcedure);
const PRINTER: Question = Question::line(Message::AskPrinter);
const WHICH_END: Question = Question::key(Message::AskWhichEnd);

impl Attempt<'_> {
    pub(super) fn run(&mut self, command: Command) -> Result<Mode, Halt> {
        match command {
            Command::Teach => return Ok(self.edit_new_procedure()),
            Command::Edit => return self.edit(),
            Command::FromHistory => return self.make_from_history(),
            Command::List => {
                let lines = self.listing_lines()?;
                return Ok(Listing::open(self.runtime, lines));
            }
            Command::Headings => {
                let lines = self.headings()?;
                return Ok(Listing::open(self.runtime, lines));
            }
            Command::Directory => {
                let lines = self.directory()?;
                return Ok(Listing::open(self.runtime, lines));
            }
            Command::Help => return Ok(HelpPages::open(self.runtime)),
            Command::PrintList => {
                let lines = self.listing_lines()?;
                self.print(&lines)?;
            }
            Command::PrintDirectory => {
                let lines = self.directory()?;
                self.print(&lines)?;
            }
            Command::PrintHelp => self.print(&help_lines(self.runtime))?,
            Command::PrintPicture => self.print_picture()?,
            Command::Forget => self.forget()?,
            Command::Save => self.save()?,
            Command::Append => self.append()?,
            Command::Load => self.load_file_or_example()?,
            Command::EraseFile => self.erase_file()?,
            Command::Redraw => picture::redraw(self.runtime, self.drives),
            Command::Undo => self.state.history.undo(self.runtime)?,
            Command::Arrow => picture::switch_arrow(self.runtime),
            Command::Status => self.show_status(),
            Command::Memory => self.show_memory(),
            Command::Plotter => self.switch_device(DrawingDevice::Plotter)?,
            Command::FloorTurtle => self.switch_device(DrawingDevice::FloorTurtle)?,
            Command::Goodbye => self.runtime.switch_off(),
        }
        Ok(Mode::Prompt)
    }

    /// Loads a file, or the built-in example of its name if the disk has none.
    fn load_file_or_example(&mut self) -> Result<(), Halt> {
        let missing = match self.load() {
            Err(Halt::Error(mistake)) if mistake.message == Message::FileNotFound => mistake,
            outcome => return outcome,
        };
        let stem = self.last_answer().rsplit(':').next().unwrap_or_default();
        let name = format!("{stem}.{}", self.runtime.dialect.files.workspace_extension);
        let example = self.runtime.built_in_file(&name).ok_or(missing)?;
        let text = String::from_utf8_lossy(example);
        let lines: Vec<String> = text.lines().map(str::to_owned).collect();
        self.state.define(&lines);
        Ok(())
    }

    fn means_all(&self, word: &str) -> bool {
        self.state.program.words().spells("all", word)
    }

    fn all_procedures(&self) -> Result<Vec<Procedure>, Mistake> {
        let all = self.state.program.procedures();
        if all.is_empty() {
            Err(Mistake::new(Message::NoProcedures))
        } else {
            Ok(all.to_vec())
        }
    }

    fn procedure_named(&self, word: &str) -> Result<Procedure, Mistake> {
        let name = self.state.program.words().name(word);
        let found = self
            .state
            .program
            .procedures()
            .iter()
            .find(|procedure| procedure.name() == name);
        found
            .cloned()
            .ok_or_else(|| Mistake::about(Message::NoSuchProcedure, word))
    }

    /// Returns the procedures that the next input names.
    pub(super) fn chosen_procedures(&mut self) -> Result<Vec<Procedure>, Halt> {
        let word = self.input(PROCEDURE)?;
        Ok(if self.means_all(&word) {
            self.all_procedures()?
        } else {
            vec![self.procedure_named(&word)?]
        })
    }

    fn heading(&self, name: &str) -> String {
        format!(
            "{} {name}",
            self.state.program.words().spelling(Verb::Begin.id())
        )
    }

    fn edit_new_procedure(&mut self) -> Mode {
        let heading = self.heading("");
        let column = heading.chars().count();
        Mode::Editing(Editor::open(self.runtime, &[heading], column))
    }

    fn edit(&mut self) -> Result<Mode, Halt> {
        let word = self.input(PROCEDURE)?;
        if self.means_all(&word) {
            return Err(Mistake::new(Message::EditAll).into());
        }
        let procedure = self.procedure_named(&word)?;
        Ok(Mode::Editing(Editor::open(
            self.runtime,
            procedure.lines(),
            0,
        )))
    }

    fn make_from_history(&mut self) -> Result<Mode, Halt> {
        let name = self.input(PROCEDURE)?;
        let mut lines = self.state.history.statements();
        let room = self
            .runtime
            .dialect
            .statements
            .procedure_lines
            .saturating_sub(2);
        let surplus = lines.len().saturating_sub(room);
        if surplus > 0 {
            self.confirm(Message::TooLong)?;
            let end = self.answer(WHICH_END)?;
            let words = self.state.program.words();
            if words.spells("first", &end) {
                lines.truncate(room);
            } else if words.spells("last", &end) {
                lines.drain(..surplus);
            } else {
                return Err(self.ask_again(WHICH_END));
            }
        }
        lines.insert(0, self.heading(&name));
        let procedure = Procedure::new(&lines, self.state.program.words())
            .ok_or(Mistake::new(Message::BadHeading))?;
        if surplus > 0 {
            return Ok(Mode::Editing(Editor::open(
                self.runtime,
                procedure.lines(),
                0,
            )));
        }
        self.state.program.define(vec![procedure]);
        self.state.compile(self.runtime);
        Ok(Mode::Prompt)
    }

    fn listing_lines(&mut self) -> Result<Vec<String>, Halt> {
        let texts: Vec<Vec<String>> = self
            .chosen_procedures()?
            .iter()
            .map(|procedure| procedure.lines().to_vec())
            .collect();
        Ok(texts.join(&String::new()))
    }

    fn headings(&self) -> Result<Vec<String>, Halt> {
        Ok(self
            .all_procedures()?
            .iter()
            .map(|procedure| procedure.heading().to_owned())
            .collect())
    }

    fn forget(&mut self) -> Result<(), Halt> {
        let word = self.input(PROCEDURE)?;
        if !self.means_all(&word) {
            let procedure = self.procedure_named(&word)?;
            self.state
                .program
                .forget(&mut self.runtime.vm, procedure.name());
            return Ok(());
        }
        let forgotten = self.all_procedures();
        self.state.program.forget_all(&mut self.runtime.vm);
        self.state.history = History::default();
        picture::uncover(self.runtime);
        picture::clear(self.runtime, Clearing::Restart);
        // Everything is cleared even if there were no procedures, which is still an error.
        forgotten?;
        Ok(())
    }

    fn announce(&mut self, id: Message, fields: &[(&str, String)]) {
        let fields: Vec<_> = fields
            .iter()
            .map(|(field, text)| (*field, &text[..]))
            .collect();
        let text = message(self.runtime, id, &fields);
        report::announce(self.runtime, &[text]);
    }

    fn show_status(&mut self) {
        let [x, y, heading] = picture::whole_pose(self.runtime).map(|part| part.to_string());
        let pen = match self.runtime.machine.turtle(0).pen() {
            Pen::Down | Pen::Reverse => Verb::PenDown,
            Pen::Erase => Verb::PenErase,
            Pen::Up => Verb::PenUp,
        };
        let pen = self.state.program.words().spelling(pen.id()).to_owned();
        self.announce(
            Message::Status,
            &[("x", x), ("y", y), ("heading", heading), ("pen", pen)],
        );
    }

    fn show_memory(&mut self) {
        let Counts {
            procedures,
            lines,
            variables,
            numbers,
        } = self.state.program.counts();
        let counts = [
            ("procedures", procedures),
            ("lines", lines),
            ("names", variables),
            ("numbers", numbers),
        ];
        self.announce(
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
        if !self.state.has_chosen_printer {
            self.choose_socket(&self.runtime.dialect.peripherals.printers.clone())?;
            self.state.has_chosen_printer = true;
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
        for line in lines {
            self.runtime.console.transcribe_line(line);
        }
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

    fn switch_device(&mut self, drawer: DrawingDevice) -> Result<(), Halt> {
        if self.runtime.peripherals().connected() == Some(drawer) {
            self.runtime.peripherals_mut().disconnect();
            return Ok(());
        }
        let dialect = self.runtime.dialect.clone();
        let (question, files) = match drawer {
            DrawingDevice::Plotter => (Message::IsPlotterConnected, &dialect.peripherals.plotter),
            DrawingDevice::FloorTurtle => (
                Message::IsFloorTurtleConnected,
                &dialect.peripherals.floor_turtle,
            ),
        };
        self.confirm(question)?;
        let printers = files
            .printers
            .as_ref()
            .unwrap_or(&dialect.peripherals.printers);
        self.choose_socket(printers)?;
        let file = self.file(Message::AskDataFile, &files.extension)?;
        let is_named = |model: &String| model.eq_ignore_ascii_case(file.name.stem());
        // A data file for a model that the table does not list must be on the disk.
        if !files.models.iter().any(is_named) {
            self.read(&file)?;
        }
        self.runtime.connect(drawer);
        Ok(())
    }
}
