/** Users' Jinja templates. Load this with `await import`: the engine is a megabyte of WebAssembly. */
import { Environment, initSync } from "minijinja-js/dist/web/minijinja_js.js";
import wasm from "minijinja-js/dist/web/minijinja_js_bg.wasm" with { type: "bytes" };

export interface JinjaRequest {
  name: string;
  source: string;
  data: Record<string, unknown>;
  trimBlocks: boolean;
}

export function renderJinja({ name, source, data, trimBlocks }: JinjaRequest): Promise<string> {
  initSync({ module: wasm });
  const environment = new Environment();
  environment.enablePyCompat();
  environment.trimBlocks = trimBlocks;
  return Promise.resolve(environment.renderNamedStr(name, source, data));
}
