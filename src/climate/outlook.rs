//! The climate as a step of history works it out.

use std::sync::Arc;

use super::{
    Atmosphere, Climate, Fineness, Normals, Year,
    mesh::{Mesh, Relief},
    year::MONTH_DAYS,
};
use crate::planet::{Params, Planet, Stage, Weather, WeatherRecord};

/// All that the climate reads of a planet. It is a copy, so that the plates can be worked on meanwhile.
pub(crate) struct Outlook {
    stage: Arc<Stage>,
    lapse_c_km: f32,
    pub(super) params: Params,
    pub(super) has_air: bool,
    pub(super) mesh: Mesh,
    pub(super) relief: Relief,
}

impl Outlook {
    pub fn of(planet: &Planet, fineness: Fineness) -> Self {
        let mesh = Mesh::new(fineness.rows(), planet.stage.radius_km());
        let (relief, has_air) = (Relief::of(planet, &mesh), planet.has_air());
        let lapse_c_km = Climate::lapse_c_km(planet);
        Self { stage: planet.stage.clone(), lapse_c_km, params: planet.params().clone(), has_air, mesh, relief }
    }

    /// The summary that erosion and the rocks go by.
    pub fn weather(self) -> WeatherRecord {
        let (stage, lapse_c_km) = (self.stage.clone(), self.lapse_c_km);
        let atmosphere = Atmosphere::of(self);
        let summary = |(temp_c, rain_mm_day): (&Year, &Year)| Weather {
            mean_c: temp_c.mean(),
            summer_c: temp_c.most(),
            rain_mm: rain_mm_day.sum() * MONTH_DAYS,
            thirst_mm: Normals { temp_c: *temp_c, ..Normals::default() }.thirst_mm(),
        };
        let cells = atmosphere.temp_c.iter().zip(&atmosphere.rain_mm_day).map(summary).collect();
        WeatherRecord::new(&stage, atmosphere.mesh.rows, lapse_c_km, cells)
    }
}
