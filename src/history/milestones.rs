//! Notices the turning points of the whole planet: air, life, and supercontinents made and broken.

use glam::Vec3;

use crate::{
    planet::{EventKind, Planet, STEP_MY, Vitals},
    sphere::TileId,
};

/// The largest continent's share of all continental crust.
const GATHERED: f32 = 0.75;
const SCATTERED: f32 = 0.45;

const REVIEW_STEPS: u32 = 5;

fn is_new(planet: &Planet, date_my: f32) -> bool {
    !planet.is_born_grown() && (planet.age.my() - STEP_MY..planet.age.my()).contains(&date_my.next_down())
}

pub(super) fn air_is_new(planet: &Planet) -> bool {
    is_new(planet, planet.params().atmosphere_my)
}

pub(super) fn note(planet: &mut Planet) {
    let extreme = |planet: &Planet, sign: f32| {
        let height = |tile: &TileId| sign * planet.surface.elevation_km[*tile];
        planet
            .grid()
            .tiles()
            .max_by(|a, b| height(a).total_cmp(&height(b)))
            .map_or(Vec3::X, |tile| planet.grid().point(tile))
    };
    if air_is_new(planet) {
        let text = "Volcanoes have given the planet an atmosphere, and the first rain falls".into();
        planet.record(EventKind::Atmosphere, extreme(planet, 1.0), "The atmosphere".into(), text);
    }
    if is_new(planet, planet.params().life_my.max(planet.params().atmosphere_my)) {
        planet.record(
            EventKind::Life,
            extreme(planet, -1.0),
            "Life".into(),
            "Life leaves the deep, and the land turns green".into(),
        );
    }
    note_continents(planet);
}

fn note_continents(planet: &mut Planet) {
    if !planet.age.steps.is_multiple_of(REVIEW_STEPS) {
        return;
    }
    let continents = planet.continents();
    let share = continents.largest().map_or(0.0, |largest| continents.pieces[largest].share / continents.total_share());
    let (land_share, mean_temp_c) =
        (planet.land_share() as f32, planet.mean(|tile| Some(planet.weather_at(tile).mean_c)) as f32);
    planet.vitals.push(Vitals { age: planet.age, land_share, mean_temp_c, largest_continent_share: share });
    let Some(largest) = continents.largest() else { return };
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
