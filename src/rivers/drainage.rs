//! The way downhill from every tile of land and shelf to deep water, by priority flood (Barnes et al. 2014).

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::{planet::Planet, sphere::TileId};

/// Sediment is carried across seas shallower than this.
pub(super) const DEEP_KM: f32 = -0.6;

/// Seas rise and fall within a step, and plane their shelves down to about the lowest stand.
pub(super) const SHELF_EDGE_KM: f32 = -0.14;

/// The slope of shelves and of the plains that great rivers build.
const GRADE_SLOPE: f32 = 0.00011;
const HIGHEST_GRADE_KM: f32 = 0.06;

pub(super) struct Drainage {
    /// None in deep water.
    pub receiver: Vec<TileId>,
    /// The height of the ground, or of the water where a hollow would fill.
    pub level_km: Vec<f32>,
    /// The height that rivers and waves work toward: below the sea at the shelf's edge, and rising inland.
    pub grade_km: Vec<f32>,
    /// Every tile that has a receiver, each after its receiver.
    pub order: Vec<TileId>,
}

impl Drainage {
    pub fn new(planet: &Planet) -> Self {
        let (grid, elevation_km) = (planet.grid(), &planet.surface.elevation_km);
        let rise_km = GRADE_SLOPE * planet.stage.spacing_km();
        let lowest_km = elevation_km.iter().copied().fold(f32::MAX, f32::min);
        let outlet_km = DEEP_KM.max(lowest_km);
        let mut reached: Vec<bool> = elevation_km.iter().map(|&km| km <= outlet_km).collect();
        let mut drainage = Self {
            receiver: vec![TileId::NONE; grid.len()],
            level_km: elevation_km.to_vec(),
            grade_km: vec![SHELF_EDGE_KM; grid.len()],
            order: Vec::new(),
        };
        let key = |level_km: f32, tile: TileId| {
            Reverse(u64::from((level_km - outlet_km + 1.0).to_bits()) << 32 | u64::from(tile.0))
        };

        let mut queue = BinaryHeap::new();
        let shore: Vec<TileId> = grid
            .tiles()
            .filter(|&tile| !reached[tile] && grid.neighbours(tile).iter().any(|&next| reached[next]))
            .collect();
        for tile in shore {
            let deepest =
                grid.neighbours(tile).iter().copied().min_by(|&a, &b| elevation_km[a].total_cmp(&elevation_km[b]));
            (reached[tile], drainage.receiver[tile]) = (true, deepest.unwrap_or(TileId::NONE));
            queue.push(key(elevation_km[tile], tile));
        }
        // The lowest tile is taken first, so each tile is reached from its lowest neighbour.
        while let Some(Reverse(entry)) = queue.pop() {
            let tile = TileId(entry as u32);
            drainage.order.push(tile);
            for &next in grid.neighbours(tile) {
                if !reached[next] {
                    (reached[next], drainage.receiver[next]) = (true, tile);
                    drainage.level_km[next] = elevation_km[next].max(drainage.level_km[tile] + 1e-6);
                    drainage.grade_km[next] = (drainage.grade_km[tile] + rise_km).min(HIGHEST_GRADE_KM);
                    queue.push(key(drainage.level_km[next], next));
                }
            }
        }
        drainage
    }
}
