//! Definitions, blocks and instructions.

use crate::SyntaxTables;
use retrologo_vm::{CodeId, Message, Op, PrimitiveId, Value, Vm};

use super::emitter::{Emitter, OpenJump};
use super::expression::{self, Sort};
use super::lexer::{Kind, Lexer, Token};
use super::mistake::Mistake;
use super::program::{Library, Program};

/// A colour is given as its red, green and blue parts.
const COLOUR_PARTS: u32 = 3;

/// Compiles a program into a VM. Returns it with the chunk of its main block, which must be entered
/// before the VM runs again. The lines of `source` end in `\n`.
pub fn compile(
    source: &str,
    tables: &dyn SyntaxTables,
    library: &Library,
    vm: &mut Vm,
) -> Result<(Program, CodeId), Mistake> {
    let mut compiler = Compiler {
        tokens: Lexer::new(source, tables),
        library,
        program: Program::default(),
    };
    while compiler.tokens.accept(Kind::Def)? {
        compiler.definition(vm)?;
    }
    compiler.require_at_outer_level(Kind::Begin)?;
    let main = compiler.body(
        Emitter::new(vm, None),
        &[Op::Constant(Value::NOTHING), Op::Finish],
    )?;
    compiler.require_at_outer_level(Kind::EndOfFile)?;
    Ok((compiler.program, main))
}

/// A block whose `END` has not been read yet.
#[derive(Clone, Copy, Debug)]
enum Block {
    Plain,
    /// The first branch of a conditional, with the jump that a false test takes.
    Then(OpenJump),
    /// The second branch of a conditional, with the jump over it.
    Else(OpenJump),
    /// A loop is entered at its end, where the passes are counted.
    Repeat {
        entry: OpenJump,
        start: u32,
    },
}

struct Compiler<'a> {
    tokens: Lexer<'a>,
    library: &'a Library,
    program: Program,
}

