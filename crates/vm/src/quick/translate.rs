//! Turns runs of plain operations into fused ones.

use super::ops::{Branch, NO_ENTRY, Quick, QuickCode};
use crate::chunk::Chunk;
use crate::code::{Expect, Intrinsic, Op};
use crate::ids::Symbol;
use crate::value::Value;
use crate::vm::Vm;

/// The longest run that one fused operation stands for.
const LONGEST_RUN: usize = 6;

/// A toll stands after each stretch of this number of fused operations. It is a prime, so that the
/// tolls of code that repeats itself do not all fall into a branch that is never taken.
const TOLL_DISTANCE: usize = 251;

/// A plain operation, reduced to what matters for fusing.
#[derive(Clone, Copy)]
enum Shape {
    Var(Symbol),
    Int(i32),
    Letter(u8),
    Guard,
    Pop,
    Nullary(Intrinsic),
    Unary(Intrinsic),
    Binary(Intrinsic),
    Unless(u32),
    Output,
    Other,
}

/// Where the two inputs of an operator are.
#[derive(Clone, Copy)]
enum Inputs {
    VarInt(Symbol, i32),
    VarVar(Symbol, Symbol),
    VarLetter(Symbol, u8),
    TopInt(i32),
    TopVar(Symbol),
    Top,
}

impl Vm {
    #[cold]
    pub(super) fn translate_running_chunk(&mut self) {
        let code = self.position.code;
        let mut quick = std::mem::take(&mut self.chunk_mut(code).quick);
        translate(self, self.chunk(code), &mut quick);
        self.chunk_mut(code).quick = quick;
    }
}

fn translate(vm: &Vm, chunk: &Chunk, quick: &mut QuickCode) {
    let ops = &chunk.ops[..];
    let shapes: Vec<Shape> = ops.iter().map(|&op| shape(op, &vm.intrinsics)).collect();
    let is_target = jump_targets(chunk);
    quick.entries.resize(ops.len(), NO_ENTRY);
    let mut pc = 0;
    while pc < ops.len() {
        // No jump may lead into the middle of a fused operation.
        let most = LONGEST_RUN.min(ops.len() - pc);
        let length = (1..most)
            .find(|&offset| is_target[pc + offset])
            .unwrap_or(most);
        let run = &shapes[pc..pc + length];
        let (op, used) = fuse_named_command(vm, chunk, ops[pc], run)
            .or_else(|| fuse(run))
            .unwrap_or_else(|| (single(ops[pc], pc as u32), 1));
        quick.entries[pc] = quick.ops.len() as u32;
        if (quick.ops.len() + 1).is_multiple_of(TOLL_DISTANCE) {
            quick.origins.push(pc as u32);
            quick.ops.push(Quick::Toll);
        }
        quick.origins.push(pc as u32);
        quick.ops.push(op);
        pc += used;
    }
    for op in &mut quick.ops {
        retarget(op, |target| quick.entries[target as usize]);
    }
}

/// Returns for each operation whether a jump or a label leads to it.
fn jump_targets(chunk: &Chunk) -> Vec<bool> {
    let mut is_target = vec![false; chunk.ops.len() + 1];
    for op in &chunk.ops {
        if let Op::Jump(target) | Op::JumpUnless(target) | Op::Again(target) = *op {
            is_target[target as usize] = true;
        }
    }
    for &(_, target) in &chunk.labels {
        is_target[target as usize] = true;
    }
    is_target
}

/// Fuses a command whose input is a name that is written out. `first` is the run's first operation.
fn fuse_named_command(vm: &Vm, chunk: &Chunk, first: Op, run: &[Shape]) -> Option<(Quick, usize)> {
    let (Op::Constant(name), &[_, Shape::Unary(command), Shape::Pop, ..]) = (first, run) else {
        return None;
    };
    let op = match command {
        Intrinsic::Label if name.list().is_none() => Quick::Label,
        Intrinsic::Local => Quick::Local(vm.find_symbol(name)?),
        Intrinsic::Go if chunk.procedure.is_some() => Quick::Go(vm.label(chunk, &vm.text(name)?)?),
        _ => return None,
    };
    Some((op, 3))
}

