//! Turns the plates and finds the cell on top at every tile, by turning the tile back into each plate's frame.

use std::collections::VecDeque;

use glam::{Mat3, Quat};
use rayon::prelude::*;

use super::Lattice;
use crate::{
    planet::{CellId, Planet, PlateSlot, STEP_MY, overrides},
    sphere::TileId,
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

pub(super) fn turn_plates(planet: &mut Planet) {
    for plate in planet.plates.slots.iter_mut().flatten() {
        plate.rotation = (Quat::from_scaled_axis(plate.spin * STEP_MY) * plate.rotation).normalize();
    }
    let (grid, frames) = (&planet.stage.grid, planet.plates.frames());
    // Values that have all but faded become zero, since subnormal floats are slow.
    let faded = |value: f32, kept: f32| if value.abs() < 1e-4 { 0.0 } else { value * kept };
    planet.crust.cells.par_iter_mut().with_min_len(2048).filter(|cell| cell.plate.is_some()).for_each(|cell| {
        cell.tile = grid.locate(frames[cell.plate] * grid.point(cell.site));
        cell.support_km = faded(cell.support_km, 1.0 - STEP_MY / SUPPORT_LIFE_MY);
        cell.suture = faded(cell.suture, 1.0 - STEP_MY / SUTURE_LIFE_MY);
        cell.trench_km = faded(cell.trench_km, 0.4);
    });
}

/// Rebuilds the surface. Each gap shows its parent for now.
pub(super) fn cover_tiles(planet: &mut Planet, lattice: &Lattice) -> Vec<Gap> {
    let (grid, cells, now_my) = (&planet.stage.grid, &planet.crust.cells, planet.age.my());
    let frames = planet.plates.frames();
    let back: Vec<Mat3> = frames.iter().map(Mat3::transpose).collect();
    let mut present = vec![0u64; grid.len()];
    for cell in cells.iter().filter(|cell| cell.plate.is_some()) {
        present[cell.tile] |= 1 << cell.plate.0;
    }

    let surface = &mut planet.surface;
    surface.cell.par_iter_mut().zip(&mut surface.plate).enumerate().with_min_len(2048).for_each(
        |(at, (top, plate))| {
            let tile = TileId::new(at);
            let mut nearby = grid.neighbours(tile).iter().fold(present[tile], |mask, &next| mask | present[next]);
            *top = CellId::NONE;
            while nearby != 0 {
                let slot = PlateSlot(nearby.trailing_zeros() as u8);
                nearby &= nearby - 1;
                if let Some(id) = lattice.at(slot, grid.locate(back[slot] * grid.point(tile)))
                    && (!top.is_some() || overrides(&cells[id], &cells[*top], now_my))
                {
                    (*top, *plate) = (id, slot);
                }
            }
        },
    );

    // Each gap goes to the nearest cell, so ridges stay midway between their plates.
    let open: Vec<TileId> = grid.tiles().filter(|&tile| !surface.cell[tile].is_some()).collect();
    let distance = |tile: TileId, id: CellId| {
        (frames[cells[id].plate] * grid.point(cells[id].site)).distance_squared(grid.point(tile))
    };
    let mut queue: VecDeque<TileId> = open.iter().copied().collect();
    while let Some(tile) = queue.pop_front() {
        let known = grid.neighbours(tile).iter().map(|&next| surface.cell[next]).chain([surface.cell[tile]]);
        let nearest = known.filter(|id| id.is_some()).min_by_key(|&id| (distance(tile, id).to_bits(), id));
        if let Some(id) = nearest.filter(|&id| id != surface.cell[tile]) {
            (surface.cell[tile], surface.plate[tile]) = (id, cells[id].plate);
            queue.extend(grid.neighbours(tile).iter().filter(|next| open.binary_search(next).is_ok()));
        }
    }
    open.into_iter().map(|tile| Gap { tile, parent: surface.cell[tile] }).collect()
}
