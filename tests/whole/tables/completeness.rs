//! The built-in tables have a text for each message that their systems can give, and a price for
//! each kind of work that they can be charged for.
//!
//! The lists of causes have no catch-all arm, so a new message or cost must be added to them.

use retrologo_dialect::FrontEnd::{Logo, Mikro, Mini};
use retrologo_dialect::{Cost, Dialect, FrontEnd};
use retrologo_syntax::logo::Parentheses;
use retrologo_vm::Message;

use crate::support::dialect;

/// What a system must have for a message or a cost to occur in it.
#[derive(Clone, Copy, Default)]
struct Causes {
    front_ends: &'static [FrontEnd],
    /// The ids of primitives in the library.
    primitives: &'static [&'static str],
}

const fn front_ends(front_ends: &'static [FrontEnd]) -> Causes {
    Causes {
        front_ends,
        primitives: &[],
    }
}

const fn primitives(primitives: &'static [&'static str]) -> Causes {
    Causes {
        front_ends: &[],
        primitives,
    }
}

impl Causes {
    fn occur_in(self, dialect: &Dialect) -> bool {
        if self.front_ends.contains(&dialect.front_end) {
            return true;
        }
        let mut ids = dialect.words.keys().chain(dialect.synonyms.keys());
        dialect.front_end == Logo
            && ids.any(|id| {
                !dialect.keywords.contains(id) && self.primitives.contains(&dialect.meaning(id))
            })
    }
}

fn causes_of_message(message: Message) -> Causes {
    use Message::*;
    match message {
        // These are given only by a system whose table has a text for them.
        DatedEntry | NotInProcedure | CannotErase | EditorTitle | LeavingProcedure
        | LineTooLong | ProceduresSaved | ShownProperty | ShownVariable | Skipped => {
            Causes::default()
        }

        AlreadyDefined
        | AtTopLevel
        | Defined
        | DefinitionPrompt
        | EditorFull
        | EmptyFileName
        | IsAPrimitive
        | IsUndefined
        | ListingEnd
        | ListingTitle
        | ListingVariable
        | NamesPrimitive
        | NoDisk
        | NoOutput
        | NotEnoughInputs
        | NotTrueOrFalse
        | NumberTooBig
        | PrinterTrouble
        | ReadError
        | UnexpectedParenthesis
        | UnusedValue
        | WriteError
        | WriteProtected => front_ends(&[Logo]),
        AskDataFile
        | AskFile
        | AskPrinter
        | AskProcedure
        | AskWhichEnd
        | BadHeading
        | BadNumber
        | BadParameterName
        | BadProcedureName
        | DirectoryLine
        | EditAll
        | EditorEnd
        | EditorKeys
        | ExpressionRest
        | ExtraExpression
        | FileError
        | IfEndExpected
        | IsFloorTurtleConnected
        | IsPlotterConnected
        | LoopEndExpected
        | Memory
        | MissingParenthesis
        | NegativePower
        | NextPage
        | NoExpressionExpected
        | NoProcedures
        | NoRoomForLine
        | NoSuchProcedure
        | NotAName
        | NotAtTopLevel
        | OperandExpected
        | OperandMissing
        | OutOfMemory
        | Overwrite
        | PortInputs
        | RandomParenthesis
        | SecondElse
        | SetxyInputs
        | Status
        | StrayElse
        | StrayLoopEnd
        | TooLong
        | TooManyLines
        | TooManyNames
        | TooManyNumbers
        | TooManyParameters
        | TooManyVariables
        | UnclosedBlock
        | UndoClear
        | UndoStart
        | UnknownWord => front_ends(&[Mikro]),
        ColourInputs
        | ColourInputsDetail
        | DefInBlock
        | EndOfFile
        | EndlessRecursion
        | EndlessRecursionDetail
        | Error
        | NoMainBlock
        | NoValueDetail
        | OpenComment
        | ProgramTooLong
        | Syntax
        | UndefinedProcedureDetail
        | UnknownCharacter
        | WrongInputCountDetail => front_ends(&[Mini]),
        BadFileName | BadInput | DiskFull | DivideByZero | FileNotFound | InProcedure
        | OutOfSpace | Prompt => front_ends(&[Logo, Mikro]),
        Banner | NoValue | Stopped | UndefinedProcedure => front_ends(&[Logo, Mini]),
        WrongInputCount => front_ends(&[Mikro, Mini]),

        AlreadyDribbling | CannotCloseDribble | DribbleOnScreen | FileIsDribble => {
            primitives(&["dribble"])
        }
        BadPrecision => primitives(&["setprecision", "pi"]),
        CannotOpenDevice | CannotReadDevice | DeviceUnavailable => {
            primitives(&["open", "read-from", "catalog", ".setscreen", ".setcom"])
        }
        CannotPositionDevice | FileNotOpen | NoFileSelected | PositionOutOfRange | TooManyFiles => {
            primitives(&["open"])
        }
        CatalogEntry | FreeSectors => primitives(&["catalog"]),
        FileAlreadyOpen => primitives(&["open", "copy-screen-to"]),
        ListingDemon => primitives(&["pod", "pods"]),
        ListingProperty => primitives(&["pprop"]),
        NoCatch => primitives(&["throw"]),
        NoLabel => primitives(&["go"]),
        OnlyInProcedure => primitives(&["local"]),
        OutOfBounds => primitives(&["fence"]),
        PausePrompt | Pausing => primitives(&["pause"]),
        TooFewItems => primitives(&["item"]),
        // These need a rule of the table, which `is_caused_by_rule` looks at.
        FileExists | NoGraphics | NotWhileLoading | TooManyInputs | TooMuchInParentheses => {
            Causes::default()
        }
    }
}

