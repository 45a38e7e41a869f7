//! Running water: where it goes, what it wears away and where it takes the debris.

mod drainage;
mod erosion;
mod lakes;
mod network;
#[cfg(test)]
mod tests;
mod transport;

use drainage::Drainage;
pub(crate) use lakes::Moisture;
pub(crate) use network::{GreatRiver, Rivers};

use crate::planet::{Delivery, Planet};

/// Erosion is implicit, so it can take longer steps than the plates.
pub(crate) const EROSION_STEPS: u32 = 2;

/// Sediment is carried across seas shallower than this.
const DEEP_KM: f32 = -0.6;

/// Wears the land down for a span of time, and carries the debris to where it will be laid.
pub(crate) fn erode(planet: &mut Planet, span_my: f32) -> Delivery {
    let moisture = |tile| {
        let weather = planet.weather_at(tile);
        Moisture { rain_mm: weather.rain_mm, thirst_mm: weather.thirst_mm }
    };
    let drainage = Drainage::new(&planet.stage, &planet.surface.elevation_km, DEEP_KM, moisture);
    let grade_km = erosion::grades_km(planet, &drainage);
    let (debris, floor_km2) = erosion::wear_down(planet, &drainage, &grade_km, span_my);
    let debris = transport::carry(planet, &drainage, &grade_km, &floor_km2, debris);
    Delivery { span_my, debris, floor_km2, pool: drainage.pool, discharge_m3_s: drainage.discharge_m3_s }
}
