//! Giving every run the same standard input.

use crate::sys;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::FileExt;
use std::process::{ChildStdin, Stdio};

pub enum Input {
    /// Stands for a terminal, at which nobody would see the program's prompts.
    Empty,
    /// Each run reads it by itself, from this position.
    File(File, u64),
    /// It is read only as far as a run asks for it, since it may never end.
    Stream { source: File, recorded: File, has_ended: bool },
}

impl Input {
    pub fn from_stdin() -> io::Result<Self> {
        let mut source = File::from(io::stdin().as_fd().try_clone_to_owned()?);
        Ok(if source.is_terminal() {
            Self::Empty
        } else if source.metadata()?.is_file() {
            let start = source.stream_position()?;
            Self::File(source, start)
        } else {
            Self::Stream { source, recorded: sys::scratch_file()?, has_ended: false }
        })
    }

    /// The standard input of a new run. If it is a pipe, [`Self::feed`] must fill it.
    pub fn rewound(&mut self) -> io::Result<Stdio> {
        Ok(match self {
            Self::Empty => Stdio::null(),
            Self::File(file, start) => {
                file.seek(SeekFrom::Start(*start))?;
                file.try_clone()?.into()
            }
            Self::Stream { .. } => Stdio::piped(),
        })
    }

    /// Writes to `pipe` until the input or the run is over.
    pub fn feed(&mut self, mut pipe: ChildStdin, is_over: impl Fn() -> bool) -> io::Result<()> {
        let Self::Stream { source, recorded, has_ended } = self else { return Ok(()) };
        let (mut buffer, mut position) = ([0; libc::PIPE_BUF], 0);
        while !is_over() {
            match recorded.read_at(&mut buffer, position)? {
                0 if *has_ended => break,
                0 if sys::is_readable(&*source) => {
                    let count = source.read(&mut buffer)?;
                    recorded.write_all(&buffer[..count])?;
                    *has_ended = count == 0;
                }
                count @ 1.. if sys::is_writable(&pipe) => match pipe.write_all(&buffer[..count]) {
                    Ok(()) => position += count as u64,
                    Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
                    Err(error) => return Err(error),
                },
                _ => {}
            }
        }
        Ok(())
    }
}
