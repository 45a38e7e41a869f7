//! Samples a scene into pixels, then traces its coasts, boundaries and arrows.

use std::ops::Range;

use glam::{DVec2, Vec3};

use super::{
    Rgb, Scene, View, Viewport,
    views::{Spot, boundary_color},
};
use crate::{
    climate::Month,
    planet::{BoundaryKind, PlateSlot},
    sphere::{LatLon, east_north},
};

/// Slopes between tiles are gentle, so shading exaggerates them this many times.
const EXAGGERATION: f32 = 42.0;

pub(super) const SPACE: Rgb = Rgb::hex(0x06080f);

pub(super) const RIVER: Rgb = Rgb::hex(0x2a72c8);

/// What to draw.
#[derive(Clone, Copy)]
pub(crate) struct Picture<'a> {
    pub scene: &'a Scene,
    pub view: View,
    /// None for the whole year.
    pub month: Option<Month>,
    pub viewport: Viewport,
    /// Outlined, with the other plates dimmed.
    pub highlight: Option<PlateSlot>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ground {
    Space,
    Sea,
    Land,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Line {
    Coast,
    Outline,
    /// With its strength, from 0 to 1.
    River(f32),
    Boundary(BoundaryKind),
}

impl Line {
    pub fn color(self, under: Rgb) -> Rgb {
        match self {
            Self::Coast => under.toward(under.contrasting(), 0.7),
            Self::River(strength) => under.toward(RIVER, strength),
            Self::Outline => Rgb::WHITE,
            Self::Boundary(kind) => boundary_color(kind),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pixel {
    pub ground: Ground,
    pub color: Rgb,
    pub tone: f32,
    pub letter: Option<char>,
    /// From -1 in shadow to 1 facing the light.
    pub light: f32,
    pub line: Option<Line>,
    plate: PlateSlot,
    boundary: Option<BoundaryKind>,
}

impl Pixel {
    /// A character cannot show a faint line.
    pub fn firm_line(&self) -> Option<Line> {
        self.line.filter(|line| !matches!(line, Line::River(..0.5)))
    }

    const SPACE: Self = Self {
        ground: Ground::Space,
        color: SPACE,
        tone: 0.0,
        letter: None,
        light: 0.0,
        line: None,
        plate: PlateSlot::NONE,
        boundary: None,
    };
}

pub(super) struct Arrow {
    pub at: DVec2,
    /// A unit vector, right and down.
    pub direction: DVec2,
    /// From 0 to 1.
    pub strength: f32,
}

impl Picture<'_> {
    fn pixel(&self, point: Vec3) -> Pixel {
        let (scene, spec) = (self.scene, self.view.spec());
        let blend = scene.planet.grid().blend(point);
        let root = blend.mix(|tile| scene.root_height[tile]);
        let land = root > 0.0;

        // Two far tiles of one plate can outweigh the nearest, which rounds off the hexagons.
        let [own, a, b] = blend.tiles.map(|tile| scene.planet.surface.plate[tile]);
        let plate_tile = blend.tiles[usize::from(a == b && a != own && blend.weights[0] < 0.5)];
        let spot = Spot { scene, month: self.month, point, blend, elevation_km: root * root.abs(), plate_tile };
        let wet = land && spec.shows_rivers && !spot.is_under_ice();
        let lake = if wet { spot.lake() } else { None };
        let paint = lake.unwrap_or_else(|| (spec.paint)(&spot));
        let flows = wet && lake.is_none();
        let river = flows
            .then(|| scene.courses.strength(scene, &blend, point, self.viewport.pixel_angle() as f32))
            .filter(|&s| s > 0.0);

        let (east, north) = east_north(point);
        let facing = blend.mix(|tile| scene.slope[tile]).dot(east - north) * EXAGGERATION;
        let light = facing / (1.0 + facing.abs());
        let mut color =
            paint.color.shaded(light * spec.shading * if land { 0.95 * f32::from(lake.is_none()) } else { 0.6 });
        let plate = scene.planet.surface.plate[plate_tile];
        if self.highlight.is_some_and(|chosen| chosen != plate) {
            color = color.toward(SPACE, 0.5);
        }
        let ground = if land { Ground::Land } else { Ground::Sea };
        let boundary = blend.tiles.iter().find_map(|&tile| scene.boundary[tile]);
        Pixel {
            ground,
            color,
            tone: paint.tone,
            letter: paint.letter,
            light,
            line: river.map(Line::River),
            plate,
            boundary,
        }
    }

    fn line_between(&self, here: &Pixel, there: &Pixel) -> Option<Line> {
        let spec = self.view.spec();
        if here.ground == Ground::Space || there.ground == Ground::Space {
            None
        } else if here.plate != there.plate
            && self.highlight.is_some_and(|chosen| [here.plate, there.plate].contains(&chosen))
        {
            Some(Line::Outline)
        } else if here.plate != there.plate && spec.shows_boundaries {
            Some(Line::Boundary(here.boundary.or(there.boundary).unwrap_or(BoundaryKind::Transform)))
        } else {
            (here.ground != there.ground && !spec.shows_land).then_some(Line::Coast)
        }
    }

    /// Motion arrows on a staggered lattice, if the view has them.
    pub(super) fn arrows(&self, spacing: DVec2) -> Vec<Arrow> {
        let (Some(arrows), viewport) = (&self.view.spec().arrows, &self.viewport) else { return Vec::new() };
        let rows = (viewport.height as f64 / spacing.y).ceil() as usize;
        let columns = (viewport.width as f64 / spacing.x).ceil() as usize;
        let arrow = |index: usize| {
            let (row, column) = (index / columns, index % columns);
            let at = DVec2::new(column as f64 + 0.25 + 0.5 * (row % 2) as f64, row as f64 + 0.5) * spacing;
            let point = viewport.place_at(at)?.precise_point();
            let velocity = (arrows.flow)(self.scene, point.as_vec3(), self.month);
            let ahead = point + velocity.as_dvec3().try_normalize()? * 1e-5;
            let direction =
                (viewport.pixel_of(LatLon::of(ahead))? - viewport.pixel_of(LatLon::of(point))?).try_normalize()?;
            let strength = (velocity.length() / arrows.full).min(1.0);
            (strength >= 0.02).then_some(Arrow { at, direction, strength })
        };
        (0..rows * columns).filter_map(arrow).collect()
    }
}

/// Some rows of a picture.
pub(crate) struct Raster {
    pub(super) width: usize,
    rows: Range<usize>,
    pub(super) pixels: Vec<Pixel>,
}

impl Raster {
    pub fn new(picture: &Picture, rows: Range<usize>, line_width: usize) -> Self {
        let (viewport, width) = (picture.viewport, picture.viewport.width);
        // Lines are found by comparing each pixel with those to its right and below.
        let stride = width + line_width;
        let mut sampled = Vec::with_capacity(stride * (rows.len() + line_width));
        for row in rows.start..rows.end + line_width {
            let position = |column: usize| viewport.map_position(DVec2::new(column as f64 + 0.5, row as f64 + 0.5));
            let along = viewport.camera.projection.row(viewport.camera.centre, position(0).y);
            sampled.extend(
                (0..stride).map(|x| along(position(x).x).map_or(Pixel::SPACE, |point| picture.pixel(point.as_vec3()))),
            );
        }
        let traced = |at: usize| {
            let at = at / width * stride + at % width;
            let line_to = |offset: usize| picture.line_between(&sampled[at], &sampled[at + offset]);
            Pixel {
                line: line_to(line_width).or_else(|| line_to(line_width * stride)).or(sampled[at].line),
                ..sampled[at]
            }
        };
        Self { width, pixels: (0..width * rows.len()).map(traced).collect(), rows }
    }

    /// Red, green and blue bytes, with lines and arrows drawn in.
    pub fn into_rgb(self, picture: &Picture) -> Vec<u8> {
        let mut colors: Vec<Rgb> =
            self.pixels.iter().map(|p| p.line.map_or(p.color, |line| line.color(p.color))).collect();
        let spacing = (self.width as f64 / 36.0).max(24.0);
        for arrow in picture.arrows(DVec2::new(spacing, 0.8 * spacing)) {
            let reach = arrow.direction * spacing * (0.12 + 0.3 * f64::from(arrow.strength));
            let (tail, tip) = (arrow.at - reach, arrow.at + reach);
            let barb = |side: f64| tip + (side * arrow.direction.perp() - 1.7 * arrow.direction) * 0.08 * spacing;
            let ink = picture.view.spec().arrows.as_ref().map_or(Rgb::WHITE, |arrows| arrows.ink);
            for end in [tail, barb(1.0), barb(-1.0)] {
                self.stroke(&mut colors, [tip, end], spacing / 70.0, ink);
            }
        }
        colors.iter().flat_map(|color| color.0).collect()
    }

    fn stroke(&self, colors: &mut [Rgb], [from, to]: [DVec2; 2], half_width: f64, ink: Rgb) {
        let (low, high) = (from.min(to) - half_width - 1.0, from.max(to) + half_width + 2.0);
        for row in (low.y as usize).max(self.rows.start)..(high.y as usize).min(self.rows.end) {
            for column in low.x as usize..(high.x as usize).min(self.width) {
                let here = DVec2::new(column as f64, row as f64) + 0.5;
                let along = ((here - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0);
                let cover = (half_width + 0.5 - here.distance(from.lerp(to, along))).clamp(0.0, 1.0);
                let color = &mut colors[(row - self.rows.start) * self.width + column];
                *color = color.toward(ink, cover as f32);
            }
        }
    }
}
