//! A compiled program, which can say where in its source an operation came from.

use std::collections::HashMap;

use retrologo_vm::{CodeId, CodePosition, Message, Op, PrimitiveId, Symbol, Vm};

use super::mistake::{Mistake, Position};

/// The primitives that compiled programs call.
#[derive(Clone, Copy, Debug)]
pub struct Library {
    pub add: PrimitiveId,
    pub subtract: PrimitiveId,
    pub multiply: PrimitiveId,
    pub divide: PrimitiveId,
    pub negate: PrimitiveId,
    pub cos: PrimitiveId,
    pub sin: PrimitiveId,
    pub tan: PrimitiveId,
    pub equal: PrimitiveId,
    pub less: PrimitiveId,
    pub greater: PrimitiveId,
    pub at_most: PrimitiveId,
    pub at_least: PrimitiveId,
    pub not: PrimitiveId,
    /// The primitive that turns a number into the whole number of times that a loop runs.
    pub passes: PrimitiveId,
    pub draw: PrimitiveId,
    pub jump: PrimitiveId,
    pub rotate: PrimitiveId,
    pub colour: PrimitiveId,
    pub start_fill: PrimitiveId,
    pub end_fill: PrimitiveId,
}

/// What is known of a program besides its chunks, which are in the VM.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// For each chunk, the column of each of its statements.
    pub(super) columns: HashMap<CodeId, Vec<u32>>,
    pub(super) parameter_counts: HashMap<Symbol, usize>,
}

impl Program {
    /// Returns the position in the source of the instruction or name that an operation belongs to.
    pub fn position(&self, vm: &Vm, operation: CodePosition) -> Position {
        let statement = vm.note_at(operation).statement as usize;
        let column = self
            .columns
            .get(&operation.code)
            .and_then(|columns| columns.get(statement));
        Position {
            line: vm.chunk(operation.code).statement(operation.pc).line,
            column: column.copied().unwrap_or(0),
        }
    }

    /// Explains why the operation at which the VM stands has failed, unless it was for lack of
    /// room.
    pub fn failure(&self, vm: &Vm) -> Option<Mistake> {
        let mistake = |message| Mistake::new(message, self.position(vm, vm.position()));
        Some(match vm.op_at(vm.position()) {
            Op::Load(name) => {
                mistake(Message::NoValue).naming(Message::NoValueDetail, &spelling(vm, name))
            }
            Op::Call { name, inputs } => match self.parameter_counts.get(&name) {
                None => mistake(Message::UndefinedProcedure)
                    .naming(Message::UndefinedProcedureDetail, &spelling(vm, name)),
                Some(&expected) => mistake(Message::WrongInputCount)
                    .naming(Message::WrongInputCountDetail, &spelling(vm, name))
                    .counting(expected, inputs),
            },
            _ => return None,
        })
    }

    /// Blames a lack of room on the procedure that has the most calls in progress. The innermost
    /// call will not do: it may be of a helper that the recursive one calls at every level.
    pub fn overflow(&self, vm: &Vm) -> Mistake {
        const CALLS_LOOKED_AT: usize = 512;
        let callers: Vec<CodePosition> = vm
            .call_frames()
            .skip(1)
            .take(CALLS_LOOKED_AT)
            .map(|call| call.position)
            .collect();
        let commonest = callers.iter().max_by_key(|&caller| {
            let calls = callers.iter().filter(|&other| other == caller).count();
            (calls, caller.code.index(), caller.pc)
        });
        if let Some(&caller) = commonest
            && let Op::Call { name, .. } = vm.op_at(caller)
        {
            Mistake::new(Message::EndlessRecursion, self.position(vm, caller))
                .naming(Message::EndlessRecursionDetail, &spelling(vm, name))
        } else {
            Mistake::new(Message::ProgramTooLong, self.position(vm, vm.position()))
        }
    }
}

fn spelling(vm: &Vm, name: Symbol) -> String {
    vm.text(vm.symbols.name(name))
        .map(|text| String::from_utf8_lossy(&text).into())
        .unwrap_or_default()
}
