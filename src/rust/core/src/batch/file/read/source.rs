//! Opens one file, and cuts it into blocks.

use super::content::{Content, HEAD};
use super::listing::reading_error;
use super::reading::{unpacking_error, Section, Stream};
use super::{Format, Junk, Task};
use crate::base::{Cancellation, Failure, Stop};
use crate::batch::file::text::{Block, Encoding, Extent};
use crate::batch::file::{Cause, Fault, Sizes};
use crate::batch::{Host, Source};
use std::cell::Cell;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::marker::PhantomData;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

/// A block's memory is given back once a long line has made it this large.
const LARGEST_KEPT: usize = 8 << 20;

/// A block on its way through the threads.
#[derive(Default)]
pub struct Chunk<T> {
    pub block: Block,
    /// What is left to the searching thread to read.
    section: Option<Section>,
    /// The share of all the work that lies before it.
    done: f64,
    /// The block's text is there, and its whole units are known.
    pub is_loaded: bool,
    pub found: T,
    /// It waits here for its turn, so that the first in the files' order is the one reported.
    pub fault: Option<Fault>,
}

impl<T: Default> Chunk<T> {
    /// Makes it ready for another block.
    pub fn reset(&mut self) {
        if self.block.buffer.len() > LARGEST_KEPT {
            *self = Self::default();
        }
        (self.fault, self.is_loaded) = (None, false);
    }

    /// Only an interrupt ends the threads' work at once.
    pub fn search(
        &mut self,
        task: Task<T>,
        sizes: Sizes,
        cancellation: &Cancellation,
    ) -> Result<(), Failure> {
        if self.fault.is_none() {
            self.fault = self.try_search(task, sizes, cancellation).err();
        }
        match self.fault.as_ref().map(|fault| &fault.cause) {
            Some(Cause::Stopped(Stop::Cancelled)) => Err(Stop::Cancelled.into()),
            _ => Ok(()),
        }
    }

    fn try_search(
        &mut self,
        task: Task<T>,
        sizes: Sizes,
        cancellation: &Cancellation,
    ) -> Result<(), Fault> {
        let block = &mut self.block;
        if let Some(section) = self.section.take() {
            block.extent = section.read(&mut block.buffer, sizes, &|| cancellation.check())?;
        }
        block.load(task.cutter.unit, sizes.longest_unit)?;
        block.narrow(task.cutter, cancellation)?;
        self.is_loaded = true;
        (task.search)(block, &mut self.found, cancellation)
    }
}

/// A file on the disk.
pub struct Stored {
    pub file: Arc<File>,
    pub facts: Metadata,
}

impl Stored {
    pub fn open(path: &Path) -> Result<Self, Cause> {
        let file = File::open(path).map_err(reading_error)?;
        Ok(Self { facts: file.metadata().map_err(Cause::Read)?, file: Arc::new(file) })
    }

    pub fn stream(&self) -> Stream<'static> {
        Stream::new(Box::new(self.file.clone()), None)
    }
}

/// Counts the bytes of a file as it is stored.
pub struct Counted<R>(pub R, pub Rc<Cell<u64>>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1.set(self.1.get() + count as u64))
    }
}

/// A file whose first bytes have told what it is.
pub struct Opened<'a> {
    /// Unpacked, and from after the byte order mark.
    pub stream: Stream<'a>,
    pub content: Content,
    pub format: Option<Format>,
    pub encoding: Encoding,
    pub mark: &'static [u8],
    /// Known once the stream has ended.
    pub junk: Rc<Cell<Option<Junk>>>,
}

impl<'a> Opened<'a> {
    pub fn new(mut stream: Stream<'a>, encoding: &Encoding) -> Result<Self, Cause> {
        let (mut head, junk) = (stream.head(HEAD)?, Rc::default());
        let format = Format::of(&head);
        if let Some(format) = format {
            let packing = Some(format.name());
            let decoder = format.decoder(stream.after(head, 0).reader, Rc::clone(&junk));
            stream =
                Stream::new(decoder.map_err(|error| unpacking_error(packing, error))?, packing);
            head = stream.head(HEAD)?;
        }
        let (mut encoding, mark) = encoding.for_start(&head)?;
        let content = Content::of(&head, encoding.is_utf16());
        if let Content::Utf16(name) = content {
            encoding = Encoding::named(name).unwrap_or(encoding);
        }
        Ok(Self { stream: stream.after(head, mark.len()), content, format, encoding, mark, junk })
    }

