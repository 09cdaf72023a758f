//! How diagnostics reach the user, and that a file gives the same result however it was saved.

#[path = "support/process.rs"]
mod process;

use process::Outcome;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const GOOD: &str = "class Año {
\tpublic static void main(String[] args) {
\t\tSystem.out.println(\"señal €\"); // ¿Qué?
\t}
}
";

/// The mistake stands after a tab and after characters of several bytes.
const BAD: &str = "class Año {
\t/* ¿Qué
\t   pasa? */
\tString señal = \"€\"; int n = true;
}
";
const BAD_ERROR: &str = "4:30: error[E0501]: expected `int`, found `boolean`\n";

const UNTIDY: &str = "class Untidy { void method() { int unused; } }";
const FORMATS: [&str; 3] = ["human", "short", "json"];

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, bytes) in files {
            let path = folder.0.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        folder
    }

    fn mjc(&self, arguments: &[&str]) -> Outcome {
        process::run(process::mjc(self.0.path()).args(arguments), b"").unwrap()
    }
}

/// Runs `mjc` on a program that is given as standard input.
fn pipe(arguments: &[&str], program: impl AsRef<[u8]>) -> Outcome {
    process::run(process::mjc(Path::new(".")).args(arguments).arg("-"), program.as_ref()).unwrap()
}

fn check(format: &str, program: impl AsRef<[u8]>) -> String {
    pipe(&["check", "--error-format", format], program).stderr
}

fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (marked, dos) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let windows_1252 = dos.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect();
    vec![
        ("UTF-8", text.into()),
        ("UTF-8 with a BOM", marked.clone().into()),
        ("UTF-16LE with a BOM and CRLF", utf16(&format!("\u{feff}{dos}"), u16::to_le_bytes)),
        ("UTF-16BE with a BOM", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", windows_1252),
        ("CR", text.replace('\n', "\r").into()),
        ("mixed line ends", text.replacen('\n', "\r", 1).replacen('\n', "\r\n", 1).into()),
        ("form feeds", text.replace("{\n", "{\x0c\n").into()),
        ("a final Ctrl-Z", format!("{dos}\x1a").into()),
        ("no last newline", text.trim_end().into()),
    ]
}

#[test]
fn every_saved_form_runs_the_same() {
    for (form, bytes) in saved_forms(GOOD) {
        let ran = Folder::with(&[("Main.java", &bytes)]).mjc(&["run", "-O0", "Main.java"]);
        assert_eq!((ran.stdout.as_str(), ran.stderr.as_str()), ("señal €\n", ""), "{form}");
    }
}

#[test]
fn every_saved_form_keeps_lines_and_columns() {
    let drawn = check("human", BAD);
    assert!(drawn.contains("<stdin>:4:30") && drawn.contains("String señal = \"€\";"), "{drawn}");
    for (form, bytes) in saved_forms(BAD) {
        assert_eq!(check("short", &bytes), format!("<stdin>:{BAD_ERROR}"), "{form}");
        assert_eq!(check("human", &bytes), drawn, "{form}");
    }
}

#[test]
fn mj_folds_accents_that_were_saved_as_windows_1252() {
    let program = b"class A { void main(string[] args) { int a\xf1o = b\x9111\x92; Library.printi(a_o); } }";
    assert_eq!(pipe(&["run", "-O0"], program).stdout, "3");
}

#[test]
fn the_tokens_of_mj_show_their_values() {
    let tokens = pipe(&["build", "--dialect", "mj", "--emit", "tokens", "-o", "-"], "= -2.34 E-2 b'100001' presión");
    for value in ["-2.34 E-2 = -0.0234\n", "b'100001' = 33\n", "presión = presi_n\n"] {
        assert!(tokens.stdout.contains(value), "{tokens:?}");
    }
}

#[test]
fn a_path_may_have_spaces_and_accents() {
    let (good, bad) = ("mis prácticas/Año 1.java", "mis prácticas/mal año.java");
    let folder = Folder::with(&[(good, GOOD.as_bytes()), (bad, BAD.as_bytes())]);
    assert_eq!(folder.mjc(&["run", "-O0", good]).stdout, "señal €\n");
    assert_eq!(folder.mjc(&["check", "--error-format", "short", bad]).stderr, format!("{bad}:{BAD_ERROR}"));
}

#[test]
fn a_pasted_character_is_named_and_is_the_only_error() {
    let cases = [
        ("String s = “text”;", "1:22", "a curly quote"),
        ("String s = ‘text’;", "1:22", "a curly quote"),
        ("String s = \"text”;\n", "1:22", "the curly quote"),
        ("int\u{a0}n;", "1:14", "a no-break space"),
        ("int\u{2003}n;", "1:14", "a typographic space"),
        ("int n = 2 – 1;", "1:21", "a typographic dash"),
        ("int \u{200b}n;", "1:15", "an invisible character"),
    ];
    for (member, place, name) in cases {
        let errors = check("short", format!("class A {{ {member} }}"));
        assert!(errors.starts_with(&format!("<stdin>:{place}: ")) && errors.contains(name), "{errors}");
        assert_eq!(errors.lines().count(), 1, "{errors}");
    }
}

#[test]
fn json_has_the_documented_fields() {
    let program = "class Main { public static void main(String[] args) {\nint n;\nn = true; } }";
    let checked = pipe(&["check", "--dialect", "palsberg", "--error-format", "json"], program);
    let expected = json!({
        "severity": "error", "code": "E0501", "message": "expected `int`, found `boolean` (rule 27)", "rule": 27,
        "file": "<stdin>", "line": 3, "column": 5, "end_line": 3, "end_column": 9,
        "label": null, "note": null, "help": null,
        "related": [{
            "message": "the type is declared here",
            "file": "<stdin>", "line": 2, "column": 5, "end_line": 2, "end_column": 6,
        }],
    });
    assert_eq!(serde_json::from_str::<Value>(&checked.stderr).unwrap(), expected);
}

