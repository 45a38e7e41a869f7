//! A map as a PNG, drawn in strips so that memory stays small.

use std::{
    io::{self, Write},
    str::FromStr,
};

use rayon::prelude::*;

use crate::{
    map::{Block, Picture, Raster, Scene, ViewSettings, Viewport},
    sphere::Projection,
};

/// Each block makes its own patch of detail, which is round, so blocks are nearly square.
const BLOCK_WIDTH: usize = 256;
const BLOCK_HEIGHT: usize = 256;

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
    let picture = Picture::new(scene, &view, Viewport::new(camera, width, height));

    let mut encoder = png::Encoder::new(file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    for top in (0..height).step_by(BLOCK_HEIGHT) {
        let block = |left: usize| Block {
            left,
            top,
            width: BLOCK_WIDTH.min(width - left),
            height: BLOCK_HEIGHT.min(height - top),
        };
        let blocks: Vec<Block> = (0..width).step_by(BLOCK_WIDTH).map(block).collect();
        let draw = |&block: &Block| {
            Raster::new(&picture, block, picture.patch(block).as_ref(), width.div_ceil(1400)).into_rgb(&picture)
        };
        let drawn: Vec<Vec<u8>> = blocks.par_iter().map(draw).collect();
        for row in 0..blocks[0].height {
            for (block, bytes) in blocks.iter().zip(&drawn) {
                stream.write_all(&bytes[3 * row * block.width..3 * (row + 1) * block.width])?;
            }
        }
        progress(top as f32 / height as f32);
    }
    stream.finish()?;
    Ok(writer.finish()?)
}
