//! The facts that `inspect` and `stats` give. Field names are the JSON contract: add, never rename.

use serde::Serialize;

use super::table::{elevation_m, velocity_mm_y};
use crate::{
    climate::Biome,
    detail::{Cap, Patch},
    history::MODEL,
    macros::Named,
    map::Scene,
    planet::{BoundaryKind, Flow, Resource, Rock},
    rivers::GreatRiver,
    sphere::{LatLon, TileId, heading_deg},
    wording::grouped,
};

/// Adding zero turns -0 into 0.
pub(crate) fn rounded(value: impl Into<f64>, places: i32) -> f64 {
    let scale = 10f64.powi(places);
    (value.into() * scale).round() / scale + 0.0
}

#[derive(Serialize)]
pub(crate) struct PlaceReport {
    pub tile: u32,
    pub lat: f64,
    pub lon: f64,
    pub age_my: f64,
    pub area_km2: f64,
    pub elevation_m: f64,
    pub plate: u32,
    /// Of the very spot asked for, rather than the mean of its tile.
    pub local_elevation_m: Option<f64>,
    pub realm: Option<String>,
    pub plate_name: String,
    pub boundary: Option<&'static str>,
    pub velocity_east_mm_y: f64,
    pub velocity_north_mm_y: f64,
    pub speed_mm_y: f64,
    pub heading_deg: f64,
    pub crust: &'static str,
    pub crust_age_my: f64,
    pub thickness_km: f64,
    pub top_rock: &'static str,
    pub temp_c: f64,
    pub precip_mm: f64,
    pub koppen: Option<&'static str>,
    pub biome: &'static str,
    /// From January.
    pub monthly_temp_c: [f64; 12],
    pub monthly_precip_mm: [f64; 12],
    pub downstream: Option<u32>,
    pub discharge_m3_s: f64,
    pub lake_depth_m: f64,
    /// "lake", "salt lake" or "salt pan".
    pub pool: Option<&'static str>,
    /// The great river whose watershed this is.
    pub watershed: Option<String>,
    /// Negative for erosion.
    pub deposition_m_my: f64,
    pub resources: Vec<&'static str>,
    /// Top first.
    pub layers: Vec<LayerReport>,
}

#[derive(Serialize)]
pub(crate) struct LayerReport {
    #[serde(skip)]
    pub kind: Rock,
    pub rock: &'static str,
    pub family: &'static str,
    pub depth_m: f64,
    pub thickness_m: f64,
    pub age_my: f64,
    pub density_kg_m3: f64,
    pub origin: &'static str,
    /// The rock it has been changed from.
    pub was: Option<&'static str>,
    pub formed_lat: i8,
    pub silica_percent: u8,
    pub grain_mm: f64,
    pub carbonate_percent: u8,
    pub organic_percent: u8,
    /// 1 is an average rock.
    pub toughness: f64,
    pub resource: Option<&'static str>,
    /// The time missing at an unconformity under it.
    pub gap_below_my: Option<f64>,
    pub story: String,
}

impl LayerReport {
    pub fn composition(&self) -> String {
        let grain = if self.grain_mm < 0.1 {
            format!("{:.0} um", 1000.0 * self.grain_mm)
        } else {
            format!("{:.1} mm", self.grain_mm)
        };
        let minor = [("carbonate", self.carbonate_percent), ("organic", self.organic_percent)];
        let minor: String =
            minor.iter().filter(|part| part.1 > 0).map(|(part, percent)| format!(", {part} {percent}%")).collect();
        format!("silica {}%{minor}, grain {grain}, toughness {}", self.silica_percent, self.toughness)
    }
}

impl PlaceReport {
    /// With what only finer terrain and the realms can tell, which takes longer to work out.
    pub fn of_spot(scene: &Scene, place: LatLon) -> Self {
        let (tile, template, point) =
            (scene.planet.grid().locate(place.point()), scene.template(), place.precise_point());
        let ground =
            Patch::new(template, Cap { centre: point, radius: 0.0 }, template.level_for(0.0)).sampler().ground(point);
        Self {
            local_elevation_m: ground.map(|ground| rounded(1000.0 * ground.height_km, 1)),
            realm: scene.realm_at(tile).map(str::to_owned),
            ..Self::new(scene, tile)
        }
    }

