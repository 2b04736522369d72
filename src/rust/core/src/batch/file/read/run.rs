//! Takes the files in turn, and decides what each one's content and faults mean for the call.

use super::archive::{visit_tar, visit_zip, Visitor};
use super::content::{is_named_as_archive, Content};
use super::feed::Feed;
use super::listing::{inside, Entry, Listing, Members};
use super::reading::Stream;
use super::small::{State, Turn, Turns};
use super::source::{Blocks, Chunk, Counted, Opened, Progress, Stored};
use super::{Choice, Files, Inputs, Junk, Next, Report, Sink, Source, Task};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Failure};
use crate::batch::file::{Cause, Fault, Name, Sizes};
use crate::batch::{drain, Flow, Host};
use std::io::Read;
use std::path::{Path, PathBuf};

impl Files<'_> {
    /// Searches all the files, and gives the sink what is found.
    pub(crate) fn drain<T: Default + Send>(
        self,
        task: Task<T>,
        sink: &mut dyn Sink<T>,
    ) -> Result<Report, Fault> {
        let Self { inputs, choice, sizes, host } = self;
        let (report, progress) = Default::default();
        let mut run = Run { task, sink, choice: &choice, sizes, host, report, progress };
        match inputs {
            Inputs::Paths(inputs) => {
                let Listing { entries, warnings, .. } = Listing::new(&inputs, &choice, host)?;
                run.report.warnings = warnings;
                run.read_all(&entries)?;
            }
            Inputs::Reader(input) => {
                let name = Name { input: 0, is_given: true, text: input.label };
                let members =
                    Members { glob_start: inside(&name.text).len(), ..Members::default() };
                let (path, encoding) = (PathBuf::new(), input.encoding);
                let entry = Entry { name, path, encoding, is_regular: false, members };
                let outcome = run.read(&entry, input.source, None);
                run.judge(outcome, &entry.name, true)?;
            }
        }
        Ok(run.report)
    }
}

struct Run<'a, T> {
    task: Task<'a, T>,
    sink: &'a mut dyn Sink<T>,
    choice: &'a Choice,
    sizes: Sizes,
    host: &'a dyn Host,
    report: Report,
    progress: Progress,
}

/// Runs a batch whose sink fails with a fault, which a batch cannot carry.
fn drain_with<S: crate::batch::Source>(
    source: &mut S,
    search: crate::batch::Search<S::Chunk>,
    host: &dyn Host,
    mut sink: impl FnMut(&mut S::Chunk) -> Result<Flow, Fault>,
) -> Result<(), Fault> {
    let mut outcome = Ok(());
    let mut sink = |chunk: &mut S::Chunk| {
        Ok(sink(chunk).unwrap_or_else(|fault| {
            outcome = Err(fault);
            Flow::Enough
        }))
    };
    drain(source, search, host, &mut sink).map_err(|failure: Failure| failure.stop)?;
    outcome
}

