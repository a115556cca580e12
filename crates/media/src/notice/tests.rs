use std::collections::{BTreeMap, BTreeSet};

use super::Notice;
use super::tables::{SOURCES, table};
use crate::{Damage, DriveError, ImageError, Kind, TextError};

/// Returns the names that a text has in braces.
fn names_in(template: &str) -> BTreeSet<&str> {
    let pieces = template.split('{').skip(1);
    pieces
        .map(|piece| piece.split_once('}').expect("a brace is not closed").0)
        .collect()
}

#[test]
fn every_language_has_every_notice_with_exactly_its_fields() {
    let fields: BTreeMap<&str, BTreeSet<&str>> = Notice::VARIANTS
        .iter()
        .map(|&(key, names)| (key, names.iter().copied().collect()))
        .collect();
    for &(language, _) in SOURCES {
        let texts = table(language);
        let keys = texts.keys().map(String::as_str);
        for key in keys.chain(fields.keys().copied()) {
            let used = texts.get(key).map(|template| names_in(template));
            assert_eq!(used.as_ref(), fields.get(key), "{key} in {language}.toml");
        }
    }
}

#[test]
fn a_language_without_a_table_gets_english() {
    assert_eq!(Notice::DiskFull.in_language("el"), "the disk is full");
}

#[test]
fn braces_in_a_value_stay_text() {
    let notice = Notice::verbatim("{subject} {").about("{notice}");
    assert_eq!(notice.in_language("da"), "{notice}: {subject} {");
}

#[test]
fn the_cause_inside_an_error_is_translated() {
    let cases = [
        (
            Notice::from(Damage::ChainLoops(7).in_file("CARRE")),
            "CARRE est endommagé : sa chaîne reboucle sur le bloc 7",
        ),
        (
            Notice::from(Damage::CutShort.in_directory()),
            "le répertoire est endommagé : l'image est tronquée",
        ),
        (
            Notice::from(DriveError::from(Damage::Garbled)),
            "le disque est endommagé : son contenu est incohérent",
        ),
        (
            Notice::from(ImageError::unsupported(&Notice::To7Tape)),
            "lecture impossible : c'est une cassette de Thomson TO7",
        ),
        (
            Notice::from(TextError::TooLarge).about("A"),
            "A : sa taille dépasse la limite de 16 Mio",
        ),
    ];
    for (notice, french) in cases {
        assert_eq!(notice.in_language("fr"), french);
    }
}

#[test]
fn a_notice_without_free_text_is_found_again_from_its_english() {
    let nested = Notice::WouldNotReopen {
        kind: Box::new(Kind::PcDisk.into()),
    };
    let plain = Notice::VARIANTS
        .iter()
        .filter_map(|(key, _)| Notice::from_key(key, "12"))
        .filter(|notice| !matches!(notice, Notice::PictureCutShort { .. }));
    for notice in plain.chain([nested]) {
        assert_eq!(Notice::from_english(&notice.to_string()), notice);
    }
}

#[test]
fn the_hosts_words_are_passed_on_as_they_are() {
    for text in [
        "No space left on device",
        "code page +437",
        "a: it is empty",
        "",
    ] {
        let cause = text.to_owned();
        assert_eq!(
            Notice::from(DriveError::Failed { cause }),
            Notice::verbatim(text)
        );
    }
}
