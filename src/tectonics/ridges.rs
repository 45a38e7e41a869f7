//! New crust where plates part: seafloor at ridges, stretched continent in rifts.

use std::collections::BTreeMap;

use glam::{Vec2, Vec3};
use rayon::prelude::*;

use super::{
    Lattice,
    haul::{Haul, Work},
    hinterland::Hinterland,
    overlay::Gap,
};
use crate::{
    planet::{Birth, Cell, Column, Flow, Front, NEVER_MY, Planet, PlateSlot, STEP_MY},
    sphere::TileId,
};

/// Ridges break into segments about this long, square to the spreading,
const SEGMENT_KM: f32 = 750.0;
/// each set up to this far ahead of or behind the ridge's general line.
const OFFSET_KM: f32 = 380.0;

/// Slower than this, a gap is a kink in a sliding boundary and is patched with the crust beside it.
const LEAST_SPREADING_MM_Y: f32 = 2.0;

/// The spreading boundary between two plates.
struct Ridge {
    /// The axis that the plates part about. Transform faults are circles round it.
    pole: Vec3,
    /// Segments are counted from here, in radians from the pole.
    origin: f32,
    salt: u32,
    /// Points along it, each with its rate of opening and its place in segments.
    points: Vec<(Vec3, f32, f32)>,
}

impl Ridge {
    fn new(planet: &Planet, pair: [PlateSlot; 2]) -> Self {
        let ([a, b], ids) = (pair.map(|slot| planet.plates[slot].spin), pair.map(|slot| planet.plates[slot].id));
        let pole = (b - a).normalize_or(Vec3::Z);
        let anchor = planet.plates.contacts.iter().find(|contact| ids.iter().all(|id| contact.plates.contains(id)));
        let origin = libm::acosf(anchor.map_or(0.0, |contact| contact.anchor.dot(pole).clamp(-1.0, 1.0)));
        Self { pole, origin, salt: ids[0].0 * 7919 + ids[1].0, points: Vec::new() }
    }

    /// The whole part numbers the segment. A slow wave makes their lengths unequal.
    fn place(&self, planet: &Planet, point: Vec3) -> f32 {
        let even =
            (libm::acosf(point.dot(self.pole).clamp(-1.0, 1.0)) - self.origin) * planet.stage.radius_km() / SEGMENT_KM;
        even + 0.4 * libm::sinf(1.7 * even)
    }

    /// How far toward the second plate the axis of a point's segment ought to lie.
    fn axis_ahead_km(&self, planet: &Planet, point: Vec3) -> f32 {
        let place = self.place(planet, point);
        let (segment, ahead) = (place.floor(), self.pole.cross(point).normalize_or_zero() * planet.stage.radius_km());
        let (mut own, mut wide) = (Vec2::new(0.0, 1e-3), Vec2::new(0.0, 1e-3));
        for &(there, rate, place) in self.points.iter().filter(|near| (near.2 - segment - 0.5).abs() < 1.5) {
            let sum = Vec2::new(there.dot(ahead), 1.0)
                * rate
                * f32::from(there.dot(ahead).abs() < 5.0 * OFFSET_KM && there.dot(point) > 0.0);
            wide += sum;
            own += sum * f32::from(place >= segment && place < segment + 1.0);
        }
        let whim =
            (self.salt.wrapping_add(segment as i32 as u32).wrapping_mul(0x9e37_79b9) >> 16) as f32 / 32768.0 - 1.0;
        0.6 * own.x / own.y + 0.4 * (wide.x / wide.y + OFFSET_KM * whim)
    }
}

