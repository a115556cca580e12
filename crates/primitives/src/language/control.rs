//! Conditionals, loops, jumps and pauses.

use retrologo_syntax::logo::Form;
use retrologo_vm::{Fault, Intrinsic, Message};

use crate::engine::{Call, Flow, Task};
use crate::files;
use crate::library::Primitive;

pub(super) const PRIMITIVES: &[Primitive] = &[
    Primitive::either("if", 3, if_else)
        .taking(2, 3)
        .form(Form::If),
    Primitive::command("test", 1, test).quick(Intrinsic::Test),
    Primitive::either("iftrue", 1, |call| if_tested(call, true)).form(Form::When("tested-true")),
    Primitive::either("iffalse", 1, |call| if_tested(call, false)).form(Form::When("tested-false")),
    Primitive::operation("tested-true", 0, |call| call.give_truth(tested(call, true)))
        .quick(Intrinsic::Tested(true)),
    Primitive::operation("tested-false", 0, |call| {
        call.give_truth(tested(call, false))
    })
    .quick(Intrinsic::Tested(false)),
    Primitive::command("repeat", 2, repeat).form(Form::Repeat("repeat-count")),
    Primitive::number("repeat-count", 1, |call| {
        call.give_number(repeat_count(call)?)
    })
    .quick(Intrinsic::Count),
    Primitive::either("run", 1, |call| call.run_list(call.list(call.input(0))?)),
    // The compiler makes operations of these two, so they are never called.
    Primitive::command("stop", 0, pass).form(Form::Stop),
    Primitive::command("output", 1, pass).form(Form::Output),
    Primitive::command("label", 1, pass)
        .form(Form::Label)
        .quick(Intrinsic::Label),
    Primitive::command("pass", 0, pass),
    Primitive::command("go", 1, |call| call.go_to_label(call.input(0))).quick(Intrinsic::Go),
    Primitive::command("catch", 2, catch),
    Primitive::command("throw", 1, |call| call.throw(call.input(0))),
    Primitive::operation("error", 0, error),
    Primitive::command("toplevel", 0, toplevel),
    Primitive::either("pause", 0, |call| call.begin_pause()),
    Primitive::command("co", 1, co).taking(0, 1),
    Primitive::command("check-depth", 0, check_depth),
    Primitive::command("wait", 1, wait),
    Primitive::command(".dos", 0, leave_logo),
];

fn pass(_: &mut Call<'_>) -> Result<Flow, Fault> {
    Ok(Flow::DONE)
}

fn if_else(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let truth = call.truth(call.input(0));
    let checks_first_list = !call.dialect().rules.checks_chosen_list_only;
    let list_fault = call.list(call.input(1)).err().filter(|_| checks_first_list);
    let faults = [truth.err(), list_fault];
    if let Some(fault) = call.first_checked(faults.into_iter().flatten()) {
        return Err(fault);
    }
    let branch = if truth? { 1 } else { 2 };
    match call.optional_input(branch) {
        Some(list) => call.run_list(call.list(list)?),
        None => Ok(Flow::DONE),
    }
}

/// Remembers a truth value. A procedure's test is its own, and is seen by those that it calls.
fn test(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let variable = call.vm().test_variable();
    let truth = call.vm().truth_value(call.truth(call.input(0))?);
    let is_local = call.vm_mut().bind_local(variable, truth);
    if !is_local {
        call.vm_mut().symbols.set_value(variable, truth);
    }
    Ok(Flow::DONE)
}

/// Returns whether the last test gave this truth value.
fn tested(call: &Call<'_>, truth: bool) -> bool {
    call.vm().symbols.value(call.vm().test_variable()) == Some(call.vm().truth_value(truth))
}

fn if_tested(call: &mut Call<'_>, truth: bool) -> Result<Flow, Fault> {
    let list = call.list(call.input(0))?;
    if tested(call, truth) {
        call.run_list(list)
    } else {
        Ok(Flow::DONE)
    }
}

fn repeat_count(call: &Call<'_>) -> Result<i64, Fault> {
    /// No loop of more passes would end, and a count must fit a value.
    const MOST_PASSES: i64 = 100_000_000_000_000;
    let rules = &call.dialect().rules;
    let most = rules.most_repeats.map_or(MOST_PASSES, i64::from);
    let count = call.whole_by(rules.counts, call.input(0), 0..=most)?;
    if count == 0 && rules.small_counts_never_end && call.number(call.input(0))?.to_f64() > 0.0 {
        return Ok(MOST_PASSES);
    }
    Ok(count)
}

fn repeat(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let (count, list) = (repeat_count(call), call.list(call.input(1)));
    if let Some(fault) = call.first_checked([count.err(), list.err()].into_iter().flatten()) {
        return Err(fault);
    }
    call.begin_task(Task::Repeat {
        list: list?,
        passes_left: count?,
    })
}

fn catch(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let tag = call.input(0);
    call.word(tag)?;
    call.begin_task(Task::Catch {
        tag,
        list: Some(call.list(call.input(1))?),
    })
}

fn toplevel(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let running = call.vm().chunk(call.vm().position().code).procedure;
    if running.is_none() || running != call.runtime().quiet_exit() {
        return Err(Fault::new(Message::Stopped));
    }
    files::after_error(call.runtime_mut());
    call.return_to_top_level();
    Ok(Flow::Moved)
}

fn error(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let error = call.take_last_error();
    call.give(error)
}

fn co(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.continue_after_pause(call.optional_input(0).unwrap_or_default())
}

/// Refuses a call that nests too deeply. It is compiled as the first operation of a procedure.
fn check_depth(call: &mut Call<'_>) -> Result<Flow, Fault> {
    /// Calls nest no deeper than this in any memory, so that endless recursion ends soon.
    const DEEPEST_CALL: usize = 1_000_000;
    // The typed line has a call frame too.
    let calls = call.vm().depth().saturating_sub(1);
    let deepest = call
        .runtime()
        .period_limit(call.dialect().statements.deepest_call);
    if calls > deepest.min(DEEPEST_CALL) {
        return Err(Fault::new(Message::OutOfMemory));
    }
    Ok(Flow::DONE)
}

fn wait(call: &mut Call<'_>) -> Result<Flow, Fault> {
    let rules = &call.dialect().rules;
    let units = call.whole_by(rules.counts, call.input(0), 0..=rules.longest_wait.into())? as f64;
    match rules.waits_per_second.filter(|&rate| rate > 0.0) {
        Some(rate) => call.runtime_mut().sleep_ticks(units, rate),
        None => call.runtime_mut().sleep_frames(units),
    }
    Ok(Flow::DONE)
}

fn leave_logo(call: &mut Call<'_>) -> Result<Flow, Fault> {
    call.runtime_mut().switch_off();
    Ok(Flow::DONE)
}
