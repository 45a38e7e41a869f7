//! The explorer's state, and what each event does to it.

use std::{
    hash::{BuildHasher, RandomState},
    path::PathBuf,
    sync::{Arc, mpsc::Sender},
    time::Instant,
};

use crossterm::event::{
    Event as Input, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use glam::DVec2;
use ratatui::layout::Position;

use super::{
    Event,
    clock::Clock,
    detailer::Detailer,
    dialogs::{Consent, Dialog, Field, stepped},
    draw::Layout,
    editor::Editor,
    keys::{self, Action, Context},
    navigator::Navigator,
    saving::Saves,
    worker::Worker,
};
use crate::{
    climate::{Fineness, Month},
    macros::Named,
    map::{Overlay, Scene, TextStyle, View, ViewSettings},
    planet::{Age, PlateId, Recipe, Seed},
    sphere::{LatLon, Projection, TileId},
    store::{Opened, library},
};

named_enum!(Panel { Hidden = "", Tile = "Tile", Climate = "Climate", Plates = "Plates", Chronicle = "Chronicle" });

pub(super) enum Message {
    Note(String),
    Error(String),
}

pub(super) struct World {
    pub name: String,
    pub path: Option<PathBuf>,
    pub description: String,
    pub recipe: Recipe,
    /// The recipe as last opened or saved.
    pub kept: Recipe,
}

pub(super) struct App {
    pub world: World,
    pub scene: Option<Arc<Scene>>,
    pub clock: Clock,
    pub navigator: Navigator,
    pub view: View,
    pub month: Option<Month>,
    pub overlay: Overlay,
    pub detailer: Detailer,
    pub style: TextStyle,
    /// None until the user chooses; the window's size decides meanwhile.
    pub panel: Option<Panel>,
    pub layer: usize,
    /// Where the cross-section starts. It ends at the cursor.
    pub section: Option<LatLon>,
    pub deep_section: bool,
    pub plate: Option<PlateId>,
    /// Counted from the oldest.
    pub event: Option<usize>,
    pub dialog: Option<Dialog>,
    pub editor_row: usize,
    pub message: Option<Message>,
    pub saves: Saves,
    pub layout: Layout,
    pub exit: Option<u8>,
    pub events: Sender<Event>,
    worker: Worker,
    dragged_from: Option<Position>,
}

impl World {
    fn of(opened: &Opened) -> Self {
        let Opened { name, path, preset, .. } = opened.clone();
        Self { name, path, description: preset.description, kept: preset.recipe.clone(), recipe: preset.recipe }
    }
}

impl App {
    pub fn new(opened: Opened, style: TextStyle, events: Sender<Event>) -> Self {
        let view = opened.preset.view;
        let mut app = Self {
            world: World::of(&opened),
            scene: None,
            clock: Clock::new(opened.preset.age, view.epoch),
            navigator: Navigator::new(view.camera(Projection::Mercator)),
            view: view.view(),
            month: None,
            overlay: Overlay::None,
            detailer: Detailer::start(events.clone()),
            style,
            panel: None,
            layer: 0,
            section: None,
            deep_section: true,
            plate: None,
            event: None,
            dialog: None,
            editor_row: 0,
            message: None,
            saves: Saves::default(),
            layout: Layout::default(),
            exit: None,
            worker: Worker::start(events.clone()),
            events,
            dragged_from: None,
        };
        app.take_up(opened);
        app
    }

    fn take_up(&mut self, opened: Opened) {
        let view = opened.preset.view;
        self.world = World::of(&opened);
        self.clock = Clock::new(opened.preset.age, view.epoch);
        self.navigator =
            Navigator { area: self.navigator.area, ..Navigator::new(view.camera(self.navigator.camera.projection)) };
        (self.view, self.month) = (view.view.unwrap_or(self.view), view.month);
        self.overlay = view.overlay.unwrap_or(Overlay::None);
        self.message = (!opened.notes.is_empty()).then(|| Message::Note(opened.notes.join("; ")));
        (self.plate, self.event, self.saves.waiting) = (None, None, None);
        self.worker.begin(opened.preset.recipe.clone(), opened.saved(), opened.preset.age);
    }

    pub fn rebuild(&mut self, recipe: Recipe) {
        if self.saves.waiting.take().is_some() {
            self.message = Some(Message::Error("Not saved: the world changed before it was built".into()));
        }
        (self.plate, self.event) = (None, None);
        self.worker.begin(recipe.clone(), None, self.clock.target);
        self.world.recipe = recipe;
    }

    pub fn go_to(&mut self, age: Age) {
        self.clock.target = age;
        self.worker.seek(age);
    }

    /// Whether the screen shows the world and the age that were last asked for.
    pub fn has_arrived(&self) -> bool {
        self.scene.as_ref().is_some_and(|scene| scene.planet.age == self.clock.target && self.is_current(scene))
    }

    /// Whether the picture will still get better by itself.
    pub fn is_refining(&self) -> bool {
        self.detailer.busy || self.scene.as_ref().is_some_and(|scene| scene.climate.fineness == Fineness::Draft)
    }

    pub fn view_settings(&self) -> ViewSettings {
        let camera = self.navigator.camera;
        ViewSettings {
            view: Some(self.view),
            month: self.month,
            overlay: Some(self.overlay).filter(|&overlay| overlay != Overlay::None),
            projection: Some(camera.projection),
            centre: Some(camera.centre),
            zoom: Some(camera.zoom),
            epoch: Some(self.clock.epoch),
        }
    }

    pub fn is_current(&self, scene: &Scene) -> bool {
        scene.planet.stage.recipe == self.world.recipe
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.world.recipe != self.world.kept || self.saves.waiting.is_some()
    }

    pub fn panel(&self) -> Panel {
        self.panel.unwrap_or(if self.layout.roomy { Panel::Tile } else { Panel::Hidden })
    }

    pub fn context(&self) -> Context {
        let of_panel =
            [Context::Map, Context::Tile, Context::Map, Context::Plates, Context::Chronicle][self.panel().position()];
        self.dialog.as_ref().map_or(of_panel, Dialog::context)
    }

    pub fn cursor_tile(&self, scene: &Scene) -> TileId {
        scene.planet.grid().locate(self.navigator.cursor.point())
    }

    pub fn tick(&mut self, now: Instant) {
        if let Some(age) = self.clock.tick(now, self.has_arrived()) {
            self.go_to(age);
        }
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Input(Input::Mouse(mouse)) if self.dialog.is_none() => self.point(mouse),
            Event::Input(input @ Input::Paste(_)) => {
                self.dialog.as_mut().and_then(Dialog::field).into_iter().for_each(|f| f.take(&input))
            }
            Event::Input(_) => {}
            Event::Scene => {
                self.scene = self.worker.take_scene().or(self.scene.take());
                self.save_if_ready();
            }
            Event::Detail(scene, patch) => self.detailer.deliver(&scene, *patch),
            Event::Saved(outcome) => self.saved(outcome),
            Event::Opened(Ok(opened)) => self.take_up(*opened),
            Event::Opened(Err(error)) => self.message = Some(Message::Error(error.to_string())),
            Event::Stop(status) => self.exit = Some(status),
        }
    }

    fn press(&mut self, key: KeyEvent) {
        if key.code == KeyCode::Char('c') && key.modifiers.contains(KeyModifiers::CONTROL) {
            self.exit = Some(130);
            return;
        }
        // Esc and a quick next key arrive as one key with Alt.
        if key.modifiers == KeyModifiers::ALT && matches!(key.code, KeyCode::Char(_)) {
            self.press(KeyCode::Esc.into());
            return self.press(key.code.into());
        }
        self.message = None;
        let action = keys::action(self.context(), key);
        if let (None, Some(Dialog::Editor(editor)), KeyCode::Char('0'..='9' | '.')) =
            (action, &mut self.dialog, key.code)
        {
            editor.field.get_or_insert_with(|| Field::new(String::new()));
        }
        match (action, self.dialog.take()) {
            (Some(action), Some(dialog)) => self.dialog = self.act_in(dialog, action),
            (Some(action), None) => self.dialog = self.act(action),
            (None, mut dialog) => {
                dialog.as_mut().and_then(Dialog::field).into_iter().for_each(|field| field.take(&Input::Key(key)));
                self.dialog = dialog;
            }
        }
    }

    /// Returns the dialog that the action opens.
    pub fn act(&mut self, action: Action) -> Option<Dialog> {
        match action {
            Action::Move(right, down) => match self.scene.as_ref().filter(|_| self.overlay != Overlay::None) {
                Some(scene) => self.navigator.walk_tiles(scene, right, down),
                None => self.navigator.move_cursor(right, down),
            },
            Action::Overlay => {
                self.overlay = self.overlay.cycled(1);
                let hint = [
                    "",
                    "; the cursor walks them. Zoom in if none show",
                    ": ridges dark, river crossings blue, shores yellow",
                ];
                self.note(format!("Overlay: {}{}", self.overlay.name(), hint[self.overlay.position()]));
            }
            Action::Pan(right, down) => self.navigator.pan(right, down),
            Action::Zoom(notches) => self.navigator.zoom(notches),
            Action::WholeWorld => {
                (self.navigator.camera.zoom, self.navigator.camera.centre.lat) = (1.0, 0.0);
                self.navigator.keep_cursor_in_view();
            }
            Action::Epoch(direction) => {
                let (now, epoch) = (self.clock.target, self.clock.epoch);
                self.clock.playing = false;
                self.go_to(if direction > 0 { now.plus(epoch) } else { now.minus(epoch) });
            }
            Action::EpochLength(by) => {
                self.clock.change_epoch(by);
                self.note(format!("An epoch is {}", self.clock.epoch));
            }
            Action::Play => self.clock.playing ^= true,
            Action::Speed(by) => {
                self.clock.change_speed(by);
                self.note(format!("Play runs at up to {} My a second", self.clock.speed_my_s()));
            }
            Action::View(by) => self.view = self.view.cycled(by.into()),
            Action::Month(by) => {
                // The whole year stands between December and January.
                let at = (self.month.map_or(12, |month| month.position() as i8) + by).rem_euclid(13);
                self.month = Month::ALL.get(at as usize).copied();
                if !self.view.is_seasonal() && self.panel() != Panel::Climate {
                    self.note("Months show in the natural, temperature, rain and wind views".into());
                }
            }
            Action::ViewMenu => return Some(Dialog::Views { before: self.view }),
            Action::Projection => {
                self.navigator.camera.projection = self.navigator.camera.projection.cycled(1);
                self.navigator.keep_cursor_in_view();
            }
            Action::Glyphs => {
                self.style.glyphs = self.style.glyphs.cycled(1);
                self.note(format!("Glyphs: {}", self.style.glyphs.name()));
            }
            Action::Color => {
                self.style.depth = self.style.depth.cycled(1);
                self.note(format!("Colours: {}", self.style.depth.name()));
            }
            Action::Panel(by) => self.panel = Some(self.panel().cycled(by.into())),
            Action::Section => self.section = self.section.is_none().then_some(self.navigator.cursor),
            Action::SectionDepth => self.deep_section ^= true,
            Action::Close if self.section.is_some() => self.section = None,
            Action::Close => self.panel = Some(Panel::Hidden),
            Action::Layer(by) => {
                let count = self
                    .scene
                    .as_ref()
                    .map_or(0, |scene| scene.planet.column_at(self.cursor_tile(scene)).layers().len());
                self.layer = stepped(stepped(self.layer, 0, count), by, count);
            }
            Action::Select(by) => self.select_by(by),
            Action::Accept => self.go_to(self.scene.as_ref()?.planet.chronicle.get(self.event?)?.age),
            Action::NewWorld => {
                // Short, so that it is easy to pass on. A seed left to chance is no edit to lose.
                self.world.kept.seed = Seed::Number(RandomState::new().hash_one(Instant::now()) % 1_000_000);
                self.rebuild(Recipe { seed: self.world.kept.seed.clone(), ..self.world.recipe.clone() });
            }
            Action::GoToAge => return Some(Dialog::Age(Field::new(self.clock.target.my().to_string()))),
            Action::Edit => return Some(Dialog::Editor(Editor { row: self.editor_row, field: None })),
            Action::Save => return Some(Dialog::SaveAs(Field::new(self.suggested_name()))),
            Action::Open => return Some(Dialog::Browser { entries: library::list(), selected: 0 }),
            Action::Help => return Some(Dialog::Help { scroll: 0 }),
            Action::Quit => return self.unless_edits_are_lost("Quit", Consent::Quit),
            Action::Nudge(_) | Action::Reset | Action::ResetAll => {}
        }
        None
    }

    fn note(&mut self, text: String) {
        self.message = Some(Message::Note(text));
    }

    /// The selected row of a list, and how many rows it has. The chronicle lists the newest event first.
    pub fn rows(&self, panel: Panel) -> (Option<usize>, usize) {
        let Some(scene) = &self.scene else { return (None, 0) };
        if panel == Panel::Plates {
            (scene.plates.iter().position(|plate| Some(plate.id) == self.plate), scene.plates.len())
        } else {
            let count = scene.planet.chronicle.len();
            (self.event.and_then(|event| count.checked_sub(event + 1)), count)
        }
    }

    fn select_by(&mut self, by: i8) {
        let (selected, count) = self.rows(self.panel());
        self.select(self.panel(), selected.map_or(0, |row| stepped(row, by, count)));
    }

    fn select(&mut self, panel: Panel, row: usize) -> Option<()> {
        let scene = self.scene.as_ref()?;
        let point = if panel == Panel::Plates {
            self.plate = Some(scene.plates.get(row)?.id);
            scene.planet.grid().point(scene.plates[row].middle)
        } else {
            self.event = Some(scene.planet.chronicle.len().checked_sub(row + 1)?);
            scene.planet.chronicle[self.event?].place
        };
        self.panel = Some(panel);
        self.navigator.look_at(LatLon::of(point));
        Some(())
    }

    fn point(&mut self, mouse: MouseEvent) {
        let cell = Position::new(mouse.column, mouse.row);
        let place = self.navigator.place_at(cell);
        match (mouse.kind, place) {
            (MouseEventKind::Down(MouseButton::Left), _) => {
                self.dragged_from = place.map(|_| cell);
                self.navigator.cursor = place.unwrap_or(self.navigator.cursor);
                match self.layout.row_at(cell) {
                    Some((Panel::Tile, layer)) => self.layer = layer,
                    Some((panel, row)) => drop(self.select(panel, row)),
                    None => {}
                }
            }
            (MouseEventKind::Drag(MouseButton::Left), _) => {
                if let Some(from) = self.dragged_from.as_mut().map(|from| std::mem::replace(from, cell)) {
                    self.navigator.scroll(DVec2::new(
                        f64::from(from.x) - f64::from(cell.x),
                        f64::from(from.y) - f64::from(cell.y),
                    ));
                }
            }
            (MouseEventKind::Up(MouseButton::Left), Some(_))
                if self.panel() == Panel::Hidden && self.section.is_none() =>
            {
                self.panel = Some(Panel::Tile)
            }
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, Some(place)) => {
                self.navigator.cursor = place;
                self.navigator.zoom(if mouse.kind == MouseEventKind::ScrollUp { 1 } else { -1 });
            }
            _ => {}
        }
    }
}
