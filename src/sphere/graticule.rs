//! Reading a field kept on a mesh of latitude and longitude: rows from the south, twice as many columns from 180°W.

use std::ops::{Add, Mul};

use super::LatLon;

/// The four cells around a place, and their weights.
#[derive(Clone, Copy)]
pub(crate) struct Sample([(usize, f32); 4]);

impl Sample {
    pub fn new(rows: usize, place: LatLon) -> Self {
        let (scale, columns) = (rows as f32 / 180.0, 2 * rows);
        let x = (place.lon as f32 + 180.0) * scale - 0.5 + columns as f32;
        let y = ((place.lat as f32 + 90.0) * scale - 0.5).clamp(0.0, rows as f32 - 1.001);
        let (column, row) = (x as u32 as usize, y as u32 as usize);
        let (east, north) = (x - column as f32, y - row as f32);
        let [left, right] = [column, column + 1].map(|column| column % columns);
        Self([
            (row * columns + left, (1.0 - east) * (1.0 - north)),
            (row * columns + right, east * (1.0 - north)),
            ((row + 1) * columns + left, (1.0 - east) * north),
            ((row + 1) * columns + right, east * north),
        ])
    }

    #[inline(always)]
    pub fn of<T: Add<Output = T> + Mul<f32, Output = T> + Copy>(&self, field: &[T]) -> T {
        let [a, b, c, d] = self.0;
        field[a.0] * a.1 + field[b.0] * b.1 + field[c.0] * c.1 + field[d.0] * d.1
    }

    /// Leans toward the cells that `liking` favours.
    pub fn favouring(self, liking: impl Fn(usize) -> f32) -> Self {
        let weighted = self.0.map(|(at, weight)| (at, weight * liking(at)));
        let total: f32 = weighted.iter().map(|corner| corner.1).sum();
        Self(weighted.map(|(at, weight)| (at, weight / total)))
    }
}
