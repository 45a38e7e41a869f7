//! The one table of views. It drives the view key, `--view`, the colours and the legends.

use super::{Rgb, Scene, color::Scale};
use crate::{
    macros::Named,
    planet::{BoundaryKind, PlateSlot, Rock},
    sphere::{Blend, TileId},
};

named_enum!(View {
    Terrain = "terrain",
    Elevation = "elevation",
    Plates = "plates",
    Age = "age",
    Thickness = "thickness",
});

/// What is known of one point of the map.
pub(super) struct Spot<'a> {
    pub scene: &'a Scene,
    pub blend: Blend,
    pub elevation_km: f32,
    /// The tile whose plate this point is on.
    pub plate_tile: TileId,
}

/// A colour, and for screens without any, a strength from 0 to 1.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub color: Rgb,
    pub tone: f32,
}

pub(super) enum Sample {
    Ground { paint: Paint, land: bool },
    Boundary(BoundaryKind),
    Arrow,
}

pub(super) struct LegendEntry {
    pub sample: Sample,
    pub label: String,
}

pub(super) struct ViewSpec {
    pub title: &'static str,
    pub paint: fn(&Spot) -> Paint,
    pub legend: fn() -> Vec<LegendEntry>,
    /// How strongly relief is shaded.
    pub shading: f32,
    /// Whether the colours tell land from sea. If not, coasts are drawn as lines.
    pub shows_land: bool,
    /// Whether tone is a quantity to be read at sea as well.
    pub tone_at_sea: bool,
    pub shows_motion: bool,
}

const RELIEF_MAP: ViewSpec = ViewSpec {
    title: "",
    paint: |spot| terrain(spot.elevation_km),
    legend: Vec::new,
    shading: 1.0,
    shows_land: true,
    tone_at_sea: false,
    shows_motion: false,
};
const DATA_MAP: ViewSpec = ViewSpec { shading: 0.0, shows_land: false, tone_at_sea: true, ..RELIEF_MAP };

static VIEWS: [ViewSpec; View::ALL.len()] = [
    ViewSpec {
        title: "Terrain",
        legend: || {
            let classes = [
                (-5.0, "deep sea"),
                (-0.1, "shelf"),
                (0.2, "lowland"),
                (1.2, "upland"),
                (3.0, "mountains"),
                (6.0, "peaks"),
            ];
            classes.into_iter().map(|(km, label)| ground(terrain(km), km > 0.0, label)).collect()
        },
        ..RELIEF_MAP
    },
    ViewSpec {
        title: "Elevation, km",
        paint: |spot| elevation(spot.elevation_km),
        legend: || {
            [-8.0, -5.0, -3.0, -0.2, 0.2, 1.0, 2.0, 4.0, 6.0].map(|km| ground(elevation(km), km > 0.0, km)).into()
        },
        shading: 0.25,
        ..RELIEF_MAP
    },
    ViewSpec {
        title: "Plates",
        paint: |spot| {
            let color = plate_color(spot.scene.planet.surface.plate[spot.plate_tile]);
            Paint { color: if spot.elevation_km > 0.0 { color } else { color.shaded(-0.42) }, tone: 0.0 }
        },
        legend: || {
            let kinds = BoundaryKind::ALL.iter().map(|&kind| (Sample::Boundary(kind), kind.name()));
            kinds
                .chain([(Sample::Arrow, "motion")])
                .map(|(sample, label)| LegendEntry { sample, label: label.into() })
                .collect()
        },
        shading: 0.3,
        shows_motion: true,
        ..RELIEF_MAP
    },
    ViewSpec {
        title: "Crust age, My",
        paint: |spot| {
            let planet = &spot.scene.planet;
            // Blending seafloor with a continent twenty times its age would ring every coast.
            let own_my = planet.crust_age_my(spot.blend.tiles[0]);
            let alike = |age_my: f32| if (age_my - own_my).abs() < 30.0 + 0.3 * own_my { age_my } else { own_my };
            crust_age(spot.blend.mix(|tile| alike(planet.crust_age_my(tile))))
        },
        legend: || {
            [0.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1500.0, 4000.0].map(|my| ground(crust_age(my), false, my)).into()
        },
        ..DATA_MAP
    },
    ViewSpec {
        title: "Crust thickness, km",
        paint: |spot| thickness(spot.blend.mix(|tile| spot.scene.planet.cell_at(tile).bulk.thickness_km)),
        legend: || [7.0, 15.0, 25.0, 35.0, 45.0, 55.0, 70.0].map(|km| ground(thickness(km), false, km)).into(),
        ..DATA_MAP
    },
];

