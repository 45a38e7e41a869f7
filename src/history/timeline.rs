//! Any age of one recipe, reached exactly: from the nearest keyframe before it, then by replay.

use std::{collections::BTreeMap, sync::Arc};

use super::Simulation;
use crate::planet::{Age, Planet, Recipe};

const KEYFRAME_STEPS: u32 = 10;

pub(crate) struct Timeline {
    recipe: Arc<Recipe>,
    keyframes: BTreeMap<Age, Arc<Planet>>,
    budget_bytes: usize,
    /// The age of a saved planet, which is never thinned out: a newer model might not rebuild it the same.
    anchor: Option<Age>,
    simulation: Option<Simulation>,
}

impl Timeline {
    pub fn new(recipe: Recipe, saved: Option<Arc<Planet>>, budget_bytes: usize) -> Self {
        let anchor = saved.as_ref().map(|planet| planet.age);
        Self {
            recipe: Arc::new(recipe),
            keyframes: anchor.into_iter().zip(saved).collect(),
            budget_bytes,
            anchor,
            simulation: None,
        }
    }

    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    /// The timeline of another recipe, sharing whatever history the two have in common.
    pub fn branch(&self, recipe: Recipe, budget_bytes: usize) -> Self {
        let present = self.simulation.as_ref().map(Simulation::planet).filter(|planet| planet.leads_to(&recipe));
        let shared = self.keyframes.values().filter(|planet| planet.leads_to(&recipe)).cloned();
        let keyframes = present
            .map(|planet| Arc::new(planet.clone()))
            .into_iter()
            .chain(shared)
            .map(|planet| (planet.age, planet))
            .collect();
        Self { keyframes, anchor: self.anchor, ..Self::new(recipe, None, budget_bytes) }
    }

    pub fn set_budget(&mut self, budget_bytes: usize, interest: Age) {
        self.budget_bytes = budget_bytes;
        self.thin(interest);
    }

    /// Does one piece of work toward an age: a jump to a keyframe, the creation of the planet, or one step.
    /// Returns `None` if `go_on` stopped the step partway.
    pub fn approach(&mut self, target: Age, mut go_on: impl FnMut() -> bool + Send) -> Option<&Planet> {
        let running = self.simulation.take().filter(|simulation| simulation.planet().age <= target);
        let keyframe = self.keyframes.range(..=target).next_back().map(|(_, planet)| planet);
        let simulation = match (running, keyframe) {
            (Some(mut running), _) if keyframe.is_none_or(|key| key.age <= running.planet().age) => {
                if running.planet().age < target && !running.step_watched(|_| go_on()) {
                    return None;
                }
                running
            }
            (_, Some(keyframe)) => Simulation::resume(Planet::clone(keyframe), &self.recipe),
            _ => Simulation::begin(Recipe::clone(&self.recipe)),
        };
        let age = simulation.planet().age;
        if age.steps.is_multiple_of(KEYFRAME_STEPS) && !self.keyframes.contains_key(&age) {
            self.keyframes.insert(age, Arc::new(simulation.planet().clone()));
            self.thin(target);
        }
        Some(self.simulation.insert(simulation).planet())
    }

    fn bytes(&self) -> usize {
        self.keyframes.values().map(|planet| planet.bytes()).sum()
    }

    /// Drops the keyframes whose loss leaves the shortest replays, sparing those near the age of interest.
    fn thin(&mut self, interest: Age) {
        while self.bytes() > self.budget_bytes {
            let ages: Vec<Age> = self.keyframes.keys().copied().collect();
            let harm = |three: &&[Age]| {
                let closeness = if three[1].steps.abs_diff(interest.steps) <= 5 * KEYFRAME_STEPS { 4 } else { 1 };
                (three[2].steps - three[0].steps) * closeness
            };
            let Some(least) = ages.windows(3).filter(|three| Some(three[1]) != self.anchor).min_by_key(harm) else {
                return;
            };
            self.keyframes.remove(&least[1]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{store::world_file, testing::small_recipe};

    fn state_at(timeline: &mut Timeline, steps: u32) -> Vec<u8> {
        loop {
            let planet = timeline.approach(Age { steps }, || true).unwrap();
            if planet.age.steps == steps {
                return world_file::encode(planet);
            }
        }
    }

    #[test]
    fn going_back_is_exact_and_memory_is_bounded() {
        let budget = 5 * Simulation::begin(small_recipe(3)).planet().bytes();
        let mut timeline = Timeline::new(small_recipe(3), None, budget);
        let first_visits = [0, 37, 90, 213].map(|steps| state_at(&mut timeline, steps));
        assert!(timeline.bytes() <= budget);
        for (steps, first) in [0, 37, 90, 213].into_iter().zip(first_visits).rev() {
            assert!(state_at(&mut timeline, steps) == first, "step {steps} differs on the way back");
        }
    }

    #[test]
    fn a_cancelled_step_leaves_no_trace() {
        let mut timeline = Timeline::new(small_recipe(4), None, usize::MAX);
        state_at(&mut timeline, 13);
        assert!(timeline.approach(Age { steps: 20 }, || false).is_none());
        assert!(state_at(&mut timeline, 20) == state_at(&mut Timeline::new(small_recipe(4), None, usize::MAX), 20));
    }
}
