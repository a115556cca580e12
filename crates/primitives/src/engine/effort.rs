//! The part of the original's time that depended on a primitive's inputs.
//!
//! The host does none of this work, so it is reckoned here, beside the primitives and at period
//! speed only. An input that the primitive will refuse takes no time.

use retrologo_dialect::Cost;
use retrologo_hardware::ScreenMode;
use retrologo_hardware::spec::PixelKind;
use retrologo_number::{self as number, Model, Number};
use retrologo_syntax::logo::Gives;
use retrologo_vm::{Fault, PrimitiveId, Value};

use super::{Call, Flow, Runtime};

/// A function that charges for a call, before the primitive runs.
pub(super) type Effort = fn(&mut Call<'_>);

/// The primitives that make a new word when their first input is one.
const WORD_MAKERS: [&str; 7] = [
    "word", "first", "last", "butfirst", "butlast", "item", "char",
];

/// No list of an original was longer than this, so no more items are looked at.
const MOST_COMPARED: usize = 1 << 15;

/// Returns the effort of the primitive with this key in `[costs]`, if it has any.
pub(super) fn of_primitive(key: &str) -> Option<Effort> {
    Some(match key {
        "+" | "sum" => |call| binary(call, Model::sum_effort),
        "-" | "difference" => |call| {
            binary(call, |model, left, right| {
                model.sum_effort(left, &right.negated())
            });
        },
        "*" | "product" => |call| binary(call, Model::product_effort),
        "/" | "quotient" => |call| binary(call, Model::quotient_effort),
        "intquotient" => |call| binary(call, whole_quotient_effort),
        "remainder" => remainder,
        "<" | ">" | "lessp" | "greaterp" | "numberp" => read_numbers,
        "int" => |call| unary(call, Model::int_effort),
        "sin" => |call| circular(call, Model::sine_effort),
        "cos" => |call| circular(call, Model::cosine_effort),
        "sqrt" => |call| unary(call, Model::sqrt_effort),
        "first" | "butfirst" | "word" | "ascii" => write_numbers,
        "last" => pass_characters,
        "count" => |call| {
            pass_characters(call);
            charge_items(call, Cost::CountedItem, 0..1);
        },
        "butlast" => |call| {
            write_numbers(call);
            charge_items(call, Cost::CopiedItem, 0..1);
        },
        "lput" => |call| charge_items(call, Cost::CopiedItem, 1..2),
        "sentence" => |call| {
            let all_but_last = 0..call.inputs().len().saturating_sub(1);
            charge_items(call, Cost::CopiedItem, all_but_last);
        },
        "print" | "print-part" | "show" | "type" => print_items,
        "make" | "thing" | "namep" => |call| search_computed_name(call, 0),
        "name" => |call| search_computed_name(call, 1),
        "showturtle" => |call| call.charge(Cost::ShownTurtle, 1),
        "setpc" | "setshape" => |call| call.runtime_mut().charge_redrawing(),
        "setbg" => |call| {
            // Such a background is painted into the drawing, from which the turtle must be lifted.
            if call.dialect().machine.drawing.pixels == PixelKind::GroupsOfEight {
                call.runtime_mut().charge_redrawing();
            }
        },
        "=" | "equalp" => |call| {
            compare(call, call.input(0), call.input(1));
        },
        "memberp" => search_list,
        "xcor" => |call| call.runtime_mut().charge_position([true, false]),
        "ycor" => |call| call.runtime_mut().charge_position([false, true]),
        "pos" => |call| call.runtime_mut().charge_position([true, true]),
        "tell" | "ask" => |call| charge_items(call, Cost::SelectedTurtle, 0..1),
        "pons" => list_variables,
        "pops" => list_procedures,
        "poall" => |call| {
            list_variables(call);
            list_procedures(call);
        },
        "recycle" => |call| call.engine.pause_for_collection(),
        _ => return None,
    })
}

impl Call<'_> {
    /// Runs a primitive, and charges for all that the original did besides its own price.
    pub(super) fn run_with_effort(&mut self, id: PrimitiveId) -> Result<Flow, Fault> {
        let primitive = &self.runtime().vocabulary.library[usize::from(id.0)];
        let (function, gives) = (primitive.function, primitive.signature.gives);
        let makes_word = WORD_MAKERS.contains(&primitive.id)
            && self
                .optional_input(0)
                .is_some_and(|input| input.list().is_none());
        if let Some(effort) = self.runtime().meter.effort_of(id) {
            effort(self);
        }
        let is_text_screen = |call: &Self| call.machine().screen_mode() == ScreenMode::Text;
        let was_text_screen = is_text_screen(self);
        let flow = function(self)?;
        if is_text_screen(self) != was_text_screen {
            self.charge(Cost::SwitchScreen, 1);
        }
        match flow {
            Flow::Result(_) if gives == Gives::Number => self.charge(Cost::ComputedNumber, 1),
            Flow::Result(word) if makes_word => self.runtime_mut().note_computed_word(word),
            _ => {}
        }
        Ok(flow)
    }
}

