//! The worker that reads and writes tables, as the page sees it. Its code loads on first use.
//!
//! A message in either direction is a pair: a [`Request`] or a [`Reply`], and its payload.

mod inside;

pub use inside::run;

use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, Event, MessageEvent, Url};

use crate::design::Design;
pub use crate::table::export::Format;

/// Follows the bindings in the worker's script. The first message brings the wasm, whose `main`
/// then takes over the messages.
const START: &str = "\nonmessage = ({ data }) => wasm_bindgen.initSync({ module: data });";
const NOT_LOADED: &str =
    "The code for tables could not be loaded. Check the connection and try again.";
const CRASHED: &str = "The table could not be handled: it is damaged, or too large for this \
                       browser's memory. Your work is unchanged. Try a CSV file with fewer columns.";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = stratacalcAsset)]
    fn asset(name: &str) -> Promise;
}

/// What the page asks for, and with what.
#[derive(Clone, Copy)]
pub enum Request {
    /// A file or a text.
    Open,
    /// The place of a choice.
    Choose,
    /// These three take a design file's text.
    Finish,
    Csv,
    Xlsx,
}

/// What the worker answers, and with what.
#[derive(Clone, Copy)]
pub enum Reply {
    /// The share read so far.
    Progress,
    /// The check step's items, encoded.
    Check,
    /// A design file's text.
    Design,
    /// An export.
    Bytes,
    /// A message for the user.
    Failed,
}

fn pack(kind: u8, payload: &JsValue) -> Array {
    Array::of2(&kind.into(), payload)
}

fn unpack<T: Copy>(message: &JsValue, kinds: &[T]) -> Option<(T, JsValue)> {
    let pair: &Array = message.dyn_ref()?;
    Some((*kinds.get(pair.get(0).as_f64()? as usize)?, pair.get(1)))
}

/// A running worker.
pub struct Worker(web_sys::Worker);

impl Worker {
    pub async fn start() -> Result<Self, String> {
        let start = async {
            let files = Array::of2(&asset("worker.js"), &asset("worker_bg.wasm"));
            let files: Array = JsFuture::from(Promise::all(&files)).await?.unchecked_into();
            let script = Blob::new_with_str_sequence(&Array::of2(&files.get(0), &START.into()))?;
            let url = Url::create_object_url_with_blob(&script)?;
            let worker = web_sys::Worker::new(&url)?;
            worker.post_message(&files.get(1))?;
            Url::revoke_object_url(&url)?;
            Ok(Self(worker))
        };
        start.await.map_err(|_: JsValue| NOT_LOADED.into())
    }

    pub fn send(&self, request: Request, payload: &JsValue) {
        let _ = self.0.post_message(&pack(request as u8, payload));
    }

    /// The next reply. Call it again before yielding to the browser, or one may be missed.
    pub async fn reply(&self) -> (Reply, JsValue) {
        use Reply::{Bytes, Check, Design, Failed, Progress};
        let next = Promise::new(&mut |resolve, _| {
            self.0.set_onmessage(Some(&resolve));
            self.0.set_onerror(Some(&resolve));
        });
        let event: Event = JsFuture::from(next)
            .await
            .unwrap_or_default()
            .unchecked_into();
        // An error stops here, and does not go on to the window as one of the page's own.
        event.prevent_default();
        let data = event.unchecked_ref::<MessageEvent>().data();
        let reply = unpack(&data, &[Progress, Check, Design, Bytes, Failed]);
        reply.unwrap_or_else(|| (Failed, CRASHED.into()))
    }

    /// Ends the worker at once, whatever it is doing.
    pub fn stop(&self) {
        self.0.terminate();
    }
}

/// The bytes of an export. The worker solves the design itself.
pub async fn export(design: &Design, format: Format) -> Result<Vec<u8>, String> {
    let worker = Worker::start().await?;
    let request = match format {
        Format::Csv => Request::Csv,
        Format::Xlsx => Request::Xlsx,
    };
    worker.send(request, &design.to_json().into());
    let reply = worker.reply().await;
    worker.stop();
    match reply {
        (Reply::Bytes, bytes) => Ok(bytes.unchecked_into::<Uint8Array>().to_vec()),
        (_, message) => Err(message.as_string().unwrap_or_default()),
    }
}
