//! Relief from an equirectangular picture.

use std::{
    fmt,
    io::Cursor,
    path::PathBuf,
    str::FromStr,
    sync::{Arc, OnceLock},
};

use image::{DynamicImage, ImageDecoder, ImageReader, Limits};

/// The heights that black and white stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HeightRange {
    pub black_m: f32,
    pub white_m: f32,
}

impl HeightRange {
    pub const DEFAULT: Self = Self { black_m: -8000.0, white_m: 8000.0 };
    const LIMIT_M: f32 = 100_000.0;

    pub fn new(black_m: f32, white_m: f32) -> Result<Self, String> {
        if black_m.abs() <= Self::LIMIT_M && white_m.abs() <= Self::LIMIT_M && black_m != white_m {
            Ok(Self { black_m, white_m })
        } else {
            Err(format!("expected two different heights from -{0} to {0} m", Self::LIMIT_M))
        }
    }
}

impl FromStr for HeightRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let heights: Result<Vec<f32>, _> = text.split(',').map(|part| part.trim().parse()).collect();
        match heights.as_deref() {
            Ok(&[black_m, white_m]) => Self::new(black_m, white_m),
            _ => Err("expected BLACK_M,WHITE_M, such as -8000,8000".into()),
        }
    }
}

/// Grey levels, row by row from the north, 180°W at the left.
#[derive(PartialEq)]
pub(crate) struct Heightmap {
    pub width: usize,
    pub height: usize,
    pub levels: Vec<u16>,
}

impl fmt::Debug for Heightmap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Heightmap({}x{})", self.width, self.height)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct HeightmapSource {
    pub file: PathBuf,
    pub range: HeightRange,
    pub picture: Arc<Heightmap>,
}

impl HeightmapSource {
    /// ETOPO5 (NOAA NGDC, 1988; public domain), compiled in.
    pub fn earth() -> &'static Self {
        static EARTH: OnceLock<HeightmapSource> = OnceLock::new();
        EARTH.get_or_init(|| {
            let picture = Heightmap::decode(include_bytes!("../../presets/earth-elevation.png"));
            Self {
                file: PathBuf::new(),
                range: HeightRange { black_m: -11_000.0, white_m: 54_535.0 },
                picture: Arc::new(picture.expect("the built-in picture is a valid PNG")),
            }
        })
    }

    pub fn height_km(&self, column: usize, row: usize) -> f64 {
        let level = f64::from(self.picture.levels[row * self.picture.width + column]) / f64::from(u16::MAX);
        (f64::from(self.range.black_m) + level * f64::from(self.range.white_m - self.range.black_m)) / 1000.0
    }
}

impl Heightmap {
    /// Pixels are 18 km wide on Earth at this width, finer than the finest grid. Larger pictures are averaged down.
    const KEPT_WIDTH: usize = 2160;
    const MOST_PIXELS: u64 = 21_600 * 10_800;

    /// Reads PNG, JPEG or TIFF. Colour counts by its brightness, and transparent pixels fade to black.
    pub fn decode(bytes: &[u8]) -> Result<Self, String> {
        let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(|e| e.to_string())?;
        if reader.format().is_none() {
            return Err("expected a PNG, JPEG or TIFF picture".into());
        }
        let mut limits = Limits::default();
        limits.max_alloc = Some(8 * Self::MOST_PIXELS);
        reader.limits(limits);
        let unreadable = |error: image::ImageError| format!("cannot read the picture: {error}");
        let decoder = reader.into_decoder().map_err(unreadable)?;
        let (width, height) = decoder.dimensions();
        if width < 2 || height < 2 || u64::from(width) * u64::from(height) > Self::MOST_PIXELS {
            return Err(format!("the picture is {width}x{height}; expected from 2x2 to 21600x10800 pixels"));
        }
        let picture = DynamicImage::from_decoder(decoder).map_err(unreadable)?.into_luma_alpha16();
        let opaque = |&[grey, alpha]: &[u16; 2]| (u32::from(grey) * u32::from(alpha) / u32::from(u16::MAX)) as u16;
        let levels = picture.as_raw().as_chunks().0.iter().map(opaque).collect();
        Ok(Self { width: width as usize, height: height as usize, levels }.reduced())
    }

    fn reduced(self) -> Self {
        let (width, height) = (self.width.min(Self::KEPT_WIDTH), self.height.min(Self::KEPT_WIDTH / 2));
        let mut sums = vec![(0u64, 0u64); width * height];
        for (row, levels) in self.levels.chunks(self.width).enumerate() {
            for (column, &level) in levels.iter().enumerate() {
                let sum = &mut sums[row * height / self.height * width + column * width / self.width];
                *sum = (sum.0 + u64::from(level), sum.1 + 1);
            }
        }
        Self { width, height, levels: sums.iter().map(|(sum, count)| ((sum + count / 2) / count) as u16).collect() }
    }
}