    /// Its river or lake in a few words; none at sea.
    pub fn water(&self) -> Option<String> {
        let watershed = self.watershed.as_ref().map(|name| format!(", {name} basin")).unwrap_or_default();
        (self.elevation_m > 0.0).then(|| match self.pool {
            Some(pool) if self.lake_depth_m > 0.0 => format!("{pool}, {} m deep", grouped(self.lake_depth_m)),
            Some(pool) => pool.to_owned(),
            None => format!("{} m³/s{watershed}", grouped(self.discharge_m3_s)),
        })
    }

    pub fn new(scene: &Scene, tile: TileId) -> Self {
        let (Scene { planet, rivers, .. }, column) = (scene, scene.planet.column_at(tile).layers());
        let (point, velocity) = (planet.grid().point(tile), planet.velocity_mm_y(tile));
        let (place, [east, north]) = (LatLon::of(point), velocity_mm_y(planet, tile));
        let (normals, mut depth_km) = (&scene.climate.normals[tile], 0.0);
        let layers = column.iter().enumerate().rev().map(|(at, layer)| {
            let top_km = depth_km;
            depth_km += layer.thickness_km;
            LayerReport {
                kind: layer.rock,
                rock: layer.rock.name(),
                family: layer.rock.family().name(),
                depth_m: rounded(1000.0 * top_km, 1),
                thickness_m: rounded(1000.0 * layer.thickness_km, 1),
                age_my: rounded(planet.age.my() - layer.formed_my, 1),
                density_kg_m3: rounded(1000.0 * layer.rock.density(), 0),
                origin: layer.origin.name(),
                was: (layer.was != layer.rock).then(|| layer.was.name()),
                formed_lat: layer.lat_deg,
                silica_percent: layer.silica_percent,
                grain_mm: rounded((-layer.grain_phi()).exp2(), 4),
                carbonate_percent: layer.carbonate_percent,
                organic_percent: layer.organic_percent,
                toughness: rounded(layer.rock.toughness(), 2),
                resource: layer.resource.map(Named::name),
                gap_below_my: column[..at]
                    .last()
                    .filter(|_| layer.after_gap)
                    .map(|below| rounded(layer.formed_my - below.formed_my, 0))
                    .filter(|&my| my > 0.0),
                story: layer.story(planet.age.my()),
            }
        });
        Self {
            tile: tile.0,
            lat: rounded(place.lat, 5),
            lon: rounded(place.lon, 5),
            age_my: planet.age.my().into(),
            area_km2: rounded(planet.stage.area_km2(tile), 2),
            elevation_m: rounded(elevation_m(planet, tile), 1),
            plate: planet.plate_at(tile).id.0,
            local_elevation_m: None,
            realm: None,
            plate_name: planet.plate_at(tile).name.clone(),
            boundary: scene.boundary[tile].map(Named::name),
            velocity_east_mm_y: rounded(east, 2),
            velocity_north_mm_y: rounded(north, 2),
            speed_mm_y: rounded(velocity.length(), 2),
            heading_deg: rounded(heading_deg(point, velocity), 0),
            crust: planet.cell_at(tile).crust_name(),
            crust_age_my: rounded(planet.crust_age_my(tile), 1),
            thickness_km: rounded(planet.cell_at(tile).bulk.thickness_km, 3),
            top_rock: planet.column_at(tile).top().rock.name(),
            temp_c: rounded(normals.temp_c.mean(), 2),
            precip_mm: rounded(normals.rain_mm.sum(), 0),
            koppen: scene.climate.koppen[tile].map(Named::name),
            biome: scene.climate.biome[tile].name(),
            monthly_temp_c: normals.temp_c.0.map(|c| rounded(c, 1)),
            monthly_precip_mm: normals.rain_mm.0.map(|mm| rounded(mm, 0)),
            downstream: Some(rivers.downstream[tile]).filter(|next| next.is_some()).map(|next| next.0),
            discharge_m3_s: rounded(rivers.discharge_m3_s[tile], 1),
            lake_depth_m: rounded(1000.0 * rivers.lake_depth_km[tile], 1),
            pool: [None, Some("lake"), Some("salt lake"), Some("salt pan")][rivers.pool[tile] as usize],
            watershed: rivers.great_river_of(tile).map(|river| river.name.clone()),
            deposition_m_my: rounded(planet.cell_at(tile).burial_m_my, 1),
            resources: Resource::ALL
                .iter()
                .filter(|&&kind| column.iter().any(|layer| layer.resource == Some(kind)))
                .map(|kind| kind.name())
                .collect(),
            layers: layers.collect(),
        }
    }
}

