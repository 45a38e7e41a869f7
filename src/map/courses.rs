//! Where rivers run between the tiles' centres, and how boldly to draw them.

use glam::Vec3;

use super::Scene;
use crate::{
    planet::Planet,
    rivers::Rivers,
    sphere::{Blend, TileId},
};

/// At a scale of 20 km a pixel, rivers below this are left out. Coarser maps show only larger ones.
const LEAST_M3_S: f32 = 700.0;

pub(super) struct Courses {
    /// Each tile's centre, drawn toward its neighbours along the river to round off the grid's corners.
    bends: Vec<Vec3>,
    /// The largest discharge in or beside each tile.
    largest_near_m3_s: Vec<f32>,
}

impl Courses {
    pub fn new(planet: &Planet, rivers: &Rivers) -> Self {
        let grid = planet.grid();
        let mut courses = Self {
            bends: grid.tiles().map(|tile| grid.point(tile)).collect(),
            largest_near_m3_s: vec![0.0; grid.len()],
        };
        for tile in grid.tiles().filter(|&tile| rivers.discharge_m3_s[tile] > 0.0) {
            let [above, below] = [rivers.upstream[tile], rivers.downstream[tile]]
                .map(|next| grid.point(if next.is_some() { next } else { tile }));
            courses.bends[tile] = (2.0 * grid.point(tile) + above + below).normalize();
            let flows = grid.neighbours(tile).iter().map(|&next| rivers.discharge_m3_s[next]);
            courses.largest_near_m3_s[tile] = flows.fold(rivers.discharge_m3_s[tile], f32::max);
        }
        courses
    }

    /// From 0 to 1: how much of a pixel at this point is river.
    pub fn strength(&self, scene: &Scene, blend: &Blend, point: Vec3, pixel_angle: f32) -> f32 {
        let (stage, rivers) = (&scene.planet.stage, &scene.rivers);
        let least_m3_s = LEAST_M3_S * (pixel_angle * stage.radius_km() / 20.0).max(0.15);
        let Some(&tile) = blend.tiles.iter().find(|&&tile| self.largest_near_m3_s[tile] > least_m3_s) else {
            return 0.0;
        };
        let reaches = stage.grid.neighbours(tile).iter().copied().chain([tile]);
        let strength = |from: TileId| {
            let (size, to) = (rivers.discharge_m3_s[from] / least_m3_s, rivers.downstream[from]);
            if size < 1.0 || !to.is_some() {
                return 0.0;
            }
            let (start, run) = (self.bends[from], self.bends[to] - self.bends[from]);
            let nearest = start + run * ((point - start).dot(run) / run.length_squared()).clamp(0.0, 1.0);
            let half_width = 0.3 + 0.16 * size.log2();
            (half_width + 0.5 - nearest.normalize().distance(point) / pixel_angle).clamp(0.0, 1.0)
                * (0.55 + 0.2 * size.log2()).min(1.0)
        };
        reaches.map(strength).fold(0.0, f32::max)
    }
}
