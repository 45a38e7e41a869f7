//! The parameter editor. Every accepted change rebuilds the world at once.

use super::{
    app::App,
    dialogs::{Field, stepped},
    keys::Action,
};
use crate::planet::{PARAMS, Param, Params, Recipe, Seed};

#[derive(Default)]
pub(super) struct Editor {
    /// Row 0 is the seed; the parameters follow.
    pub row: usize,
    pub field: Option<Field>,
}

impl Editor {
    pub fn param(&self) -> Option<&'static Param> {
        PARAMS.get(self.row.checked_sub(1)?)
    }

    pub fn value(&self, recipe: &Recipe) -> String {
        self.param().map_or_else(|| recipe.seed.to_string(), |param| param.get(&recipe.params))
    }
}

impl App {
    /// Returns the editor unless it has been closed.
    pub(super) fn edit(&mut self, mut editor: Editor, action: Action) -> Option<Editor> {
        let mut recipe = self.world.recipe.clone();
        match (action, editor.field.take(), editor.param()) {
            (Action::Close, None, _) => return None,
            (Action::Accept, None, _) => editor.field = Some(Field::new(editor.value(&recipe))),
            (Action::Accept, Some(field), param) => {
                let outcome = match param {
                    Some(param) => param.set(&mut recipe.params, field.input.value()),
                    None => field.input.value().parse().map(|seed| recipe.seed = seed),
                };
                editor.field = outcome.err().map(|cause| Field { error: Some(cause), selected: true, ..field });
            }
            (Action::Select(by), ..) => editor.row = stepped(editor.row, by, PARAMS.len() + 1),
            (Action::Nudge(by), _, Some(param)) => param.nudge(&mut recipe.params, by.into()),
            (Action::Nudge(by), _, None) => {
                recipe.seed = Seed::Number(recipe.seed.value().saturating_add_signed(by.into()))
            }
            (Action::Reset, _, Some(param)) => param.reset(&mut recipe.params),
            (Action::Reset, _, None) => recipe.seed = self.world.kept.seed.clone(),
            (Action::ResetAll, ..) => recipe.params = Params::default(),
            _ => {}
        }
        self.editor_row = editor.row;
        if recipe != self.world.recipe {
            self.rebuild(recipe);
        }
        Some(editor)
    }
}
