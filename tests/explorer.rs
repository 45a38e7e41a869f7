//! Drives the real explorer through a pseudo-terminal.

#![cfg(unix)]

mod common;

use std::{
    io::{Read, Write},
    sync::mpsc::{self, Receiver},
    time::Duration,
};

use common::{PROGRAM, Sandbox};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

const END_OF_FRAME: &[u8] = b"\x1b[?2026l";

struct Explorer {
    terminal: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    received: Vec<u8>,
    modes_before: String,
}

impl Explorer {
    fn start(sandbox: &Sandbox, args: &str) -> Self {
        let pair = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
        let modes_before = format!("{:?}", pair.master.get_termios());
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(args.split(' '));
        command.cwd(sandbox.path(""));
        command.env("TECTONAUT_WORLDS", sandbox.path("worlds"));
        command.env("TECTONAUT_CONFIG", sandbox.path("config.toml"));
        [("TERM", "xterm-256color"), ("LC_ALL", "C.UTF-8"), ("NO_COLOR", "1")]
            .iter()
            .for_each(|(name, value)| command.env(name, value));
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut chunk = [0; 65536];
            while let Ok(count @ 1..) = reader.read(&mut chunk) {
                drop(sender.send(chunk[..count].to_vec()));
            }
        });
        let (keyboard, screen) = (pair.master.take_writer().unwrap(), vt100::Parser::default());
        Self { terminal: pair.master, child, keyboard, output, screen, received: Vec::new(), modes_before }
    }

    /// Types, then waits for a whole frame that shows the text.
    fn expect(&mut self, keys: &str, text: &str) -> String {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        loop {
            let shown = self.screen.screen().contents();
            if shown.contains(text) && self.received.ends_with(END_OF_FRAME) {
                return shown;
            }
            let chunk = self
                .output
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|_| panic!("no '{text}' after {keys:?} in:\n{shown}"));
            self.screen.process(&chunk);
            self.received.extend(chunk);
        }
    }

    /// Waits for the exit, checks that the terminal is as it was, and returns the status.
    fn finish(mut self, keys: &str) -> u32 {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        while let Ok(chunk) = self.output.recv_timeout(PATIENCE) {
            self.screen.process(&chunk);
        }
        let screen = self.screen.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(format!("{:?}", self.terminal.get_termios()), self.modes_before);
        self.child.wait().unwrap().exit_code()
    }
}

/// Without the header, legend and footer.
fn body(screen: &str) -> Vec<&str> {
    screen.lines().skip(1).take(20).map(str::trim_end).collect()
}

#[test]
fn step_inspect_edit_save_quit_and_reopen() {
    let sandbox = Sandbox::new();
    let mut explorer = Explorer::start(&sandbox, "--tiles 2562 --age 20");
    let young = explorer.expect("", "20 My  terra");
    assert_ne!(body(&explorer.expect("nn", "40 My  terra")), body(&young));
    assert_eq!(body(&explorer.expect("bb", "20 My  terra")), body(&young));

    let inspector = explorer.expect("\t", "Crust");
    assert!(inspector.contains(sandbox.json("inspect --tiles 2562 --age 20 --at=0,0")["plate_name"].as_str().unwrap()));
    explorer.expect("ejjjj\r7\r", "expected a number from 0 to 3");
    explorer.expect("1.2\r", "20 My  terra*");
    explorer.expect("e", "Crust");
    let saved = explorer.expect("s", "Save as");
    assert!(saved.contains("terra-1"));
    explorer.expect("../out\r", "a name cannot");
    let saved = explorer.expect("\x15mine\r", "Saved");
    assert_eq!(explorer.finish("q"), 0);
    assert!(sandbox.csv("mine") == sandbox.csv("--tiles 2562 --age 20 --set water=1.2"));

    let mut explorer = Explorer::start(&sandbox, "--tiles 642 --age 0");
    explorer.expect("", "0 My  terra");
    explorer.expect("o\x1b[6~\x1b[6~", "Yours");
    explorer.expect("\r", "20 My  mine");
    assert_eq!(body(&explorer.expect("\t", "Crust"))[..19], body(&saved)[..19]);

    explorer.expect("ns\r", "Are you sure?");
    explorer.expect("n", "30 My  mine");
    assert!(sandbox.text("worlds/mine.toml").contains("age = 20"));
    explorer.expect("s\ry", "Saved");
    assert!(sandbox.text("worlds/mine.toml").contains("age = 30"));
    assert_eq!(explorer.finish("q"), 0);
}

#[test]
fn a_failed_save_keeps_the_edits() {
    let sandbox = Sandbox::new();
    sandbox.write("worlds", "a file where the folder should be");
    let mut explorer = Explorer::start(&sandbox, "--tiles 642 --age 0");
    explorer.expect("", "0 My  terra");
    explorer.expect("els\r", "Not saved");
    explorer.expect("q", "Your changes are not saved");
    assert_eq!(explorer.finish("y"), 0);
}

#[test]
fn keys_work_while_the_world_builds_and_play_runs_on() {
    let sandbox = Sandbox::new();
    let mut explorer = Explorer::start(&sandbox, "--age 20000");
    explorer.expect("", "→ 20,000 My");
    assert!(explorer.expect("?", "one epoch on").contains("→ 20,000 My"));
    explorer.expect("?t0\r", " 0 My  terra");
    explorer.expect(" ", "► 20 My/s");
    while explorer.screen.screen().contents().starts_with(" 0 My") {
        explorer.screen.process(&explorer.output.recv_timeout(PATIENCE).unwrap());
    }
    assert_eq!(explorer.finish("q"), 0);
}

#[test]
fn the_terminal_is_restored_after_ctrl_c_and_signals() {
    let sandbox = Sandbox::new();
    for (signal, status) in [("", 130), ("TERM", 143), ("HUP", 129)] {
        let mut explorer = Explorer::start(&sandbox, "--tiles 642 --age 0");
        explorer.expect("", "0 My  terra");
        if !signal.is_empty() {
            let kill = format!("kill -{signal} {}", explorer.child.process_id().unwrap());
            assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        }
        assert_eq!(explorer.finish(if signal.is_empty() { "\x03" } else { "" }), status);
    }
}

#[test]
fn a_window_shrunk_to_nothing_and_back_recovers() {
    let sandbox = Sandbox::new();
    let mut explorer = Explorer::start(&sandbox, "--tiles 642 --age 0");
    explorer.expect("", "0 My  terra");
    for (rows, cols, text) in [(0, 0, ""), (5, 30, "Too small"), (24, 80, "q quit")] {
        explorer.terminal.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        explorer.expect("", text);
    }
    assert_eq!(explorer.finish("q"), 0);
}

#[test]
fn an_edit_is_saved_with_its_age_and_can_be_undone() {
    let sandbox = Sandbox::new();
    let mut explorer = Explorer::start(&sandbox, "--tiles 2562 --age 20");
    explorer.expect("", "20 My  terra");
    explorer.expect("^", "20 My  terra*");
    explorer.expect("s\x15lifted\r", "Saved");
    explorer.expect("us\x15undone\r", "20 My  undone");
    assert_eq!(explorer.finish("q"), 0);

    assert!(sandbox.text("worlds/lifted.toml").contains("[[edits]]\nage = 20\ndo = \"lift\""));
    let (plain, lifted) = (sandbox.csv("--tiles 2562 --age 20"), sandbox.csv("lifted"));
    assert!(lifted != plain && sandbox.csv("undone") == plain);
    std::fs::remove_file(sandbox.path("worlds/lifted.world")).unwrap();
    assert!(sandbox.csv("lifted") == lifted, "replayed from the TOML alone");
}