fn is_caused_by_rule(message: Message, dialect: &Dialect) -> bool {
    let has_rule = match message {
        Message::FileExists => dialect.files.keeps_old_files,
        Message::NoGraphics => dialect.machine.text.wide_columns.is_some(),
        Message::NotWhileLoading => !dialect.files.nested_loading,
        Message::TooManyInputs => dialect.parsing.parentheses == Parentheses::AnyInputs,
        Message::TooMuchInParentheses => dialect.parsing.parentheses != Parentheses::Group,
        _ => false,
    };
    dialect.front_end == Logo && has_rule
}

fn causes_of_cost(cost: Cost) -> Causes {
    use Cost::*;
    match cost {
        Call | If | Input | Make | Operand | Pass | Primitive | Statement => {
            front_ends(&[Logo, Mikro, Mini])
        }
        Move | Pixel | Placing | ShownTurtle | SlantedMove | SlantedTurn | Turn => {
            front_ends(&[Logo, Mikro])
        }
        Character | ClearDrawing | DiskAccess | Item | Output | ReadCharacter | Scroll
        | ShownCharacter | StartGraphics => front_ends(&[Logo]),
        ListedRow => front_ends(&[Mikro]),
        PaceDoubling => front_ends(&[Mini]),
        FilledPixel => primitives(&["fill"]),
        HundredCycles => primitives(&[".call", "call-in-segment"]),
        // These follow the way in which one original or another went about its work, so no system
        // must have them.
        Advancing | Branch | ClearText | ClearedRow | Collection | ComparedNumbers
        | ComparedWords | ComputedNumber | Coordinate | CopiedItem | CountedItem | DigitPair
        | Doubling | DrawnCharacter | DrawnScroll | DroppedDigit | Fraction | InnerProduct
        | ListedItem | LiveNode | MultiplierDigit | NameSearch | NewName | Parentheses
        | PassedCharacter | PassedName | PassedPixel | PrimitiveSearch | PrintedItem
        | QuotientDigit | ReadNumber | RemainderDigit | ScrolledRow | SelectedTurtle
        | SlantedAngle | SwitchScreen | TailCall | TurtleStep | WrittenDigit | WrittenNumber => {
            Causes::default()
        }
    }
}

