//! Every statement, command and message that the manual lists.

use std::collections::BTreeSet;

use retrologo_syntax::mikro::{Command, Verb};

use super::*;
use crate::support::dialect;

const WORKSPACE: &str = "begynd en\nskriv 1\nslut\nbegynd hej a\nsætning goddag\nslut\n";

/// The keys of each line between `|`, and the last line that they print.
const WORDS: &[(&str, &str)] = &[
    ("frem 5; fr 2; tilbage 3; tb 1; hvor x y v; skriv x", "3"),
    (
        "venstre 50; ve 20; højre 3; hø 1; hvor x y v; skriv v",
        "66",
    ),
    (
        "sætxy 1 2; sætx 3; drejtil -90; løft|status",
        "x = 3  y = 2  retning = 270  pen = løft",
    ),
    (
        "sæty 4; slet; hjem|status",
        "x = 0  y = 0  retning = 0  pen = slet",
    ),
    (
        "fr 4; løft; viskud|status",
        "x = 4  y = 0  retning = 0  pen = tegn",
    ),
    (
        "fr 4; ve 4; start; løft; tegn|status",
        "x = 0  y = 0  retning = 0  pen = tegn",
    ),
    (
        "pilind; pilud; udport 1 1; a := 2; b = 3; skriv a*b+tlf(1)|pil",
        "6",
    ),
    (
        "henttal a; henttast b; læstast c; skriv a+b+c|1000|AB",
        "1131",
    ),
    (
        "gentag 3; hvis a; stop; ellers; a:=7; skriv a; sluthvis; hertil; skriv 0",
        "7",
    ),
    ("hej 1", "goddag"),
    ("lær|ni|skriv 9|slut{A4}|ni", "9"),
    ("ret en|{DOWN}{A1}skriv 2{A4}|en", "2"),
    ("skriv 3|skriv 4|fortryd|lav tre|tre", "3"),
    ("list en", "slut"),
    ("plist hej|0", "slut"),
    ("glem hej|hvilke", "begynd en"),
    ("gem en a|tilføj hej a|disk", "a          512 b"),
    ("gem en b|gem en a|fjern b|pdisk a|2", "a          256 b"),
    ("gem en a|glem alle|hent a|en", "1"),
    ("kopi|1|tegnigen|skriv 1", "1"),
    ("holger|j|2|bil|holger|plotter|j|15|roland|skriv 2", "2"),
    ("hjælp|skriv 3", "3"),
    ("phjælp|0|skriv 4", "4"),
    (
        "x:=5|lager",
        "procedurer = 2  linier = 6  navne = 1  tal = 1",
    ),
    ("skriv 5|farvel|skriv 6", "5"),
];

/// The same, and the first line that they print.
const MESSAGES: &[(&str, &str)] = &[
    ("pil; en", "Hvad betyder pil?"),
    ("ret to", "to findes ikke"),
    ("glem alle|hvilke", "Indre lager tomt"),
    (
        "ret alle",
        "Det er kun muligt at rette en procedure ad gangen",
    ),
    ("start|fortryd", "Start kan ikke fortrydes"),
    ("viskud|fortryd", "Viskud kan ikke fortrydes"),
    ("hent ingen", "Fil findes ikke"),
    ("disk b", "Filfejl nr. 1"),
    ("lær|{A4}", "Fejl i begynd"),
    ("gem en nitegn123", "Ulovligt tegn i CCP/M filnavn"),
    ("gem en a|gem en a j", "Vil du slette eksisterende fil?"),
    ("plotter", "Er der en plotter koblet til?"),
    ("holger", "Er der en Holger koblet til?"),
    ("hvor x y", "Navn eller tal mangler"),
    ("fr 2*-a", "Navn eller tal forventet, ikke -a"),
    ("fr 32768", "Ulovligt tal 32768"),
    ("fr (1<2<3)", "Højre-parentes mangler"),
    ("fr tlf (2)", "tlf skal følges af ("),
    ("fr 1<2<3", "Fejl i udtryk ved <3"),
    ("a:=1  +  2", "Mere end eet udtryk: + 2"),
    ("gentag 1; hertil 2", "Intet udtryk forventet: 2"),
    ("2a=3", "2a er ikke et navn"),
    ("a b:=3", "For mange navne: b"),
    ("sætxy ? ? ?", "sætxy skal have 2 tal"),
    ("udport", "udport skal have 2 tal"),
    ("gentag 1", "Fejl i løkke"),
    ("sluthvis", "For mange ellers/sluthvis"),
    ("hertil", "For mange hertil"),
    ("hvis 1; gentag 1; sluthvis", "hertil ventet"),
    ("gentag 1; hvis 1; hertil", "ellers/sluthvis ventet"),
    ("hvis 1; ellers; ellers", "Kun eet ellers"),
    (
        "lær|7ere{A4}",
        "7ere (et procedurenavn) skal starte med et bogstav",
    ),
    ("lær|p a b c d e f g{A4}", "Højst 6 parametre"),
    (
        "lær|p :a{A4}",
        ":a (en formel parameter) skal starte med et bogstav",
    ),
    ("hej", "Parameterantal forkert"),
    ("lær|p|slut|fr 1{A4}", "sætning/begynd/slut er ikke tilladt"),
    ("fr 1/0", "Division med 0"),
    ("fr 1**(-1)", "Potens er negativ"),
    ("fr tlf(0)", "tlf kræver et positivt tal"),
    ("lær|p|p{A4}|p", "Ikke mere lager"),
];

fn printed_by(system: &str, keys: &str) -> Vec<String> {
    let mut logo = switch_on(system);
    logo.load(WORKSPACE);
    logo.type_keys(&keys.split('|').collect::<Vec<_>>())
}

