//! A growing list that is cheap to clone.

use std::sync::Arc;

const CHUNK_ITEMS: usize = 1 << 8;

/// A list whose clones share all but the latest items.
#[derive(Clone, Debug)]
pub struct SharedList<T> {
    full_chunks: Vec<Arc<[T]>>,
    latest: Vec<T>,
}

impl<T> Default for SharedList<T> {
    fn default() -> Self {
        Self {
            full_chunks: Vec::new(),
            latest: Vec::new(),
        }
    }
}

impl<T: Copy> SharedList<T> {
    #[inline]
    pub fn length(&self) -> usize {
        self.full_chunks.len() * CHUNK_ITEMS + self.latest.len()
    }

    /// Returns whether the list is so long that an old snapshot should not be kept as its only
    /// holder.
    pub fn is_heavy(&self) -> bool {
        self.full_chunks.len() >= 4
    }

    pub fn iter(&self) -> impl Iterator<Item = T> {
        self.full_chunks
            .iter()
            .flat_map(|chunk| chunk.iter())
            .chain(&self.latest)
            .copied()
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.latest.push(item);
        if self.latest.len() == CHUNK_ITEMS {
            self.full_chunks.push(self.latest[..].into());
            self.latest.clear();
        }
    }

    pub fn pop(&mut self) -> Option<T> {
        if self.latest.is_empty() {
            self.latest = self.full_chunks.pop()?.to_vec();
        }
        self.latest.pop()
    }

    pub fn clear(&mut self) {
        self.full_chunks.clear();
        self.latest.clear();
    }
}