fn shape(op: Op, intrinsics: &[Option<Intrinsic>]) -> Shape {
    match op {
        Op::Load(symbol) => Shape::Var(symbol),
        Op::Constant(value) => constant_shape(value),
        Op::Guard { .. } | Op::JumpUnlessExpected { .. } => Shape::Guard,
        Op::Primitive { id, inputs } => match (intrinsics.get(usize::from(id.0)), inputs) {
            (Some(&Some(intrinsic)), 0) => Shape::Nullary(intrinsic),
            (Some(&Some(intrinsic)), 1) => Shape::Unary(intrinsic),
            (Some(&Some(intrinsic)), 2) => Shape::Binary(intrinsic),
            _ => Shape::Other,
        },
        Op::JumpUnless(target) => Shape::Unless(target),
        Op::Output => Shape::Output,
        Op::Pop => Shape::Pop,
        _ => Shape::Other,
    }
}

fn constant_shape(value: Value) -> Shape {
    match (value.integer().map(i32::try_from), value.packed()) {
        (Some(Ok(integer)), _) => Shape::Int(integer),
        (_, Some((code, 1))) if value.is_short_name() => Shape::Letter(code as u8),
        _ => Shape::Other,
    }
}

/// Returns the fused operation for the start of a run, and how many plain ones it stands for.
fn fuse(run: &[Shape]) -> Option<(Quick, usize)> {
    use Intrinsic as I;
    use Shape::{Binary, Guard, Int, Letter, Output, Pop, Unary, Var};
    if let Some(test) = fuse_plain_test(run) {
        return Some(test);
    }
    // An operator's quick form takes only numbers on its left, so it can stand for a guard too.
    let (inputs, used) = match *run {
        [Var(a), Output, ..] => return Some((Quick::OutputVar(a), 2)),
        [Var(a), Unary(I::First), ..] => return Some((Quick::FirstVar(a), 2)),
        [Var(a), Unary(I::ButFirst), ..] => return Some((Quick::ButFirstVar(a), 2)),
        [Unary(I::Test), Pop, ..] => return Some((Quick::Test, 2)),
        [Unary(intrinsic), ..] => return Some((unary(intrinsic)?, 1)),
        [Binary(I::Divide), Unary(I::Int), ..] => return Some((Quick::DivideWhole, 2)),
        [Var(a), Int(b), ..] => (Inputs::VarInt(a, b), 2),
        [Var(a), Var(b), ..] => (Inputs::VarVar(a, b), 2),
        [Var(a), Letter(b), ..] => (Inputs::VarLetter(a, b), 2),
        [Var(a), Guard, Int(b), ..] => (Inputs::VarInt(a, b), 3),
        [Var(a), Guard, Var(b), Binary(operator), ..] if operator != I::Equal => {
            (Inputs::VarVar(a, b), 3)
        }
        [Guard, Int(b), ..] => (Inputs::TopInt(b), 2),
        [Guard, Var(b), ..] => (Inputs::TopVar(b), 2),
        [Int(b), ..] => (Inputs::TopInt(b), 1),
        [Var(b), ..] => (Inputs::TopVar(b), 1),
        _ => (Inputs::Top, 0),
    };
    let [Binary(operator), ref rest @ ..] = run[used..] else {
        return None;
    };
    if let Some((to, more)) = branch(rest)
        && let Some(op) = comparison(operator, inputs, to)
    {
        return Some((op, used + 1 + more));
    }
    Some((binary(operator, inputs)?, used + 1))
}

