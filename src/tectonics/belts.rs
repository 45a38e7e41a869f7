//! What boundaries do to the crust behind them: trenches, arcs, mountain belts and thinned margins.
//!
//! Each belt has a volume to add or take, fixed by what the boundary did, and a profile across it. The volume
//! is shared among the cells by the profile, so rock is conserved and rates do not depend on the tile size.

use std::collections::BTreeMap;

use super::{hinterland::Hinterland, overlay::Landing};
use crate::planet::{CellId, Flow, Front, Layer, MOST_PLATES, Origin, Planet, PlateSlot, Rock, STEP_MY};

/// Trenches lie 2 to 4 km below the seafloor beside them; this is dry depth.
const TRENCH_KM: f32 = 1.7;
const TRENCH_WIDTH_KM: f32 = 110.0;

/// New rock for each kilometre of seafloor that sinks. Earth's arcs make 1 to 2 km (Jicha and Jagoutz 2015).
const ISLAND_ARC_KM: f32 = 1.7;
/// Under a continent more of the sunken sediment melts and returns.
const CONTINENTAL_ARC_KM: f32 = 1.3;
const ARC_SETBACK_KM: f32 = 190.0;
const ARC_HALF_WIDTH_KM: f32 = 75.0;
const CORDILLERA_SETBACK_KM: f32 = 260.0;
const CORDILLERA_HALF_WIDTH_KM: f32 = 160.0;
/// The rest cools at depth.
const ERUPTED_SHARE: f32 = 0.3;
const ARC_SUPPORT: f32 = 0.12;
const ERUPTION_STEPS: u32 = 3;

/// Arcs on thinner continental rock than this are island arcs.
const MATURE_KM: f32 = 22.0;

/// The mantle gives up less continental rock the more it has given. It would be spent at this much more than at age 0.
const MANTLE_RESERVE: f64 = 0.05;

/// How much the grain of the crust gathers a range into massifs and saddles.
const RANGE_UNEVENNESS: f32 = 0.35;

const COLLISION_WIDTH_KM: f32 = 330.0;
const STRETCH_WIDTH_KM: f32 = 130.0;

/// Continental rock can pile no higher; belts then widen into plateaus.
pub(super) const THICKEST_KM: f32 = 68.0;

type Pair = [PlateSlot; 2];

/// Continental rock that this step's motion has left over or short.
pub(super) struct Haul {
    scraped_km3: BTreeMap<Pair, f32>,
    trimmed_km3: BTreeMap<Pair, f32>,
    borrowed_km3: BTreeMap<Pair, f32>,
    scraped_at: Vec<bool>,
    borrowed_at: Vec<bool>,
}

impl Haul {
    pub fn new(fronts: usize) -> Self {
        let (scraped_at, borrowed_at) = (vec![false; fronts], vec![false; fronts]);
        Self {
            scraped_km3: BTreeMap::new(),
            trimmed_km3: BTreeMap::new(),
            borrowed_km3: BTreeMap::new(),
            scraped_at,
            borrowed_at,
        }
    }

    pub fn scrape(&mut self, front: &Front, at: u32, volume_km3: f32) {
        *self.scraped_km3.entry(both_sides(front)).or_default() += volume_km3;
        self.scraped_at[at as usize] = true;
    }

    pub fn trim(&mut self, front: &Front, volume_km3: f32) {
        *self.trimmed_km3.entry(one_side(front)).or_default() += volume_km3;
    }

    pub fn borrow(&mut self, front: &Front, at: u32, volume_km3: f32) {
        *self.borrowed_km3.entry(one_side(front)).or_default() += volume_km3;
        self.borrowed_at[at as usize] = true;
    }
}

fn one_side(front: &Front) -> Pair {
    [front.plate, front.other]
}

fn both_sides(front: &Front) -> Pair {
    [front.plate.min(front.other), front.plate.max(front.other)]
}

/// The cells of each boundary's belt, with their weights.
struct Belts {
    /// For each pair of slots, its place in `cells`; place 0 stays empty.
    places: Vec<u16>,
    cells: Vec<Vec<(CellId, f32)>>,
}

impl Belts {
    fn new() -> Self {
        Self { places: vec![0; MOST_PLATES * MOST_PLATES], cells: vec![Vec::new()] }
    }

    fn add(&mut self, [a, b]: Pair, id: CellId, weight: f32) {
        if weight > 0.05 {
            let place = &mut self.places[a.index() * MOST_PLATES + b.index()];
            if *place == 0 {
                *place = self.cells.len() as u16;
                self.cells.push(Vec::with_capacity(256));
            }
            self.cells[usize::from(*place)].push((id, weight));
        }
    }