/// Shares run from 0 to 1.
#[derive(Serialize)]
pub(crate) struct PlanetReport {
    pub model: u32,
    pub seed: String,
    pub age_my: f64,
    pub tiles: usize,
    pub radius_km: f64,
    pub land_share: f64,
    pub continental_share: f64,
    pub continents: usize,
    pub largest_continent_share: f64,
    pub mean_land_height_m: f64,
    pub mean_ocean_depth_m: f64,
    pub highest_m: f64,
    pub deepest_m: f64,
    pub mean_continental_thickness_km: f64,
    pub mean_seafloor_age_my: f64,
    pub plate_count: usize,
    pub mean_plate_speed_mm_y: f64,
    pub convergent_share: f64,
    pub divergent_share: f64,
    pub transform_share: f64,
    pub has_air: bool,
    pub has_life: bool,
    pub mean_temp_c: f64,
    pub mean_precip_mm: f64,
    pub mean_evaporation_mm: f64,
    /// Ice sheets, and sea that is frozen for most of the year.
    pub ice_share: f64,
    pub continental_rock: RockAccount,
    pub plates: Vec<PlateReport>,
    /// Shares of the land, by the rock on top.
    pub outcrops: serde_json::Map<String, serde_json::Value>,
    pub sedimentary_cover: f64,
    /// Shares of the surface.
    pub resources: serde_json::Map<String, serde_json::Value>,
    pub rivers: Vec<RiverReport>,
    pub chronicle: Vec<EventReport>,
}

#[derive(Serialize)]
pub(crate) struct RockAccount {
    pub first_km3: f64,
    pub now_km3: f64,
    pub flows_km3: serde_json::Map<String, serde_json::Value>,
    pub eroded_km3: f64,
    pub deposited_km3: f64,
    pub in_transit_km3: f64,
    /// What is there less what the flows explain.
    pub unexplained_km3: f64,
}

#[derive(Serialize)]
pub(crate) struct PlateReport {
    pub id: u32,
    pub name: String,
    pub area_km2: f64,
    pub share: f64,
    pub continental_share: f64,
    pub speed_mm_y: f64,
    pub heading_deg: f64,
}

/// The position is that of its mouth.
#[derive(Serialize)]
pub(crate) struct RiverReport {
    pub name: String,
    pub lat: f64,
    pub lon: f64,
    pub discharge_m3_s: f64,
    pub length_km: f64,
    pub basin_km2: f64,
}

#[derive(Serialize)]
pub(crate) struct EventReport {
    pub age_my: f64,
    pub kind: &'static str,
    pub name: String,
    pub lat: f64,
    pub lon: f64,
    pub text: String,
}

/// Leaves out the kinds that do not occur.
fn shares<T: Named>(kinds: &[T], share: impl Fn(T) -> f64) -> serde_json::Map<String, serde_json::Value> {
    let found = kinds.iter().map(|&kind| (kind.name(), share(kind))).filter(|&(_, share)| share > 0.0);
    found.map(|(name, share)| (name.to_owned(), rounded(share, 5).into())).collect()
}

