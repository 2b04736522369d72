//! Opens one file after another, and cuts each into blocks.

use super::archive::{Format, HEAD};
use super::block::Block;
use super::reading::{Extent, Section, Stream};
use super::{Cause, Encoding, Fault, Files, Input, Sizes};
use crate::base::memory::Fallible;
use crate::base::Stop;
use crate::batch::{Host, Source};
use std::cell::Cell;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

/// A block's memory is given back once a long line has made it this large.
const LARGEST_KEPT: usize = 8 << 20;

#[derive(Default)]
pub(super) struct Chunk<T> {
    pub block: Block,
    pub found: T,
    /// It waits here for its turn, so that the first in the files' order is the one reported.
    pub fault: Option<Fault>,
}

enum Rest<'a> {
    /// The next of them.
    Sections(Section),
    Stream(Stream<'a>),
}

struct Open<'a> {
    rest: Rest<'a>,
    encoding: Encoding,
    mark: &'static [u8],
}

/// Counts the bytes of a file as it is stored.
struct Counted<'a>(Box<dyn Read + 'a>, Rc<Cell<u64>>);

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1.set(self.1.get() + count as u64))
    }
}

pub(super) struct Blocks<'a, T> {
    inputs: std::iter::Enumerate<std::vec::IntoIter<Input<'a>>>,
    encoding: Encoding,
    sizes: Sizes,
    host: &'a dyn Host,
    file: usize,
    open: Option<Open<'a>>,
    /// Bytes as they are stored: in all the files, and handed out so far.
    total: u64,
    passed: Rc<Cell<u64>>,
    has_failed: bool,
    found: PhantomData<T>,
}

impl<'a, T> Blocks<'a, T> {
    /// A path that is wrong fails here, before any long work.
    pub fn new(Files { inputs, encoding, sizes, host }: Files<'a>) -> Result<Self, Fault> {
        let mut total = 0;
        for (file, input) in inputs.iter().enumerate() {
            let Input::Path(path) = input else { continue };
            host.poll(0.0)?;
            total += match path.metadata() {
                Ok(facts) if !facts.is_dir() => facts.len(),
                Ok(_) => return Err(Fault { cause: Cause::Folder, file, line: None }),
                Err(error) => return Err(Fault { cause: Cause::Read(error), file, line: None }),
            };
        }
        let (inputs, passed, found) = (inputs.into_iter().enumerate(), Rc::default(), PhantomData);
        let (file, open, has_failed) = (0, None, false);
        Ok(Self { inputs, encoding, sizes, host, file, open, total, passed, has_failed, found })
    }

    fn open(&self, input: Input<'a>) -> Result<Open<'a>, Cause> {
        let (reader, plain): (Box<dyn Read>, _) = match input {
            Input::Reader(reader) => (reader, None),
            Input::Path(path) => {
                let file = Arc::new(File::open(path).map_err(Cause::Read)?);
                let facts = file.metadata().map_err(Cause::Read)?;
                (Box::new(file.clone()), facts.is_file().then_some((file, facts.len())))
            }
        };
        let (block, passed) = (self.sizes.block, self.passed.get());
        let reader = Box::new(Counted(reader, self.passed.clone()));
        let mut stream =
            Stream { reader, format: None, ahead: Vec::new(), step: block, is_over: false };
        let mut head = [0; HEAD];
        let mut length = stream.fill(&mut head)?;
        if let Some(format) = Format::of(&head[..length]) {
            let whole = Cursor::new(head[..length].to_vec()).chain(stream.reader);
            stream =
                Stream { reader: format.decoder(Box::new(whole)), format: Some(format), ..stream };
            length = stream.fill(&mut head)?;
        }
        let (encoding, mark) = self.encoding.for_start(&head[..length])?;
        // The files of /proc and /sys state sizes that they do not have, but only small ones.
        match plain.filter(|_| stream.format.is_none() && !encoding.is_utf16()) {
            Some((file, size)) if size > (block + mark.len()) as u64 => {
                self.passed.set(passed);
                let start = mark.len() as u64;
                let first =
                    Section { file, text: start..size, starts: start..start + block as u64 };
                return Ok(Open { rest: Rest::Sections(first), encoding, mark });
            }
            Some((_, size)) => stream.step = block.min(size as usize + HEAD),
            None => {}
        }
        stream.ahead.try_extend(&head[mark.len()..length])?;
        Ok(Open { rest: Rest::Stream(stream), encoding, mark })
    }

    /// Every file gives a block, if only an empty one.
    fn next(&mut self, block: &mut Block) -> Result<bool, Cause> {
        let passed = self.passed.get().min(self.total);
        let done = passed as f64 / self.total.max(1) as f64;
        (block.done, block.is_first) = (done, self.open.is_none());
        let mut open = match self.open.take() {
            Some(open) => open,
            None => {
                let Some((file, input)) = self.inputs.next() else { return Ok(false) };
                self.file = file;
                self.open(input)?
            }
        };
        (block.encoding, block.mark) = (open.encoding, open.mark);
        match &mut open.rest {
            Rest::Sections(section) => {
                (block.section, block.extent) = (Some(section.clone()), Extent::default());
                let Section { starts, text, .. } = section;
                self.passed.set(passed + (starts.end - starts.start));
                *starts = starts.end..text.end.min(starts.end + self.sizes.block as u64);
                block.is_last = starts.is_empty();
            }
            Rest::Stream(stream) => {
                let poll = || self.host.poll(done);
                block.extent = stream.read(&mut block.buffer, open.encoding, self.sizes, &poll)?;
                block.is_last = stream.is_over;
            }
        }
        let left = usize::try_from(self.total - passed).unwrap_or(usize::MAX);
        block.work = left.max(block.extent.bytes.len());
        self.open = (!block.is_last).then_some(open);
        Ok(true)
    }
}

impl<T: Default + Send> Source for Blocks<'_, T> {
    type Chunk = Chunk<T>;

    fn fill(&mut self, chunk: &mut Chunk<T>) -> Result<bool, Stop> {
        if self.has_failed {
            return Ok(false);
        }
        if chunk.block.buffer.len() > LARGEST_KEPT {
            *chunk = Chunk::default();
        }
        let filled = self.next(&mut chunk.block);
        chunk.block.file = self.file;
        filled.or_else(|cause| match cause {
            Cause::Stopped(stop) => Err(stop),
            _ => {
                (chunk.fault, self.has_failed) = (Some(cause.into()), true);
                Ok(true)
            }
        })
    }

    fn is_worth_threads(&self, latest: &Chunk<T>) -> bool {
        let has_much_left = self.inputs.len() > 0 && latest.block.work > self.sizes.block;
        !self.has_failed && (self.open.is_some() || has_much_left)
    }

    fn share_done(&self, next: &Chunk<T>) -> f64 {
        next.block.done
    }
}