/// Whether `mjc check` colours an error on a terminal, which util-linux's `script` provides.
fn has_colour_on_a_terminal(flags: &str, no_color: Option<&str>) -> bool {
    let folder = Folder::with(&[("Bad.java", BAD.as_bytes())]);
    let mut script: Command = process::command("script");
    script.current_dir(folder.0.path()).args(["-qc", &format!("\"$MJC\" check {flags} Bad.java"), "/dev/null"]);
    script.envs([("MJC", env!("CARGO_BIN_EXE_mjc")), ("TERM", "xterm"), ("SHELL", "/bin/sh")]);
    script.env_remove("NO_COLOR").env_remove("CLICOLOR").envs(no_color.map(|value| ("NO_COLOR", value)));
    let screen = process::run(&mut script, b"").unwrap().stdout;
    assert!(screen.contains("E0501"), "{screen}");
    screen.contains('\x1b')
}

#[test]
fn colour_is_for_terminals_unless_it_is_asked_for() {
    assert!(!check("human", BAD).contains('\x1b'));
    assert!(pipe(&["check", "--color", "always"], BAD).stderr.contains('\x1b'));
    assert!(has_colour_on_a_terminal("", None));
    assert!(!has_colour_on_a_terminal("", Some("1")));
    assert!(!has_colour_on_a_terminal("--color never", None));
    assert!(has_colour_on_a_terminal("--color always", Some("1")));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let controls = "\x1b[2J\x07\x08\x7f\u{9b}\u{202e}";
    let is_raw = |text: &str| text.contains("\x1b[2J") || text.contains(['\x07', '\x08', '\x7f', '\u{9b}', '\u{202e}']);
    let program = format!("class A {{ int n = 1 \"{controls}\"; \x07 int \"{controls}\"; }} // {controls}");
    let name = format!("{controls}.java");
    let folder = Folder::with(&[(&name, program.as_bytes())]);
    for format in FORMATS {
        // Without `--color always`, escape sequences would be stripped on the way out.
        let checked = folder.mjc(&["check", "--color", "always", "--error-format", format, &name, "no\x07file"]);
        assert!(checked.stderr.contains("E0101") && !is_raw(&checked.stderr), "{checked:?}");
    }
    for stage in ["tokens", "ast"] {
        let shown = pipe(&["build", "--emit", stage, "-o", "-"], format!("class A {{ String s = \"{controls}\"; }}"));
        assert!(shown.status.success() && !is_raw(&shown.stdout), "{shown:?}");
    }
}

#[test]
fn long_lines_and_long_names_are_clipped() {
    let (padding, name) = ("/**/".repeat(10_000), "x".repeat(10_000));
    let program = format!("class A {{ {padding} int n = missing{name}; {padding} }}");
    for format in FORMATS {
        let errors = check(format, &program);
        assert!(errors.contains("40020") && errors.contains('…') && errors.len() < 2000, "{errors}");
    }
}

#[test]
fn errors_stop_at_the_cap() {
    let errors = check("short", format!("class A {{ void f(int n) {{\n{}}} }}", "n = true;\n".repeat(150)));
    assert_eq!(errors.matches("error[E0501]").count(), 100);
    assert!(errors.ends_with("stopped after 100 errors\n"), "{errors}");
}

#[test]
fn a_warning_fails_the_check_only_when_denied() {
    let (allowed, denied) = (pipe(&["check"], UNTIDY), pipe(&["check", "--deny-warnings"], UNTIDY));
    assert_eq!((allowed.status.code(), denied.status.code()), (Some(0), Some(1)));
    assert!(allowed.stderr.contains("warning[W0001]") && denied.stderr.contains("--deny-warnings is set"));
}

#[test]
fn ordinary_programs_draw_no_warnings() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = ["examples", "benches/programs"].into_iter().flat_map(|folder| root.join(folder).read_dir().unwrap());
    let sources =
        files.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|it| it == "java"));
    let checked = process::run(process::mjc(root).args(["check", "--deny-warnings"]).args(sources), b"").unwrap();
    assert!(checked.status.success(), "{}", checked.stderr);
}

#[test]
fn check_ends_with_a_count() {
    let folder = Folder::with(&[("a", GOOD.as_bytes()), ("b", BAD.as_bytes()), ("c", UNTIDY.as_bytes())]);
    let cases: [(&[&str], _, _); 4] = [
        (&["a", "c"], 0, "checked 2 files: 2 accepted, 0 rejected"),
        (&["a", "b", "c"], 1, "checked 3 files: 2 accepted, 1 rejected"),
        (&["--deny-warnings", "a", "b", "c"], 1, "checked 3 files: 1 accepted, 2 rejected"),
        (&["a", "missing", "b"], 2, "checked 3 files: 1 accepted, 1 rejected, 1 unreadable"),
    ];
    for (arguments, status, count) in cases {
        let checked = folder.mjc(&[&["check"], arguments].concat());
        assert_eq!((checked.status.code(), checked.stderr.lines().last()), (Some(status), Some(count)));
    }
    let as_json = folder.mjc(&["check", "--error-format", "json", "a", "b", "c"]).stderr;
    assert!(as_json.lines().all(|line| serde_json::from_str::<Value>(line).is_ok()), "{as_json}");
}
