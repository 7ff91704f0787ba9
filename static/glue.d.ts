/** Defined by the script that wasm-bindgen writes. It runs the page's `main`. */
declare function wasm_bindgen(options: { module_or_path: ArrayBuffer }): Promise<unknown>;
