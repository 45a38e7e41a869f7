//! Wears land down by slope and catchment: lowering = K · area^m · slope, solved implicitly from the sea
//! upward (Braun and Willett 2013), so it is stable at any step. Slopes within a tile add a rate that grows with height.

use rayon::prelude::*;

use super::{EROSION_MY, drainage::Drainage};
use crate::planet::{Flow, Planet};

/// Rock removed, in km per My, on a slope of 1 draining 1 km², with m = ½.
const RIVER_POWER: f32 = 0.003;

/// Rock removed per My for each km of height, and for each km² of height squared. Ranges are steep at
/// every scale below a tile, so they wear faster than their mean slope shows (Ahnert 1970).
const LOWLAND_WEAR: f32 = 0.006;
const MOUNTAIN_WEAR: f32 = 0.0065;

/// Higher ground is dry plateau, and wears no faster for its height.
const PLATEAU_KM: f32 = 2.0;

/// The crust rebounds, so the surface falls by only this share of the rock removed.
pub(super) const LOWERING_SHARE: f32 = 0.18;

/// Returns the volume of debris made at each tile.
pub(super) fn wear_down(planet: &mut Planet, drainage: &Drainage) -> Vec<f32> {
    let (stage, grid, elevation_km) = (&planet.stage, &planet.stage.grid, &planet.surface.elevation_km);
    let mut catchment_km2: Vec<f32> =
        grid.tiles().map(|tile| if elevation_km[tile] > 0.0 { stage.area_km2(tile) } else { 0.0 }).collect();
    for &tile in drainage.order.iter().rev() {
        catchment_km2[drainage.receiver[tile]] += catchment_km2[tile];
    }

    let effort = planet.params().erosion * EROSION_MY * LOWERING_SHARE;
    let mut lowering_km = vec![0.0; grid.len()];
    for &tile in &drainage.order {
        let (height_km, receiver) = (elevation_km[tile], drainage.receiver[tile]);
        let grade_km = drainage.grade_km[tile];
        if height_km <= grade_km || drainage.level_km[tile] > height_km {
            continue;
        }
        let base_km = (drainage.level_km[receiver] - lowering_km[receiver]).max(grade_km);
        let power = effort * RIVER_POWER * catchment_km2[tile].sqrt()
            / stage.distance_km(grid.point(tile), grid.point(receiver));
        let wear = effort * (LOWLAND_WEAR + MOUNTAIN_WEAR * height_km.clamp(0.0, PLATEAU_KM));
        lowering_km[tile] = height_km - (height_km + power * base_km + wear * grade_km) / (1.0 + power + wear);
    }

    // Each cell asks its tile, since some cells are shown by no tile and some by two.
    let crust = &mut planet.crust;
    let stripped: Vec<[f32; 2]> = (crust.cells.par_iter_mut().zip(&mut crust.columns).with_min_len(2048))
        .map(|(cell, column)| {
            let wanted_km = lowering_km[cell.tile] / LOWERING_SHARE;
            let shown = planet.surface.plate[cell.tile] == cell.plate;
            if wanted_km <= 0.0 || !shown {
                return [0.0; 2];
            }
            let before = cell.bulk;
            column.strip(wanted_km.min(0.1 * before.thickness_km));
            cell.bulk = column.bulk();
            [before.thickness_km - cell.bulk.thickness_km, before.continental_km - cell.bulk.continental_km]
                .map(|km| km * stage.area_km2(cell.site))
        })
        .collect();
    let mut debris_km3 = vec![0.0; grid.len()];
    for (cell, [all_km3, continental_km3]) in crust.cells.iter().zip(stripped) {
        debris_km3[cell.tile] += all_km3;
        planet.ledger.record(Flow::Weathering, all_km3 - continental_km3);
    }
    debris_km3
}