impl Compiler<'_> {
    /// Checks the kind of the next token, outside all blocks, without taking it.
    fn require_at_outer_level(&mut self, kind: Kind) -> Result<(), Mistake> {
        let token = self.tokens.peek()?;
        if token.kind == kind {
            Ok(())
        } else {
            Err(token.mistake(Message::NoMainBlock))
        }
    }

    fn definition(&mut self, vm: &mut Vm) -> Result<(), Mistake> {
        let name = vm.intern(self.tokens.expect(Kind::Name)?.text.as_bytes());
        let mut code = Emitter::new(vm, Some(name));
        let count = self.list(|compiler| {
            code.add_parameter(compiler.tokens.expect(Kind::Name)?.text);
            Ok(())
        })?;
        let body = self.body(code, &[Op::Stop])?;
        vm.set_body(name, body);
        self.program.parameter_counts.insert(name, count as usize);
        Ok(())
    }

    /// Reads items between parentheses and commas, and counts them.
    fn list(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), Mistake>,
    ) -> Result<u32, Mistake> {
        self.tokens.expect(Kind::Open)?;
        let mut count = 0;
        while !self.tokens.accept(Kind::Close)? {
            if count > 0 {
                self.tokens.expect(Kind::Comma)?;
            }
            item(self)?;
            count += 1;
        }
        Ok(count)
    }

    /// Compiles a block with all that it holds, and ends the chunk.
    fn body(&mut self, mut code: Emitter<'_>, ending: &[Op]) -> Result<CodeId, Mistake> {
        code.mark(self.tokens.expect(Kind::Begin)?.at);
        let mut open = vec![Block::Plain];
        while !open.is_empty() {
            let token = self.tokens.take()?;
            if token.kind == Kind::Begin {
                open.push(Block::Plain);
                continue;
            }
            let following = if token.kind == Kind::End {
                let ended = open.pop().unwrap_or(Block::Plain);
                self.close(&mut code, ended)?
            } else {
                self.instruction(&mut code, token)?
            };
            if let Some(block) = following {
                self.tokens.expect(Kind::Begin)?;
                open.push(block);
            }
        }
        for &op in ending {
            code.emit(op);
        }
        let (chunk, columns) = code.finish();
        self.program.columns.insert(chunk, columns);
        Ok(chunk)
    }

    /// Ends a block. Returns the block that must follow it, if there is one.
    fn close(&mut self, code: &mut Emitter<'_>, block: Block) -> Result<Option<Block>, Mistake> {
        match block {
            Block::Plain => {}
            Block::Then(unless) => {
                self.tokens.expect(Kind::Else)?;
                return Ok(Some(Block::Else(code.start_else(unless))));
            }
            Block::Else(past) => code.end_jump(past),
            Block::Repeat { entry, start } => {
                code.end_jump(entry);
                code.emit(Op::Again(start));
            }
        }
        Ok(None)
    }

    /// Compiles an instruction up to its block, and returns that block if it has one.
    fn instruction(
        &mut self,
        code: &mut Emitter<'_>,
        first: Token<'_>,
    ) -> Result<Option<Block>, Mistake> {
        let library = self.library;
        code.start_instruction(first.at);
        match first.kind {
            Kind::Move => self.motion(code, library.draw)?,
            Kind::Jump => self.motion(code, library.jump)?,
            Kind::Rotate => self.motion(code, library.rotate)?,
            Kind::Color => self.colour(code, first)?,
            Kind::Fill => code.command(library.start_fill, 0),
            Kind::NoFill => code.command(library.end_fill, 0),
            Kind::Call => self.call(code)?,
            Kind::If => return self.condition(code).map(Some),
            Kind::Repeat => return self.repeat(code).map(Some),
            Kind::Def => return Err(first.mistake(Message::DefInBlock)),
            _ => return Err(first.unexpected()),
        }
        Ok(None)
    }

    fn number(&mut self, code: &mut Emitter<'_>) -> Result<(), Mistake> {
        expression::read(&mut self.tokens, code, self.library, Sort::Number)
    }

    fn motion(&mut self, code: &mut Emitter<'_>, primitive: PrimitiveId) -> Result<(), Mistake> {
        self.number(code)?;
        code.command(primitive, 1);
        Ok(())
    }

    fn colour(&mut self, code: &mut Emitter<'_>, keyword: Token<'_>) -> Result<(), Mistake> {
        let given = self.list(|compiler| compiler.number(code))?;
        if given != COLOUR_PARTS {
            let mistake = keyword
                .mistake(Message::ColourInputs)
                .naming(Message::ColourInputsDetail, keyword.text);
            return Err(mistake.counting(COLOUR_PARTS as usize, given));
        }
        code.command(self.library.colour, given);
        Ok(())
    }

    /// Compiles a call. It is never a tail call, so an endless recursion always runs out of room.
    fn call(&mut self, code: &mut Emitter<'_>) -> Result<(), Mistake> {
        let callee = self.tokens.expect(Kind::Name)?;
        let name = code.vm.intern(callee.text.as_bytes());
        code.mark(callee.at);
        let inputs = self.list(|compiler| compiler.number(code))?;
        code.emit(Op::Call { name, inputs });
        code.emit(Op::Discard);
        Ok(())
    }

    fn condition(&mut self, code: &mut Emitter<'_>) -> Result<Block, Mistake> {
        self.tokens.expect(Kind::Open)?;
        expression::read(&mut self.tokens, code, self.library, Sort::Truth)?;
        self.tokens.expect(Kind::Close)?;
        self.tokens.expect(Kind::Then)?;
        Ok(Block::Then(code.jump(Op::JumpUnless)))
    }

    fn repeat(&mut self, code: &mut Emitter<'_>) -> Result<Block, Mistake> {
        self.number(code)?;
        code.operate(self.library.passes, 1);
        Ok(Block::Repeat {
            entry: code.jump(Op::Jump),
            start: code.end(),
        })
    }
}
