//! Pictures and data for other programs.

mod picture;
pub(crate) mod report;
mod table;

use std::path::Path;

pub(crate) use picture::Size;

use crate::{
    error::{Error, Result},
    macros::Named,
    map::{Scene, ViewSettings},
    store::files::{Pending, has_extension},
    wording::one_of,
};

named_enum!(Format { Csv = "csv", Png = "png" });

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        let unknown = || Error::at(path.display())(format!("expected the extension {}", one_of(Self::NAMES)));
        Self::ALL.iter().copied().find(|format| has_extension(path, format.name())).ok_or_else(unknown)
    }
}

/// The format goes by the extension. `progress` hears the share done.
pub(crate) fn write(
    path: &Path,
    scene: &Scene,
    view: ViewSettings,
    size: Option<Size>,
    progress: &dyn Fn(f32),
) -> Result<()> {
    let format = Format::of(path)?;
    let pending = Pending::write(path, |file| match format {
        Format::Csv => table::write(file, scene),
        Format::Png => picture::write(file, scene, view, size, progress),
    });
    pending?.commit()
}
