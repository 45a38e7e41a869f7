//! Thumbnails: the gallery of fresh seeds, and the preview in the preset browser.

use ratatui::{buffer::Buffer, layout::Rect, style::Stylize, text::Line};

use super::{boxed, lines, map_pane::paste};
use crate::{
    planet::Seed,
    tui::{app::App, previews::SIZE},
};

/// How many thumbnails fit across and down.
pub(in crate::tui) fn grid(area: Rect) -> (u16, u16) {
    (
        (area.width.saturating_sub(2) / (SIZE.0 + 2)).clamp(1, 4),
        (area.height.saturating_sub(2) / (SIZE.1 + 2)).clamp(1, 3),
    )
}

/// With a caption below it.
pub(super) fn thumbnail(app: &App, name: &str, caption: Line, area: Rect, frame: &mut Buffer) {
    let picture = Rect { width: SIZE.0, height: SIZE.1, ..area };
    if area.width < SIZE.0 || area.height <= SIZE.1 {
        return;
    }
    let preview = app.previews.ready.get(name);
    match preview {
        Some(preview) => paste(&preview.map, picture, frame),
        None => lines(vec![Line::default(), Line::default(), Line::from("waiting…").centered().dim()], picture, frame),
    }
    let growing = preview.filter(|preview| !preview.finished).map(|preview| format!(" {}…", preview.age).dim());
    lines(
        vec![Line::from_iter(caption.spans.into_iter().chain(growing))],
        Rect { y: picture.bottom(), height: 1, ..picture },
        frame,
    );
}

pub(super) fn draw(app: &App, seeds: &[Seed], selected: usize, area: Rect, frame: &mut Buffer) {
    let (inside, (across, _)) = (boxed("Gallery", true, area, frame), grid(area));
    for (at, seed) in (0u16..).zip(seeds) {
        let place = Rect::new(
            inside.x + 1 + at % across * (SIZE.0 + 2),
            inside.y + at / across * (SIZE.1 + 2),
            SIZE.0,
            SIZE.1 + 1,
        );
        let caption = format!(" seed {seed} ");
        let caption = Line::from(if usize::from(at) == selected { caption.reversed().bold() } else { caption.into() });
        thumbnail(app, &format!("seed {seed}"), caption, place.intersection(inside), frame);
    }
}
