//! The sphere seen through the six faces of a cube: a first guess for point location, and a tile order.

use glam::Vec3;

use super::TileId;

/// A face, and coordinates from 0 to 1 across it.
#[inline]
fn on_cube(point: Vec3) -> (usize, f32, f32) {
    let size = point.abs();
    let (axis, major, u, v) = if size.x >= size.y && size.x >= size.z {
        (0, point.x, point.y, point.z)
    } else if size.y >= size.z {
        (1, point.y, point.z, point.x)
    } else {
        (2, point.z, point.x, point.y)
    };
    let scale = 0.5 / major.abs();
    (2 * axis + usize::from(major < 0.0), u * scale + 0.5, v * scale + 0.5)
}

fn off_cube(face: usize, u: f32, v: f32) -> Vec3 {
    let (major, u, v) = (if face.is_multiple_of(2) { 1.0 } else { -1.0 }, 2.0 * u - 1.0, 2.0 * v - 1.0);
    [Vec3::new(major, u, v), Vec3::new(v, major, u), Vec3::new(u, v, major)][face / 2].normalize()
}

/// Position along a Z-order curve. Tiles are sorted by it so that neighbours lie close in memory.
pub(super) fn locality_key(point: Vec3) -> u64 {
    let (face, u, v) = on_cube(point);
    let interleavable = |x: f32| (0..16).fold(0, |key, bit| key | ((x * 65535.0) as u64 >> bit & 1) << (2 * bit));
    (face as u64) << 32 | interleavable(u) | interleavable(v) << 1
}

#[derive(Default)]
pub(super) struct CubeIndex {
    side: usize,
    tiles: Vec<TileId>,
}

impl CubeIndex {
    /// `walk` finds the tile of a point, starting from a tile nearby.
    pub fn new(tile_count: usize, walk: impl Fn(Vec3, TileId) -> TileId) -> Self {
        // Six entries a tile: most guesses are then right, and the table still fits in the cache.
        let side = tile_count.isqrt();
        let centre = |at: usize| (at as f32 + 0.5) / side as f32;
        let mut tiles = Vec::with_capacity(6 * side * side);
        let mut row_start = TileId(0);
        for row in 0..6 * side {
            let mut tile = row_start;
            for column in 0..side {
                tile = walk(off_cube(row / side, centre(column), centre(row % side)), tile);
                tiles.push(tile);
            }
            row_start = tiles[row * side];
        }
        Self { side, tiles }
    }

    #[inline]
    pub fn guess(&self, point: Vec3) -> TileId {
        let (face, u, v) = on_cube(point);
        let entry = |x: f32| (((x * self.side as f32) as u32) as usize).min(self.side - 1);
        self.tiles[(face * self.side + entry(v)) * self.side + entry(u)]
    }
}
