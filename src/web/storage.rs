//! The browser's local storage as the autosave's store, and the tab's own note of its slot.

use wasm_bindgen::JsCast;
use web_sys::{DomException, Storage};

use crate::editor::autosave::{Slot, Store, StoreError};

const TAB_KEY: &str = "stratacalc.tab";

pub struct Local;

fn local() -> Option<Storage> {
    web_sys::window()?.local_storage().ok()?
}

fn of_tab() -> Option<Storage> {
    web_sys::window()?.session_storage().ok()?
}

impl Local {
    pub fn remove(key: &str) {
        let _ = local().map(|storage| storage.remove_item(key));
    }
}

impl Store for Local {
    fn keys(&self) -> Vec<String> {
        let keys = local().and_then(|storage| {
            let indices = 0..storage.length().ok()?;
            Some(indices.filter_map(|at| storage.key(at).ok()?).collect())
        });
        keys.unwrap_or_default()
    }

    fn get(&self, key: &str) -> Option<String> {
        local()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        let stored = local().ok_or(StoreError::Blocked)?.set_item(key, value);
        stored.map_err(
            |error| match error.unchecked_into::<DomException>().name().as_str() {
                "QuotaExceededError" => StoreError::Full,
                _ => StoreError::Blocked,
            },
        )
    }
}

/// Notes, for after a reload, which slot holds this tab's work and what its address was.
pub fn remember(slot: Option<&Slot>, fragment: &str) {
    let note = slot.map(|slot| format!("{}\n{}\n{fragment}", slot.key, slot.time));
    let _ = of_tab().map(|storage| storage.set_item(TAB_KEY, &note.unwrap_or_default()));
}

/// The slot that this tab was using at this address, unless another tab has written it since.
pub fn remembered(fragment: &str) -> Option<Slot> {
    let note = of_tab()?.get_item(TAB_KEY).ok()??;
    let mut lines = note.splitn(3, '\n');
    let (key, time) = (lines.next()?, lines.next()?.parse().ok()?);
    Slot::unchanged(&Local, key, time).filter(|_| lines.next() == Some(fragment))
}