    /// Tells a block about its file.
    pub fn describe(&self, block: &mut Block, input: usize) {
        (block.input, block.is_gzip) = (input, self.format == Some(Format::Gzip));
        (block.encoding, block.mark) = (self.encoding.clone(), self.mark);
    }
}

/// How far the reading has come.
#[derive(Clone, Default)]
pub struct Progress {
    /// The stored file's place among all of them, and their number.
    pub index: usize,
    pub count: usize,
    /// Its bytes, and how many of them have been read.
    pub size: u64,
    pub passed: Rc<Cell<u64>>,
}

impl Progress {
    pub fn done(&self) -> f64 {
        let share = self.passed.get().min(self.size) as f64 / self.size.max(1) as f64;
        (self.index as f64 + share) / self.count.max(1) as f64
    }

    fn bytes_left(&self) -> usize {
        usize::try_from(self.size.saturating_sub(self.passed.get())).unwrap_or(usize::MAX)
    }
}

/// Every file gives a block, if only an empty one.
pub struct Blocks<'a, 'r, T> {
    opened: Opened<'r>,
    /// The next part of a plain file, which any thread can read.
    section: Option<Section>,
    input: usize,
    sizes: Sizes,
    host: &'a dyn Host,
    progress: Progress,
    has_started: bool,
    is_over: bool,
    found: PhantomData<T>,
}

impl<'a, 'r, T> Blocks<'a, 'r, T> {
    pub fn new(
        (opened, stored): (Opened<'r>, Option<&Stored>),
        input: usize,
        sizes: Sizes,
        host: &'a dyn Host,
        progress: Progress,
    ) -> Self {
        let (start, block) = (opened.mark.len() as u64, sizes.block as u64);
        let is_plain = opened.format.is_none() && !opened.encoding.is_utf16();
        // The files of /proc and /sys state sizes that they do not have, but only small ones.
        let is_large = |facts: &Metadata| facts.is_file() && facts.len() > start + block;
        let section = stored.filter(|stored| is_plain && is_large(&stored.facts)).map(|stored| {
            let text = start..stored.facts.len();
            Section { file: stored.file.clone(), text, starts: start..start + block }
        });
        let (has_started, is_over, found) = (false, false, PhantomData);
        Self { opened, section, input, sizes, host, progress, has_started, is_over, found }
    }

    fn next(&mut self, Chunk { block, section, done, .. }: &mut Chunk<T>) -> Result<(), Cause> {
        self.opened.describe(block, self.input);
        block.is_first = !std::mem::replace(&mut self.has_started, true);
        (*done, block.work) = (self.progress.done(), self.progress.bytes_left());
        section.clone_from(&self.section);
        match &mut self.section {
            Some(Section { starts, text, .. }) => {
                self.progress.passed.set(starts.end);
                *starts = starts.end..text.end.min(starts.end + self.sizes.block as u64);
                (block.extent, block.is_last) = (Extent::default(), starts.is_empty());
            }
            None => {
                let Opened { stream, encoding, .. } = &mut self.opened;
                let poll = || self.host.poll(*done);
                block.extent = stream.read(&mut block.buffer, encoding, self.sizes, &poll)?;
                block.work = block.work.max(block.extent.bytes.len());
                block.is_last = stream.is_over;
            }
        }
        Ok(())
    }
}

impl<T: Default + Send> Source for Blocks<'_, '_, T> {
    type Chunk = Chunk<T>;

    fn fill(&mut self, chunk: &mut Chunk<T>) -> Result<bool, Stop> {
        if self.is_over {
            return Ok(false);
        }
        chunk.reset();
        chunk.fault = match self.next(chunk) {
            Err(Cause::Stopped(stop)) => return Err(stop),
            outcome => outcome.err().map(Fault::from),
        };
        self.is_over = chunk.fault.is_some() || chunk.block.is_last;
        Ok(true)
    }

    fn is_worth_threads(&self, _: &Chunk<T>) -> bool {
        !self.is_over
    }

    fn share_done(&self, next: &Chunk<T>) -> f64 {
        next.done
    }
}
