//! Gives the dialect's words their meanings.

use retrologo_dialect::Dialect;
use retrologo_syntax::logo::{Grammar, Lexicon};
use retrologo_vm::{Meaning, PrimitiveId, Symbol, Vm};
use rustc_hash::FxHashMap;

use crate::library::{LIBRARY, Primitive, adapt_signature, find_primitive, primitive_id};

/// What is worked out once from the dialect's table.
#[derive(Debug)]
pub(super) struct Vocabulary {
    pub library: &'static [Primitive],
    pub lexicon: Lexicon,
    /// The meanings of the names that give way to a procedure, for when that is erased.
    pub synonyms: FxHashMap<Symbol, Meaning>,
    /// The spellings of the word that ends a definition.
    pub end_words: Vec<Vec<u8>>,
}

impl Vocabulary {
    /// Gives the VM's symbols the meanings of the dialect's words, and returns the grammar that the
    /// compiler reads them by.
    pub fn install(vm: &mut Vm, dialect: &Dialect) -> (Self, Grammar) {
        let library = &LIBRARY[..];
        for (index, primitive) in library.iter().enumerate() {
            if let Some(intrinsic) = primitive.intrinsic {
                vm.set_intrinsic(PrimitiveId(index as u16), intrinsic);
            }
        }
        let mut signatures: Vec<_> = library
            .iter()
            .map(|primitive| adapt_signature(primitive.signature, dialect, ""))
            .collect();
        let mut synonyms = FxHashMap::default();
        let is_called =
            |id: &String| dialect.front_end.calls_words() && !dialect.keywords.contains(id);
        for (section, gives_way) in [(&dialect.words, false), (&dialect.synonyms, true)] {
            for (id, spellings) in section.iter().filter(|(id, _)| is_called(id)) {
                let Some(primitive) = find_primitive(dialect.meaning(id)) else {
                    continue;
                };
                let index = usize::from(primitive.0);
                signatures[index] = adapt_signature(library[index].signature, dialect, id);
                for spelling in spellings {
                    let name = vm.intern(&dialect.charset.encode(spelling));
                    let shown = if dialect.parsing.shows_first_names {
                        vm.intern(&dialect.spelling(id))
                    } else {
                        name
                    };
                    let meaning = Meaning::Primitive {
                        id: primitive,
                        shown,
                        gives_way,
                    };
                    if gives_way {
                        synonyms.insert(name, meaning.clone());
                    }
                    vm.symbols.set_meaning(name, meaning);
                }
            }
        }
        for (id, truth) in [("false", false), ("true", true)] {
            for word in dialect.spellings(id) {
                vm.add_truth_word(&dialect.charset.encode(word), truth);
            }
        }
        let grammar = Grammar::new(vm, &dialect.parsing, signatures.into_iter(), primitive_id);
        let vocabulary = Self {
            library,
            lexicon: Lexicon::new(dialect),
            synonyms,
            end_words: dialect
                .spellings("end")
                .map(|word| dialect.charset.encode(word))
                .collect(),
        };
        (vocabulary, grammar)
    }
}
