//! The thread that owns the simulation. The newest order wins, and only the newest scene is kept.

use std::{
    sync::{
        Arc, Mutex,
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::{Duration, Instant},
};

use super::Event;
use crate::{
    climate::Fineness,
    history::Timeline,
    map::Scene,
    planet::{Age, Planet, Recipe},
};

const KEYFRAME_BYTES: usize = 280 << 20;

/// How often the world is shown while it builds.
const GLIMPSE_EVERY: Duration = Duration::from_millis(90);

/// A short replay is not shown at all, or going back an epoch would flicker.
const QUIET_REPLAY: Duration = Duration::from_millis(400);

/// Longer than the pause between frames at the usual speed of play.
const LULL: Duration = Duration::from_millis(120);

struct Order {
    world: Option<(Recipe, Option<Arc<Planet>>)>,
    target: Age,
}

impl Order {
    fn then(self, next: Self) -> Self {
        Self { world: next.world.or(self.world), target: next.target }
    }
}

type Mailbox = Arc<Mutex<Option<Arc<Scene>>>>;

pub(super) struct Worker {
    orders: Sender<Order>,
    mailbox: Mailbox,
}

impl Worker {
    pub fn start(events: Sender<Event>) -> Self {
        let ((orders, inbox), mailbox) = (mpsc::channel(), Mailbox::default());
        let outbox = mailbox.clone();
        thread::spawn(move || {
            work(inbox, |planet, fineness| {
                let scene = Arc::new(Scene::new(planet, fineness));
                let was_empty = outbox.lock().is_ok_and(|mut slot| slot.replace(scene).is_none());
                !was_empty || events.send(Event::Scene).is_ok()
            })
        });
        Self { orders, mailbox }
    }

    /// A worker that has died has already sent a stop, so a failed order needs no answer.
    pub fn begin(&self, recipe: Recipe, saved: Option<Arc<Planet>>, target: Age) {
        let _ = self.orders.send(Order { world: Some((recipe, saved)), target });
    }

    pub fn seek(&self, target: Age) {
        let _ = self.orders.send(Order { world: None, target });
    }

    pub fn take_scene(&self) -> Option<Arc<Scene>> {
        self.mailbox.lock().ok()?.take()
    }
}

/// Takes in every waiting order. Returns false if no more can come.
fn gather(inbox: &mut Receiver<Order>, waiting: &mut Option<Order>) -> bool {
    loop {
        match inbox.try_recv() {
            Ok(order) => *waiting = Some(if let Some(earlier) = waiting.take() { earlier.then(order) } else { order }),
            Err(cause) => return cause == mpsc::TryRecvError::Empty,
        }
    }
}

fn work(mut inbox: Receiver<Order>, publish: impl Fn(Arc<Planet>, Fineness) -> bool) -> Option<()> {
    let (mut timeline, mut waiting, mut target) = (None, None, None);
    let mut next_glimpse = Instant::now();
    let (mut drafted, mut other) = (None, None);
    loop {
        if target.is_none() && waiting.is_none() {
            // The full climate takes longer than an epoch, so it waits for a lull.
            waiting = drafted
                .take()
                .and_then(|planet| inbox.recv_timeout(LULL).map_err(|_| publish(planet, Fineness::Full)).ok());
            waiting = Some(if let Some(order) = waiting { order } else { inbox.recv().ok()? });
            next_glimpse = Instant::now() + QUIET_REPLAY;
        }
        gather(&mut inbox, &mut waiting).then_some(())?;
        if let Some(order) = waiting.take() {
            target = Some(order.target);
            if let Some((recipe, saved)) = order.world {
                let edited = saved.is_none()
                    && timeline.as_ref().is_some_and(|old: &Timeline| old.recipe().starts_like(&recipe));
                next_glimpse = Instant::now() + if edited { QUIET_REPLAY } else { Duration::ZERO };
                // The history before an edit is kept too, so that undoing it or comparing futures is quick.
                let (mut old, older) = (
                    timeline.take().filter(|_| edited),
                    other.take().filter(|older: &Timeline| edited && *older.recipe() == recipe),
                );
                old.iter_mut().for_each(|old| old.set_budget(KEYFRAME_BYTES / 2, order.target));
                timeline = Some(match &old {
                    Some(old) => older.unwrap_or_else(|| old.branch(recipe, KEYFRAME_BYTES / 2)),
                    None => Timeline::new(recipe, saved, KEYFRAME_BYTES),
                });
                other = old;
            }
        }
        let age = target?;
        #[cfg(debug_assertions)]
        super::fault_for_tests("worker", age);
        // A step under way is dropped only for a new world; for a new age it is still worth finishing.
        let go_on =
            || gather(&mut inbox, &mut waiting) && waiting.as_ref().is_none_or(|order: &Order| order.world.is_none());
        let Some(planet) = timeline.as_mut()?.approach(age, go_on) else { continue };
        if planet.age == age {
            target = None;
        }
        if planet.age == age || Instant::now() >= next_glimpse {
            let started = Instant::now();
            publish(drafted.insert(Arc::new(planet.clone())).clone(), Fineness::Draft).then_some(())?;
            // On a large grid, showing must not crowd out simulating.
            next_glimpse = Instant::now() + GLIMPSE_EVERY.max(5 * started.elapsed());
        }
    }
}
