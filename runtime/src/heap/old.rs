//! The old space: objects packed into chunks, in the order that a collection will scan them.

use std::ops::Range;

use brolga_layout::word;

use crate::pages::{HUGE_PAGE, Pages};

const CHUNK_BYTES: usize = HUGE_PAGE;

pub struct Chunk {
    pages: Pages,
    /// The end of its objects. The last chunk's is `OldSpace::next`.
    top: usize,
}

#[derive(Default)]
pub struct OldSpace {
    chunks: Vec<Chunk>,
    spare: Vec<Pages>,
    pub next: usize,
    pub end: usize,
    /// Objects before this place hold no young values but those that the write barrier saw.
    scanned_chunk: usize,
    scanned: usize,
}

impl OldSpace {
    pub fn allocate(&mut self, words: usize) -> *mut u64 {
        if self.next + words * word::BYTES > self.end {
            self.add_chunk();
        }
        let object = self.next;
        self.next += words * word::BYTES;
        object as *mut u64
    }

    #[cold]
    pub fn add_chunk(&mut self) {
        let pages = self.spare.pop().unwrap_or_else(|| {
            let pages = Pages::map_or_die(CHUNK_BYTES);
            // A program that keeps little should not pay for a whole huge page.
            if !self.chunks.is_empty() {
                pages.prefer_huge(0..CHUNK_BYTES);
            }
            pages
        });
        match self.chunks.last_mut() {
            Some(last) => last.top = self.next,
            None => self.scanned = pages.start(),
        }
        (self.next, self.end) = (pages.start(), pages.end());
        self.chunks.push(Chunk { top: pages.start(), pages });
    }

    pub fn bytes(&self) -> usize {
        self.chunks.len() * CHUNK_BYTES - (self.end - self.next)
    }

    /// The next run of objects that have not been scanned, which now count as scanned.
    pub fn take_unscanned(&mut self) -> Option<Range<usize>> {
        while self.scanned_chunk < self.chunks.len() {
            let run = self.scanned..self.objects_in(self.scanned_chunk).end;
            if !run.is_empty() {
                self.scanned = run.end;
                return Some(run);
            }
            self.scanned = self.chunks.get(self.scanned_chunk + 1)?.pages.start();
            self.scanned_chunk += 1;
        }
        None
    }

    /// Tells that the scan of the last run taken went on to `end`, past objects added meanwhile.
    pub fn scanned_to(&mut self, end: usize) {
        self.scanned = end;
    }

    pub fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.chunks.len()).map(|index| self.objects_in(index))
    }

    fn objects_in(&self, index: usize) -> Range<usize> {
        let chunk = &self.chunks[index];
        chunk.pages.start()..if index + 1 == self.chunks.len() { self.next } else { chunk.top }
    }

    /// Starts the space afresh. Its objects stay readable until their chunks are recycled.
    pub fn retire(&mut self) -> Vec<Chunk> {
        let spare = std::mem::take(&mut self.spare);
        std::mem::replace(self, Self { spare, ..Self::default() }).chunks
    }

    /// Keeps as many chunks as `expected_bytes` will need, and gives the rest back to the system.
    pub fn recycle(&mut self, retired: Vec<Chunk>, expected_bytes: usize) {
        self.spare.extend(retired.into_iter().map(|chunk| chunk.pages));
        self.spare.truncate(expected_bytes.div_ceil(CHUNK_BYTES));
    }
}
