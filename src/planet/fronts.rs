//! Plate boundaries: which way each faces, how fast it closes, and which side goes under.

use glam::Vec3;
use rayon::prelude::*;

use super::{Cell, Planet, PlateSlot, STEP_MY};
use crate::sphere::{TileId, tangent};

named_enum!(BoundaryKind { Convergent = "convergent", Divergent = "divergent", Transform = "transform" });

/// Motion within 20° of a boundary's line counts as sliding.
const TRANSFORM_SINE: f32 = 0.342;

/// A boundary's direction is averaged over about this far, to undo the grid's zigzag.
const SMOOTHING_KM: f32 = 170.0;

/// An upper plate stays on top until it is this much older than the seafloor it meets.
const UPPER_PLATE_HABIT_MY: f32 = 120.0;

/// One tile's side of a boundary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Front {
    pub tile: TileId,
    pub plate: PlateSlot,
    /// A neighbouring tile of the other plate.
    pub across: TileId,
    pub other: PlateSlot,
    /// Unit vector toward the other plate.
    pub normal: Vec3,
    pub length_km: f32,
    /// Negative where the plates part.
    pub closing_mm_y: f32,
    pub relative_mm_y: f32,
    /// Whether this side would stay on top.
    pub upper: bool,
    /// Continent on both sides.
    pub continental: bool,
}

impl Front {
    pub fn kind(&self) -> BoundaryKind {
        match self.closing_mm_y / self.relative_mm_y.max(1e-6) {
            sine if sine > TRANSFORM_SINE => BoundaryKind::Convergent,
            sine if sine < -TRANSFORM_SINE => BoundaryKind::Divergent,
            _ => BoundaryKind::Transform,
        }
    }
}

/// Whether `a` stays on top where it overlaps `b`: continent over ocean, young seafloor over old,
/// and otherwise the side that was on top before.
#[inline]
pub(crate) fn overrides(a: &Cell, b: &Cell, now_my: f32) -> bool {
    let rank = |cell: &Cell| {
        let habit = (1.0 - (now_my - STEP_MY - cell.overrode_my) / 20.0).clamp(0.0, 1.0);
        let youth_my = if cell.is_continental() { 0.0 } else { cell.born_my };
        (cell.is_continental(), youth_my + habit * UPPER_PLATE_HABIT_MY, cell.plate)
    };
    rank(a) > rank(b)
}

impl Planet {
    /// In tile order.
    pub fn fronts(&self) -> Vec<Front> {
        let grid = self.grid();
        let tiles = (0..grid.len()).into_par_iter().with_min_len(4096);
        let mut fronts: Vec<Front> = tiles.filter_map(|at| self.raw_front(TileId::new(at))).collect();
        let normals = self.smoothed_normals(&fronts);
        for (front, normal) in fronts.iter_mut().zip(normals) {
            let point = grid.point(front.tile);
            let normal = tangent(point, normal).normalize_or_zero();
            let relative = (self.plates[front.plate].spin - self.plates[front.other].spin).cross(point);
            front.length_km = (front.normal.dot(normal) * self.stage.radius_km()).max(0.0);
            front.normal = normal;
            front.closing_mm_y = relative.dot(normal) * self.stage.radius_km();
            front.relative_mm_y = relative.length() * self.stage.radius_km();
        }
        fronts
    }

    /// Here `normal` is the sum of the tile's edges that face the other plate, each as long as the edge.
    #[inline]
    fn raw_front(&self, tile: TileId) -> Option<Front> {
        let (grid, plates) = (self.grid(), &self.surface.plate);
        let (plate, ring) = (plates[tile], grid.neighbours(tile));
        let &across = ring.iter().find(|&&next| plates[next] != plate)?;
        let other = plates[across];
        let mut normal = Vec3::ZERO;
        for (at, _) in ring.iter().enumerate().filter(|(_, next)| plates[**next] == other) {
            let (before, after) = (ring[(at + ring.len() - 1) % ring.len()], ring[(at + 1) % ring.len()]);
            normal += (grid.point(after) - grid.point(before)).cross(grid.point(tile)) / 3.0;
        }
        let (here, there) = (self.cell_at(tile), self.cell_at(across));
        Some(Front {
            tile,
            plate,
            across,
            other,
            normal,
            length_km: 0.0,
            closing_mm_y: 0.0,
            relative_mm_y: 0.0,
            upper: overrides(here, there, self.age.my()),
            continental: here.is_continental() && there.is_continental(),
        })
    }

    fn smoothed_normals(&self, fronts: &[Front]) -> Vec<Vec3> {
        let mut front_of_tile = vec![u32::MAX; self.grid().len()];
        for (at, front) in fronts.iter().enumerate() {
            front_of_tile[front.tile] = at as u32;
        }
        // Neighbours on the same boundary; those on its far side face the other way.
        let mut links = Vec::with_capacity(4 * fronts.len());
        for (at, front) in fronts.iter().enumerate() {
            for &next in self.grid().neighbours(front.tile) {
                let beside = front_of_tile[next] as usize;
                match fronts.get(beside).map(|other| (other.plate, other.other)) {
                    Some(pair) if pair == (front.plate, front.other) => links.push((at, beside, 1.0)),
                    Some(pair) if pair == (front.other, front.plate) => links.push((at, beside, -1.0)),
                    _ => {}
                }
            }
        }
        let tiles_wide = SMOOTHING_KM / self.stage.spacing_km();
        let mut normals: Vec<Vec3> = fronts.iter().map(|front| front.normal).collect();
        for _ in 0..((1.5 * tiles_wide * tiles_wide).round() as usize).clamp(1, 16) {
            let before = normals.clone();
            for &(at, beside, sign) in &links {
                normals[at] += before[beside] * sign;
            }
        }
        normals
    }
}