impl Runtime {
    /// Charges for the steps of some arithmetic.
    pub(crate) fn charge_effort(&mut self, effort: number::Effort) {
        self.charge(Cost::InnerProduct, effort.inner_products);
        self.charge(Cost::MultiplierDigit, effort.multiplier_digits);
        self.charge(Cost::QuotientDigit, effort.quotient_digits);
        self.charge(Cost::DigitPair, effort.digit_pairs);
        self.charge(Cost::DroppedDigit, effort.dropped_digits);
        self.charge(Cost::Doubling, effort.doublings);
    }

    /// Returns the number of rows that scroll or are cleared together.
    fn text_rows(&self) -> usize {
        self.machine.text().scroll_rows().len()
    }

    /// Charges for a character that has been shown, and for the scrolling that it has caused.
    pub(super) fn charge_showing(&mut self, scrolls: usize) {
        self.charge(Cost::Scroll, scrolls);
        if !self.keeps_period_time() {
            return;
        }
        self.charge(Cost::ShownCharacter, 1);
        self.charge(Cost::ScrolledRow, scrolls * self.text_rows());
        if self.machine.screen_mode() != ScreenMode::Text {
            self.charge(Cost::DrawnCharacter, 1);
            self.charge(Cost::DrawnScroll, scrolls);
        }
    }

    /// Charges for clearing the text.
    pub(crate) fn charge_clearing(&mut self) {
        self.charge_original(Cost::ClearText, 1);
        self.charge_original(Cost::ClearedRow, self.text_rows());
    }

    /// Charges for turning a value into text, if it is a number.
    fn charge_digits(&mut self, value: Value) {
        if !value.is_number() {
            return;
        }
        let text = self.vm.text(value);
        let digits = text.map_or(0, |text| {
            text.iter().filter(|code| code.is_ascii_digit()).count()
        });
        self.charge(Cost::WrittenDigit, digits);
    }
}

fn unary(call: &mut Call<'_>, effort: fn(&Model, &Number) -> number::Effort) {
    read_numbers(call);
    if let Some(number) = call
        .optional_input(0)
        .and_then(|input| call.vm().number(input))
    {
        let effort = effort(call.vm().numbers(), &number);
        call.runtime_mut().charge_effort(effort);
    }
}

fn binary(call: &mut Call<'_>, effort: fn(&Model, &Number, &Number) -> number::Effort) {
    read_numbers(call);
    let &[left, right] = call.inputs() else {
        return;
    };
    let (Some(left), Some(right)) = (call.vm().number(left), call.vm().number(right)) else {
        return;
    };
    let effort = effort(call.vm().numbers(), &left, &right);
    call.runtime_mut().charge_effort(effort);
    let is_whole = |number: &Number| number.to_f64().fract() == 0.0;
    if !is_whole(&left) || !is_whole(&right) {
        call.charge(Cost::Fraction, 1);
    }
}

fn whole_quotient_effort(model: &Model, dividend: &Number, divisor: &Number) -> number::Effort {
    let mut effort = model.quotient_effort(dividend, divisor);
    if let Ok(quotient) = model.divide(dividend, divisor) {
        effort.dropped_digits += model.int_effort(&quotient).dropped_digits;
    }
    effort
}