/// Returns the costs that a built-in system has no price for on purpose.
fn free_costs(dialect: &Dialect) -> &'static [Cost] {
    use Cost::*;
    match dialect.lineage.last().map(String::as_str) {
        // The original's times are held in the prices of its primitives.
        Some("atari-en") => &[Statement],
        // A turn has one price at any heading, and no machine code is run.
        Some("pc-logo" | "thomson") => &[Statement, SlantedTurn, StartGraphics, HundredCycles],
        // Each statement has one price, which covers its operands and its drawing.
        Some("piccoline") => &[
            Operand,
            Make,
            Call,
            Input,
            If,
            Primitive,
            Move,
            SlantedMove,
            Placing,
            Pixel,
            Turn,
            SlantedTurn,
            ShownTurtle,
        ],
        // The prices only set a pace that can be watched.
        Some("mini") => &[Make, Input, Statement],
        _ => &[],
    }
}

fn messages_without_text(dialect: &Dialect) -> Vec<Message> {
    let mut messages = Message::ALL.to_vec();
    messages.retain(|&message| {
        let can_occur =
            causes_of_message(message).occur_in(dialect) || is_caused_by_rule(message, dialect);
        can_occur && dialect.template(message).is_none()
    });
    messages
}

fn costs_without_price(dialect: &Dialect) -> Vec<Cost> {
    let mut costs = Cost::ALL.to_vec();
    costs.retain(|&cost| causes_of_cost(cost).occur_in(dialect) && dialect.price(cost).is_none());
    costs
}

#[test]
fn each_message_that_a_system_can_give_has_a_text() {
    let mut missing = Vec::new();
    for system in retrologo::built_in().systems() {
        for message in messages_without_text(&dialect(system)) {
            missing.push(format!("{system}: {}", message.id()));
        }
    }
    assert_eq!(missing, [""; 0]);
}

#[test]
fn each_cost_that_a_system_can_be_charged_has_a_price_or_is_free_on_purpose() {
    for system in retrologo::built_in().systems() {
        let dialect = dialect(system);
        assert_eq!(
            costs_without_price(&dialect),
            free_costs(&dialect),
            "{system}"
        );
    }
}

#[test]
fn each_cost_counts_in_some_system() {
    let built_in = retrologo::built_in();
    let mut unused = Cost::ALL.to_vec();
    for system in built_in.systems() {
        let dialect = dialect(system);
        let garbage = &dialect.timing.garbage;
        unused.retain(|&cost| dialect.price(cost).is_none() && !garbage.contains_key(cost.id()));
    }
    assert_eq!(unused, []);
}

#[test]
fn each_price_in_a_table_is_that_of_a_cost_or_a_primitive() {
    let mut known = retrologo_primitives::primitive_ids();
    known.extend(Cost::ALL.iter().map(|cost| cost.id()));
    for system in retrologo::built_in().systems() {
        let mut unknown = dialect(system).costs.clone();
        unknown.extend(dialect(system).timing.garbage.clone());
        unknown.retain(|id, _| !known.contains(&id.as_str()));
        assert_eq!(unknown, [].into(), "{system}");
    }
}

#[test]
fn a_text_or_a_price_that_is_taken_out_of_a_table_is_found() {
    let mut dialect = Dialect::clone(&dialect("pc-logo"));
    dialect.messages.remove("no-label");
    // Four messages stand for this one.
    dialect.messages.remove("disk-trouble");
    dialect.costs.remove("filled-pixel");
    let expected = [
        Message::NoLabel,
        Message::NoDisk,
        Message::ReadError,
        Message::WriteError,
        Message::WriteProtected,
    ];
    assert_eq!(messages_without_text(&dialect), expected);
    let mut costs = costs_without_price(&dialect);
    costs.retain(|cost| !free_costs(&dialect).contains(cost));
    assert_eq!(costs, [Cost::FilledPixel]);
}

#[test]
fn a_borrowed_primitive_needs_its_message() {
    let mut dialect = Dialect::clone(&dialect("atari-en"));
    dialect.words.insert("item".into(), vec!["ITEM".into()]);
    assert_eq!(messages_without_text(&dialect), [Message::TooFewItems]);
}