/// Fuses a test that is not a comparison with the jump that follows it.
fn fuse_plain_test(run: &[Shape]) -> Option<(Quick, usize)> {
    use Shape::{Nullary, Unary, Var};
    let after = |used: usize, test: &dyn Fn(Branch) -> Quick| {
        branch(&run[used..]).map(|(to, more)| (test(to), used + more))
    };
    match *run {
        [Var(a), Unary(Intrinsic::IsEmpty), ..] => after(2, &|to| Quick::UnlessEmptyVar(a, to)),
        [Unary(Intrinsic::IsEmpty), ..] => after(1, &Quick::UnlessEmpty),
        [Nullary(Intrinsic::Tested(truth)), ..] => after(1, &|to| Quick::UnlessTested(truth, to)),
        _ => after(0, &Quick::Unless),
    }
}

/// Returns the conditional jump that a run starts with, and how many plain operations it takes.
fn branch(run: &[Shape]) -> Option<(Branch, usize)> {
    match *run {
        [Shape::Unless(to), ..] => Some((Branch { to, unless: true }, 1)),
        [Shape::Unary(Intrinsic::Not), Shape::Unless(to), ..] => {
            Some((Branch { to, unless: false }, 2))
        }
        _ => None,
    }
}

fn unary(intrinsic: Intrinsic) -> Option<Quick> {
    Some(match intrinsic {
        Intrinsic::First => Quick::First,
        Intrinsic::ButFirst => Quick::ButFirst,
        Intrinsic::IsEmpty => Quick::IsEmpty,
        Intrinsic::Last => Quick::Last,
        Intrinsic::Length => Quick::Length,
        Intrinsic::IsList => Quick::IsList(true),
        Intrinsic::IsWord => Quick::IsList(false),
        Intrinsic::Code => Quick::Code,
        Intrinsic::Not => Quick::Not,
        Intrinsic::Count => Quick::Count,
        Intrinsic::Negate => Quick::Negate,
        Intrinsic::Int => Quick::Int,
        _ => return None,
    })
}

fn binary(operator: Intrinsic, inputs: Inputs) -> Option<Quick> {
    use Inputs::{Top, TopInt, TopVar, VarInt, VarVar};
    use Intrinsic as I;
    Some(match (operator, inputs) {
        (I::Add, VarInt(a, b)) => Quick::AddVarInt(a, b),
        (I::Add, VarVar(a, b)) => Quick::AddVarVar(a, b),
        (I::Add, TopInt(b)) => Quick::AddTopInt(b),
        (I::Add, TopVar(b)) => Quick::AddTopVar(b),
        (I::Add, Top) => Quick::Add,
        (I::Subtract, VarInt(a, b)) => Quick::SubtractVarInt(a, b),
        (I::Subtract, VarVar(a, b)) => Quick::SubtractVarVar(a, b),
        (I::Subtract, TopInt(b)) => Quick::SubtractTopInt(b),
        (I::Subtract, TopVar(b)) => Quick::SubtractTopVar(b),
        (I::Subtract, Top) => Quick::Subtract,
        (I::Multiply, VarInt(a, b)) => Quick::MultiplyVarInt(a, b),
        (I::Multiply, VarVar(a, b)) => Quick::MultiplyVarVar(a, b),
        (I::Multiply, TopInt(b)) => Quick::MultiplyTopInt(b),
        (I::Multiply, TopVar(b)) => Quick::MultiplyTopVar(b),
        (I::Multiply, Top) => Quick::Multiply,
        (I::Divide, Top) => Quick::Divide,
        (I::Remainder, TopInt(b)) => Quick::RemainderTopInt(b),
        (I::Remainder, Top) => Quick::Remainder,
        (I::Less, Top) => Quick::Less,
        (I::Greater, Top) => Quick::Greater,
        (I::Equal, Top) => Quick::Equal,
        (I::And, Top) => Quick::And,
        (I::Or, Top) => Quick::Or,
        (I::PutFirst, Top) => Quick::PutFirst,
        (I::Item, Top) => Quick::Item,
        (I::Pair, Top) => Quick::Pair,
        (I::Join, Top) => Quick::Join,
        _ => return None,
    })
}

