//! Comparing what a run prints with what the first one did, in little memory.

use crate::sys;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::os::fd::AsFd;

/// What a pipe holds.
const CHUNK: usize = 1 << 16;
/// How many bytes an excerpt has on each side of a difference, at most.
const CONTEXT: usize = 50;
/// How much of the last line is shown, at most.
const LAST_LINE: u64 = 200;

/// A part of one line, around a place in some output.
#[derive(Clone)]
pub struct Excerpt {
    /// It has the newline if it reaches that. It is empty if the output ended with the line before.
    pub text: Vec<u8>,
    pub is_cut_before: bool,
    pub is_cut_after: bool,
}

impl Excerpt {
    /// Both are longer than [`CONTEXT`] if the output has more.
    fn around(before: &[u8], after: &[u8]) -> Self {
        let before = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let after = after.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let start = before.len().saturating_sub(CONTEXT);
        Self {
            text: [&before[start..], &after[..after.len().min(CONTEXT)]].concat(),
            is_cut_before: start > 0,
            is_cut_after: after.len() > CONTEXT,
        }
    }
}

/// The first place at which a run's output is not the first run's.
#[derive(Clone)]
pub struct Divergence {
    /// How many bytes agree.
    pub offset: u64,
    /// Counted from 1.
    pub line: u64,
    pub expected: Excerpt,
    pub found: Excerpt,
}

/// All that the first run wrote to one stream.
pub struct Reference {
    file: File,
    is_recorded: bool,
}

impl Reference {
    pub fn new() -> io::Result<Self> {
        Ok(Self { file: sys::scratch_file()?, is_recorded: false })
    }

    /// Records what the first run writes to `pipe`, and compares what later ones do. This reads
    /// until the pipe ends or `is_abandoned`.
    pub fn take(
        &mut self,
        pipe: impl Read + AsFd,
        is_abandoned: impl Fn() -> bool,
    ) -> io::Result<Option<Divergence>> {
        let mut output = BufReader::with_capacity(CHUNK, Pipe { pipe: Some(pipe), is_abandoned });
        if !self.is_recorded {
            self.is_recorded = true;
            return io::copy(&mut output, &mut self.file).map(|_| None);
        }
        let divergence = self.find_divergence(&mut output)?;
        io::copy(&mut output, &mut io::sink())?;
        Ok(divergence)
    }

    fn find_divergence(&mut self, output: &mut impl BufRead) -> io::Result<Option<Divergence>> {
        self.file.rewind()?;
        let mut reference = BufReader::with_capacity(CHUNK, &self.file);
        let (mut offset, mut line) = (0, 1);
        loop {
            let (expected, found) = (reference.fill_buf()?, output.fill_buf()?);
            if expected.is_empty() && found.is_empty() {
                return Ok(None);
            }
            let common = common_prefix(expected, found);
            if common == 0 {
                break;
            }
            offset += common as u64;
            line += memchr::memchr_iter(b'\n', &found[..common]).count() as u64;
            reference.consume(common);
            output.consume(common);
        }
        let reach = CONTEXT as u64 + 1;
        let (expected, found) = (read_up_to(reach, reference)?, read_up_to(reach, output)?);
        let before = self.read_before(offset, reach)?;
        let [expected, found] = [expected, found].map(|after| Excerpt::around(&before, &after));
        Ok(Some(Divergence { offset, line, expected, found }))
    }

    /// The last line that is not blank. It is empty if there is none near the end.
    pub fn last_line(&mut self) -> io::Result<Vec<u8>> {
        let tail = self.read_before(self.file.metadata()?.len(), LAST_LINE)?;
        Ok(tail.trim_ascii().rsplit(|&byte| byte == b'\n').next().unwrap_or_default().into())
    }

    fn read_before(&mut self, end: u64, most: u64) -> io::Result<Vec<u8>> {
        let start = self.file.seek(SeekFrom::Start(end.saturating_sub(most)))?;
        read_up_to(end - start, &self.file)
    }
}

fn read_up_to(most: u64, source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn common_prefix(one: &[u8], other: &[u8]) -> usize {
    let len = one.len().min(other.len());
    match one[..len] == other[..len] {
        true => len,
        false => one.iter().zip(other).take_while(|(a, b)| a == b).count(),
    }
}

/// A pipe that can be given up, since a server that the program started may hold it open for good.
struct Pipe<P, F> {
    pipe: Option<P>,
    is_abandoned: F,
}

impl<P: Read + AsFd, F: Fn() -> bool> Read for Pipe<P, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(pipe) = &mut self.pipe {
            // What the program itself wrote is in the pipe by then, and one more read takes it.
            let is_last_try = (self.is_abandoned)();
            let result = sys::is_readable(&*pipe).then(|| pipe.read(buffer));
            if is_last_try {
                self.pipe = None;
            }
            if let Some(result) = result {
                return result;
            }
        }
        Ok(0)
    }
}