impl<T: Default + Send> Run<'_, T> {
    fn read_all(&mut self, entries: &[Entry]) -> Result<(), Fault> {
        let (task, sizes) = (self.task, self.sizes);
        let search = |turn: &mut Turn<T>, cancellation: &Cancellation| {
            turn.search(entries, task, sizes, cancellation)
        };
        self.progress.count = entries.len();
        drain_with(&mut Turns::new(entries.len()), &search, self.host, |turn| {
            let entry = &entries[turn.index];
            self.progress.index = turn.index;
            let outcome = self.take_turn(entry, turn);
            self.judge(outcome, &entry.name, entry.name.is_given)
        })
    }

    /// A fault is an error where the user named the file, and otherwise only a warning.
    fn judge(
        &mut self,
        outcome: Result<Flow, Fault>,
        name: &Name,
        is_named: bool,
    ) -> Result<Flow, Fault> {
        let fault = match outcome {
            Ok(flow) => return Ok(flow),
            Err(fault) if fault.file.text.is_empty() => fault.of(name),
            Err(fault) => fault,
        };
        if is_named || fault.cause.ends_the_call() {
            return Err(fault);
        }
        self.report.warnings.try_push(fault)?;
        Ok(Flow::Go)
    }

    fn warn(&mut self, cause: Cause, name: &Name) -> Result<(), Fault> {
        Ok(self.report.warnings.try_push(cause.of(name))?)
    }

    fn take_turn(&mut self, entry: &Entry, turn: &mut Turn<T>) -> Result<Flow, Fault> {
        match &turn.state {
            State::LeftOut => Ok(Flow::Go),
            State::Unread => {
                let stored = Stored::open(&entry.path)?;
                self.progress.size = stored.facts.len();
                self.progress.passed.set(0);
                let reader = Counted(stored.file.clone(), self.progress.passed.clone());
                self.read(entry, Box::new(reader), Some(&stored))
            }
            State::Searched(facts, format) => {
                let stored = Some((&*entry.path, facts));
                self.start(&Source { name: &entry.name, stored, format: *format })?;
                let mut feed = Feed::new(self.task, self.sizes, self.host);
                let next = feed.take(&mut turn.chunk, self.sink, 0.0)?;
                self.finish(next, &feed.odd_lines, None)
            }
        }
    }

    fn start(&mut self, source: &Source) -> Result<(), Fault> {
        self.sink.start(source)?;
        Ok(self.report.names.try_push(source.name.clone())?)
    }

    fn finish(&mut self, next: Next, odd_lines: &[u64], junk: Option<Junk>) -> Result<Flow, Fault> {
        let file = self.report.names.len() - 1;
        odd_lines.iter().try_for_each(|&line| self.report.odd_lines.try_push((file, line)))?;
        self.sink.finish(junk)?;
        Ok(if matches!(next, Next::Nothing { .. }) { Flow::Enough } else { Flow::Go })
    }

    /// Reads a file on the disk, or a connection.
    fn read(
        &mut self,
        entry: &Entry,
        reader: Box<dyn Read + '_>,
        stored: Option<&Stored>,
    ) -> Result<Flow, Fault> {
        let opened = Opened::new(Stream::new(reader, None), &entry.encoding)?;
        let Entry { name, members, .. } = entry;
        let is_archive = matches!(opened.content, Content::Zip | Content::Tar);
        if is_archive && (name.is_given || is_named_as_archive(&name.text)) {
            self.read_archive(entry, opened, stored)
        } else if !members.under.is_empty() {
            Err(Cause::Missing.into())
        } else if entry.is_wanted() {
            self.read_text(name, opened, stored.map(|stored| (&*entry.path, stored)))
        } else {
            Ok(Flow::Go)
        }
    }

    fn read_archive(
        &mut self,
        entry: &Entry,
        opened: Opened,
        stored: Option<&Stored>,
    ) -> Result<Flow, Fault> {
        if self.task.rewrites {
            return if entry.is_wanted() { Err(Cause::Archived.into()) } else { Ok(Flow::Go) };
        }
        let passed = self.progress.passed.clone();
        let mut members = MemberReader { run: self, entry, has_met_any: false };
        let flow = match stored.filter(|stored| stored.facts.is_file()) {
            _ if opened.content == Content::Tar => visit_tar(opened.stream, &mut members),
            _ if opened.format.is_some() => Err(Cause::Nested.into()),
            Some(stored) => visit_zip(stored, &passed, &mut members),
            None => Err(Cause::ZipStream.into()),
        }?;
        match members.has_met_any || entry.members.under.is_empty() {
            true => Ok(flow),
            false => Err(Cause::Missing.into()),
        }
    }

    /// Reads what is no archive to look into. Only a file that the user named may be binary.
    fn read_text(
        &mut self,
        name: &Name,
        opened: Opened,
        stored: Option<(&Path, &Stored)>,
    ) -> Result<Flow, Fault> {
        match opened.content {
            Content::Text => {}
            Content::Utf16(form) if self.task.rewrites => return Err(Cause::Utf16(form).into()),
            Content::Utf16(form) => self.warn(Cause::Utf16(form), name)?,
            Content::Compressed => return Err(Cause::Nested.into()),
            _ if !name.is_given => return Ok(Flow::Go),
            _ if self.task.rewrites => return Err(Cause::Binary.into()),
            _ => {}
        }
        let (format, junk, task, sizes) =
            (opened.format, opened.junk.clone(), self.task, self.sizes);
        self.start(&Source { name, stored: stored.map(|(path, own)| (path, &own.facts)), format })?;
        let file = (opened, stored.map(|stored| stored.1));
        let mut blocks = Blocks::new(file, name.input, sizes, self.host, self.progress.clone());
        let (mut feed, mut next) = (Feed::new(task, sizes, self.host), Next::Block);
        let search = |chunk: &mut Chunk<T>, cancellation: &Cancellation| {
            chunk.search(task, sizes, cancellation)
        };
        drain_with(&mut blocks, &search, self.host, |chunk| {
            next = feed.take(chunk, self.sink, self.progress.done())?;
            Ok(if next == Next::Block { Flow::Go } else { Flow::Enough })
        })?;
        let junk = junk.get().filter(|_| next == Next::Block);
        let flow = self.finish(next, &feed.odd_lines, junk)?;
        if let Some(format) = junk.and(format) {
            self.warn(Cause::Junk(format.name()), name)?;
        }
        Ok(flow)
    }
}

