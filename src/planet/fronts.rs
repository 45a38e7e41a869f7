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
    /// Whether the other plate's seafloor is sinking under this side.
    pub fn is_over_a_slab(&self) -> bool {
        self.upper && !self.continental && self.closing_mm_y > 0.0
    }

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
        let rim = grid.rim(&self.surface.plate);
        let mut fronts: Vec<Front> = rim.par_iter().with_min_len(512).map(|&tile| self.raw_front(tile)).collect();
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
    fn raw_front(&self, tile: TileId) -> Front {
        let (grid, plates) = (self.grid(), &self.surface.plate);
        let (plate, ring) = (plates[tile], grid.neighbours(tile));
        let across = ring.iter().copied().find(|&next| plates[next] != plate).unwrap_or(tile);
        let other = plates[across];
        let (mut chords, mut before, mut middle) = (Vec3::ZERO, ring[ring.len() - 2], ring[ring.len() - 1]);
        for &after in ring {
            chords += (grid.point(after) - grid.point(before)) * f32::from(plates[middle] == other);
            (before, middle) = (middle, after);
        }
        let normal = chords.cross(grid.point(tile)) / 3.0;
        let (here, there) = (self.cell_at(tile), self.cell_at(across));
        Front {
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
        }
    }

    fn smoothed_normals(&self, fronts: &[Front]) -> Vec<Vec3> {
        let mut front_of_tile = vec![u32::MAX; self.grid().len()];
        for (at, front) in fronts.iter().enumerate() {
            front_of_tile[front.tile] = at as u32;
        }
        // Neighbours on the same boundary; those on its far side face the other way.
        let link = |front: &Front, next: TileId| {
            let beside = front_of_tile[next];
            let pair = fronts.get(beside as usize).map(|other| (other.plate, other.other));
            (
                beside,
                f32::from(pair == Some((front.plate, front.other)))
                    - f32::from(pair == Some((front.other, front.plate))),
            )
        };
        let tiles_wide = SMOOTHING_KM / self.stage.spacing_km();
        let mut normals: Vec<Vec3> = fronts.iter().map(|front| front.normal).collect();
        for _ in 0..((0.8 * tiles_wide * tiles_wide).round() as usize).clamp(1, 16) {
            let smoothed = |(front, &own): (&Front, &Vec3)| {
                let links = self.grid().neighbours(front.tile).iter().map(|&next| link(front, next));
                links.fold(own, |sum, (beside, sign)| sum + *normals.get(beside as usize).unwrap_or(&own) * sign)
            };
            normals = fronts.par_iter().zip(&normals).with_min_len(512).map(smoothed).collect();
        }
        normals
    }
}
