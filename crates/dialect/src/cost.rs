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
    /// Calling a procedure in place of the running one. Without a price, it is a `call`.
    TailCall,
    /// Passing one input to a procedure.
    Input,
    /// Leaving a procedure with an output.
    Output,
    /// Testing a condition.
    If,
    /// Starting the list that a condition has chosen.
    Branch,
    /// Entering and leaving a pair of parentheses.
    Parentheses,
    /// Starting one pass of a loop.
    Pass,
    /// Starting a statement that is not a primitive's call.
    Statement,
    /// Running a primitive that has no price of its own.
    Primitive,
    /// Stepping over or copying one item of a list.
    Item,
    /// The extra work of copying an item.
    CopiedItem,
    /// The extra work of counting an item.
    CountedItem,
    /// Printing one item of a list, besides its characters.
    PrintedItem,
    /// Listing one item of a procedure or of a variable's value, besides its characters.
    ListedItem,
    /// Stepping over or copying one character of a word.
    Character,
    /// Stepping over one character of a word to count it or to find its end.
    PassedCharacter,
    /// Comparing two words for equality.
    ComparedWords,
    /// Comparing two numbers for equality.
    ComparedNumbers,
    /// Storing a number that a primitive outputs.
    ComputedNumber,
    /// Trying to read a word as a number.
    ReadNumber,
    /// Making a word of a number, besides its digits.
    WrittenNumber,
    /// Turning one digit of a number into text.
    WrittenDigit,
    /// The extra work of arithmetic on a number that is not whole.
    Fraction,
    /// One multiplication inside a function such as the cosine, besides its digits.
    InnerProduct,
    /// One unit in the sum of a multiplier's digits.
    MultiplierDigit,
    /// One unit in the sum of a quotient's digits.
    QuotientDigit,
    /// The same for the quotient that a remainder is found from.
    RemainderDigit,
    /// One digit of a factor or a quotient meeting one digit of the other operand.
    DigitPair,
    /// One division by ten that rounds a result or strips a zero from it.
    DroppedDigit,
    /// Working out a cosine from that of half the angle.
    Doubling,
    /// The extra work of the sine or cosine of an angle between the axes.
    SlantedAngle,
    /// Finding or making a user's name, besides the names that are passed.
    NameSearch,
    /// Passing one newer name in that search.
    PassedName,
    /// The extra work for a name that is not found, which passes all the primitives'.
    NewName,
    /// Finding a primitive's name, besides the user's names that are passed.
    PrimitiveSearch,
    /// Collecting garbage, besides the nodes that are in use.
    Collection,
    /// Keeping one node in a collection.
    LiveNode,
    /// Reading one character of a line that is not typed at the prompt.
    ReadCharacter,
    /// Putting one character on the screen.
    ShownCharacter,
    /// The extra work of a character while the drawing is up.
    DrawnCharacter,
    /// Scrolling the text once, besides its rows.
    Scroll,
    /// Moving one row of the text in that.
    ScrolledRow,
    /// The extra work of scrolling while the drawing is up.
    DrawnScroll,
    /// Clearing the text, besides its rows. Without a price, it is a `scroll`.
    ClearText,
    /// Clearing one row of the text.
    ClearedRow,
    /// Going to the text screen or leaving it.
    SwitchScreen,
    /// Showing one row of a listing that takes the place of the picture.
    ListedRow,
    /// Moving one turtle.
    Move,
    /// Working out where a move along the heading ends. A moving turtle goes on meanwhile.
    Advancing,
    /// One step of the length of such a move.
    TurtleStep,
    /// The extra work of a move whose heading lies between the axes.
    SlantedMove,
    /// The extra work of a move to a given position.
    Placing,
    /// One multiplication or division between a coordinate that is not zero and its pixel.
    Coordinate,
    /// Selecting one turtle of a list.
    SelectedTurtle,
    /// Drawing one pixel of a line.
    Pixel,
    /// Passing over one pixel in a move, whether or not it is drawn.
    PassedPixel,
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

    /// Returns the cost whose price this one has in a table that gives it none.
    pub fn fallback(self) -> Option<Self> {
        match self {
            Self::TailCall => Some(Self::Call),
            Self::ClearText => Some(Self::Scroll),
            _ => None,
        }
    }

    /// Returns the cost's key in the table `[costs]`.
    pub fn id(self) -> &'static str {
        self.into()
    }
}
