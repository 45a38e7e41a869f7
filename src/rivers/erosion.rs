//! Wears land down.
//!
//! Rivers cut by stream power, K √Q S, solved implicitly from the sea upward (Braun and Willett 2013), so it is
//! stable at any step. Hillslopes, far smaller than a tile, add a rate that grows with height (Ahnert 1970) and
//! rain, and ice adds to that. All are divided by the toughness of the rock on top.

use rayon::prelude::*;

use super::drainage::Drainage;
use crate::{
    planet::{Debris, Flow, Planet, Pool},
    sphere::{RUN, TileId},
};

/// Rock removed, in km per My, by 1 m³/s on a slope of 1.
pub(super) const RIVER_POWER: f32 = 0.03;

/// Rock removed per My for each km of height, and for each km² of height squared, at the rain below.
const LOWLAND_WEAR: f32 = 0.0115;
const MOUNTAIN_WEAR: f32 = 0.003;
const USUAL_RAIN_MM: f32 = 800.0;

/// Wind and frost do this share of that work even with no rain.
const DRY_WEAR: f32 = 0.45;

/// Ground under ice wears this much faster again, if snow keeps the ice moving.
const GLACIER_WEAR: f32 = 0.6;

/// Higher ground is dry plateau, and wears no faster for its height.
const PLATEAU_KM: f32 = 2.0;

/// The crust rebounds, so the surface falls by only this share of the rock removed.
pub(super) const LOWERING_SHARE: f32 = 0.18;

/// Seas rise and fall within a step, and plane their shelves down to about the lowest stand.
pub(super) const SHELF_EDGE_KM: f32 = -0.15;

/// The slope of shelves and of the plains that great rivers build.
const GRADE_SLOPE: f32 = 4e-05;
const HIGHEST_GRADE_KM: f32 = -0.02;

/// The share of worn rock that dissolves or drifts off as dust.
const DISSOLVED_SHARE: f32 = 0.1;

/// The height that rivers and waves work toward: below the sea at the shelf's edge, and rising inland.
pub(super) fn grades_km(planet: &Planet, drainage: &Drainage) -> Vec<f32> {
    let (mut grade_km, rise_km) = (vec![SHELF_EDGE_KM; planet.grid().len()], GRADE_SLOPE * planet.stage.spacing_km());
    for &tile in &drainage.order {
        let below_km = grade_km.get(drainage.receiver[tile].index()).copied().unwrap_or(HIGHEST_GRADE_KM);
        grade_km[tile] = (below_km + rise_km).min(HIGHEST_GRADE_KM);
    }
    grade_km
}

/// One implicit step of dh/dt = −power (h − base) − wear (h − grade), with the rates already times the step.
#[inline]
pub(super) fn lowered_km(height_km: f32, [power, base_km]: [f32; 2], [wear, grade_km]: [f32; 2]) -> f32 {
    (height_km + power * base_km.min(height_km) + wear * grade_km) / (1.0 + power + wear)
}

/// How far the surface falls at each tile.
pub(super) fn lowering_km(
    planet: &Planet,
    drainage: &Drainage,
    grade_km: &[f32],
    span_my: f32,
    hillslopes: f32,
) -> Vec<f32> {
    let (stage, grid, elevation_km) = (&planet.stage, planet.grid(), &planet.surface.elevation_km);
    let toughness: Vec<f32> = planet.crust.cells.iter().map(|cell| cell.bulk.toughness).collect();
    let mut lowering_km = vec![0.0; grid.len()];
    for &tile in &drainage.order {
        let (height_km, receiver) = (elevation_km[tile], drainage.receiver[tile]);
        if height_km <= grade_km[tile] || drainage.pool[tile] != Pool::None || !receiver.is_some() {
            continue;
        }
        let effort = planet.params().erosion * span_my * LOWERING_SHARE / toughness[planet.surface.cell[tile]];
        let base_km =
            (elevation_km[receiver] + drainage.lake_depth_km[receiver] - lowering_km[receiver]).max(grade_km[tile]);
        let power = RIVER_POWER * drainage.discharge_m3_s[tile].sqrt()
            / stage.distance_km(grid.point(tile), grid.point(receiver));

        let weather = planet.weather_at(tile);
        let wetness = (weather.rain_mm / USUAL_RAIN_MM).sqrt().min(2.0);
        let ice = ((2.0 - weather.summer_c) / 4.0).clamp(0.0, 1.0) * wetness.min(1.0);
        let climate = DRY_WEAR + (1.0 - DRY_WEAR) * wetness + GLACIER_WEAR * ice;
        // The floor of a hollow has nowhere lower to shed its waste.
        let sheds = f32::from(drainage.spill_km[tile] <= height_km);
        let wear = hillslopes * sheds * climate * (LOWLAND_WEAR + MOUNTAIN_WEAR * height_km.clamp(0.0, PLATEAU_KM));
        lowering_km[tile] =
            height_km - lowered_km(height_km, [effort * power, base_km], [effort * wear, grade_km[tile]]);
    }
    lowering_km
}