impl View {
    pub(super) fn spec(self) -> &'static ViewSpec {
        &VIEWS[self.position()]
    }

    pub fn title(self) -> &'static str {
        self.spec().title
    }
}

fn ground(paint: Paint, land: bool, label: impl ToString) -> LegendEntry {
    LegendEntry { sample: Sample::Ground { paint, land }, label: label.to_string() }
}

fn height_tone(km: f32) -> f32 {
    if km > 0.0 { (km / 5.0).sqrt().min(1.0) } else { (1.0 + km / 6.0).max(0.0) }
}

fn terrain(km: f32) -> Paint {
    const SEA: Scale = Scale(&[
        (-8.5, 0x04123f),
        (-5.6, 0x092764),
        (-4.2, 0x0e4083),
        (-2.6, 0x165fa3),
        (-1.0, 0x1c71b0),
        (-0.25, 0x2583bd),
        (0.0, 0x45a3d1),
    ]);
    const LAND: Scale = Scale(&[
        (0.0, 0x4f8c4f),
        (0.35, 0x6fa055),
        (0.8, 0xa3b164),
        (1.5, 0xc2ab6b),
        (2.6, 0xa67c52),
        (3.8, 0x96806f),
        (4.8, 0xd2ccc6),
        (6.0, 0xffffff),
    ]);
    Paint { color: if km > 0.0 { LAND.at(km) } else { SEA.at(km) }, tone: height_tone(km) }
}

fn elevation(km: f32) -> Paint {
    const SEA: Scale =
        Scale(&[(-9.0, 0x0b0b35), (-6.0, 0x1a2659), (-4.0, 0x3d4f87), (-2.0, 0x7386bd), (0.0, 0xb5c8f5)]);
    const LAND: Scale =
        Scale(&[(0.0, 0x1a4c00), (0.5, 0x49590a), (1.0, 0x73702c), (2.0, 0xa8905a), (4.0, 0xe0c596), (6.5, 0xfdfde6)]);
    Paint { color: if km > 0.0 { LAND.at(km) } else { SEA.at(km) }, tone: height_tone(km) }
}

fn on_gradient(gradient: colorous::Gradient, position: f32) -> Rgb {
    Rgb(gradient.eval_continuous(f64::from(position.clamp(0.0, 1.0))).into_array())
}

/// Seafloor takes three quarters of the scale, and the billions of years of the continents the rest.
fn crust_age(my: f32) -> Paint {
    let position = if my < 200.0 { 0.75 * (my.max(0.0) / 200.0).powf(0.7) } else { 0.75 + (my / 200.0).ln() / 12.0 };
    Paint { color: on_gradient(colorous::MAGMA, 1.0 - 0.92 * position), tone: (1.0 - position).max(0.0) }
}

fn thickness(km: f32) -> Paint {
    let position = ((km - 5.0) / 65.0).clamp(0.0, 1.0);
    Paint { color: on_gradient(colorous::VIRIDIS, position), tone: position }
}

pub(super) fn boundary_color(kind: BoundaryKind) -> Rgb {
    Rgb::hex([0xff3b30, 0x5ff0ff, 0xfff066][kind.position()])
}

/// A plate keeps its colour for life, and living plates rarely share one.
pub(crate) fn plate_color(slot: PlateSlot) -> Rgb {
    const COLORS: [u32; 24] = [
        0xd7af5f, 0x5faf87, 0xaf87d7, 0xd7875f, 0x5fafd7, 0xafd75f, 0xd787af, 0x87d7d7, 0x8787d7, 0xd7d787, 0xaf875f,
        0x5faf5f, 0xffafaf, 0x5f87d7, 0xaf5f87, 0x87d787, 0xd7afff, 0xafaf5f, 0xffaf87, 0x5fafaf, 0xd75f87, 0xafd7ff,
        0x875fd7, 0xafafaf,
    ];
    Rgb::hex(COLORS[slot.index() % COLORS.len()])
}

pub(crate) fn rock_color(rock: Rock) -> Rgb {
    Rgb::hex(match rock {
        Rock::Gabbro => 0x3f5f55,
        Rock::Basalt => 0x5f5f87,
        Rock::Diorite => 0xaf8787,
        Rock::Andesite => 0xd7875f,
        Rock::Granite => 0xe08fa8,
        Rock::Rhyolite => 0xffafaf,
        Rock::Gneiss => 0x9f7fbf,
        Rock::Schist => 0x5faf87,
        Rock::Sandstone => 0xe6cf7a,
        Rock::Shale => 0x8f9fa8,
    })
}
