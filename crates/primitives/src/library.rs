//! The table of all primitives. A dialect gives some of them names.

use std::sync::LazyLock;

use retrologo_dialect::Dialect;
use retrologo_syntax::logo::{Form, Gives, Signature};
use retrologo_vm::{Fault, Intrinsic, PrimitiveId};

use crate::engine::{Call, Flow};
use crate::{devices, files, language, mini};

pub(crate) type Function = fn(&mut Call<'_>) -> Result<Flow, Fault>;

/// As the most inputs of a primitive: any number.
pub(crate) const MANY: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Primitive {
    pub id: &'static str,
    /// Its key in the table `[costs]`.
    pub priced_as: &'static str,
    pub signature: Signature,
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

    pub const fn command(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Nothing, function)
    }

    /// One that always outputs.
    pub const fn operation(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Value, function)
    }

    /// One that always outputs a number.
    pub const fn number(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Number, function)
    }

    /// One that outputs whatever the list that it runs does.
    pub const fn either(id: &'static str, inputs: u32, function: Function) -> Self {
        Self::new(id, inputs, Gives::Either, function)
    }

    /// The inputs that it can do with, in a dialect that lets their number vary.
    pub const fn taking(mut self, least: u32, most: u32) -> Self {
        (self.signature.least, self.signature.most) = (least, most);
        self
    }

    pub const fn form(mut self, form: Form) -> Self {
        self.signature.form = form;
        self
    }

    pub const fn priced_as(mut self, id: &'static str) -> Self {
        self.priced_as = id;
        self
    }

    pub const fn quick(mut self, intrinsic: Intrinsic) -> Self {
        self.intrinsic = Some(intrinsic);
        self
    }
}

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

/// The ids of all primitives.
pub fn primitive_ids() -> Vec<&'static str> {
    LIBRARY.iter().map(|primitive| primitive.id).collect()
}

pub fn find_primitive(id: &str) -> Option<PrimitiveId> {
    LIBRARY
        .iter()
        .position(|primitive| primitive.id == id)
        .map(|index| PrimitiveId(index as u16))
}

/// A primitive that a front end compiles calls of.
///
/// # Panics
///
/// If the library has no such id, which is a mistake in the front end and never in a table.
pub fn primitive_id(id: &str) -> PrimitiveId {
    find_primitive(id).unwrap_or_else(|| panic!("the library has no primitive `{id}`"))
}

/// How the primitive that a dialect's id stands for takes its inputs there.
pub fn primitive_signature(dialect: &Dialect, id: &str) -> Option<Signature> {
    let library = LIBRARY[usize::from(find_primitive(dialect.meaning(id))?.0)].signature;
    Some(adapt(library, dialect, id))
}

/// A table may narrow what a primitive takes, but never ask of it what it cannot do.
pub(crate) fn adapt(library: Signature, dialect: &Dialect, id: &str) -> Signature {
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
