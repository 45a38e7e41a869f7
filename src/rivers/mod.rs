//! Running water: where it goes, what it wears away and where it leaves the debris.

mod drainage;
mod erosion;
mod sediment;

use crate::planet::Planet;

/// One step of erosion and deposition.
pub(crate) fn erode(planet: &mut Planet) {
    if planet.params().erosion > 0.0 {
        let drainage = drainage::Drainage::new(planet.grid(), &planet.surface.elevation_km);
        let debris = erosion::wear_down(planet, &drainage);
        sediment::spread(planet, &drainage, debris);
    }
}
