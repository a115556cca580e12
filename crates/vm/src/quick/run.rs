//! Dispatches fused operations, with the hot state in local variables.

use super::ops::{Branch, Quick};
use super::words::{but_first, code_of, equal, first, item, join, last, length, pair};
use crate::call_frames::{Binding, CallFrame, CallFrameKind, rebind, unbind};
use crate::ids::{CodeId, CodePosition, PrimitiveId, Symbol};
use crate::value::Value;
use crate::vm::Vm;

/// The fuel that a [`Quick::Toll`] takes.
const TOLL_UNITS: i64 = 8;

impl Vm {
    /// Runs fused operations from `entry` on, and stops at the first that it cannot do. If that one
    /// calls a primitive, returns the primitive and its number of inputs.
    #[inline(never)]
    pub(super) fn run_quick(
        &mut self,
        entry: usize,
        fuel_left: &mut i64,
    ) -> Option<(PrimitiveId, u32)> {
        let Self {
            heap,
            call_frames,
            bindings,
            ..
        } = self;
        let chunks = &self.store.chunks[..];
        let bodies = &self.symbols.code[..];
        let values = &mut self.symbols.values[..];
        let stack = &mut self.stack[..];
        let arithmetic = &self.arithmetic;
        let mut height = self.height;
        let mut fuel = *fuel_left;
        let mut code = self.position.code;
        let mut ops = &chunks[code.index()].quick.ops[..];
        let mut pc = entry;
        let mut primitive = None;

        'dispatch: loop {
            // Every arm checks first and acts last: `or_plain!` gives up with nothing changed.
            macro_rules! or_plain {
                ($attempt:expr) => {
                    match $attempt {
                        Some(done) => done,
                        None => break 'dispatch,
                    }
                };
            }
            macro_rules! require {
                ($condition:expr) => {
                    or_plain!($condition.then_some(()))
                };
            }
            macro_rules! var {
                ($symbol:expr) => {
                    *or_plain!(values.get(Symbol::index($symbol)))
                };
            }
            macro_rules! top {
                ($depth:expr) => {
                    *or_plain!(stack.get(height.wrapping_sub($depth)))
                };
            }
            // Replaces the topmost `$taken` values by a result.
            macro_rules! give {
                ($taken:expr, $result:expr) => {{
                    let result: Value = or_plain!($result);
                    *or_plain!(stack.get_mut(height.wrapping_sub($taken))) = result;
                    height = height + 1 - $taken;
                }};
            }
            macro_rules! give_truth {
                ($taken:expr, $test:expr) => {
                    give!(
                        $taken,
                        $test.map(|truth: bool| self.truths[usize::from(truth)])
                    )
                };
            }
            macro_rules! unless {
                ($taken:expr, $test:expr, $branch:expr) => {{
                    let truth = or_plain!($test);
                    let Branch { to, unless } = $branch;
                    height -= $taken;
                    if truth != unless {
                        pc = to as usize;
                        continue 'dispatch;
                    }
                }};
            }
            macro_rules! truth {
                ($depth:expr) => {
                    truth(&self.truths, top!($depth))
                };
            }
            // Gives the callee's chunk, if it is compiled, is fused and takes this number of
            // inputs.
            macro_rules! callee {
                ($name:expr, $inputs:expr) => {{
                    let id = *or_plain!(bodies.get(Symbol::index($name)));
                    let chunk = or_plain!(chunks.get(id.index()));
                    require!(
                        chunk.parameters.len() == $inputs as usize
                            && !chunk.quick.ops.is_empty()
                            && fuel > 0
                    );
                    (id, chunk)
                }};
            }
            // Gives the innermost call frame, if it is a procedure's.
            macro_rules! own_frame {
                () => {
                    or_plain!(
                        call_frames
                            .last()
                            .filter(|frame| frame.kind == CallFrameKind::Procedure)
                    )
                };
            }
            macro_rules! leave {
                ($result:expr) => {{
                    let result: Value = $result;
                    let frame = own_frame!();
                    require!(frame.failed_tail_check(result).is_none());
                    let caller = &or_plain!(chunks.get(frame.back.code.index())).quick;
                    let entry = *or_plain!(caller.entries.get(frame.back.pc as usize)) as usize;
                    let check = or_plain!(caller.ops.get(entry));
                    *or_plain!(stack.get_mut(frame.stack_base as usize)) = result;
                    height = frame.stack_base as usize + 1;
                    code = frame.back.code;
                    ops = &caller.ops[..];
                    pc = entry;
                    // Nearly every call is followed by a check of its result, which is done here.
                    if !result.is_nothing() {
                        pc += usize::from(matches!(check, Quick::Need));
                    } else if matches!(check, Quick::Discard) {
                        height -= 1;
                        pc += 1;
                    }
                    unbind(bindings, frame.bindings_base as usize, values);
                    call_frames.pop();
                    continue 'dispatch;
                }};
            }

            match ops[pc] {
                Quick::Plain => break,
                Quick::Toll => {
                    require!(fuel > 0);
                    fuel -= TOLL_UNITS;
                }
                Quick::Primitive(id, inputs) => {
                    primitive = Some((id, inputs));
                    break;
                }
                Quick::Constant(value) => give!(0, Some(value)),
                Quick::Load(a) => give!(0, something(var!(a))),
                Quick::Store(a) => {
                    *or_plain!(values.get_mut(a.index())) = top!(1);
                    height -= 1;
                }
                Quick::Pop => height -= 1,
                Quick::Need => require!(!top!(1).is_nothing()),
                Quick::Discard => {
                    require!(top!(1).is_nothing());
                    height -= 1;
                }
                Quick::ExpectNumber => require!(top!(1).is_number()),
                Quick::Count => require!(self.limits.allows_repeats(top!(1))),
                Quick::Label => {}
                Quick::Go(target) => {
                    require!(fuel > 0);
                    height = own_frame!().stack_base as usize;
                    fuel -= 1;
                    pc = target as usize;
                    continue;
                }
                Quick::Local(a) => {
                    // The primitive must mark a forgotten name as seen again.
                    require!(or_plain!(self.symbols.entries.get(a.index())).is_seen());
                    fuel -= rebind(
                        bindings,
                        own_frame!().bindings_base as usize,
                        values,
                        a,
                        Value::EMPTY_LIST,
                    );
                }
                Quick::Test => {
                    or_plain!(truth!(1));
                    fuel -= rebind(
                        bindings,
                        own_frame!().bindings_base as usize,
                        values,
                        self.test_variable,
                        top!(1),
                    );
                    height -= 1;
                }
                Quick::UnlessTested(truth, to) => {
                    unless!(
                        0,
                        Some(var!(self.test_variable) == self.truths[usize::from(truth)]),
                        to
                    );
                }
                Quick::Call(name, inputs, back) => {
                    let (id, chunk) = callee!(name, inputs);
                    require!(call_frames.len() < self.memory.depth_limit);
                    let bindings_base = bindings.len() as u32;
                    for &symbol in chunk.parameters.iter().rev() {
                        height -= 1;
                        let shadowed =
                            std::mem::replace(&mut values[symbol.index()], stack[height]);
                        bindings.push(Binding { symbol, shadowed });
                    }
                    call_frames.push(CallFrame {
                        kind: CallFrameKind::Procedure,
                        back: CodePosition { code, pc: back },
                        tail_checks: [CodePosition::NONE; 2],
                        stack_base: height as u32,
                        bindings_base,
                    });
                    fuel -= 1;
                    code = id;
                    ops = &chunk.quick.ops[..];
                    pc = 0;
                    continue;
                }
                Quick::TailCall(name, inputs, back, output) => {
                    let (id, chunk) = callee!(name, inputs);
                    let frame = or_plain!(call_frames.last_mut());
                    require!(frame.kind == CallFrameKind::Procedure);
                    frame.tail_checks[usize::from(output)] = CodePosition { code, pc: back };
                    for &symbol in chunk.parameters.iter().rev() {
                        height -= 1;
                        if id == code {
                            values[symbol.index()] = stack[height];
                        } else {
                            fuel -= rebind(
                                bindings,
                                frame.bindings_base as usize,
                                values,
                                symbol,
                                stack[height],
                            );
                        }
                    }
                    height = frame.stack_base as usize;
                    fuel -= 1;
                    code = id;
                    ops = &chunk.quick.ops[..];
                    pc = 0;
                    continue;
                }
                Quick::Stop => leave!(Value::NOTHING),
                Quick::Output => leave!(top!(1)),
                Quick::OutputVar(a) => leave!(or_plain!(something(var!(a)))),
                Quick::Jump(target) => {
                    require!(fuel > 0);
                    fuel -= 1;
                    pc = target as usize;
                    continue;
                }
                Quick::Again(target) => {
                    let count = or_plain!(top!(1).integer());
                    if count > 0 {
                        require!(fuel > 0);
                        fuel -= 1;
                        give!(1, Some(Value::from_small(count - 1)));
                        pc = target as usize;
                        continue;
                    }
                    height -= 1;
                }
                Quick::Unless(to) => unless!(1, truth!(1), to),
                Quick::AddVarInt(a, b) => give!(0, arithmetic.add(var!(a), b.into())),
                Quick::AddVarVar(a, b) => give!(0, arithmetic.add(var!(a), var!(b))),
                Quick::AddTopInt(b) => give!(1, arithmetic.add(top!(1), b.into())),
                Quick::AddTopVar(b) => give!(1, arithmetic.add(top!(1), var!(b))),
                Quick::Add => give!(2, arithmetic.add(top!(2), top!(1))),
                Quick::SubtractVarInt(a, b) => give!(0, arithmetic.subtract(var!(a), b.into())),
                Quick::SubtractVarVar(a, b) => give!(0, arithmetic.subtract(var!(a), var!(b))),
                Quick::SubtractTopInt(b) => give!(1, arithmetic.subtract(top!(1), b.into())),
                Quick::SubtractTopVar(b) => give!(1, arithmetic.subtract(top!(1), var!(b))),
                Quick::Subtract => give!(2, arithmetic.subtract(top!(2), top!(1))),
                Quick::MultiplyVarInt(a, b) => give!(0, arithmetic.multiply(var!(a), b.into())),
                Quick::MultiplyVarVar(a, b) => give!(0, arithmetic.multiply(var!(a), var!(b))),
                Quick::MultiplyTopInt(b) => give!(1, arithmetic.multiply(top!(1), b.into())),
                Quick::MultiplyTopVar(b) => give!(1, arithmetic.multiply(top!(1), var!(b))),
                Quick::Multiply => give!(2, arithmetic.multiply(top!(2), top!(1))),
                Quick::Divide => give!(2, arithmetic.divide(top!(2), top!(1))),
                Quick::DivideWhole => give!(2, arithmetic.divide_whole(top!(2), top!(1))),
                Quick::Negate => give!(1, arithmetic.subtract(0.into(), top!(1))),
                Quick::Int => give!(1, arithmetic.int(top!(1))),
                Quick::RemainderTopInt(b) => give!(1, arithmetic.remainder(top!(1), b.into())),
                Quick::Remainder => give!(2, arithmetic.remainder(top!(2), top!(1))),
                Quick::UnlessLessVarInt(a, b, to) => {
                    unless!(0, arithmetic.less(var!(a), b.into()), to)
                }
                Quick::UnlessLessVarVar(a, b, to) => {
                    unless!(0, arithmetic.less(var!(a), var!(b)), to)
                }
                Quick::UnlessLess(to) => unless!(2, arithmetic.less(top!(2), top!(1)), to),
                Quick::Less => give_truth!(2, arithmetic.less(top!(2), top!(1))),
                Quick::UnlessGreaterVarInt(a, b, to) => {
                    unless!(0, arithmetic.greater(var!(a), b.into()), to)
                }
                Quick::UnlessGreaterVarVar(a, b, to) => {
                    unless!(0, arithmetic.greater(var!(a), var!(b)), to)
                }
                Quick::UnlessGreater(to) => unless!(2, arithmetic.greater(top!(2), top!(1)), to),
                Quick::Greater => give_truth!(2, arithmetic.greater(top!(2), top!(1))),
                Quick::UnlessEqualVarInt(a, b, to) => {
                    unless!(0, arithmetic.equal(var!(a), b.into()), to)
                }
                Quick::UnlessEqualVarVar(a, b, to) => {
                    unless!(
                        0,
                        equal(arithmetic, heap, &self.truth_words, var!(a), var!(b)),
                        to
                    )
                }
                Quick::UnlessEqualVarLetter(a, letter, to) => {
                    unless!(
                        0,
                        something(var!(a)).map(|a| a == Value::character(letter)),
                        to
                    );
                }
                Quick::UnlessEqual(to) => unless!(
                    2,
                    equal(arithmetic, heap, &self.truth_words, top!(2), top!(1)),
                    to
                ),
                Quick::Equal => give_truth!(
                    2,
                    equal(arithmetic, heap, &self.truth_words, top!(2), top!(1))
                ),
                Quick::UnlessEmptyVar(a, to) => {
                    unless!(0, something(var!(a)).map(Value::is_empty), to)
                }
                Quick::UnlessEmpty(to) => unless!(1, Some(top!(1).is_empty()), to),
                Quick::IsEmpty => give_truth!(1, Some(top!(1).is_empty())),
                Quick::Not => give_truth!(1, truth!(1).map(|a| !a)),
                Quick::And => give_truth!(2, truth!(2).zip(truth!(1)).map(|(a, b)| a && b)),
                Quick::Or => give_truth!(2, truth!(2).zip(truth!(1)).map(|(a, b)| a || b)),
                Quick::FirstVar(a) => give!(0, first(heap, var!(a))),
                Quick::First => give!(1, first(heap, top!(1))),
                Quick::ButFirstVar(a) => give!(0, but_first(heap, var!(a))),
                Quick::ButFirst => give!(1, but_first(heap, top!(1))),
                Quick::PutFirst => {
                    let rest = or_plain!(top!(1).list());
                    require!(heap.credit > 0);
                    give!(2, Some(heap.cons(top!(2), rest).into()));
                }
                Quick::Last => give!(1, last(heap, top!(1))),
                Quick::Length => give!(1, length(heap, top!(1))),
                Quick::Item => give!(2, item(heap, top!(2), top!(1))),
                Quick::Pair => give!(2, pair(heap, top!(2), top!(1))),
                Quick::IsList(wanted) => give_truth!(1, Some(top!(1).list().is_some() == wanted)),
                Quick::Code => give!(1, code_of(heap, top!(1))),
                Quick::Join => give!(2, join(heap, top!(2), top!(1), self.limits.longest_word)),
            }
            pc += 1;
        }
        self.position = CodePosition {
            code,
            pc: chunks[CodeId::index(code)].quick.origins[pc],
        };
        self.height = height;
        *fuel_left = fuel;
        primitive
    }
}

#[inline(always)]
fn something(value: Value) -> Option<Value> {
    (!value.is_nothing()).then_some(value)
}

#[inline(always)]
fn truth(truths: &[Value; 2], value: Value) -> Option<bool> {
    if value == truths[0] {
        Some(false)
    } else {
        (value == truths[1]).then_some(true)
    }
}
