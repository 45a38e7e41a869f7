//! Plate tectonics, after Cortial, Peytavie, Galin and Guérin 2019, with motion from a balance of forces.
//!
//! Crust stays on each plate's own copy of the grid and is never resampled as it drifts. A step turns the
//! plates, sees which cell lies on top at each tile, fills the gaps, destroys what has gone under, and builds
//! the belts along the boundaries.

mod arcs;
mod belts;
mod collapse;
mod contacts;
mod deeds;
mod forces;
mod forearcs;
mod haul;
mod hinterland;
mod hotspots;
mod lattice;
mod mantle;
mod margins;
mod overlay;
mod ridges;
mod rifting;
mod slivers;
mod subduction;
#[cfg(test)]
mod tests;
mod transfer;
mod welding;

pub(crate) use deeds::carry_out;
pub(crate) use lattice::Lattice;

use crate::planet::{Planet, STEP_MY};

/// Slow and rare processes take turns, each running once in this many steps.
const REVIEW_STEPS: u32 = 4;
const REVIEW_MY: f32 = REVIEW_STEPS as f32 * STEP_MY;

/// Rifting and welding are rarer again.
const RARE_STEPS: u32 = 2 * REVIEW_STEPS;
const RARE_MY: f32 = 2.0 * REVIEW_MY;

/// Breaks, welds and tidies plates. The surface is out of date until [`drift`] has run.
pub(crate) fn reorganise(planet: &mut Planet, lattice: &mut Lattice) {
    match planet.age.steps % RARE_STEPS {
        0 => rifting::review(planet, lattice),
        1 | 5 => margins::review(planet, lattice),
        4 => welding::review(planet, lattice),
        _ => {}
    }
    slivers::tidy(planet, lattice);
}

/// Moves the plates by one step and lets them act on each other.
pub(crate) fn drift(planet: &mut Planet, lattice: &mut Lattice) {
    overlay::turn_plates(planet);
    let landings = overlay::land_cells(planet);
    let mut gaps = overlay::cover_tiles(planet, lattice, &landings);
    let fronts = planet.fronts();
    ridges::straighten(planet, &fronts, &mut gaps);
    let weigh_forces = || {
        let census = forces::Census::take(planet, &mantle::flow_mm_y(planet));
        (forces::next_spins(planet, &fronts, &census), census.cover)
    };
    let (hinterland, (spins, cover)) = rayon::join(|| hinterland::Hinterland::new(planet, &fronts), weigh_forces);
    let mut haul = haul::Haul::new(fronts.len());
    ridges::fill(planet, lattice, &hinterland, &gaps, &mut haul);
    forearcs::shape(planet, lattice, &fronts, &mut haul);
    subduction::consume(planet, lattice, &hinterland, &landings, &mut haul);
    arcs::melt(planet, &fronts, belts::CORDILLERA_SETBACK_KM, &mut haul);
    belts::build(planet, &hinterland, &landings, haul);
    hotspots::erupt(planet, lattice);
    if planet.age.steps % REVIEW_STEPS == 3 {
        collapse::spread(planet, lattice);
        collapse::regrain(planet);
        mantle::evolve(planet, &fronts, &cover);
    }
    contacts::update(planet, &fronts);
    for (plate, spin) in spins {
        planet.plates[plate].spin = spin;
    }
    lattice.compact(planet);
}

/// Brings the surface up to date after plates have been changed by hand, without moving them.
fn resurface(planet: &mut Planet, lattice: &mut Lattice) {
    let landings = overlay::land_cells(planet);
    let gaps = overlay::cover_tiles(planet, lattice, &landings);
    let fronts = planet.fronts();
    let (hinterland, mut haul) = (hinterland::Hinterland::new(planet, &fronts), haul::Haul::new(fronts.len()));
    ridges::fill(planet, lattice, &hinterland, &gaps, &mut haul);
    belts::build(planet, &hinterland, &landings, haul);
    lattice.compact(planet);
}
