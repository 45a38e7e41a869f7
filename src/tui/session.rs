//! Takes the terminal over and gives it back, however the program ends.

use std::{
    io::{self, Write},
    sync::{Mutex, mpsc::Sender},
    thread,
};

use crossterm::{cursor, event, execute, style, terminal};

use super::Event;

/// Clicks and drags, but not every motion, which would flood a slow link.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";

const PANIC_STATUS: u8 = 101;

/// A panic's report waits here until the terminal can show it.
static PANIC_REPORT: Mutex<Option<String>> = Mutex::new(None);

pub(super) struct Session(());

impl Session {
    pub fn start(events: &Sender<Event>) -> io::Result<Self> {
        #[cfg(unix)]
        watch_signals(events.clone())?;
        let on_panic = events.clone();
        std::panic::set_hook(Box::new(move |info| {
            if let Ok(mut report) = PANIC_REPORT.lock() {
                report.get_or_insert_with(|| format!("{info}\n{}", std::backtrace::Backtrace::capture()));
            }
            let _ = on_panic.send(Event::Stop(PANIC_STATUS));
        }));

        terminal::enable_raw_mode()?;
        let session = Self(());
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            cursor::Hide,
            event::EnableBracketedPaste
        )?;
        if cfg!(windows) {
            execute!(io::stdout(), event::EnableMouseCapture)?;
        } else {
            execute!(io::stdout(), style::Print(MOUSE_ON))?;
        }

        // Never joined: reading from a terminal that has hung up may not return.
        let events = events.clone();
        thread::spawn(move || {
            while let Ok(input) = event::read() {
                if events.send(Event::Input(input)).is_err() {
                    return;
                }
            }
            let _ = events.send(Event::Stop(1));
        });
        Ok(session)
    }
}

impl Drop for Session {
    /// Errors are ignored, since the terminal may be gone.
    fn drop(&mut self) {
        let _ = execute!(
            io::stdout(),
            event::DisableMouseCapture,
            event::DisableBracketedPaste,
            style::Print("\x1b[0m"),
            terminal::EnableLineWrap,
            cursor::Show,
            terminal::LeaveAlternateScreen
        );
        let _ = terminal::disable_raw_mode();
        if let Some(report) = PANIC_REPORT.lock().ok().and_then(|mut report| report.take()) {
            let _ = writeln!(io::stderr(), "tectonaut has a bug: {report}");
        }
    }
}

#[cfg(unix)]
fn watch_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    thread::spawn(move || signals.forever().try_for_each(|signal| events.send(Event::Stop(128 + signal as u8)).ok()));
    Ok(())
}