#[test]
fn every_statement_and_command_does_its_work() {
    for (system, (keys, expected)) in ["piccoline", "partner"].into_iter().cycle().zip(WORDS) {
        assert_eq!(
            printed_by(system, keys).last().map(String::as_str),
            Some(*expected),
            "{keys}"
        );
    }
    let typed: Vec<&str> = WORDS
        .iter()
        .map(|&(keys, _)| keys)
        .chain([WORKSPACE])
        .collect();
    let used: BTreeSet<&str> = typed
        .iter()
        .flat_map(|keys| keys.split(|at: char| !at.is_alphabetic()))
        .collect();
    let dialect = dialect("piccoline");
    let ids = Verb::ALL
        .iter()
        .map(|verb| verb.id())
        .chain(Command::ALL.iter().map(|command| command.id()));
    let untried: Vec<&String> = ids
        .flat_map(|id| &dialect.words[id])
        .filter(|word| !used.contains(&word[..]))
        .collect();
    assert_eq!(untried, SILENCE);
}

#[test]
fn every_message_is_reached() {
    let numbers = (0..41)
        .map(|number| format!("fr {number};"))
        .collect::<String>();
    let names = (0..41)
        .map(|number| format!("fr a{number};"))
        .collect::<String>();
    let (too_long, no_room) = (
        "fr 1;".repeat(20) + "|lav p",
        "lær|p".to_owned() + &"|fr 1".repeat(20),
    );
    let long = [
        (&numbers[..], "Ikke plads til tal"),
        (&names, "Ikke plads til navn"),
        (&too_long, "Proceduren er for lang - vil du rette den?"),
        (&no_room, "For mange linier"),
    ];
    let mut reached = vec![files::message_of_a_full_disk()];
    for (keys, expected) in MESSAGES.iter().copied().chain(long) {
        reached.push(printed_by("piccoline", keys).swap_remove(0));
        assert_eq!(reached.last().unwrap(), expected, "{keys}");
    }
    let is_reached = |template: &str| {
        let (start, rest) = template.split_once('{').unwrap_or((template, "}"));
        let end = rest.rsplit('}').next().unwrap();
        let fits = |seen: &String| seen.starts_with(start) && seen.ends_with(end);
        reached.iter().any(|seen| {
            if start == template {
                seen == template
            } else {
                fits(seen)
            }
        })
    };
    let dialect = dialect("piccoline");
    let is_layout = |id: &str| {
        [
            "ask-",
            "editor-",
            "prompt",
            "directory-line",
            "next-page",
            "status",
            "memory",
        ]
        .iter()
        .any(|start| id.starts_with(start))
    };
    let missed = dialect
        .messages
        .iter()
        .filter(|(id, template)| !is_layout(id) && !is_reached(template));
    let never_given = [
        "expressions-full",
        "history-full",
        "input-log-full",
        "is-printer-connected",
        "nesting-too-deep",
        "no-room-for-line",
        "too-many-procedures",
        "workspace-full",
    ];
    assert_eq!(missed.map(|(id, _)| id).collect::<Vec<_>>(), never_given);
}

#[test]
fn each_function_key_runs_its_command() {
    let commands = [
        "list", "hvilke", "glem", "lær", "ret", "kopi", "fortryd", "disk", "hent", "gem", "tilføj",
    ];
    for (number, command) in (2..).zip(commands) {
        let [mut by_key, mut by_word] = [piccoline(), piccoline()];
        for logo in [&mut by_key, &mut by_word] {
            logo.load(WORKSPACE);
            logo.type_lines(&["gem en a", "fr 10"]);
        }
        press(&mut by_key, &[Key::Function(number)]);
        if command == "disk" {
            assert_eq!(row(&by_key, 24), "LOGO> disk");
            write(&mut by_key, "a\n");
        }
        by_word.type_lines(&[command]);
        assert_eq!(
            (by_key.session.screen_text(), ink(&by_key)),
            (by_word.session.screen_text(), ink(&by_word))
        );
    }
}

#[test]
fn the_summary_names_every_word_on_two_pages_that_fit() {
    let (mut logo, dialect) = (piccoline(), dialect("piccoline"));
    let mut shown = String::new();
    for (keys, text) in ["hjælp\n", "x"].into_iter().zip(&dialect.command_line.help) {
        write(&mut logo, keys);
        let rows = logo.session.screen_text()[1..24].join("\n");
        assert_eq!(rows.trim_end(), text.trim_end());
        shown += &rows;
    }
    let missing: Vec<&String> = dialect
        .words
        .values()
        .flatten()
        .filter(|word| !shown.contains(*word))
        .collect();
    assert_eq!(
        (missing.len(), row(&logo, 24)),
        (0, "LOGO>".to_owned()),
        "{missing:?}"
    );
}

#[test]
fn capitals_are_small_letters_and_a_parameter_is_seen_only_by_its_procedure() {
    let mut logo = piccoline();
    logo.load(
        "BEGYND Ydre Æ\nINDRE\nSætning Så Er Det\nskriv æ\nSLUT\nbegynd indre\nskriv æ\nslut",
    );
    assert_eq!(
        logo.type_lines(&["Æ:=1; YDRE 2", "pil = 3; skriv PIL"]),
        ["1", "Så Er Det", "2", "3"]
    );
}

#[test]
fn an_error_in_one_procedure_is_repeated_for_a_call_of_any() {
    let mut logo = piccoline();
    logo.load("begynd a\nb\nslut\nbegynd b\nslut\nbegynd c\nslut");
    assert_eq!(
        logo.type_lines(&["glem b", "skriv 1; c", "skriv 2"]),
        ["Hvad betyder b?", "a: b", "2"]
    );
    assert_eq!(logo.session.errors(), 1);
}
