//! The facts that `inspect` and `stats` give. Field names are the JSON contract: add, never rename.

mod place;
mod planet;

pub(crate) use place::{LayerReport, PlaceReport};
pub(crate) use planet::PlanetReport;

/// Adding zero turns -0 into 0.
pub(crate) fn rounded(value: impl Into<f64>, places: i32) -> f64 {
    let scale = 10f64.powi(places);
    (value.into() * scale).round() / scale + 0.0
}
