//! Statements, and the blocks that they open and close.

use super::keywords::Verb;
use retrologo_vm::{Message, Op};

use super::compiler::{Block, Compiler};
use super::expression::Sort;
use super::mistake::Mistake;
use super::words::split_first_word;

impl Compiler<'_> {
    pub(super) fn statement(&mut self, source: &str) -> Result<(), Mistake> {
        let words = &self.language.words;
        let text = source.to_lowercase();
        let (first, rest) = split_first_word(&text);
        let inputs: Vec<&str> = rest.split_whitespace().collect();
        if let Some(verb) = words.verb(first) {
            return self.built_in(verb, &inputs, split_first_word(source).1);
        }
        if let Some((name, value)) = split_assignment(&text) {
            return self.assignment(name, value);
        }
        let name = words.name(first);
        if let Some(&parameters) = self.names.procedures.get(&name)
            && words.command(first).is_none()
        {
            return self.call(name, parameters, &inputs);
        }
        if rest.contains(":=") {
            Err(Mistake::about(Message::TooManyNames, spare_name(rest)))
        } else {
            Err(Mistake::about(Message::UnknownWord, first))
        }
    }

    /// Compiles a statement that starts with a verb. `written` is what follows the verb, with its
    /// capitals.
    fn built_in(&mut self, verb: Verb, inputs: &[&str], written: &str) -> Result<(), Mistake> {
        match verb {
            Verb::Forward
            | Verb::Back
            | Verb::SetX
            | Verb::SetY
            | Verb::Left
            | Verb::Right
            | Verb::SetHeading => self.command_with_one_input(verb, inputs, &followed_id(verb)),
            Verb::Print => self.command_with_one_input(verb, inputs, "announce"),
            Verb::SetXy => {
                self.command_with_two_inputs(verb, inputs, Message::SetxyInputs, "move-to")
            }
            Verb::WritePort => {
                self.command_with_two_inputs(verb, inputs, Message::PortInputs, "write-port")
            }
            Verb::PenDown | Verb::PenErase | Verb::PenUp => {
                self.command_without_inputs(verb, inputs, verb.id())
            }
            Verb::Home => self.command_without_inputs(verb, inputs, &followed_id(verb)),
            Verb::Clean => self.command_without_inputs(verb, inputs, "clean-picture"),
            Verb::ClearScreen => self.command_without_inputs(verb, inputs, "restart-picture"),
            Verb::ShowArrow => self.command_without_inputs(verb, inputs, "show-arrow"),
            Verb::HideArrow => self.command_without_inputs(verb, inputs, "remove-arrow"),
            Verb::Stop => {
                no_inputs(inputs)?;
                self.verb_step(verb, "", 0);
                self.leave();
                Ok(())
            }
            Verb::Where => self.read_into_variables(
                verb,
                inputs,
                &["whole-xcor", "whole-ycor", "whole-heading"],
            ),
            Verb::ReadNumber => self.read_into_variables(verb, inputs, &["read-number"]),
            Verb::ReadKey => self.read_into_variables(verb, inputs, &["read-key"]),
            Verb::PollKey => self.read_into_variables(verb, inputs, &["poll-key"]),
            Verb::If | Verb::Repeat => self.open_block(verb, inputs),
            Verb::Else | Verb::EndIf | Verb::EndRepeat => {
                self.close_block(verb)?;
                no_inputs(inputs)
            }
            Verb::Say if self.chunk.procedure.is_some() => {
                self.text(written);
                self.verb_step(verb, written, 0);
                self.command("announce", 1);
                Ok(())
            }
            Verb::Say | Verb::Begin | Verb::End => Err(Mistake::new(Message::NotAtTopLevel)),
        }
    }

    fn verb_command(&mut self, verb: Verb, inputs: u32, id: &str) {
        self.verb_step(verb, "", inputs);
        self.command(id, inputs);
    }

    fn command_without_inputs(
        &mut self,
        verb: Verb,
        inputs: &[&str],
        id: &str,
    ) -> Result<(), Mistake> {
        no_inputs(inputs)?;
        self.verb_command(verb, 0, id);
        Ok(())
    }

    fn command_with_one_input(
        &mut self,
        verb: Verb,
        inputs: &[&str],
        id: &str,
    ) -> Result<(), Mistake> {
        self.one_input(inputs)?;
        self.verb_command(verb, 1, id);
        Ok(())
    }

    fn command_with_two_inputs(
        &mut self,
        verb: Verb,
        inputs: &[&str],
        refusal: Message,
        id: &str,
    ) -> Result<(), Mistake> {
        self.counted_inputs(inputs, 2, refusal)?;
        self.verb_command(verb, 2, id);
        Ok(())
    }

    fn one_input(&mut self, inputs: &[&str]) -> Result<Sort, Mistake> {
        let sort = self.expression(inputs.first().copied().unwrap_or_default())?;
        nothing_after(inputs, 1, Message::ExtraExpression)?;
        Ok(sort)
    }

    fn counted_inputs(
        &mut self,
        inputs: &[&str],
        count: usize,
        refusal: Message,
    ) -> Result<(), Mistake> {
        if inputs.len() != count {
            return Err(Mistake::new(refusal));
        }
        for input in inputs {
            self.expression(input)?;
        }
        Ok(())
    }

    /// Compiles a statement that sets one variable to the result of each primitive.
    fn read_into_variables(
        &mut self,
        verb: Verb,
        inputs: &[&str],
        primitives: &[&str],
    ) -> Result<(), Mistake> {
        let mut targets = Vec::new();
        for index in 0..primitives.len() {
            let Some(name) = inputs.get(index) else {
                return Err(Mistake::new(Message::OperandMissing));
            };
            targets.push(self.target(name)?);
        }
        nothing_after(inputs, primitives.len(), Message::TooManyNames)?;
        self.verb_step(verb, &inputs.join(" "), 0);
        if verb == Verb::ReadNumber {
            self.text(&self.language.words.name(inputs[0]));
            self.command("show-question", 1);
        }
        for (id, target) in primitives.iter().zip(targets) {
            self.operation(id, 0);
            self.emit(Op::Store(target));
        }
        Ok(())
    }

    fn assignment(&mut self, name: &str, value: &str) -> Result<(), Mistake> {
        let target = self.target(name)?;
        self.one_input(&value.split_whitespace().collect::<Vec<_>>())?;
        self.step(format!("{name} :="), 1);
        self.emit(Op::Store(target));
        Ok(())
    }

    fn call(&mut self, name: String, parameters: usize, inputs: &[&str]) -> Result<(), Mistake> {
        if let Some(blocking_mistake) = self.blocking_mistake {
            return Err(blocking_mistake.clone());
        }
        self.counted_inputs(inputs, parameters, Message::WrongInputCount)?;
        let call = Op::Call {
            name: self.symbol(&name),
            inputs: parameters as u32,
        };
        self.step(name, parameters as u32);
        self.emit(call);
        self.emit(Op::Pop);
        Ok(())
    }

    fn open_block(&mut self, verb: Verb, inputs: &[&str]) -> Result<(), Mistake> {
        let sort = self.one_input(inputs)?;
        self.verb_step(verb, "", 1);
        if verb == Verb::If && sort != Sort::Truth {
            // Testing twice turns every number but 0 into 1.
            self.test_for_zero();
            self.test_for_zero();
        }
        // The block's end puts the right jump here.
        let jump = self.emit(Op::Pop);
        self.blocks.push(if verb == Verb::If {
            Block::If(jump)
        } else {
            Block::Repeat(jump)
        });
        Ok(())
    }

    fn close_block(&mut self, verb: Verb) -> Result<(), Mistake> {
        let here = self.chunk.end();
        match (verb, self.blocks.pop()) {
            (Verb::EndRepeat, Some(Block::Repeat(jump))) => {
                self.chunk.patch(jump, Op::Jump(here));
                self.emit(Op::Again(jump + 1));
            }
            (Verb::EndRepeat, Some(_)) => return Err(Mistake::new(Message::IfEndExpected)),
            (Verb::EndRepeat, None) => return Err(Mistake::new(Message::StrayLoopEnd)),
            (Verb::Else, Some(Block::If(jump))) => {
                self.chunk.patch(jump, Op::JumpUnless(here + 1));
                let jump = self.emit(Op::Pop);
                self.blocks.push(Block::Else(jump));
            }
            (Verb::Else, Some(Block::Else(_))) => return Err(Mistake::new(Message::SecondElse)),
            (_, Some(Block::If(jump))) => self.chunk.patch(jump, Op::JumpUnless(here)),
            (_, Some(Block::Else(jump))) => self.chunk.patch(jump, Op::Jump(here)),
            (_, Some(Block::Repeat(_))) => return Err(Mistake::new(Message::LoopEndExpected)),
            (_, None) => return Err(Mistake::new(Message::StrayElse)),
        }
        Ok(())
    }
}

/// Returns the two sides of the first `=` or `:=`, if what stands before it is one word.
fn split_assignment(text: &str) -> Option<(&str, &str)> {
    let (before, value) = text.split_once('=')?;
    let name = before.strip_suffix(':').unwrap_or(before).trim_end();
    (!name.is_empty() && !name.contains(' ')).then_some((name, value))
}

/// Returns the word at the start of a text, without an assignment that touches it.
fn spare_name(rest: &str) -> &str {
    let word = split_first_word(rest).0;
    word.split(":=")
        .find(|part| !part.is_empty())
        .unwrap_or(word)
}

/// Returns the id of the primitive that moves or turns as a verb says, and keeps the picture up to
/// date.
fn followed_id(verb: Verb) -> String {
    format!("followed-{}", verb.id())
}

fn no_inputs(inputs: &[&str]) -> Result<(), Mistake> {
    nothing_after(inputs, 0, Message::NoExpressionExpected)
}

fn nothing_after(inputs: &[&str], count: usize, refusal: Message) -> Result<(), Mistake> {
    if inputs.len() > count {
        Err(Mistake::about(refusal, inputs[count..].join(" ")))
    } else {
        Ok(())
    }
}
