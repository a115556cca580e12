//! Parses calls, and fits their inputs to what the other dialect's primitives take.

use retrologo_dialect::language::{Parentheses, Sign};
use retrologo_primitives::primitive_signature;
use retrologo_syntax::logo::{Form, Gives, Signature};

use super::Remark;
use super::expressions::{Binding, Expression, Parsed, Parser, TIGHTEST, Yield, binding_of};
use super::line::TokenKind;
use super::roles::{Role, ValueSource, operator_for, role_of_input, takes_sequence};

/// The ids of the variables whose lists the system itself runs.
const RUN_BY_SYSTEM: [&str; 2] = ["startup", "erract"];

struct ParsedCall<'a> {
    /// The index of its name.
    index: usize,
    word: String,
    /// The dialect's id, if it is one of its primitives.
    id: Option<&'a str>,
    /// The library's id, which is empty for a procedure.
    meaning: &'a str,
    signature: Signature,
    in_parentheses: bool,
}

fn procedure_signature(inputs: usize) -> Signature {
    let inputs = inputs as u32;
    Signature {
        usual: inputs,
        least: inputs,
        most: inputs,
        gives: Gives::Value,
        form: Form::Call,
    }
}

impl<'a> Parser<'_, 'a> {
    /// Parses a call. The parser has just passed its name, which is at `index`.
    pub(super) fn call(&mut self, index: usize, role: Role) -> Parsed<Expression> {
        let call = self.look_up(index);
        if call.signature.form == Form::Title {
            self.translator.rename(self.line, index);
            self.rest.start = self.rest.end;
            return Ok(Expression::closed(index..self.rest.end, Yield::Nothing));
        }
        self.note_effects(&call, role);
        let above = input_precedence(call.signature, self.source().input_precedence);
        let mut inputs = Vec::new();
        for given in 0.. {
            if !self.takes_more(&call, given) {
                break;
            }
            let input_role = self.role_of(&call, given, role);
            let is_sequence = takes_sequence(call.meaning, given);
            let Some(input) = self.expression(above, input_role, is_sequence)? else {
                break;
            };
            inputs.push(input);
        }
        if inputs.len() == 2
            && let Some(operator) = self.as_infix(&call)
        {
            return Ok(self.write_infix(&call, operator, inputs));
        }
        Ok(self.write_prefix(&call, inputs))
    }

    /// Finds what a word calls. A word that only the other dialect knows is parsed as it is there,
    /// since it may have come from there.
    fn look_up(&mut self, index: usize) -> ParsedCall<'a> {
        let translator = &mut *self.translator;
        let word = self.line.word(index).unwrap_or_default().to_owned();
        let id = translator.primitive(&word);
        let procedure = translator.procedures.get(&word);
        let is_unknown = id.is_none() && procedure.is_none();
        let foreign = if is_unknown {
            translator.to.id(&word)
        } else {
            None
        };
        let owner = if foreign.is_some() {
            translator.to.dialect
        } else {
            translator.from.dialect
        };
        let signature = id.or(foreign).and_then(|id| primitive_signature(owner, id));
        let signature = signature.unwrap_or(procedure_signature(procedure.map_or(0, Vec::len)));
        if is_unknown {
            translator.tally.unknown.insert(word.clone());
        }
        if foreign.is_some() {
            translator
                .remarks
                .insert(Remark::BecomesPrimitive(word.clone()));
        }
        let meaning = id.or(foreign).map_or("", |id| owner.meaning(id));
        let in_parentheses = index > 0 && self.line.word(index - 1) == Some("(");
        ParsedCall {
            index,
            word,
            id,
            meaning,
            signature,
            in_parentheses,
        }
    }

    /// Returns the text of the next token, if it is a quoted word.
    fn next_quoted(&self) -> Option<&str> {
        self.peek_word()?.strip_prefix('"')
    }

    /// Learns what a call tells about the rest of the text.
    fn note_effects(&mut self, call: &ParsedCall<'a>, role: Role) {
        match (call.meaning, self.next_quoted()) {
            ("", _) => self.note_use(ValueSource::Output(call.word.clone()), role),
            ("thing", Some(name)) => self.note_use(self.variable_named(name), role),
            ("define", Some(name)) => {
                let inputs = self.rest.start + 2;
                if let Some(&TokenKind::Open(end)) = self.line.kind(inputs) {
                    let names = (inputs..end)
                        .filter_map(|index| self.line.word(index))
                        .map(str::to_owned);
                    let (name, names) = (name.to_owned(), names.collect());
                    self.translator.procedures.entry(name).or_insert(names);
                }
            }
            _ => {}
        }
    }

    fn takes_more(&self, call: &ParsedCall<'a>, given: u32) -> bool {
        let (rules, signature) = (self.source(), call.signature);
        if given < signature.usual {
            let is_list = matches!(self.peek(), Some(TokenKind::Open(_)));
            return given < signature.least || is_list || !rules.optional_input_is_list;
        }
        let is_operator = self
            .peek_word()
            .is_some_and(|word| rules.precedence.contains_key(word));
        let may_have_more = call.in_parentheses && rules.parentheses != Parentheses::Group;
        may_have_more && given < signature.most && !(is_operator && rules.prefix_operators)
    }

    fn role_of(&self, call: &ParsedCall<'a>, input: u32, result: Role) -> Role {
        let made = self
            .line
            .word(call.index + 1)
            .and_then(|word| word.strip_prefix('"'));
        let is_system_code = |name| {
            self.translator
                .from
                .id(name)
                .is_some_and(|id| RUN_BY_SYSTEM.contains(&id))
        };
        let destination = match (call.meaning, input) {
            ("make", 1) if made.is_some_and(is_system_code) => return Role::Code,
            ("make", 1) => made.map(|name| self.variable_named(name)),
            ("output", _) => self
                .procedure
                .map(|name| ValueSource::Output(name.to_owned())),
            ("", _) => self.procedure_input(&call.word, input),
            _ => return role_of_input(call.meaning, input, result),
        };
        let is_run =
            destination.is_some_and(|source| self.translator.sources_of_code.contains(&source));
        if is_run { Role::Code } else { Role::Data }
    }

    /// Returns an input, counted from 0, of one of the text's procedures.
    fn procedure_input(&self, procedure: &str, input: u32) -> Option<ValueSource> {
        let names = self.translator.procedures.get(procedure)?;
        Some(ValueSource::Input {
            procedure: procedure.to_owned(),
            name: names.get(input as usize)?.clone(),
        })
    }

    /// Returns the operator, with its precedence, to write between the inputs of a call that the
    /// other dialect has no name for.
    fn as_infix(&self, call: &ParsedCall<'a>) -> Option<(&'static str, Binding)> {
        let operator = operator_for(call.meaning)?;
        let has_name = if call.word == operator {
            self.target().prefix_operators
        } else {
            self.translator.counterpart(call.id?).is_some()
        };
        if has_name {
            return None;
        }
        Some((operator, binding_of(self.target(), operator)?))
    }

    fn write_infix(
        &mut self,
        call: &ParsedCall<'a>,
        (operator, binds): (&str, Binding),
        mut inputs: Vec<Expression>,
    ) -> Expression {
        let right = inputs.remove(1);
        let left = inputs.remove(0);
        let last_of_left = left.tokens.end - 1;
        let joined = self.join(left, binds, right);
        self.line.append(last_of_left, &format!(" {operator}"));
        self.line.set_spaces_before(last_of_left + 1, 1);
        self.line.remove(call.index);
        Expression {
            tokens: call.index..joined.tokens.end,
            ..joined
        }
    }

    fn write_prefix(&mut self, call: &ParsedCall<'a>, inputs: Vec<Expression>) -> Expression {
        self.translator.rename(self.line, call.index);
        let (to, given) = (self.translator.to.dialect, inputs.len() as u32);
        let target_id = call.id.and_then(|id| self.translator.counterpart(id));
        let signature = target_id
            .and_then(|id| primitive_signature(to, id))
            .unwrap_or(call.signature);
        let above = input_precedence(signature, self.target().input_precedence);
        let mut draws_in_above = TIGHTEST;
        for (position, input) in inputs.into_iter().enumerate() {
            let may_subtract = position > 0
                && input.starts_with_negation
                && to.reading.sign != Sign::BeforeAnything;
            let input = self.enclose_if(input.outermost <= above || may_subtract, input);
            draws_in_above = above.min(input.draws_in_above);
        }
        if target_id.is_some() && given >= call.signature.least {
            self.fit_inputs(call, signature, given);
        }
        let gives = if call.signature.gives == Gives::Nothing {
            Yield::Nothing
        } else {
            Yield::Anything
        };
        Expression {
            draws_in_above,
            ..Expression::closed(call.index..self.rest.start, gives)
        }
    }

    /// Makes a primitive with the signature `target` take just the inputs that it was given.
    fn fit_inputs(&mut self, call: &ParsedCall<'a>, target: Signature, given: u32) {
        let rules = self.target();
        let takes_extra = call.in_parentheses && rules.parentheses != Parentheses::Group;
        let most = if takes_extra {
            target.most
        } else {
            target.usual
        };
        let would_take_next =
            given < target.usual && self.has_more() && !rules.optional_input_is_list;
        if (target.least..=most).contains(&given) && !would_take_next {
            return;
        }
        let (written, last) = (self.line.text(call.index).to_owned(), self.rest.start - 1);
        let surplus = given.saturating_sub(most) as usize;
        let sentence = self
            .translator
            .to
            .same_as(self.translator.from.dialect, "sentence");
        let sentence = sentence.and_then(|id| self.translator.to.spellings(id).first().copied());
        if target.form == Form::If && would_take_next {
            self.line.append(last, " []");
        } else if target.form == Form::Fold && surplus > 0 {
            self.line
                .append(call.index, &format!(" {written}").repeat(surplus));
        } else if surplus > 0
            && call.meaning == "print"
            && let Some(sentence) = sentence
        {
            self.line
                .append(call.index, &format!(" {sentence}").repeat(surplus));
        } else if given >= target.least && would_take_next {
            self.line.parenthesise(&(call.index..last + 1));
        } else {
            self.translator.remarks.insert(Remark::OtherInputs {
                word: call.word.clone(),
                written,
                given,
            });
        }
    }
}

/// Returns the precedence that an operator must exceed to be part of an input.
fn input_precedence(signature: Signature, of_operations: u8) -> u8 {
    if matches!(signature.gives, Gives::Number | Gives::Value) {
        of_operations
    } else {
        0
    }
}
