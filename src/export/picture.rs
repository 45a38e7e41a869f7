//! A map as a PNG, drawn in strips so that memory stays small.

use std::{
    io::{self, Write},
    str::FromStr,
};

use rayon::prelude::*;

use crate::{
    map::{Picture, Raster, Scene, ViewSettings, Viewport},
    sphere::Projection,
};

const STRIP_ROWS: usize = 32;
const STRIPS_AT_ONCE: usize = 16;

/// Pixels or characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub width: usize,
    pub height: usize,
}

impl Size {
    const MOST: usize = 16_384;
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=Self::MOST).contains(side));
        let sides = text.split_once(['x', 'X', '×']).and_then(|(width, height)| side(width).zip(side(height)));
        sides
            .map(|(width, height)| Self { width, height })
            .ok_or(format!("expected WIDTHxHEIGHT, each from 1 to {}", Self::MOST))
    }
}

pub(super) fn write(
    file: &mut dyn Write,
    scene: &Scene,
    view: ViewSettings,
    size: Option<Size>,
    progress: &dyn Fn(f32),
) -> io::Result<()> {
    let camera = view.camera(Projection::Equirectangular);
    let Size { width, height } = size.unwrap_or(match camera.projection {
        Projection::Globe => Size { width: 1400, height: 1400 },
        Projection::Mercator => Size { width: 2048, height: 1440 },
        _ => Size { width: 2048, height: 1024 },
    });
    let picture = Picture {
        scene,
        view: view.view(),
        month: view.month,
        viewport: Viewport::new(camera, width, height),
        highlight: None,
    };

    let mut encoder = png::Encoder::new(file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    let tops: Vec<usize> = (0..height).step_by(STRIP_ROWS).collect();
    for batch in tops.chunks(STRIPS_AT_ONCE) {
        let strip = |&top: &usize| {
            Raster::new(&picture, top..height.min(top + STRIP_ROWS), width.div_ceil(1400)).into_rgb(&picture)
        };
        for bytes in batch.par_iter().map(strip).collect::<Vec<_>>() {
            stream.write_all(&bytes)?;
        }
        progress(batch[batch.len() - 1] as f32 / height as f32);
    }
    stream.finish()?;
    Ok(writer.finish()?)
}
