//! The worker's own side. Only its binary calls this, so the reader stays out of the page's.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync, MessageEvent};

use super::{Format, Reply, Request, pack, unpack};
use crate::design::Design;
use crate::plan::{self, Outcome};
use crate::table::check::{self, Session, Step};
use crate::table::{MOST_BYTES, TableError, export};

/// Answers the page's requests until the page ends the worker.
pub fn run() {
    use Request::{Choose, Csv, Finish, Open, Xlsx};
    let mut session = Session::default();
    let handler = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        if let Some((request, payload)) = unpack(&event.data(), &[Open, Choose, Finish, Csv, Xlsx])
        {
            match answer(&mut session, request, &payload) {
                Ok((reply, payload)) => post(reply, &payload),
                Err(error) => post(Reply::Failed, &error.to_string().into()),
            }
        }
    });
    scope().set_onmessage(Some(handler.into_js_value().unchecked_ref()));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(reply: Reply, payload: &JsValue) {
    let _ = scope().post_message(&pack(reply as u8, payload));
}

fn answer(
    session: &mut Session,
    request: Request,
    payload: &JsValue,
) -> Result<(Reply, JsValue), TableError> {
    let progress = &mut |share: f64| post(Reply::Progress, &share.into());
    let design = || Design::from_json(&payload.as_string().unwrap_or_default());
    let step = match request {
        Request::Open => session.open(bytes(payload)?, progress)?,
        Request::Choose => {
            session.choose(payload.as_f64().unwrap_or_default() as usize, progress)?
        }
        Request::Finish => session.finish(&design()?)?,
        Request::Csv => return exported(&design()?, Format::Csv),
        Request::Xlsx => return exported(&design()?, Format::Xlsx),
    };
    Ok(match step {
        Step::Show(items) => (Reply::Check, check::encode(&items).into()),
        Step::Apply(design) => (Reply::Design, design.to_json().into()),
    })
}

fn bytes(source: &JsValue) -> Result<Vec<u8>, TableError> {
    let Some(file) = source.dyn_ref::<Blob>() else {
        return Ok(source.as_string().unwrap_or_default().into_bytes());
    };
    if file.size() > MOST_BYTES as f64 {
        return Err(TableError::TooLarge);
    }
    let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
    let buffer = buffer.map_err(|_| TableError::Unreadable)?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

fn exported(design: &Design, format: Format) -> Result<(Reply, JsValue), TableError> {
    let outcome = plan::solve(design)?;
    let Outcome::Solved(plan) = &outcome else {
        return Ok((Reply::Failed, outcome.sentence().into()));
    };
    let mut bytes = export::write(plan, format)?;
    // Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
    if format == Format::Csv && !bytes.is_ascii() {
        bytes.splice(..0, "\u{feff}".bytes());
    }
    Ok((Reply::Bytes, Uint8Array::from(bytes.as_slice()).into()))
}
