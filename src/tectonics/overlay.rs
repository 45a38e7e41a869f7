//! Turns the plates and finds the cell on top at every tile, by turning the tile back into each plate's frame.

use glam::{Mat3, Quat, Vec3};
use rayon::prelude::*;

use super::Lattice;
use crate::{
    planet::{CellId, MOST_PLATES, Planet, PlateSlot, STEP_MY, overrides},
    sphere::{RUN, TileId},
};

/// Heat and stiffness stop holding ground up after about this long.
const SUPPORT_LIFE_MY: f32 = 28.0;
const SUTURE_LIFE_MY: f32 = 900.0;

/// A tile that no plate covers.
pub(super) struct Gap {
    pub tile: TileId,
    /// The nearest cell of the plate that will grow over it.
    pub parent: CellId,
}

/// Where a cell has drifted to. Passes that need no more than this are faster for not reading whole cells.
#[derive(Clone, Copy)]
pub(super) struct Landing {
    pub tile: TileId,
    pub plate: PlateSlot,
}

pub(super) fn turn_plates(planet: &mut Planet) {
    for plate in planet.plates.slots.iter_mut().flatten() {
        plate.rotation = (Quat::from_scaled_axis(plate.spin * STEP_MY) * plate.rotation).normalize();
    }
}

/// Finds the tile that each cell has drifted to, and lets its passing marks fade.
pub(super) fn land_cells(planet: &mut Planet) -> Vec<Landing> {
    let (grid, frames) = (&*planet.stage.grid, planet.plates.frames());
    // Values that have all but faded become zero, since subnormal floats are slow.
    let faded = |value: f32, kept: f32| value * kept * f32::from(value.abs() > 1e-4);
    let mut landings = vec![Landing { tile: TileId(0), plate: PlateSlot::NONE }; planet.crust.cells.len()];
    planet.crust.cells.par_chunks_mut(RUN).zip(landings.par_chunks_mut(RUN)).for_each(|(cells, landings)| {
        let homes: Vec<(Vec3, PlateSlot)> = cells.iter().map(|cell| (grid.point(cell.site), cell.plate)).collect();
        // A destroyed cell has no plate, and may land anywhere.
        let tiles =
            grid.locate_all_roughly(homes.iter().map(|&(home, plate)| frames[plate.index() % MOST_PLATES] * home));
        for ((cell, landing), tile) in cells.iter_mut().zip(landings).zip(tiles) {
            cell.tile = tile;
            cell.support_km = faded(cell.support_km, 1.0 - STEP_MY / SUPPORT_LIFE_MY);
            cell.suture = faded(cell.suture, 1.0 - STEP_MY / SUTURE_LIFE_MY);
            cell.trench_km = faded(cell.trench_km, 0.4);
            *landing = Landing { tile: cell.tile, plate: cell.plate };
        }
    });
    landings
}

/// Rebuilds the surface. Each gap shows its parent for now.
pub(super) fn cover_tiles(planet: &mut Planet, lattice: &Lattice, landings: &[Landing]) -> Vec<Gap> {
    let (grid, cells, now_my) = (&*planet.stage.grid, &planet.crust.cells, planet.age.my());
    let (frames, surface) = (planet.plates.frames(), &mut planet.surface);
    let back: Vec<Mat3> = frames.iter().map(Mat3::transpose).collect();

    // A tile is contested by every plate that has landed on or beside another's ground there.
    let mut rivals = vec![0u64; grid.len()];
    for landing in
        landings.iter().filter(|landing| landing.plate.is_some() && surface.plate[landing.tile] != landing.plate)
    {
        rivals[landing.tile] |= 1 << landing.plate.0;
        grid.neighbours(landing.tile).iter().for_each(|&next| rivals[next] |= 1 << landing.plate.0);
    }
    let runs = surface.cell.par_chunks_mut(RUN).zip(surface.plate.par_chunks_mut(RUN)).enumerate();
    let cover_run = |(run, (tops, plates)): (usize, (&mut [CellId], &mut [PlateSlot]))| {
        let tiles = (run * RUN..run * RUN + tops.len()).map(TileId::new);
        let under = |plate: PlateSlot, tile| lattice.id_at(plate, grid.locate_roughly(back[plate] * grid.point(tile)));
        let sites = grid
            .locate_all_roughly(plates.iter().zip(tiles.clone()).map(|(&plate, tile)| back[plate] * grid.point(tile)));
        for ((top, &plate), site) in tops.iter_mut().zip(&*plates).zip(sites) {
            *top = lattice.id_at(plate, site);
        }
        let mut open = Vec::new();
        for ((top, plate), tile) in tops.iter_mut().zip(plates).zip(tiles) {
            let mut others = rivals[tile] & !(1 << plate.0);
            while others != 0 {
                let slot = PlateSlot(others.trailing_zeros() as u8);
                others &= others - 1;
                let id = under(slot, tile);
                if id.is_some() && (!top.is_some() || overrides(&cells[id], &cells[*top], now_my)) {
                    (*top, *plate) = (id, slot);
                }
            }
            open.extend((!top.is_some()).then_some(tile));
        }
        open
    };
    let open = runs.map(cover_run).collect::<Vec<_>>().concat();

    // Each gap goes to the nearest cell, so ridges stay midway between their plates.
    let position = |id: CellId| frames[cells[id].plate] * grid.point(cells[id].site);
    let mut waiting = open.clone();
    while !waiting.is_empty() {
        let nearest = |&tile: &TileId| {
            let known = grid.neighbours(tile).iter().map(|&next| surface.cell[next]).filter(|id| id.is_some());
            known.min_by_key(|&id| position(id).distance_squared(grid.point(tile)).to_bits())
        };
        let parents: Vec<Option<CellId>> = waiting.par_iter().with_min_len(256).map(nearest).collect();
        for (&tile, id) in waiting.iter().zip(parents).filter_map(|(tile, parent)| Some((tile, parent?))) {
            (surface.cell[tile], surface.plate[tile]) = (id, cells[id].plate);
        }
        waiting.retain(|&tile| !surface.cell[tile].is_some());
    }
    open.into_iter().map(|tile| Gap { tile, parent: surface.cell[tile] }).collect()
}
