//! The explorer. The screen thread waits on one channel of events and draws only when something has changed;
//! the simulation, files and input each have a thread of their own.

mod app;
mod clock;
mod detailer;
mod dialogs;
mod draw;
mod editor;
mod keys;
mod navigator;
mod saving;
mod screen;
mod session;
#[cfg(test)]
mod tests;
mod worker;

use std::{
    io,
    path::{Path, PathBuf},
    process::ExitCode,
    sync::{
        Arc,
        mpsc::{self, RecvTimeoutError},
    },
    time::{Duration, Instant},
};

use app::App;
use ratatui::{buffer::Buffer, layout::Rect};

use crate::{
    detail::Patch,
    error::{Error, Result},
    map::{Scene, TextStyle},
    planet::Recipe,
    store::Opened,
};

enum Event {
    Input(crossterm::event::Event),
    /// The worker has left a new scene in its mailbox.
    Scene,
    Detail(Arc<Scene>, Box<Patch>),
    Saved(Result<(PathBuf, Box<Recipe>)>),
    Opened(Result<Box<Opened>>),
    /// A signal, a lost terminal or a panic, with the exit status it calls for.
    Stop(u8),
}

pub(crate) fn run(opened: Opened, style: TextStyle) -> Result<ExitCode> {
    let (sender, events) = mpsc::channel();
    let failed = Error::file("use", Path::new("the terminal"));
    let session = session::Session::start(&sender).map_err(&failed)?;
    let mut app = App::new(opened, style, sender);
    let outcome = event_loop(&mut app, &events);
    drop(session);
    app.finish_saving();
    outcome.map(ExitCode::from).map_err(failed)
}

fn event_loop(app: &mut App, events: &mpsc::Receiver<Event>) -> io::Result<u8> {
    let mut screen = screen::Screen::default();
    loop {
        let (width, height) = crossterm::terminal::size()?;
        let mut frame = Buffer::empty(Rect::new(0, 0, width, height));
        draw::draw(app, &mut frame);
        screen.show(frame, &mut io::stdout().lock())?;

        let patience =
            app.clock.next_tick().map_or(Duration::MAX, |tick| tick.saturating_duration_since(Instant::now()));
        let first = match events.recv_timeout(patience) {
            Err(RecvTimeoutError::Disconnected) => return Ok(1),
            received => received.ok(),
        };
        for event in first.into_iter().chain(events.try_iter()) {
            if matches!(event, Event::Input(crossterm::event::Event::Resize(..))) {
                screen.forget();
            }
            app.handle(event);
            if let Some(status) = app.exit {
                return Ok(status);
            }
        }
        app.tick(Instant::now());
    }
}
