//! Tables as source text.

use std::fmt::Write;

/// The statics that generated code refers to. Equal tables are stored once.
#[derive(Default)]
pub struct Statics {
    /// Each is a static of its own, which the linker drops if nothing reads it.
    tables: Vec<Vec<u8>>,
    /// These are the fields of one static, so that one register finds them all.
    hot: Vec<Vec<u8>>,
}

impl Statics {
    /// An expression for a reference to `bytes`.
    pub fn add(&mut self, bytes: &[u8]) -> String {
        index_in(&mut self.tables, bytes).map_or("&[]".to_owned(), |it| format!("&DATA_{it}"))
    }

    /// The same for a table that most tokens need.
    pub fn hot(&mut self, bytes: &[u8]) -> String {
        index_in(&mut self.hot, bytes).map_or("&[]".to_owned(), |it| format!("&HOT.{it}"))
    }

    /// The fields of a struct expression, each a reference to its table.
    pub fn fields(&mut self, tables: &[(&str, &[u8])]) -> String {
        tables.iter().map(|(field, bytes)| format!("{field}: {},", self.add(bytes))).collect()
    }

    /// Their definitions. A byte string is one token, which compiles far faster than an array.
    pub fn emit(&self, out: &mut String) {
        for (index, table) in self.tables.iter().enumerate() {
            let (length, text) = (table.len(), escaped(table));
            let _ = write!(out, "static DATA_{index}: [u8; {length}] = *b\"{text}\";");
        }
        let types: String = self.hot.iter().map(|it| format!("[u8; {}],", it.len())).collect();
        let fields: String = self.hot.iter().map(|it| format!("*b\"{}\",", escaped(it))).collect();
        let _ = write!(
            out,
            "#[repr(C, align(64))] struct Hot({types}); static HOT: Hot = Hot({fields});"
        );
    }
}

/// Where `bytes` are in `tables`, after adding them if need be, unless there are none.
fn index_in(tables: &mut Vec<Vec<u8>>, bytes: &[u8]) -> Option<usize> {
    (!bytes.is_empty()).then(|| {
        tables.iter().position(|table| table == bytes).unwrap_or_else(|| {
            tables.push(bytes.to_vec());
            tables.len() - 1
        })
    })
}

/// Plain indexing, since this runs unoptimised over tens of kilobytes.
fn escaped(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let mut buffer = b"\\x00".repeat(bytes.len());
    let (text, mut index) = (buffer.as_mut_slice(), 0);
    while index < bytes.len() {
        text[4 * index + 2] = DIGITS[bytes[index] as usize >> 4];
        text[4 * index + 3] = DIGITS[bytes[index] as usize & 15];
        index += 1;
    }
    String::from_utf8(buffer).unwrap_or_default()
}

/// A pattern that matches the numbers in `ranges`.
pub fn pattern(ranges: &[(u32, u32)]) -> String {
    let range = |&(low, high): &(u32, u32)| {
        if low == high { low.to_string() } else { format!("{low}..={high}") }
    };
    ranges.iter().map(range).collect::<Vec<_>>().join("|")
}
