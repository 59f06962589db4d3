//! Has Graphviz lay out a picture.

use std::io::{self, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

/// A fair time for one picture. Laying out a large graph can take Graphviz hours.
pub const LAYOUT_TIME: Duration = Duration::from_secs(30);

/// Why there is no SVG, or no page.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// Graphviz is not installed.
    #[error("this needs Graphviz, and its `dot` is not on the PATH; install the package graphviz")]
    NoGraphviz,
    /// Graphviz could not be run, or refused the picture.
    #[error("Graphviz failed: {0}")]
    Failed(#[from] io::Error),
    /// Graphviz took longer than this.
    #[error("Graphviz found no layout in {0:?}")]
    Timeout(Duration),
    /// A page would be too large for a browser or a reader.
    #[error(
        "too large for a page: the strategy has at least {size} {unit}, and the limit is {limit}"
    )]
    #[non_exhaustive]
    TooLarge {
        /// What there is too much of.
        unit: &'static str,
        /// How much there is.
        size: usize,
        /// How much a page takes.
        limit: usize,
    },
}

impl DrawError {
    pub(super) fn at_most(limit: usize, size: usize, unit: &'static str) -> Result<(), Self> {
        (size <= limit)
            .then_some(())
            .ok_or(Self::TooLarge { unit, size, limit })
    }
}

/// `dot` as SVG, by the program `dot` on the `PATH`, which gets as long as `patience`.
pub fn to_svg(dot: &str, patience: Duration) -> Result<String, DrawError> {
    let mut input = tempfile::tempfile()?;
    input.write_all(dot.as_bytes())?;
    input.rewind()?;
    let mut command = Command::new("dot");
    (command.arg("-Tsvg").stdin(input).stdout(Stdio::piped())).stderr(Stdio::null());
    let mut child = match command.spawn() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Err(DrawError::NoGraphviz),
        child => child?,
    };
    let (sender, receiver) = mpsc::channel();
    let output = child.stdout.take();
    std::thread::spawn(move || {
        let mut svg = String::new();
        let read = output.map_or(Ok(0), |mut output| output.read_to_string(&mut svg));
        sender.send(read.map(|_| svg))
    });
    let Ok(svg) = receiver.recv_timeout(patience) else {
        child.kill().and_then(|()| child.wait())?;
        return Err(DrawError::Timeout(patience));
    };
    match child.wait()? {
        status if status.success() => Ok(svg?),
        status => Err(io::Error::other(status.to_string()).into()),
    }
}
