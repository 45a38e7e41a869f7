//! The tile under the cursor, and its column of rock from top to bottom.

use ratatui::{
    buffer::Buffer,
    layout::Rect,
    style::Stylize,
    text::{Line, Span},
};

use super::{boxed, fact, first_row, lines, swatch, wrapped};
use crate::{
    export::report::{LayerReport, PlaceReport},
    map::rock_color,
    planet::Rock,
    sphere::{LatLon, compass_point},
    tui::app::{App, Panel},
    wording::{grouped, thickness},
};

const DETAIL_ROWS: u16 = 5;

/// After the symbols of geological maps, so that rocks differ without colour too.
fn pattern(rock: Rock) -> &'static str {
    match rock {
        Rock::Gabbro => "#x#x#x",
        Rock::Basalt => "vvvvvv",
        Rock::Diorite => "x x x ",
        Rock::Andesite => "^ ^ ^ ",
        Rock::Granite => "+ + + ",
        Rock::Rhyolite => "^+^+^+",
        Rock::Gneiss => "~=~=~=",
        Rock::Schist => "~~~~~~",
        Rock::Sandstone => "::::::",
        Rock::Shale => "------",
    }
}

pub(super) fn draw(app: &mut App, area: Rect, frame: &mut Buffer) {
    let inside = boxed("Tile", app.panel() == Panel::Tile, area, frame);
    let Some(scene) = &app.scene else { return };
    let place = PlaceReport::new(scene, app.cursor_tile(scene));
    let boundary = place.boundary.map(|kind| format!(", {kind}")).unwrap_or_default();
    let facts = vec![
        fact("Place", format!("{}  #{}", LatLon::new(place.lat, place.lon), place.tile)),
        fact(
            if place.elevation_m > 0.0 { "Height" } else { "Depth" },
            format!("{} m{boundary}", grouped(place.elevation_m.abs())),
        ),
        fact(
            "Plate",
            format!("{}, {:.0} mm/y {}", place.plate_name, place.speed_mm_y, compass_point(place.heading_deg as f32)),
        ),
        fact("Crust", format!("{}, {:.1} km", place.crust, place.thickness_km)),
        fact("Age", format!("{} My", grouped(place.crust_age_my))),
    ];
    let facts_height = facts.len() as u16 + 1;
    lines(facts, inside, frame);

    let room = inside.height.saturating_sub(facts_height);
    let detail_height = if room >= DETAIL_ROWS + 3 { DETAIL_ROWS } else { 0 };
    let core = Rect { y: inside.y + facts_height, height: room - detail_height, ..inside };
    let selected = app.layer.min(place.layers.len() - 1);
    column(app, &place.layers, selected, core, frame);

    let layer = &place.layers[selected];
    let depth = if layer.depth_m > 0.0 {
        format!("{} down", thickness(layer.depth_m as f32 / 1000.0))
    } else {
        "on top".into()
    };
    let mut detail = vec![
        Line::from(vec![layer.rock.bold(), format!(", {}", layer.family).into()]),
        Line::from(format!("{depth}, {} kg/m³", grouped(layer.density_kg_m3))),
    ];
    detail.extend(wrapped(&layer.story, inside.width).into_iter().map(Line::from));
    lines(detail, Rect { y: core.bottom() + 1, height: detail_height.saturating_sub(1), ..inside }, frame);
}

/// Every layer gets a row, and spare rows go to the thick ones.
fn column(app: &mut App, layers: &[LayerReport], selected: usize, area: Rect, frame: &mut Buffer) {
    let mut heights = vec![1u16; layers.len()];
    for _ in layers.len()..area.height.into() {
        let crowding = |at: &usize| (layers[*at].thickness_m / f64::from(heights[*at])) as u64;
        (0..layers.len()).max_by_key(crowding).into_iter().for_each(|thickest| heights[thickest] += 1);
    }
    let rows = (0..layers.len()).flat_map(|at| (0..heights[at]).map(move |row| (at, row == 0)));
    let skipped = first_row(selected, layers.len(), area.height);
    for (line_area, (at, first)) in area.rows().zip(rows.skip(skipped)) {
        let layer = &layers[at];
        let mut spans = vec![Span::styled(pattern(layer.kind), swatch(app.style, rock_color(layer.kind)))];
        if first {
            let name_width = usize::from(area.width).saturating_sub(23).min(13);
            let (thick, age) = (thickness(layer.thickness_m as f32 / 1000.0), layer.age_my.round());
            let label = format!(" {:<name_width$.name_width$}{thick:>8}{age:>5} My", layer.rock);
            spans.push(if at == selected { label.reversed() } else { label.into() });
        }
        lines(vec![Line::from(spans)], line_area, frame);
        app.layout.rows.push((line_area, Panel::Tile, at));
    }
}
