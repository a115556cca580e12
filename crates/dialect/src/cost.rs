//! The kinds of work that the table `[costs]` has prices for, besides the primitives.

use strum::{IntoStaticStr, VariantArray};

/// A kind of work that takes the original some time. Its key in `[costs]` is its name in kebab case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Cost {
    /// Fetching a constant or a variable's value.
    Operand,
    /// Giving a variable a value.
    Make,
    /// Calling a procedure.
    Call,
    /// Passing one input to a procedure.
    Input,
    /// Leaving a procedure with an output.
    Output,
    /// Testing a condition.
    If,
    /// Starting one pass of a loop.
    Pass,
    /// Starting a statement that is not a primitive's call.
    Statement,
    /// Running a primitive that has no price of its own.
    Primitive,
    /// Stepping over or copying one item of a list.
    Item,
    /// Stepping over or copying one character of a word.
    Character,
    /// Reading one character of a line that is not typed at the prompt.
    ReadCharacter,
    /// Putting one character on the screen.
    ShownCharacter,
    /// Scrolling the text by one row.
    Scroll,
    /// Showing one row of a listing that takes the place of the picture.
    ListedRow,
    /// Moving one turtle.
    Move,
    /// The extra work of a move whose heading lies between the axes.
    SlantedMove,
    /// The extra work of a move to a given position.
    Placing,
    /// Passing over one pixel in a move.
    Pixel,
    /// Turning one turtle.
    Turn,
    /// The extra work of a turn that ends between the axes.
    SlantedTurn,
    /// Drawing a turtle that is shown again after it has changed.
    ShownTurtle,
    /// Filling one pixel.
    FilledPixel,
    /// Clearing the drawing.
    ClearDrawing,
    /// Switching from the text screen to graphics.
    StartGraphics,
    /// Running a hundred cycles of machine code.
    HundredCycles,
    /// Reading or writing a file once.
    DiskAccess,
    /// The time after which a drawing that speeds up goes twice as fast. It is never charged.
    PaceDoubling,
}

impl Cost {
    /// Every cost, in the order of the discriminants.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Returns the cost's key in the table `[costs]`.
    pub fn id(self) -> &'static str {
        self.into()
    }
}
