//! Machine code, run a slice at a time so that it can be interrupted.

use mos6502::cpu::CPU;
use mos6502::instruction::Nmos6502;
use mos6502::memory::Bus;
use mos6502::registers::{Registers, StackPointer};

use super::Machine;
use crate::spec::Processor;

const BRK: u8 = 0x00;
const RTS: u8 = 0x60;
const EMPTY_STACK: StackPointer = StackPointer(0xFF);

/// A subroutine that has not yet returned.
#[derive(Clone, Debug)]
pub struct MachineCode {
    registers: Registers,
}

impl Bus for &mut Machine {
    fn get_byte(&mut self, address: u16) -> u8 {
        self.peek(address.into())
    }

    fn set_byte(&mut self, address: u16, value: u8) {
        self.poke(address.into(), value);
    }
}

impl Machine {
    /// Prepares a call of a subroutine, or returns `None` if the machine's processor is not
    /// emulated.
    pub fn call(&self, address: u16) -> Option<MachineCode> {
        let Processor::Mos6502 = self.spec.memory.processor?;
        let registers = Registers {
            program_counter: address,
            stack_pointer: EMPTY_STACK,
            ..Registers::new()
        };
        Some(MachineCode { registers })
    }

    /// Runs code for about `cycles` cycles, and returns what is left to run.
    ///
    /// The code ends at its last RTS, at a jam or at a BRK. The ROM is absent and reads as BRK, so
    /// a call into it ends the code too.
    pub fn run_code(&mut self, code: MachineCode, cycles: u32) -> Option<MachineCode> {
        let mut processor = CPU::new(self, Nmos6502);
        processor.registers = code.registers;
        while processor.cycles < cycles.into() {
            let opcode = processor
                .memory
                .get_byte(processor.registers.program_counter);
            let returns = opcode == RTS && processor.registers.stack_pointer == EMPTY_STACK;
            if returns || opcode == BRK {
                return None;
            }
            let has_stepped = processor.single_step();
            if !has_stepped {
                return None;
            }
        }
        Some(MachineCode {
            registers: processor.registers,
        })
    }
}