impl PlanetReport {
    pub fn new(scene: &Scene) -> Self {
        let Scene { planet, climate, rivers, .. } = scene;
        let tops: Vec<Option<Rock>> = planet
            .grid()
            .tiles()
            .map(|tile| (planet.surface.elevation_km[tile] > 0.0).then(|| planet.column_at(tile).top().rock))
            .collect();
        let on_land = |test: &dyn Fn(Rock) -> bool| planet.mean(|tile| tops[tile].map(|top| f32::from(test(top))));
        let river = |river: &GreatRiver| RiverReport {
            name: river.name.clone(),
            lat: rounded(planet.stage.place(river.mouth).lat, 2),
            lon: rounded(planet.stage.place(river.mouth).lon, 2),
            discharge_m3_s: rounded(rivers.discharge_m3_s[river.mouth], 0),
            length_km: rounded(river.length_km, 0),
            basin_km2: rounded(river.basin_km2, 0),
        };
        let (figures, ledger, now_km3) = (planet.figures(), &planet.ledger, planet.continental_km3());
        let plates: Vec<PlateReport> = (planet.plate_summaries().into_iter())
            .map(|plate| PlateReport {
                id: plate.id.0,
                name: plate.name,
                area_km2: rounded(plate.share * planet.stage.surface_km2(), -2),
                share: rounded(plate.share, 4),
                continental_share: rounded(plate.continental_share, 4),
                speed_mm_y: rounded(plate.speed_mm_y, 1),
                heading_deg: rounded(plate.heading_deg, 0),
            })
            .collect();
        let chronicle = planet.chronicle.iter().map(|event| EventReport {
            age_my: event.age.my().into(),
            kind: event.kind.name(),
            name: event.name.clone(),
            lat: rounded(LatLon::of(event.place).lat, 2),
            lon: rounded(LatLon::of(event.place).lon, 2),
            text: event.text.clone(),
        });
        let flows =
            Flow::NAMES.iter().zip(ledger.flows_km3).map(|(&name, km3)| (name.to_owned(), rounded(km3, 0).into()));
        Self {
            model: MODEL,
            seed: planet.stage.recipe.seed.to_string(),
            age_my: planet.age.my().into(),
            tiles: planet.grid().len(),
            radius_km: rounded(planet.stage.radius_km(), 3),
            land_share: rounded(figures.land_share, 4),
            continental_share: rounded(figures.continental_share, 4),
            continents: figures.continents,
            largest_continent_share: rounded(figures.largest_continent_share, 4),
            mean_land_height_m: rounded(figures.mean_land_height_m, 0),
            mean_ocean_depth_m: rounded(figures.mean_ocean_depth_m, 0),
            highest_m: rounded(figures.highest_m, 0),
            deepest_m: rounded(figures.deepest_m, 0),
            mean_continental_thickness_km: rounded(figures.mean_continental_thickness_km, 1),
            mean_seafloor_age_my: rounded(figures.mean_seafloor_age_my, 1),
            plate_count: plates.len(),
            mean_plate_speed_mm_y: rounded(figures.mean_speed_mm_y, 1),
            convergent_share: rounded(figures.boundary_share(BoundaryKind::Convergent), 4),
            divergent_share: rounded(figures.boundary_share(BoundaryKind::Divergent), 4),
            transform_share: rounded(figures.boundary_share(BoundaryKind::Transform), 4),
            has_air: planet.has_air(),
            has_life: planet.has_life(),
            mean_temp_c: rounded(planet.mean(|tile| Some(climate.normals[tile].temp_c.mean())), 1),
            mean_precip_mm: rounded(planet.mean(|tile| Some(climate.normals[tile].rain_mm.sum())), 0),
            mean_evaporation_mm: rounded(climate.evaporation_mm(), 0),
            ice_share: rounded(
                planet.mean(|tile| Some(f32::from(matches!(climate.biome[tile], Biome::IceSheet | Biome::SeaIce)))),
                4,
            ),
            continental_rock: RockAccount {
                first_km3: rounded(ledger.first_km3, 0),
                now_km3: rounded(now_km3, 0),
                flows_km3: flows.collect(),
                eroded_km3: rounded(ledger.eroded_km3, 0),
                deposited_km3: rounded(ledger.deposited_km3, 0),
                in_transit_km3: rounded(ledger.suspended_km3, 0),
                unexplained_km3: rounded(now_km3 - ledger.balance_km3(), 0),
            },
            plates,
            outcrops: shares(Rock::ALL, |rock| on_land(&|top| top == rock)),
            sedimentary_cover: rounded(on_land(&Rock::is_sediment), 4),
            resources: shares(Resource::ALL, |kind| {
                planet.mean(|tile| {
                    Some(f32::from(planet.column_at(tile).layers().iter().any(|layer| layer.resource == Some(kind))))
                })
            }),
            rivers: rivers.great.iter().map(river).collect(),
            chronicle: chronicle.collect(),
        }
    }
}
