//! The map and its cursor.

use std::sync::Arc;

use ratatui::{
    buffer::Buffer,
    layout::Rect,
    style::{Style, Stylize},
    text::Line,
    widgets::Widget,
};

use super::glyph_style;
use crate::{
    climate::Month,
    map::{ColorDepth, Glyph, GlyphMap, Picture, Rgb, Scene, TextStyle, View, Viewport},
    planet::PlateSlot,
    tui::app::{App, Panel},
};

/// The last map, kept so that moving the cursor costs no drawing.
pub(super) struct Drawn {
    scene: Arc<Scene>,
    settings: (View, Option<Month>, Viewport, Option<PlateSlot>, TextStyle),
    map: GlyphMap,
}

pub(super) fn draw(app: &mut App, area: Rect, frame: &mut Buffer) {
    if area.is_empty() {
        return;
    }
    if std::mem::replace(&mut app.navigator.area, area) != area {
        app.navigator.keep_cursor_in_view();
    }
    let Some(scene) = app.scene.clone() else {
        let middle = Rect { y: area.y + area.height / 2, height: 1, ..area };
        return Line::from("Forming the planet…").centered().dim().render(middle, frame);
    };
    let highlight = app.plate.filter(|_| app.panel() == Panel::Plates).and_then(|id| scene.planet.plates.find(id));
    let settings @ (view, month, viewport, ..) = (app.view, app.month, app.navigator.viewport(), highlight, app.style);
    let kept = app.layout.map.take().filter(|drawn| Arc::ptr_eq(&drawn.scene, &scene) && drawn.settings == settings);
    let drawn = app.layout.map.insert(kept.unwrap_or_else(|| {
        let map = GlyphMap::new(&Picture { scene: &scene, view, month, viewport, highlight }, app.style);
        Drawn { scene, settings, map }
    }));
    for (cell, &glyph) in area.positions().zip(&drawn.map.glyphs) {
        frame[cell].set_char(glyph.symbol).set_style(glyph_style(glyph));
    }

    if let Some(cell) = app.navigator.cell_of(app.navigator.cursor) {
        let depth = app.style.depth;
        let colored =
            glyph_style(Glyph { symbol: '+', ink: depth.ink(Rgb::WHITE), paper: depth.ink(Rgb::hex(0xd7005f)) });
        frame[cell]
            .set_char('+')
            .set_style(if depth == ColorDepth::None { Style::new().reversed() } else { colored }.bold());
    }
}
