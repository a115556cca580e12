//! The table of all primitives. A dialect gives some of them names.

use std::sync::LazyLock;

use retrologo_dialect::Dialect;
use retrologo_syntax::logo::{Form, Gives, Signature};
use retrologo_vm::{Fault, Intrinsic, PrimitiveId};

use crate::engine::{Call, Flow};
use crate::{devices, files, language, mini};

pub(crate) type Function = fn(&mut Call<'_>) -> Result<Flow, Fault>;

/// A primitive that takes at most `MANY` inputs takes any number of them.
pub(crate) const MANY: u32 = u32::MAX;

/// An entry of the library.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Primitive {
    pub id: &'static str,
    /// The primitive's key in the table `[costs]`.
    pub priced_as: &'static str,
    pub signature: Signature,
    /// What the quick loop may do in place of calling `function`.
    pub intrinsic: Option<Intrinsic>,
    pub function: Function,
}

impl Primitive {
    pub const fn new(id: &'static str, inputs: u32, gives: Gives, function: Function) -> Self {
        let signature = Signature {
            usual: inputs,
            least: inputs,
            most: inputs,
            gives,
            form: Form::Call,
        };
        Self {
            id,
            priced_as: id,
            signature,
            intrinsic: None,
            function,
        }
    }

    /// Makes a primitive that never outputs.
    pub const fn command(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Nothing, function)
    }

    /// Makes a primitive that always outputs.
    pub const fn operation(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Value, function)
    }

    /// Makes a primitive that always outputs a number.
    pub const fn number(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Number, function)
    }

    /// Makes a primitive that outputs whatever the list that it runs does.
    pub const fn either(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Either, function)
    }

    /// Sets the fewest and the most inputs, for a dialect that lets their number vary.
    pub const fn taking(mut self, least: u32, most: u32) -> Self {
        self.signature.least = least;
        self.signature.most = most;
        self
    }

    /// Sets the way that the compiler treats a call.
    pub const fn form(mut self, form: Form) -> Self {
        self.signature.form = form;
        self
    }

    /// Gives it another primitive's price.
    pub const fn priced_as(mut self, id: &'static str) -> Self {
        self.priced_as = id;
        self
    }

    /// Names the operation that the quick loop may do in its place.
    pub const fn quick(mut self, intrinsic: Intrinsic) -> Self {
        self.intrinsic = Some(intrinsic);
        self
    }
}

/// All primitives. A [`PrimitiveId`] is an index into this.
pub(crate) static LIBRARY: LazyLock<Vec<Primitive>> = LazyLock::new(|| {
    [
        language::FAMILIES,
        devices::FAMILIES,
        files::FAMILIES,
        mini::FAMILIES,
    ]
    .concat()
    .concat()
});

/// Returns the ids of all primitives.
pub fn primitive_ids() -> Vec<&'static str> {
    LIBRARY.iter().map(|primitive| primitive.id).collect()
}

pub(crate) fn find_primitive(id: &str) -> Option<PrimitiveId> {
    LIBRARY
        .iter()
        .position(|primitive| primitive.id == id)
        .map(|index| PrimitiveId(index as u16))
}

/// Returns a primitive that a front end compiles calls of.
///
/// # Panics
///
/// If the library has no such id, which is a mistake in the front end and never in a table.
pub fn primitive_id(id: &str) -> PrimitiveId {
    find_primitive(id).unwrap_or_else(|| panic!("the library has no primitive `{id}`"))
}

/// Returns how the primitive that a dialect's id stands for takes its inputs there.
pub fn primitive_signature(dialect: &Dialect, id: &str) -> Option<Signature> {
    let index = usize::from(find_primitive(dialect.meaning(id))?.0);
    Some(adapt_signature(LIBRARY[index].signature, dialect, id))
}

/// Returns a signature as a dialect has it. A table may narrow what a primitive takes, but never
/// ask of it what it cannot do.
pub(crate) fn adapt_signature(library: Signature, dialect: &Dialect, id: &str) -> Signature {
    let inputs = dialect.inputs.get(id);
    let allowed = |count: Option<u8>| Some(u32::from(count?).clamp(library.least, library.most));
    let usual = allowed(inputs.and_then(|inputs| inputs.usual)).unwrap_or(library.usual);
    let fewest = if dialect.parsing.fewer_inputs {
        library.least
    } else {
        usual
    };
    let least = allowed(inputs.and_then(|inputs| inputs.least))
        .unwrap_or(fewest)
        .min(usual);
    let most = allowed(inputs.and_then(|inputs| inputs.most))
        .unwrap_or(library.most)
        .max(usual);
    Signature {
        usual,
        least,
        most,
        ..library
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_two_primitives_share_an_id() {
        let mut ids = super::primitive_ids();
        ids.sort_unstable();
        let repeated: Vec<_> = ids.windows(2).filter(|pair| pair[0] == pair[1]).collect();
        assert_eq!(repeated, Vec::<&[&str]>::new());
    }
}
