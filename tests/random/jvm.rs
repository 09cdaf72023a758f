//! Talks to `Oracle.java`, a JVM that compiles and runs one program after another.

use std::io::{self, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;
use tempfile::TempDir;

pub enum Answer {
    Rejected(String),
    /// The exception is empty, or its first two lines as the JVM prints them. Both are empty if nothing ran.
    Accepted {
        output: String,
        exception: String,
    },
    /// The program took too much time, stack, heap or output.
    Excessive(String),
}

/// The folder with the oracle's class files.
pub struct Oracle(TempDir);

impl Oracle {
    pub fn compile() -> Self {
        let folder = TempDir::new().expect("a temporary folder");
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/random/Oracle.java");
        let status =
            Command::new("javac").args(["-J-XX:TieredStopAtLevel=1", source, "-d"]).arg(folder.path()).status();
        assert!(status.expect("these tests need a JDK's `javac` on the PATH").success());
        Self(folder)
    }
}

pub struct Jvm {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Jvm {
    pub fn start(oracle: &Oracle) -> Self {
        let mut child = Command::new("java")
            .args(["-XX:-OmitStackTraceInFastThrow", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"])
            .args(["-Xmx512m", "-Xmn64m", "-cp"])
            .arg(oracle.0.path())
            .arg("Oracle")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("these tests need a JDK's `java` on the PATH");
        let answers = BufReader::new(child.stdout.take().expect("piped above"));
        Self { child, answers }
    }

    /// Compiles the program, and runs it if there is a time limit.
    pub fn ask(&mut self, source: &str, limit: Option<Duration>) -> io::Result<Answer> {
        let mut request = Vec::new();
        request.extend((limit.unwrap_or_default().as_millis() as u32).to_be_bytes());
        request.extend((source.len() as u32).to_be_bytes());
        request.extend(source.as_bytes());
        self.child.stdin.as_mut().expect("piped at the start").write_all(&request)?;
        let (kind, output, detail) = (self.text()?, self.text()?, self.text()?);
        Ok(match kind.as_str() {
            "rejected" => Answer::Rejected(detail),
            "accepted" => Answer::Accepted { output, exception: detail },
            _ => Answer::Excessive(detail),
        })
    }

    fn text(&mut self) -> io::Result<String> {
        let mut length = [0; 4];
        self.answers.read_exact(&mut length)?;
        let mut bytes = vec![0; u32::from_be_bytes(length) as usize];
        self.answers.read_exact(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}

impl Drop for Jvm {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