/// Shares out each gap so that ridges settle into straight segments joined by transform faults.
pub(super) fn straighten(planet: &mut Planet, fronts: &[Front], gaps: &mut [Gap]) {
    let mut ridges: BTreeMap<[PlateSlot; 2], Ridge> = BTreeMap::new();
    for front in fronts.iter().filter(|front| front.closing_mm_y < -LEAST_SPREADING_MM_Y && front.plate < front.other) {
        let pair = [front.plate, front.other];
        let ridge = ridges.entry(pair).or_insert_with(|| Ridge::new(planet, pair));
        let point = 0.5 * (planet.grid().point(front.tile) + planet.grid().point(front.across));
        ridge.points.push((point, -front.closing_mm_y * front.length_km, ridge.place(planet, point)));
    }
    let cells = &planet.crust.cells;
    let rival_of = |gap: &Gap| {
        let front = &fronts[fronts.binary_search_by_key(&gap.tile, |front| front.tile).ok()?];
        let ridge = ridges.get(&[front.plate.min(front.other), front.plate.max(front.other)])?;
        let rival = planet.surface.cell[front.across];
        // A rift in a continent keeps the shape it broke in.
        let free = !cells[rival].is_continental() && !cells[gap.parent].is_continental();
        (free && (ridge.axis_ahead_km(planet, planet.grid().point(gap.tile)) > 0.0) != (front.plate < front.other))
            .then_some(rival)
    };
    gaps.par_iter_mut().with_min_len(128).for_each(|gap| gap.parent = rival_of(gap).unwrap_or(gap.parent));
    for gap in gaps {
        (planet.surface.cell[gap.tile], planet.surface.plate[gap.tile]) = (gap.parent, cells[gap.parent].plate);
    }
}

/// Grows plates over the gaps.
pub(super) fn fill(planet: &mut Planet, lattice: &mut Lattice, hinterland: &Hinterland, gaps: &[Gap], haul: &mut Haul) {
    let (grid, frames) = (planet.stage.grid.clone(), planet.plates.frames());
    for gap in gaps {
        let plate = planet.surface.plate[gap.tile];
        let own_site = grid.locate_roughly(frames[plate].transpose() * grid.point(gap.tile));
        // Some sites are seen by no tile. Left empty they would surface later as holes.
        for &site in [own_site].iter().chain(grid.neighbours(own_site)) {
            if lattice.at(plate, site).is_some() {
                continue;
            }
            let tile = grid.locate_roughly(frames[plate] * grid.point(site));
            let enclosed = |tile| grid.neighbours(tile).iter().all(|&next| planet.surface.plate[next] == plate);
            if site == own_site || planet.surface.plate[tile] == plate && enclosed(tile) {
                grow(planet, lattice, hinterland, gap, [site, tile], haul);
            }
        }
        planet.surface.cell[gap.tile] = lattice.at(plate, own_site).unwrap_or(gap.parent);
    }
}

fn grow(
    planet: &mut Planet,
    lattice: &mut Lattice,
    hinterland: &Hinterland,
    gap: &Gap,
    [site, tile]: [TileId; 2],
    haul: &mut Haul,
) {
    let (parent, now_my) = (planet.crust.cells[gap.parent], planet.age.my());
    let near = hinterland.at(gap.tile);
    let opening_mm_y = near.map_or(0.0, |(front, _)| -front.closing_mm_y);
    let grain = planet.stage.grain(site);
    if parent.is_continental() || opening_mm_y < LEAST_SPREADING_MM_Y {
        let cell = Cell { site, tile, overrode_my: NEVER_MY, ..parent };
        let column = planet.crust.columns[gap.parent];
        let id = lattice.create(&mut planet.crust, cell, column);
        let borrowed_km3 = parent.bulk.continental_km * planet.cell_area_km2(id);
        match near {
            Some((front, reach)) if parent.is_continental() => {
                haul.add(Work::Stretching, front, reach.front as usize, borrowed_km3)
            }
            _ => planet.ledger.record(Flow::Regridding, borrowed_km3),
        }
    } else {
        // Crust further from the axis formed earlier in the step.
        let age_my = near.map_or(STEP_MY, |(_, reach)| 2.0 * reach.distance_km / opening_mm_y).min(STEP_MY);
        let cell = Cell::new(parent.plate, site, tile, now_my - age_my, grain);
        let column = Column::seafloor(Birth { my: cell.born_my, ..planet.birth_at(tile) });
        lattice.create(&mut planet.crust, cell, column);
    }
}
