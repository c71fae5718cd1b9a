//! One mode's keywords as the bytes that the runtime reads.

use lexgen_format::keyword::{CASE_BIT, Case, KEY_BYTES, Listed, halves, key};

use crate::keywords::{Keywords, PerfectHash};

/// The fields of the runtime's `Keywords`, under the same names.
#[allow(missing_docs)]
#[derive(Clone, Debug, Default)]
pub struct KeywordImage {
    pub fold: u8,
    pub factors: [u64; 2],
    pub padding: Vec<u8>,
    pub displacements: Vec<u8>,
    pub keys: Vec<u8>,
    pub codes: Vec<u8>,
    pub host: u16,
    pub listed: Vec<u8>,
    pub text: Vec<u8>,
    pub longest: usize,
}

impl KeywordImage {
    pub(super) fn new(keywords: &Keywords, codes: &[u16]) -> Self {
        let Some(longest) = keywords.words.iter().map(|(word, _)| word.text.len()).max() else {
            return Self::default();
        };
        let mut image = Self { fold: keywords.fold, longest, ..Self::default() };
        image.add_hash(keywords, codes);
        for (word, rule) in &keywords.words {
            if image.codes.is_empty() || word.text.len() >= KEY_BYTES || word.case == Case::Ignore {
                let listed = Listed {
                    offset: image.text.len() as u32,
                    length: word.text.len() as u8,
                    case: word.case,
                    rule: rule.0 as u16,
                    code: codes[rule.index()],
                };
                image.listed.extend_from_slice(&listed.pack());
                image.text.extend_from_slice(&word.text);
            }
        }
        image
    }

    fn add_hash(&mut self, keywords: &Keywords, codes: &[u16]) {
        let short = Vec::from_iter(keywords.words.iter().filter(|it| it.0.text.len() < KEY_BYTES));
        let keys = short.iter().map(|(word, _)| halves(&word.text));
        let Some(hash) = PerfectHash::new(&Vec::from_iter(keys), self.fold) else { return };
        self.factors = hash.factors;
        self.padding = [[0; KEY_BYTES], key(&[])].concat();
        put(&mut self.displacements, &hash.displacements);
        for slot in &hash.slots {
            // No token has the key of the empty word.
            let (mut stored, mut ignored, mut code) = (key(&[]), [0; KEY_BYTES], 0);
            if let Some(index) = *slot {
                let (word, rule) = short[index];
                (stored, code) = (key(&word.text), codes[rule.index()]);
                for (bits, letter) in ignored.iter_mut().zip(&word.text) {
                    *bits = if word.case != Case::Exact && letter.is_ascii_lowercase() {
                        CASE_BIT
                    } else {
                        0
                    };
                }
            }
            self.keys.extend_from_slice(&stored);
            if self.fold != 0 {
                self.keys.extend_from_slice(&ignored);
            }
            put(&mut self.codes, &[code]);
        }
        self.host = codes[keywords.hosts[0].index()];
        put(&mut self.codes, &[self.host]);
    }
}

fn put(table: &mut Vec<u8>, numbers: &[u16]) {
    for number in numbers {
        table.extend_from_slice(&number.to_le_bytes());
    }
}
