//! Connected regions of a grid.

use super::{Grid, TileId};

typed_index!(PieceId(u32));

pub(crate) struct Piece {
    pub first_tile: TileId,
    /// Of the whole surface.
    pub share: f32,
}

pub(crate) struct Pieces {
    /// None for tiles that belong to no piece.
    pub of_tile: Vec<PieceId>,
    pub pieces: Vec<Piece>,
}

impl Pieces {
    /// Joins neighbours that have the same label. Tiles without a label are left out.
    pub fn find<L: PartialEq + Copy>(grid: &Grid, label: impl Fn(TileId) -> Option<L>) -> Self {
        let labels: Vec<Option<L>> = grid.tiles().map(label).collect();
        let mut found = Self { of_tile: vec![PieceId::NONE; grid.len()], pieces: Vec::new() };
        let mut stack = Vec::new();
        for first_tile in grid.tiles() {
            if labels[first_tile].is_none() || found.of_tile[first_tile].is_some() {
                continue;
            }
            let (id, mut share) = (PieceId::new(found.pieces.len()), 0.0);
            found.of_tile[first_tile] = id;
            stack.push(first_tile);
            while let Some(tile) = stack.pop() {
                share += f64::from(grid.share(tile));
                for &next in grid.neighbours(tile) {
                    if !found.of_tile[next].is_some() && labels[next] == labels[first_tile] {
                        found.of_tile[next] = id;
                        stack.push(next);
                    }
                }
            }
            found.pieces.push(Piece { first_tile, share: share as f32 });
        }
        found
    }

    pub fn ids(&self) -> impl Iterator<Item = PieceId> + use<> {
        (0..self.pieces.len()).map(PieceId::new)
    }

    pub fn largest(&self) -> Option<PieceId> {
        self.ids().max_by(|&a, &b| self.pieces[a].share.total_cmp(&self.pieces[b].share))
    }

    pub fn total_share(&self) -> f32 {
        self.pieces.iter().map(|piece| piece.share).sum()
    }

    pub fn tiles_of(&self, piece: PieceId) -> impl Iterator<Item = TileId> {
        let from_first = self.pieces[piece].first_tile.index()..self.of_tile.len();
        from_first.map(TileId::new).filter(move |&tile| self.of_tile[tile] == piece)
    }
}
