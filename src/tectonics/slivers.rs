//! Keeps every plate in one piece. Large severed parts become plates; slivers join a neighbour.

use super::{
    Lattice,
    transfer::{centre_of, hand_over, split_off},
};
use crate::{
    planet::{EventKind, MOST_PLATES, Planet, PlateSlot},
    sphere::{PieceId, Pieces, TileId},
};

/// As shares of the surface.
const SMALLEST_PLATE: f32 = 0.002;
const SMALLEST_NEW_PLATE: f32 = 0.005;

/// A small plate narrower than this on average is a sliver too.
const NARROWEST_KM: f32 = 380.0;
const WIDE_ENOUGH_SHARE: f32 = 0.012;

/// Only plates that lasted are missed by the chronicle.
const MEMORABLE_MY: f32 = 60.0;

pub(super) fn tidy(planet: &mut Planet, lattice: &mut Lattice) {
    let pieces = Pieces::find(planet.grid(), |tile| Some(planet.surface.plate[tile]));
    let plate_of: Vec<PlateSlot> = pieces.pieces.iter().map(|piece| planet.surface.plate[piece.first_tile]).collect();
    let mut main = vec![PieceId::NONE; MOST_PLATES];
    for piece in pieces.ids() {
        let best = &mut main[plate_of[piece]];
        if !best.is_some() || pieces.pieces[piece].share > pieces.pieces[*best].share {
            *best = piece;
        }
    }
    let in_doubt = |piece: PieceId| main[plate_of[piece]] != piece || pieces.pieces[piece].share < WIDE_ENOUGH_SHARE;
    let doubts: Vec<bool> = pieces.ids().map(in_doubt).collect();
    let mut tiles = vec![Vec::new(); doubts.len()];
    planet
        .grid()
        .tiles()
        .filter(|&tile| doubts[pieces.of_tile[tile]])
        .for_each(|tile| tiles[pieces.of_tile[tile]].push(tile));

    for piece in pieces.ids().filter(|&piece| doubts[piece]) {
        let (tiles, share, plate) = (&tiles[piece], pieces.pieces[piece].share, plate_of[piece]);
        let Some((neighbour, edges)) = longest_neighbour(planet, tiles) else { continue };
        let is_main = main[plate] == piece;
        // A boundary has about two tile edges for each spacing of its length.
        let width_km = 4.0 * share * planet.stage.surface_km2() / (edges as f32 * planet.stage.spacing_km());
        let viable = share >= if is_main { SMALLEST_PLATE } else { SMALLEST_NEW_PLATE }
            && (share >= WIDE_ENOUGH_SHARE || width_km >= NARROWEST_KM);
        if viable && (is_main || split_off(planet, lattice, tiles).is_some()) {
            continue;
        }
        if is_main && planet.age.my() - planet.plates[plate].broke_my > MEMORABLE_MY {
            let name = format!("{} Plate", planet.plates[plate].name);
            let text = format!("The last of the {name} is lost to the {} Plate", planet.plates[neighbour].name);
            planet.record(EventKind::PlateLost, centre_of(planet, tiles), name, text);
        }
        hand_over(planet, lattice, tiles, neighbour);
    }
}

/// The plate that shares the most edges with the tiles, and the number of edges shared with any.
fn longest_neighbour(planet: &Planet, tiles: &[TileId]) -> Option<(PlateSlot, usize)> {
    let mut edges = [0; MOST_PLATES];
    for &next in tiles.iter().flat_map(|&tile| planet.grid().neighbours(tile)) {
        edges[planet.surface.plate[next].index()] += 1;
    }
    edges[planet.surface.plate[tiles[0]].index()] = 0;
    let longest = (0..MOST_PLATES).max_by_key(|&slot| edges[slot]).filter(|&slot| edges[slot] > 0)?;
    Some((PlateSlot::new(longest), edges.iter().sum()))
}
