//! Running water: where it goes, what it wears away and where it leaves the debris.

mod drainage;
mod erosion;
mod sediment;

use crate::planet::{Planet, STEP_MY};

/// Erosion is implicit, so it can take longer steps than the plates.
const EROSION_STEPS: u32 = 2;
const EROSION_MY: f32 = EROSION_STEPS as f32 * STEP_MY;

pub(crate) fn erode(planet: &mut Planet) {
    if planet.has_air() && planet.params().erosion > 0.0 && planet.age.steps.is_multiple_of(EROSION_STEPS) {
        let drainage = drainage::Drainage::new(planet);
        let debris = erosion::wear_down(planet, &drainage);
        sediment::spread(planet, &drainage, debris);
    }
}
