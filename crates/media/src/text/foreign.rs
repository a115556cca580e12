//! Files that people mistake for a listing, told by how they start.

use crate::Notice;

/// A file's kind shows within this number of bytes.
const HEAD_BYTES: usize = 4096;

/// The bytes that a kind of file starts with, and its name.
const SIGNATURES: [(&[u8], Notice); 8] = [
    (b"%PDF-", Notice::PdfFile),
    (b"%!PS", Notice::PdfFile),
    (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", Notice::OfficeDocument),
    (b"\xFFWPC", Notice::OfficeDocument),
    (b"OggS\0", Notice::SoundOrFilm),
    (b"\x7FELF", Notice::HostProgram),
    (b"MZ\x90\0", Notice::HostProgram),
    (b"bplist0", Notice::WebPage),
];

/// The bytes that a picture starts with, and the name of its format.
const PICTURES: [(&[u8], &str); 6] = [
    (b"\x89PNG", "PNG"),
    (b"\xFF\xD8\xFF", "JPEG"),
    (b"GIF87a", "GIF"),
    (b"GIF89a", "GIF"),
    (b"II*\0", "TIFF"),
    (b"MM\0*", "TIFF"),
];

/// The members that the zip file of an office document starts with.
const OFFICE_MEMBERS: [&[u8]; 7] = [
    b"[Content_Types].xml",
    b"_rels/",
    b"word/",
    b"docProps/",
    b"xl/",
    b"mimetypeapplication/vnd.oasis.opendocument",
    b"Index/Document.iwa",
];
/// Where the name of a zip file's first member stands.
const FIRST_MEMBER_OFFSET: usize = 30;

const HTML_TAGS: [&str; 9] = [
    "<!doctype html",
    "<html",
    "<head",
    "<body",
    "<meta ",
    "<pre",
    "<div",
    "<p>",
    "<code",
];
const PYTHON_IMPORTS: [&str; 2] = ["import turtle", "from turtle import"];

/// Returns a notice that says what a file is, if it is of a known kind that holds no plain listing.
pub fn foreign_file(bytes: &[u8]) -> Option<Notice> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let kind = binary_kind(head).or_else(|| text_kind(head))?;
    Some(Notice::NotLogo {
        kind: Box::new(kind),
    })
}

fn binary_kind(head: &[u8]) -> Option<Notice> {
    let has =
        |offset: usize, part: &[u8]| head.get(offset..).is_some_and(|at| at.starts_with(part));
    if let Some((_, kind)) = SIGNATURES.into_iter().find(|(start, _)| has(0, start)) {
        return Some(kind);
    }
    if has(0, b"PK\x03\x04") {
        let is_first = |member: &&[u8]| has(FIRST_MEMBER_OFFSET, member);
        return OFFICE_MEMBERS
            .iter()
            .any(is_first)
            .then_some(Notice::OfficeDocument);
    }
    let is_riff = has(0, b"RIFF") && head.contains(&0);
    let is_film = has(0, &[0; 3]) && has(4, b"ftyp");
    let pictures = [
        (has(0, b"BM") && has(6, &[0; 4]) && has(15, &[0; 3]), "BMP"),
        (is_riff && has(8, b"WEBP"), "WebP"),
        (is_film && (has(8, b"hei") || has(8, b"avif")), "HEIF"),
    ];
    let signed = PICTURES.map(|(start, format)| (has(0, start), format));
    if let Some((_, format)) = signed.into_iter().chain(pictures).find(|&(fits, _)| fits) {
        return Some(picture(format));
    }
    let is_mp3 = has(0, b"ID3") && has(4, &[0]);
    (is_riff || is_film || is_mp3).then_some(Notice::SoundOrFilm)
}

fn picture(format: &str) -> Notice {
    Notice::PictureFile {
        format: format.to_owned(),
    }
}

fn text_kind(head: &[u8]) -> Option<Notice> {
    // Without its marks and zeros, the markup is the same in every encoding.
    let ascii = head.iter().filter(|&&byte| byte.is_ascii() && byte != 0);
    let text: String = ascii
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    let text = text.trim_start();
    if text.starts_with("{\\rtf") {
        return Some(Notice::RichText);
    }
    let is_xml = text.starts_with("<?xml");
    let has_preamble = is_xml || text.starts_with("<!--");
    let opens = |tag: &str| text.starts_with(tag) || (has_preamble && text.contains(tag));
    if opens("<svg") {
        return Some(picture("SVG"));
    }
    if opens("<w:") || opens("<office:") {
        return Some(Notice::OfficeDocument);
    }
    if HTML_TAGS.into_iter().any(opens) {
        return Some(Notice::WebPage);
    }
    if is_xml {
        return Some(Notice::XmlFile);
    }
    let is_code = |line: &&str| !line.trim().is_empty() && !line.starts_with('#');
    let mut imports = text
        .lines()
        .filter(is_code)
        .take_while(|line| line.starts_with("import ") || line.starts_with("from "));
    let is_python = imports.any(|line| PYTHON_IMPORTS.iter().any(|start| line.starts_with(start)));
    is_python.then_some(Notice::PythonProgram)
}
