//! Finds the cell at a site of a plate's frame, and keeps that index true as cells come and go.

use crate::{
    planet::{Cell, CellId, Column, Crust, MOST_PLATES, Planet, PlateSlot},
    sphere::TileId,
};

/// New cells go at the end, so now and then all are sorted to keep neighbours close in memory.
const SORT_STEPS: u32 = 32;

/// Derived from the planet, so keyframes and saves leave it out.
pub(crate) struct Lattice {
    sites: Vec<Vec<CellId>>,
    tile_count: usize,
}

impl Lattice {
    pub fn of(planet: &Planet) -> Self {
        let mut lattice = Self { sites: vec![Vec::new(); MOST_PLATES], tile_count: planet.grid().len() };
        for (id, cell) in planet.crust.ids().zip(&planet.crust.cells) {
            lattice.enter(cell, id);
        }
        lattice
    }

    #[inline]
    pub(super) fn at(&self, plate: PlateSlot, site: TileId) -> Option<CellId> {
        self.sites[plate].get(site.index()).copied().filter(|id| id.is_some())
    }

    fn enter(&mut self, cell: &Cell, id: CellId) {
        let sites = &mut self.sites[cell.plate];
        sites.resize(self.tile_count, CellId::NONE);
        sites[cell.site] = id;
    }

    pub(super) fn create(&mut self, crust: &mut Crust, cell: Cell, column: Column) -> CellId {
        debug_assert!(self.at(cell.plate, cell.site).is_none());
        let id = crust.push(cell, column);
        self.enter(&cell, id);
        id
    }

    /// The cell can still be read until the next [`Self::compact`].
    pub(super) fn destroy(&mut self, crust: &mut Crust, id: CellId) {
        let cell = &mut crust.cells[id];
        self.sites[cell.plate][cell.site] = CellId::NONE;
        cell.plate = PlateSlot::NONE;
    }

    /// Hands a cell to a plate that has the same frame.
    pub(super) fn reassign(&mut self, crust: &mut Crust, id: CellId, plate: PlateSlot) {
        self.destroy(crust, id);
        crust.cells[id].plate = plate;
        self.enter(&crust.cells[id], id);
    }

    /// Drops destroyed cells, and plates that have none left. This changes cell ids.
    pub(super) fn compact(&mut self, planet: &mut Planet) {
        let crust = &mut planet.crust;
        if planet.age.steps.is_multiple_of(SORT_STEPS) {
            let in_order = || self.sites.iter().flatten().filter(|id| id.is_some());
            let mut renamed = vec![CellId::NONE; crust.cells.len()];
            in_order().enumerate().for_each(|(new, &old)| renamed[old] = CellId::new(new));
            let cells = in_order().map(|&id| crust.cells[id]).collect();
            *crust = Crust { cells, columns: in_order().map(|&id| crust.columns[id]).collect() };
            planet.surface.cell.iter_mut().for_each(|id| *id = renamed[*id]);
            crust.ids().for_each(|id| self.enter(&crust.cells[id], id));
        } else {
            let holes: Vec<CellId> = crust.ids().filter(|&id| !crust.cells[id].plate.is_some()).collect();
            let kept = crust.cells.len() - holes.len();
            let movers: Vec<CellId> = crust.ids().skip(kept).filter(|&id| crust.cells[id].plate.is_some()).collect();
            let mut renamed = vec![CellId::NONE; holes.len()];
            for (&hole, mover) in holes.iter().zip(movers) {
                (crust.cells[hole], crust.columns[hole]) = (crust.cells[mover], crust.columns[mover]);
                self.enter(&crust.cells[hole], hole);
                renamed[mover.index() - kept] = hole;
            }
            crust.cells.truncate(kept);
            crust.columns.truncate(kept);
            planet
                .surface
                .cell
                .iter_mut()
                .filter(|id| id.index() >= kept)
                .for_each(|id| *id = renamed[id.index() - kept]);
        }

        let in_use = planet.crust.cells.iter().fold(0u64, |mask, cell| mask | 1 << cell.plate.0);
        for slot in planet.plates.living().into_iter().filter(|slot| in_use >> slot.0 & 1 == 0) {
            planet.plates.slots[slot] = None;
        }
    }
}
