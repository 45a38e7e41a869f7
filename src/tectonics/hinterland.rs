//! For tiles near a boundary, the nearest front of their own plate and how far off it is.

use crate::{
    planet::{Front, Planet, STEP_MY},
    sphere::TileId,
};

/// How far each kind of boundary is felt.
const COLLISION_REACH_KM: f32 = 1100.0;
const ARC_REACH_KM: f32 = 620.0;
const RIFT_REACH_KM: f32 = 450.0;
const TRENCH_REACH_KM: f32 = 200.0;

#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// An index into the fronts.
    pub front: u32,
    pub distance_km: f32,
}

pub(super) struct Hinterland<'a> {
    fronts: &'a [Front],
    reaches: Vec<Reach>,
}

impl<'a> Hinterland<'a> {
    /// Distances are straight lines to the front, not paths over tiles, so belts show no grain of the grid.
    pub fn new(planet: &Planet, fronts: &'a [Front]) -> Self {
        let (stage, grid) = (&planet.stage, planet.grid());
        let half_tile_km = 0.5 * stage.spacing_km();
        let mut reaches = vec![Reach { front: u32::MAX, distance_km: f32::INFINITY }; grid.len()];
        let mut queue: Vec<TileId> = fronts.iter().map(|front| front.tile).collect();
        for (at, front) in fronts.iter().enumerate() {
            reaches[front.tile] = Reach { front: at as u32, distance_km: half_tile_km };
        }
        let limits_km: Vec<f32> = fronts.iter().map(|front| reach_km(planet, front)).collect();
        let mut done = 0;
        while let Some(&tile) = queue.get(done) {
            done += 1;
            let source = reaches[tile].front;
            let front = &fronts[source as usize];
            if reaches[tile].distance_km + half_tile_km > limits_km[source as usize] {
                continue;
            }
            for &next in grid.neighbours(tile) {
                if reaches[next].front == source || planet.surface.plate[next] != front.plate {
                    continue;
                }
                let distance_km = half_tile_km + stage.distance_km(grid.point(next), grid.point(front.tile));
                if distance_km < reaches[next].distance_km && distance_km <= limits_km[source as usize] {
                    if reaches[next].front == u32::MAX {
                        queue.push(next);
                    }
                    reaches[next] = Reach { front: source, distance_km };
                }
            }
        }
        Self { fronts, reaches }
    }

    #[inline]
    pub fn at(&self, tile: TileId) -> Option<(&'a Front, Reach)> {
        let reach = self.reaches[tile];
        Some((self.fronts.get(reach.front as usize)?, reach))
    }
}

/// Never less than the width of what this step's motion covered or uncovered.
fn reach_km(planet: &Planet, front: &Front) -> f32 {
    let (on_continent, spacing_km) = (planet.cell_at(front.tile).is_continental(), planet.stage.spacing_km());
    let swept_km = front.closing_mm_y.abs() * STEP_MY;
    match (front.closing_mm_y > 0.0, front.continental, front.upper) {
        (true, true, true) => COLLISION_REACH_KM.max(2.7 * spacing_km),
        (true, _, true) => ARC_REACH_KM.max(swept_km + 2.7 * spacing_km),
        (true, false, false) => TRENCH_REACH_KM,
        _ if on_continent => RIFT_REACH_KM.max(1.7 * spacing_km),
        _ => 0.5 * swept_km + 0.5 * spacing_km,
    }
}