    /// Calls `change` with each cell's thickness of the volume; it returns the thickness gained.
    /// Returns the volume gained.
    fn share_out(
        &self,
        planet: &mut Planet,
        pair: Pair,
        volume_km3: f32,
        change: impl Fn(&mut Planet, CellId, f32) -> f32,
    ) -> f32 {
        let cells = &self.cells[usize::from(self.places[pair[0].index() * MOST_PLATES + pair[1].index()])];
        let weighted_km2: f32 = cells.iter().map(|&(id, weight)| weight * planet.cell_area_km2(id)).sum();
        let gain = |&(id, weight): &(CellId, f32)| {
            change(planet, id, volume_km3 * weight / weighted_km2) * planet.cell_area_km2(id)
        };
        cells.iter().map(gain).sum()
    }
}

/// A smooth hump, 1 at the middle, ½ at about one half-width and 0 from 2.4 on.
fn hump(offset_km: f32, half_width_km: f32) -> f32 {
    let out = offset_km / (2.4 * half_width_km);
    let left = (1.0 - out * out).max(0.0);
    left * left * left
}

pub(super) fn build(planet: &mut Planet, hinterland: &Hinterland, landings: &[Landing], haul: &Haul) {
    let now_my = planet.age.my();
    let least_width_km = 0.45 * planet.stage.spacing_km();
    let [mut arcs, mut cordilleras, mut ranges, mut margins] = [(); 4].map(|()| Belts::new());
    // New cells have no landing.
    let near_boundary =
        |id: &CellId| landings.get(id.index()).is_none_or(|landing| hinterland.at(landing.tile).is_some());
    for id in planet.crust.ids().filter(near_boundary).collect::<Vec<_>>() {
        let cell = &mut planet.crust.cells[id];
        let Some((front, reach)) = hinterland.at(cell.tile).filter(|(front, _)| front.plate == cell.plate) else {
            continue;
        };
        let (closing_mm_y, distance_km) = (front.closing_mm_y, reach.distance_km);
        let profile = |peak_km: f32, half_width_km: f32| hump(distance_km - peak_km, half_width_km.max(least_width_km));
        let room = ((THICKEST_KM - cell.bulk.continental_km) / 30.0).clamp(0.01, 1.0);
        let unevenness = |strength: f32| (1.0 + strength * (cell.grain[0] - cell.grain[1])).clamp(0.2, 2.2);
        let (scraped, borrowed) = (haul.scraped_at[reach.front as usize], haul.borrowed_at[reach.front as usize]);

        if scraped || front.continental && closing_mm_y > 0.0 {
            let across = match front.upper || scraped {
                true => profile(100.0, COLLISION_WIDTH_KM * 0.6) + 0.25 * profile(300.0, 1.3 * COLLISION_WIDTH_KM),
                false => 0.5 * profile(0.0, 0.5 * COLLISION_WIDTH_KM),
            };
            let footing = if cell.is_continental() { 1.0 } else { 0.25 * profile(0.0, 100.0) };
            ranges.add(
                both_sides(front),
                id,
                closing_mm_y.max(3.0) * across * room * footing * unevenness(RANGE_UNEVENNESS),
            );
            cell.suture = cell.suture.max(profile(0.0, 130.0));
        } else if closing_mm_y > 0.0 && front.upper {
            let across = match cell.is_continental() && cell.bulk.continental_km > MATURE_KM {
                true => profile(CORDILLERA_SETBACK_KM, CORDILLERA_HALF_WIDTH_KM) * unevenness(RANGE_UNEVENNESS),
                false => profile(ARC_SETBACK_KM, ARC_HALF_WIDTH_KM) * unevenness(0.4),
            };
            arcs.add(one_side(front), id, closing_mm_y * across * room);
            if cell.is_continental() {
                cordilleras.add(one_side(front), id, closing_mm_y * across * room);
            }
        } else if closing_mm_y > 0.0 {
            let depth_km = TRENCH_KM * (closing_mm_y / 50.0).min(1.0) * profile(0.0, TRENCH_WIDTH_KM);
            cell.trench_km = cell.trench_km.max(depth_km);
        }
        if closing_mm_y > 0.0 && front.upper && distance_km < 500f32.max(4.0 * least_width_km) {
            cell.overrode_my = now_my;
        }
        if cell.is_continental() && (borrowed || closing_mm_y < 0.0) {
            let across = profile(0.0, STRETCH_WIDTH_KM) + 0.12 * profile(0.0, 1.7 * STRETCH_WIDTH_KM);
            margins.add(
                one_side(front),
                id,
                (-closing_mm_y).max(2.0) * across * cell.bulk.continental_km * unevenness(0.2),
            );
        }
    }

    for (belts, volumes_km3) in [(&ranges, &haul.scraped_km3), (&cordilleras, &haul.trimmed_km3)] {
        for (&pair, &volume_km3) in volumes_km3 {
            let piled_km3 = belts.share_out(planet, pair, volume_km3, |planet, id, km| {
                let birth = planet.birth_in(id);
                planet.crust.alter(id, |column| column.thicken(km.min(15.0), birth))
            });
            planet.ledger.record(Flow::Subduction, piled_km3 - volume_km3);
        }
    }
    for (&pair, &volume_km3) in &haul.borrowed_km3 {
        let repaid_km3 = -margins.share_out(planet, pair, volume_km3, |planet, id, km| stretch(planet, id, km));
        planet.ledger.record(Flow::Regridding, volume_km3 - repaid_km3);
    }
    // Arcs take turns to erupt, which saves reworking every column at every step.
    for (pair, volume_km3) in arc_volumes_km3(planet, hinterland.fronts) {
        let erupted_km3 = arcs.share_out(planet, pair, volume_km3, |planet, id, km| erupt(planet, id, km.min(9.0)));
        planet.ledger.record(Flow::Arcs, erupted_km3);
    }
}

