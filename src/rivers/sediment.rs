//! Carries debris downhill. It fills hollows and shelves, fans out over the deep seafloor, and the finest drifts off.

use rayon::prelude::*;

use super::drainage::{DEEP_KM, Drainage, SHELF_EDGE_KM};
use crate::{
    planet::{Layer, Origin, Planet, Rock, isostasy::unloaded},
    sphere::TileId,
};

/// The share of the room in a hollow or on a shelf that can fill in a step.
const BASIN_FILLING: f32 = 0.05;
const SHELF_FILLING: f32 = 0.6;

/// Fans thin by a factor of e over this distance.
const FAN_LENGTH_KM: f32 = 110.0;

/// The share that drifts off as mud when rivers reach deep water. It settles every few steps.
const MUD_SHARE: f32 = 0.25;
const SETTLING_STEPS: u32 = 8;

pub(super) fn spread(planet: &mut Planet, drainage: &Drainage, mut load_km3: Vec<f32>) {
    let (stage, grid, elevation_km) = (&planet.stage, &planet.stage.grid, &planet.surface.elevation_km);
    // Deposits go to the cells lying at a tile, so a tile with none takes none.
    let mut floor_km2 = vec![0.0; grid.len()];
    for cell in planet.crust.cells.iter().filter(|cell| planet.surface.plate[cell.tile] == cell.plate) {
        floor_km2[cell.tile] += stage.area_km2(cell.site);
    }
    let mut laid_km = vec![0.0; grid.len()];
    let mut lay = |tile: TileId, offered_km3: f32, top_km: f32, filling: f32| {
        let room_km = filling * (unloaded(top_km) - unloaded(elevation_km[tile])) / Rock::Shale.lift() - laid_km[tile];
        let taken_km3 = offered_km3.min(room_km.max(0.0) * floor_km2[tile]);
        if taken_km3 > 0.0 {
            laid_km[tile] += taken_km3 / floor_km2[tile];
        }
        taken_km3
    };

    for &tile in drainage.order.iter().rev() {
        let load = std::mem::take(&mut load_km3[tile]);
        let left_km3 = load - lay(tile, load, drainage.grade_km[tile], SHELF_FILLING);
        let ponded_km3 = if drainage.level_km[tile] > 0.0 {
            lay(tile, left_km3, drainage.level_km[tile], BASIN_FILLING)
        } else {
            0.0
        };
        load_km3[drainage.receiver[tile]] += left_km3 - ponded_km3;
    }

    let mut moving: Vec<TileId> = grid.tiles().filter(|&tile| load_km3[tile] > 0.0).collect();
    let mut mud_km3 = 0.0;
    for &tile in &moving {
        mud_km3 += f64::from(MUD_SHARE * load_km3[tile]);
        load_km3[tile] *= 1.0 - MUD_SHARE;
    }
    let settling = 1.0 - libm::expf(-stage.spacing_km() / FAN_LENGTH_KM);
    for _ in 0..(4.0 * FAN_LENGTH_KM / stage.spacing_km()).ceil().min(40.0) as usize {
        let loads: Vec<f32> = moving.iter().map(|&tile| std::mem::take(&mut load_km3[tile])).collect();
        for (tile, load) in std::mem::take(&mut moving).into_iter().zip(loads) {
            let left_km3 = load - lay(tile, settling * load, SHELF_EDGE_KM, 0.5);
            // Currents run downhill, and a little way over level ground.
            let pull = |next: TileId| {
                if elevation_km[next] > DEEP_KM {
                    0.0
                } else {
                    (elevation_km[tile] - elevation_km[next] + 0.3).max(0.0)
                }
            };
            let total: f32 = grid.neighbours(tile).iter().map(|&next| pull(next)).sum();
            if total <= 0.0 || left_km3 < 0.002 * stage.area_km2(tile) {
                mud_km3 += f64::from(left_km3 - lay(tile, left_km3, SHELF_EDGE_KM, 0.5));
                continue;
            }
            for &next in grid.neighbours(tile).iter().filter(|&&next| pull(next) > 0.0) {
                if load_km3[next] == 0.0 {
                    moving.push(next);
                }
                load_km3[next] += left_km3 * pull(next) / total;
            }
        }
    }
    planet.ledger.suspended_km3 += mud_km3 + moving.iter().map(|&tile| f64::from(load_km3[tile])).sum::<f64>();

    if planet.age.steps.is_multiple_of(SETTLING_STEPS) {
        let deep = || grid.tiles().filter(|&tile| !drainage.receiver[tile].is_some());
        let deep_km2: f64 = deep().map(|tile| f64::from(floor_km2[tile])).sum();
        let blanket_km = (planet.ledger.suspended_km3 / deep_km2.max(1.0)).min(0.5) as f32;
        deep().for_each(|tile| laid_km[tile] += blanket_km);
        planet.ledger.suspended_km3 -= f64::from(blanket_km) * deep_km2;
    }
    deposit(planet, &laid_km);
}

fn deposit(planet: &mut Planet, laid_km: &[f32]) {
    let (surface, crust, now_my) = (&planet.surface, &mut planet.crust, planet.age.my());
    crust.cells.par_iter_mut().zip(&mut crust.columns).with_min_len(2048).for_each(|(cell, column)| {
        if laid_km[cell.tile] > 0.0 && surface.plate[cell.tile] == cell.plate {
            let (rock, origin) = match surface.elevation_km[cell.tile] {
                0.0.. => (Rock::Sandstone, Origin::Basin),
                DEEP_KM.. => (Rock::Sandstone, Origin::Shelf),
                _ => (Rock::Shale, Origin::DeepSea),
            };
            column.lay(Layer::new(rock, origin, laid_km[cell.tile], now_my));
            column.bake(now_my);
            cell.bulk = column.bulk();
        }
    });
}