/// Returns the debris made at each tile, as a volume, and the area of the cells lying there.
pub(super) fn wear_down(
    planet: &mut Planet,
    drainage: &Drainage,
    grade_km: &[f32],
    span_my: f32,
) -> (Vec<Debris>, Vec<f32>) {
    let lowering_km = lowering_km(planet, drainage, grade_km, span_my, 1.0);
    let Planet { stage, crust, surface, ledger, .. } = planet;

    // Each cell asks its tile, since some cells are shown by no tile and some by two.
    let runs = crust.cells.par_chunks_mut(RUN).zip(crust.columns.par_chunks_mut(RUN)).map(|(cells, columns)| {
        let (mut loads, mut worn_km3, mut continental_km3) = (Vec::new(), 0.0, 0.0);
        for (cell, column) in cells.iter_mut().zip(columns) {
            let (tile, area_km2) = (cell.tile, stage.area_km2(cell.site));
            let wanted_km = f32::from(surface.plate[tile] == cell.plate) * lowering_km[tile] / LOWERING_SHARE;
            cell.burial_m_my *= 0.5 * f32::from(cell.burial_m_my.abs() > 1e-3);
            if wanted_km > 0.0 {
                // Steep ground sheds gravel, and lowlands rot to sand and silt.
                let fresh_phi = (3.5 - 3.5 * surface.elevation_km[tile]).max(-5.0);
                let (mut debris, mut worn_km, before_km) = (Debris::default(), 0.0, cell.bulk.continental_km);
                column.strip(wanted_km.min(0.1 * cell.bulk.thickness_km), |layer, mass_km| {
                    debris += Debris::worn_from(layer, mass_km, fresh_phi);
                    worn_km += mass_km;
                });
                cell.bulk = column.bulk();
                cell.burial_m_my -= 500.0 * worn_km / span_my;
                worn_km3 += f64::from(worn_km * area_km2);
                continental_km3 += f64::from((before_km - cell.bulk.continental_km) * area_km2);
                loads.push((tile, debris * (area_km2 * (1.0 - DISSOLVED_SHARE))));
            }
        }
        (loads, worn_km3, continental_km3)
    });

    let mut debris = vec![Debris::default(); stage.grid.len()];
    for (loads, worn_km3, continental_km3) in runs.collect::<Vec<(Vec<(TileId, Debris)>, f64, f64)>>() {
        loads.iter().for_each(|&(tile, load)| debris[tile] += load);
        ledger.record(Flow::Weathering, worn_km3 - continental_km3);
        ledger.eroded_km3 += worn_km3;
        ledger.suspended_km3 += worn_km3 - loads.iter().map(|(_, load)| f64::from(load.mass)).sum::<f64>();
    }
    let mut floor_km2 = vec![0.0; stage.grid.len()];
    for cell in crust.cells.iter().filter(|cell| surface.plate[cell.tile] == cell.plate) {
        floor_km2[cell.tile] += stage.area_km2(cell.site);
    }
    (debris, floor_km2)
}
