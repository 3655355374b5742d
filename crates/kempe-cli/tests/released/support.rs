//! A folder to run the program in. No other tests share this, since they may change.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const PATH: &str = "a b\nb c\nc d\n";
pub const TRIANGLE: &str = "a b\nb c\nc a\n";

pub struct Folder(TempDir);

pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The program with the arguments of `line`, which may end in `< FILE`.
    pub fn command(&self, line: &str) -> Command {
        let (args, stdin) = match line.split_once(" < ") {
            Some((args, name)) => (args, File::open(self.0.path().join(name)).unwrap().into()),
            None => (line, Stdio::null()),
        };
        let mut command = Command::new(env!("CARGO_BIN_EXE_kempe"));
        command.args(args.split_whitespace()).current_dir(&self.0).stdin(stdin);
        command
    }

    pub fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Run { status: output.status.code(), out, err }
    }

    /// The output of a run that must end with `status`.
    #[track_caller]
    pub fn assert_ends(&self, line: &str, status: i32) -> String {
        let run = self.run(line);
        assert_eq!(run.status, Some(status), "{line}: {}", run.err);
        run.out
    }

    #[track_caller]
    pub fn assert_done(&self, line: &str) -> String {
        self.assert_ends(line, 0)
    }

    /// The report of `kempe color ARGS`, whose coloring is left in `out.tsv`.
    #[track_caller]
    pub fn report(&self, args: &str) -> Value {
        self.assert_done(&format!("color -o out.tsv --report report.json {args}"));
        parse(&self.read("report.json"))
    }
}

pub fn parse(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

/// Later releases may add keys.
#[track_caller]
pub fn assert_has(found: &Value, expected: Value) {
    match expected {
        Value::Object(keys) => {
            for (key, value) in keys {
                assert_has(found.get(&key).unwrap_or_else(|| panic!("no {key} in {found}")), value);
            }
        }
        _ => assert_eq!(found, &expected),
    }
}
