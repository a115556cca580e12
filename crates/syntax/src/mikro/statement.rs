//! Statements, and the blocks that they open and close.

use super::keywords::Verb;
use retrologo_vm::{Message, Op, Symbol};

use super::Mistake;
use super::compiler::Compiler;
use super::words::split_first_word;

/// An open block, with the jump that is to lead past its statements.
#[derive(Clone, Copy, Debug)]
pub(super) enum Block {
    If(u32),
    Else(u32),
    Repeat(u32),
}

impl Compiler<'_> {
    pub(super) fn statement(&mut self, source: &str) -> Result<(), Mistake> {
        let words = &self.language.words;
        let text = source.to_lowercase();
        let (first, rest) = split_first_word(&text);
        let inputs: Vec<&str> = rest.split_whitespace().collect();
        let parameters = self
            .names
            .procedures
            .get(&words.name(first))
            .filter(|_| words.command(first).is_none());
        match (
            words.verb(first),
            split_assignment(&text),
            parameters.copied(),
        ) {
            (Some(verb), ..) => self.built_in(verb, &inputs, split_first_word(source).1),
            (_, Some((name, value)), _) => self.assignment(name, value),
            (.., Some(parameters)) => self.call(words.name(first), parameters, &inputs),
            _ if rest.contains(":=") => {
                Err(Mistake::about(Message::TooManyNames, spare_name(rest)))
            }
            _ => Err(Mistake::about(Message::UnknownWord, first)),
        }
    }

    /// `written` is what follows the verb, with its capitals.
    fn built_in(&mut self, verb: Verb, inputs: &[&str], written: &str) -> Result<(), Mistake> {
        match verb {
            Verb::Forward
            | Verb::Back
            | Verb::SetX
            | Verb::SetY
            | Verb::Left
            | Verb::Right
            | Verb::SetHeading => self.with_one(verb, inputs, &followed(verb)),
            Verb::Print => self.with_one(verb, inputs, "announce"),
            Verb::SetXy => self.with_two(verb, inputs, Message::SetxyInputs, "move-to"),
            Verb::WritePort => self.with_two(verb, inputs, Message::PortInputs, "write-port"),
            Verb::PenDown | Verb::PenErase | Verb::PenUp => self.with_none(verb, inputs, verb.id()),
            Verb::Home => self.with_none(verb, inputs, &followed(verb)),
            Verb::Clean => self.with_none(verb, inputs, "clean-picture"),
            Verb::ClearScreen => self.with_none(verb, inputs, "restart-picture"),
            Verb::ShowArrow => self.with_none(verb, inputs, "show-arrow"),
            Verb::HideArrow => self.with_none(verb, inputs, "remove-arrow"),
            Verb::Stop => no_inputs(inputs).map(|()| {
                self.verb_step(verb, "", 0);
                self.leave();
            }),
            Verb::Where => {
                self.reading(verb, inputs, &["whole-xcor", "whole-ycor", "whole-heading"])
            }
            Verb::ReadNumber => self.reading(verb, inputs, &["read-number"]),
            Verb::ReadKey => self.reading(verb, inputs, &["read-key"]),
            Verb::PollKey => self.reading(verb, inputs, &["poll-key"]),
            Verb::If | Verb::Repeat => self.open_block(verb, inputs),
            Verb::Else | Verb::EndIf | Verb::EndRepeat => {
                self.close_block(verb).and_then(|()| no_inputs(inputs))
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

    fn with_none(&mut self, verb: Verb, inputs: &[&str], id: &str) -> Result<(), Mistake> {
        no_inputs(inputs).map(|()| self.verb_command(verb, 0, id))
    }

    fn with_one(&mut self, verb: Verb, inputs: &[&str], id: &str) -> Result<(), Mistake> {
        self.one_input(inputs)
            .map(|_| self.verb_command(verb, 1, id))
    }

    fn with_two(
        &mut self,
        verb: Verb,
        inputs: &[&str],
        refusal: Message,
        id: &str,
    ) -> Result<(), Mistake> {
        self.counted_inputs(inputs, 2, refusal)
            .map(|()| self.verb_command(verb, 2, id))
    }

    fn one_input(&mut self, inputs: &[&str]) -> Result<bool, Mistake> {
        let is_truth = self.expression(inputs.first().copied().unwrap_or_default())?;
        nothing_after(inputs, 1, Message::ExtraExpression).map(|()| is_truth)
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
        inputs
            .iter()
            .try_for_each(|input| self.expression(input).map(drop))
    }

    /// Sets a variable to what each primitive gives.
    fn reading(&mut self, verb: Verb, inputs: &[&str], primitives: &[&str]) -> Result<(), Mistake> {
        let target = |index: usize| {
            self.target(
                inputs
                    .get(index)
                    .copied()
                    .ok_or(Mistake::new(Message::OperandMissing))?,
            )
        };
        let targets = (0..primitives.len())
            .map(target)
            .collect::<Result<Vec<Symbol>, Mistake>>()?;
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
        if let Some(obstacle) = self.obstacle {
            return Err(obstacle.clone());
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
        let is_truth = self.one_input(inputs)?;
        self.verb_step(verb, "", 1);
        if verb == Verb::If && !is_truth {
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

/// The two sides of the first `=` or `:=`, if what stands before it is one word.
fn split_assignment(text: &str) -> Option<(&str, &str)> {
    let (before, value) = text.split_once('=')?;
    let name = before.strip_suffix(':').unwrap_or(before).trim_end();
    (!name.is_empty() && !name.contains(' ')).then_some((name, value))
}

/// The word at the start of a text, without an assignment that touches it.
fn spare_name(rest: &str) -> &str {
    let word = split_first_word(rest).0;
    word.split(":=")
        .find(|part| !part.is_empty())
        .unwrap_or(word)
}

/// The id of the primitive that moves or turns as a verb says, and keeps the picture up to date.
fn followed(verb: Verb) -> String {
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
