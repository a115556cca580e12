//! The statements and commands of Mikro-Logo, and their ids in `[words]`.

use serde::Deserialize;

macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $id:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name {
            $(#[serde(rename = $id)] $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$variant => $id,)*
                }
            }
        }
    };
}

keywords! {
    /// The word that a statement starts with.
    Verb {
        Forward = "forward",
        Back = "back",
        Left = "left",
        Right = "right",
        SetHeading = "setheading",
        SetX = "setx",
        SetY = "sety",
        SetXy = "setxy",
        PenDown = "pendown",
        PenErase = "penerase",
        PenUp = "penup",
        Home = "home",
        Clean = "clean",
        ClearScreen = "clearscreen",
        Where = "where",
        ShowArrow = "showturtle",
        HideArrow = "hideturtle",
        ReadNumber = "readnumber",
        ReadKey = "readchar",
        PollKey = "pollchar",
        Print = "print",
        Say = "say",
        WritePort = "outport",
        If = "if",
        Else = "else",
        EndIf = "endif",
        Repeat = "repeat",
        EndRepeat = "endrepeat",
        Stop = "stop",
        Begin = "to",
        End = "end",
    }
}

keywords! {
    /// A word that stands alone on the command line, and cannot be used in a procedure.
    Command {
        Teach = "teach",
        Edit = "edit",
        FromHistory = "fromhistory",
        List = "po",
        PrintList = "printer-po",
        Headings = "pots",
        Forget = "erase",
        Directory = "catalog",
        PrintDirectory = "printer-catalog",
        Save = "save",
        Append = "append",
        Load = "load",
        EraseFile = "erasefile",
        PrintPicture = "printscreen",
        Redraw = "redraw",
        Undo = "undo",
        Arrow = "arrow",
        Status = "status",
        FloorTurtle = "floorturtle",
        Plotter = "plotter",
        Help = "help",
        PrintHelp = "printer-help",
        Memory = "memory",
        Goodbye = "goodbye",
    }
}
