//! Destroys crust that has gone under another plate. Seafloor sinks; continent is scraped off to build mountains.

use super::{Lattice, belts::Haul, hinterland::Hinterland};
use crate::planet::{Flow, Planet};

/// A cell goes only once it is a full tile under. Otherwise the grid's zigzag would grind sliding edges away.
pub(super) fn consume(planet: &mut Planet, lattice: &mut Lattice, hinterland: &Hinterland, haul: &mut Haul) {
    let grid = planet.stage.grid.clone();
    let mut shown = vec![false; planet.crust.cells.len()];
    planet.surface.cell.iter().for_each(|&id| shown[id] = true);
    for id in planet.crust.ids().filter(|&id| !shown[id]) {
        let (cell, on_top) = (planet.crust.cells[id], &planet.surface.plate);
        let buried = cell.plate.is_some()
            && on_top[cell.tile] != cell.plate
            && grid.neighbours(cell.tile).iter().all(|&next| on_top[next] != cell.plate);
        if !buried {
            continue;
        }
        let volume_km3 = cell.bulk.continental_km * planet.cell_area_km2(id);
        match hinterland.at(cell.tile) {
            Some((front, reach)) if cell.is_continental() => haul.scrape(front, reach.front, volume_km3),
            _ => planet.ledger.record(Flow::Subduction, -volume_km3),
        }
        lattice.destroy(&mut planet.crust, id);
    }
}