/// Fuses a comparison with the jump that follows it.
fn comparison(operator: Intrinsic, inputs: Inputs, to: Branch) -> Option<Quick> {
    use Inputs::{Top, VarInt, VarLetter, VarVar};
    use Intrinsic as I;
    Some(match (operator, inputs) {
        (I::Less, VarInt(a, b)) => Quick::UnlessLessVarInt(a, b, to),
        (I::Less, VarVar(a, b)) => Quick::UnlessLessVarVar(a, b, to),
        (I::Less, Top) => Quick::UnlessLess(to),
        (I::Greater, VarInt(a, b)) => Quick::UnlessGreaterVarInt(a, b, to),
        (I::Greater, VarVar(a, b)) => Quick::UnlessGreaterVarVar(a, b, to),
        (I::Greater, Top) => Quick::UnlessGreater(to),
        (I::Equal, VarInt(a, b)) => Quick::UnlessEqualVarInt(a, b, to),
        (I::Equal, VarVar(a, b)) => Quick::UnlessEqualVarVar(a, b, to),
        (I::Equal, VarLetter(a, b)) => Quick::UnlessEqualVarLetter(a, b, to),
        (I::Equal, Top) => Quick::UnlessEqual(to),
        _ => return None,
    })
}

/// Translates an operation that is fused with no other.
fn single(op: Op, pc: u32) -> Quick {
    match op {
        Op::Constant(value) => Quick::Constant(value),
        Op::Load(symbol) => Quick::Load(symbol),
        Op::Store(symbol) => Quick::Store(symbol),
        Op::Pop => Quick::Pop,
        Op::Discard => Quick::Discard,
        Op::Primitive { id, inputs } => Quick::Primitive(id, inputs),
        Op::Call { name, inputs } => Quick::Call(name, inputs, pc + 1),
        Op::TailCall {
            name,
            inputs,
            output,
        } => Quick::TailCall(name, inputs, pc + 1, output),
        Op::Stop => Quick::Stop,
        Op::Output => Quick::Output,
        Op::Jump(target) => Quick::Jump(target),
        Op::JumpUnless(to) => Quick::Unless(Branch { to, unless: true }),
        Op::Again(target) => Quick::Again(target),
        Op::Guard { expect, .. } | Op::JumpUnlessExpected { expect, .. } => match expect {
            Expect::Number => Quick::ExpectNumber,
            Expect::Something => Quick::Need,
        },
        Op::Need(_) | Op::Blame(_) => Quick::Need,
        Op::Finish | Op::Compile(_) | Op::Fail(_) | Op::Task | Op::Idle => Quick::Plain,
    }
}

/// Makes a jump lead to a fused operation in place of a plain one.
fn retarget(op: &mut Quick, entry_of: impl Fn(u32) -> u32) {
    match op {
        Quick::Jump(to) | Quick::Again(to) | Quick::Go(to) => *to = entry_of(*to),
        Quick::Unless(branch)
        | Quick::UnlessTested(_, branch)
        | Quick::UnlessLessVarInt(_, _, branch)
        | Quick::UnlessLessVarVar(_, _, branch)
        | Quick::UnlessLess(branch)
        | Quick::UnlessGreaterVarInt(_, _, branch)
        | Quick::UnlessGreaterVarVar(_, _, branch)
        | Quick::UnlessGreater(branch)
        | Quick::UnlessEqualVarInt(_, _, branch)
        | Quick::UnlessEqualVarVar(_, _, branch)
        | Quick::UnlessEqualVarLetter(_, _, branch)
        | Quick::UnlessEqual(branch)
        | Quick::UnlessEmptyVar(_, branch)
        | Quick::UnlessEmpty(branch) => branch.to = entry_of(branch.to),
        _ => {}
    }
}