fn remainder(call: &mut Call<'_>) {
    read_numbers(call);
    if let Ok([dividend, divisor]) = call.numbers() {
        let effort = call.vm().numbers().quotient_effort(&dividend, &divisor);
        call.charge(Cost::RemainderDigit, effort.quotient_digits);
    }
}

fn circular(call: &mut Call<'_>, effort: fn(&Model, &Number) -> number::Effort) {
    unary(call, effort);
    if let Ok([degrees]) = call.numbers() {
        let is_slanted = degrees.to_integer().is_none_or(|whole| whole % 90 != 0);
        call.charge(Cost::SlantedAngle, is_slanted.into());
    }
}

fn read_numbers(call: &mut Call<'_>) {
    let words = call.inputs().iter().filter(|input| input.is_text()).count();
    call.charge(Cost::ReadNumber, words);
}

fn write_numbers(call: &mut Call<'_>) {
    for index in 0..call.inputs().len() {
        let input = call.input(index);
        call.charge(Cost::WrittenNumber, input.is_number().into());
        call.runtime_mut().charge_digits(input);
    }
}

fn print_items(call: &mut Call<'_>) {
    for index in 0..call.inputs().len() {
        let input = call.input(index);
        call.runtime_mut().charge_digits(input);
        let mut rest = input.list().unwrap_or_default();
        while let Some((item, after)) = call.vm().heap.split(rest) {
            call.charge(Cost::PrintedItem, 1);
            call.runtime_mut().charge_digits(item);
            rest = after;
        }
    }
}

fn list_variables(call: &mut Call<'_>) {
    let vm = call.vm();
    let names = vm.symbols.newest_first().into_iter();
    let values = names.filter_map(|name| vm.symbols.value(name));
    let items = values.map(|value| 1 + vm.heap.items(value.list().unwrap_or_default()).count());
    call.charge(Cost::ListedItem, items.sum());
}

fn list_procedures(call: &mut Call<'_>) {
    let vm = call.vm();
    let names = vm.symbols.newest_first().into_iter();
    let procedures = names.filter_map(|name| vm.symbols.procedure(name));
    let lines = procedures.flat_map(|procedure| vm.heap.items(procedure.lines));
    let items = lines
        .filter_map(Value::list)
        .map(|line| vm.heap.items(line).count());
    call.charge(Cost::ListedItem, items.sum());
}

fn pass_characters(call: &mut Call<'_>) {
    write_numbers(call);
    let length = call.vm().text(call.input(0)).map_or(0, |text| text.len());
    call.charge(Cost::PassedCharacter, length);
}

/// Charges for each item of those inputs that are lists.
fn charge_items(call: &mut Call<'_>, cost: Cost, inputs: std::ops::Range<usize>) {
    for index in inputs {
        if let Some(list) = call.input(index).list() {
            let length = call.vm().heap.items(list).count();
            call.charge(cost, length);
        }
    }
}

/// Charges for comparing two values, and returns whether they look equal. Lists within lists are
/// not looked into.
fn compare(call: &mut Call<'_>, left: Value, right: Value) -> bool {
    let (Some(left), Some(right)) = (left.list(), right.list()) else {
        return compare_items(call, left, right);
    };
    let heap = &call.vm().heap;
    let pairs: Vec<_> = heap
        .items(left)
        .zip(heap.items(right))
        .take(MOST_COMPARED)
        .collect();
    pairs
        .into_iter()
        .all(|(left, right)| compare_items(call, left, right))
}

fn compare_items(call: &mut Call<'_>, left: Value, right: Value) -> bool {
    let are_numbers = left.is_number() && right.is_number();
    let cost = if are_numbers {
        Cost::ComparedNumbers
    } else {
        Cost::ComparedWords
    };
    call.charge(cost, 1);
    left == right || call.vm().heap.same_characters(left, right) == Some(true)
}

fn search_list(call: &mut Call<'_>) {
    let sought = call.input(0);
    let mut rest = call.input(1).list().unwrap_or_default();
    for _ in 0..MOST_COMPARED {
        let Some((item, after)) = call.vm().heap.split(rest) else {
            return;
        };
        if compare_items(call, sought, item) {
            return;
        }
        rest = after;
    }
}

fn search_computed_name(call: &mut Call<'_>, input: usize) {
    let name = call.input(input);
    call.runtime_mut().charge_naming(name);
}
