//! Notices when the continents have gathered into one, and when that one has come apart.

use glam::Vec3;

use crate::planet::{EventKind, Planet};

/// The largest continent's share of all continental crust.
const GATHERED: f32 = 0.75;
const SCATTERED: f32 = 0.45;

const REVIEW_STEPS: u32 = 5;

pub(super) fn note(planet: &mut Planet) {
    if !planet.age.steps.is_multiple_of(REVIEW_STEPS) {
        return;
    }
    let continents = planet.continents();
    let Some(largest) = continents.largest() else { return };
    let share = continents.pieces[largest].share / continents.total_share();
    let last = planet.chronicle.iter().rev().find(|e| matches!(e.kind, EventKind::Supercontinent | EventKind::Breakup));
    match last.filter(|event| event.kind == EventKind::Supercontinent) {
        None if share > GATHERED => {
            let centre: Vec3 = continents.tiles_of(largest).map(|tile| planet.grid().point(tile)).sum();
            let name = planet.fresh_name();
            let text = format!("The supercontinent {name} holds {:.0} % of all continent", 100.0 * share);
            planet.record(EventKind::Supercontinent, centre.normalize_or(Vec3::X), name, text);
        }
        Some(event) if share < SCATTERED => {
            let text = format!("The supercontinent {} has come apart", event.name);
            planet.record(EventKind::Breakup, event.place, event.name.clone(), text);
        }
        _ => {}
    }
}
