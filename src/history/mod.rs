//! Time: the order of a step, and keyframes for going back.

mod milestones;
mod timeline;

use std::sync::Arc;

pub(crate) use timeline::Timeline;

use crate::{
    climate, genesis,
    macros::Named,
    planet::{Age, Deed, EventKind, Planet, Recipe, STEP_MY},
    rivers::{self, EROSION_STEPS},
    rocks,
    tectonics::{self, Lattice},
};

/// Raised whenever a recipe gives a different planet than before.
pub(crate) const MODEL: u32 = 1;

/// Continents move about the width of a cell of the draft climate in this many steps.
const CLIMATE_STEPS: u32 = 10;
const BURIAL_STEPS: u32 = 8;

named_enum!(
    /// The parts of a step, in order.
    Phase { Climate = "climate", Erosion = "erosion", Rocks = "rocks", Reorganising = "reorganising", Drift = "drift", Isostasy = "isostasy" }
);

impl Phase {
    pub fn is_tectonic(self) -> bool {
        matches!(self, Self::Reorganising | Self::Drift | Self::Isostasy)
    }
}

/// A planet that can be stepped.
pub(crate) struct Simulation {
    planet: Planet,
    lattice: Lattice,
}

impl Simulation {
    pub fn begin(recipe: Recipe) -> Self {
        Self::resume(genesis::create(recipe.clone()), &Arc::new(recipe))
    }

    /// The planet must lead to the recipe. Any of its edits that are due are made.
    pub fn resume(mut planet: Planet, recipe: &Arc<Recipe>) -> Self {
        let done = std::mem::replace(&mut planet.recipe, recipe.clone()).edits_by(planet.age);
        let mut lattice = Lattice::of(&planet);
        make_edits(&mut planet, &mut lattice, done);
        Self { planet, lattice }
    }

    /// Starts from the saved planet unless that is already past the age.
    pub fn toward(recipe: &Recipe, saved: Option<Arc<Planet>>, age: Age) -> Self {
        match saved.filter(|saved| saved.age <= age && saved.leads_to(recipe)) {
            Some(saved) => Self::resume(Arc::unwrap_or_clone(saved), &Arc::new(recipe.clone())),
            None => Self::begin(recipe.clone()),
        }
    }

    pub fn planet(&self) -> &Planet {
        &self.planet
    }

    pub fn into_planet(self) -> Planet {
        self.planet
    }

    pub fn run_to(&mut self, age: Age) {
        while self.planet.age < age {
            self.step_watched(|_| true);
        }
    }

    /// Calls `go_on` after each phase. If that says no, the step is dropped and so must the simulation be.
    pub fn step_watched(&mut self, mut go_on: impl FnMut(Phase) -> bool + Send) -> bool {
        let Self { planet, lattice } = self;
        planet.age.steps += 1;
        let mut delivery = None;
        let run = |&phase: &Phase| {
            match phase {
                Phase::Climate if planet.age.steps % CLIMATE_STEPS == 1 || milestones::air_is_new(planet) => {
                    climate::remember(planet)
                }
                Phase::Climate => {}
                Phase::Erosion => {
                    let due = planet.age.steps.is_multiple_of(EROSION_STEPS)
                        && planet.has_air()
                        && planet.params().erosion > 0.0;
                    delivery = due.then(|| rivers::erode(planet, EROSION_STEPS as f32 * STEP_MY));
                }
                Phase::Rocks => {
                    delivery.take().into_iter().for_each(|delivery| rocks::deposit(planet, &delivery));
                    if planet.age.steps % BURIAL_STEPS == 5 {
                        rocks::mature(planet);
                    }
                }
                Phase::Reorganising => tectonics::reorganise(planet, lattice),
                Phase::Drift => tectonics::drift(planet, lattice),
                Phase::Isostasy => {
                    planet.settle();
                    milestones::note(planet);
                    make_edits(planet, lattice, planet.recipe.edits.partition_point(|edit| edit.age < planet.age));
                }
            }
            go_on(phase)
        };
        // Inside the pool, each parallel loop starts at once instead of waking a thread and waiting for it.
        rayon::scope(|_| Phase::ALL.iter().all(run))
    }
}

/// Makes the edits from the given one up to the planet's age.
fn make_edits(planet: &mut Planet, lattice: &mut Lattice, first: usize) {
    let recipe = planet.recipe.clone();
    for edit in &recipe.edits[first..recipe.edits_by(planet.age)] {
        edit.deed.apply_to(&mut planet.params);
        let (place, text) = match &edit.deed {
            Deed::Set { key, value } => (glam::Vec3::X, format!("{key} is set to {value}")),
            deed => tectonics::carry_out(planet, lattice, deed)
                .unwrap_or((glam::Vec3::X, "An edit finds nothing to change".into())),
        };
        planet.record(EventKind::Edit, place, "Edit".into(), text);
        planet.settle();
    }
}
