//! New crust where plates part: seafloor at ridges, stretched continent in rifts.

use std::collections::BTreeMap;

use glam::Vec3;

use super::{Lattice, belts::Haul, hinterland::Hinterland, overlay::Gap};
use crate::{
    planet::{Cell, Column, Flow, Front, NEVER_MY, Planet, PlateSlot, STEP_MY},
    sphere::TileId,
};

/// A ridge lines itself up with the stretch of ridge within this distance to either side,
const SEGMENT_HALF_LENGTH_KM: f32 = 420.0;
/// unless that stretch is offset by more than this. Such offsets last, as transform faults.
const SMALLEST_OFFSET_KM: f32 = 150.0;

/// Slower than this, a gap is a kink in a sliding boundary and is patched with the crust beside it.
const LEAST_SPREADING_MM_Y: f32 = 2.0;

/// Shares out each gap so that ridges settle into segments square to the spreading, joined by transforms.
pub(super) fn straighten(planet: &mut Planet, fronts: &[Front], gaps: &mut [Gap]) {
    let (stage, grid) = (planet.stage.clone(), planet.stage.grid.clone());
    let mut axes: BTreeMap<[PlateSlot; 2], Vec<(Vec3, f32)>> = BTreeMap::new();
    for front in fronts.iter().filter(|front| front.closing_mm_y < -LEAST_SPREADING_MM_Y) {
        let pair = [front.plate.min(front.other), front.plate.max(front.other)];
        axes.entry(pair).or_default().push((grid.point(front.tile), -front.closing_mm_y * front.length_km));
    }
    let cells = &planet.crust.cells;
    for gap in gaps.iter_mut().filter(|gap| !cells[gap.parent].is_continental()) {
        let (point, own) = (grid.point(gap.tile), cells[gap.parent].plate);
        let Ok(at) = fronts.binary_search_by_key(&gap.tile, |front| front.tile) else { continue };
        let (other, rival) = (fronts[at].other, planet.surface.cell[fronts[at].across]);
        let Some(axis) = axes.get(&[own.min(other), own.max(other)]) else { continue };
        if cells[rival].is_continental() || cells[rival].plate != other {
            continue;
        }
        let ahead = (planet.plates[other].spin - planet.plates[own].spin).cross(point).normalize_or_zero();
        let (ahead, aside) = (ahead * stage.radius_km(), ahead.cross(point) * stage.radius_km());
        let offset_limit_km = SMALLEST_OFFSET_KM + 0.5 * stage.spacing_km();
        let mut lead = 0.0;
        for &(place, weight) in axis {
            let ahead_km = place.dot(ahead);
            if ahead_km.abs() < offset_limit_km
                && place.dot(aside).abs() < SEGMENT_HALF_LENGTH_KM
                && place.dot(point) > 0.0
            {
                lead += weight * ahead_km;
            }
        }
        // The segment's axis lies behind this tile, which therefore belongs to the plate ahead.
        if lead < 0.0 {
            gap.parent = rival;
        }
    }
    for gap in gaps {
        (planet.surface.cell[gap.tile], planet.surface.plate[gap.tile]) = (gap.parent, cells[gap.parent].plate);
    }
}

/// Grows plates over the gaps.
pub(super) fn fill(planet: &mut Planet, lattice: &mut Lattice, hinterland: &Hinterland, gaps: &[Gap], haul: &mut Haul) {
    let (grid, frames) = (planet.stage.grid.clone(), planet.plates.frames());
    for gap in gaps {
        let plate = planet.surface.plate[gap.tile];
        let own_site = grid.locate(frames[plate].transpose() * grid.point(gap.tile));
        // Some sites are seen by no tile. Left empty they would surface later as holes.
        for &site in [own_site].iter().chain(grid.neighbours(own_site)) {
            if lattice.at(plate, site).is_some() {
                continue;
            }
            let tile = grid.locate(frames[plate] * grid.point(site));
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
        let cell = Cell { site, tile, grain, overrode_my: NEVER_MY, ..parent };
        let column = planet.crust.columns[gap.parent];
        let id = lattice.create(&mut planet.crust, cell, column);
        let borrowed_km3 = parent.bulk.continental_km * planet.cell_area_km2(id);
        match near {
            Some((front, reach)) if parent.is_continental() => haul.borrow(front, reach.front, borrowed_km3),
            _ => planet.ledger.record(Flow::Regridding, borrowed_km3),
        }
    } else {
        // Crust further from the axis formed earlier in the step.
        let age_my = near.map_or(STEP_MY, |(_, reach)| 2.0 * reach.distance_km / opening_mm_y).min(STEP_MY);
        let cell = Cell::new(parent.plate, site, tile, now_my - age_my, grain);
        lattice.create(&mut planet.crust, cell, Column::seafloor(now_my - age_my));
    }
}