/// Treats an archive as a folder.
struct MemberReader<'m, 'a, T> {
    run: &'m mut Run<'a, T>,
    entry: &'m Entry,
    /// Whether any member lies at the path that was asked for.
    has_met_any: bool,
}

impl<T> MemberReader<'_, '_, T> {
    /// The part of a member's path below the one that was asked for.
    fn below<'p>(&self, path: &'p [u8]) -> Option<&'p [u8]> {
        let under = &self.entry.members.under[..];
        match path.strip_prefix(under)? {
            rest if under.is_empty() || rest.is_empty() => Some(rest),
            rest => rest.strip_prefix(b"/"),
        }
    }

    fn name(&self, below: &[u8]) -> Name {
        let archive = &self.entry.name;
        match below {
            [] => archive.clone(),
            _ => {
                let text = [&inside(&archive.text)[..], below].concat();
                Name { input: archive.input, is_given: false, text }
            }
        }
    }
}

impl<T: Default + Send> Visitor for MemberReader<'_, '_, T> {
    fn wants(&mut self, path: &[u8]) -> Result<bool, Fault> {
        self.run.host.poll(self.run.progress.done())?;
        let Some(below) = self.below(path) else { return Ok(false) };
        self.has_met_any = true;
        let Members { glob_start, are_all_wanted, .. } = self.entry.members;
        let is_hidden = |part: &[u8]| part.starts_with(b".") && part != b"..";
        Ok(below.is_empty()
            || !below.split(|&byte| byte == b'/').any(is_hidden)
                && (are_all_wanted || self.run.choice.wants(&self.name(below).text[glob_start..])))
    }

    fn visit(&mut self, path: &[u8], member: Result<Stream, Cause>) -> Result<Flow, Fault> {
        let name = self.name(self.below(path).unwrap_or(path));
        let opened = member.and_then(|stream| Opened::new(stream, &self.entry.encoding));
        let outcome = opened.map_err(Fault::from).and_then(|opened| match opened.content {
            Content::Zip | Content::Tar if name.is_given || is_named_as_archive(path) => {
                Err(Cause::Nested.into())
            }
            _ => self.run.read_text(&name, opened, None),
        });
        // A broken archive is the named file's fault. An odd member is like an odd file in a folder.
        let is_broken = outcome.as_ref().is_err_and(|fault| {
            matches!(fault.cause, Cause::Corrupt(..) | Cause::Encrypted | Cause::ZipMethod)
        });
        self.run.judge(outcome, &name, name.is_given || is_broken && self.entry.name.is_given)
    }
}
