//! The state of a planet at one moment, and the recipe it grows from.
//!
//! Lengths and heights are kilometres, times are million years (My), and speeds are mm/y, which equal km/My.

mod chronicle;
mod column;
mod crust;
mod debris;
mod dice;
mod edit;
mod figures;
mod fractal;
mod fronts;
mod heightmap;
mod heightmap_decoding;
pub(crate) mod isostasy;
mod layer;
mod ledger;
pub(crate) mod names;
mod params;
mod plate;
mod recipe;
mod rock;
mod stage;
mod weather;

use std::sync::Arc;

pub(crate) use chronicle::*;
pub(crate) use column::*;
pub(crate) use crust::*;
pub(crate) use debris::*;
pub(crate) use dice::*;
pub(crate) use edit::*;
pub(crate) use figures::*;
pub(crate) use fractal::*;
pub(crate) use fronts::*;
use glam::Vec3;
pub(crate) use heightmap::*;
pub(crate) use layer::*;
pub(crate) use ledger::*;
pub(crate) use params::*;
pub(crate) use plate::*;
use rayon::prelude::*;
pub(crate) use recipe::*;
pub(crate) use rock::*;
pub(crate) use stage::*;
pub(crate) use weather::*;

use crate::sphere::{Grid, RUN, TileId};

/// What lies on top at each tile of the world's grid.
#[derive(Clone, Default)]
pub(crate) struct Surface {
    pub cell: Vec<CellId>,
    pub plate: Vec<PlateSlot>,
    /// Above sea level.
    pub elevation_km: Vec<f32>,
    /// Of the mantle below; see [`Planet::spread_heat`].
    pub heat: Vec<f32>,
}

/// A plume, fixed in the mantle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hotspot {
    pub place: Vec3,
    pub strength: f32,
    pub dies_my: f32,
}

/// The next step depends on nothing else, so a copy of this is a keyframe.
#[derive(Clone)]
pub(crate) struct Planet {
    pub stage: Arc<Stage>,
    /// With every edit, even those still to come.
    pub recipe: Arc<Recipe>,
    /// As the edits so far have left them.
    pub params: Params,
    pub age: Age,
    pub plates: Plates,
    pub crust: Crust,
    pub surface: Surface,
    /// At the mantle grid's nodes, about -1 to 1.
    pub heat: Vec<f32>,
    pub hotspots: Vec<Hotspot>,
    /// The depth of the first oceans if they covered the planet evenly. The `water` parameter multiplies it.
    pub brim_km: f32,
    /// Above the datum of dry heights.
    pub sea_level_km: f32,
    pub weather: Arc<WeatherRecord>,
    pub ledger: Ledger,
    pub chronicle: Vec<Event>,
    pub vitals: Vec<Vitals>,
}

impl Planet {
    #[inline]
    pub fn grid(&self) -> &Grid {
        &self.stage.grid
    }

    #[inline]
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// This step's dice for a process.
    pub fn dice(&self, stream: Stream) -> Dice {
        self.stage.dice(stream, self.age.steps)
    }

    #[inline]
    pub fn cell_at(&self, tile: TileId) -> &Cell {
        &self.crust.cells[self.surface.cell[tile]]
    }

    /// For every tile at once, which is much faster than asking each.
    pub fn continental_tiles(&self) -> Vec<bool> {
        let of_cells: Vec<bool> = self.crust.cells.par_iter().with_min_len(RUN).map(Cell::is_continental).collect();
        self.surface.cell.iter().map(|&id| of_cells[id]).collect()
    }

    pub fn column_at(&self, tile: TileId) -> &Column {
        &self.crust.columns[self.surface.cell[tile]]
    }

    pub fn plate_under(&self, place: glam::Vec3) -> PlateSlot {
        self.surface.plate[self.grid().locate(place)]
    }

    pub fn plate_at(&self, tile: TileId) -> &Plate {
        &self.plates[self.surface.plate[tile]]
    }

    pub fn velocity_mm_y(&self, tile: TileId) -> Vec3 {
        self.plate_at(tile).spin.cross(self.grid().point(tile)) * self.stage.radius_km()
    }

    #[inline]
    pub fn birth_at(&self, tile: TileId) -> Birth {
        Birth { my: self.age.my(), lat_deg: self.stage.place(tile).lat as f32 }
    }

    /// For rock being added to a cell.
    #[inline]
    pub fn birth_in(&self, id: CellId) -> Birth {
        self.birth_at(self.crust.cells[id].tile)
    }

    pub fn crust_age_my(&self, tile: TileId) -> f32 {
        self.age.my() - self.cell_at(tile).born_my
    }

    #[inline]
    pub fn mantle_heat(&self, tile: TileId) -> f32 {
        self.surface.heat[tile]
    }

    /// Carries the heat at the mantle's nodes to every tile. Call it whenever that changes.
    pub fn spread_heat(&mut self) {
        let blends = self.stage.mantle_blends.par_iter().with_min_len(RUN);
        self.surface.heat = blends.map(|blend| blend.mix(|node| self.heat[node])).collect();
    }

    #[inline]
    pub fn cell_area_km2(&self, id: CellId) -> f32 {
        self.stage.area_km2(self.crust.cells[id].site)
    }

    /// Continental rock in the crust and adrift, counted afresh.
    pub fn continental_km3(&self) -> f64 {
        let volume = |cell: &Cell| f64::from(cell.bulk.continental_km * self.stage.area_km2(cell.site));
        self.crust.cells.iter().map(volume).sum::<f64>() + self.ledger.suspended_km3
    }

    /// The same name for the same `salt` within a step.
    pub fn invent_name(&self, salt: u32) -> String {
        names::invent(&mut Dice::new(
            self.stage.recipe.seed.value() ^ u64::from(salt) << 32,
            Stream::Names,
            self.age.steps,
        ))
    }

    /// A name for the next event or plate, unlike those of the living plates.
    pub fn fresh_name(&self) -> String {
        let salt = self.plates.ever_born * 64 + self.chronicle.len() as u32 * 4096;
        let mut names = (salt..).map(|salt| self.invent_name(salt));
        names.find(|name| self.plates.iter().all(|(_, plate)| plate.name != *name)).unwrap_or_default()
    }

    pub fn record(&mut self, kind: EventKind, place: Vec3, name: String, text: String) {
        self.chronicle.push(Event { age: self.age, kind, place, name, text });
    }

    pub fn without_crust(&self) -> Self {
        Self {
            stage: self.stage.clone(),
            recipe: self.recipe.clone(),
            params: self.params.clone(),
            plates: self.plates.clone(),
            crust: Crust::default(),
            surface: self.surface.clone(),
            heat: self.heat.clone(),
            hotspots: self.hotspots.clone(),
            weather: self.weather.clone(),
            ledger: self.ledger.clone(),
            chronicle: self.chronicle.clone(),
            vitals: self.vitals.clone(),
            ..*self
        }
    }
}
