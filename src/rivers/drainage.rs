//! The way downhill from every tile, in O(n log n).
//!
//! The land is flooded from its outlets, always at the lowest tile yet reached (Barnes et al. 2014). Past a sill the
//! flood runs down into the hollow behind it, so the way out of a hollow follows its valleys (Metz et al. 2011).

use std::{cmp::Reverse, collections::BinaryHeap, ops::Range};

use super::lakes::Moisture;
use crate::{
    planet::{Pool, Stage},
    sphere::{Grid, TileId},
};

pub(super) struct Drainage {
    /// None at an outlet, and where water ends in a closed basin.
    pub receiver: Vec<TileId>,
    /// Every tile above the outlets, each after its receiver.
    pub order: Vec<TileId>,
    /// The height of the ground, or in a hollow that of its sill.
    pub spill_km: Vec<f32>,
    pub discharge_m3_s: Vec<f32>,
    pub lake_depth_km: Vec<f32>,
    pub pool: Vec<Pool>,
}

/// Sorts as the height does.
fn sort_key(height_km: f32, tile: TileId) -> Reverse<u64> {
    let bits = height_km.to_bits();
    Reverse(u64::from(if height_km.is_sign_negative() { !bits } else { bits | 1 << 31 }) << 32 | u64::from(tile.0))
}

/// One of the lower neighbours that are `open`. Always taking the steepest would run rivers in straight lines
/// along the grid, so each is taken in proportion to the cube of its slope, by a fixed lot for each tile.
pub(super) fn way_down(
    grid: &Grid,
    elevation_km: &[f32],
    tile: TileId,
    open: impl Fn(TileId) -> bool,
) -> Option<TileId> {
    let (mut chosen, mut total) = (None, 0.0);
    let mut lot = (tile.0.wrapping_mul(0x9e37_79b9) ^ tile.0 >> 7).wrapping_mul(0x85eb_ca6b) as f32 / 4.295e9;
    for &next in grid.neighbours(tile).iter().filter(|&&next| elevation_km[next] < elevation_km[tile] && open(next)) {
        let drop = elevation_km[tile] - elevation_km[next];
        let squared = drop * drop / grid.point(tile).distance_squared(grid.point(next));
        let weight = (squared * squared.sqrt()).max(1e-20);
        total += weight;
        // What is left of the lot after each choice serves for the next.
        let share = weight / total;
        (chosen, lot) = if lot < share || chosen.is_none() {
            (Some(next), lot / share)
        } else {
            (chosen, (lot - share) / (1.0 - share))
        };
    }
    chosen
}

impl Drainage {
    /// Tiles at or below `outlet_km` take any water; on a planet with none, its lowest tile does.
    pub fn new(stage: &Stage, elevation_km: &[f32], outlet_km: f32, moisture: impl Fn(TileId) -> Moisture) -> Self {
        let grid = &*stage.grid;
        let outlet_km = outlet_km.max(elevation_km.iter().copied().fold(f32::MAX, f32::min));
        let mut drainage = Self {
            receiver: vec![TileId::NONE; grid.len()],
            order: Vec::new(),
            spill_km: elevation_km.to_vec(),
            discharge_m3_s: vec![0.0; grid.len()],
            lake_depth_km: vec![0.0; grid.len()],
            pool: vec![Pool::None; grid.len()],
        };
        let hollows = drainage.flood(grid, elevation_km, outlet_km);
        drainage.gather_water(stage, elevation_km, hollows, moisture);
        drainage
    }

    /// Returns the hollows, each a stretch of the order that comes straight after its sill.
    fn flood(&mut self, grid: &Grid, elevation_km: &[f32], outlet_km: f32) -> Vec<Range<usize>> {
        let mut drained: Vec<bool> = elevation_km.iter().map(|&km| km <= outlet_km).collect();
        let mut reached = drained.clone();
        let shore = grid.rim(&drained).into_iter().filter(|&tile| !drained[tile]);
        let mut queue: BinaryHeap<_> =
            shore.inspect(|&tile| reached[tile] = true).map(|tile| sort_key(elevation_km[tile], tile)).collect();
        let (mut hollows, mut sill_km): (Vec<Range<usize>>, _) = (Vec::new(), f32::MIN);
        while let Some(Reverse(entry)) = queue.pop() {
            let (tile, at) = (TileId(entry as u32), self.order.len());
            if elevation_km[tile] < sill_km {
                self.spill_km[tile] = sill_km;
                match hollows.last_mut() {
                    Some(hollow) if hollow.end == at => hollow.end += 1,
                    _ => hollows.push(at..at + 1),
                }
            }
            sill_km = sill_km.max(elevation_km[tile]);
            // With no way down, it drains the way that the flood came.
            self.receiver[tile] =
                way_down(grid, elevation_km, tile, |next| drained[next]).unwrap_or(self.receiver[tile]);
            drained[tile] = true;
            self.order.push(tile);
            for &next in grid.neighbours(tile) {
                if !std::mem::replace(&mut reached[next], true) {
                    self.receiver[next] = tile;
                    queue.push(sort_key(elevation_km[next], next));
                }
            }
        }
        hollows
    }
}
