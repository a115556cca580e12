//! Lines that remember where in their file they were written.

/// Lines in a machine's code. They share one buffer, since a file may have millions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NumberedLines {
    codes: Vec<u8>,
    places: Vec<Place>,
}

/// The limit on a file's size keeps both of these far below their range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Place {
    end: u32,
    number: u32,
}

/// One of [`NumberedLines`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumberedLine<'a> {
    /// The line of the file on which it starts, counted from 1.
    pub number: usize,
    /// Its text, without a line end.
    pub codes: &'a [u8],
}

impl NumberedLine<'_> {
    /// Returns whether it holds nothing but spaces.
    pub fn is_blank(&self) -> bool {
        self.codes.iter().all(|&code| code == b' ')
    }
}

impl NumberedLines {
    /// Adds a line.
    pub fn push(&mut self, number: usize, codes: &[u8]) {
        self.codes.extend_from_slice(codes);
        self.places.push(Place {
            end: self.codes.len() as u32,
            number: number as u32,
        });
    }

    /// Adds text to the end of the last line, if there is one.
    pub fn extend_last(&mut self, codes: &[u8]) {
        if let Some(last) = self.places.last_mut() {
            self.codes.extend_from_slice(codes);
            last.end = self.codes.len() as u32;
        }
    }

    /// Returns the number of lines.
    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// Returns whether there are no lines.
    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// Returns a line by its index, counted from 0.
    pub fn get(&self, index: usize) -> Option<NumberedLine<'_>> {
        let place = self.places.get(index)?;
        let start = match index.checked_sub(1) {
            Some(before) => self.places[before].end,
            None => 0,
        };
        Some(NumberedLine {
            number: place.number as usize,
            codes: &self.codes[start as usize..place.end as usize],
        })
    }

    /// Returns the lines in their order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = NumberedLine<'_>> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// Returns the text of each line on its own.
    pub fn to_vecs(&self) -> Vec<Vec<u8>> {
        self.iter().map(|line| line.codes.to_vec()).collect()
    }
}

impl<'a> FromIterator<NumberedLine<'a>> for NumberedLines {
    fn from_iter<I: IntoIterator<Item = NumberedLine<'a>>>(lines: I) -> Self {
        let mut all = Self::default();
        for line in lines {
            all.push(line.number, line.codes);
        }
        all
    }
}

impl From<Vec<Vec<u8>>> for NumberedLines {
    /// Numbers the lines from 1.
    fn from(lines: Vec<Vec<u8>>) -> Self {
        let mut all = Self::default();
        for (codes, number) in lines.iter().zip(1..) {
            all.push(number, codes);
        }
        all
    }
}
