//! Destroys crust that has gone under another plate. Seafloor sinks; continent is scraped off to build mountains.

use super::{
    Lattice,
    haul::{Haul, Work},
    hinterland::Hinterland,
    overlay::Landing,
};
use crate::planet::{CellId, Flow, Planet};

/// A cell goes only once it is a full tile under. Otherwise the grid's zigzag would grind sliding edges away.
pub(super) fn consume(
    planet: &mut Planet,
    lattice: &mut Lattice,
    hinterland: &Hinterland,
    landings: &[Landing],
    haul: &mut Haul,
) {
    let (grid, on_top) = (planet.grid(), &planet.surface.plate);
    let mut shown = vec![false; planet.crust.cells.len()];
    planet.surface.cell.iter().for_each(|&id| shown[id] = true);
    let is_buried = |&id: &CellId| {
        let Landing { tile, plate } = landings[id];
        on_top[tile] != plate
            && plate.is_some()
            && !shown[id]
            && grid.neighbours(tile).iter().all(|&next| on_top[next] != plate)
    };
    let buried: Vec<CellId> = (0..landings.len()).map(CellId::new).filter(is_buried).collect();
    for id in buried {
        let cell = planet.crust.cells[id];
        if !cell.plate.is_some() {
            continue;
        }
        let volume_km3 = cell.bulk.continental_km * planet.cell_area_km2(id);
        match hinterland.at(cell.tile) {
            Some((front, reach)) if cell.is_continental() => {
                haul.add(Work::Ranges, front, reach.front as usize, volume_km3)
            }
            _ => planet.ledger.record(Flow::Subduction, -volume_km3),
        }
        lattice.destroy(&mut planet.crust, id);
    }
}