/// Continent stretched too thin to count as one has been flooded with melt, and starts cooling anew.
fn stretch(planet: &mut Planet, id: CellId, lost_km: f32) -> f32 {
    let kept = (1.0 - lost_km / planet.crust.cells[id].bulk.continental_km).max(0.3);
    let gained_km = planet.crust.alter(id, |column| column.scale_continental(kept));
    let cell = &mut planet.crust.cells[id];
    if !cell.is_continental() {
        cell.born_my = planet.age.my();
    }
    gained_km
}

fn arc_volumes_km3(planet: &Planet, fronts: &[Front]) -> BTreeMap<Pair, f32> {
    let ledger = &planet.ledger;
    let reserve_km3 = MANTLE_RESERVE * ledger.first_km3.max(2.0 * f64::from(planet.stage.surface_km2()));
    let fertility = (1.0 + (ledger.first_km3 - ledger.balance_km3()) / reserve_km3).clamp(0.0, 3.0) as f32;
    let mut volumes_km3 = BTreeMap::new();
    let due = |front: &&Front| (planet.age.steps + u32::from(front.other.0)).is_multiple_of(ERUPTION_STEPS);
    for front in fronts.iter().filter(due).filter(|front| front.upper && !front.continental && front.closing_mm_y > 0.0)
    {
        let behind =
            planet.grid().point(front.tile) - front.normal * (CORDILLERA_SETBACK_KM / planet.stage.radius_km());
        let on_land = planet.cell_at(planet.grid().locate_roughly(behind)).bulk.continental_km > MATURE_KM;
        let yield_km =
            if on_land { CONTINENTAL_ARC_KM } else { ISLAND_ARC_KM } * fertility * planet.params().arc_volcanism;
        *volumes_km3.entry(one_side(front)).or_default() +=
            front.closing_mm_y * STEP_MY * ERUPTION_STEPS as f32 * front.length_km * yield_km;
    }
    volumes_km3
}

/// Magma grows richer in silica the more crust it has to rise through.
fn erupt(planet: &mut Planet, id: CellId, added_km: f32) -> f32 {
    let (now_my, crust_km) = (planet.age.my(), planet.crust.cells[id].bulk.continental_km);
    let (birth, grain) = (planet.birth_in(id), planet.crust.cells[id].grain);
    let silica_percent = (55.0 + 0.36 * crust_km + 3.0 * grain[0]).clamp(54.0, 76.0);
    // The last of the melt, which stays below, is richer again.
    let body = |silica_percent: f32, erupted, mass_km| Layer {
        silica_percent: silica_percent as u8,
        ..Layer::weighing(Rock::igneous(silica_percent, erupted), Origin::Arc, mass_km, birth)
    };
    let cell = &mut planet.crust.cells[id];
    if crust_km < MATURE_KM {
        // Thin crust is renewed and heated through, and the volcanoes stand on its stiffness.
        cell.born_my += (now_my - cell.born_my) * (added_km / cell.bulk.thickness_km).min(1.0);
        cell.support_km += ARC_SUPPORT * added_km * (1.0 - crust_km / MATURE_KM);
    }
    planet.crust.alter(id, |column| {
        column.intrude(body(silica_percent + 2.0, false, added_km * (1.0 - ERUPTED_SHARE)), grain[0] + grain[1] > 0.3);
        column.lay(body((silica_percent - 3.0).max(53.0), true, added_km * ERUPTED_SHARE));
    })
}
