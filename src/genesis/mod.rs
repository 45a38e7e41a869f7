//! Age 0: the first plates, the first relief, and crust that floats at that relief.

mod continents;
mod crust;
mod from_picture;
mod plates;
mod slopes;
mod terraces;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::planet::{Age, Crust, HeightmapSource, Ledger, Planet, Recipe, Stage, Start, Stream, Surface};

pub(crate) fn create(recipe: Recipe) -> Planet {
    let stage = Arc::new(Stage::new(Recipe { edits: Vec::new(), ..recipe }));
    let first = plates::grow(&stage);
    let mut dice = stage.dice(Stream::Mantle, 0);
    let mut planet = Planet {
        stage: stage.clone(),
        recipe: Arc::new(stage.recipe.clone()),
        params: stage.params().clone(),
        age: Age::ZERO,
        plates: first.plates,
        crust: Crust::default(),
        surface: Surface { plate: first.of_tile, ..Surface::default() },
        heat: stage.fractal(&mut dice, 2.0 * stage.radius_km(), 0.3).field(&stage.mantle_grid),
        hotspots: Vec::new(),
        brim_km: 0.0,
        sea_level_km: 0.0,
        weather: Arc::default(),
        ledger: Ledger::default(),
        chronicle: Vec::new(),
        vitals: Vec::new(),
    };
    planet.heat.iter_mut().for_each(|heat| *heat *= 0.1);
    planet.spread_heat();
    crust::lay_seafloor(&mut planet);

    let fronts = planet.fronts();
    let params = stage.params();
    let relief = || match params.start {
        Start::Noise | Start::Supercontinent => continents::relief(&planet, &fronts),
        Start::Terraces => terraces::relief(&stage),
        Start::Heightmap => from_picture::relief(
            &stage.grid,
            stage.recipe.heightmap.as_ref().unwrap_or_else(|| HeightmapSource::earth()),
        ),
    };
    let slopes = || (params.start != Start::Heightmap).then(|| slopes::plan(&planet, &fronts, &first.seeds));
    let (add_slopes, mut elevation_km) = rayon::join(slopes, relief);
    add_slopes.into_iter().for_each(|add| add(&mut elevation_km));
    crust::fit(&mut planet, &elevation_km);

    planet.brim_km = planet.mean(|tile| Some((-elevation_km[tile]).max(0.0))) as f32;
    planet.ledger.first_km3 = planet.continental_km3();
    planet.settle();
    planet
}
